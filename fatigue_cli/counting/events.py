"""Counting of events that each happen many times, in an order that is not known.

Each event is rainflow counted by itself. What stays open in all of them is then joined by level
crossings (ASTM E1049, 5.1), which is the worst order that the events allow.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

import numpy as np

from fatigue_cli.arrays import Floats, Integers
from fatigue_cli.counting.chunk import Chunk
from fatigue_cli.counting.rainflow import Batch, Counter, half_cycles, join_batches
from fatigue_cli.counting.reversals import Points, join, reversals_of

TOUCHING = 1e-6  # of the whole span, within which two levels are one
ROUNDING = 1e-13  # of a count


def count_events(
    counts: Sequence[float],
    chunks: Iterable[Chunk],
    residue: str = "repeat",
    reversals: Callable[[Chunk], Points] = reversals_of,
) -> Iterator[Batch]:
    """`counts` has how often each chunk's `event` happens. Nothing is left as a `residue`."""
    halves = []
    for event, own in groupby(chunks, key=lambda chunk: chunk.event):
        assert event is not None
        counter, times = Counter(), counts[event]
        for chunk in own:
            closed = join_batches(counter.feed(reversals(chunk)))
            if len(closed) and times:
                yield replace(closed, count=closed.count * chunk.weight * times)
        left = half_cycles(counter.residue)
        halves.append(replace(left, count=left.count * times))
    yield from filter(len, [joined(join_batches(halves))])


@dataclass
class _Share:
    """A number of cycles that begin or end at one of the half cycles' ends."""

    end: int
    count: float


def joined(halves: Batch) -> Batch:
    """Whole cycles, from low to high, that cross each level as often as the half cycles do."""
    ends, size = join([halves.start, halves.end]), len(halves)
    rises = halves.end.value > halves.start.value
    low = np.arange(size) + np.where(rises, 0, size)
    high = np.arange(size) + np.where(rises, size, 0)
    level = _levels(ends.value)
    # Each level's beginnings have the farthest reaching first, so that an event meets itself.
    begin: list[list[_Share]] = [[] for _ in range(level.max(initial=-1) + 1)]
    finish: list[list[_Share]] = [[] for _ in begin]
    slices: list[tuple[int, int, float]] = []
    for half in np.lexsort((-level[low], -level[high])).tolist():
        count = float(halves.count[half])
        if count and level[low[half]] == level[high[half]]:
            slices.append((low[half], high[half], count))  # too small to tell where it lies
        elif count:
            begin[level[low[half]]].append(_Share(low[half], count))
            finish[level[high[half]]].append(_Share(high[half], count))
    open_slices: list[_Share] = []
    for beginning, finishing in zip(begin, finish, strict=True):
        # Where one half cycle ends and another begins, the slice goes on unbroken.
        beginning.reverse()
        for _ in _matched(beginning, finishing):
            pass
        finishing.reverse()
        slices += _matched(open_slices, finishing)
        open_slices += reversed(beginning)
    return _as_cycles(ends, level, slices)


def _levels(values: Floats) -> Integers:
    """The number of each value's level, from the lowest."""
    order = np.argsort(values, kind="stable")
    steps = np.diff(values[order], prepend=values[order[:1]])
    level = np.empty(len(values), dtype=np.int64)
    level[order] = np.cumsum(steps > TOUCHING * steps.sum())
    return level


def _matched(lows: list[_Share], highs: list[_Share]) -> Iterator[tuple[int, int, float]]:
    """Uses up the last of each list against the last of the other, until one list is empty."""
    while lows and highs:
        low, high = lows[-1], highs[-1]
        count, least = min(low.count, high.count), ROUNDING * max(low.count, high.count)
        yield low.end, high.end, count
        for shares in (lows, highs):
            shares[-1].count -= count
            if shares[-1].count <= least:
                shares.pop()


def _as_cycles(ends: Points, level: Integers, slices: list[tuple[int, int, float]]) -> Batch:
    """Slices between the same levels of the same events are one row."""
    merged: dict[tuple[object, ...], tuple[int, int, float]] = {}
    events = ends.marks.get("event", np.zeros(len(ends)))
    end_at = {place: end for end, place in enumerate(zip(level, events, strict=True))}
    for low, high, count in slices:
        # A cycle belongs to one event alone if that event reaches both of its levels.
        if events[low] != events[high]:
            high = end_at.get((level[high], events[low]), high)
        if events[low] != events[high]:
            low = end_at.get((level[low], events[high]), low)
        key = ends.value[low], ends.value[high], events[low], events[high]
        first_low, first_high, before = merged.get(key, (low, high, 0.0))
        merged[key] = first_low, first_high, before + count
    rows = np.array(list(merged.values())).reshape(-1, 3)
    cycles = Batch(ends[rows[:, 0].astype(np.int64)], ends[rows[:, 1].astype(np.int64)], rows[:, 2])
    return cycles[np.flatnonzero(cycles.range > 0)]


def largest_first(batches: Iterable[Batch]) -> Batch | None:
    """All cycles, each from its lower end to its higher, for a method that needs an order."""
    every = list(batches)
    if not every:
        return None
    cycles = join_batches(every)
    ends, size = join([cycles.start, cycles.end]), len(cycles)
    order = np.argsort(-cycles.range, kind="stable")
    falls = cycles.end.value[order] < cycles.start.value[order]
    return Batch(ends[order + size * falls], ends[order + size * ~falls], cycles.count[order])
