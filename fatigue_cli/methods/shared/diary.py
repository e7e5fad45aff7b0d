"""The cycles and the damage of each day of a dated log, summed as they stream past."""

from collections import defaultdict

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.counting.rainflow import Batch
from fatigue_cli.units import DAY

FURTHEST_DAY = 700_000  # from 1970, which keeps a wild time from claiming all the memory


class Diary:
    """Days are counted from 1970. Each half of a cycle belongs to the day that it ends on.

    Whole cycles at their later reversal would crowd the last months, since max-min pairs
    instants that are any time apart.
    """

    def __init__(self) -> None:
        self.cycles: defaultdict[int, float] = defaultdict(float)
        self.damage: defaultdict[int, float] = defaultdict(float)

    def add(self, cycles: Batch, damage: Floats) -> None:
        if "time" not in cycles.start.marks:
            return
        times = cycles.start.marks["time"], cycles.end.marks["time"]
        earlier, later, half = np.minimum(*times), np.maximum(*times), cycles.count == 0.5
        for ends in (np.where(half, later, earlier), later):
            self._enter(ends, cycles.count / 2, damage / 2)

    def _enter(self, times: Floats, count: Floats, damage: Floats) -> None:
        days = np.clip(np.floor(times / DAY), -FURTHEST_DAY, FURTHEST_DAY).astype(np.int64)
        first = int(days.min())
        counts, damages = (np.bincount(days - first, each) for each in (count, damage))
        for day in np.flatnonzero(counts).tolist():
            self.cycles[first + day] += float(counts[day])
            self.damage[first + day] += float(damages[day])
