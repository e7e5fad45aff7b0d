"""A tensor history is counted along its worst fixed direction."""

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from fatigue_cli.stress import direction
from tests.referees.rainflow import count
from tests.support import ANALYSES, CUBES, assess, codes, rotated

RULES = ("tresca", "principal", "mises")


def matrices(tensors):
    return tensors[:, [[0, 3, 5], [3, 1, 4], [5, 4, 2]]]


def equivalent(tensor, rule):
    low, middle, high = np.linalg.eigvalsh(matrices(tensor[None])[0])
    mises = np.sqrt(((high - low) ** 2 + (high - middle) ** 2 + (middle - low) ** 2) / 2)
    return {"tresca": high - low, "principal": max(high, -low), "mises": mises}[rule]


def best_of_many(tensors, rule, directions=1500):
    """Σ count × range³ in the best of many random directions."""
    a, b, c = Rotation.random(directions, random_state=1).as_matrix().transpose(2, 0, 1)
    along = [np.einsum("di,tij,dj->dt", axis, matrices(tensors), axis) for axis in (a, b, c)]
    angle = np.random.default_rng(2).uniform(0, 2 * np.pi, (directions, 1))
    series = {
        "tresca": along[0] - along[1],
        "principal": along[0],
        "mises": sum(np.cos(angle + n * 2 * np.pi / 3) * along[n] for n in range(3)),
    }[rule]
    return max(sum(n * abs(b - a) ** 3 for a, b, n in count(each.tolist())) for each in series)


@pytest.mark.parametrize("rule", RULES)
@pytest.mark.parametrize("seed", range(3))
def test_no_direction_is_worse_than_the_one_found(monkeypatch, rule, seed):
    random = np.random.default_rng(seed)
    tensors = random.normal(size=(14, 2 + 2 * seed)) @ random.normal(0, 40, (2 + 2 * seed, 6))
    plain = best_of_many(tensors, rule)
    found = assess(tensors, CUBES | {"equivalent_stress": rule}).damage
    assert plain <= found * (1 + 1e-9) <= 1.35 * plain
    monkeypatch.setattr(direction, "LONG", 0)
    quick = assess(tensors, CUBES | {"equivalent_stress": rule}).damage
    assert quick == pytest.approx(found, rel=0.05)


@pytest.mark.parametrize("rule", RULES)
def test_a_range_is_that_of_a_difference_whatever_stands_still(rule):
    random = np.random.default_rng(3)
    steady, change = random.normal(0, 200, 6), random.normal(0, 3, 6)
    result = assess(
        np.array([steady, steady + change, steady]), CUBES | {"equivalent_stress": rule}
    )
    assert result.max_range == pytest.approx(equivalent(change, rule), rel=1e-6)
    assert "non-proportional" not in codes(result)


@pytest.mark.parametrize("seed", [None, 4])
def test_of_two_directions_with_one_range_the_higher_mean_is_taken(seed):
    tensors = np.zeros((3, 6))
    tensors[:, 0], tensors[1, 1] = 200, 50
    tensors = tensors if seed is None else rotated(tensors, seed)
    goodman = CUBES | {"mean_stress": "goodman"}
    assert assess(tensors, goodman).damage == pytest.approx(assess([200, 150, 200], goodman).damage)


def test_a_steady_repeat_has_its_own_worst_direction():
    tensors = np.zeros((3, 6))
    tensors[1, [0, 3]], tensors[2, [0, 3]] = (100, 25), (30, 50)
    history = {"values": {"xx": [0, 100, 30], "xy": [0, 25, 50]}, "duration": "1 year"}
    widest = max(equivalent(tensors[i] - tensors[j], "tresca") for i in range(3) for j in range(i))
    result = assess(history)
    assert result.yearly_damage == pytest.approx(widest**3)
    assert "non-proportional" in codes(result)


def test_asme_counts_along_the_worst_direction_where_it_cannot_pair():
    """A square, gone round 20,000 times: each turn is one cycle of its diagonal."""
    side = 150 * np.array([[1, 1], [1, -1], [-1, -1], [-1, 1]] * 20_000) * [1, 3**-0.5]
    square = assess(
        {"values": {"xx": side[:, 0].tolist(), "xy": side[:, 1].tolist()}}, ANALYSES["asme-elastic"]
    )
    one = assess([0, 300 * 2**0.5, 0], ANALYSES["asme-elastic"])
    assert square.damage == pytest.approx(20_000 * one.damage, rel=1e-3)
    assert "worst fixed direction" in square.warnings[0].message


def blocks(*repeats):
    return {"blocks": [{"repeat": count, "values": values} for count, values in repeats]}


def test_a_harmless_vibration_hides_no_start_up():
    starts = 80_000, {"xx": [0, 160], "xy": [0, 0]}
    shaking = 10**9, {"xx": [160, 160], "xy": [4, -4]}
    weld = {"curve": {"type": "en-1993", "class": 40}}
    assert assess(blocks(starts, shaking), weld).damage == pytest.approx(2.56, rel=0.01)


@pytest.mark.parametrize("rule", RULES)
def test_one_upset_turns_no_tensile_cycle_compressive(rule):
    running, upset = (10**6, {"xx": [0, 120], "yy": [0, 0]}), (1, {"xx": [-150], "yy": [30]})
    swt = CUBES | {"mean_stress": "swt", "equivalent_stress": rule}
    assert assess(blocks(running, upset), swt).damage == pytest.approx(
        10**6 * (120 * 2**0.5) ** 3, rel=0.01
    )


def test_a_ripple_does_not_take_the_mean_stress_away():
    def damage(dip):
        values = {"xx": [160, 160 - dip, 160], "yy": [80, 180, 80]}
        return assess({"values": values}, CUBES | {"mean_stress": "goodman"}).damage

    assert damage(0.2) == pytest.approx((100 / (1 - 130 / 423)) ** 3, rel=0.02)
    assert damage(0) == pytest.approx(damage(0.2), rel=0.02)
