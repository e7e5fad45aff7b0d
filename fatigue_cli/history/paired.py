"""Two series with times of their own, as one series of both. Each is linear between its rows."""

from collections.abc import Iterable, Iterator
from math import inf
from typing import NamedTuple

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.counting.chunk import Chunk


class Block(NamedTuple):
    times: Floats
    values: Floats  # a row for each time


def paired(one: Iterable[Chunk], other: Iterable[Chunk]) -> Iterator[Chunk]:
    """The columns of both, at the times of both. Each holds its end values beyond its ends."""
    sides, count = (_Side(one), _Side(other)), 0
    while True:
        for side in sides:
            side.fill()
        waiting = [side.waiting for side in sides if len(side.waiting.times)]
        if not waiting:
            return
        horizon = min(block.times[-1] for block in waiting)
        known = [side.known() for side in sides]
        first, second = (side.take(horizon) for side in sides)
        times, values = _merged(first, second, *known)
        yield Chunk(values, count, times, progress=sides[0].progress)
        count += len(times)


def _merged(first: Block, second: Block, all_first: Block, all_second: Block) -> Block:
    if np.array_equal(first.times, second.times):
        return Block(first.times, np.hstack((first.values, second.values)))
    # A time that both have comes once, unless the second series steps there.
    new = ~np.isin(second.times, first.times) | (np.diff(second.times, prepend=-inf) == 0)
    backwards = Block(-all_second.times[::-1], all_second.values[::-1])  # to be before its steps
    at_first = np.hstack((first.values, _between(backwards, -first.times)))
    at_second = np.hstack((_between(all_first, second.times[new]), second.values[new]))
    times = np.concatenate((first.times, second.times[new]))
    order = np.argsort(times, kind="stable")
    return Block(times[order], np.vstack((at_first, at_second))[order])


def _between(block: Block, times: Floats) -> Floats:
    return np.column_stack([np.interp(times, block.times, column) for column in block.values.T])


class _Side:
    """The rows of one series that are read and not yet passed on."""

    def __init__(self, chunks: Iterable[Chunk]) -> None:
        self._chunks, self.progress = _forwards(chunks), 0.0
        self.waiting = self._last = Block(np.empty(0), np.empty((0, 1)))

    def fill(self) -> None:
        if not len(self.waiting.times) and (chunk := next(self._chunks, None)):
            assert chunk.times is not None
            self.waiting = Block(chunk.times, chunk.values.reshape(len(chunk.times), -1))
            self.progress = chunk.progress

    def known(self) -> Block:
        if not len(self._last.times):
            return self.waiting
        return Block(*map(np.concatenate, zip(self._last, self.waiting, strict=True)))

    def take(self, horizon: float) -> Block:
        times, values = self.waiting
        end = np.searchsorted(times, horizon, side="right")
        self.waiting = Block(times[end:], values[end:])
        if end:
            self._last = Block(times[end - 1 : end], values[end - 1 : end])
        return Block(times[:end], values[:end])


def _forwards(chunks: Iterable[Chunk]) -> Iterator[Chunk]:
    """Where a clock was set back, as in autumn, time goes on from where it was."""
    last, lost = None, 0.0
    for chunk in chunks:
        assert chunk.times is not None
        steps = np.diff(chunk.times, prepend=chunk.times[0] if last is None else last)
        shift = lost - np.cumsum(np.minimum(steps, 0))
        last, lost = chunk.times[-1], shift[-1]
        times = np.maximum.accumulate(chunk.times + shift) if lost else chunk.times
        yield Chunk(chunk.values, times=times, progress=chunk.progress)
