"""Two series with times of their own, as one series of both. Each is linear between its rows."""

from collections.abc import Iterable, Iterator
from math import inf

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.counting.chunk import Chunk

Block = tuple[Floats, Floats]  # times and values


def paired(one: Iterable[Chunk], other: Iterable[Chunk]) -> Iterator[tuple[Floats, Floats, Floats]]:
    """Times, and both values at each. A series holds its first and last value beyond its ends."""
    sides = _Side(one), _Side(other)
    while True:
        for side in sides:
            side.fill()
        if not any(len(side.times) for side in sides):
            return
        horizon = min(side.times[-1] for side in sides if len(side.times))
        known = [side.known() for side in sides]
        (times, values), (others, other_values) = (side.take(horizon) for side in sides)
        if np.array_equal(times, others):
            yield times, values, other_values
            continue
        # A time that both have comes once, unless the second series steps there.
        new = ~np.isin(others, times) | (np.diff(others, prepend=-inf) == 0)
        every = np.concatenate((times, others[new]))
        order = np.argsort(every, kind="stable")
        first = np.concatenate((values, np.interp(others[new], *known[0])))
        before = np.interp(-times, -known[1][0][::-1], known[1][1][::-1])  # the value before a step
        yield every[order], first[order], np.concatenate((before, other_values[new]))[order]


class _Side:
    """The rows of one series that are read and not yet passed on."""

    def __init__(self, chunks: Iterable[Chunk]) -> None:
        self._blocks = _forwards(chunks)
        self.times = self.values = np.empty(0)
        self._last: Block = self.times, self.values

    def fill(self) -> None:
        if not len(self.times):
            self.times, self.values = next(self._blocks, (self.times, self.values))

    def known(self) -> Block:
        return np.append(self._last[0], self.times), np.append(self._last[1], self.values)

    def take(self, horizon: float) -> Block:
        end = np.searchsorted(self.times, horizon, side="right")
        taken = self.times[:end], self.values[:end]
        self.times, self.values = self.times[end:], self.values[end:]
        if end:
            self._last = taken[0][-1:], taken[1][-1:]
        return taken


def _forwards(chunks: Iterable[Chunk]) -> Iterator[Block]:
    """Where a clock was set back, as in autumn, time goes on from where it was."""
    last, lost = None, 0.0
    for chunk in chunks:
        assert chunk.times is not None
        steps = np.diff(chunk.times, prepend=chunk.times[0] if last is None else last)
        shift = lost - np.cumsum(np.minimum(steps, 0))
        last, lost = chunk.times[-1], shift[-1]
        yield np.maximum.accumulate(chunk.times + shift) if lost else chunk.times, chunk.values
