"""Stresses in a shell under internal pressure: thin-wall formulas and Lamé's."""

from dataclasses import replace

import numpy as np

from fatigue_cli.case.model import Case
from fatigue_cli.case.sections.geometry import Shell
from fatigue_cli.messages import Fact, Formula, Notice, fact, mm
from fatigue_cli.stress.point import Membrane, Point, Remarks
from fatigue_cli.stress.points.wall import heat_of, wall_of
from fatigue_cli.stress.tensors import equivalent

THIN_FROM = 10.0  # inner radius over wall
THIN_ERROR = 0.03
RADIAL = "with a radial stress of −p at the bore"
# Bickell and Ruiz's empirical factors on a cylinder's hoop and axial stress.
HEAD_HOOP, HEAD_AXIAL = 1.032, 1.293


def shell_point(case: Case, shell: Shell) -> Point:
    return Point(
        tensors={"pressure": np.array([*unit_stresses(shell), 0, 0, 0])},
        wall=wall_of(case),
        membranes=(Membrane(membrane_per_pressure(shell)),),
        heat=heat_of(case),
        wetted=shell.surface == "inner",
        remarks=_remarks(shell, case.stress_rule(case.history)),
    )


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


def shell_fact(shell: Shell) -> Fact:
    wall = f" ({'thin' if is_thin(shell) else 'thick'}), {shell.surface} surface"
    size = (", outer diameter ", mm(2 * shell.outer_radius), ", wall ", mm(shell.net_wall))
    return fact("Geometry", shell.shape, *size, wall)


def _remarks(shell: Shell, rule: str) -> Remarks:
    remarks = Remarks(facts=(shell_fact(shell),), formulas=(_formula(shell),))
    if shell.shape == "torispherical-head":
        message = (
            "This is an empirical estimate of the stress in the crown. The knuckle of a usual head "
            "carries 1.6 to 5.2 times as much at r/t = 50, and more in a thinner one, so the life "
            "may be over 100 times too long. Give `geometry.crown_radius` and `knuckle_radius`."
        )
        source = "Bickell and Ruiz's empirical stresses in a torispherical head."
        return replace(remarks, notices=(Notice("empirical-head", message),), references=(source,))
    excess = lame_excess(shell, rule)
    if excess > THIN_ERROR:
        message = (
            f"Lamé's stress is {excess:.1%} above that of the thin-wall formula, which was used. "
            "Set `geometry.wall: thick`."
        )
        return replace(remarks, notices=(Notice("thin-wall", message),))
    return remarks


def _formula(shell: Shell) -> Formula:
    if shell.shape == "torispherical-head":
        return Formula(f"σ_hoop = {HEAD_HOOP} {{p r}}//t, σ_axial = {HEAD_AXIAL} {{p r}}//{{2 t}}")
    if shell.shape == "sphere":
        thick = "p r^3 {1 + R^3/(2 ρ^3)}//{R^3 − r^3}"
        return Formula(f"σ_hoop = {'{p r}//{2 t}' if is_thin(shell) else thick}", RADIAL)
    if is_thin(shell):
        return Formula("σ_hoop = {p r}//t, σ_axial = {p r}//{2 t}", RADIAL)
    return Formula("σ_axial = {p r^2}//{R^2 − r^2}, σ_hoop = σ_axial (1 + R^2//ρ^2)", RADIAL)
