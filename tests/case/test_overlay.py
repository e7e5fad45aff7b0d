"""Each rule of what a location inherits, on the cases as written."""

import tracemalloc

import pytest

from fatigue_cli import FatigueError
from fatigue_cli.case.draft import Draft
from fatigue_cli.case.overlay.places import located
from fatigue_cli.case.overlay.wall import with_corroded_wall

SHELL = {"shape": "cylinder", "outer_diameter": 900, "thickness": 12, "corrosion_allowance": 2}
NOZZLE = {"outer_diameter": 100, "thickness": 8}
LOG = {"quantity": "pressure", "unit": "bar", "file": "a.csv", "column": "P", "scale": 0.1}
LISTED = {"quantity": "pressure", "unit": "bar", "values": [0, 9], "times": [0, 1], "scale": 2}
CYCLES = [{"min": 0, "max": 9}]
WELD = {"method": "stress-life", "curve": {"type": "dnv-c203", "class": "F"}}
ASME = {"method": "asme-elastic", "steel": "austenitic", "range_limit": 900, "edition": 2015}
SEAM = {"misalignment": 1, "peaking": 2}
FILM = {"film_coefficient": 3000, "unit": "degC"}
FUTURE = {"values": [0, 5], "duration": "1 h"}

# The vessel, the location, and the sections of its case that the rule is about.
RULES = {
    "a base keeps only the temperature": (
        {"material": {"hardness": 200, "toughness": 90, "temperature": 80}, "analysis": ASME},
        {"material": {"base": "sa-105"}},
        {
            "material": {"base": "sa-105", "temperature": 80},
            "analysis": {"method": "asme-elastic", "edition": 2015},
        },
    ),
    "a vessel that names no steel, shape or curve leaves its keys to all": (
        {
            "material": {"toughness": 15},
            "geometry": {"outer_diameter": 900, "thickness": 12, "nozzle": NOZZLE},
            "notch": {"kf": 2},
            "analysis": {"method": "stress-life"},
        },
        {"material": {"base": "sa-105"}, "geometry": {"shape": "cylinder"}, "analysis": WELD},
        {
            "material": {"base": "sa-105", "toughness": 15},
            "geometry": {"shape": "cylinder", "outer_diameter": 900, "thickness": 12}
            | {"nozzle": NOZZLE},
            "notch": {"kf": 2},
        },
    ),
    "a future's own column is in the location's unit": (
        {"history": LOG, "service": {"future": {"file": "b.csv", "column": "P"}}},
        {"history": {"column": "Q", "unit": "MPa"}, "service": {"future": {"column": "Q"}}},
        {"service": {"future": {"file": "b.csv", "column": "Q"}}},
    ),
    "a future's own temperatures are in the location's unit": (
        {"thermal": FILM, "service": {"future": FUTURE | {"thermal": {"values": [20, 90]}}}},
        {"thermal": {"unit": "degF"}, "service": {"future": {"thermal": {"values": [70, 400]}}}},
        {"service": {"future": FUTURE | {"thermal": {"values": [70, 400]}}}},
    ),
    "the vessel's temperatures and their range stay in its unit": (
        {
            "thermal": FILM | {"valid_range": [0, 300]},
            "service": {"future": {"events": [{"thermal": {"values": [20, 90]}}]}},
        },
        {"thermal": {"unit": "degF"}},
        {
            "thermal": FILM | {"unit": "degF"},
            "service": {"future": {"events": [{"thermal": {"values": [20, 90], "unit": "degC"}}]}},
        },
    ),
    "an event's column gives way to the location's": (
        {"history": {"events": [{"file": "a.csv", "column": "P"}]}},
        {"history": {"column": "Q"}},
        {"history": {"events": [{"file": "a.csv"}], "column": "Q"}},
    ),
    "so do the heat and the loads of an event to come": (
        {"service": {"future": {"events": [{"thermal": FUTURE, "loads": {"M": [1], "N": [2]}}]}}},
        {"service": {"future": {"thermal": {"column": "T"}, "loads": {"M": [3]}}}},
        {
            "service": {
                "future": {"events": [{"loads": {"N": [2]}}]}
                | {"thermal": {"column": "T"}, "loads": {"M": [3]}}
            }
        },
    ),
    "a gauge has no seam": (
        {"geometry": SHELL, "notch": SEAM},
        {"geometry": None, "notch": {"kf": 1.2}},
        {"geometry": None, "notch": {"kf": 1.2}},
    ),
    "a typed value is laid over the vessel's steel": (
        {"material": {"base": "sa-105", "hardness": 200}},
        {"material": {"ultimate_strength": 500}},
        {"material": {"base": "sa-105", "ultimate_strength": 500}},
    ),
    "another quantity takes no unit, calibration or gate": (
        {"history": LOG | {"offset": 1, "valid_range": [0, 60]}, "filter": {"gate": 3}},
        {"history": {"quantity": "stress", "column": "S"}},
        {"history": {"quantity": "stress", "file": "a.csv", "column": "S"}, "filter": {}},
    ),
    "another file takes the calibration": (
        {"history": LOG},
        {"history": {"file": "b.csv"}},
        {"history": LOG | {"file": "b.csv"}},
    ),
    "listed values take nothing of a log": (
        {"history": LOG | {"unit": "mA", "scale": "10 bar/mA", "offset": -40}},
        {"history": {"cycles": CYCLES}},
        {"history": {"quantity": "pressure", "unit": "bar", "cycles": CYCLES}},
    ),
    "cycles take no times": (
        {"history": LISTED},
        {"history": {"cycles": CYCLES}},
        {"history": {"quantity": "pressure", "unit": "bar", "cycles": CYCLES, "scale": 2}},
    ),
    "bare numbers keep the vessel's unit": (
        {"history": LISTED, "filter": {"gate": 3}, "service": {"future": FUTURE}},
        {"history": {"unit": "kPa"}},
        {
            "filter": {"gate": "3 bar"},
            "service": {"future": FUTURE | {"quantity": "pressure", "unit": "bar"}},
        },
    ),
    "a plate cannot take a future of pressures": (
        {"geometry": SHELL, "history": LISTED, "service": {"future": FUTURE}},
        {"geometry": {"shape": "plate"}, "history": {"quantity": "stress"}},
        {"service": {}},
    ),
    "a Kf replaces the whole Kf, and keeps the seam": (
        {"notch": {"kt": 3, "radius": 1} | SEAM},
        {"notch": {"weld_quality": 4}},
        {"notch": {"weld_quality": 4} | SEAM},
    ),
    "an empty notch is none": ({"notch": {"kf": 3} | SEAM}, {"notch": {}}, {"notch": {}}),
    "no Kf onto a weld curve": (
        {"notch": {"kf": 3} | SEAM, "analysis": ASME},
        {"analysis": WELD},
        {"notch": SEAM, "analysis": WELD},
    ),
    "a Kf that was given for a weld curve stays": (
        {"notch": {"kf": 1.3}, "analysis": WELD},
        {"analysis": {"curve": {"type": "en-1993", "class": 71}}},
        {"notch": {"kf": 1.3}},
    ),
    "no seam onto a nozzle": (
        {"geometry": SHELL | {"surface": "outer"}, "notch": {"kf": 3} | SEAM},
        {"geometry": {"nozzle": NOZZLE}},
        {"geometry": SHELL | {"nozzle": NOZZLE}, "notch": {"kf": 3}},
    ),
    "another shell keeps the corrosion, and no nozzle": (
        {"geometry": SHELL | {"nozzle": NOZZLE}},
        {"geometry": {"shape": "sphere"}},
        {"geometry": SHELL | {"shape": "sphere"}},
    ),
    "a plate's own wall corrodes too": (
        {"geometry": SHELL},
        {"geometry": {"shape": "plate", "thickness": "2 cm"}},
        {"geometry": {"shape": "plate", "thickness": "18.0 mm"}},
    ),
    "unless it says that it does not": (
        {"geometry": SHELL},
        {"geometry": {"shape": "plate", "corrosion_allowance": 0}},
        {"geometry": {"shape": "plate", "thickness": 12}},
    ),
    "another head takes no radii": (
        {
            "geometry": SHELL
            | {"shape": "torispherical-head", "crown_radius": 9, "knuckle_radius": 1}
        },
        {"geometry": {"shape": "ellipsoidal-head"}},
        {"geometry": SHELL | {"shape": "ellipsoidal-head"}},
    ),
    "a head takes no named stress and no surface": (
        {
            "geometry": SHELL | {"surface": "outer"},
            "analysis": ASME | {"equivalent_stress": "hoop"},
        },
        {"geometry": {"shape": "ellipsoidal-head"}},
        {"geometry": SHELL | {"shape": "ellipsoidal-head"}, "analysis": ASME},
    ),
    "a head keeps a stress that names no direction": (
        {"geometry": SHELL, "analysis": WELD | {"equivalent_stress": "tresca"}},
        {"geometry": {"shape": "ellipsoidal-head"}},
        {"analysis": WELD | {"equivalent_stress": "tresca"}},
    ),
    "another model has other nodes": (
        {"geometry": {"shape": "model", "file": "a.frd", "pressure": 1, "exclude": [7]}},
        {"geometry": {"file": "b.frd"}},
        {"geometry": {"shape": "model", "file": "b.frd", "pressure": 1}},
    ),
    "listed temperatures displace a log": (
        {"thermal": FILM | {"file": "t.csv", "tag": "T", "time_column": 1, "valid_range": [0, 9]}},
        {"thermal": {"values": [20, 90]}},
        {"thermal": FILM | {"values": [20, 90]}},
    ),
    "no heat now is no heat to come": (
        {"thermal": FILM, "service": {"future": FUTURE | {"thermal": {"values": [20, 90]}}}},
        {"thermal": None},
        {"thermal": None, "service": {"future": FUTURE}},
    ),
    "a timeline takes no design life, and nothing of the events' logs": (
        {
            "history": {
                "events": [{"file": "a.csv"}],
                "column": "P",
                "scale": 2,
                "duration": "9 years",
            }
        },
        {"history": {"values": [0, 9], "times": [0, 1]}},
        {"history": {"values": [0, 9], "times": [0, 1]}},
    ),
    "events do not hide a place's own temperatures": (
        {"history": {"events": [{"file": "a.csv", "thermal": {"column": "T1"}}]}, "thermal": FILM},
        {"thermal": {"column": "T2"}},
        {"history": {"events": [{"file": "a.csv"}]}, "thermal": FILM | {"column": "T2"}},
    ),
    "events lose the loads that the place has not": (
        {
            "history": {"events": [{"name": "Trip", "loads": {"Pipe": [0, 1], "Wind": [0, 2]}}]},
            "loads": [{"name": "Pipe"}, {"name": "Wind"}],
        },
        {"loads": [{"name": "Wind"}]},
        {
            "history": {"events": [{"name": "Trip", "loads": {"Wind": [0, 2]}}]},
            "loads": [{"name": "Wind"}],
        },
    ),
}


