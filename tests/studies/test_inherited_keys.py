"""Keys of a vessel that would lengthen the life of a location that they do not describe."""

import pytest

from fatigue_cli import run
from tests.studies.test_locations import NOZZLE, SEAM, vessel
from tests.support import ANALYSES, codes

BAR = {"quantity": "pressure", "unit": "bar"}
DAY = {"values": [0, 30, 0], "duration": "1 day"}
COUNTS = {"cycles": [{"min": 0, "max": 30, "count": 10}], "duration": "1 day"}
DESIGN = {"cycles": [{"min": 0, "max": 30, "count": 1000}], "duration": "30 years"}
EVENTS = {"events": [{"name": "Fill", "count": 9, "values": [0, 30, 0]}], "duration": "30 years"}
STRONG = {"ultimate_strength": 790, "yield_strength": 690, "elastic_modulus": 200000}
WEAK = {"ultimate_strength": 415, "yield_strength": 240}
CARBON = {"method": "asme-elastic", "steel": "carbon"}
CRACK = ANALYSES["crack-growth"] | {"law": {"type": "bs7910", "environment": "free-corrosion"}}


def notched(*locations, **sections):
    return vessel(*locations, **{"notch": {"kf": 3}, "history": BAR | DAY} | sections)


def located(place, **sections):
    return run(notched({"name": "A", **place}, **sections)).locations[0]


def years_alone(**sections):
    return pytest.approx(run(notched(**sections)).remaining_life_years)


@pytest.mark.parametrize("base", ["sa-516-70", "SA-516 Grade 70"])
def test_the_vessels_own_base_keeps_its_typed_values(base):
    material = {"base": "sa-516-70", "toughness": 15, "yield_strength": 200}
    found = located({"material": {"base": base}}, material=material, analysis=CRACK)
    assert found.remaining_life_years == years_alone(material=material, analysis=CRACK)
    assert found.provenance["case"]["material"]["toughness"] == 15


@pytest.mark.parametrize("own", [{"unit": "MPa", "values": [0, 3, 0]}, COUNTS])
def test_a_list_of_another_unit_or_form_is_not_lessened(own):
    tenths = BAR | DAY | {"values": [100, 400, 100], "scale": 0.1, "offset": -10}
    found = located({"history": own}, history=tenths)
    assert found.remaining_life_years == years_alone(history=BAR | {"duration": "1 day"} | own)
    assert codes(found) == ["inherited-key"]


@pytest.mark.parametrize(
    ("own", "peak", "warned"),
    [
        ({"unit": "psi"}, "400 psi", ["inherited-key"]),
        ({"unit": "barg"}, "40 bar", []),
        ({}, "40 bar", []),
    ],
)
def test_a_column_takes_a_lessening_scale_only_in_the_same_unit(write, own, peak, warned):
    write("log.csv", "A,B\n0,0\n300,400\n0,0\n")
    log = BAR | {"file": "log.csv", "column": "A", "scale": 0.1, "duration": "1 day"}
    found = located({"history": {"column": "B", **own}}, history=log)
    size, unit = peak.split()
    alone = BAR | DAY | {"values": [0, float(size), 0], "unit": unit}
    assert found.remaining_life_years == years_alone(history=alone)
    assert codes(found) == warned


def test_a_future_list_of_its_own_is_not_lessened():
    future = {"service": {"future": COUNTS}}
    found = located(future, service={"future": COUNTS | {"scale": 0.5}})
    assert found.remaining_life_years == years_alone(**future)


@pytest.mark.parametrize("own", [{"scale": 1.2}, {"values": [0, 36, 0]}])
@pytest.mark.parametrize("key", [{}, {"duration": "1 day"}, {"unit": "bar"}, {"scale": 1.1}])
def test_a_key_of_the_future_is_no_future_of_its_own(own, key):
    found = located({"history": own, "service": {"future": key}}, service={"future": DAY})
    assert found.remaining_life_years == years_alone(history=BAR | DAY | own)
    assert "future-scale" in codes(found)


@pytest.mark.parametrize("limit", [{}, {"range_limit": 990}])
def test_a_weaker_steel_has_no_more_allowable_stress_than_its_strengths_give(limit):
    history = DAY | {"values": [-300, 300, -300], "quantity": "stress", "unit": "MPa"}
    shared = {"material": STRONG | {"allowable_stress": 329}, "analysis": CARBON | limit}
    found = located({"material": WEAK}, history=history, **shared)
    alone = STRONG | WEAK | {"allowable_stress": 240 / 1.5}
    assert found.details["range_limit"] == pytest.approx(480)
    assert found.remaining_life_years == years_alone(
        history=history, material=alone, analysis=CARBON
    )
    assert "allowable stress of 160 MPa" in found.warnings[0].message


def test_measured_strengths_of_the_same_steel_are_no_doubt():
    assert codes(located({"material": {"ultimate_strength": 520, "yield_strength": 300}})) == []


@pytest.mark.parametrize(
    ("own", "warned"), [({}, ["inherited-key"]), ({"steel": "austenitic"}, [])]
)
def test_strengths_of_its_own_may_be_of_another_kind_of_steel(own, warned):
    place = {"material": {"ultimate_strength": 485, "yield_strength": 262}, "analysis": own}
    assert codes(located(place, material={"base": "sa-240-304"})) == warned


@pytest.mark.parametrize("counted", [DESIGN, EVENTS])
@pytest.mark.parametrize(
    "own", [{"file": "day.csv"}, {"values": [0, 30, 0], "times": ["0 h", "8 h", "24 h"]}]
)
def test_a_day_with_times_does_not_last_a_design_life(write, counted, own):
    write("day.csv", "Time (h),P\n0,0\n8,30\n24,0\n")
    found = located({"history": own}, history=BAR | counted)
    assert found.remaining_life_years == years_alone()
    assert "inherited-key" not in codes(found)


@pytest.mark.parametrize("own", [{"file": "day.csv"}, {"values": [0, 30, 0]}])
def test_values_without_times_are_told_that_they_take_a_design_life(write, own):
    write("day.csv", "P\n0\n30\n0\n")
    assert codes(located({"history": own}, history=BAR | DESIGN)) == ["inherited-key"]


@pytest.mark.parametrize("analysis", [CRACK | {"law": {"type": "bs7910-simple"}}, SEAM])
def test_another_law_or_curve_is_in_the_same_fluid(analysis):
    name = "law" if "law" in analysis else "curve"
    found = located({"analysis": analysis}, analysis=CRACK, notch={})
    wet = analysis | {name: analysis[name] | {"environment": "free-corrosion"}}
    assert found.remaining_life_years == years_alone(analysis=wet, notch={})


@pytest.mark.parametrize(("meant", "warned"), [({}, True), ({"environment": None}, False)])
def test_a_law_that_knows_no_fluid_is_told_so(meant, warned):
    law = ANALYSES["crack-growth"]["law"] | meant
    assert ("inherited-key" in codes(located({"analysis": {"law": law}}, analysis=CRACK))) == warned


def test_a_new_nozzle_has_its_own_thermal_factor():
    history = BAR | {"values": [0, 10, 10, 0], "times": ["0 h", "0.1 h", "8 h", "24 h"]}
    heat = {"values": [20, 250, 250, 20], "unit": "degC", "film_coefficient": 3000}
    found = located({"geometry": NOZZLE}, history=history, thermal=heat | {"factor": 1})
    geometry = vessel()["geometry"] | NOZZLE
    assert found.remaining_life_years == years_alone(
        history=history, thermal=heat, geometry=geometry
    )
