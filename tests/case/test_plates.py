"""The European plates, whose expected strengths are EN 10028's, and rows by wall thickness."""

import pytest

from fatigue_cli import FatigueError, run
from tests.support import CUBES, other_codes, stress_case


def result_of(wall, **material):
    geometry = {"shape": "plate", "thickness": wall} if wall else None
    return run(stress_case([0, 50, 0], material=material, geometry=geometry))


def proof_strength(result):
    return result.provenance["case"]["material"]["yield_strength"]


@pytest.mark.parametrize(
    ("base", "wall", "celsius", "strength"),
    [
        ("P235GH", 16, 20, 235),
        ("P265GH", 16.1, 200, 197),
        ("P295 GH", "4 cm", 350, 175),
        ("p355gh", "0.05 m", 125, (305 + 282) / 2),
        ("16Mo3", 60, 300, 183),
        ("13CrMo4-5", 30, 350, 194),
        (1.4301, 75, 20, 190),
        ("1.4404", 8, 250, 127),
    ],
)
def test_the_wall_and_the_temperature_pick_the_strength(base, wall, celsius, strength):
    result = result_of(wall, base=base, temperature=f"{celsius} degC")
    assert proof_strength(result) == pytest.approx(strength)
    assert other_codes(result) == []


@pytest.mark.parametrize(("wall", "words"), [(None, "no thickness"), (61, "61 mm")])
def test_without_a_row_the_last_is_taken_and_said(wall, words):
    result = result_of(wall, base="p265gh")
    assert proof_strength(result) == 245
    assert other_codes(result) == ["outside-validity"]
    assert words in str(result.warnings)
    assert other_codes(result_of(wall, base="p265gh", yield_strength=215)) == []


def test_each_location_takes_the_row_of_its_wall_as_built():
    pipe = {"shape": "cylinder", "outer_diameter": 900, "thickness": 17, "corrosion_allowance": 3}
    places = [{"name": "Shell"}, {"name": "Ring", "geometry": {"thickness": 45}}]
    case = stress_case(
        [0, 50, 0], CUBES, material={"base": "p265gh"}, geometry=pipe, locations=places
    )
    assert [proof_strength(each) for each in run(case).locations] == [255, 245]


@pytest.mark.parametrize(("wall", "strength"), [(25.4, 300), (26, 250)])
def test_a_firm_s_own_file_has_rows_in_any_order(write, wall, strength):
    rows = {"80 mm": {"20 degC": 280, "220 degC": 220}, "up to 1 in": "300 MPa"}
    own = str(write("firm.yaml", {"yield_strength": rows}))
    assert proof_strength(result_of(wall, base=own, temperature=120)) == strength


@pytest.mark.parametrize(
    "rows",
    [
        {"up to 16 mm": 265, "100 degC": 241},
        {"up to 10 mm": 265, "up to 1 cm": 255},
        {"up to 16 mm": 265, "up to 90 mm": [255]},
        {"up to 16 bar": 265},
        {"16": {"20": 265}, "40": {"20": 255}},
        {"20 degC": {"up to 16 mm": 265}},
    ],
)
def test_rows_that_could_be_misread_are_refused(write, rows):
    with pytest.raises(FatigueError, match=r"firm.yaml: yield_strength"):
        result_of(12, base=str(write("firm.yaml", {"yield_strength": rows})))
