import pytest

from fatigue_cli import FatigueError, run
from tests.support import ANALYSES, assess, codes, stress_case

# One cycle in 4 s does a thousandth of the allowable damage, so the life is 4000 s.
HISTORY = {"values": [0, 0.1, 0], "duration": "4 s"}


@pytest.mark.parametrize("key", ["age", "required_life"])
@pytest.mark.parametrize("bare", [20, "20", 100_000])
def test_years_without_their_unit_are_not_taken_as_seconds(key, bare):
    with pytest.raises(FatigueError, match=rf"service\.{key}.*no unit.*years"):
        assess(HISTORY, service={key: bare})


@pytest.mark.parametrize(
    ("required", "verdict"), [("1 h", "pass"), ("2 h", "fail"), ("20 years", "fail")]
)
def test_the_stored_case_keeps_its_required_life(required, verdict):
    result = assess(HISTORY, service={"required_life": required, "age": "1 min"})
    assert result.total_damage == pytest.approx(0.015)
    assert result.verdict == run(result.provenance["case"]).verdict == verdict


@pytest.mark.parametrize("method", ANALYSES)
def test_a_load_to_come_that_bursts_the_wall_fails_without_a_required_life(method):
    history = {"quantity": "pressure", "values": [0, 1, 0], "duration": "1 day"}
    pipe = {"shape": "cylinder", "outer_diameter": 600, "thickness": 10}
    future = {"values": [0, 20, 0], "duration": "1 day"}
    result = assess(history, ANALYSES[method], geometry=pipe, service={"future": future})
    assert (result.verdict, result.remaining_life_years) == ("fail", 0)
    assert "future-beyond-method" in codes(result)


@pytest.mark.parametrize("age", [0, "0 years"])
def test_at_age_zero_the_history_is_only_a_forecast(age):
    history = {"values": [0, 0.5, 0], "duration": "2 years"}
    result = assess(history, service={"age": age, "prior_damage": 0.25})
    assert (result.damage, result.total_damage) == (0.125, 0.25)
    assert result.remaining_life_years == pytest.approx(12)
    assert run(result.provenance["case"]).total_damage == 0.25


def test_no_life_left_is_no_pass():
    result = assess(HISTORY, service={"age": 0, "prior_damage": 1})
    assert (result.verdict, result.remaining_life_years) == ("fail", 0)


def test_unknown_years_meet_no_bound_and_no_target(fatigue, write):
    """The timed place has used more, and has no damage to come."""
    still = {"values": [1, 1], "duration": "1 day"}
    locations = [
        {"name": "Timed", "history": still, "service": {"prior_damage": 0.5}},
        {"name": "Untimed"},
    ]
    expect = {"remaining_life_years": ">= 1"}
    case = write("case.yaml", stress_case([0, 0.1, 0], locations=locations, expect=expect))
    result = fatigue("run", case, "--json").json
    assert (result["governing"], result["remaining_life_years"]) == ("Timed", None)
    assert fatigue("check", case).code == 1
    target = ("--target", "remaining_life_years=5", "--between", "1", "2")
    assert "time base" in fatigue("solve", case, "--for", "notch.kf", *target).err


@pytest.mark.parametrize(
    ("peak", "service", "warned"),
    [
        (2, {}, True),  # 8 times the allowable damage
        (0.5, {}, False),
        (2, {"required_life": "1 year"}, False),
        (
            2,
            {"required_life": "30 years", "future": {"values": [0, 0.1, 0], "duration": "1 year"}},
            True,
        ),
    ],
)
def test_a_forecast_that_outlasts_the_life_does_not_pass_in_silence(peak, service, warned):
    result = assess({"values": [0, peak, 0], "duration": "30 years"}, service={"age": 0, **service})
    assert (result.verdict, "short-life" in codes(result)) == ("pass", warned)
