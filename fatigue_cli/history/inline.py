"""Histories written in the case: `values`, `blocks` and `cycles`.

A block that repeats is not expanded. Its first pass leaves the counter's residue as every later
pass will, so one more pass, weighted by the number left, closes the cycles of them all.
"""

from collections.abc import Iterator

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.case.sections.load.history import History
from fatigue_cli.case.sections.load.listed import Block, Series
from fatigue_cli.case.sections.moments import moment
from fatigue_cli.counting.chunk import Chunk
from fatigue_cli.history.source import Reading
from fatigue_cli.messages import FatigueError, fact
from fatigue_cli.units import find_unit, level_in

MOST_PASSES = 100_000
MOST_SAMPLES = 10**18


def _times_of(history: History) -> tuple[Floats | None, bool]:
    if history.times is None:
        return None, False
    seconds, dated = zip(*map(moment, history.times), strict=True)
    if len(set(dated)) > 1 or np.any(np.diff(seconds) < 0) or seconds[0] == seconds[-1]:
        fix = "Give dates, or elapsed times such as '90 min', each after the one before."
        raise FatigueError("do not run forwards", fix, key="times")
    return np.array(seconds, dtype=np.float64), dated[0]


class InlineHistory:
    """With `padded`, a weighted pass has plain passes on both sides, for rules that look around."""

    def __init__(self, history: History, unit: str, padded: bool) -> None:
        self.unit, self.channels = unit, history.channels
        self._history, self._padded = history, padded
        self._unit = find_unit(unit)
        self._arrays: dict[int, Floats] = {}
        self._times, self.dated = _times_of(history)
        self._sizes: dict[int, tuple[int, int]] = {}
        if history.cycles:
            self._samples = len(history.cycles)
            return
        self._samples, passes = self._size(history.programme)
        if self._times is not None and self._samples not in (1, len(self._times)):
            cause = f"has {len(self._times)} items, but `values` has {self._samples}"
            raise FatigueError(cause, "Give a time for each value.", key="times")
        self._samples = self._samples if self._times is None else len(self._times)
        if not self._samples:
            raise FatigueError("hold no values", "Give a block a `repeat` above 0.", key="blocks")
        if passes > MOST_PASSES or self._samples > MOST_SAMPLES:
            cause = f"are past the limit of {MOST_PASSES:,} passes or {MOST_SAMPLES:.0e} samples"
            raise FatigueError(cause, "Nest fewer repeating blocks.", key="blocks")

    def reading(self) -> Reading:
        source = self._history.one_of("values", "blocks", "cycles")
        span = None if self._times is None else float(np.ptp(self._times))
        dates = (
            (self._times[0], self._times[-1]) if self.dated and self._times is not None else None
        )
        facts = (fact("Source", f"{source} in the case"),)
        return Reading(self._samples, 0, span, self.dated, facts, dates=dates)

    def chunks(self) -> Iterator[Chunk]:
        if self._history.cycles:
            return iter([Chunk(self._cycle_table())])
        if self._times is not None:  # one value holds throughout
            values = self._array(self._history.programme)
            return iter(
                [Chunk(np.repeat(values, len(self._times) // len(values), axis=0), 0, self._times)]
            )
        return self._passes(self._history.programme, 0, 1, None)

    def _schedule(self, repeat: int) -> list[tuple[int, int]]:
        """Each pass that is run, as the number of passes done at its end, and its weight."""
        if repeat <= (4 if self._padded else 2):
            return [(done, 1) for done in range(1, repeat + 1)]
        if self._padded:
            return [(1, 1), (2, 1), (repeat - 1, repeat - 3), (repeat, 1)]
        return [(1, 1), (repeat, repeat - 1)]

    def _size(self, block: Block) -> tuple[int, int]:
        """The samples in one pass of a block, and the chunks that stand for them."""
        if block.values is not None:
            return len(self._array(block)), 1
        if id(block.blocks) not in self._sizes:
            parts = [(inner.repeat, *self._size(inner)) for inner in block.blocks or ()]
            self._sizes[id(block.blocks)] = (
                sum(repeat * samples for repeat, samples, _ in parts),
                sum(len(self._schedule(repeat)) * chunks for repeat, _, chunks in parts),
            )
        return self._sizes[id(block.blocks)]

    def _passes(
        self, block: Block, first: int, weight: int, stretch: tuple[int, int] | None
    ) -> Iterator[Chunk]:
        size = self._size(block)[0]
        for done, passes in self._schedule(block.repeat):
            start = first + (done - 1) * size
            covered = stretch or (
                (start - (passes - 1) * size, start + size) if passes > 1 else None
            )
            if block.values is not None:
                yield Chunk(self._array(block), start, None, float(weight * passes), covered)
            for inner in block.blocks or ():
                yield from self._passes(inner, start, weight * passes, covered)
                start += inner.repeat * self._size(inner)[0]

    def _array(self, block: Block) -> Floats:
        values = block.values or []
        if id(values) not in self._arrays:
            self._arrays[id(values)] = (
                np.column_stack([self._series(series) for series in values.values()])
                if isinstance(values, dict)
                else self._series(values)
            )
        return self._arrays[id(values)]

    def _series(self, series: Series) -> Floats:
        return np.array([level_in(level, self._unit, "values") for level in series])

    def _cycle_table(self) -> Floats:
        rows = self._history.cycles or []
        table = np.array([[*self._series([row.min, row.max]), row.count] for row in rows])
        for index in np.flatnonzero(table[:, 0] > table[:, 1])[:1]:
            raise FatigueError("min is above max", "Swap them.", key=f"cycles.{index}")
        return table
