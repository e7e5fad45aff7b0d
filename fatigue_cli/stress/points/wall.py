"""The wall that a point lies in, and how it answers to the fluid's temperature."""

from dataclasses import replace

from fatigue_cli.arrays import Floats
from fatigue_cli.case.model import Case
from fatigue_cli.case.sections.geometry import Plate, Shell
from fatigue_cli.stress.heat.conduction import wall_modes
from fatigue_cli.stress.point import Heat, Wall
from fatigue_cli.stress.tensors import BIAXIAL

PROPERTIES = ("elastic_modulus", "poisson_ratio", "expansion", "conductivity", "diffusivity")


def wall_of(case: Case) -> Wall | None:
    if case.thickness is None or case.net_wall is None:
        return None
    return Wall(case.thickness, case.net_wall)


def heat_of(case: Case, factor: float = 1.0, tensor: Floats = BIAXIAL) -> Heat | None:
    """`factor` is the geometry's own, which `thermal.factor` replaces."""
    thermal, geometry, wall = case.thermal, case.geometry, case.net_wall
    if thermal is None or wall is None:
        return None
    modulus, poisson, expansion, conductivity, diffusivity = (
        case.material.need(key, "thermal") for key in PROPERTIES
    )
    shape, bore = "plate", 1.0
    if isinstance(geometry, Shell):
        # A head conducts as the sphere of its crown does.
        shape, bore = "cylinder" if geometry.shape == "cylinder" else "sphere", geometry.pole_radius
    outside = isinstance(geometry, Shell | Plate) and geometry.surface == "outer"
    biot = thermal.film_coefficient * wall / 1000 / conductivity
    modes = wall_modes(shape, bore, wall, diffusivity, biot, outside)
    factor = thermal.factor or factor
    weights = modes.weights * factor * modulus * expansion / (1 - poisson)
    return Heat(replace(modes, weights=weights), tensor, thermal.film_coefficient, factor)
