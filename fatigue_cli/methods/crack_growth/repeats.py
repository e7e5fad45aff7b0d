"""A counted history as the load on a crack, and the crack's life under its repeats.

Over a long life the order of the cycles within a repeat does not matter, and the crack grows
under their whole spectrum. Over a short one it does, and the last repeats are taken in stages.
"""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cached_property
from itertools import chain

import numpy as np

from fatigue_cli.arrays import Array, Floats
from fatigue_cli.counting.racetrack import clears_gate
from fatigue_cli.counting.rainflow import Batch, as_repeated
from fatigue_cli.history.spool import Spool
from fatigue_cli.methods.crack_growth.laws import Law
from fatigue_cli.methods.crack_growth.surface_crack import Crack, Growth, Size, Spectrum
from fatigue_cli.stress.load import Load

LONG_LIFE = 300
STAGES = 200
POINTS = 101
# Past this many different cycles, those within CLOSE of each other are merged at their mean.
# That moves a sum of count × range^m by about m² CLOSE² / 24. Where the law heeds the stress
# ratio, their tops must be as close as their ranges, and a wider class keeps their number down.
MOST_RANGES = 4096
CLOSE, CLOSE_WITH_TOPS = 1e-3, 2e-2
NOTHING = np.empty(0)


class CrackLoad:
    """One steady repeat of the `counted` cycles. Those below the gate add only their peaks."""

    def __init__(self, counted: Spool[Batch], load: Load, kf: float, gate: float, law: Law) -> None:
        self._heeds_tops = bool(law.fugacity)
        self._counted, self._gate, self._kf = counted, gate, kf
        self._samples, self._ordered = load.source.reading().samples, not load.listed
        # A steady stress makes no cycle, but can still break the crack.
        steady = Spectrum(NOTHING, NOTHING, NOTHING, kf * load.highest)
        self.whole = _merged(chain([steady], (self._spectrum(c, c.count) for c in self._cycles())))

    def _cycles(self) -> Iterator[Batch]:
        return filter(len, as_repeated(self._counted.replay()))

    @cached_property
    def stages(self) -> list[Spectrum]:
        """The cycles of equal stretches of the history. A cycle acts where it reaches its peak."""
        if not self._ordered:
            return [self.whole]
        count = min(STAGES, self._samples)
        edges = np.linspace(0, self._samples, count + 1)
        stages = [_merged([]) for _ in range(count)]
        for cycles in self._cycles():
            for index, part in self._spread(cycles, edges):
                stages[index] = _merged([stages[index], part])
        return stages

    def _spread(self, cycles: Batch, edges: Floats) -> Iterator[tuple[int, Spectrum]]:
        if cycles.stretch:
            shares = np.diff(np.clip(edges, *cycles.stretch)) / np.ptp(cycles.stretch)
            for index in np.flatnonzero(shares).tolist():
                yield index, self._spectrum(cycles, cycles.count * shares[index])
            return
        rises = cycles.end.value > cycles.start.value
        peaks = np.where(rises, cycles.end.marks["sample"], cycles.start.marks["sample"])
        stage = np.minimum(np.searchsorted(edges, peaks, side="right"), len(edges) - 1) - 1
        for index in np.unique(stage).tolist():
            group = cycles[np.flatnonzero(stage == index)]
            yield index, self._spectrum(group, group.count)

    def _spectrum(self, cycles: Batch, counts: Floats) -> Spectrum:
        tops, kept = (
            self._kf * (cycles.mean + cycles.range / 2),
            clears_gate(cycles.range, self._gate),
        )
        return Spectrum(
            self._kf * cycles.range[kept],
            tops[kept] * self._heeds_tops,
            counts[kept],
            float(tops.max()),
        )


def _merged(spectra: Iterable[Spectrum]) -> Spectrum:
    whole = Spectrum(NOTHING, NOTHING, NOTHING, 0.0)
    for part in spectra:
        ranges, tops, counts = (
            np.concatenate((getattr(whole, name), getattr(part, name)))
            for name in ("ranges", "tops", "counts")
        )
        keys: Array = ranges + 1j * tops
        if len(ranges) > (MOST_RANGES // 16 if tops.any() else MOST_RANGES):
            close = CLOSE_WITH_TOPS if tops.any() else CLOSE
            keys = np.floor(np.log(ranges) / close) + 1e6 * np.floor(np.arcsinh(tops) / close)
        which = np.unique(keys, return_inverse=True)[1]
        totals = np.bincount(which, counts).astype(np.float64)
        means = (np.bincount(which, counts * each) / totals for each in (ranges, tops))
        whole = Spectrum(next(means), next(means), totals, max(whole.peak, part.peak))
    return whole


def whole_life(crack: Crack, size: Size, load: CrackLoad, *, logged: bool) -> Growth:
    """If `logged`, the first repeat has happened, and each of its peaks came when it came.

    In every other repeat the highest load can come on any day.
    """
    even = crack.grow(size, load.whole, points=POINTS)
    if even.stop == "no-growth" or not 0 < even.repeats < LONG_LIFE:
        return even
    if logged and even.repeats < 2:
        growth = _in_stages(crack, size, load.stages)
    else:
        growth = crack.grow(size, load.whole, max(np.floor(even.repeats) - 1, 0), POINTS)
    to_come = [replace(stage, peak=load.whole.peak) for stage in load.stages]
    while not growth.stop:
        if growth.repeats > 2 * even.repeats + 2:  # the order holds it back: do not rely on that
            return even
        growth = growth.then(_in_stages(crack, growth.size, to_come))
    return growth


def first_repeat(crack: Crack, size: Size, load: CrackLoad, life: Growth) -> Growth:
    if life.stop == "no-growth" or life.repeats >= LONG_LIFE or not life.repeats:
        return crack.grow(size, load.whole, 1.0)
    return _in_stages(crack, size, load.stages)


def _in_stages(crack: Crack, size: Size, stages: list[Spectrum]) -> Growth:
    growth = Growth(np.array([[0.0, *size]]), None)
    points = max(2, POINTS // len(stages))
    for stage in stages:
        growth = growth.then(crack.grow(growth.size, stage, 1.0, points))
        if growth.stop:
            break
    return Growth(growth.path / [len(stages), 1, 1], growth.stop)
