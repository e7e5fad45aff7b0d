"""What a case takes from a model: a step for each load, and the nodes to assess."""

from dataclasses import dataclass

import numpy as np

from fatigue_cli.arrays import Integers, Mask
from fatigue_cli.case.model import Case
from fatigue_cli.case.sections.load.further import FurtherLoad
from fatigue_cli.case.sections.model_geometry import Box, ModelShape
from fatigue_cli.history.paths import find_files
from fatigue_cli.loading.load import load_channel
from fatigue_cli.mesh.files.opening import open_model
from fatigue_cli.mesh.files.plastic import YIELDED
from fatigue_cli.mesh.model import Mesh, Model, Step
from fatigue_cli.messages import FatigueError, keyed, printable, quoted
from fatigue_cli.units import find_unit, same_unit, split_quantity, to_base, unit_of

MOST_HEADS = 8


@dataclass(frozen=True)
class UnitStep:
    """The step of that `number`, times `factor`, is the stress in MPa for one of a channel."""

    channel: str
    name: str
    number: int
    step: Step
    factor: float

    @property
    def title(self) -> str:
        frame = f" at {quoted(printable(self.step.frame))}" if self.step.frame else ""
        return _title(self.number, self.step) + frame


def _title(number: int, step: Step) -> str:
    return f"{number} ({quoted(printable(step.name))})" if step.name else f"{number}"


def model_of(case: Case, shape: ModelShape) -> Model:
    try:
        files, _ = find_files([shape.file], case.folder)
    except FatigueError as error:
        raise keyed(error, "geometry.file") from None
    if len(files) > 1:
        cause = f"matches {len(files)} files"
        raise FatigueError(cause, "Name one, with a step for each load.", key="geometry.file")
    model = open_model(*files[0], tuple(shape.components or ()))
    _require_same_unit(shape.stress_unit, model.stated_stress_unit, "stress_unit")
    _require_same_unit(shape.length_unit or "", model.stated_length_unit, "length_unit")
    _require_own_numbers(shape, model)
    return model


def _require_own_numbers(shape: ModelShape, model: Model) -> None:
    """A column that was not read may number the nodes otherwise than their rows do."""
    excludes_nodes = len(shape.boxes) < len(shape.exclude or ())
    if model.numbers_rows and model.unused and (shape.node is not None or excludes_nodes):
        cause = f"names a node, but the table has no column `node`, only {unused_columns(model)}"
        key = "geometry.exclude" if excludes_nodes else "geometry.node"
        raise FatigueError(cause, "Head the column of the nodes' numbers `node`.", key=key)


def unused_columns(model: Model) -> str:
    shown = ", ".join(quoted(printable(head)) for head in model.unused[:MOST_HEADS])
    more = len(model.unused) - MOST_HEADS
    return f"{shown} and {more} more" if more > 0 else shown


def _require_same_unit(given: str, stated: str, key: str) -> None:
    ours, theirs = find_unit(given), find_unit(stated)
    if ours and stated and not (theirs and same_unit(ours, theirs)):
        cause = f"is {given}, but the file says {printable(stated)}"
        raise FatigueError(
            cause,
            "Give the unit of its numbers, and have the file state no other.",
            key=f"geometry.{key}",
        )


def unit_steps(case: Case, shape: ModelShape, model: Model) -> tuple[UnitStep, ...]:
    """The pressure first, and then each of the case's `loads`."""
    to_mpa = unit_of(shape.stress_unit, "stress").factor
    loads = [
        _load_step(load, model, to_mpa, f"loads.{index}")
        for index, load in enumerate(case.loads or ())
    ]
    number = _only_step(model, loads) if shape.step is None else shape.step
    step = _step(model, number, "geometry.step")
    units = (UnitStep("pressure", "the pressure", number, step, to_mpa / shape.pressure), *loads)
    for index, load in enumerate(loads):
        key = f"loads.{index}.step"
        first = next(unit for unit in units if unit.number == load.number)
        if first is not load:
            fix = "Give each load its own step. Two that stress the model alike are one: add them."
            raise FatigueError(f"step {load.number} is {first.name} already", fix, key=key)
        _require_same_rows(load, units[0], key)
    return units


