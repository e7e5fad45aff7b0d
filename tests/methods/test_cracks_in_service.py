"""What ends a crack's life, and what is said of a crack outside the method's range."""

import pytest

from tests.referees.crack import grow_cycle_by_cycle
from tests.support import ANALYSES, assess, codes

CRACK = ANALYSES["crack-growth"]
TOUGH = {"toughness": 100}


@pytest.mark.parametrize(
    ("notch", "given", "expected"),
    [
        ({"misalignment": 1}, {}, ["no-residual-stress"]),
        ({"peaking": 1}, {}, ["no-residual-stress"]),
        ({"weld_quality": 3}, {}, ["no-residual-stress"]),
        ({"misalignment": 1}, {"residual_stress": 0}, []),
        ({"kf": 1.5}, {}, []),
    ],
)
def test_a_weld_s_residual_stress_is_asked_for(notch, given, expected):
    assert codes(assess([0, 100, 0], CRACK | given, material=TOUGH, notch=notch)) == expected


@pytest.mark.parametrize(
    ("changes", "temperature", "expected"),
    [
        ({"law": {"type": "bs7910"}}, 100, []),
        ({"law": {"type": "bs7910"}}, 101, ["outside-validity"]),
        ({"law": {"type": "bs7910-simple"}}, 150, ["outside-validity"]),
        ({}, 150, []),  # the case's own law may be for that heat
        ({"equivalent_stress": "mises"}, 20, ["outside-validity"]),
    ],
)
def test_heat_and_von_mises_are_outside_the_method(changes, temperature, expected):
    material = TOUGH | {"temperature": temperature}
    assert codes(assess([0, 100, 0], CRACK | changes, material=material)) == expected


def paris(k):
    return 1.648e-11 * k**3


def year_of(*blocks):
    """Each block is a count of cycles from zero, and their top."""
    listed = [{"repeat": count, "values": [0, top]} for count, top in blocks]
    return {"blocks": [*listed, {"values": [0]}], "duration": "1 year"}


def cycles_until_critical(stress, peak, toughness, size=(1, 3)):
    """The cycles of `stress` after which the crack could not bear `peak`."""
    return grow_cycle_by_cycle(*size, 12, [stress], paris, toughness * stress / peak)[0]


BRITTLE = {"toughness": 40}
AS_FOUND = CRACK | {"measured": "end"}
CRITICAL = cycles_until_critical(250, 400, 40)


@pytest.mark.parametrize("peak_first", [True, False])
@pytest.mark.parametrize("count", [2_000, 10_000, 100_000])
def test_the_highest_load_can_come_on_any_day(count, peak_first):
    blocks = [(1, 400), (count, 250)] if peak_first else [(count, 250), (1, 400)]
    result = assess(year_of(*blocks), AS_FOUND, material=BRITTLE)
    assert result.remaining_life_years == pytest.approx(CRITICAL / count, rel=0.01)


def test_a_crack_that_outgrew_an_early_peak_lives_only_under_a_lower_load():
    count = int(1.2 * CRITICAL)
    history = year_of((1, 400), (count, 250))
    as_before = assess(history, CRACK, material=BRITTLE)
    assert (as_before.verdict, as_before.remaining_life_years) == ("fail", 0)

    lowered = assess(history, CRACK, material=BRITTLE, service={"future": year_of((1000, 250))})
    left = cycles_until_critical(250, 250, 40) - count
    assert (lowered.verdict, lowered.remaining_life_years) == (
        "pass",
        pytest.approx(left / 1000, rel=0.01),
    )


@pytest.mark.parametrize(("first", "last"), [([0], [0, 400, 0]), ([401], [0, 400]), ([400], [400])])
def test_a_crack_that_broke_in_the_history_has_no_future(first, last):
    daily = {"repeat": int(1.2 * CRITICAL), "values": [0, 250]}
    history = {"blocks": [{"values": first}, daily, {"values": last}], "duration": "1 year"}
    result = assess(history, CRACK, material=BRITTLE, service={"future": year_of((10, 50))})
    assert (result.verdict, result.remaining_life_years) == ("fail", 0)
    assert result.details["stop"] == "fracture"


@pytest.mark.parametrize(("past_peak", "expected"), [(300, []), (900, ["outside-validity"])])
def test_a_past_load_ends_nothing_once_the_crack_is_sized(past_peak, expected):
    future = {"future": year_of((1000, 250))}
    result = assess(year_of((1, past_peak)), AS_FOUND, material=BRITTLE, service=future)
    years = cycles_until_critical(250, 250, 40) / 1000
    assert (result.verdict, codes(result)) == ("pass", expected)
    assert result.remaining_life_years == pytest.approx(years, rel=2e-3)
    assert result.details["life_years"] == pytest.approx(years, rel=2e-3)


@pytest.mark.parametrize("measured", ["start", "end"])
@pytest.mark.parametrize(("share", "verdict"), [(0.9, "pass"), (1.1, "fail")])
def test_without_a_time_base_a_crack_must_last_one_repeat(measured, share, verdict):
    count = share * cycles_until_critical(250, 250, 40)
    history = {"cycles": [{"min": 0, "max": 250, "count": count}]}
    assert assess(history, CRACK | {"measured": measured}, material=BRITTLE).verdict == verdict


@pytest.mark.parametrize("measured", ["start", "end"])
def test_no_allowable_damage_takes_a_crack_past_its_stop(measured):
    case = year_of((1000, 250)), CRACK | {"measured": measured}
    plain = assess(*case, material=BRITTLE)
    generous = assess(*case, material=BRITTLE, service={"allowable_damage": 3})
    assert generous.remaining_life_years == plain.remaining_life_years
    assert codes(generous) == ["outside-validity"]
