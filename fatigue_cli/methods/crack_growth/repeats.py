"""A counted history as the load on a crack: its whole spectrum, and that of each stretch."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from fatigue_cli.arrays import Floats, Mask
from fatigue_cli.counting.racetrack import clears_gate
from fatigue_cli.counting.rainflow import Batch, as_repeated
from fatigue_cli.history.spool import Spool
from fatigue_cli.methods.crack_growth.laws import Law
from fatigue_cli.methods.crack_growth.surface_crack import Spectrum

STAGES = 200
# Past this many cycles, those within CLOSE of each other are merged at their mean.
# That moves a sum of count × range^m by about m² CLOSE² / 24. Where the law heeds the stress
# ratio, their tops must be as close as their ranges, and a wider class keeps their number down.
MOST_RANGES, MOST_WITH_TOPS = 4096, 256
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


@dataclass(frozen=True)
class Stage:
    """A stretch of a repeat, between two shares of it. Its counts are scaled to a whole one."""

    begins: float
    ends: float
    load: Spectrum


class Repeat:
    """One steady repeat of a load, at the notch. Cycles below the gate add only their peaks."""

    def __init__(self, load: CountedLoad, kf: float, law: Law) -> None:
        self._load, self._kf, self._heeds_tops = load, kf, law.heeds_ratio
        self.duration = load.duration
        # A steady stress makes no cycle, but can still break the crack.
        self.whole = Spectrum(NOTHING, NOTHING, NOTHING, max(kf * load.highest, 0.0))
        for cycles in filter(len, as_repeated(load.batches.replay())):
            self.whole = _joined(self.whole, self._spectrum(cycles))

    @cached_property
    def stages(self) -> list[Stage]:
        """The stretches that hold any cycle. A cycle acts where it reaches its peak."""
        samples = self._load.samples
        if samples is None:
            return [Stage(0.0, 1.0, self.whole)]
        count = min(STAGES, samples)
        edges = np.linspace(0, samples, count + 1)
        loads: dict[int, Spectrum] = {}
        for cycles in filter(len, self._load.batches.replay()):
            parts = self._spread(cycles, edges) if cycles.stretch else self._placed(cycles, edges)
            for index, part in parts:
                loads[index] = _joined(loads[index], part) if index in loads else _merged(part)
        return [Stage(index / count, (index + 1) / count, loads[index]) for index in sorted(loads)]

    def _spread(self, cycles: Batch, edges: Floats) -> Iterator[tuple[int, Spectrum]]:
        """The cycles of a repeated block, evenly over its stretch."""
        assert cycles.stretch
        whole = _merged(self._spectrum(cycles))
        shares = np.diff(np.clip(edges, *cycles.stretch)) / np.ptp(cycles.stretch)
        for index in np.flatnonzero(shares).tolist():
            counts = whole.counts * (shares[index] * len(shares))
            yield index, Spectrum(whole.ranges, whole.tops, counts, whole.peak)

    def _placed(self, cycles: Batch, edges: Floats) -> Iterator[tuple[int, Spectrum]]:
        rises = cycles.end.value > cycles.start.value
        at_peak = np.where(rises, cycles.end.marks["sample"], cycles.start.marks["sample"])
        count = len(edges) - 1
        stages = np.minimum(np.searchsorted(edges, at_peak, side="right"), count) - 1
        peaks = np.zeros(count)
        np.maximum.at(peaks, stages, self._tops(cycles))
        kept = stages[self._driving(cycles)]
        whole, order = self._spectrum(cycles), kept.argsort(kind="stable")
        ranges, tops, counts = whole.ranges[order], whole.tops[order], count * whole.counts[order]
        bounds = np.searchsorted(kept[order], np.arange(count + 1)).tolist()
        for index in np.unique(stages).tolist():
            run = slice(bounds[index], bounds[index + 1])
            yield index, Spectrum(ranges[run], tops[run], counts[run], float(peaks[index]))

    def _driving(self, cycles: Batch) -> Mask:
        """Open cycles give way to those that close them, but their peaks did come."""
        if cycles.part == "open":
            return np.zeros(len(cycles), dtype=bool)
        return clears_gate(cycles.range, self._load.gate)

    def _tops(self, cycles: Batch) -> Floats:
        return self._kf * np.maximum(cycles.start.value, cycles.end.value)

    def _spectrum(self, cycles: Batch) -> Spectrum:
        tops, kept = self._tops(cycles), self._driving(cycles)
        ranges = self._kf * cycles.range[kept]
        heeded = tops[kept] if self._heeds_tops else np.zeros(len(ranges))
        return Spectrum(ranges, heeded, cycles.count[kept], float(tops.max()))


def as_one(stages: Sequence[Stage]) -> Stage:
    """Stages in a row, with their cycles spread evenly from the first to the last."""
    first, last = stages[0], stages[-1]
    load = _joined(*(stage.load for stage in stages))
    share = (first.ends - first.begins) / (last.ends - first.begins)
    return Stage(first.begins, last.ends, replace(load, counts=share * load.counts))


def _joined(*loads: Spectrum) -> Spectrum:
    return _merged(
        Spectrum(
            np.concatenate([load.ranges for load in loads]),
            np.concatenate([load.tops for load in loads]),
            np.concatenate([load.counts for load in loads]),
            max(load.peak for load in loads),
        )
    )


def _merged(load: Spectrum) -> Spectrum:
    if len(load.ranges) <= MOST_WITH_TOPS:
        return load
    if load.tops.any():
        close = CLOSE_WITH_TOPS
    elif len(load.ranges) > MOST_RANGES:
        close = CLOSE
    else:
        return load
    classes = np.floor(np.log(load.ranges) / close) + 1e6 * np.floor(np.arcsinh(load.tops) / close)
    _, which = np.unique(classes, return_inverse=True)
    counts = np.bincount(which, load.counts).astype(np.float64)
    ranges = np.bincount(which, load.counts * load.ranges) / counts
    tops = np.bincount(which, load.counts * load.tops) / counts
    return Spectrum(ranges, tops, counts, load.peak)
