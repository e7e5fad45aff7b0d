"""The directions in which a heated point is assessed. The worst of them governs."""

from dataclasses import replace

import numpy as np

from fatigue_cli.case.model import Case
from fatigue_cli.case.sections.geometry import Factor, Shell
from fatigue_cli.stress.point import Point
from fatigue_cli.stress.tensors import BIAXIAL, NORMALS, UNIAXIAL

HOOP_LESS_RADIAL = np.array([1.0, 0, -1, 0, 0, 0])
AXIAL_LESS_RADIAL = np.array([0.0, 1, -1, 0, 0, 0])


def directions_under_heat(point: Point, case: Case) -> list[Point]:
    rule = case.analysis.equivalent_stress
    if rule in NORMALS:
        return [_named_direction(point, case, rule)]
    fixed = _fixed_directions(point, case)
    if not (case.loads or (isinstance(case.geometry, Factor) and case.geometry.is_tensor)):
        return fixed
    # The stress may then be worst in any direction, so that is searched too.
    searched = replace(point, name="the worst direction")
    return [searched] if case.analysis.heat_as_tensor else [*fixed, searched]


def _named_direction(point: Point, case: Case, rule: str) -> Point:
    """In a shell, the pressure's share of that stress is taken less its radial stress."""
    tensors = dict(point.tensors)
    if isinstance(case.geometry, Shell) and "pressure" in tensors:
        tensors["pressure"] = tensors["pressure"] - tensors["pressure"][2] * BIAXIAL
    name = point.name if point.peak else f"the {rule} direction"
    return replace(point, tensors=tensors, direction=np.eye(6)[NORMALS[rule]], name=name)


def _fixed_directions(point: Point, case: Case) -> list[Point]:
    assert point.heat
    if np.array_equal(point.heat.tensor, UNIAXIAL):  # as at a nozzle, which has one peak stress
        return [replace(point, direction=UNIAXIAL)]
    if case.history.quantity == "pressure":
        tensor, names = point.tensors["pressure"], ("the hoop direction", "the axial direction")
    else:
        tensor, names = UNIAXIAL, ("the direction of the load", "the direction across the load")
    hoop = replace(point, direction=HOOP_LESS_RADIAL, name=names[0])
    axial = replace(point, direction=AXIAL_LESS_RADIAL, name=names[1])
    if tensor[0] == tensor[1] and not case.loads:
        return [hoop]
    if case.analysis.heat_as_tensor:
        return [replace(point, name="the three principal stresses")]
    if (tensor[0] - tensor[2]) * (tensor[1] - tensor[2]) < 0:
        # As in a knuckle: Tresca's stress is between these two, and heat moves both alike.
        between = np.sign(tensor[1] - tensor[0]) * (AXIAL_LESS_RADIAL - HOOP_LESS_RADIAL)
        return [hoop, axial, replace(point, direction=between, name="shear along the surface")]
    return [hoop, axial]
