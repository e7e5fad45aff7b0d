"""A clamped tube's modes of vibration, by finite elements with consistent mass.

Tension and torsion use linear bar elements; bending uses cubic Euler-Bernoulli elements.
"""

from functools import lru_cache
from math import pi
from typing import NamedTuple

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.case.sections.geometry import Tube
from fatigue_cli.case.sections.material import Material

BAR_STIFFNESS = np.array([[1.0, -1], [-1, 1]])
BAR_MASS = np.array([[2, 1], [1, 2]]) / 6
# A node's freedoms are its deflection, and its slope times the element's length.
BEAM_STIFFNESS = np.array([[12.0, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
BEAM_MASS = (
    np.array([[156, 22, 54, -13], [22, 4, 13, -3], [54, 13, 156, -22], [-13, -3, -22, 4]]) / 420
)
TONNES_PER_CUBIC_MM = 1e-12


class Modes(NamedTuple):
    """`static` is each mode's share of the clamped end's stress under a steady end load of one."""

    frequency: Floats  # rad/s
    static: Floats


def tube_modes(tube: Tube, material: Material) -> dict[str, Modes]:
    modulus = material.need("elastic_modulus", "a tube")
    density = material.need("density", "a tube") * TONNES_PER_CUBIC_MM
    if material.shear_modulus is None and material.poisson_ratio is not None:
        shear = modulus / (2 + 2 * material.poisson_ratio)
    else:
        shear = material.need("shear_modulus", "a tube without a poisson_ratio")
    outer, inner = tube.outer_diameter / 2, tube.outer_diameter / 2 - tube.thickness
    area, inertia = pi * (outer**2 - inner**2), pi * (outer**4 - inner**4) / 4
    step = tube.length / tube.elements
    bar, beam = _unit_modes(tube.elements, beam=False), _unit_modes(tube.elements, beam=True)
    return {
        "axial": Modes(bar.frequency * (modulus / density) ** 0.5 / step, bar.static / area),
        "torsion": Modes(
            bar.frequency * (shear / density) ** 0.5 / step, bar.static * outer / (2 * inertia)
        ),
        "bending": Modes(
            beam.frequency * (modulus * inertia / (density * area)) ** 0.5 / step**2,
            beam.static * step * outer / inertia,
        ),
    }


@lru_cache(maxsize=4)
def _unit_modes(elements: int, beam: bool) -> Modes:
    """The modes for elements of unit length, stiffness and mass, with the load at the root."""
    from scipy.linalg import eigh

    stiffness = _assemble(BEAM_STIFFNESS if beam else BAR_STIFFNESS, elements)
    mass = _assemble(BEAM_MASS if beam else BAR_MASS, elements)
    # Solved for 1/ω², which keeps the digits of the lowest modes in a fine mesh.
    flexibility, shapes = eigh(mass, stiffness)
    root = 6 * shapes[0] - 2 * shapes[1] if beam else shapes[0]
    tip = shapes[-2 if beam else -1]
    return Modes(np.abs(flexibility[::-1]) ** -0.5, (root * tip)[::-1])


def _assemble(element: Floats, elements: int) -> Floats:
    freedoms = len(element) // 2
    whole = np.zeros((freedoms * (elements + 1),) * 2)
    for first in range(0, freedoms * elements, freedoms):
        whole[first : first + 2 * freedoms, first : first + 2 * freedoms] += element
    return whole[freedoms:, freedoms:]