def _require_same_rows(load: UnitStep, pressure: UnitStep, key: str) -> None:
    """The steps are added row by row."""
    one, other = load.step, pressure.step
    if not np.array_equal(one.nodes, other.nodes):
        cause = f"step {load.number} has stresses at other nodes than step {pressure.number}"
        raise FatigueError(cause, "Have the solver write the same nodes in each step.", key=key)
    if one.axes and other.axes and one.axes != other.axes:
        ours, theirs = (quoted(printable(", ".join(sorted(step.axes)))) for step in (one, other))
        cause = f"step {load.number} is in {ours}, and step {pressure.number} in {theirs}"
        raise FatigueError(cause, "List every step in one coordinate system.", key=key)
    if not one.repeats_nodes:
        return
    if one.labels is None or other.labels is None or not np.array_equal(one.labels, other.labels):
        cause = (
            f"a node has several stresses, and the file does not show which of step {load.number} "
            f"goes with which of step {pressure.number}"
        )
        fix = "Give each row its `element` and `face`, alike in both, or average at the nodes."
        raise FatigueError(cause, fix, key=key)


def _load_step(load: FurtherLoad, model: Model, to_mpa: float, key: str) -> UnitStep:
    assert load.step is not None and load.size is not None
    size = _size_of(load.size, load.unit or "", f"{key}.size")
    name = f"{size:g} {load.unit} of {load.name}" if load.unit else f"{size:g} of {load.name}"
    step = _step(model, load.step, f"{key}.step")
    return UnitStep(load_channel(load.name), name, load.step, step, to_mpa / size)


def _size_of(size: float | str, unit: str, key: str) -> float:
    """In the load's own unit. It is a difference, so a temperature's zero has no part in it."""
    number, name = split_quantity(size)
    if not 1e-50 < abs(number) < 1e50:
        raise FatigueError(f"is {number:g}", "Give the load that the step holds.", key=key)
    if not name or name == unit:
        return number
    given, own = find_unit(name), find_unit(unit)
    if not (given and own and given.kind == own.kind):
        cause = f"is in {name}, and the load's `unit` is {unit or 'not given'}"
        raise FatigueError(cause, "Give both in one unit.", key=key)
    return number * given.factor / own.factor


def _only_step(model: Model, taken: list[UnitStep]) -> int:
    free = [number for number in model.steps if all(unit.number != number for unit in taken)]
    # One that has yielded may well be the pressure's, so no other is taken in its place.
    stressed = [number for number in free if _has_stresses(model.steps[number])]
    if len(stressed or free) == 1:
        return (stressed or free)[0]
    if not any(map(_has_stresses, model.steps.values())):
        fix = "Have the solver write them, as S under *EL FILE does in CalculiX."
        raise FatigueError("has no step with stresses", fix, key="geometry.file")
    if not stressed:
        fix = "Solve the model under the pressure too, in a step of its own."
        raise FatigueError("is missing, and `loads` take every step", fix, key="geometry.step")
    fix = f"Say which holds the pressure. {_steps_of(model)}"
    raise FatigueError("is missing, and the model has several", fix, key="geometry.step")


def _has_stresses(step: Step | str) -> bool:
    return isinstance(step, Step) or step.endswith(YIELDED)


def _step(model: Model, number: int, key: str) -> Step:
    if number not in model.steps:
        raise FatigueError(f"the model has no step {number}", _steps_of(model), key=key)
    step = model.steps[number]
    if isinstance(step, str):
        cause, _, fix = step.partition(". ")
        raise FatigueError(f"step {number} {cause}", f"{fix}.", key=key)
    if not step.tensors.any():
        cause = f"every stress of step {number} is zero"
        raise FatigueError(cause, "Check the step, and the loads in it.", key=key)
    return step


