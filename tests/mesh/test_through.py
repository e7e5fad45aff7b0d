"""A line through a plate whose stresses are known: 10 thick, in layers of plane quads."""

import numpy as np
import pytest

from fatigue_cli import FatigueError, run
from fatigue_cli.mesh.elements import ELEMENTS
from fatigue_cli.mesh.line import line_between
from fatigue_cli.mesh.model import Cells, Mesh
from tests.mesh.models import CROSS_BORE, CYLINDER, ORDER, read, vtu
from tests.mesh.test_lines_and_places import node_at
from tests.mesh.test_model_cases import case
from tests.support import ANALYSES, codes

STRUCTURAL = ANALYSES["asme-structural"]


def plates(*parts, welded=False):
    """Each part has its x and its y. If `welded`, they share the nodes that meet at x = 0."""
    positions, quads = [], []
    for along, across in parts:
        grid = len(positions) + np.arange(len(along) * len(across)).reshape(len(along), -1)
        if welded and positions:
            grid[0, 0] = positions.index((0, across[0], 0))
        positions += [(x, y, 0) for x in along for y in across]
        corners = (grid[:-1, :-1], grid[1:, :-1], grid[1:, 1:], grid[:-1, 1:])
        quads.append(np.column_stack([each.ravel() for each in corners]))
    cells = (Cells(ELEMENTS["quad"], np.vstack(quads)),)
    return Mesh(np.arange(len(positions)), np.array(positions, dtype=float), cells)


WALL = (np.arange(0, 21), [0, 5, 10])
PLATE = plates(WALL)


def line_case(*steps, ends=((10, 0), (10, 10)), analysis=STRUCTURAL):
    """Each step is a membrane and a bending stress xx, at y = 0."""
    across = 1 - PLATE.positions[:, 1] / 5
    arrays = {
        f"S_{number}": np.outer(membrane + bending * across, np.eye(6)[0])
        for number, (membrane, bending) in enumerate(steps, 1)
    }
    through = [node_at(PLATE, *end, 0) for end in ends]
    return case(vtu("plate.vtu", PLATE, arrays, ORDER).resolve(), analysis, through=through)


@pytest.mark.parametrize(("x", "warned"), [(10, False), (11, False), (13, True), (20, True)])
def test_a_slanted_line_is_warned_of(x, warned):
    found = run(line_case((10, 5), ends=((10, 0), (x, 10))))
    assert codes(found) == ["outside-validity"] * warned
    assert all(f"{np.degrees(np.arctan(x / 10 - 1)):.0f}°" in w.message for w in found.warnings)


def test_a_line_along_the_wall_is_not_square_for_meeting_its_end():
    mesh = plates((np.arange(0, 101, 10), [0, 5, 10]))
    assert line_between(mesh, node_at(mesh, 10, 0, 0), node_at(mesh, 100, 10, 0)).slant > 80


def test_the_slant_in_a_curved_wall():
    for path, radii in ((CYLINDER, (100, 150)), (CROSS_BORE, (100, 120))):
        mesh = read(path).mesh
        top, turn = mesh.positions[:, 2].max(), np.array([0.5**0.5, 0.5**0.5, 0])
        inner, outer = (node_at(mesh, *(radius * turn + [0, 0, top])) for radius in radii)
        assert (
            line_between(mesh, inner, outer).slant < 2
        )  # the elements only come close to a circle
    mesh = read(CYLINDER).mesh
    slanted = line_between(mesh, node_at(mesh, 100, 0, 0), node_at(mesh, 150, 0, 20))
    assert slanted.slant == pytest.approx(np.degrees(np.arctan(20 / 50)), abs=0.1)


@pytest.mark.parametrize("along", [np.arange(0, 11), np.array([0, 1, 3.5, 5, 10])])
@pytest.mark.parametrize("x", [1, 5])
def test_a_pad_is_a_wall_of_its_own(along, x):
    mesh = plates(WALL, (along, [10, 14, 18]), welded=True)
    inner, between, outer = (node_at(mesh, x, y, 0) for y in (0, 10, 18))
    with pytest.raises(FatigueError, match=r"touch but share no nodes, 5[56]%"):
        line_between(mesh, inner, outer)
    assert line_between(mesh, inner, between).spans_wall
    assert line_between(mesh, node_at(mesh, 0, 0, 0), node_at(mesh, 0, 18, 0)).length == 18


def test_thin_layers_are_no_gap():
    mesh = plates(([0, 5], [0, 0.01, 0.02, 0.04, 0.1, *np.linspace(0.2, 10, 60)]))
    assert line_between(mesh, 0, node_at(mesh, 0, 10, 0)).spans_wall


def on_a_plate(stresses, ratio):
    """The same weld, with its membrane stress and its ratio typed in."""
    typed = case(analysis=STRUCTURAL | {"bending_ratio": ratio})
    typed["geometry"] = {"shape": "plate", "thickness": 10}
    typed["history"] |= {"quantity": "stress", "unit": "MPa", "values": stresses}
    return run(typed).damage


@pytest.mark.parametrize("rule", ["tresca", "xx"])
@pytest.mark.parametrize(
    ("pressure", "pull", "pulls", "membrane", "ratio"),
    [
        ((5, 5), (5, -5), [0, 10, 0], 100, 0),  # the two bendings cancel
        ((2, 8), (3, 0), [0, 0, 0], 20, 4),  # a load that does not move has no say
        ((2, 8), (3, 0), [0, 10, 0], 50, 1.6),
        ((6, 1), (1, -4), [0, -10, 0], 50, 1),
        ((15, -5), (1, 0), [1, 1, 1], 75, 1 / 3),  # 150 − 50, which is 75 × (1 + 1/3)
    ],
)
def test_the_ratio_of_bending_is_that_of_the_cycle(rule, pressure, pull, pulls, membrane, ratio):
    load = {"name": "Pull", "values": pulls, "unit": "kN", "step": 2, "size": 1}
    line = line_case(pressure, pull, analysis=STRUCTURAL | {"equivalent_stress": rule})
    found = run(line | {"loads": [load]})
    assert found.details["bending_ratio"] == pytest.approx(ratio, abs=1e-4)
    assert found.damage == pytest.approx(on_a_plate([0, membrane, 0], ratio), rel=1e-4)


def test_each_event_has_its_own_ratio(fatigue, write):
    line = line_case((10, 0), (1, 9))
    del line["history"]["values"]
    line["history"]["events"] = [
        {"name": "Fill", "count": 3, "values": [0, 100, 0], "loads": {"Pull": [0, 0, 0]}},
        {"name": "Push", "count": 5, "values": [0, 0, 0], "loads": {"Pull": [0, 8, 0]}},
    ]
    line["loads"] = [{"name": "Pull", "unit": "kN", "step": 2, "size": 1}]
    found = fatigue("run", write("events.yaml", line), "--json", "--html", "--out", "out").json
    expected = 3 * on_a_plate([0, 100, 0], 0) + 5 * on_a_plate([0, 8, 0], 9)
    assert found["damage"] == pytest.approx(expected, rel=1e-4)


def test_bending_against_the_membrane_stress():
    line = line_case((-15, 5))
    assert run(line).damage == pytest.approx(on_a_plate([0, -75, 0], 1 / 3), rel=1e-4)
    assert codes(run(line | {"notch": {"misalignment": 1}})) == ["outside-validity"]
