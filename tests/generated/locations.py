"""Locations drawn at random, each beside the same place written out as a case of its own.

This is the independent statement of what a location inherits: it uses nothing of `case/overlay`.
Each change writes the location's keys into `place`, and the whole outcome into `alone`.
"""

from copy import deepcopy
from typing import NamedTuple

from hypothesis import strategies as st

from tests.generated import cases as generated
from tests.generated.cases import ANALYSES, EXTRAS, NOZZLE, day, one_in, one_of

SEAM = ("misalignment", "peaking")
SHAPES = {"sphere": {"shape": "sphere"}, "head": generated.HEAD}


class Pair(NamedTuple):
    place: dict
    alone: dict


def only(section, keys):
    return {key: value for key, value in section.items() if key in keys}


def on_weld_curve(analysis):
    return analysis.get("curve") == generated.WELD or "class" in analysis


def another_method(draw, place, alone):
    able = [name for name, keys in ANALYSES.items() if generated.takes_loads(keys)]
    name = one_of(draw, *(able if "loads" in alone else ANALYSES))
    analysis, before = deepcopy(ANALYSES[name]), alone["analysis"]
    if analysis["method"] in generated.NAME_THEIR_STEEL and "base" not in alone["material"]:
        analysis["steel"] = "carbon"
    place["analysis"] = analysis
    alone["analysis"] = deepcopy(analysis)
    if analysis["method"] == before["method"]:
        alone["analysis"] = only(before, set(before) - {"class", "roughness"}) | analysis
    if on_weld_curve(analysis) and not on_weld_curve(before):
        alone["notch"] = only(alone["notch"], SEAM)
    if generated.is_crack(alone):
        alone["service"].pop("age", None)
    if analysis["method"] not in generated.TAKE_HEAT and "thermal" in alone:
        no_heat(place, alone)


def another_steel(draw, place, alone):
    before = alone["material"]
    if one_in(draw, 3) and "base" not in before:
        place["material"] = {"ultimate_strength": 480, "yield_strength": 270}
        alone["material"] = before | place["material"]
        if alone["analysis"]["method"] == "asme-elastic":  # Su/2.4, Sy/1.5; or in austenitic 0.9 Sy
            austenitic = alone["analysis"]["steel"] == "austenitic"
            alone["material"]["allowable_stress"] = 200 if austenitic else 180
        return
    place["material"] = {"base": one_of(draw, *generated.LIBRARY)}
    if place["material"]["base"] == before.get("base"):
        return
    place["material"] |= EXTRAS | {"toughness": 90}
    alone["material"] = place["material"] | only(before, ["temperature"])
    if "steel" not in place.get("analysis", ()):
        alone["analysis"].pop("steel", None)


def another_wall(draw, place, alone):
    before = alone["geometry"]
    kind = one_of(draw, "thickness", "nozzle", "sphere", "head", "factor", "model")
    if kind == "nozzle" and before["shape"] == "cylinder" and "nozzle" not in before:
        place["geometry"] = {"nozzle": NOZZLE}
        alone["geometry"] = before | {"nozzle": NOZZLE, "surface": "inner"}
        alone["notch"] = {key: value for key, value in alone["notch"].items() if key not in SEAM}
        alone.get("thermal", {}).pop("factor", None)
    elif kind in SHAPES and before["shape"] != SHAPES[kind]["shape"]:
        place["geometry"] = dict(SHAPES[kind])
        wall = only(before, ("outer_diameter", "thickness", "corrosion_allowance", "surface"))
        alone["geometry"] = wall | SHAPES[kind]
        if kind == "head":
            alone["geometry"].pop("surface", None)
    elif kind in ("factor", "model") and not {"thermal", "loads"} & set(alone):
        factor = {"shape": "factor", "stress_per_pressure": 30}
        place["geometry"] = factor if kind == "factor" else model_of_two_nodes()
        corroded = before["thickness"] - before.get("corrosion_allowance", 0)
        alone["geometry"] = place["geometry"] | {"thickness": corroded}
    else:
        place["geometry"] = {"thickness": 16}
        alone["geometry"] = before | {"thickness": 16}


