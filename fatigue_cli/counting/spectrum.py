"""Many cycles told briefly: as a few that do the same damage, or as a range-mean matrix."""

from collections.abc import Iterable
from dataclasses import dataclass
from math import inf

import numpy as np

from fatigue_cli.arrays import Floats


@dataclass(frozen=True)
class Spectrum:
    """`full_range_cycles` of the `largest` range do the damage of all, on a curve of `slope`."""

    slope: float
    cycles: float = 0.0
    largest: float = 0.0
    full_range_cycles: float = 0.0
    means: tuple[float, float] = (inf, -inf)

    def with_cycles(self, ranges: Floats, means: Floats, counts: Floats) -> "Spectrum":
        ranges, means, counts = (each[counts > 0] for each in (ranges, means, counts))
        largest = float(ranges.max(initial=self.largest))
        # Shares of the largest range keep every power at or below one.
        scale = largest or 1.0
        before = self.full_range_cycles * (self.largest / scale) ** self.slope
        return Spectrum(
            self.slope,
            self.cycles + float(counts.sum()),
            largest,
            before + float(counts @ (ranges / scale) ** self.slope),
            (float(means.min(initial=self.means[0])), float(means.max(initial=self.means[1]))),
        )

    def equivalent_range(self, cycles: float) -> float:
        """The range of which so many `cycles` do the damage of all."""
        with np.errstate(over="ignore"):
            share = np.float64(self.full_range_cycles / (cycles or 1.0)) ** (1 / self.slope)
        return float(self.largest * share)


def range_mean_matrix(
    batches: Iterable[tuple[Floats, Floats, Floats]], whole: Spectrum, bins: int
) -> tuple[Floats, Floats, Floats]:
    """The middles of the classes of range and of mean, and the counts with a row for each range.

    A value on an edge is in the class above it, and the largest is in the last class.
    """
    top = whole.largest or 1.0
    low, high = whole.means if whole.cycles else (0.0, 0.0)
    if high - low <= 1e-9 * max(top, abs(high)):
        low, high = low - top / 2, high + top / 2
    edges = np.linspace(0, top, bins + 1), np.linspace(low, high, bins + 1)
    matrix = np.zeros((bins, bins))
    for ranges, means, counts in batches:
        matrix += np.histogram2d(ranges, means, edges, weights=counts)[0]
    range_middles, mean_middles = ((each[1:] + each[:-1]) / 2 for each in edges)
    return range_middles, mean_middles, matrix
