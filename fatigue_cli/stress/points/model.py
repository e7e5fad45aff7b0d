"""The points of a finite-element model: its nodes, or one line through its wall."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from fatigue_cli.arrays import Floats, Integers
from fatigue_cli.case.model import Case
from fatigue_cli.case.sections.model_geometry import ModelShape
from fatigue_cli.mesh.line import SQUARE, Line, line_between
from fatigue_cli.mesh.model import Model
from fatigue_cli.messages import (
    Fact,
    FatigueError,
    Formula,
    Measure,
    Notice,
    fact,
    keyed,
    mm,
    printable,
    quoted,
)
from fatigue_cli.stress.point import Membrane, Point, Remarks, Wall
from fatigue_cli.stress.points.model_steps import (
    UnitStep,
    kept_rows,
    model_of,
    node_index,
    unit_steps,
    unused_columns,
)
from fatigue_cli.stress.points.wall import wall_of
from fatigue_cli.stress.tensors import equivalent

PEAK = "a node's stress is a peak stress too. Linearise it with `geometry.through`."
LIMITS = (
    "The model itself: its mesh, its supports, and that it is linear. Each step is taken to hold "
    "its own load only, though a solver may keep those of earlier steps.",
)
TIME = re.compile(r"time\W+(\d+\.?\d*(E[-+]\d+)?)", re.I)
NODE_LIMIT = (
    "That the node is not at a sharp corner or a support, where the stress has no finite value. "
    "`geometry.exclude` leaves such places out."
)


@dataclass(frozen=True, eq=False)
class Nodes:
    """The stresses that a case asks to have assessed, a row each; a shell's node has several.

    `indices` are each row's node in the mesh. `tensors` is by row, channel and component.
    """

    case: Case
    shape: ModelShape
    model: Model
    units: tuple[UnitStep, ...]
    indices: Integers
    tensors: Floats

    @property
    def channels(self) -> list[str]:
        return [unit.channel for unit in self.units]

    def point(self, row: int) -> Point:
        if self.shape.through:
            return _linearised(self, *self.shape.through)
        remarks = _remarks(self, int(self.indices[row]))
        return Point(
            dict(zip(self.channels, self.tensors[row], strict=True)),
            wall_of(self.case),
            peak=PEAK,
            remarks=replace(remarks, limits=(*remarks.limits, NODE_LIMIT)),
        )


def nodes_of(case: Case, shape: ModelShape) -> Nodes:
    model = model_of(case, shape)
    units = unit_steps(case, shape, model)
    listed = units[0].step.nodes
    rows = kept_rows(shape, model.mesh, listed)
    tensors = np.empty((len(listed[rows]), len(units), 6))
    for channel, unit in enumerate(units):
        tensors[:, channel] = unit.step.tensors[rows] * unit.factor
    return Nodes(case, shape, model, units, listed[rows], tensors)


def _linearised(nodes: Nodes, first: int, last: int) -> Point:
    mesh, listed = nodes.model.mesh, nodes.units[0].step.nodes
    start, end = (node_index(mesh, number, "geometry.through") for number in (first, last))
    try:
        line = line_between(mesh, start, end)
    except FatigueError as error:
        raise keyed(error, "geometry.through") from None
    if not np.isin(line.nodes, listed).all():
        cause = "crosses elements for whose nodes the file has no stresses"
        raise FatigueError(cause, "Write the stresses of the whole wall.", key="geometry.through")
    rows = np.searchsorted(listed, line.nodes)
    if np.any(np.searchsorted(listed, line.nodes, side="right") > rows + 1):
        cause = "crosses nodes that have several stresses each"
        raise FatigueError(cause, "Write them averaged at the nodes.", key="geometry.through")
    membranes, bending = {}, {}
    for unit in nodes.units:
        tensors = unit.step.tensors[rows] * unit.factor
        membranes[unit.channel] = line.membrane(tensors)
        bending[unit.channel] = line.bending(tensors)
    sums = {channel: membranes[channel] + bending[channel] for channel in membranes}
    wall = line.length * (nodes.shape.to_mm or 1.0)
    remarks = _remarks(nodes, start)
    across = fact("Line", f"to node {last}, ", mm(wall), "; membrane plus bending is assessed")
    remarks = replace(
        remarks,
        facts=(*remarks.facts, across),
        formulas=(
            Formula(
                "σ_m = 1//t ∫ σ dx, σ_b = 6//t^2 ∫ σ (t//2 − x) dx",
                "along the line; bending is taken of the components across it only",
            ),
        ),
        limits=(*LIMITS, "Any other place of the model, and the other end of this line."),
        references=("ASME BPVC VIII-2, annex 5-A: linearisation of stresses.",),
        notices=(
            *remarks.notices,
            *_line_notices(line, first, last),
            *_seam_notices(nodes.case, membranes, sums),
        ),
        details={**remarks.details, "wall": wall},
    )
    strength = float(equivalent(membranes["pressure"], "tresca"))
    return Point(
        sums,
        Wall(wall, wall),
        membranes=(Membrane(strength, key="geometry.through"),),
        bending=bending,
        remarks=remarks,
    )


def _line_notices(line: Line, first: int, last: int) -> Iterator[Notice]:
    named = f"the line from node {first} to node {last}"
    if not line.spans_wall:
        message = (
            f"The metal goes on past an end of {named}, so its length may not be the wall. "
            "Give `geometry.through` a node on each face."
        )
        yield Notice("outside-validity", message)
    elif line.slant > SQUARE:
        message = (
            f"The surface is {line.slant:.0f}° from square to {named}. So that is longer than the "
            "wall, and its stresses may be too low. Give `geometry.through` two nodes that face "
            "each other."
        )
        yield Notice("outside-validity", message)


def _seam_notices(
    case: Case, membranes: dict[str, Floats], sums: dict[str, Floats]
) -> Iterator[Notice]:
    """A seam's bending goes by the membrane stress, and the methods raise the assessed one."""
    if not (case.notch.misalignment or case.notch.peaking):
        return
    rule = case.stress_rule(case.history)
    sizes = [np.abs(equivalent(np.array([*each.values()]), rule)) for each in (membranes, sums)]
    if np.any(sizes[0] > 1.05 * sizes[1]):
        message = (
            "At this end of the line, bending lowers the stress, so the seam's own bending is "
            "understated. Assess the other end too, or put the seam's shape in the model."
        )
        yield Notice("outside-validity", message)


