"""Stress from a strain gauge, and plane stress from a rosette."""

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.case.sections.material import Material
from fatigue_cli.stress.tensors import UNIAXIAL


def gauge_tensors(material: Material, rosette: int | None) -> Floats:
    """A row for each gauge: the stress that a strain of one in it stands for."""
    modulus = material.need("elastic_modulus", "a strain history")
    if rosette is None:
        return np.array([modulus * UNIAXIAL])
    return modulus * rosette_matrix(rosette, material.need("poisson_ratio", "a rosette"))


def rosette_matrix(angle: int, poisson: float) -> Floats:
    """The stress tensor (a row) that a unit strain in each gauge stands for, over E."""
    third, root = 1 / 3, np.sqrt(3)
    # A row a gauge; the columns are εx, εy and γ.
    strains = {
        90: [[1, 0, 0], [0, 1, 0]],
        45: [[1, 0, -1], [0, 0, 2], [0, 1, -1]],
        60: [[1, -third, 0], [0, 2 * third, 2 / root], [0, 2 * third, -2 / root]],
    }[angle]
    stiff, shear = 1 / (1 - poisson**2), 1 / (2 + 2 * poisson)
    hooke = [
        [stiff, poisson * stiff, 0, 0, 0, 0],
        [poisson * stiff, stiff, 0, 0, 0, 0],
        [0, 0, 0, shear, 0, 0],
    ]
    return np.array(strains, dtype=np.float64) @ np.array(hooke, dtype=np.float64)
