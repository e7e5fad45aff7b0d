"""Stresses in a shell under internal pressure: thin-wall formulas and Lamé's."""

from collections.abc import Iterator

import numpy as np

from fatigue_cli.case.sections.geometry import Shell
from fatigue_cli.messages import Formula
from fatigue_cli.stress.tensors import equivalent

THIN_FROM = 10.0  # inner radius over wall
RADIAL = "with a radial stress of −p at the bore"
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


def shell_formulas(shell: Shell) -> Iterator[Formula]:
    if shell.nozzle:
        yield Formula(
            "σ = p (α_m D//{2 T} + 1), α_m = 2.2 + e^A ζ^B, ζ = d//D √{D//{2 T}}",
            "with A and B from the ratio of the two walls",
        )
    elif shell.shape == "torispherical-head":
        yield Formula(f"σ_hoop = {HEAD_HOOP} {{p r}}//t, σ_axial = {HEAD_AXIAL} {{p r}}//{{2 t}}")
    elif shell.shape == "sphere":
        thick = "p r^3 {1 + R^3/(2 ρ^3)}//{R^3 − r^3}"
        yield Formula(f"σ_hoop = {'{p r}//{2 t}' if is_thin(shell) else thick}", RADIAL)
    elif is_thin(shell):
        yield Formula("σ_hoop = {p r}//t, σ_axial = {p r}//{2 t}", RADIAL)
    else:
        yield Formula("σ_axial = {p r^2}//{R^2 − r^2}, σ_hoop = σ_axial (1 + R^2//ρ^2)", RADIAL)
