"""VTK's unstructured grid, through meshio. Each array of stresses at the points is a step."""

import re
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from fatigue_cli.arrays import Array, Floats, Integers
from fatigue_cli.mesh.elements import ELEMENTS
from fatigue_cli.mesh.files.mid_surface import lacks_bending, no_bending, off_plane
from fatigue_cli.mesh.files.plastic import is_plastic_strain, yielded
from fatigue_cli.mesh.files.shell_faces import lone_face, require_bending, split_face
from fatigue_cli.mesh.files.stated_units import split_unit, unit_of_heads
from fatigue_cli.mesh.files.vtu_arrays import stresses_of
from fatigue_cli.mesh.files.vtu_grid import AGAIN, read_grid
from fatigue_cli.mesh.model import (
    Cells,
    Mesh,
    Model,
    Step,
    labelled_step,
    require_numbers,
    require_size,
    step_numbers,
)
from fatigue_cli.messages import FatigueError, printable, quoted

NUMBERS = re.compile(r"(ansys|original|global)?[ _]?nodes?[ _]?(ids?|num|numbers?|labels?)?", re.I)
OF_CCX2PARAVIEW = {"S", "S_Mises", "S_Principal"}


def is_vtu(content: bytes) -> bool:
    return b"<VTKFile" in content[:1000]


def read_vtu(path: Path, content: bytes, components: tuple[str, ...]) -> Model:
    grid, in_cells = read_grid(path, content)
    for name, values in (*grid.point_data.items(), *in_cells):
        if is_plastic_strain(name) and np.any(np.abs(values) > 0):
            raise yielded(name)
    require_size(len(grid.points))
    arrays: dict[str, Array] = {
        name: values.reshape(len(grid.points), -1) for name, values in grid.point_data.items()
    }
    points = np.zeros((len(grid.points), 3))
    points[:, : grid.points.shape[1]] = grid.points[:, :3]
    numbers = _numbers(arrays, points)
    require_numbers(points, numbers, "a coordinate")
    ascending, firsts, nodes = np.unique(numbers, return_index=True, return_inverse=True)
    mesh = Mesh(ascending, points[firsts], tuple(_cells(grid, nodes.astype(np.int32))))
    is_solid = any(cells.element.dimensions == 3 for cells in mesh.cells)
    stresses = stresses_of(arrays, content, components, is_solid)
    # Pieces repeat the nodes where they meet. Such a point counts if it has a stress of its own.
    counts = firsts[nodes] == np.arange(len(nodes))
    faces: dict[str, list[str]] = {}
    only_solids = is_solid and all(cells.element.dimensions == 3 for cells in mesh.cells)
    for name, tensors in stresses.items():
        require_numbers(tensors, numbers, f"in {quoted(printable(name))}, a stress")
        if len(firsts) < len(nodes):
            counts |= (tensors != tensors[firsts[nodes]]).any(axis=1)
        faces.setdefault(split_face(name, only_solids)[0], []).append(name)
    steps: dict[int, Step] = {}
    bare_names = [
        split_unit(name)[0] if unit_of_heads([name], "stress") else name for name in faces
    ]
    for number, names in zip(step_numbers(bare_names), faces.values(), strict=True):
        step = _step(nodes[counts], {name: stresses[name][counts] for name in names}, only_solids)
        if _is_calculix_s_mid_surface(mesh, step, arrays):
            raise no_bending()
        steps[number] = step
    return Model(mesh, steps, unit_of_heads(stresses, "stress"))


def _step(nodes: Integers, faces: dict[str, Floats], only_solids: bool) -> Step:
    """A shell has an array for each face. Its first letter and its number tell which."""
    named = [split_face(name, only_solids)[1] for name in faces]
    require_bending(lone := lone_face(named))
    words = (face[:1] + re.sub(r"\D", "", face)[:4] for face in named)
    labels = np.repeat([int.from_bytes(word.encode()) for word in words], len(nodes))
    tensors, name = np.concatenate(list(faces.values())), ", ".join(faces)
    step = labelled_step(np.tile(nodes, len(faces)), labels, tensors, name, in_fixed_order=True)
    return replace(step, lone_face=lone)


def _is_calculix_s_mid_surface(mesh: Mesh, step: Step, arrays: dict[str, Array]) -> bool:
    """In any other VTU, flat cells may be the skin of a solid."""
    if not arrays.keys() >= OF_CCX2PARAVIEW:
        return False
    return lacks_bending(mesh, step, "U" in arrays and off_plane(arrays["U"], 2))


def _numbers(arrays: dict[str, Array], points: Floats) -> Integers:
    """The solver's own, if an array has one for each place. Else ParaView's, which start at 0."""
    for name, values in arrays.items():
        if NUMBERS.fullmatch(name) and values.shape[1] == 1 and np.all(np.abs(values) < 2**53):
            numbers = values[:, 0].astype(np.int64)
            _, firsts, nodes = np.unique(numbers, return_index=True, return_inverse=True)
            if np.array_equal(points, points[firsts[nodes]], equal_nan=True):
                return numbers
    return np.arange(len(points))


def _cells(grid: Any, index: Array) -> Iterator[Cells]:
    """`index` has the mesh's node for each of the grid's points."""
    for kind in dict.fromkeys(block.type for block in grid.cells if block.type in ELEMENTS):
        nodes = np.concatenate([block.data for block in grid.cells if block.type == kind])
        if nodes.dtype.kind not in "iu" or nodes.min() < 0 or nodes.max() >= len(index):
            raise FatigueError("is damaged: a cell has a point that the grid lacks", AGAIN)
        yield Cells(ELEMENTS[kind], index[nodes])
