"""The same vessel, said another way, has the same years."""

from copy import deepcopy

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fatigue_cli import run
from tests.generated.cases import (
    ANALYSES,
    HOURS,
    cases,
    examples,
    is_crack,
    logged,
    series_of,
    years,
)


def started_later(case, row):
    """The history's day, from another of its rows."""
    case = deepcopy(case)
    hours = [*HOURS[row:], *(24 + hour for hour in HOURS[1 : row + 1])]
    case["history"]["times"] = [f"{hour - hours[0]} h" for hour in hours]
    for series in series_of(case):
        series["values"] = [*series["values"][row:], *series["values"][1 : row + 1]]
    return case


@pytest.mark.parametrize("method", ANALYSES)
@examples(8)
@given(data=st.data())
def test_a_day_may_start_at_any_hour(method, data):
    case = data.draw(cases(method))
    # The one day that was logged has open cycles, which do depend on its start: leave it unspent.
    case["service"].pop("future", None)
    if is_crack(case):
        case["analysis"]["measured"] = "end"
    else:
        case["service"]["age"] = 0
    days = case, started_later(case, data.draw(st.integers(1, len(HOURS) - 2)))
    found = list(map(run, days))
    # One open half cycle, with its high mean, may be beyond the method. That fails the day as it is
    # given, so its years are those with that cycle closed.
    for number, day in enumerate(days):
        if found[number].damage is None:
            assert found[number].verdict == "fail"
            found[number] = run(day | {"analysis": day["analysis"] | {"residue": "repeat"}})
    assert years(found[1]) == pytest.approx(years(found[0]), rel=0.005)


@pytest.mark.parametrize("method", ANALYSES)
@examples(6)
@given(data=st.data())
def test_a_library_steel_may_be_typed_and_a_list_may_be_logged(method, data):
    case = data.draw(cases(method))
    first = run(case)
    settled = first.provenance["case"]
    typed = deepcopy(case)
    typed["material"] = {key: value for key, value in settled["material"].items() if key != "base"}
    if "steel" in settled["analysis"]:
        typed["analysis"]["steel"] = settled["analysis"]["steel"]
    for other in (run(typed), run(logged(case, apart=data.draw(st.booleans())))):
        assert (other.verdict, years(other)) == (first.verdict, pytest.approx(years(first)))
