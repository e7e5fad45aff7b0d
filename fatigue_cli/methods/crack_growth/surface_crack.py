"""A semi-elliptical surface crack in a wide plate (Newman and Raju), and how it grows."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import StrEnum
from math import inf, pi, sqrt

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.messages import FatigueError
from fatigue_cli.methods.crack_growth.assessment_line import (
    AssessmentLine,
    bulging_factor,
    plasticity_correction,
)
from fatigue_cli.methods.crack_growth.laws import Law

WALL_LIMIT = 0.8
# A crack that takes this many times its first e-folding time has stopped.
FOR_EVER = 1e20

Size = tuple[float, float]  # depth and half length, mm


class Stop(StrEnum):
    WALL_LIMIT = "wall-limit"
    COLLAPSE = "collapse"
    FRACTURE = "fracture"
    NO_GROWTH = "no-growth"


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


@dataclass(frozen=True)
class Spectrum:
    """The cycles of one repeat of a load, each with its top, and the highest stress of all.

    All are at the notch. Tops are zero under a law that does not heed them.
    """

    ranges: Floats
    tops: Floats
    counts: Floats
    peak: float


@dataclass(frozen=True)
class Growth:
    """A row for each point of the way: repeats so far, depth, half length."""

    path: Floats
    stop: Stop | None

    @classmethod
    def standing(cls, size: Size, stop: Stop | None = None) -> "Growth":
        return cls(np.array([[0.0, *size]]), stop)

    @property
    def repeats(self) -> float:
        return float(self.path[-1, 0])

    @property
    def size(self) -> Size:
        return float(self.path[-1, 1]), float(self.path[-1, 2])

    def size_after(self, repeats: float) -> Size:
        times, depths, half_lengths = self.path.T
        depth = np.interp(repeats, times, depths)
        return float(depth), float(np.interp(repeats, times, half_lengths))

    def then(self, later: "Growth") -> "Growth":
        rest = later.path[1:] + np.array([self.repeats, 0, 0])
        return Growth(np.concatenate((self.path, rest)), later.stop)


@dataclass(frozen=True)
class Crack:
    """The radii are None where the crack does not bulge, and where it is not an axial one.

    `membrane` is the stress that collapse goes by, for each MPa at the notch.
    """

    wall: float
    law: Law
    toughness: float | None
    line: AssessmentLine | None
    residual: float
    bulging_radius: float | None
    axial_radius: float | None
    girth: bool
    membrane: float

    def intensities(self, size: Size) -> Floats:
        size = self._in_range(size)
        bulging = (
            bulging_factor(*size, self.wall, self.bulging_radius) if self.bulging_radius else 1.0
        )
        return bulging * intensities(size, self.wall)

    def _in_range(self, size: Size) -> Size:
        """A trial step, or a crack that is past saving, may be deeper than the solution goes."""
        return min(size[0], 0.9 * self.wall), size[1]

    def each_rate(self, size: Size, ranges: Floats, tops: Floats) -> Floats:
        """mm a cycle, in a row for the depth and a row for the half length."""
        ratio = 1 - ranges / np.maximum(tops + self.residual, ranges) if self.law.fugacity else tops
        ratio = np.minimum(ratio, 1 - 1e-12)
        return self.law.rate(np.outer(self.intensities(size), ranges), ratio)

    def rates(self, size: Size, load: Spectrum) -> Floats:
        """mm a repeat, in depth and in half length."""
        return self.each_rate(size, load.ranges, load.tops) @ load.counts

    def point(self, size: Size, peak: float) -> tuple[float, float]:
        """Lr and Kr; zero where the strengths or the toughness are not known."""
        depth, length = size = self._in_range(size)
        toughness_ratio = (
            max(peak + self.residual, 0)
            * float(self.intensities(size).max())
            / (self.toughness or inf)
        )
        if self.line is None:
            return 0.0, toughness_ratio
        if self.axial_radius:
            raised = 1.2 * bulging_factor(depth, length, self.wall, self.axial_radius)
        else:
            raised = 1 / (1 - depth / self.wall / (1 + self.wall / length))
        per_stress = raised * self.membrane / self.line.yielding
        load_ratio = per_stress * max(peak, 0)
        if self.toughness:
            toughness_ratio += plasticity_correction(load_ratio, per_stress * self.residual)
        return load_ratio, toughness_ratio

    def margins(self, size: Size, peak: float) -> dict[Stop, float]:
        """For each stop, a figure that is no longer positive once it is reached."""
        load_ratio, toughness_ratio = self.point(size, peak)
        height = self.line.height(min(load_ratio, self.line.cutoff)) if self.line else 1.0
        return {
            Stop.WALL_LIMIT: WALL_LIMIT - size[0] / self.wall,
            Stop.COLLAPSE: self.line.cutoff - load_ratio if self.line else 1.0,
            Stop.FRACTURE: height - toughness_ratio if self.toughness else 1.0,
        }

    def grow(self, size: Size, load: Spectrum, repeats: float = np.inf, points: int = 2) -> Growth:
        """The way to a stop, or through so many repeats, in steps that adapt to the rate."""
        from scipy.integrate import solve_ivp

        start = np.array([[0.0, *size]])
        margins = self.margins(size, load.peak)
        for stop in (stop for stop, margin in margins.items() if margin <= 1e-9):
            return Growth(start, stop)
        pace = float((self.rates(size, load) / size).max())
        if np.isinf(repeats) and pace < 1e-200:
            return Growth(start, Stop.NO_GROWTH)
        if repeats * pace < 1e-14:
            return Growth(np.array([start[0], [repeats, *size]]), None)

        def held(trial: Floats) -> Size:
            return max(trial[0], size[0]), max(trial[1], size[1])

        def margin(stop: Stop) -> Callable[[float, Floats], float]:
            return lambda _, trial: self.margins(held(trial), load.peak)[stop]

        events = {stop: margin(stop) for stop in margins}
        for event in events.values():
            event.terminal = True  # type: ignore[attr-defined]
        solution = solve_ivp(
            lambda _, trial: self.rates(held(trial), load) / pace,
            (0, min(repeats * pace, FOR_EVER)),
            size,
            method="LSODA",
            events=list(events.values()),
            dense_output=points > 2,
            # Each range that passes the threshold is a kink, and many of them even out.
            rtol=1e-9 if len(load.ranges) < 64 else 1e-6,
            atol=1e-12,
        )
        if not solution.success:
            fix = "Check the growth law's constants."
            raise FatigueError("the growth could not be integrated", fix, key="analysis.law")
        stops = [stop for stop, at in zip(events, solution.t_events, strict=True) if len(at)]
        if not stops and np.isinf(repeats):
            return Growth(start, Stop.NO_GROWTH)
        times = np.linspace(0, solution.t[-1], points)
        sizes = solution.sol(times) if points > 2 else solution.y[:, [0, -1]]
        sizes[:, 0] = size
        return Growth(np.column_stack((times / pace, sizes.T)), stops[0] if stops else None)
