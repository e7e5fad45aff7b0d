"""The stress at the corner of a nozzle's bore in a cylinder, by EN 12952-3.

For a large branch in a thin shell the standard is too low, and finite elements raise it.
"""

from dataclasses import replace
from math import exp, hypot, sqrt

from fatigue_cli.case.model import Case
from fatigue_cli.case.sections.geometry import Shell
from fatigue_cli.messages import Fact, Formula, Measure, Notice, fact, mm
from fatigue_cli.stress.heads.large_branch import is_beyond_table, tabulated_ratio
from fatigue_cli.stress.point import Membrane, Point, Remarks
from fatigue_cli.stress.points.shell import membrane_per_pressure, shell_fact
from fatigue_cli.stress.points.wall import heat_of, wall_of
from fatigue_cli.stress.tensors import UNIAXIAL

WATER_FILM = 3000.0  # W/m²K, the most that the standard's formula takes
PEAK_ALREADY = "a nozzle's stress is a peak stress too. Use `method: asme-elastic` here."


def nozzle_points(case: Case, shell: Shell) -> list[Point]:
    """The corner of the bore; and under heat, which may oppose the pressure, its side too."""
    corner = Point(
        tensors={"pressure": corner_stress(shell) * _raise_for_size(shell) * UNIAXIAL},
        wall=wall_of(case),
        membranes=(Membrane(membrane_per_pressure(shell)), branch_membrane(shell)),
        name="peak at the corner of the bore",
        peak=PEAK_ALREADY,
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


def nozzle_sizes(shell: Shell) -> tuple[str | Measure, ...]:
    assert shell.nozzle
    _, _, wall = _mean_diameters(shell)
    return "outer diameter ", mm(shell.nozzle.outside), ", wall ", mm(wall)


def _proportions(shell: Shell) -> tuple[float, float, float]:
    """D/T, z = d/D, and t/T."""
    main, branch, wall = _mean_diameters(shell)
    return main / shell.net_wall, branch / main, wall / shell.net_wall


def _raise_for_size(shell: Shell) -> float:
    """The table's ratio where it is above one, unless the case wants the standard alone."""
    assert shell.nozzle
    if shell.nozzle.factor == "en-12952":
        return 1.0
    return max(1.0, tabulated_ratio(*_proportions(shell)))


def _size_fact(shell: Shell) -> Fact:
    ratio = tabulated_ratio(*_proportions(shell))
    if ratio <= 1:
        verdict = "EN 12952-3 governs"
    elif _raise_for_size(shell) > 1:
        verdict = "the table of large branches governs"
    else:
        verdict = "EN 12952-3 alone is used, as `nozzle.factor` asks"
    return fact("Branch", f"{verdict}: finite elements give ", ratio, " × the standard's stress")


def _size_notices(shell: Shell) -> tuple[Notice, ...]:
    slenderness, opening, _ = _proportions(shell)
    if not is_beyond_table(slenderness, opening):
        return ()
    message = (
        f"The branch has d/D = {opening:.3g} and D/T = {slenderness:.3g}, and the table of large "
        "branches ends at 0.5 and 200. Past its edge the stress may be higher still. Give it from "
        "a model of your own, with `shape: factor`."
    )
    return (Notice("outside-validity", message),)


def _remarks(shell: Shell) -> Remarks:
    source = " by EN 12952-3, whose range of validity and weld corrections are not verified"
    formula = Formula(
        "σ = p (α_m D//{2 T} + 1), α_m = 2.2 + e^A ζ^B, ζ = d//D √{D//{2 T}}",
        "with mean diameters, A = 1.43 − 0.89 x − 1.14 x², B = 1.08 − 0.59 x + 0.326 x², "
        "and x = t/T, at most 1",
    )
    formulas = [formula]
    zeta, a, b = _terms(shell)
    factor = ("; ζ ", zeta, ", A ", a, ", B ", b, ", αm ", pressure_concentration(shell))
    references = ["EN 12952-3: the factors of a nozzle in a cylinder, from one transcription."]
    if _raise_for_size(shell) > 1:
        formulas.append(Formula("σ_corner = k σ", "with k from the table of large branches"))
        references.append("The table of large branches in this program's manual, by CalculiX.")
    return Remarks(
        facts=(
            shell_fact(shell),
            fact("Nozzle", *nozzle_sizes(shell), *factor, source),
            _size_fact(shell),
        ),
        formulas=tuple(formulas),
        limits=(
            "The nozzle formula's range of validity and its corrections for weld types, which "
            "are not verified.",
        ),
        references=tuple(references),
        notices=_size_notices(shell),
    )


def _mean_diameters(shell: Shell) -> tuple[float, float, float]:
    """Of the shell, or a head's crown, and of the branch; and the branch's wall. All corroded."""
    assert shell.nozzle
    wall = shell.nozzle.thickness - shell.corrosion_allowance
    return 2 * shell.pole_radius + shell.net_wall, shell.nozzle.outside - wall, wall


def _terms(shell: Shell) -> tuple[float, float, float]:
    """ζ, A and B."""
    main, branch, wall = _mean_diameters(shell)
    x, zeta = min(1.0, wall / shell.net_wall), branch / main * sqrt(main / (2 * shell.net_wall))
    return zeta, -1.14 * x**2 - 0.89 * x + 1.43, 0.326 * x**2 - 0.59 * x + 1.08


def pressure_concentration(shell: Shell) -> float:
    """αm."""
    zeta, a, b = _terms(shell)
    return 2.2 + float(exp(a) * zeta**b)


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