def _remarks(nodes: Nodes, index: int) -> Remarks:
    shape, mesh = nodes.shape, nodes.model.mesh
    number = int(mesh.numbers[index])
    details: dict[str, object] = {"node": number, "position": None}
    where: list[str | Measure] = [str(number)]
    if mesh.parts:
        where.append(f" of {quoted(printable(mesh.parts[index]))}")
    if mesh.positions is not None:
        position = mesh.positions[index] * (shape.to_mm or 1.0)
        details["position"] = position.tolist()
        size = float(np.abs(position).max())
        for axis, value in zip((" at x ", ", y ", ", z "), position, strict=True):
            shown = float(value) if abs(value) > 1e-9 * size else 0.0  # and not 6e-14
            where += [axis, Measure(shown, "mm" if shape.to_mm else "")]
    return Remarks(
        facts=(_model_fact(nodes), fact("Node", *where)),
        limits=LIMITS,
        notices=tuple(notice for unit in nodes.units for notice in _step_notices(unit)),
        details=details,
        files=((shape.file, nodes.model.digest),),
    )


def _step_notices(unit: UnitStep) -> Iterator[Notice]:
    if face := unit.step.lone_face:
        message = (
            f"Step {unit.number} has the stresses of a shell at its {face} only, and bending may "
            "make another face far worse. List its top and its bottom."
        )
        yield Notice("partial-model", message)
    time = TIME.search(unit.step.frame)
    if time and 1e-9 < float(time[1]) < 1:  # a linear perturbation's is 2.2E-16, and it is whole
        message = (
            f"Step {unit.title} may hold only a part of its load, since a step usually ends at "
            "time 1. List its last frame, or check that the case gives the load of this one."
        )
        yield Notice("partial-model", message)


def _model_fact(nodes: Nodes) -> Fact:
    steps = ", ".join(f"step {unit.title} is {unit.name}" for unit in nodes.units)
    model = nodes.model
    words = f"{nodes.shape.file}, {len(model.mesh.numbers)} nodes"
    if model.numbers_rows:
        words += ", numbered by their rows"
    unused = f"; not read: {unused_columns(model)}" if model.unused else ""
    return fact("Model", f"{words}; {steps}{unused}")
