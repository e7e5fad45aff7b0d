"""Growth laws, all as mm a cycle against ΔK in MPa√m."""

from abc import ABC, abstractmethod
from bisect import bisect_right
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, reduce
from math import exp, sqrt
from typing import ClassVar

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.case.sections.growth_laws import (
    SYSTEMS,
    Bs7910Law,
    GrowthLaw,
    HydrogenLaw,
    PowerLaw,
)
from fatigue_cli.messages import Formula
from fatigue_cli.units import unit_of

PER_MM = sqrt(1000)  # N/mm^1.5 in one MPa√m
# BS 7910, in mm and N/mm^1.5: mean plus two standard deviations, for R ≥ 0.5. Each line is A and m.
BS_7910: dict[str, dict[str, tuple[tuple[float, float], ...]]] = {
    "bs7910": {
        "air": ((2.1e-17, 5.1), (1.29e-12, 2.88)),
        "cathodic": ((2.1e-17, 5.1), (2.02e-11, 2.67)),
        "free-corrosion": ((1.72e-13, 3.42), (7.48e-7, 1.11)),
    },
    "bs7910-simple": {
        "air": ((5.21e-13, 3.0),),
        "cathodic": ((2.3e-12, 3.0),),
        "free-corrosion": ((2.3e-12, 3.0),),
    },
}
SYSTEM_NAMES = {"si": "SI", "mm": "newton and millimetre", "us": "US"}
BS_7910_THRESHOLD = 63.0
REFERENCE_HYDROGEN = 106.0  # MPa
AIR, LOW, HIGH = 3.0, 6.5, 3.66  # the powers of ΔK in the hydrogen law
FEW_CYCLES = 16  # up to this many, a plain loop is faster than arrays

Line = tuple[float, float]  # A and m
# mm a repeat, against K for a stress of 1 MPa.
SummedRate = Callable[[float], float]


@dataclass(frozen=True)
class Law(ABC):
    threshold: float
    words: str
    formula: Formula
    reference: str
    heeds_ratio: ClassVar[bool] = False

    @abstractmethod
    def rate(self, intensity: Floats, ratio: Floats) -> Floats:
        """Of each cycle, from its ΔK and its stress ratio R."""

    @abstractmethod
    def summed(self, ranges: Floats, ratios: Floats, counts: Floats) -> SummedRate:
        """The sum of `rate` over a spectrum, in a form that is quick to take at any crack size."""


@dataclass(frozen=True)
class Lines(Law):
    """Above the threshold, the lower of one or two lines A ΔK^m. The steeper comes first."""

    lines: tuple[Line, ...]

    def rate(self, intensity: Floats, ratio: Floats) -> Floats:
        lowest = reduce(np.minimum, (size * intensity**power for size, power in self.lines))
        return np.where(intensity > self.threshold, lowest, 0.0)

    @cached_property
    def _knee(self) -> float:
        """The ΔK at which the second line takes over."""
        if len(self.lines) == 1:
            return self.threshold
        (first, steep), (second, flat) = self.lines
        return max(float((second / first) ** (1 / (steep - flat))), self.threshold)

    def summed(self, ranges: Floats, ratios: Floats, counts: Floats) -> SummedRate:
        """With the ranges in order, those on each line are a run, which running sums give."""
        order = ranges.argsort()
        ranges, counts = ranges[order], counts[order]
        (first, steep), (second, flat) = self.lines[0], self.lines[-1]
        steep_sums = [0.0, *(counts * ranges**steep).cumsum().tolist()]
        flat_sums = [0.0, *(counts * ranges**flat).cumsum().tolist()]
        rising, threshold, knee = ranges.tolist(), self.threshold, self._knee

        def rate(k: float) -> float:
            idle, to_knee = bisect_right(rising, threshold / k), bisect_right(rising, knee / k)
            below: float = first * k**steep * (steep_sums[to_knee] - steep_sums[idle])
            above: float = second * k**flat * (flat_sums[-1] - flat_sums[to_knee])
            return below + above

        return rate


@dataclass(frozen=True)
class Elber(Law):
    """A (ΔK − threshold)^m."""

    line: Line

    def rate(self, intensity: Floats, ratio: Floats) -> Floats:
        size, power = self.line
        return size * np.maximum(intensity - self.threshold, 0) ** power

    def summed(self, ranges: Floats, ratios: Floats, counts: Floats) -> SummedRate:
        if len(ranges) > FEW_CYCLES:
            return lambda k: float(self.rate(k * ranges, ratios) @ counts)
        (size, power), threshold = self.line, self.threshold
        cycles = list(zip(ranges.tolist(), counts.tolist(), strict=True))

        def rate(k: float) -> float:
            total = 0.0
            for stress, count in cycles:
                if k * stress > threshold:
                    total += count * (k * stress - threshold) ** power
            return size * total

        return rate


