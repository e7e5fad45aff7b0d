from math import log

import numpy as np
import pytest

from fatigue_cli import FatigueError, run
from fatigue_cli.stress.heat import transient
from fatigue_cli.tables.files import byte_stream
from fatigue_cli.tables.stream import even_chunks
from tests.referees.heat import mean_less_surface
from tests.support import ANALYSES, codes

STEEL = {"elastic_modulus": 2e5, "poisson_ratio": 0.3, "expansion": 1.2e-5}
STEEL |= {"base": "api-5l-b", "conductivity": 45, "diffusivity": 12}
PER_KELVIN = 2e5 * 1.2e-5 / 0.7
DRUM = {"shape": "cylinder", "inner_diameter": 400, "thickness": 60}
# A start, a hold and a quench: seconds, MPa and °C.
TIMES = [0, 600, 2400, 2410, 4000]
PRESSURES, FLUID = [0, 12, 12, 11, 0], [20, 280, 280, 80, 80]
METHODS = ("stress-life", "strain-life", "asme-elastic", "en-13445")


def heated(times=TIMES, pressures=PRESSURES, fluid=FLUID, method="stress-life", **sections):
    times, pressures, fluid = (np.asarray(each).tolist() for each in (times, pressures, fluid))
    return {
        "material": STEEL,
        "geometry": DRUM,
        "history": {"quantity": "pressure", "unit": "MPa", "times": times, "values": pressures},
        "thermal": {"values": fluid, "unit": "degC", "film_coefficient": 3000},
        "analysis": ANALYSES[method],
        **sections,
    }


def logged(write, text, method="stress-life", **thermal):
    return heated(
        method=method,
        history={
            "quantity": "pressure",
            "unit": "MPa",
            "column": "P",
            "file": str(write("log.csv", text)),
        },
        thermal={"column": "T", "film_coefficient": 3000, **thermal},
    )


def wide(header="Time (s),P,T (degC)", times=TIMES, pressures=PRESSURES, fluid=FLUID):
    rows = zip(times, pressures, fluid, strict=True)
    return header + "\n" + "".join(f"{t},{p},{f}\n" for t, p, f in rows)


def extremes(result):
    return [result.details[f"{end}_thermal_stress"] for end in ("min", "max")]


@pytest.mark.parametrize("wall", [20, 60, 200])
def test_a_steady_ramp_has_the_closed_form_of_dzierwa(wall):
    u, seconds = 1 + wall / 200, 200_000
    shape = ((u**2 - 1) * (3 * u**2 - 1) - 4 * u**4 * log(u)) / (8 * (u**2 - 1) * (u - 1) ** 2)
    result = run(heated([0, seconds], [0, 0], [20, 320], geometry=DRUM | {"thickness": wall}))
    expected = PER_KELVIN * 300 / seconds * wall**2 * shape / 12
    assert extremes(result)[0] == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize("shape", ["cylinder", "sphere", "plate"])
def test_a_quench_agrees_with_finite_differences(shape):
    plain = PER_KELVIN * mean_less_surface(shape, 200, 60, 12, 3 / 45, TIMES, FLUID)
    for surface, stress in zip(("inner", "outer"), plain.T, strict=True):
        case = heated(geometry=DRUM | {"shape": shape, "surface": surface})
        if shape == "plate":
            del case["geometry"]["inner_diameter"]
            case["history"]["quantity"] = "stress"
        assert extremes(run(case)) == pytest.approx([stress.min(), stress.max()], rel=3e-3)


@pytest.mark.parametrize("method", METHODS)
def test_neither_finer_rows_nor_chunks_change_anything(method, write, monkeypatch):
    coarse, times = run(heated(method=method)), np.arange(0, 4001, 5)
    fine = [np.interp(times, TIMES, each) for each in (PRESSURES, FLUID)]
    case = logged(write, wide("Time (s),P,T (degC)", times, *fine), method)
    whole = run(case)
    assert whole.damage == pytest.approx(coarse.damage, rel=2e-3)
    monkeypatch.setattr(byte_stream, "BLOCK", 997)
    monkeypatch.setattr(even_chunks, "CHUNK_ROWS", 40)
    monkeypatch.setattr(transient, "ROWS", 7)
    assert run(case).damage == pytest.approx(whole.damage, rel=1e-9)


