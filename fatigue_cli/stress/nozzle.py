"""The stress at the corner of a nozzle's bore in a cylinder, by EN 12952-3."""

from math import exp, hypot, sqrt

from fatigue_cli.case.sections.geometry import Shell

WATER_FILM = 3000.0  # W/m²K, the most that the standard's formula takes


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
