"""CalculiX's .frd, in text or binary: blocks of nodes, of elements and of results."""

import re
from dataclasses import dataclass, field

import numpy as np

from fatigue_cli.arrays import Floats, Integers
from fatigue_cli.mesh.files.components import as_tensors, component_of, require_agreement
from fatigue_cli.mesh.files.frd_blocks import AGAIN, Cursor, damaged, elements, rows, skip_rows
from fatigue_cli.mesh.files.mid_surface import lacks_bending, no_bending, off_plane
from fatigue_cli.mesh.files.plastic import YIELDED, is_plastic_strain
from fatigue_cli.mesh.model import (
    Cells,
    Mesh,
    Model,
    Step,
    ordered_step,
    require_numbers,
    require_size,
)
from fatigue_cli.messages import FatigueError

NO_STRESSES = "has no stresses. Ask for them with S under *EL FILE, and solve it again"
MODES = "holds modes of vibration or buckling, whose stresses have no size. Use a static step"
MODAL_ANALYSES = (2, 4)


def is_frd(content: bytes) -> bool:
    return bool(re.match(rb"\s*(1C|1U|2C)", content[:100]))


@dataclass
class _Found:
    """What the blocks so far have given."""

    mesh: Mesh | None = None
    cells: list[Cells] = field(default_factory=list)
    steps: dict[int, Step | str] = field(default_factory=dict)
    step: int | None = None  # as the last 1PSTEP line gave it
    moves_off_plane: bool = False  # in any step; not asked of a model of solids
    yielded: int | None = None  # the first step with a plastic strain, which later ones inherit

    def nodes(self, cursor: Cursor) -> Mesh:
        if self.mesh is None:
            raise damaged(cursor, "elements or results come before any nodes")
        return self.mesh


def read_frd(content: bytes, components: tuple[str, ...]) -> Model:
    """Of a step with several increments, the last is taken."""
    cursor, found = Cursor(content), _Found()
    while (line := cursor.line()).strip() != b"9999":
        key = line[:6].strip()
        if key == b"2C" and found.mesh is None:
            found.mesh = _nodes(cursor, line)
        elif key == b"3C":
            count, form = cursor.whole(line[24:36]), cursor.whole(line[73:75])
            found.cells += elements(cursor, count, form, found.nodes(cursor))
        elif line.startswith(b"    1PSTEP"):
            found.step = cursor.whole(line[48:60])
        elif key == b"100C":
            _result(cursor, line, found, components)
        elif key not in (b"", b"1C", b"1U", b"1P"):
            raise damaged(cursor, "a block was expected to start here")
    if content[cursor.at :].strip():
        raise damaged(cursor, "more follows the line 9999 that ends the file")
    if found.mesh is None:
        raise FatigueError("has no nodes", AGAIN)
    mesh = Mesh(found.mesh.numbers, found.mesh.positions, tuple(found.cells))
    steps = (step for step in found.steps.values() if isinstance(step, Step))
    if any(lacks_bending(mesh, step, found.moves_off_plane) for step in steps):
        raise no_bending()
    for number in found.steps:
        if found.yielded is not None and number >= found.yielded:
            found.steps[number] = f"has plastic strain: it {YIELDED}"
    return Model(mesh, found.steps)


def _nodes(cursor: Cursor, line: bytes) -> Mesh:
    count, form = cursor.whole(line[24:36]), cursor.whole(line[73:75])
    require_size(count)
    numbers, positions = rows(cursor, count, form, 3)
    require_numbers(positions, numbers, "a coordinate")
    order = np.argsort(numbers)
    _require_once(numbers[order], "the nodes")
    return Mesh(numbers[order], positions[order])


def _result(cursor: Cursor, line: bytes, found: _Found, components: tuple[str, ...]) -> None:
    count, form = cursor.whole(line[24:36]), cursor.whole(line[73:75])
    modal = cursor.whole(line[56:58]) in MODAL_ANALYSES
    number = cursor.whole(line[58:63]) if found.step is None else found.step
    title, names = _result_names(cursor)
    if title != "STRESS" or modal or not count:
        has_flat = any(cells.element.dimensions == 2 for cells in found.cells)
        if title == "DISP" and has_flat and not modal:
            found.moves_off_plane |= off_plane(rows(cursor, count, form, len(names))[1], 2)
        elif is_plastic_strain(title) and found.yielded is None and len(names) <= 6:
            if rows(cursor, count, form, len(names))[1].any():
                found.yielded = number
        else:
            skip_rows(cursor, count, form, len(names))
        found.steps.setdefault(number, MODES if modal else NO_STRESSES)
        return
    named = [component_of(name) or name for name in names]
    require_agreement(named, components)
    numbers, values = rows(cursor, count, form, len(names))
    found.steps[number] = _step(found.nodes(cursor), number, numbers, as_tensors(values, named))


def _result_names(cursor: Cursor) -> tuple[str, list[str]]:
    """The result's name, and those of the components that are stored."""
    line, names = cursor.line(b" -4"), []
    for _ in range(cursor.whole(line[13:18])):
        component = cursor.line(b" -5")
        if component[33:38].strip() != b"1":  # a viewer works that one out, as a vector's length
            names.append(component[5:13].strip().decode("latin-1"))
    return line[5:13].strip().decode("latin-1"), names


def _step(mesh: Mesh, number: int, numbers: Integers, tensors: Floats) -> Step:
    require_numbers(tensors, numbers, f"in step {number}, a stress")
    nodes = mesh.find(numbers)
    if nodes.min() < 0:
        cause = (
            f"step {number} has a stress at node {numbers[nodes.argmin()]}, which the mesh lacks"
        )
        raise FatigueError(cause, AGAIN)
    step = ordered_step(nodes, tensors)
    _require_once(mesh.numbers[step.nodes], f"step {number}")
    return step


def _require_once(ascending: Integers, among: str) -> None:
    twice = ascending[1:][ascending[1:] == ascending[:-1]]
    if len(twice):
        raise FatigueError(f"node {twice[0]} comes twice in {among}", AGAIN)
