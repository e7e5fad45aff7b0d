"""The stress at the corner of a nozzle's bore in a cylinder, by EN 12952-3."""

from dataclasses import replace
from math import exp, hypot, sqrt

from fatigue_cli.case.model import Case
from fatigue_cli.case.sections.geometry import Shell
from fatigue_cli.messages import Formula, fact, mm
from fatigue_cli.stress.point import Membrane, Point, Remarks
from fatigue_cli.stress.points.shell import membrane_per_pressure, shell_fact
from fatigue_cli.stress.points.wall import heat_of, wall_of
from fatigue_cli.stress.tensors import UNIAXIAL

WATER_FILM = 3000.0  # W/m²K, the most that the standard's formula takes


def nozzle_points(case: Case, shell: Shell) -> list[Point]:
    """The corner of the bore; and under heat, which may oppose the pressure, its side too."""
    corner = Point(
        tensors={"pressure": corner_stress(shell) * UNIAXIAL},
        wall=wall_of(case),
        membranes=(Membrane(membrane_per_pressure(shell)), branch_membrane(shell)),
        name="peak at the corner of the bore",
        peak="a nozzle's stress is a peak stress too. Use `method: asme-elastic` here.",
        remarks=_remarks(shell),
    )
    if case.thermal is None:
        return [corner]
    heat = heat_of(case, thermal_concentration(shell, case.thermal.film_coefficient), UNIAXIAL)
    side = {"pressure": corner_stress(shell, share=0.2) * UNIAXIAL}
    return [
        replace(corner, heat=heat, name="the bore's corner with αm"),
        replace(corner, heat=heat, name="the bore's side with αm/5", tensors=side),
    ]


def branch_membrane(shell: Shell) -> Membrane:
    """The nozzle is a cylinder too, and a thin one may burst before its shell."""
    _, diameter, wall = _mean_diameters(shell)
    return Membrane(diameter / (2 * wall), "nozzle's wall", "geometry.nozzle.thickness")


def _remarks(shell: Shell) -> Remarks:
    assert shell.nozzle
    _, _, wall = _mean_diameters(shell)
    sizes = ("outer diameter ", mm(shell.nozzle.outside), ", wall ", mm(wall))
    source = " by EN 12952-3, whose range of validity and weld corrections are not verified"
    formula = Formula(
        "σ = p (α_m D//{2 T} + 1), α_m = 2.2 + e^A ζ^B, ζ = d//D √{D//{2 T}}",
        "with A and B from the ratio of the two walls",
    )
    return Remarks(
        facts=(
            shell_fact(shell),
            fact("Nozzle", *sizes, "; αm ", pressure_concentration(shell), source),
        ),
        formulas=(formula,),
        limits=(
            "The nozzle formula's range of validity and its corrections for weld types, which "
            "are not verified.",
        ),
        references=("EN 12952-3: the factors of a nozzle in a cylinder, from one transcription.",),
    )


def _mean_diameters(shell: Shell) -> tuple[float, float, float]:
    """Of the shell and of the branch, and the branch's wall, all after corrosion."""
    assert shell.nozzle
    wall = shell.nozzle.thickness - shell.corrosion_allowance
    return 2 * shell.outer_radius - shell.net_wall, shell.nozzle.outside - wall, wall


def pressure_concentration(shell: Shell) -> float:
    """αm."""
    main, branch, wall = _mean_diameters(shell)
    x, zeta = min(1.0, wall / shell.net_wall), branch / main * sqrt(main / (2 * shell.net_wall))
    return 2.2 + float(
        exp(-1.14 * x**2 - 0.89 * x + 1.43) * zeta ** (0.326 * x**2 - 0.59 * x + 1.08)
    )


def corner_stress(shell: Shell, share: float = 1.0) -> float:
    """For a pressure of one, with this share of αm."""
    return (
        share * pressure_concentration(shell) * _mean_diameters(shell)[0] / (2 * shell.net_wall) + 1
    )


def thermal_concentration(shell: Shell, film: float) -> float:
    """αt."""
    main, branch, _ = _mean_diameters(shell)
    z, h = branch / main, min(film, WATER_FILM)
    return hypot(2 - z * (h + 2700) / (h + 1700) + (exp(-7 * z) - 1) * h / (h + 1700), 0.9 * z)
