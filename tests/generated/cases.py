"""Whole cases, drawn at random. To join them, a feature adds a function to FEATURES.

Every case is one synthetic day that ends as it began. Its size is drawn as a share of the pressure
that bursts the shell, so that lives run from unbounded to none.
"""

import hashlib
import os
from copy import deepcopy
from math import inf
from pathlib import Path

from hypothesis import HealthCheck, Phase, settings
from hypothesis import strategies as st

WIDER = int(os.environ.get("WIDER", 1))
HOURS = [0, 2, 8, 8.05, 14, 16, 24]
WELD = {"type": "dnv-c203", "class": "F"}
SMOOTH = {"type": "power", "slope": 5, "amplitude": 120, "cycles": 1e6}
CRACK = {"method": "crack-growth", "depth": 2, "half_length": 8, "law": {"type": "bs7910-simple"}}
ANALYSES = {
    "stress-life": {"method": "stress-life", "curve": SMOOTH},
    "weld-curve": {"method": "stress-life", "curve": WELD},
    "asme-elastic": {"method": "asme-elastic"},
    "asme-structural": {"method": "asme-structural", "environment_factor": 2},
    "en-welded": {"method": "en-13445", "class": 71},
    "en-unwelded": {"method": "en-13445", "roughness": 50},
    "strain-life": {"method": "strain-life"},
    "crack-growth": CRACK,
    "sines": {"method": "sines", "curve": SMOOTH},
    "findley": {"method": "findley", "torsion_ratio": 1.5, "curve": SMOOTH},
}
TAKE_HEAT = ("stress-life", "asme-elastic", "en-13445", "strain-life")
NAME_THEIR_STEEL = ("asme-elastic", "en-13445")
LIBRARY = ("sa-516-70", "sa-106-b")
# What the library lacks for some methods.
EXTRAS = {
    "toughness": 110,
    "fatigue_strength_coefficient": 950,
    "fatigue_strength_exponent": -0.11,
    "fatigue_ductility_coefficient": 0.3,
    "fatigue_ductility_exponent": -0.5,
}
TYPED = {
    "ultimate_strength": 560,
    "yield_strength": 380,
    "allowable_stress": 230,
    "elastic_modulus": 200000,
    "poisson_ratio": 0.3,
    "cyclic_coefficient": 900,
    "cyclic_exponent": 0.13,
    "expansion": 1.3e-5,
    "conductivity": 45,
    "diffusivity": 12,
}
NOZZLE = {"outer_diameter": 170, "thickness": 12}
ELLIPSOIDAL = {"shape": "ellipsoidal-head"}
HEAD = {"shape": "torispherical-head", "crown_radius": 800, "knuckle_radius": 160}
BURST = 240  # bar, about, for a cylinder of 800 × 20 mm


def examples(count):
    """Set WIDER=20 in the environment to draw twenty times as many, and report them as drawn."""
    return settings(
        max_examples=count * WIDER,
        phases=[Phase.generate] if "WIDER" in os.environ else [Phase.generate, Phase.shrink],
        suppress_health_check=list(HealthCheck),
    )


def one_of(draw, *choices):
    return deepcopy(draw(st.sampled_from(choices)))


def one_in(draw, count):
    return draw(st.integers(1, count)) == count


def day(draw, top):
    levels = [draw(st.integers(0, 9)) / 10 for _ in HOURS[2:]]
    levels.insert(draw(st.integers(0, len(levels))), 1)
    return [round(top * level, 3) for level in (*levels, levels[0])]


def pressures(draw):
    return day(draw, BURST * one_of(draw, 0.3, 0.2, 0.4, 0.25, 0.35, 0.1, 0.5, 0.7, 1.3))


def temperatures(draw):
    return [40 + level for level in day(draw, one_of(draw, 60, 150))]


def times():
    return [f"{hour} h" for hour in HOURS]


def is_crack(case):
    return case["analysis"]["method"] == "crack-growth"


def steel(draw, case):
    if one_in(draw, 3):
        case["material"] = TYPED | EXTRAS
        if case["analysis"]["method"] in NAME_THEIR_STEEL:
            case["analysis"]["steel"] = one_of(draw, "carbon", "austenitic")
    if one_in(draw, 2):
        case["material"]["temperature"] = one_of(draw, 80, 200, 300)


def shape(draw, case):
    outside, sphere = {"surface": "outer"}, {"shape": "sphere"}
    nozzle = {"nozzle": NOZZLE}
    head = one_of(draw, HEAD, HEAD | outside, HEAD | nozzle, ELLIPSOIDAL, sphere | nozzle)
    case["geometry"] |= one_of(draw, {}, outside, sphere, nozzle, head)


def corrosion(draw, case):
    if one_in(draw, 2):
        case["geometry"]["corrosion_allowance"] = one_of(draw, 1, 3)


def notch(draw, case):
    case["notch"] = one_of(draw, {}, {"kf": 2}, {"weld_quality": 4}, {"kt": 3, "radius": 2})
    if "nozzle" not in case["geometry"]:
        case["notch"] |= one_of(draw, {}, {"misalignment": 1}, {"misalignment": 1, "peaking": 1})


