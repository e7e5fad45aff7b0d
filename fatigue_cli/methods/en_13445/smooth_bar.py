"""The life of an unwelded part, and the factors that lower the smooth bar's curve for it."""

from dataclasses import dataclass
from math import log, sqrt

import numpy as np

from fatigue_cli.arrays import Floats

FEWEST, KNEE, MOST = 100.0, 2e6, 1e8  # cycles
SMOOTH = 6.0  # Rz in µm, below which the surface costs nothing
# The secant method meets its tolerance on ln N in about six steps.
MOST_STEPS, TOLERANCE = 50, 1e-10
BLOCK = 1 << 14  # cycles solved together, so that their arrays stay in the processor's cache


def surface_factor(roughness: float, ultimate: float) -> float:
    """Fs."""
    if roughness < SMOOTH:
        return 1.0
    depth = log(roughness)
    return min(1.0, float(1 - 0.056 * depth**0.64 * log(ultimate) + 0.289 * depth**0.53))


def size_exponent(log_life: Floats) -> Floats:
    """x: the wall and the surface matter more, the longer the life."""
    return np.maximum(0.0, 0.1 * log_life - 0.465)


@dataclass(frozen=True)
class SmoothBar:
    """The curve of a steel whose Rm is `ultimate`. `finish` is F, for the wall and the surface."""

    ultimate: float
    finish: float = 1.0

    @property
    def sensitivity(self) -> float:
        """M."""
        return max(0.0, 0.00035 * self.ultimate - 0.1)

    @property
    def endurance(self) -> float:
        """R(2×10⁶)."""
        return 46000 / sqrt(KNEE) + 0.63 * self.ultimate - 11.5

    def strength(self, log_life: Floats) -> Floats:
        """R(N), from ln N."""
        return np.asarray(46000 * np.exp(-0.5 * log_life) + (0.63 * self.ultimate - 11.5))

    def mean_factor(self, mean: Floats, strength: Floats) -> Floats:
        """fm."""
        m, q = self.sensitivity, 2 * mean / strength
        bend = 1 / (1 + m)
        below = np.sqrt(1 - np.minimum(q, bend) * (m * (2 + m) / (1 + m)))
        above = (1 + m / 3) / (1 + m) - q * (m / 3)
        return np.where(q <= bend, below, above)

    def allowed(self, log_life: Floats, mean: Floats) -> Floats:
        """R(N) fm F^x: the range that the part bears N times."""
        strength = self.strength(log_life)
        lowered = np.exp(size_exponent(log_life) * log(self.finish))
        return strength * self.mean_factor(mean, strength) * lowered

    def life(self, size: Floats, mean: Floats) -> Floats:
        """Infinite past 10⁸ cycles, and NaN under 100."""
        mean_factor = self.mean_factor(mean, np.array(self.endurance))
        with np.errstate(divide="ignore", over="ignore"):
            life = ((2.69 * self.ultimate + 89.72) * mean_factor * self.finish / size) ** 10
        life = np.where(life > MOST, np.inf, np.maximum(life, KNEE))
        above_knee = np.flatnonzero(size > self.allowed(np.log(KNEE), mean))
        for start in range(0, len(above_knee), BLOCK):
            rows = above_knee[start : start + BLOCK]
            life[rows] = self._finite_life(size[rows], mean[rows])
        return life

    def _finite_life(self, size: Floats, mean: Floats) -> Floats:
        """Solves ln allowed(N) = ln size, which is nearly straight in ln N, by secants."""
        first, last = np.log(FEWEST), np.log(KNEE)
        highest = self.allowed(first, mean)
        wanted = np.minimum(size, highest)
        log_life, excess = np.full(len(size), first), np.log(highest / wanted)
        slope = np.log(self.allowed(last, mean) / highest) / (last - first)
        for _ in range(MOST_STEPS):
            step = np.clip(log_life - excess / slope, first, last) - log_life
            log_life = log_life + step
            moving = np.abs(step) > TOLERANCE
            if not moving.any():
                break
            before, excess = excess, np.log(self.allowed(log_life, mean) / wanted)
            np.divide(excess - before, step, out=slope, where=moving)
        return np.where(size > highest * (1 + 1e-12), np.nan, np.exp(log_life))
