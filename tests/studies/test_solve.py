import pytest

from fatigue_cli import FatigueError, run
from tests.support import ANALYSES, CONFIGS, REFERENCE, VESSEL, assess, stress_case


def solve(fatigue, case, key, target, *bounds):
    return fatigue("solve", case, "--for", key, "--target", target, "--between", *bounds, "--json")


@pytest.mark.parametrize("bounds", [(3, 8), ("0.5 mm", "2 in"), (8, 3)])
def test_the_least_thickness_even_from_a_bound_that_bursts(fatigue, bounds):
    found = solve(fatigue, VESSEL, "geometry.thickness", "damage=1e-5", *bounds).json
    assert found["value"] == pytest.approx(5.00895, abs=5e-6)


def test_the_kf_that_matches_a_tested_life(fatigue):
    case = REFERENCE / "asme-plate-high.yaml"
    found = solve(fatigue, case, "notch.kf", "repeats_to_failure=3167", 1, 10).json
    assert found["value"] == pytest.approx(6.274, abs=5e-4)


def test_a_scale_from_a_bound_that_does_no_damage(fatigue, write):
    case = write("case.yaml", stress_case({"values": [0, 1, 0], "duration": "1 year"}))
    found = solve(fatigue, case, "history.scale", "remaining_life_years=7", 0, 5).json
    assert found["value"] == pytest.approx(0.5)


def test_a_whole_number_lands_on_the_safe_side(fatigue, write):
    case = write("case.yaml", stress_case({"blocks": [{"repeat": 1, "values": [0, 0.1, 0]}]}))
    assert (
        solve(fatigue, case, "history.blocks.0.repeat", "damage=0.1238", 1, 900).json["value"]
        == 123
    )


@pytest.mark.parametrize(
    ("case", "key", "result", "wanted", "bounds"),
    [
        ("pipeline-crack", "analysis.depth", "remaining_life_years", 50, (1, 6)),
        ("pipeline-strain-life", "notch.kt", "damage", 1, (1, 5)),
    ],
)
def test_other_methods(fatigue, case, key, result, wanted, bounds):
    found = solve(fatigue, CONFIGS / f"{case}.yaml", key, f"{result}={wanted}", *bounds).json
    again = fatigue("run", CONFIGS / f"{case}.yaml", "--set", f"{key}={found['value']}", "--json")
    assert again.json[result] == pytest.approx(wanted, rel=1e-3)  # a short crack life has steps


@pytest.mark.parametrize(
    ("key", "target", "words"),
    [
        ("geometry.thickness", "damage=1e-5", "not between the bounds"),
        ("geometry.thicknes", "damage=1e-5", "Did you mean 'thickness'"),
        ("geometry.thickness", "damag=1e-5", "Did you mean 'damage'"),
        ("geometry.thickness", "remaining_life_years=20", "time base"),
        ("geometry.thickness", "damage", "--target"),
    ],
)
def test_refusals(fatigue, key, target, words):
    done = solve(fatigue, VESSEL, key, target, 6, 8)
    assert done.code == 2
    assert words in done.err


def test_a_target_inside_a_jump_is_not_passed_off_as_met(fatigue, write):
    case = write("case.yaml", stress_case([0, 100, 0], ANALYSES["asme-elastic"]))
    assert "jumps over" in solve(fatigue, case, "history.scale", "damage=1e-13", 0.1, 3).err


def test_uncertainty_of_the_thickness(fatigue):
    done = fatigue("run", VESSEL, "--set", "uncertainty.geometry.thickness=0.01 mm", "--json")
    assert done.json["details"]["uncertainty"]["damage"] == pytest.approx(4.173e-5, abs=5e-9)


def test_uncertainties_add_in_squares():
    """The damage goes as the cube of each."""
    result = assess(
        [0, 1, 0], notch={"kf": 2}, uncertainty={"notch.kf": 0.06, "history.scale": "4 %"}
    )
    found = result.details["uncertainty"]
    assert found["damage"] == pytest.approx(8 * 3 * 0.05)
    assert found["shares"] == pytest.approx({"notch.kf": 0.36, "history.scale": 0.64})


def test_an_uncertain_key_must_be_a_number_of_the_case():
    for key in ("geometry.shape", "notch.kff"):
        with pytest.raises(FatigueError, match=f"uncertainty.{key}"):
            run(stress_case([0, 1], uncertainty={key: 1}))


@pytest.mark.parametrize("units", ["si", "us"])
@pytest.mark.parametrize("years", [7, 31, 100])
def test_the_value_passes_as_it_is_printed(fatigue, write, units, years):
    history = {"quantity": "pressure", "values": [0, 0.004, 0], "duration": "1 year"}
    pipe = {"shape": "cylinder", "outer_diameter": 600, "thickness": 10}
    service = {"required_life": f"{years} years"}
    case = write("case.yaml", stress_case(history, geometry=pipe, service=service))
    key, target = "geometry.thickness", f"remaining_life_years={years}"
    done = fatigue(
        "solve", case, "--for", key, "--target", target, "--between", 1, 30, "--units", units
    )
    printed = done.out.partition(" = ")[2].partition(" gives")[0]
    again = fatigue("run", case, "--set", f"{key}={printed}", "--json").json
    assert years <= again["remaining_life_years"] <= years * 1.0001
    assert solve(fatigue, case, key, target, 1, 30).json["result"]["verdict"] == "pass"


@pytest.mark.parametrize("target", ["total_damage=1", "remaining_life_years=0"])
def test_the_very_limit_is_not_the_passing_side(fatigue, write, target):
    case = write("case.yaml", stress_case({"values": [0, 1, 0], "duration": "1 year"}))
    found = solve(fatigue, case, "history.scale", target, 0.5, 1).json
    assert (found["value"], found["result"]["verdict"]) == (pytest.approx(1), "pass")


def test_a_required_life_of_hours(fatigue, write):
    history, service = {"values": [0, 1, 0], "duration": "1 h"}, {"required_life": "7 h"}
    case = write("case.yaml", stress_case(history, service=service))
    found = solve(fatigue, case, "history.scale", f"remaining_life_years={7 / 8766}", 0.1, 1).json
    assert (found["value"], found["result"]["verdict"]) == (pytest.approx(0.5), "pass")
