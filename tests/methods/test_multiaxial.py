from math import sqrt

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from fatigue_cli import FatigueError
from fatigue_cli.counting.polyline import corners
from fatigue_cli.methods.findley import method as findley
from fatigue_cli.methods.findley import plane_cycles
from tests.referees.planes import cycles_on_plane, grid_of_frames, largest_parameter
from tests.support import ANALYSES, POWER, assess, codes, rotated, stress_case

SINES, FINDLEY = ANALYSES["sines"], ANALYSES["findley"]
ALPHA, BETA = 0.25 / sqrt(0.5), 200 / (2 * sqrt(0.5))


@pytest.mark.parametrize("analysis", [SINES, FINDLEY])
@pytest.mark.parametrize("history", [[300, -300] * 4, {"values": {"yy": [300, -300] * 4}}])
def test_reversed_tension_gives_the_stress_life_damage(analysis, history):
    result = assess(history, analysis)
    assert result.damage == pytest.approx(3.5 * 1.5**5 / 1e7, rel=1e-4)
    assert result.details["utilisation"] == pytest.approx(1.5, rel=1e-5)


def test_sines_with_a_mean_stress():
    result = assess({"values": {"xx": [0, 200, 0], "xy": [0, 100, 0]}}, SINES)
    octahedral = sqrt(2 * 200**2 + 6 * 100**2) / 6
    assert result.details["parameter"] == pytest.approx(octahedral + sqrt(2) / 3 * 200 / 423 * 100)


def test_sines_warns_of_a_load_that_turns():
    values = {"xx": [100, 0, -100, 0], "xy": [0, 60, 0, -60]}
    assert codes(assess({"values": values}, SINES)) == ["non-proportional", "open-history"]


@pytest.mark.parametrize("jumps", [1, 24])
@given(pairs=st.lists(st.tuples(st.integers(-5, 5), st.integers(-9, 9)), min_size=2, max_size=80))
def test_each_cycle_takes_the_right_normal_stress(jumps, pairs):
    shear, normal = np.array(pairs, float).T
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(plane_cycles, "JUMPS", jumps)
        found = plane_cycles.plane_cycles(shear, normal, np.ones(len(shear)), "half")
    swings = abs(shear[found.first] - shear[found.second])
    assert sorted(zip(swings, found.peak, found.count, strict=True)) == sorted(
        cycles_on_plane(shear, normal)
    )


@pytest.mark.parametrize("seed", range(4))
def test_findley_finds_at_least_what_a_grid_does_whatever_the_axes(seed):
    tensors = np.random.default_rng(seed).normal(20, 100, (14, 6))

    def damage(shear, normal):
        cycles = cycles_on_plane((tensors @ shear).tolist(), (tensors @ normal).tolist())
        return (
            sum(n * (max(swing / 2 + ALPHA * peak, 0) / BETA) ** 5 for swing, peak, n in cycles)
            / 1e7
        )

    result, turned = assess(tensors, FINDLEY), assess(rotated(tensors, seed), FINDLEY)
    gridded = max(damage(*frame) for frame in grid_of_frames(10))
    assert 0.995 * gridded <= result.damage <= 1.15 * gridded
    assert result.details["parameter"] == pytest.approx(
        largest_parameter(tensors, ALPHA), rel=0.001
    )
    assert turned.damage == pytest.approx(result.damage, rel=0.005)
    assert turned.details["parameter"] == pytest.approx(result.details["parameter"], rel=1e-4)


def test_findley_does_not_stop_on_a_low_step_of_a_noisy_history():
    tensors = np.random.default_rng(7).normal(20, 100, (200, 6)) * [1, 1, 0, 1, 0, 1]
    damages = [assess(rotated(tensors, seed), FINDLEY).damage for seed in range(3)]
    assert min(damages) > 0.995 * max(damages)


