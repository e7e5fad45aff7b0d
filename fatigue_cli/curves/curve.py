"""S-N curves. All take a stress amplitude in MPa and give a life in cycles."""

from dataclasses import dataclass, replace
from math import inf, log10

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.messages import Fact, Formula, Notice


def _power(base: Floats, exponent: float) -> Floats:
    """Most slopes are whole, and a few products take a tenth of the time of a power."""
    if exponent not in range(2, 17):
        return base**exponent
    root = _power(base, exponent // 2) if exponent > 3 else base
    return root * root * base if exponent % 2 else root * root


@dataclass(frozen=True)
class Line:
    """A straight log-log line through one point, which holds down to the amplitude `lowest`."""

    slope: float
    amplitude: float
    cycles: float
    lowest: float = 0.0

    def life(self, amplitude: Floats) -> Floats:
        with np.errstate(divide="ignore", over="ignore"):
            return self.cycles * _power(self.amplitude / amplitude, self.slope)

    def strength(self, cycles: float) -> float:
        return float(self.amplitude * (self.cycles / cycles) ** (1 / self.slope))

    def ending_at(self, cycles: float) -> "Line":
        return replace(self, lowest=self.strength(cycles))

    def continued(self, slope: float) -> "Line":
        """The line of another slope that starts where this one ends."""
        return Line(slope, self.lowest, float(self.life(np.array(self.lowest))))


@dataclass(frozen=True)
class Semilog:
    """log10 N = intercept + slope × amplitude."""

    intercept: float
    slope: float
    lowest: float = 0.0

    def life(self, amplitude: Floats) -> Floats:
        with np.errstate(over="ignore"):
            return np.where(amplitude <= 0, inf, 10 ** (self.intercept + self.slope * amplitude))

    def strength(self, cycles: float) -> float:
        return (log10(cycles) - self.intercept) / self.slope


@dataclass(frozen=True)
class Curve:
    """Lines from the highest stress down. Below the last there is no damage.

    Above `highest` the curve says nothing, and life is NaN. A life below `fewest_cycles` is an
    extrapolation.
    """

    lines: tuple[Line | Semilog, ...]
    fact: Fact
    formula: Formula
    highest: float = inf
    fewest_cycles: float = 1.0
    notices: tuple[Notice, ...] = ()
    reference: str = "The S-N curve is the case's own."

    def life(self, amplitude: Floats) -> Floats:
        *upper, last = self.lines
        life = last.life(amplitude)
        if last.lowest:
            life[amplitude < last.lowest * (1 - 1e-12)] = inf
        for line in reversed(upper):
            on_line = amplitude >= line.lowest
            life[on_line] = line.life(amplitude[on_line])
        if self.highest < inf:
            life[amplitude > self.highest * (1 + 1e-12)] = np.nan
        return life

    def strength(self, cycles: float) -> float:
        """The amplitude for a life, or the endurance limit if the curve ends before it."""
        for line in self.lines:
            if line.strength(cycles) >= line.lowest:
                return line.strength(cycles)
        return self.lines[-1].lowest


def with_knee(line: Line, cycles: float, below_knee: str | None) -> tuple[Line, ...]:
    upper = line.ending_at(cycles)
    if below_knee == "extend":
        return (line,)
    if below_knee == "cutoff":
        return (upper,)
    # Haibach's slope is 2m - 1, which for m under 1 would be steeper than the curve itself.
    return upper, upper.continued(max(2 * line.slope - 1, line.slope))