@pytest.mark.parametrize(
    ("unit", "factor", "zero"), [("°F", 1.8, 32), ("F", 1.8, 32), ("K", 1, 273.15)]
)
def test_units_of_temperature(write, unit, factor, zero):
    fluid, expected = np.multiply(FLUID, factor) + zero, pytest.approx(run(heated()).damage)
    assert run(logged(write, wide(f"Time (s),P,T ({unit})", fluid=fluid))).damage == expected
    assert run(logged(write, wide("Time (s),P,T", fluid=fluid), unit=unit)).damage == expected


def test_a_long_table_whose_tags_have_times_of_their_own(write):
    own = {"P": (PRESSURES, [1500]), "T": (FLUID, [77, 300, 3333])}
    rows = sorted(
        (time, tag, np.interp(time, TIMES, values))
        for tag, (values, more) in own.items()
        for time in TIMES + more
    )
    text = "Time (s),Tag,Value\n" + "".join(f"{t},{tag},{v}\n" for t, tag, v in rows)
    result = run(logged(write, text, unit="degC"))
    assert result.damage == pytest.approx(run(heated()).damage, rel=1e-3)


def test_heat_alone_does_damage_and_the_load_s_share_is_given():
    steady = run(heated(pressures=[5] * 5))
    assert steady.damage > 0 == steady.details["damage_without_heat"]
    assert "flat-history" not in codes(steady)
    assert run(heated()).details["damage_without_heat"] == run(heated(thermal=None)).damage


def test_a_future_load_is_heated_too():
    case = heated()
    future = case["history"] | {"thermal": {"values": FLUID}}
    calm = heated(fluid=[20] * 5, service={"future": future})
    assert run(calm).yearly_damage == pytest.approx(run(case).yearly_damage, rel=1e-6)
    del future["thermal"]
    future |= {"times": [0, 1], "values": [0, 1]}
    with pytest.raises(FatigueError, match=r"service\.future\.thermal"):
        run(calm)


def test_a_hot_fluid_on_cold_properties_is_warned_of():
    steel = {"base": "sa-516-70"}
    assert "outside-validity" in codes(run(heated(material=steel)))
    assert "outside-validity" not in codes(run(heated(material=steel | {"temperature": 280})))
    assert "outside-validity" not in codes(run(heated(fluid=[20, 80, 80, 20, 20], material=steel)))


def test_a_fluid_in_the_creep_range_is_warned_of():
    steel = {"base": "sa-516-70"}
    assert "too-hot" in codes(run(heated(fluid=[20, 480, 480, 470, 470], material=steel)))
    assert "too-hot" not in codes(run(heated(material=steel)))
    assert "too-hot" in codes(run(heated()))  # measured at room temperature only


@pytest.mark.parametrize(
    ("sections", "words"),
    [
        (
            {"thermal": {"values": FLUID, "unit": "degC"}},
            "film_coefficient.*1000.*3000|film_coefficient.*3000.*1000",
        ),
        ({"thermal": {"values": FLUID, "film_coefficient": 3000}}, r"thermal\.unit"),
        ({"history": {"quantity": "pressure", "unit": "MPa", "values": PRESSURES}}, "time"),
        ({"material": {"base": "api-5l-b"}}, "poisson_ratio.*expansion.*conductivity.*diffusivity"),
        *(({"analysis": ANALYSES[each]}, "thermal") for each in ANALYSES if each not in METHODS),
    ],
)
def test_refusals(sections, words):
    with pytest.raises(FatigueError, match=words):
        run(heated(**sections))