def test_in_a_vessel_the_critical_plane_cuts_the_surface():
    """On Mohr's circle from 0 to 200 MPa, Δτ/2 + α σn is greatest where tan 2θ = 1/(2α)."""
    sphere = {"shape": "sphere", "inner_diameter": 400, "thickness": 5, "surface": "outer"}
    details = assess(
        {"quantity": "pressure", "values": [0, 10, 0]}, FINDLEY, geometry=sphere
    ).details
    assert details["parameter"] == pytest.approx(100 * ALPHA + np.hypot(50, 100 * ALPHA))
    assert abs(details["normal"][2]) == pytest.approx(np.sin(np.arctan(0.5 / ALPHA) / 2), abs=2e-3)


@pytest.mark.parametrize(
    ("history", "analysis", "words"),
    [
        ([0, 1], FINDLEY | {"torsion_ratio": 0.6}, "between 1 and 2"),
        ([0, 1], {"method": "findley", "curve": POWER}, "torsion_ratio"),
        ({"values": {"xx": [0, 1], "xy": [0]}}, SINES, "unequal length"),
    ],
)
def test_refusals(history, analysis, words):
    with pytest.raises(FatigueError, match=words):
        assess(history, analysis)


@pytest.mark.parametrize("seed", range(2))
def test_thinning_by_the_gate_finds_the_plane_of_the_whole_history(monkeypatch, seed):
    random, phase = np.random.default_rng(seed), np.arange(6000)[:, None] * np.pi / 150
    tensors = random.uniform(20, 90, 6) * np.sin(
        phase * random.integers(1, 3, 6) + random.uniform(0, 3, 6)
    )
    tensors += random.normal(0, 0.5, tensors.shape)
    assert len(corners(tensors, 6)) < len(tensors) / 10
    thinned = assess(tensors, ANALYSES["findley"], filter={"gate": 6})
    monkeypatch.setattr(findley, "WORTH_THINNING", np.inf)
    whole = assess(tensors, ANALYSES["findley"], filter={"gate": 6})
    assert thinned.damage == pytest.approx(whole.damage, rel=0.005)


def test_the_years_of_a_long_history_come_from_the_worst_plane_of_its_repeat(monkeypatch):
    monkeypatch.setattr(findley, "_swarm_size", lambda _: 5)
    tensors = np.random.default_rng(4).normal(0, [60, 35, 10, 40, 8, 12], (1800, 6))
    history = stress_case(tensors)["history"] | {"duration": "1 year"}
    once = assess(history, ANALYSES["findley"])
    steady = assess(history, ANALYSES["findley"] | {"residue": "repeat"})
    assert once.cycles > 500
    assert 0.005 < abs(once.damage / steady.damage - 1) < 0.2
    assert once.yearly_damage == pytest.approx(steady.damage, rel=0.005)


@pytest.mark.parametrize("slope", [3, 10])
def test_the_search_of_a_long_history_finds_what_the_full_one_does(monkeypatch, slope):
    monkeypatch.setattr(findley, "_swarm_size", lambda _: 5)
    tensors = np.random.default_rng(slope).normal(0, [60, 35, 10, 40, 8, 12], (2500, 6))
    analysis = FINDLEY | {"curve": FINDLEY["curve"] | {"slope": slope}, "residue": "repeat"}
    full = assess(tensors, analysis)
    monkeypatch.setattr(findley, "LONG_HISTORY", 2000)
    quick = assess(tensors, analysis)
    assert quick.damage == pytest.approx(full.damage, rel=0.005)
    assert quick.details["parameter"] == pytest.approx(full.details["parameter"], rel=1e-4)


def test_a_long_history_that_does_no_damage(monkeypatch):
    monkeypatch.setattr(findley, "LONG_HISTORY", 10)
    tensors = np.random.default_rng(0).normal([-500, -500, -500, 0, 0, 0], 1, (20, 6))
    assert assess(tensors, FINDLEY).damage == 0
