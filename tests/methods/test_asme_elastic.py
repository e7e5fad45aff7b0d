from math import sqrt

import numpy as np
import pytest

from fatigue_cli import FatigueError
from tests.support import ANALYSES, assess, codes, rotated

ASME = ANALYSES["asme-elastic"]


@pytest.mark.parametrize(
    ("steel", "size", "ke"),
    [
        ("carbon", 400, 1),
        ("carbon", 750, 2),
        ("carbon", 1550, 5),
        ("low-alloy", 750, 3),
        ("austenitic", 650, 2),
    ],
)
def test_the_penalty_factor(steel, size, ke):
    details = assess([0, size, 0], ASME | {"steel": steel}).details
    assert details["max_ke"] == pytest.approx(ke)
    assert details["max_alternating_stress"] == pytest.approx(ke * size / 2)


@pytest.mark.parametrize(("yielding", "limit"), [(260, 520), (200, 450), (400, 450)])
def test_the_default_range_limit(yielding, limit):
    material = {
        "base": "sae-1008",
        "ultimate_strength": 500,
        "yield_strength": yielding,
        "allowable_stress": 150,
    }
    analysis = {"method": "asme-elastic", "steel": "carbon"}
    assert assess([0, 1], analysis, material=material).details["range_limit"] == limit


def test_a_range_is_the_von_mises_value_of_differences():
    """Both instants have the same von Mises stress."""
    result = assess({"values": {"xx": [200, 0, 200], "yy": [0, 200, 0]}}, ASME)
    assert (result.cycles, result.max_range) == (1, pytest.approx(200 * sqrt(3)))


def test_max_min_pairs_the_farthest_instants_first():
    values = {"xx": [400, 0, -300, 0], "xy": [0, 150, 0, -100]}
    result = assess({"values": values}, ASME)
    separate = assess([0, 700, 0], ASME).damage + assess([0, 250 * sqrt(3), 0], ASME).damage
    assert (result.damage, codes(result)) == (pytest.approx(separate), ["non-proportional"])


@pytest.mark.parametrize("seed", range(6))
def test_the_axes_do_not_matter(seed):
    random = np.random.default_rng(seed)
    tensors = random.normal(0, 70, (60, 6))
    if seed % 2:
        tensors = np.outer(random.normal(size=60), tensors[0]) + tensors[1]
    assert assess(rotated(tensors, seed), ASME).damage == pytest.approx(
        assess(tensors, ASME).damage
    )


def test_outside_the_curve():
    assert assess([0, 60, 0], ASME).damage == 0
    result = assess([0, 5000, 0], ASME)
    assert (result.verdict, result.damage, codes(result)) == ("fail", None, ["outside-curve"])


@pytest.mark.parametrize(
    ("history", "analysis", "sections", "words"),
    [
        ([0, 1], {"mean_stress": "goodman"}, {}, "already allow for the mean stress"),
        ([0, 1], {}, {"material": {"ultimate_strength": 950, "elastic_modulus": 2e5}}, "892"),
        (
            {"quantity": "strain", "unit": "%", "values": [0, 1]},
            {},
            {"material": {}},
            "elastic_modulus",
        ),
        (
            {"quantity": "strain", "unit": "%", "rosette": 45, "values": {"a": [0], "b": [0]}},
            {},
            {},
            "gauge c is missing",
        ),
    ],
)
def test_refusals(history, analysis, sections, words):
    with pytest.raises(FatigueError, match=words):
        assess(history, ASME | analysis, **sections)
