"""Further loads: each is a channel times its own stress."""

import numpy as np
import pytest

from fatigue_cli import FatigueError, run
from tests.stress.test_heat import FLUID, METHODS, PRESSURES, STEEL, TIMES, heated
from tests.support import ANALYSES, CUBES, assess, codes

PRESSURE, MOMENT = np.array([0, 9, 2, 8, 1, 0.0]), np.array([0, 10, 90, -40, 30, 0.0])
PIPE = {"shape": "cylinder", "inner_diameter": 400, "thickness": 10, "surface": "outer"}
BENDING = {"name": "Pipe", "unit": "kN.m", "stress": {"axial": 1.5, "shear": 0.4}}
SECONDS = 10 * np.arange(6)
ROWS = list(zip(SECONDS, PRESSURE, MOMENT, strict=True))


def piped(load, analysis=CUBES, history=None, **sections):
    source = history or {"values": PRESSURE.tolist()}
    return {
        "material": {"base": "api-5l-b"},
        "geometry": PIPE,
        "history": {"quantity": "pressure", "unit": "MPa", "duration": "50 s", **source},
        "loads": [BENDING | load],
        "analysis": analysis,
        **sections,
    }


LISTED = {"values": MOMENT.tolist()}


@pytest.mark.parametrize("method", sorted(set(ANALYSES) - {"crack-growth"}))
def test_loads_do_what_their_sum_of_tensors_does(method):
    analysis = ANALYSES[method]
    tensors = np.outer(PRESSURE, [20, 10, 0, 0, 0, 0]) + np.outer(MOMENT, [0, 1.5, 0, 0.4, 0, 0])
    plain = (
        analysis | {"equivalent_stress": "principal"} if method == "asme-structural" else analysis
    )
    expected = assess(tensors, plain, geometry={"shape": "plate", "thickness": 10}).damage
    assert run(piped(LISTED, analysis)).damage == pytest.approx(expected, rel=1e-6)
    assert expected > 0


FILES = {
    "columns": "Time (s),P,M (kN.m)\n" + "".join(f"{t},{p},{m}\n" for t, p, m in ROWS),
    "no times": "P,M\n" + "".join(f"{p},{m}\n" for _, p, m in ROWS),
    "a row that one lacks": "P,M\n0,0\n,5\n" + "".join(f"{p},{m}\n" for _, p, m in ROWS[1:]),
    "tags": "Tag,Time (s),Value\n" + "".join(f"P,{t},{p}\nM,{t},{m}\n" for t, p, m in ROWS),
    "a later start": "Tag,Time (s),Value\nP,90,0\n"
    + "".join(f"P,{t + 100},{p}\nM,{t + 100},{m}\n" for t, p, m in ROWS),
    "finer times": "Tag,Time (s),Value\nM,0,0\nM,5,5\n"
    + "".join(f"M,{t},{m}\n" for t, _, m in ROWS[1:])
    + "".join(f"P,{t},{p}\n" for t, p, _ in ROWS),
}


@pytest.mark.parametrize("layout", FILES)
def test_a_load_from_a_file_is_the_listed_one(write, layout):
    history = {"file": str(write("log.csv", FILES[layout])), "column": "P"}
    found = run(piped({"column": "M"}, history=history))
    assert found.damage == pytest.approx(run(piped(LISTED)).damage, rel=1e-6)


def test_scale_and_offset_hold_for_the_future_s_values_too():
    future = {"duration": "50 s", "values": PRESSURE.tolist()}
    shifted = (MOMENT / 2 + 20).tolist()
    case = piped(
        {"values": shifted, "scale": 2, "offset": -40},
        service={"future": future | {"loads": {"Pipe": shifted}}},
    )
    assert run(case).yearly_damage == pytest.approx(run(piped(LISTED)).yearly_damage)


@pytest.mark.parametrize("method", METHODS)
def test_a_load_of_nothing_changes_no_heated_wall(method):
    alone = run(heated(method=method))
    loaded = run(heated(method=method, loads=[BENDING | {"values": [0] * 5}]))
    assert loaded.damage == pytest.approx(alone.damage, rel=1e-3)


def test_a_peak_of_heat_and_load_is_found_between_rows():
    def case(rows):
        times = np.unique([*np.linspace(0, TIMES[-1], rows), *TIMES])
        pressure, fluid, moment = (
            np.interp(times, TIMES, each) for each in (PRESSURES, FLUID, [0, 0, 0, 0, 150])
        )
        return heated(times, pressure, fluid, loads=[BENDING | {"values": moment.tolist()}])

    assert run(case(2)).damage == pytest.approx(run(case(2000)).damage, rel=0.01)


