"""The expected lives are those of the plain implementation in `referees/`, or closed forms."""

import math

import numpy as np
import pytest

from fatigue_cli import FatigueError, run
from fatigue_cli.methods.en_13445.smooth_bar import BLOCK, SmoothBar
from tests.referees import en_13445 as referee
from tests.support import ANALYSES, assess, codes, rows_of, stress_case

STEEL = {"ultimate_strength": 500, "yield_strength": 300}
WELD = {"method": "en-13445", "steel": "carbon", "class": 71}
MACHINED = {"method": "en-13445", "steel": "carbon", "roughness": 50}
SHELL = {"shape": "cylinder", "inner_diameter": 1000, "thickness": 40}
NOZZLE = {"nozzle": {"outer_diameter": 114, "thickness": 14}}


def case_of(analysis, size=400, **sections):
    cycles = {"cycles": [{"min": -size / 2, "max": size / 2, "count": 1}]}
    return stress_case(cycles, analysis, **{"material": STEEL} | sections)


def pressed(analysis, bar=60, **sections):
    history = {"quantity": "pressure", "unit": "bar", "values": [0, bar, 0]}
    case = {"material": STEEL, "geometry": SHELL, "history": history, "analysis": analysis}
    return case | sections


@pytest.mark.parametrize("seed", range(40))
def test_each_cycle_has_the_referee_s_life(fatigue, write, seed):
    random = np.random.default_rng(seed)
    rm, wall = random.uniform(300, 1000), float(random.choice([8, 25, 40, 90, 200]))
    rp, celsius = rm * random.uniform(0.25, 1), random.uniform(-50, 370)
    steel = str(random.choice(["carbon", "low-alloy", "austenitic"]))
    notch = [{"kf": 1}, {"kf": random.uniform(1, 2)}, {"kt": random.uniform(1, 5)}][seed % 3]
    offset = float(random.choice([0, 0.05 * wall]))
    detail = {"roughness": float(random.choice([3, 6, 10, 50, 200]))}
    if seed % 4 == 0:
        detail = {"class": [100, 90, 80, 71, 63, 56, 50, 45, 40, 32][seed // 4]}
    sizes, means = np.geomspace(5, 4000, 120), random.uniform(-100, 500, 120)
    cycles = [
        {"min": mean - size / 2, "max": mean + size / 2, "count": 1}
        for size, mean in zip(sizes, means, strict=True)
    ]
    case = stress_case(
        {"cycles": cycles},
        {"method": "en-13445", "steel": steel, **detail},
        material={"ultimate_strength": rm, "yield_strength": rp, "temperature": celsius},
        geometry={"shape": "plate", "thickness": wall},
        notch=notch | {"misalignment": offset},
    )
    fatigue("run", write("case.yaml", case), "--cycles", "--out", "out")
    rows = rows_of("out/cycles.csv")
    given = {"rm": rm, "rp": rp, "wall": wall, "celsius": celsius, "steel": steel}
    expected = [
        referee.life(size, mean, seam=3 * offset / wall, **given, **notch, **detail)
        for size, mean in zip(sizes, means, strict=True)
    ]
    found = [float(row["life"] or "nan") for row in rows]
    assert found == pytest.approx(expected, rel=1e-8, nan_ok=True)


@pytest.mark.parametrize(("rm", "limit"), [(400, 273), (600, 399)])
def test_the_smooth_curve_has_the_standard_s_endurance_limits(rm, limit):
    assert SmoothBar(rm).endurance == pytest.approx(limit, abs=0.1)


@pytest.mark.parametrize(("rm", "finish"), [(300, 1.0), (600, 0.7), (1000, 0.3)])
def test_the_iteration_finds_every_life_from_end_to_end_of_the_curve(rm, finish):
    bar, count = SmoothBar(rm, finish), 2 * BLOCK + 7
    lives = np.geomspace(100, 2e6 * (1 - 1e-9), count)
    means = np.random.default_rng(0).uniform(0, rm, count)
    np.testing.assert_allclose(bar.life(bar.allowed(np.log(lives), means), means), lives, rtol=1e-8)


def test_a_seam_under_pressure_takes_tresca_s_range_and_the_wall_as_built():
    geometry = SHELL | {"inner_diameter": 2000, "corrosion_allowance": 4}
    result = run(pressed(WELD, geometry=geometry, notch={"peaking": 1.5}))
    stress = 6 * (1004 / 36 + 1) * (1 + 6 * 1.5 / 36) / (25 / 40) ** 0.25
    assert result.damage == pytest.approx((stress / 71) ** 3 / 2e6)
    assert codes(result) == []


def test_a_location_s_roughness_displaces_the_vessel_s_class():
    places = [{"name": "Seam"}, {"name": "N1", "geometry": NOZZLE, "analysis": {"roughness": 50}}]
    seam, nozzle = run(pressed(WELD, 120, locations=places)).locations
    assert seam.damage == run(pressed(WELD, 120)).damage
    life = referee.life(
        nozzle.max_range, nozzle.max_range / 2, rm=500, rp=300, wall=40, roughness=50
    )
    assert (nozzle.damage, codes(nozzle)) == (pytest.approx(1 / life), [])


def test_events_and_a_further_load_reach_the_curve_as_joined_cycles():
    events = [
        {"name": "Start", "count": 200, "values": [0, 100], "loads": {"Pipe": [0, 10]}},
        {"name": "Stop", "count": 200, "values": [100, 0], "loads": {"Pipe": [10, 0]}},
    ]
    loads = [{"name": "Pipe", "unit": "kN.m", "stress": {"hoop": 2}}]
    case = pressed(MACHINED, loads=loads, notch={"kt": 2.5})
    case["history"] = {"quantity": "pressure", "unit": "bar", "duration": "1 y", "events": events}
    size = 10 * (500 / 40 + 1) + 10 * 2
    life = referee.life(size, size / 2, rm=500, rp=300, wall=40, kt=2.5, roughness=50)
    assert run(case).damage == pytest.approx(200 / life, rel=1e-4)


def test_under_a_hundred_cycles_is_beyond_the_method():
    result = run(case_of(MACHINED, 3000))
    assert (result.verdict, result.damage, codes(result)) == ("fail", None, ["outside-curve"])


def test_an_unknown_wall_is_taken_as_the_thickest():
    result = run(case_of(WELD, geometry=None))
    assert result.damage == pytest.approx((400 / 71 * 6**0.25) ** 3 / 2e6)
    assert codes(result) == ["outside-validity"]


def test_a_roughness_may_have_a_unit():
    damages = [run(case_of(MACHINED | {"roughness": rz})).damage for rz in ("50 µm", "0.05 mm", 50)]
    assert damages == pytest.approx([damages[-1]] * 3)
    assert not math.isclose(damages[-1], run(case_of(MACHINED | {"roughness": 10})).damage)


@pytest.mark.parametrize(
    ("case", "code", "words"),
    [
        (pressed(WELD, geometry=SHELL | NOZZLE), "weld-counted-twice", "roughness"),
        (case_of(WELD, notch={"weld_quality": 1}), "weld-counted-twice", "weld_quality"),
        (case_of(MACHINED, notch={"misalignment": 1}), "outside-validity", "class"),
        (case_of(MACHINED | {"roughness": 0.2}), "outside-validity", "µm"),
        (case_of(WELD, 2000), "outside-curve", "extrapolated"),
        (case_of(WELD, material=STEEL | {"ultimate_strength": 1100}), "outside-validity", "1100"),
        (case_of(WELD, material=STEEL | {"temperature": 400}), "too-hot", "371"),
    ],
)
def test_a_doubt_is_named(case, code, words):
    (warning,) = run(case).warnings
    assert warning.code == code
    assert words in warning.message


@pytest.mark.parametrize(
    ("temperature", "cold", "hot", "doubted"),
    [(None, 20, 90, False), (None, 20, 150, True), (200, 20, 250, False), (200, 230, 250, True)],
)
def test_a_fluid_hotter_than_the_temperature_of_ft_is_named(temperature, cold, hot, doubted):
    material = STEEL | {"elastic_modulus": 2e5, "poisson_ratio": 0.3, "expansion": 1.2e-5}
    material |= {"conductivity": 45, "diffusivity": 12}
    if temperature:
        material["temperature"] = temperature
    case = pressed(WELD, material=material)
    case["history"]["times"] = ["0 h", "5 h", "10 h"]
    case["thermal"] = {"values": [cold, hot, cold], "unit": "degC", "film_coefficient": 1000}
    assert ("outside-validity" in codes(run(case))) == doubted


@pytest.mark.parametrize(
    ("case", "words"),
    [
        (case_of(WELD | {"class": 70}), r"analysis.class.*100, 90, 80, 71"),
        (case_of(WELD | {"class": "F2"}), r"analysis.class.*100, 90, 80, 71"),
        (case_of(WELD | {"roughness": 50}), "both class and roughness"),
        (case_of({"method": "en-13445", "steel": "carbon"}), "one of class, roughness"),
        (case_of(MACHINED | {"roughness": "50 MPa"}), "analysis.roughness"),
        (case_of(MACHINED, material=STEEL | {"ultimate_strength": 1100}), "ultimate.*1000"),
        (case_of(WELD, material=STEEL | {"temperature": 900}), "material.temperature"),
        (case_of(WELD, material={"ultimate_strength": 500}), "yield_strength"),
    ],
)
def test_what_the_formulas_cannot_take_is_refused(case, words):
    with pytest.raises(FatigueError, match=words):
        run(case)


@pytest.mark.parametrize("size", [10, 200, 3000])
def test_the_note_works_a_cycle_on_each_part_of_the_unwelded_curve(fatigue, write, size):
    case = write("case.yaml", case_of(MACHINED, size, notch={"kt": 2}))
    fatigue("run", case, "--html", "--out", "out")
    page = (case.parent / "out/report.html").read_text(encoding="utf-8")
    for words in ("Kf Δσ", "so fm = ", "× Fs ", "On the curve", "transcriptions", "own reading"):
        assert words in page


def test_a_radius_does_not_soften_a_weld_s_kt():
    weld = {"method": "en-13445", "steel": "carbon", "class": 71}
    result = assess([0, 71, 0], weld, notch={"kt": 2, "radius": 0.5})
    assert result.damage == pytest.approx(2**3 / 2e6)


@pytest.mark.parametrize("method", ["en-13445", "asme-elastic"])
@pytest.mark.parametrize(("steel", "warned"), [("austenitic", True), ("low-alloy", False)])
def test_a_kind_of_steel_that_the_library_contradicts_is_doubted(method, steel, warned):
    result = assess([0, 71, 0], ANALYSES[method] | {"steel": steel}, material={"base": "p355gh"})
    assert ("outside-validity" in codes(result)) == warned
