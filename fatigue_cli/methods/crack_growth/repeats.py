"""A counted history as the load on a crack: its whole spectrum, and that of each stretch."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import chain

import numpy as np

from fatigue_cli.arrays import Array, Floats
from fatigue_cli.counting.racetrack import clears_gate
from fatigue_cli.counting.rainflow import Batch, as_repeated
from fatigue_cli.history.spool import Spool
from fatigue_cli.methods.crack_growth.laws import Law
from fatigue_cli.methods.crack_growth.surface_crack import Spectrum

STAGES = 200
# Past this many different cycles, those within CLOSE of each other are merged at their mean.
# That moves a sum of count × range^m by about m² CLOSE² / 24. Where the law heeds the stress
# ratio, their tops must be as close as their ranges, and a wider class keeps their number down.
MOST_RANGES = 4096
CLOSE, CLOSE_WITH_TOPS = 1e-3, 2e-2
NOTHING = np.empty(0)


@dataclass(frozen=True)
class CountedLoad:
    """Stresses are nominal. A table of cycles has no order in time, and so no `samples`."""

    batches: Spool[Batch]
    smallest_range: float
    highest: float
    gate: float
    duration: float | None
    samples: int | None


class Repeat:
    """One steady repeat of a load, at the notch. Cycles below the gate add only their peaks."""

    def __init__(self, load: CountedLoad, kf: float, law: Law) -> None:
        self._heeds_tops = bool(law.fugacity)
        self._counted, self._gate, self._kf = load.batches, load.gate, kf
        self._samples, self.duration = load.samples, load.duration
        # A steady stress makes no cycle, but can still break the crack.
        steady = Spectrum(NOTHING, NOTHING, NOTHING, kf * load.highest)
        self.whole = _merged(chain([steady], (self._spectrum(c, c.count) for c in self._cycles())))

    def _cycles(self) -> Iterator[Batch]:
        return filter(len, as_repeated(self._counted.replay()))

    @cached_property
    def stages(self) -> list[Spectrum]:
        """The cycles of equal stretches of the history. A cycle acts where it reaches its peak."""
        if self._samples is None:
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