@pytest.mark.parametrize("rule", RULES)
def test_a_rule(rule):
    vessel, place, expected = RULES[rule]
    case = with_corroded_wall(located(vessel, {"name": "A", **place}).data)
    assert {name: case.get(name) for name in expected} == expected


@pytest.mark.parametrize(
    ("place", "borrows"),
    [
        ({"history": {"offset": 1}}, True),
        ({"history": {"duration": "1 min"}}, True),
        ({"thermal": {"values": [20, 200]}}, True),
        ({"thermal": {"film_coefficient": 1000}}, False),
        ({"history": {"scale": 2}}, False),
        ({"history": {"unit": "barg", "offset": 0}}, False),
        ({"history": {"scale": 3}, "service": {"future": {"scale": 3}}}, False),
    ],
)
def test_whose_load_differs(place, borrows):
    vessel = {"history": LISTED, "thermal": FILM | {"values": [20, 90]}}
    vessel["service"] = {"future": FUTURE}
    assert located(vessel, {"name": "A", **place}).borrows_future == borrows


def test_a_wall_that_corrodes_away_is_refused_at_its_location():
    place = {"name": "Liner", "geometry": {"shape": "plate", "thickness": 2}}
    with pytest.raises(FatigueError, match=r"'Liner'.*corrosion_allowance"):
        _ = Draft({"geometry": SHELL, "locations": [place]}).locations[0].case


def test_memory_grows_no_faster_than_the_locations():
    def peak(count):
        places = [{"name": f"L{n}"} for n in range(count)]
        lines = {f"locations.{n}.name": n + 1 for n in range(count)}
        tracemalloc.start()
        try:
            assert len(Draft({"locations": places}, lines=lines).locations) == count
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    assert peak(400) < 5 * peak(100)