def model_of_two_nodes():
    stresses = {"SX": [30, 20], "SY": [12, 25], "SZ": [-1, 0], "SXY": [0, 4], "SYZ": [0, 0]}
    file = generated.as_file({"Node": [1, 2], **stresses, "SXZ": [0, 0]})
    return {"shape": "model", "file": file, "pressure": "1 MPa", "stress_unit": "MPa"}


def another_notch(draw, place, alone):
    place["notch"] = one_of(draw, {"kf": 3}, {"weld_quality": 5}, {"misalignment": 2})
    if "misalignment" not in place["notch"]:
        alone["notch"] = only(alone["notch"], SEAM)
    alone["notch"] |= place["notch"]


def another_load(draw, place, alone):
    before, shell = alone["history"], alone["geometry"]
    beside = generated.series_of(alone)[1:]
    kind = one_of(draw, "scale", "values", "unit", "stress")
    plain = shell["shape"] in ("cylinder", "sphere") and "nozzle" not in shell
    if kind == "stress" and plain and not beside:
        cycles = [{"min": 0, "max": one_of(draw, 150, 300), "count": 6}]
        own = {"quantity": "stress", "unit": "MPa", "cycles": cycles, "duration": "1 day"}
        place["history"], alone["history"] = own, dict(own)
        alone.pop("filter", None)
    elif kind in ("values", "unit") and all("values" in series for series in beside):
        own = {"values": generated.pressures(draw), "times": generated.times()}
        is_alike = "values" in before and kind == "values"
        kept = ("quantity", "unit", "scale") if is_alike else ("quantity", "unit")
        if kind == "unit":
            own |= {"unit": "kPa", "values": [100 * value for value in own["values"]]}
            if "filter" in alone:
                alone["filter"] = {"gate": 100 * alone["filter"]["gate"]}
        place["history"], alone["history"] = own, only(before, kept) | own
    else:
        place["history"] = {"scale": before.get("scale", 1) * one_of(draw, 1.5, 0.5)}
        alone["history"] = before | place["history"]
    if "future" in alone["service"]:  # which is still the vessel's pressure, in the vessel's unit
        alone["service"]["future"] |= {"quantity": "pressure", "unit": "bar"}
        if one_in(draw, 3):  # and a key that says nothing new does not make it the location's
            place["service"] = {"future": {"times": generated.times()}}


def other_heat(draw, place, alone):
    if "values" in alone.get("thermal", ()):
        if one_in(draw, 3):
            no_heat(place, alone)
        else:
            place["thermal"] = {"values": [40 + level for level in day(draw, 170)]}
            alone["thermal"] |= place["thermal"]


def no_heat(place, alone):
    place["thermal"] = None
    del alone["thermal"]
    for part in parts(alone):
        part.pop("thermal", None)


def other_loads(draw, place, alone):
    if "loads" not in alone:
        return
    if "values" in alone["loads"][0] and one_in(draw, 2):
        place["loads"] = [generated.further_load(draw) | {"scale": 1.5}]
        alone["loads"] = place["loads"]
    else:
        place["loads"] = None
        del alone["loads"]
        for part in parts(alone):
            del part["loads"]


def parts(case):
    """Those that have temperatures and loads of their own."""
    future = [case["service"]["future"]] if "future" in case["service"] else []
    return [*case["history"].get("events", ()), *future]


CHANGES = (
    another_method,
    another_steel,
    another_wall,
    another_notch,
    another_load,
    other_heat,
    other_loads,
)
# A location that gives one of these has a load that is not the vessel's.
LOAD_SECTIONS = ("history", "thermal", "loads")


@st.composite
def pairs(draw, vessel):
    place, alone = {"name": "Place"}, deepcopy(vessel)
    for change in CHANGES:
        if one_in(draw, 2):
            change(draw, place, alone)
    return Pair(place, alone)


@st.composite
def vessels(draw, method):
    """A case as `cases` gives it, in any form, and perhaps with locations."""
    case = generated.any_form(draw)(draw(generated.cases(method)))
    if one_in(draw, 2):
        shell = {"name": "Shell"} | one_of(draw, {}, {"service": {"required_life": "900 years"}})
        case["locations"] = [shell, draw(pairs(case)).place]
    return case