def crack(draw, case):
    if is_crack(case):
        case["analysis"] |= one_of(draw, {}, {"measured": "end"})
        case["analysis"] |= one_of(draw, {}, {"depth": 6, "half_length": 20})


def heat(draw, case):
    if case["analysis"]["method"] in TAKE_HEAT and one_in(draw, 3):
        case["thermal"] = {"values": temperatures(draw), "unit": "degC", "film_coefficient": 2000}
        case["thermal"] |= one_of(draw, {}, {}, {"factor": 1.1})


def further_load(draw):
    stress = one_of(draw, {"axial": 1.4, "shear": 0.3}, {"hoop": 1})
    return {"name": "Pipe", "unit": "kN.m", "values": day(draw, 40), "stress": stress}


def takes_loads(analysis):
    """Findley's search of planes then takes a second a run, so only a wider search draws it."""
    return WIDER > 1 or analysis["method"] != "findley"


def loads(draw, case):
    if one_in(draw, 4) and takes_loads(case["analysis"]):
        case["loads"] = [further_load(draw)]


def scale(draw, case):
    if one_in(draw, 3):
        case["history"]["scale"] = 0.1
        case["history"]["values"] = [10 * value for value in case["history"]["values"]]


def gate(draw, case):
    if one_in(draw, 3):
        case["filter"] = {"gate": one_of(draw, 5.3, 17.3)}


def future(draw, case):
    if one_in(draw, 2):
        load = {"values": pressures(draw), "times": times(), "scale": 1}
        if "thermal" in case:
            load["thermal"] = {"values": temperatures(draw)}
        if "loads" in case:
            load["loads"] = {"Pipe": day(draw, 50)}
        case["service"]["future"] = load


def service(draw, case):
    if not is_crack(case):
        case["service"] |= one_of(draw, {}, {"age": "12 years"}, {"age": 0})
    case["service"] |= one_of(draw, {}, {"required_life": "30 years"})
    case["service"] |= one_of(draw, {}, {"prior_damage": 0.2}, {"allowable_damage": 0.5})


# In order: each may look at what those before it have drawn.
FEATURES = (steel, shape, corrosion, notch, crack, heat, loads, scale, gate, future, service)


@st.composite
def cases(draw, method):
    case = {
        "material": {"base": one_of(draw, *LIBRARY), **EXTRAS},
        "geometry": {"shape": "cylinder", "outer_diameter": 800, "thickness": 20},
        "history": {
            "quantity": "pressure",
            "unit": "bar",
            "values": pressures(draw),
            "times": times(),
        },
        "analysis": deepcopy(ANALYSES[method]),
        "service": {},
    }
    for feature in FEATURES:
        feature(draw, case)
    return case


def logged(case, apart=False):
    """The same case, with its series in a file; or with the temperatures `apart` in their own."""
    case = deepcopy(case)
    columns = {"Time (h)": HOURS, "P": case["history"].pop("values")}
    del case["history"]["times"]
    if thermal := case.get("thermal"):
        columns["T"], thermal["column"] = thermal.pop("values"), "T"
        if apart:
            thermal["file"] = as_file({"Time (h)": HOURS, "T": columns.pop("T")})
    for load in case.get("loads", ()):
        columns["M"], load["column"] = load.pop("values"), "M"
    case["history"] |= {"file": as_file(columns), "column": "P"}
    return case


def as_events(case):
    """Ten years in which the case's day happens often, and its first hours now and then."""
    case = deepcopy(case)
    history, thermal = case["history"], case.get("thermal")
    events = []
    for name, count, rows in (("Day", 2000, len(HOURS)), ("Trip", 60, 4)):
        event = {"name": name, "count": count, "times": times()[:rows]}
        event["values"] = history["values"][:rows]
        if thermal:
            event["thermal"] = {"values": thermal["values"][:rows]}
        if "loads" in case:
            event["loads"] = {load["name"]: load["values"][:rows] for load in case["loads"]}
        events.append(event)
    for series in series_of(case):
        del series["values"]
    del history["times"]
    history |= {"events": events, "duration": "10 years"}
    return case


def series_of(case):
    """The sections that hold the history's own values, and those beside them."""
    return [
        *(case[name] for name in ("history", "thermal") if name in case),
        *case.get("loads", ()),
    ]


def as_listed(case):
    return case


def any_form(draw):
    return draw(st.sampled_from((as_listed, as_listed, logged, as_events)))


def as_file(columns):
    rows = [columns, *zip(*columns.values(), strict=True)]
    text = "".join(",".join(map(str, row)) + "\n" for row in rows)
    path = Path(f"{hashlib.sha256(text.encode()).hexdigest()[:16]}.csv").absolute()
    path.write_text(text)
    return str(path)


def years(result):
    """Every generated case has a time base, so a null is an unbounded life."""
    return inf if result.remaining_life_years is None else result.remaining_life_years
