"""Points whose stress the case itself gives: by a factor, as a history, or from a shaken tube."""

from dataclasses import replace

import numpy as np

from fatigue_cli.case.model import Case
from fatigue_cli.case.sections.geometry import Factor
from fatigue_cli.messages import fact
from fatigue_cli.stress.point import Point, Remarks
from fatigue_cli.stress.points.wall import heat_of, wall_of
from fatigue_cli.stress.tensors import UNIAXIAL

SHEAR = np.array([0.0, 0, 0, 1, 0, 0])


def plain_point(case: Case) -> Point:
    return Point({}, wall_of(case), heat=heat_of(case))


def factor_point(case: Case, factor: Factor) -> Point:
    return replace(plain_point(case), tensors={"pressure": factor.stress_per_pressure * UNIAXIAL})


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
