"""A semi-elliptical surface crack in a wide plate (Newman and Raju), and where it stops."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import StrEnum
from math import pi, sqrt

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.methods.crack_growth.assessment_line import (
    AssessmentLine,
    bulging_factor,
    plasticity_correction,
)
from fatigue_cli.methods.crack_growth.laws import Law

WALL_LIMIT = 0.8
NO_MARGIN = 1e-9  # so that rounding cannot spare a crack that is just at its stop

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


def intensities(size: Size, wall: float) -> tuple[float, float]:
    """K in MPa√m for a stress of 1 MPa, at the deepest point and at the surface."""
    depth, half_length = size
    aspect = depth / half_length
    shape = 1 + 1.464 * (aspect if aspect <= 1 else 1 / aspect) ** 1.65
    plain = sqrt(pi * depth / 1000 / shape)
    deepest, surface = boundary_factors(aspect, depth / wall)
    return plain * deepest, plain * surface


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

    def intensities(self, size: Size) -> tuple[float, float]:
        size = self._in_range(size)
        deepest, surface = intensities(size, self.wall)
        if self.bulging_radius is None:
            return deepest, surface
        bulging = bulging_factor(*size, self.wall, self.bulging_radius)
        return bulging * deepest, bulging * surface

    def _in_range(self, size: Size) -> Size:
        """A trial step, or a crack that is past saving, may be deeper than the solution goes."""
        depth, half_length = size
        return size if depth < 0.9 * self.wall else (0.9 * self.wall, half_length)

    def _ratios(self, ranges: Floats, tops: Floats) -> Floats:
        """R, with the residual stress; it is at least 0, and only hydrogen heeds it."""
        if not self.law.heeds_ratio:
            return tops
        return np.minimum(1 - ranges / np.maximum(tops + self.residual, ranges), 1 - 1e-12)

    def each_rate(self, size: Size, ranges: Floats, tops: Floats) -> Floats:
        """mm a cycle, in a row for the depth and a row for the half length."""
        return self.law.rate(np.outer(self.intensities(size), ranges), self._ratios(ranges, tops))

    def paces(self, load: Spectrum) -> Callable[[float, float], tuple[float, float]]:
        """For any depth and half length, the share of itself by which each grows in a repeat."""
        rate = self.law.summed(load.ranges, self._ratios(load.ranges, load.tops), load.counts)

        def at(depth: float, half_length: float) -> tuple[float, float]:
            deepest, surface = self.intensities((depth, half_length))
            return rate(deepest) / depth, rate(surface) / half_length

        return at

    def point(self, size: Size, peak: float) -> tuple[float, float]:
        """Lr and Kr; zero where the strengths or the toughness are not known."""
        depth, length = size = self._in_range(size)
        toughness_ratio = 0.0
        if self.toughness:
            opening = max(peak + self.residual, 0)
            toughness_ratio = opening * max(self.intensities(size)) / self.toughness
        if self.line is None:
            return 0.0, toughness_ratio
        if self.axial_radius:
            raised = 1.2 * bulging_factor(depth, length, self.wall, self.axial_radius)
        else:
            raised = 1 / (1 - depth / self.wall / (1 + self.wall / length))
        per_stress = raised * self.membrane / self.line.yielding
        load_ratio = per_stress * max(peak, 0)
        if self.toughness and self.residual:
            toughness_ratio += plasticity_correction(load_ratio, per_stress * self.residual)
        return load_ratio, toughness_ratio

    def margins(self, size: Size, peak: float) -> dict[Stop, float]:
        """For each stop that is checked, a figure that is no longer positive once it is reached."""
        depth, _ = size
        load_ratio, toughness_ratio = self.point(size, peak)
        margins = {Stop.WALL_LIMIT: WALL_LIMIT - depth / self.wall}
        if self.line:
            margins[Stop.COLLAPSE] = self.line.cutoff - load_ratio
        if self.toughness:
            height = self.line.height(min(load_ratio, self.line.cutoff)) if self.line else 1.0
            margins[Stop.FRACTURE] = height - toughness_ratio
        return margins

    def margin(self, size: Size, peak: float) -> float:
        return min(self.margins(size, peak).values())

    def stop_at(self, size: Size, peak: float) -> Stop | None:
        for stop, margin in self.margins(size, peak).items():
            if margin <= NO_MARGIN:
                return stop
        return None

    def nearest_stop(self, size: Size, peak: float) -> Stop:
        margins = self.margins(size, peak)
        return min(margins, key=lambda stop: margins[stop])
