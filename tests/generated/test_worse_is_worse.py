"""More load, heat, corrosion, misalignment, crack or age never lengthens a life, nor cures a fail.

Each function makes the case worse in place. Where the physics lets that help, it returns False.
"""

from copy import deepcopy

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fatigue_cli import run
from tests.generated.cases import (
    ANALYSES,
    any_form,
    as_listed,
    cases,
    examples,
    is_crack,
    one_in,
    one_of,
    series_of,
    years,
)
from tests.generated.locations import pairs

# A crack is integrated in steps, which move with the inputs.
SLACK = 1.002


def methods_of(case):
    places = (case, *case.get("locations", ()))
    return {place["analysis"]["method"] for place in places if "analysis" in place}


def from_zero(case):
    """The master curve's factor on the mean ends at a range of 2 Sy, and there its life jumps up.

    That is the Code's own rule. It does not apply to cycles that start from no pressure.
    """
    for place in (case, *case.get("locations", ())):
        for history in (place.get("history", {}), place.get("service", {}).get("future", {})):
            if values := history.get("values"):
                history["values"] = [0 if row % 2 else value for row, value in enumerate(values)]


def more_load(case, by):
    """All of it, since heat or a further load may oppose the pressure and so lessen a range."""
    for series in series_of(case):
        series["values"] = [by * value for value in series["values"]]


def more_load_to_come(case, by):
    future = case["service"].get("future", {})
    for series in filter(None, (future, future.get("thermal"))):
        series["values"] = [by * value for value in series["values"]]
    for name, values in future.get("loads", {}).items():
        future["loads"][name] = [by * value for value in values]


def more_heat(case, by):
    """Under a steady pressure, which the thermal stress cannot oppose."""
    if "thermal" not in case or "loads" in case or len(set(case["history"]["values"])) > 1:
        return False
    case["thermal"]["values"] = [by * value for value in case["thermal"]["values"]]
    return True


def hotter_steel(case, by):
    """Heat stresses a softer steel less; and carbon steel's cyclic curve hardens near 300 °C."""
    case["material"]["temperature"] = min(350, by * case["material"].get("temperature", 100))
    return "thermal" not in case and not methods_of(case) & {"strain-life", "asme-structural"}


def more_corrosion(case, by):
    """A thinner wall has less thermal stress, and more from a pressure that may oppose a load."""
    case["geometry"]["corrosion_allowance"] = case["geometry"].get("corrosion_allowance", 0) + by
    return len(series_of(case)) == 1


def more_misalignment(case, by):
    case["notch"]["misalignment"] = case["notch"].get("misalignment", 0) + by


def larger_crack(case, by):
    if is_crack(case):
        case["analysis"]["depth"] *= by
        case["analysis"]["half_length"] *= by


def more_age(case, by):
    if not is_crack(case):
        case["service"]["age"] = f"{12 * by} years"


WORSE = (
    more_load,
    more_load_to_come,
    more_heat,
    hotter_steel,
    more_corrosion,
    more_misalignment,
    larger_crack,
    more_age,
)


@pytest.mark.parametrize("method", ANALYSES)
@examples(6)
@given(data=st.data())
def test_worse_is_worse(method, data):
    case = data.draw(cases(method))
    if "thermal" in case and one_in(data.draw, 2):
        case["history"]["values"] = [case["history"]["values"][0]] * len(case["history"]["times"])
    if one_in(data.draw, 3) and len(series_of(case)) == 1:
        case["locations"] = [{"name": "Shell"}, data.draw(pairs(case)).place]
    if "asme-structural" in methods_of(case):
        from_zero(case)
    form = as_listed if "locations" in case else any_form(data.draw)
    before = run(form(case))
    for worsen in WORSE:
        worse = deepcopy(case)
        if worsen(worse, one_of(data.draw, 1.05, 1.5, 4)) is False or worse == case:
            continue
        after = run(form(worse))
        assert years(after) <= SLACK * years(before), worsen.__name__
        assert (before.verdict, after.verdict) != ("fail", "pass"), worsen.__name__
