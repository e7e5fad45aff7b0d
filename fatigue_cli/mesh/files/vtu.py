"""VTK's unstructured grid, through meshio. Each array of stresses at the points is a step."""

import io
import re
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stderr
from pathlib import Path
from typing import Any

import numpy as np

from fatigue_cli.arrays import Array, Floats, Integers
from fatigue_cli.mesh.elements import ELEMENTS
from fatigue_cli.mesh.files.mid_surface import lacks_bending, no_bending, off_plane
from fatigue_cli.mesh.files.stated_units import split_unit, unit_of_heads
from fatigue_cli.mesh.files.vtu_arrays import stresses_of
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

AGAIN = "Write it again as an unstructured grid, as ParaView's Save Data does."
NUMBERS = re.compile(r"(ansys|original|global)?[ _]?nodes?[ _]?(ids?|num|numbers?|labels?)?", re.I)
FACE = re.compile(r"[\W_]*(top|bot(tom)?|mid(dle)?|spos|sneg)(?![a-z])", re.I)
OF_CCX2PARAVIEW = {"S", "S_Mises", "S_Principal"}


def is_vtu(content: bytes) -> bool:
    return b"<VTKFile" in content[:1000]


def read_vtu(path: Path, content: bytes, components: tuple[str, ...]) -> Model:
    grid = _grid(path, content)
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
    for name, tensors in stresses.items():
        require_numbers(tensors, numbers, f"in {quoted(printable(name))}, a stress")
        if len(firsts) < len(nodes):
            counts |= (tensors != tensors[firsts[nodes]]).any(axis=1)
        faces.setdefault(FACE.sub("", name).strip("_ "), []).append(name)
    steps: dict[int, Step] = {}
    bare_names = [
        split_unit(name)[0] if unit_of_heads([name], "stress") else name for name in faces
    ]
    for number, names in zip(step_numbers(bare_names), faces.values(), strict=True):
        step = _step(nodes[counts], {name: stresses[name][counts] for name in names})
        if _is_calculix_s_mid_surface(mesh, step, arrays):
            raise no_bending()
        steps[number] = step
    return Model(mesh, steps, unit_of_heads(stresses, "stress"))


def _step(nodes: Integers, faces: dict[str, Floats]) -> Step:
    """A shell has an array for each face. Their first letters tell them apart."""
    words = [found[1].lower()[:2] if (found := FACE.search(name)) else "" for name in faces]
    labels = np.repeat([int.from_bytes(word.encode()) for word in words], len(nodes))
    tensors, name = np.concatenate(list(faces.values())), ", ".join(faces)
    return labelled_step(np.tile(nodes, len(faces)), labels, tensors, name, in_fixed_order=True)


def _is_calculix_s_mid_surface(mesh: Mesh, step: Step, arrays: dict[str, Array]) -> bool:
    """In any other VTU, flat cells may be the skin of a solid."""
    if not arrays.keys() >= OF_CCX2PARAVIEW:
        return False
    return lacks_bending(mesh, step, "U" in arrays and off_plane(arrays["U"], 2))


@contextmanager
def _with_every_piece() -> Iterator[None]:
    """Left to itself, meshio keeps the cells of the last piece only, or fails on their data."""
    from meshio.vtu import _vtu

    of_one = _vtu._organize_cells

    def of_all(offsets: Integers, pieces: list[Any], _: object) -> tuple[list[Any], dict[str, Any]]:
        filled = (each for each in zip(offsets, pieces, strict=True) if len(each[1]["types"]))
        return [block for at, piece in filled for block in of_one([at], [piece], [{}])[0]], {}

    _vtu._organize_cells = of_all
    try:
        yield
    finally:
        _vtu._organize_cells = of_one


def _grid(path: Path, content: bytes) -> Any:
    import meshio
    from meshio import _mesh

    if b"</VTKFile>" not in content[-200:]:
        raise FatigueError("is cut short: it ends before </VTKFile>", "Copy the file again.")
    # meshio reads these two kinds, and then fails for want of their dimension.
    _mesh.topological_dimension.update(wedge15=3, pyramid13=3)
    _mesh.num_nodes_per_cell.update(wedge15=15, pyramid13=13)
    remarks = io.StringIO()
    try:
        with redirect_stderr(remarks), np.errstate(all="ignore"), _with_every_piece():
            grid = meshio.vtu.read(str(path))
    except MemoryError:
        raise
    except (Exception, SystemExit) as error:  # a damaged file can raise anything there
        detail = printable(str(error))[:80] or "its structure is not VTK's"
        raise FatigueError(f"cannot be read as a VTU ({detail})", AGAIN) from None
    # It skips a damaged array with a remark, and the next one would be taken for that step.
    if "corrupt" in remarks.getvalue() or grid.points.ndim != 2:
        raise FatigueError("is damaged: an array does not fit the grid", AGAIN)
    return grid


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
