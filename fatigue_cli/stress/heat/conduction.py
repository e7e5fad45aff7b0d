"""Conduction through a wall that is wetted inside and insulated outside, as decaying modes.

Each mode has a lag x, with x′ = (the fluid's rate of change) − rate × x, which has a closed form
while the fluid's temperature is linear. The stress at a surface is a weighted sum of the lags.
"""

from dataclasses import dataclass

import numpy as np
from numpy.polynomial import legendre

from fatigue_cli.arrays import Floats

# Polynomials of this degree resolve a quenched skin of a five-hundredth of the wall.
DEGREE = 24
CURVATURE = {"plate": 0, "cylinder": 1, "sphere": 2}
RUN = 32
SPENT = 40.0  # e-foldings, after which a mode has forgotten


@dataclass(frozen=True)
class WallModes:
    """`rates` rise, in 1/s. `weights` give the mean temperature less that of the surface."""

    rates: Floats
    weights: Floats


def wall_modes(
    shape: str, bore: float, wall: float, diffusivity: float, biot: float, outside: bool
) -> WallModes:
    """By Galerkin's method. `bore` is a radius, and `biot` is film × wall / conductivity."""
    places, shares = legendre.leggauss(DEGREE + 3)
    volume = shares / 2 * (1 + (places + 1) / 2 * wall / bore) ** CURVATURE[shape]
    values = legendre.legvander(places, DEGREE)
    slopes = 2 * legendre.legvander(places, DEGREE - 1) @ legendre.legder(np.eye(DEGREE + 1))
    inner, outer = legendre.legvander(np.array([-1.0, 1.0]), DEGREE)
    capacity = values.T * volume @ values
    conduction = slopes.T * volume @ slopes + biot * np.outer(inner, inner)
    # Solved for 1/rate, which keeps the digits of the slowest modes.
    root = np.linalg.inv(np.linalg.cholesky(conduction + capacity))
    inverse, shapes = np.linalg.eigh(root @ capacity @ root.T)
    shapes = root.T @ shapes / np.sqrt(inverse)
    share = volume @ values @ shapes
    weights = share * ((outer if outside else inner) @ shapes - share / volume.sum())
    return WallModes(
        (np.maximum(1 / inverse - 1, 1e-14) * diffusivity / wall**2)[::-1], weights[::-1]
    )


def spread_over(exponents: Floats) -> Floats:
    """(1 − e^−z)/z: the share of a change that is still lagging, if it took z time constants."""
    exponents = np.maximum(exponents, 1e-300)
    return -np.expm1(-exponents) / exponents


def lags_after(start: Floats, rates: Floats, steps: Floats, changes: Floats) -> Floats:
    """A row for each step, of that length and with that change in the fluid's temperature."""
    lengths, which = np.unique(steps, return_inverse=True)
    exponents = np.outer(lengths, rates)
    lags = spread_over(exponents)[which] * changes[:, None]
    slow = int(np.searchsorted(rates * lengths[0], SPENT))
    if slow:
        decay = np.exp(-np.minimum(exponents[:, :slow], SPENT))[which]
        lags[:, :slow] = _recurrence(start[:slow], decay, lags[:, :slow])
    return lags


def peak_of_ramp(modes: WallModes, seconds: float) -> float:
    """The largest size of the weighted sum, if the fluid changes by 1 K in this time and holds."""
    delays = np.append(0.0, 2.0 ** np.arange(-15, 4, 0.25) / modes.rates[0])
    decay = np.exp(-np.minimum(np.outer(delays, modes.rates), 600))
    return float(np.abs(decay @ (spread_over(modes.rates * seconds) * modes.weights)).max())


def _recurrence(start: Floats, decay: Floats, added: Floats) -> Floats:
    """x[n] = decay[n] x[n − 1] + added[n]. Short runs go side by side, and are then chained."""
    size, modes = added.shape
    runs = -(-size // RUN)
    padding = ((0, runs * RUN - size), (0, 0))
    factors, sums = (
        np.pad(each, padding).reshape(runs, RUN, modes).transpose(1, 0, 2).copy()
        for each in (decay, added)
    )
    for row in range(1, min(RUN, size)):
        sums[row] += factors[row] * sums[row - 1]
        factors[row] *= factors[row - 1]
    ends = _recurrence(start, factors[-1, :-1], sums[-1, :-1]) if runs > 1 else np.empty((0, modes))
    factors *= np.vstack((start, ends))
    sums += factors
    return sums.transpose(1, 0, 2).reshape(-1, modes)[:size]
