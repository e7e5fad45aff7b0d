"""The points of a case at which the damage may be worst."""

from dataclasses import replace

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.case.load_rules import parts_of
from fatigue_cli.case.model import Case
from fatigue_cli.case.sections.geometry import Factor, Shell, Tube
from fatigue_cli.case.sections.load.channels import COMPONENTS
from fatigue_cli.case.sections.model_geometry import ModelShape
from fatigue_cli.loading.load import channels_of, load_channel
from fatigue_cli.stress.point import Point
from fatigue_cli.stress.points.gauges import gauge_tensors
from fatigue_cli.stress.points.heated import directions_under_heat
from fatigue_cli.stress.points.nozzle import nozzle_points
from fatigue_cli.stress.points.plain import factor_point, plain_point, tensor_of, tube_fibres
from fatigue_cli.stress.points.shell import shell_point
from fatigue_cli.stress.tensors import HYDROSTATIC, NORMALS, UNIAXIAL


def points_of(case: Case) -> list[Point]:
    given = _given_stresses(case)
    points = [replace(each, tensors={**given, **each.tensors}) for each in _geometry_points(case)]
    if case.analysis.has_faces and case.analysis.equivalent_stress in NORMALS:
        points = [_with_crack_faces(each) for each in points]
    if case.thermal:
        points = [heated for each in points for heated in directions_under_heat(each, case)]
    return points


def _geometry_points(case: Case) -> list[Point]:
    geometry = case.geometry
    pressed = any(history.quantity == "pressure" for history in case.histories)
    if isinstance(geometry, Shell) and pressed:
        if geometry.is_modelled:
            from fatigue_cli.stress.points.head import head_points

            return head_points(case, geometry)
        return nozzle_points(case, geometry) if geometry.nozzle else [shell_point(case, geometry)]
    if isinstance(geometry, Factor):
        return [factor_point(case, geometry)]
    if isinstance(geometry, ModelShape):
        from fatigue_cli.stress.points.model import nodes_of

        return [nodes_of(case, geometry).point(0)]  # which stands for all until they are screened
    if isinstance(geometry, Tube):
        return tube_fibres(case)
    return [plain_point(case)]


def _given_stresses(case: Case) -> dict[str, Floats]:
    """The channels whose stress does not depend on the geometry."""
    tensors = {"stress": UNIAXIAL, **dict(zip(COMPONENTS, np.eye(6), strict=True))}
    for load in case.loads or ():
        if load.stress:
            tensors[load_channel(load.name)] = tensor_of(load.stress)
    for history in (part.history for part in parts_of(case)):
        if history.quantity == "strain":
            (tensors["strain"],) = gauge_tensors(case.material, None)
            gauges = gauge_tensors(case.material, history.rosette)
            tensors |= zip(channels_of(history), gauges, strict=True)
    return tensors


def _with_crack_faces(point: Point) -> Point:
    """At the bore the pressure also opens a crack. Tresca's stress holds that already."""
    if not point.wetted:
        return point
    pressure = point.tensors["pressure"] + HYDROSTATIC
    return replace(point, tensors={**point.tensors, "pressure": pressure})