def test_heat_on_a_factor_is_as_on_a_plate():
    factor = run(heated(geometry={"shape": "factor", "stress_per_pressure": 9, "thickness": 60}))
    history = {"quantity": "stress", "unit": "MPa", "times": TIMES, "values": PRESSURES, "scale": 9}
    plate = run(heated(geometry={"shape": "plate", "thickness": 60}, history=history))
    assert factor.damage == pytest.approx(plate.damage)
    with pytest.raises(FatigueError, match=r"geometry.thickness: is missing"):
        run(heated(geometry={"shape": "factor", "stress_per_pressure": 9}, material=STEEL))


def test_a_factor_may_be_a_tensor():
    factor = {"shape": "factor", "stress_per_pressure": {"hoop": "2 MPa/bar", "yy": 10}}
    assert run(piped(LISTED, geometry=factor)).damage == pytest.approx(run(piped(LISTED)).damage)


def test_a_load_drives_a_girth_crack_and_the_strength_is_the_pressure_s(fatigue, write):
    girth = ANALYSES["crack-growth"] | {"equivalent_stress": "axial"}
    axial = assess(10 * PRESSURE + 1.5 * MOMENT, ANALYSES["crack-growth"], geometry=PIPE)
    case = piped(LISTED, girth)
    assert run(case).max_range == pytest.approx(axial.max_range)
    assert "non-proportional" not in codes(run(case))
    assert "from the pressure alone" in fatigue("run", write("case.yaml", case)).out


@pytest.mark.parametrize(
    ("load", "sections", "words"),
    [
        ({"values": [0, 1]}, {}, "load 'Pipe'.*has 2 values for 6"),
        ({}, {}, "load 'Pipe'.*needs one of column, values"),
        (LISTED | {"stress": {"axal": 1}}, {}, "load 'Pipe'.*Did you mean 'axial'"),
        (LISTED | {"stress": {"axial": 1, "yy": 1}}, {}, "load 'Pipe'.*given twice"),
        (LISTED, {"loads": [BENDING | LISTED] * 2}, "'Pipe' is repeated"),
        (
            LISTED,
            {"service": {"future": {"values": [0, 1], "duration": 9}}},
            "lacks the load 'Pipe'",
        ),
        ({"column": "M"}, {"history": {"cycles": [{"min": 0, "max": 1}]}}, "runs in time"),
        ({"column": "N"}, {"history": {"file": "log.csv", "column": 1}}, "the file says N.m"),
        (
            {"column": 3, "unit": "t/h"},
            {"history": {"file": "log.csv", "column": 1}},
            "says kg/s",
        ),
    ],
)
def test_a_bad_load_is_named(write, load, sections, words):
    write("log.csv", "P (MPa),N (N.m),F (kg/s)\n0,0,0\n1,1,1\n")
    with pytest.raises(FatigueError, match=words):
        run(piped(load, **sections))


@pytest.mark.parametrize("rule", ["xx", "zz", "principal", "tresca"])
def test_a_steady_fluid_lowers_no_stress_of_a_tensor_factor(rule):
    factor = {"shape": "factor", "stress_per_pressure": {"xx": 4, "yy": 2, "zz": 3}, "thickness": 9}
    case = heated(fluid=[20] * 5, geometry=factor, analysis=CUBES | {"equivalent_stress": rule})
    assert run(case).max_range == pytest.approx(run(case | {"thermal": None}).max_range)


def test_one_scale_does_not_convert_two_units(write):
    write("past.csv", "P (MPa),M (N.m)\n0,0\n1,9000\n")
    write("next.csv", "P (MPa),M (kN.m)\n0,0\n1,9\n")
    future = {"future": {"file": "next.csv", "column": "P", "duration": 9}}
    history = {"file": "past.csv", "column": "P"}
    with pytest.raises(FatigueError, match="under one `scale`"):
        run(piped({"column": "M", "scale": 0.001}, history=history, service=future))


def test_the_vessel_s_events_keep_their_unit_where_a_location_has_another():
    event = {"name": "A", "count": 1, "values": [0, 0], "loads": {"Pipe": [0, 30]}}
    own = {"name": "Pipe", "unit": "N.m", "stress": {"axial": "0.002 MPa/N.m"}}
    case = piped({}, history={"events": [event]}, locations=[{"name": "Weld", "loads": [own]}])
    assert run(case).max_range == pytest.approx(60)


def test_a_named_stress_that_the_pressure_lacks_is_doubted():
    factor = {"shape": "factor", "stress_per_pressure": 40}
    result = run(piped(LISTED, CUBES | {"equivalent_stress": "axial"}, geometry=factor))
    assert "no-effect" in codes(result)
