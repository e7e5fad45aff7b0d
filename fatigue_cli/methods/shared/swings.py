"""The cycles of many points at once, for a method to rate roughly."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.counting.rainflow import Batch
from fatigue_cli.counting.reversals import Points
from fatigue_cli.stress.tensors import UNIAXIAL, mises


@dataclass(frozen=True, eq=False)
class Swings:
    """`low` and `high` are the stress at each cycle's ends, by point and cycle.

    `lowest` and `highest` are those of each point's whole history. `units` is by point, channel
    and component, and `levels` has the channels at the two ends, by cycle and channel.
    """

    low: Floats
    high: Floats
    lowest: Floats
    highest: Floats
    units: Floats
    levels: tuple[Floats, Floats]
    counts: Floats  # of each cycle, in the history as it is given

    @classmethod
    def of_one_stress(cls, cycles: Batch) -> "Swings":
        ends = cycles.start.value, cycles.end.value
        low, high = np.minimum(*ends)[None], np.maximum(*ends)[None]
        levels = low.T, high.T
        units = UNIAXIAL[None, None]
        return cls(low, high, low.min(axis=1), high.max(axis=1), units, levels, cycles.count)

    @property
    def has_one_load(self) -> bool:
        return len(self.units[0]) == 1

    @cached_property
    def cycles(self) -> Batch:
        """All of them, point after point."""
        return Batch(Points(self.low.ravel()), Points(self.high.ravel()), np.ones(self.low.size))

    @cached_property
    def tensors(self) -> tuple[Floats, Floats]:
        """At the two ends of each of the `cycles`."""
        start, end = ((each @ self.units).reshape(-1, 6) for each in self.levels)
        return start, end

    def by_mises(self) -> Batch:
        """The cycles with their tensors, whose difference gives the range by von Mises."""
        start, end = self.tensors
        mean, half = self.cycles.mean, mises(end - start) / 2
        low, high = Points(mean - half, {"tensor": start}), Points(mean + half, {"tensor": end})
        return Batch(low, high, self.cycles.count)

    def for_each_cycle(self, of_points: Floats) -> Floats:
        return np.repeat(of_points, self.low.shape[1])