@dataclass(frozen=True)
class Hydrogen(Law):
    """The lower of two lines that rise with R, and never less than the line in air."""

    fugacity: float  # over that at the reference pressure
    heeds_ratio: ClassVar[bool] = True

    def _lines(self, intensity: Floats, ratio: Floats) -> tuple[Floats, Floats, Floats]:
        air = 6.89e-9 * intensity**AIR
        low = 3.5e-11 * sqrt(self.fugacity) * (1 + 0.4286 * ratio) / (1 - ratio) * intensity**LOW
        high = 1.5e-8 * (1 + 2 * ratio) / (1 - ratio) * intensity**HIGH
        return air, low, high

    def rate(self, intensity: Floats, ratio: Floats) -> Floats:
        air, low, high = self._lines(intensity, ratio)
        return np.maximum(air, np.minimum(low, high))

    def summed(self, ranges: Floats, ratios: Floats, counts: Floats) -> SummedRate:
        """Each line is taken once, where K is 1, and scales with its power of K."""
        air, low, high = (counts * line for line in self._lines(ranges, ratios))
        if len(ranges) > FEW_CYCLES:
            return lambda k: float(
                np.maximum(air * k**AIR, np.minimum(low * k**LOW, high * k**HIGH)).sum()
            )
        cycles = list(zip(air.tolist(), low.tolist(), high.tolist(), strict=True))

        def rate(k: float) -> float:
            total = 0.0
            for in_air, lower, upper in cycles:
                total += max(in_air * k**AIR, min(lower * k**LOW, upper * k**HIGH))
            return total

        return rate


def build_law(spec: GrowthLaw) -> Law:
    if isinstance(spec, Bs7910Law):
        printed = BS_7910[spec.type][spec.environment]
        named = " and ".join(f"A {size:g}, m {power:g}" for size, power in printed)
        return Lines(
            0.0 if spec.environment == "free-corrosion" else BS_7910_THRESHOLD / PER_MM,
            f"{spec.type}, {spec.environment}",
            Formula(
                "da//dN = A ΔK^m",
                "above the threshold; the lowest of the standard's lines, in its own "
                f"units: {named}",
            ),
            "BS 7910: the growth laws for steel, at the mean plus two standard deviations and "
            "R ≥ 0.5.",
            lines=tuple((size * PER_MM**power, power) for size, power in printed),
        )
    if isinstance(spec, HydrogenLaw):
        return Hydrogen(
            0.0,
            "hydrogen, ferritic steel",
            Formula(
                "da//dN = max(6.89e-12 ΔK^3, min(3.5e-14 {1 + 0.4286 R}//{1 − R} ΔK^6.5 √{f//f_0}, "
                "1.5e-11 {1 + 2 R}//{1 − R} ΔK^3.66))",
                "in SI units, with f the fugacity and f0 that at 106 MPa",
            ),
            "ASME Code Case 2938, as Sandia's HELPR has it.",
            fugacity=_fugacity(spec.hydrogen_pressure) / _fugacity(REFERENCE_HYDROGEN),
        )
    threshold = spec.threshold * unit_of(spec.intensity_unit, "stress intensity").factor
    words = (
        f"{spec.type}, A {spec.coefficient:g} and m {spec.exponent:g} in "
        f"{SYSTEM_NAMES[spec.units]} units"
    )
    reference = "The growth law is the case's own."
    if spec.type == "elber":
        formula = Formula("da//dN = A {(ΔK − ΔK_th)}^m", "above the threshold")
        return Elber(threshold, words, formula, reference, line_of(spec))
    formula = Formula("da//dN = A ΔK^m", "above the threshold")
    return Lines(threshold, words, formula, reference, (line_of(spec),))


def line_of(spec: PowerLaw) -> Line:
    """The case's own constants, for mm and MPa√m."""
    intensity = unit_of(spec.intensity_unit, "stress intensity").factor
    _, length = SYSTEMS[spec.units]
    return spec.coefficient * length / intensity**spec.exponent, spec.exponent


def _fugacity(pressure: float) -> float:
    return pressure * exp(15.84 * pressure / (8.314 * 293))
