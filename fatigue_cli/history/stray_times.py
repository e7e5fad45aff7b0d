"""Mends a time that lies far from its neighbours, as a logger writes before its clock is set."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from math import inf

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.messages import Notice, plural
from fatigue_cli.tables.stream.block import Samples
from fatigue_cli.units import DAY

MOST_ROWS = 5  # in one run of strays
FAR_STEPS = 10
SEASON = 60 * DAY


class StrayTimes:
    """Each stray takes the time of a neighbour, so that it adds nothing to the span."""

    def __init__(self) -> None:
        self._count, self._first = 0, ""

    def mended(
        self, blocks: Iterator[Samples], dated: bool, place: Callable[[int], str]
    ) -> Iterator[Samples]:
        """The blocks of one file. `place` names a line of it."""
        before, start, seen = np.empty(0), None, 0
        block = next(blocks, None)
        while block is not None:
            following = next(blocks, None)
            if block.times is not None:
                after = (
                    before[:0]
                    if following is None or following.times is None
                    else following.times[: MOST_ROWS + 1]
                )
                seen += len(block.times)
                block = self._mend(block, before, after, start, seen, dated, place)
                assert block.times is not None
                before, start = block.times[-1:], block.times[0] if start is None else start
            yield block
            block = following

    def _mend(
        self,
        block: Samples,
        before: Floats,
        after: Floats,
        start: float | None,
        seen: int,
        dated: bool,
        place: Callable[[int], str],
    ) -> Samples:
        assert block.times is not None
        times = np.concatenate((before, block.times, after))
        if len(times) < 4:
            return block
        raw = slice(len(before), len(before) + len(block.times))
        edge = min(MOST_ROWS, max(1, seen // 10), len(times) - 3)
        changed = _mend_inside(times)
        if not len(before):
            changed |= _mend_end(
                times[::-1], edge, -1, times[-1], dated, 3.0 if seen >= 10 else inf
            )
        if not len(after):
            changed |= _mend_end(times, edge, 1, times[0] if start is None else start, dated, inf)
        rows = np.flatnonzero(times[raw] != block.times) if changed else np.arange(0)
        if not len(rows):
            return block
        self._first = self._first or place(int(block.lines[rows[0]]))
        self._count += len(rows)
        return replace(block, times=times[raw])

    def notices(self) -> list[Notice]:
        message = (
            f"Left {plural(self._count, 'time')} out of the span as far from the neighbouring "
            f"rows, the first at {self._first}. The values were kept. If the times are right, "
            "give the history's `duration`."
        )
        return [Notice("stray-time", message)] if self._count else []


def _usual_step(times: Floats) -> float:
    steps = np.sort(np.abs(np.diff(times[:200])))
    steps = steps[steps > 0]
    return float(steps[(len(steps) - 1) // 2]) if len(steps) else 0.0


def _mend_inside(times: Floats) -> bool:
    """Runs that leave and come back. One of their two jumps is backwards."""
    backward = np.flatnonzero(times[1:] < times[:-1])
    if not len(backward):
        return False
    usual = _usual_step(times)
    for jump in backward[times[backward] - times[backward + 1] > FAR_STEPS * usual][:1000]:
        for rows in range(1, MOST_ROWS + 1):
            for left in (jump, jump - rows):
                right = left + rows + 1
                if left < 0 or right >= len(times):
                    continue
                across = times[right] - times[left]
                away = np.abs(times[left + 1 : right] - times[left]).min()
                if across >= 0 and away > FAR_STEPS * max(across / (rows + 1), usual) + across:
                    times[left + 1 : right] = np.linspace(times[left], times[right], rows + 2)[1:-1]
    return True


def _mend_end(
    times: Floats, most: int, sign: int, other_end: float, dated: bool, spans: float
) -> bool:
    """The last rows of `times`, which run forwards if `sign` is 1.

    A jump the wrong way is a stray once it leaves the span. One the right way may be a long
    pause, unless it is longer than the rest and than a season, or than so many `spans`.
    """
    tail = times[-most - 1 :].tolist()
    for rows in range(most, 0, -1):
        last = tail[-rows - 1]
        span, gaps = abs(last - other_end), [sign * (time - last) for time in tail[-rows:]]
        if not span:
            continue
        far = max(span, min(SEASON, max(spans * span, DAY))) if dated else inf
        back = -max(gaps)
        if min(gaps) > far or (back > span and back > FAR_STEPS * _usual_step(times)):
            times[-rows:] = last
            return True
    return False
