"""Tells CalculiX's shells and beams under OUTPUT=2D from plane and axisymmetric elements.

The file gives both the same types. But a shell's stress is then the mean through its wall.
"""

import numpy as np

from fatigue_cli.arrays import Floats, Mask
from fatigue_cli.mesh.model import Mesh, Step
from fatigue_cli.messages import FatigueError

OFF_PLANE = 1e-4  # of the largest value, above what rounding leaves


def lacks_bending(mesh: Mesh, step: Step, moves_off_plane: bool) -> bool:
    """A plane or axisymmetric model lies in z = 0, stays there, and has no shear out of it."""
    if all(cells.element.dimensions == 3 for cells in mesh.cells):
        return False
    assert mesh.positions is not None
    dimensions = np.zeros(len(mesh.numbers), dtype=int)
    for cells in sorted(mesh.cells, key=lambda cells: cells.element.dimensions):
        dimensions[cells.nodes] = cells.element.dimensions
    stressed = step.tensors.any(axis=1)
    if np.any(stressed & (dimensions[step.nodes] == 1)):
        return True
    flat: Mask = dimensions[step.nodes] == 2
    if not flat.any():
        return False
    if moves_off_plane and dimensions.max() == 2:
        return True
    return off_plane(mesh.positions[step.nodes[flat]], 2) or off_plane(step.tensors[flat], 4)


def no_bending() -> FatigueError:
    cause = "has shells or beams with the stress at their middle only, which holds no bending"
    return FatigueError(cause, "Write OUTPUT=3D on *EL FILE and *NODE FILE, and solve it again.")


def off_plane(values: Floats, first: int) -> bool:
    """Whether the columns from `first` on hold anything."""
    return bool(
        np.abs(values[:, first:]).max(initial=0) > OFF_PLANE * np.abs(values).max(initial=0)
    )
