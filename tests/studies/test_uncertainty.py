"""A ± reaches the total damage and the years, and a key that does nothing is warned of."""

import pytest

from fatigue_cli import run
from tests.support import ANALYSES, codes, stress_case

CURVE = {"type": "power", "slope": 3, "range": 100, "cycles": 1e6}
YEARLY = {"duration": "1 year", "cycles": [{"min": 0, "max": 100, "count": 1e4}]}  # damage 0.01
SERVICE = {
    "age": "10 years",
    "prior_damage": 0.1,
    "required_life": "5 years",
    "future": YEARLY | {"unit": "MPa", "scale": 2},  # damage 0.08
}
AGED = stress_case(YEARLY, {"mean_stress": "none", "curve": CURVE}, service=SERVICE)


@pytest.mark.parametrize(
    ("key", "spread", "damage", "total", "years"),
    [  # The total is 0.2, and 0.8 / 0.08 = 10 years remain.
        ("service.age", "2 years", 0, 0.02, 0.25),
        ("service.age", "20 %", 0, 0.02, 0.25),
        ("service.prior_damage", 0.2, 0, 0.2, 2.5),
        ("service.allowable_damage", 0.08, 0, 0, 1),
        ("service.future.scale", "5 %", 0, 0, 1.5),
        ("service.future.cycles.0.count", 1000, 0, 0, 1),
        ("history.cycles.0.count", "10 %", 0.001, 0.01, 0.125),
    ],
)
def test_a_spread_reaches_the_total_and_the_years(key, spread, damage, total, years):
    result = run(AGED | {"uncertainty": {key: spread}})
    found = result.details["uncertainty"]
    sizes = found["damage"], found["total_damage"], found["remaining_life_years"]
    assert sizes == pytest.approx((damage, total, years), rel=1e-6)
    assert found["life_shares"] == {key: 1}
    assert not any(code.startswith(("uncertainty", "no-effect")) for code in codes(result))


def test_the_terminal_and_the_note_give_the_years_spread(fatigue, write, tmp_path):
    case = write("aged.yaml", AGED | {"uncertainty": {"service.age": "2 years"}})
    screen = " ".join(fatigue("run", case, "--html").out.split())
    for text in (screen, (tmp_path / "results/aged/report.html").read_text("utf-8")):
        assert "total damage 0.2 ± 0.02; remaining life 10 ± 0.25 years" in text
    assert "service.age ± 2 years 100.0% 100.0%" in screen


def test_a_wide_spread_on_the_future_is_too_much_for_first_order():
    result = run(AGED | {"uncertainty": {"service.future.scale": "20 %"}})
    assert "uncertainty-large" in codes(result)


def test_a_spread_that_moves_nothing_is_warned_of():
    assert "no-effect" in codes(run(AGED | {"uncertainty": {"service.required_life": "1 year"}}))


def test_a_percentage_on_a_depth_in_percent_is_of_the_wall():
    def spread(depth, given):
        crack = ANALYSES["crack-growth"] | {"depth": depth, "half_length": 6}
        case = stress_case(YEARLY, crack, uncertainty={"analysis.depth": given})
        return run(case).details["uncertainty"]["damage"]

    in_mm = spread("3 mm", "0.6 mm")  # of a wall of 12 mm
    assert spread("25 %", "5 %") == pytest.approx(in_mm, rel=1e-3)
    assert spread("25 %", "0.6 mm") == pytest.approx(in_mm, rel=1e-3)
    assert spread("3 mm", "20 %") == pytest.approx(in_mm, rel=1e-3)


def vessel(*places):
    return {
        "material": {"base": "sa-516-70"},
        "geometry": {"shape": "cylinder", "outer_diameter": 1000, "thickness": 20},
        "history": YEARLY | {"quantity": "pressure", "unit": "psi"},
        "analysis": {"curve": CURVE},
        "locations": [{"name": f"P{n}", **place} for n, place in enumerate(places)],
    }


OWN_KF, OWN_BORE = {"notch": {"kf": 2}}, {"geometry": {"inner_diameter": 900}}


@pytest.mark.parametrize(
    ("places", "setting", "idle"),
    [
        ((OWN_KF, OWN_KF), "notch.kf=2", True),
        ((OWN_KF, {}), "notch.kf=2", False),
        ((OWN_KF, OWN_KF), "locations.1.notch.kf=3", False),
        ((OWN_BORE, OWN_BORE), "geometry.outer_diameter=1200", True),
        ((OWN_BORE, OWN_BORE), "geometry.thickness=20", False),
        (({"analysis": ANALYSES["asme-elastic"]},), "analysis.curve.slope=4", True),
        ((OWN_KF,), "name=V-2", False),
        ((OWN_KF,), "uncertainty.notch.kf=0.1", False),
    ],
)
def test_a_setting_that_reaches_no_location_is_warned_of(fatigue, write, places, setting, idle):
    done = fatigue("run", write("case.yaml", vessel(*places)), "--set", setting, "--json")
    assert ("no-effect" in [each["code"] for each in done.json["warnings"]]) == idle


def test_so_is_a_sweep_or_a_fleets_column(fatigue, write):
    case = write("case.yaml", vessel(OWN_KF | OWN_BORE))
    fleet = write("fleet.csv", "name,geometry.outer_diameter\nV-1,1100\n")
    done = fatigue("batch", case, "--fleet", fleet, "--vary", "notch.kf=1,3", "--jobs", 1)
    assert "geometry.outer_diameter, notch.kf reaches no location" in done.err
    assert "[no-effect]" in done.err
