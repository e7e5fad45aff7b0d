"""A semi-elliptical surface crack in a wide plate (Newman and Raju), and how it grows."""

from dataclasses import dataclass
from math import pi, sqrt

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.case.analysis import GrowthLaw
from fatigue_cli.messages import FatigueError

WALL_LIMIT = 0.8
# Growth starts over this share of the threshold, so that a tip which hovers there cannot chatter.
ONSET = 1e-5
# A crack that takes this many times its first e-folding time has stopped.
FOR_EVER = 1e20

Size = tuple[float, float]  # depth and half length, mm


def boundary_factors(aspect: float, u: float) -> tuple[float, float]:
    """(M1 + M2 u² + M3 u⁴) g fφ at the deepest point and at the surface; u is a/t."""
    if aspect <= 1:
        m3 = 0.5 - 1 / (0.65 + aspect) + 14 * (1 - aspect) ** 24
        m = 1.13 - 0.09 * aspect + (-0.54 + 0.89 / (0.2 + aspect)) * u**2 + m3 * u**4
        return m, m * (1.1 + 0.35 * u**2) * sqrt(aspect)
    ratio = 1 / aspect
    m = sqrt(ratio) * (1 + 0.04 * ratio) + ratio**4 * (0.2 * u**2 - 0.11 * u**4)
    return m * sqrt(ratio), m * (1.1 + 0.35 * ratio * u**2)


def intensities(size: Size, wall: float) -> Floats:
    """K in MPa√m for a stress of 1 MPa, at the deepest point and at the surface."""
    depth, half_length = size
    shape = 1 + 1.464 * (min(size) / max(size)) ** 1.65
    factors = boundary_factors(depth / half_length, depth / wall)
    return np.multiply(sqrt(pi * depth / 1000 / shape), factors)


def growth_rate(law: GrowthLaw, intensity_range: Floats) -> Floats:
    """mm a cycle."""
    excess = np.maximum(intensity_range - law.threshold, 0)
    if law.type == "elber" or not law.threshold:
        return 1000 * law.coefficient * excess**law.exponent
    onset = np.minimum(excess / (ONSET * law.threshold), 1)
    return 1000 * law.coefficient * intensity_range**law.exponent * onset


@dataclass(frozen=True)
class Spectrum:
    """The cycles of one repeat of a load, and its highest stress."""

    ranges: Floats
    counts: Floats
    peak: float


@dataclass(frozen=True)
class Growth:
    """A row for each point of the way: repeats so far, depth, half length."""

    path: Floats
    stop: str | None

    @property
    def repeats(self) -> float:
        return float(self.path[-1, 0])

    @property
    def size(self) -> Size:
        return float(self.path[-1, 1]), float(self.path[-1, 2])

    def then(self, later: "Growth", scale: float = 1.0) -> "Growth":
        """This growth followed by another, each repeat of which is `scale` of one of these."""
        rest = later.path[1:] * [scale, 1, 1] + [self.repeats, 0, 0]
        return Growth(np.concatenate((self.path, rest)), later.stop)


@dataclass(frozen=True)
class Crack:
    wall: float
    law: GrowthLaw
    toughness: float | None

    def rates(self, size: Size, load: Spectrum) -> Floats:
        """mm a repeat, in depth and in half length."""
        ranges = np.outer(intensities(size, self.wall), load.ranges)
        return growth_rate(self.law, ranges) @ load.counts

    def margin(self, size: Size, load: Spectrum) -> float:
        """Not positive once the crack would fracture."""
        if self.toughness is None:
            return 1.0
        return float(self.toughness - load.peak * intensities(size, self.wall).max())

    def grow(self, size: Size, load: Spectrum, repeats: float = np.inf, points: int = 2) -> Growth:
        """The way to a stop, or through so many repeats, in steps that adapt to the rate."""
        from scipy.integrate import solve_ivp

        start = np.array([[0.0, *size]])
        if size[0] >= WALL_LIMIT * self.wall * (1 - 1e-9):
            return Growth(start, "wall-limit")
        if self.margin(size, load) <= 0:
            return Growth(start, "fracture")
        pace = float((self.rates(size, load) / size).max())
        if np.isinf(repeats) and pace < 1e-200:
            return Growth(start, "no-growth")
        if repeats * pace < 1e-14:
            return Growth(np.array([start[0], [repeats, *size]]), None)

        def held(trial: Floats) -> Size:
            """A trial step may overshoot the range of the solution."""
            return min(max(trial[0], size[0]), 0.9 * self.wall), max(trial[1], size[1])

        events = {
            "wall-limit": lambda _, trial: WALL_LIMIT * self.wall - trial[0],
            "fracture": lambda _, trial: self.margin(held(trial), load),
        }
        for event in events.values():
            event.terminal = True  # type: ignore[attr-defined]
        solution = solve_ivp(
            lambda _, trial: self.rates(held(trial), load) / pace,
            (0, min(repeats * pace, FOR_EVER)),
            size,
            method="LSODA",
            events=list(events.values()),
            dense_output=points > 2,
            rtol=1e-9,
            atol=1e-12,
        )
        if not solution.success:
            fix = "Check the growth law's constants."
            raise FatigueError("the growth could not be integrated", fix, key="analysis.law")
        stops = [stop for stop, at in zip(events, solution.t_events, strict=True) if len(at)]
        if not stops and np.isinf(repeats):
            return Growth(start, "no-growth")
        times = np.linspace(0, solution.t[-1], points)
        sizes = solution.sol(times) if points > 2 else solution.y[:, [0, -1]]
        sizes[:, 0] = size
        return Growth(np.column_stack((times / pace, sizes.T)), stops[0] if stops else None)
