"""A key's distribution about its own value, as a function of the share of draws that lie below."""

from dataclasses import dataclass
from math import log1p, sqrt
from statistics import NormalDist

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.case.sections.scatter import Distribution
from fatigue_cli.history.timeline import show_span
from fatigue_cli.messages import FatigueError, Measure
from fatigue_cli.studies.numeric_input import NumericInput
from fatigue_cli.units import split_quantity

Words = tuple[str | float | Measure, ...]


def normal_scores(shares: Floats) -> Floats:
    return np.fromiter(map(NormalDist().inv_cdf, shares.tolist()), float, len(shares))


def log_deviation(variation: float) -> float:
    """The standard deviation of the logarithm, for a lognormal's coefficient of variation."""
    return sqrt(log1p(variation**2))


@dataclass(frozen=True)
class Normal:
    mean: float
    deviation: float

    def values(self, shares: Floats) -> Floats:
        return self.mean + self.deviation * normal_scores(shares)

    def words(self, unit: str) -> Words:
        # A deviation is a difference, which has no zero point to convert.
        deviation = _shown(self.deviation, "K" if unit == "degC" else unit)
        return "normal, mean ", _shown(self.mean, unit), ", deviation ", deviation


@dataclass(frozen=True)
class Lognormal:
    median: float
    variation: float

    def values(self, shares: Floats) -> Floats:
        return self.median * np.exp(log_deviation(self.variation) * normal_scores(shares))

    def words(self, unit: str) -> Words:
        variation = Measure(100 * self.variation, "%")
        return "lognormal, median ", _shown(self.median, unit), ", variation ", variation


@dataclass(frozen=True)
class Uniform:
    low: float
    high: float

    def values(self, shares: Floats) -> Floats:
        return self.low + (self.high - self.low) * shares

    def words(self, unit: str) -> Words:
        return "uniform, ", _shown(self.low, unit), " to ", _shown(self.high, unit)


def about(number: NumericInput, given: Distribution) -> Normal | Lognormal | Uniform:
    """In the unit of the key's own value."""
    if given.uniform is not None:
        low, high = map(number.level, given.uniform)
        if low > high:
            raise FatigueError("its first bound is above its second", "Write [low, high].")
        return Uniform(low, high)
    if given.lognormal is not None:
        if not number.value:
            raise _no_share_of_zero()
        return Lognormal(number.value, given.lognormal)
    deviation = number.spread(given.normal)
    if not deviation and split_quantity(given.normal)[0]:
        raise _no_share_of_zero()
    return Normal(number.value, deviation)


def _no_share_of_zero() -> FatigueError:
    fix = "Give the key a value in the case, or use {uniform: [low, high]}."
    return FatigueError("is zero in the case, so a share of it scatters nothing", fix)


def _shown(value: float, unit: str) -> str | Measure:
    return show_span(value) if unit == "s" and value > 0 else Measure(value, unit)