def _steps_of(model: Model) -> str:
    steps = list(model.steps.items())[:20]
    listed = [
        _title(number, step) if isinstance(step, Step) else f"{number} (plastic)"
        for number, step in steps
        if _has_stresses(step)
    ]
    return f"Steps with stresses: {', '.join(listed) or 'none'}."


def node_index(mesh: Mesh, number: int, key: str) -> int:
    index = int(mesh.find(np.array([number]))[0])
    if index < 0:
        fix = f"Its nodes are numbered from {mesh.numbers[0]} to {mesh.numbers[-1]}."
        raise FatigueError(f"the model has no node {number}", fix, key=key)
    return index


def kept_rows(shape: ModelShape, mesh: Mesh, nodes: Integers) -> Mask:
    """Of a step with these `nodes`. A place that the case names is kept, whatever it excludes."""
    left_out = _left_out(shape, mesh)
    key, named = "geometry.node", shape.node
    if shape.through:
        key, named = "geometry.through", shape.through[0]
    if named is None:
        if left_out[nodes].all():
            raise FatigueError(
                "leaves no node to assess", "Check its boxes.", key="geometry.exclude"
            )
        return ~left_out[nodes]
    node_index(mesh, named, key)
    rows: Mask = mesh.numbers[nodes] == named  # in every part that has it
    if not rows.any():
        fix = "Choose another, or have the solver write the stresses there."
        raise FatigueError(f"the file has no stress at node {named}", fix, key=key)
    return rows


def _left_out(shape: ModelShape, mesh: Mesh) -> Mask:
    left_out = np.zeros(len(mesh.numbers), dtype=bool)
    for place, entry in enumerate(shape.exclude or ()):
        key = f"geometry.exclude.{place}"
        if isinstance(entry, Box):
            left_out |= _within(entry, mesh, shape.to_mm or 1.0, key)
        else:
            left_out[_one_place(mesh, entry, key)] = True
    return left_out


def _one_place(mesh: Mesh, number: int, key: str) -> slice:
    """Parts that share a number share that node, if it is at one position."""
    nodes = slice(node_index(mesh, number, key), np.searchsorted(mesh.numbers, number, "right"))
    parts = mesh.parts[nodes]
    if len(parts) > 1 and (mesh.positions is None or np.ptp(mesh.positions[nodes], axis=0).any()):
        cause = f"{' and '.join(quoted(printable(part)) for part in parts[:2])} each have a node"
        fix = "Give a box, with x, y and z in the table; or list the model without that part."
        raise FatigueError(f"{cause} {number}", fix, key=key)
    return nodes


def _within(box: Box, mesh: Mesh, to_mm: float, key: str) -> Mask:
    """A bare number is in the model's own coordinates."""
    if mesh.positions is None:
        cause = "a box needs the nodes' positions, and the table has none"
        raise FatigueError(cause, "List the nodes, or add columns x, y and z.", key=key)
    slack = 1e-6 * np.ptp(mesh.positions, axis=0).max()  # files round their coordinates
    inside = np.ones(len(mesh.numbers), dtype=bool)
    for axis, ends in box.sides.items():
        try:
            low, high = sorted(
                to_base(end, "length") / to_mm if split_quantity(end)[1] else float(end)
                for end in ends
            )
        except FatigueError as error:
            raise keyed(error, key) from None
        along = mesh.positions[:, axis]
        inside &= (along >= low - slack) & (along <= high + slack)
    if not inside.any():
        spans = zip("xyz", mesh.positions.min(axis=0), mesh.positions.max(axis=0), strict=True)
        extent = ", ".join(f"{axis} {low:.6g} to {high:.6g}" for axis, low, high in spans)
        raise FatigueError("holds no node", f"In its own unit, the model spans {extent}.", key=key)
    return inside
