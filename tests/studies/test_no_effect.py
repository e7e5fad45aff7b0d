"""A change of `base` under typed values, and a sweep that moves nothing."""

import pytest

from tests.studies.test_inherited_keys import CARBON, STRONG, notched

TYPED = {"material": STRONG | {"allowable_stress": 329}, "analysis": CARBON}
MEASURED = {"material": {"base": "sa-516-70", "yield_strength": 300}}


def idle(row):
    return " ".join(each["message"] for each in row["warnings"] if each["code"] == "no-effect")


@pytest.mark.parametrize("places", [(), ({"name": "A"},)])
@pytest.mark.parametrize(
    ("sections", "settings", "hidden"),
    [
        (TYPED, ["base=sa-106-b"], "material.ultimate_strength"),
        (MEASURED, ["base=sa-106-b"], "material.yield_strength"),
        ({"analysis": CARBON}, ["base=sa-240-304"], "analysis.steel"),
        (MEASURED, ["base=SA-516-70"], ""),
        (MEASURED, ["base=sa-106-b", "yield_strength=250"], ""),
        ({"material": {"base": "sa-516-70", "toughness": 90}}, ["base=sa-106-b"], ""),
    ],
)
def test_a_base_under_typed_values(fatigue, write, places, sections, settings, hidden):
    options = [f"--set=material.{each}" for each in settings]
    case = write("case.yaml", notched(*places, **sections))
    told = idle(fatigue("run", case, *options, "--json").json)
    assert hidden in told
    assert bool(told) == bool(hidden)


def test_so_is_a_fleets_base(fatigue, write):
    fleet = write("fleet.csv", "name,material.base\nV-1,sa-516-70\nV-2,sa-106-b\n")
    case = write("case.yaml", notched(**MEASURED))
    rows = fatigue("batch", case, "--fleet", fleet, "--jobs", 1, "--json").json
    assert [bool(idle(row)) for row in rows] == [False, True]


def test_a_key_of_a_sweep_that_moves_nothing_is_named(fatigue, write):
    keys = ("material.toughness=50,90", "notch.kf=3,4", "service.required_life=1 day,2 days")
    options = [f"--vary={each}" for each in keys]
    rows = fatigue("batch", write("case.yaml", notched()), *options, "--jobs", 1, "--json").json
    assert len(rows) == 8
    for told in map(idle, rows):
        assert told.count("No value of") == told.count("material.toughness") == 1
