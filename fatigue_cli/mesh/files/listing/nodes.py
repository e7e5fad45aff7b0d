"""The nodes of a table. Abaqus numbers each part from 1, so a node is a number in a part."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from fatigue_cli.arrays import Floats, Integers
from fatigue_cli.mesh.files.mid_surface import OFF_PLANE
from fatigue_cli.mesh.model import Mesh, require_numbers, require_size
from fatigue_cli.messages import FatigueError


@dataclass(frozen=True)
class Listed:
    """One step's rows. `parts` and `faces` number the names that the table gives them."""

    numbers: Integers
    parts: Integers
    faces: Integers
    positions: Floats | None


def mesh_of(steps: Sequence[Listed], parts: Sequence[str]) -> tuple[Mesh, list[Integers]]:
    """With each step, the node of each of its rows."""
    numbers, ranks = np.unique(
        np.concatenate([step.numbers for step in steps]), return_inverse=True
    )
    keys = ranks * len(parts) + np.concatenate([step.parts for step in steps])
    keys, of_rows = np.unique(keys, return_inverse=True)
    require_size(len(keys))
    nodes = np.split(of_rows, len(steps))
    positions = None
    if all(step.positions is not None for step in steps):
        positions = np.zeros((len(keys), 3))
        for step, own in zip(steps, nodes, strict=True):
            _require_one_place(step, own)
            positions[own] = step.positions
    names = tuple(parts[part] for part in keys % len(parts)) if len(parts) > 1 else ()
    return Mesh(numbers[keys // len(parts)], positions, parts=names), nodes


def _require_one_place(step: Listed, nodes: Integers) -> None:
    """A shell's faces may each have their own, and a deformed position differs by step."""
    assert step.positions is not None
    require_numbers(step.positions, step.numbers, "a coordinate")
    keys = nodes * (step.faces.max() + 1) + step.faces
    _, firsts, same = np.unique(keys, return_index=True, return_inverse=True)
    apart = np.abs(step.positions - step.positions[firsts[same]]).max(axis=1)
    if apart.max() > OFF_PLANE * np.ptp(step.positions, axis=0).max():
        cause = f"has node {step.numbers[apart.argmax()]} at two positions"
        raise FatigueError(cause, "Tell the two apart in a column `part`, or `face` for a shell.")


def is_flat(positions: Floats) -> bool:
    """Whether they lie in one plane."""
    if len(positions) < 4:
        return True
    extents = np.linalg.svd(positions - positions.mean(axis=0), compute_uv=False)
    return bool(extents[2] <= 10 * OFF_PLANE * extents[0])
