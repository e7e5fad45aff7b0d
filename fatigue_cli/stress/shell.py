"""Stresses in a shell under internal pressure: thin-wall formulas and Lamé's."""

import numpy as np

from fatigue_cli.case.geometry import Shell
from fatigue_cli.stress.tensors import equivalent

THIN_FROM = 10.0  # inner radius over wall
# Bickell and Ruiz's empirical factors on a cylinder's hoop and axial stress.
HEAD_HOOP, HEAD_AXIAL = 1.032, 1.293


def is_thin(shell: Shell) -> bool:
    if shell.wall != "auto" or shell.shape == "torispherical-head":
        return shell.wall != "thick"
    return shell.inner_radius / shell.net_wall >= THIN_FROM * (1 - 1e-12)


def unit_stresses(shell: Shell) -> tuple[float, float, float]:
    """Hoop, axial and radial stress for a pressure of one."""
    inner, outer, wall = shell.inner_radius, shell.outer_radius, shell.net_wall
    radius, radial = (inner, -1.0) if shell.surface == "inner" else (outer, 0.0)
    membrane = inner / (2 * wall)
    if shell.shape == "torispherical-head":
        return HEAD_HOOP * 2 * membrane, HEAD_AXIAL * membrane, radial
    if shell.shape == "sphere":
        thick = (
            inner**3
            * (1 + outer**3 / (2 * radius**3))
            / (wall * (outer**2 + outer * inner + inner**2))
        )
        hoop = membrane if is_thin(shell) else thick
        return hoop, hoop, radial
    if is_thin(shell):
        return 2 * membrane, membrane, radial
    axial = inner**2 / (wall * (outer + inner))
    return axial * (1 + outer**2 / radius**2), axial, radial


def lame_excess(shell: Shell, rule: str) -> float:
    """The share by which the thick-wall stress exceeds the one that is used."""
    used, exact = (
        float(equivalent(np.array([*unit_stresses(each), 0, 0, 0]), rule))
        for each in (shell, shell.model_copy(update={"wall": "thick"}))
    )
    return exact / used - 1


def membrane_per_pressure(shell: Shell) -> float:
    """At the mean radius. A dished head's crown is about as stressed as its cylinder."""
    cylinder = (shell.inner_radius + shell.net_wall / 2) / shell.net_wall
    return cylinder / 2 if shell.shape == "sphere" else cylinder
