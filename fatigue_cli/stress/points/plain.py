"""Points whose stress the case itself gives: by a factor, as a history, or from a shaken tube."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.case.model import Case
from fatigue_cli.case.sections.geometry import Factor
from fatigue_cli.case.sections.load.channels import COMPONENTS
from fatigue_cli.case.sections.load.further import standard_name
from fatigue_cli.messages import fact
from fatigue_cli.stress.point import Point, Remarks
from fatigue_cli.stress.points.wall import heat_of, wall_of
from fatigue_cli.stress.tensors import UNIAXIAL

SHEAR = np.array([0.0, 0, 0, 1, 0, 0])


def tensor_of(components: Mapping[str, float]) -> Floats:
    """From the names that a case gives them."""
    given = {standard_name(name): size for name, size in components.items()}
    return np.array([given.get(name, 0.0) for name in COMPONENTS])


def plain_point(case: Case) -> Point:
    return Point({}, wall_of(case), heat=heat_of(case))


def factor_point(case: Case, factor: Factor) -> Point:
    return replace(plain_point(case), tensors={"pressure": tensor_of(factor.components)})


def tube_fibres(case: Case) -> list[Point]:
    """The two outer fibres of the clamped end, which differ only if the tube bends."""

    def fibre(side: int) -> Point:
        tensors = {"tube axial": UNIAXIAL, "tube torsion": SHEAR, "tube bending": side * UNIAXIAL}
        return Point(tensors, wall_of(case))

    if not any(history.forcing and history.forcing.bending for history in case.histories):
        return [fibre(1)]
    points = []
    for side, name in ((1, "axial + bending"), (-1, "axial − bending")):
        remarks = Remarks(facts=(fact("Fibre", f"{name}, the worse of the two"),))
        points.append(replace(fibre(side), name=name, remarks=remarks))
    return points
