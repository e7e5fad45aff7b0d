"""Keeps enough of a history to plot it, in the same memory however long it is."""

from collections import defaultdict

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.case.sections.load.channels import COMPONENTS
from fatigue_cli.counting.chunk import Chunk
from fatigue_cli.counting.envelope import peaks
from fatigue_cli.counting.rainflow import Batch
from fatigue_cli.methods.shared.interface import Rating
from fatigue_cli.stress.history import StressHistory
from fatigue_cli.watcher import Watcher

MOST_POINTS = 4000
MOST_GATHERED = 40_000


class Trace:
    """A line that is thinned as it grows, and never loses a peak."""

    def __init__(self) -> None:
        self.x, self.y, self._run = np.empty(0), np.empty(0), 2

    def add(self, chunk: Chunk, values: Floats) -> None:
        while len(self.y) + 2 * len(values) // self._run > MOST_POINTS:
            self._run *= 2
            if len(self.y):
                kept = peaks(self.y, 4)
                self.x, self.y = self.x[kept], self.y[kept]
        kept = peaks(values, self._run)
        places = chunk.first + 1 + kept if chunk.times is None else chunk.times[kept]
        self.x, self.y = np.append(self.x, places), np.append(self.y, values[kept])


class Cloud:
    """Weighted points, which merge with their neighbours on a grid once there are many."""

    def __init__(self, axes: int, cells: int) -> None:
        self.points, self.weights, self._cells = np.empty((axes, 0)), np.empty(0), cells

    def add(self, weights: Floats, *coordinates: Floats) -> None:
        self.points = np.concatenate((self.points, np.array(coordinates)), axis=1)
        self.weights = np.append(self.weights, weights)
        if len(self.weights) <= MOST_GATHERED:
            return
        cell = np.zeros(len(self.weights), dtype=np.int64)
        for axis in self.points:
            along = (axis - axis.min()) / (np.ptp(axis) or 1.0) * (self._cells - 1)
            cell = cell * self._cells + along.astype(np.int64)
        totals = np.bincount(cell, self.weights).astype(float)
        used = np.flatnonzero(totals)
        moments = [np.bincount(cell, self.weights * axis)[used] for axis in self.points]
        self.points, self.weights = np.array(moments) / totals[used], totals[used]


class ThinnedHistory(Watcher):
    """Places are times if the history has them, and else sample numbers."""

    follows_stress = True

    def __init__(self) -> None:
        self.traces: defaultdict[str, Trace] = defaultdict(Trace)
        self.blocks: dict[tuple[int, int], tuple[float, float]] = {}  # the band that each fills
        self.matrix, self.spectrum, self.damage = Cloud(2, 128), Cloud(1, 4000), Cloud(1, 4000)
        self.beside: defaultdict[str, Trace] = defaultdict(Trace)
        self.timed, self._in_time = False, True
        self._names: tuple[str, ...] = ("",)

    def extent(self) -> tuple[float, float]:
        places = np.concatenate([*(trace.x for trace in self.traces.values()), *self.blocks])
        return places.min(), places.max()

    def begin(self, stress: StressHistory) -> None:
        self._in_time = not stress.load.has_events  # which have charts of their own
        if stress.is_tensor:
            self._names = COMPONENTS
        elif stress.listed:
            self._names = ("min", "max")

    def stress(self, chunk: Chunk) -> None:
        if not self._in_time:
            return
        self.timed = chunk.times is not None
        for name, values in zip(self._names, np.atleast_2d(chunk.values.T), strict=False):
            self.traces[name].add(chunk, values)
        for name, values in chunk.beside.items():
            self.beside[name].add(chunk, values)
        if chunk.stretch:
            low, high = self.blocks.get(chunk.stretch, (np.inf, -np.inf))
            self.blocks[chunk.stretch] = min(low, chunk.values.min()), max(high, chunk.values.max())

    def cycles(self, cycles: Batch, rating: Rating) -> None:
        self.matrix.add(cycles.count, cycles.mean, cycles.range)
        rated = np.isfinite(rating.equivalent)
        self.spectrum.add(cycles.count[rated], rating.equivalent[rated])
        if not self._in_time:
            return
        damage = np.nan_to_num(rating.damage(cycles.count), posinf=0)
        if cycles.stretch:
            self.damage.add(np.full(50, damage.sum() / 50), np.linspace(*cycles.stretch, 51)[1:])
            return
        mark = "time" if self.timed else "sample"
        ends = np.maximum(cycles.start.marks[mark], cycles.end.marks[mark])
        self.damage.add(damage, ends + (0.0 if self.timed else 1.0))
