"""VTK's unstructured grid, through meshio. Each array of stresses at the points is a step."""

import io
import re
from collections.abc import Iterator
from contextlib import redirect_stderr
from html import unescape
from pathlib import Path
from typing import Any

import numpy as np

from fatigue_cli.arrays import Array, Floats, Integers
from fatigue_cli.mesh.elements import ELEMENTS
from fatigue_cli.mesh.files.components import ASK, as_tensors, component_of, require_agreement
from fatigue_cli.mesh.model import (
    Cells,
    Mesh,
    Model,
    Step,
    require_numbers,
    require_size,
    step_numbers,
)
from fatigue_cli.messages import FatigueError, printable, quoted

AGAIN = "Write it again as an unstructured grid, as ParaView's Save Data does."
STRESS = re.compile(r"stress|sig|cauchy|σ|(^|[\W_])s($|[\W_\d])", re.I)
STRAIN = re.compile(r"strain|eps|ε|(^|[\W_])[lpm]?e($|[\W_\d])", re.I)
NUMBERS = re.compile(r"(ansys|original)?[ _]?nodes?[ _]?(ids?|num|numbers?|labels?)?", re.I)
STEP_IN_NAME = re.compile(r"[\W_]*step[\W_]*\d+[\W_]*|[\W_]+\d$", re.I)


def is_vtu(content: bytes) -> bool:
    return b"<VTKFile" in content[:1000]


def read_vtu(path: Path, content: bytes, components: tuple[str, ...]) -> Model:
    grid = _grid(path, content)
    require_size(len(grid.points))
    arrays: dict[str, Array] = {
        name: values.reshape(len(grid.points), -1) for name, values in grid.point_data.items()
    }
    numbers = _numbers(arrays, len(grid.points))
    order = np.argsort(numbers)
    positions = np.zeros((len(order), 3))
    positions[:, : grid.points.shape[1]] = grid.points[order, :3]
    require_numbers(positions, numbers[order], "a coordinate")
    stresses = dict(_stresses(arrays, _component_names(content), components))
    if not stresses:
        held = ", ".join(quoted(printable(name)) for name in arrays) or "nothing"
        fix = "Write the stress tensor as point data; ParaView's Cell Data to Point Data does that."
        raise FatigueError(f"has no stress tensor at its points, which hold {held}", fix)
    steps = {}
    for number, (name, tensors) in zip(step_numbers(list(stresses)), stresses.items(), strict=True):
        require_numbers(tensors, numbers, f"in {quoted(printable(name))}, a stress")
        steps[number] = Step(np.arange(len(order)), tensors[order], name)
    return Model(Mesh(numbers[order], positions, tuple(_cells(grid, order))), steps)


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
        with redirect_stderr(remarks), np.errstate(all="ignore"):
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


def _numbers(arrays: dict[str, Array], count: int) -> Integers:
    """The solver's own, if an array holds them. Else ParaView's, which start at 0."""
    for name, values in arrays.items():
        if NUMBERS.fullmatch(name) and values.shape[1] == 1 and np.all(np.abs(values) < 2**53):
            numbers = values[:, 0].astype(np.int64)
            if len(np.unique(numbers)) == count:
                return numbers
    return np.arange(count)


def _cells(grid: Any, order: Integers) -> Iterator[Cells]:
    index = np.argsort(order).astype(np.int32)
    for kind in dict.fromkeys(block.type for block in grid.cells if block.type in ELEMENTS):
        nodes = np.concatenate([block.data for block in grid.cells if block.type == kind])
        if nodes.dtype.kind not in "iu" or nodes.min() < 0 or nodes.max() >= len(order):
            raise FatigueError("is damaged: a cell has a point that the grid lacks", AGAIN)
        yield Cells(ELEMENTS[kind], index[nodes])


def _component_names(content: bytes) -> dict[str, list[str]]:
    """For each array of point data that names its components, since meshio drops them."""
    names = {}
    start = content.find(b"<PointData")
    tags = re.compile(rb"<DataArray\b[^>]*").findall(content, start, content.find(b"</PointData"))
    for tag in tags:
        pairs = re.findall(r"""(\w+)\s*=\s*(["'])(.*?)\2""", tag.decode("utf-8", "replace"))
        attributes = {key: unescape(value) for key, _, value in pairs}
        keys = [f"ComponentName{index}" for index in range(9)]
        names[attributes.get("Name", "")] = [attributes[key] for key in keys if key in attributes]
    return names


def _stresses(
    arrays: dict[str, Array], names: dict[str, list[str]], given: tuple[str, ...]
) -> Iterator[tuple[str, Floats]]:
    """Arrays that are named as stress; or single components; or any tensor that is no strain."""
    tensors = [name for name, values in arrays.items() if values.shape[1] in (4, 6, 9)]
    tensors = [name for name in tensors if not STRAIN.search(name)]
    chosen = [name for name in tensors if STRESS.search(name)]
    singles = _single_components(arrays)
    if singles and not chosen:
        for step, columns in singles.items():
            values = np.hstack(list(columns.values())).astype(float)
            yield step or "stress", as_tensors(values, list(columns))
        return
    for name in chosen or tensors:
        yield name, _tensors(name, arrays[name].astype(float), names.get(name, []), given)


def _single_components(arrays: dict[str, Array]) -> dict[str, dict[str, Array]]:
    """Arrays such as `SXX` or `Stress xx component`, by the step that their names hold."""
    steps: dict[str, dict[str, Array]] = {}
    for name, values in arrays.items():
        step = STEP_IN_NAME.search(name)
        component = component_of(STEP_IN_NAME.sub("", name))
        if component and values.shape[1] == 1:
            steps.setdefault(step[0].strip(" _") if step else "", {})[component] = values
    return steps


def _tensors(name: str, values: Floats, names: list[str], given: tuple[str, ...]) -> Floats:
    shown = quoted(printable(name))
    if values.shape[1] == 9:  # a whole symmetric matrix reads the same by rows and by columns
        upper, lower = values[:, [1, 5, 2]], values[:, [3, 7, 6]]
        if np.abs(upper - lower).max() > 1e-4 * np.abs(values).max():
            raise FatigueError(f"{shown} is not symmetric", "Write the Cauchy stress.")
        return values[:, [0, 4, 8, 1, 5, 2]]
    named = [component for component in map(component_of, names) if component]
    if len(named) == values.shape[1]:
        require_agreement(named, given)
        return as_tensors(values, named)
    if len(given) != values.shape[1]:
        raise FatigueError(f"does not name the {values.shape[1]} components of {shown}", ASK)
    return as_tensors(values, [component_of(each) or each for each in given])
