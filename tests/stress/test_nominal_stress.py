from math import sqrt

import numpy as np
import pytest

from tests.support import CUBES, assess, other_codes, rotated

THIN = {"inner_diameter": 400, "thickness": 5}  # r/t = 40
THICK = {"inner_diameter": 100, "thickness": 50}  # R = 2r


@pytest.mark.parametrize(
    ("geometry", "rule", "per_pressure"),
    [
        ({"shape": "cylinder", **THIN}, "tresca", 41),
        ({"shape": "cylinder", **THIN}, "principal", 40),
        ({"shape": "cylinder", **THIN, "surface": "outer"}, "mises", 20 * sqrt(3)),
        ({"shape": "cylinder", **THIN, "corrosion_allowance": 1}, "principal", 201 / 4),
        ({"shape": "sphere", **THIN}, "mises", 21),
        ({"shape": "cylinder", **THICK}, "tresca", 8 / 3),
        ({"shape": "cylinder", **THICK}, "mises", 4 / sqrt(3)),
        ({"shape": "cylinder", **THICK, "surface": "outer"}, "tresca", 2 / 3),
        ({"shape": "cylinder", **THICK, "wall": "thin"}, "tresca", 2),
        ({"shape": "sphere", **THICK}, "tresca", 12 / 7),
        ({"shape": "torispherical-head", **THIN}, "principal", 1.032 * 40),
        ({"shape": "factor", "stress_per_pressure": "3.75 MPa/bar"}, "tresca", 37.5),
    ],
)
def test_stress_for_a_unit_of_pressure(geometry, rule, per_pressure):
    history = {"quantity": "pressure", "values": [0, 1]}
    result = assess(history, CUBES | {"equivalent_stress": rule}, geometry=geometry)
    assert result.max_range == pytest.approx(per_pressure)
    assert ("empirical-head" in other_codes(result)) == (geometry["shape"] == "torispherical-head")


def test_one_gauge_with_a_scale():
    history = {"quantity": "strain", "unit": "microstrain", "values": [0, 500], "scale": 2}
    assert assess(history).max_range == pytest.approx(208)


@pytest.mark.parametrize("angle", [45, 60])
def test_a_rosette_finds_a_known_stress_at_any_turn(angle):
    modulus, poisson = 200_000, 0.3
    along, across = (120 + poisson * 50) / modulus, (-50 - poisson * 120) / modulus
    for turn in (0, 17, 80):
        directions = np.radians(turn + angle * np.arange(3))
        strains = along * np.cos(directions) ** 2 + across * np.sin(directions) ** 2
        values = {gauge: [0, strain] for gauge, strain in zip("abc", strains, strict=True)}
        history = {"quantity": "strain", "unit": "m/m", "rosette": angle, "values": values}
        result = assess(history, material={"elastic_modulus": modulus, "poisson_ratio": poisson})
        assert result.max_range == pytest.approx(170)


def test_reversed_shear_keeps_its_full_range():
    result = assess({"values": {"xy": [50, -50, 50]}})
    assert (result.max_range, other_codes(result)) == (pytest.approx(200), [])


@pytest.mark.parametrize("rule", ["tresca", "mises", "principal"])
def test_the_axes_of_a_tensor_history_do_not_matter(rule):
    tensors = np.random.default_rng(1).normal(10, 30, (40, 6))
    analysis = CUBES | {"equivalent_stress": rule, "mean_stress": "goodman"}
    result = assess(tensors, analysis)
    assert assess(rotated(tensors, 2), analysis).damage == pytest.approx(result.damage)
    assert "non-proportional" in other_codes(result)
