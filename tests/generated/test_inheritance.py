"""A location gives what the same place gives when it is written out alone."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fatigue_cli import run
from tests.generated.cases import ANALYSES, any_form, cases, examples, years
from tests.generated.locations import LOAD_SECTIONS, pairs
from tests.support import codes


@pytest.mark.parametrize("method", ANALYSES)
@examples(10)
@given(data=st.data())
def test_a_location_is_the_same_place_alone(method, data):
    vessel = any_form(data.draw)(data.draw(cases(method)))
    place, alone = data.draw(pairs(vessel))
    (found,) = run(vessel | {"locations": [place]}).locations
    readings = [run(alone)]
    borrows = "future" in vessel["service"] and any(name in place for name in LOAD_SECTIONS)
    if borrows:
        del alone["service"]["future"]
        readings.append(run(alone))
    assert found.damage == pytest.approx(readings[0].damage)
    assert years(found) == pytest.approx(min(map(years, readings)))
    assert (found.verdict == "pass") == all(each.verdict == "pass" for each in readings)
    assert ("future-scale" in codes(found)) == borrows
