"""The finite-element model of heads, against closed forms and a separate model."""

from math import sqrt

import numpy as np
import pytest

from fatigue_cli.stress.heads.large_branch import is_beyond_table, tabulated_ratio
from fatigue_cli.stress.heads.outline import Branch, ellipsoidal, sphere, torispherical
from fatigue_cli.stress.heads.refinement import head_stress, on_mesh
from fatigue_cli.stress.heads.surface import CORNER


@pytest.mark.parametrize("wall", [250, 100, 10, 1])
def test_lame_s_sphere(wall):
    found, outer = head_stress(sphere(500, wall), 0.3), 500 + wall
    for side, radius, radial in ((found.inner, 500, -1), (found.outer, outer, 0)):
        hoop = 500**3 * (1 + outer**3 / (2 * radius**3)) / (outer**3 - 500**3)
        assert np.allclose(side.tensors[:, :3], [hoop, hoop, radial], rtol=2e-3)


@pytest.mark.parametrize(("wall", "poisson"), [(100, 0.3), (10, 0.0), (1, 0.45)])
def test_lame_s_cylinder_far_from_the_head(wall, poisson):
    found, outer = head_stress(ellipsoidal(500, wall, 500), poisson), 500 + wall
    axial = 500**2 / (outer**2 - 500**2)
    hoop = axial * (1 + outer**2 / 500**2)
    assert found.inner.tensors[-1, :3] == pytest.approx([hoop, axial, -1], rel=2e-3)
    assert found.outer.tensors[-1, :3] == pytest.approx([2 * axial, axial, 0], rel=2e-3)


def test_the_far_end_of_a_nozzle_is_a_closed_cylinder():
    found = head_stress(sphere(500, 20, Branch(100, 12)), 0.3)
    axial = 100**2 / (112**2 - 100**2)
    assert found.inner.tensors[0, :2] == pytest.approx([axial * (1 + 1.12**2), axial], rel=0.01)


def test_a_pinhole_doubles_the_stress_of_a_thin_sphere():
    """Kirsch's factor in equal tension, and the pressure in the hole."""
    found = head_stress(sphere(500, 5, Branch(0.5, 0.05)), 0.3).inner
    half_way = np.argmin(np.hypot(*(found.places - [0.5, 502.5]).T))
    assert found.tensors[half_way, 0] == pytest.approx(2 * 49.75 + 1, rel=0.02)
    assert found.places[found.parts.index(CORNER)] == pytest.approx([0.5, 500], abs=1e-3)


@pytest.mark.parametrize(
    ("outline", "inside", "outside"),
    [
        (ellipsoidal(500, 10, 250), 1.612, 1.073),
        (torispherical(500, 10, 0.8 * 1020, 0.154 * 1020), 2.176, 1.437),
        (torispherical(500, 10, 1020, 0.1 * 1020), 3.962, 2.239),
        (torispherical(500, 10, 1020, 0.06 * 1020), 5.187, 2.906),
    ],
)
def test_standard_heads_against_a_separate_model(outline, inside, outside):
    """Tresca's stress over p r/t. CalculiX agrees with the third within 0.6 %."""
    found = head_stress(outline, 0.3)
    assert found.head("inner").peak("tresca") / 50 == pytest.approx(inside, rel=0.003)
    assert found.head("outer").peak("tresca") / 50 == pytest.approx(outside, rel=0.003)


@pytest.mark.parametrize("slenderness", [5, 500])
@pytest.mark.parametrize("kind", ["dished", "ellipsoidal", "nozzle"])
def test_a_finer_mesh_moves_nothing(kind, slenderness):
    wall = 500 / slenderness
    outline = {
        "dished": torispherical(500, wall, 1000, 60),
        "ellipsoidal": ellipsoidal(500, wall, 250),
        "nozzle": sphere(500, wall, Branch(100, wall / 2)),
    }[kind]
    assert head_stress(outline, 0.3).peaks == pytest.approx(on_mesh(outline, 0.3, 5).peaks, 0.005)


def test_a_dished_head_becomes_a_hemisphere():
    half = head_stress(ellipsoidal(500, 10, 500), 0.3).peaks
    for crown, knuckle in ((500, 100), (500.001, 100), (1000, 499.999), (500, 500)):
        found = head_stress(torispherical(500, 10, crown, knuckle), 0.3)
        assert found.peaks == pytest.approx(half, rel=0.01)


@pytest.mark.parametrize(
    ("sizes", "ratio"),
    [
        ((50, 0.4, 0.8), 1.21),
        ((10, 0.1, 1.5), 0.90),
        ((sqrt(50 * 100), 0.4, 0.8), (1.21 + 1.51) / 2),
        ((100, 0.45, 0.9), (1.51 + 1.61 + 1.76 + 1.91) / 4),
        ((900, 0.8, 3), 1.76),
        ((4, 0.3, 0.1), 0.90),
    ],
)
def test_the_table_of_large_branches(sizes, ratio):
    assert tabulated_ratio(*sizes) == pytest.approx(ratio)
    assert is_beyond_table(*sizes[:2]) == (sizes[0] == 900)
