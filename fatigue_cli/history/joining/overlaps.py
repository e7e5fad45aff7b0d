"""Joins exports that overlap in time, if they agree about the time that they share."""

from bisect import bisect_left
from dataclasses import dataclass, field
from math import inf
from typing import NamedTuple

import numpy as np

from fatigue_cli.arrays import Floats, Integers, Mask
from fatigue_cli.history.spool import Spool
from fatigue_cli.history.timeline import clocks_went_back, show_time
from fatigue_cli.messages import FatigueError
from fatigue_cli.tables.layout.plan import Plan
from fatigue_cli.tables.stream.block import Samples
from fatigue_cli.units import DAY

NOISE = 0.02  # of the range: a turn so small does no damage beside it


class Block(NamedTuple):
    number: int  # in the spool
    low: float  # its earliest time
    high: float


@dataclass
class KnownFile:
    name: str
    blocks: list[Block] = field(default_factory=list)
    low: float = inf
    high: float = -inf


class Overlaps:
    """Remembers what the earlier files held, on disk, to compare each later one with it."""

    def __init__(self) -> None:
        self._spool = Spool[tuple[Floats, Floats]]()  # times and values
        self._files: list[KnownFile] = []  # the last is being read
        self._latest = [-inf]  # the latest time before each file
        self._fresh = self._judging = False
        self.merged = 0

    def next_file(self, name: str) -> None:
        if self._files:
            self._latest.append(max(self._latest[-1], self._files[-1].high))
        self._files.append(KnownFile(name))
        self._fresh = self._judging = True

    def new_rows(self, samples: Samples, plan: Plan) -> Samples:
        """The samples whose time no earlier file covers."""
        times = samples.times
        assert times is not None
        shared = np.zeros(len(times), dtype=np.bool_)
        for file in self._reaching(times.min(), times.max()) if self._judging else ():
            inside = np.flatnonzero((times >= file.low) & (times <= file.high))
            if len(inside):
                shared |= self._agreeing(samples, inside, file, plan)
        self._fresh = False
        if shared.any():
            new = np.flatnonzero(~shared)
            self.merged += len(times) - len(new)
            samples = Samples(samples.values.take(new, axis=0), times[new], samples.lines[new])
        if samples.times is not None and len(samples.times):
            block = Block(len(self._spool.offsets), samples.times.min(), samples.times.max())
            self._spool.add((samples.times, samples.values))
            file = self._files[-1]
            file.blocks.append(block)
            file.low, file.high = min(file.low, block.low), max(file.high, block.high)
        return samples

    def _reaching(self, low: float, high: float) -> list[KnownFile]:
        """The earlier files that reach into a time. Most ended long before, and cost nothing."""
        first = max(bisect_left(self._latest, low) - 1, 0)
        return [file for file in self._files[first:-1] if file.low <= high and file.high >= low]

    def _agreeing(self, samples: Samples, rows: Integers, file: KnownFile, plan: Plan) -> Mask:
        assert samples.times is not None
        times, values = samples.times[rows], samples.values.take(rows, axis=0)
        blocks = [self._spool.item(b.number) for b in _around(file, times.min(), times.max())]
        known_times, known = (np.concatenate(parts) for parts in zip(*blocks, strict=True))
        order = np.argsort(known_times, kind="stable")
        known_times, known = known_times[order], known[order]
        # At a time that the earlier file lacks, values that run from one neighbour to the other add
        # no cycle.
        first = np.searchsorted(known_times, times - 1e-4).clip(max=len(order) - 1)
        last = (np.searchsorted(known_times, times + 1e-4) - 1).clip(0)
        low, high = np.minimum(known[first], known[last]), np.maximum(known[first], known[last])
        for row in np.flatnonzero(last - first > 1):
            same_time = known[first[row] : last[row] + 1]
            low[row], high[row] = same_time.min(axis=0), same_time.max(axis=0)
        rounding = 1e-6 * np.abs(known).max(axis=0)
        beyond = ((values < low - rounding) | (values > high + rounding)).any(axis=1)
        lacking = np.flatnonzero(first > last)
        if len(lacking) > 1:
            beyond[lacking] |= _turning(values[lacking], first[lacking], known)
        wrong = np.flatnonzero(beyond)
        shared = np.zeros(len(samples.times), dtype=np.bool_)
        coarse = times.min() == known_times[-1] and np.any(np.diff(known_times[-50:]) == 0)
        repeated_hour = (
            self._fresh
            and clocks_went_back(times[0] - known_times[-1], times[0])
            and _is_sunday(times[0])
        )
        if coarse or (len(wrong) and repeated_hour):  # the same times are not the same instants
            self._judging = False
        elif len(wrong) and len(lacking) > 1 and np.isin(wrong, lacking).all():
            ends = [show_time(known_times[at[wrong[0]]], True) for at in (last, first)]
            raise FatigueError(
                f"overlaps {file.name} in time, and has cycles between {ends[0]} and {ends[1]}, "
                "where that file has no row",
                "If both are the same sensor, cut the shared time from the coarser file, split the "
                "file with the gap there, or sort their rows into one file.",
                where=plan.table.place(samples.lines[rows[wrong[0]]]),
            )
        elif len(wrong):
            row = wrong[0]
            raise FatigueError(
                f"overlaps {file.name} in time, and disagrees with it at "
                f"{show_time(times[row], True)}: "
                f"{values[row, 0]:.10g} against {known[first[row], 0]:.10g}",
                "Check that both are the same sensor in the same time zone, or cut the shared time "
                "from one.",
                where=plan.table.place(samples.lines[rows[row]]),
            )
        else:
            shared[rows] = True
        return shared


def _turning(values: Floats, following: Integers, known: Floats) -> Mask:
    """The rows that turn back, on their way to the `following` row of those that are `known`."""
    size = np.ptp(np.concatenate((known, values)), axis=0)
    towards = np.where(known[following] < known[following - 1], -1, 1)
    # Each gap is set above the one before it, so that one running maximum serves all.
    gaps = np.cumsum(np.diff(following, prepend=following[0]) != 0)[:, None]
    way = towards * (values - known[following]) + 3 * size * gaps
    return np.asarray((np.maximum.accumulate(way) - way > NOISE * size).any(axis=1))


def _around(file: KnownFile, low: float, high: float) -> list[Block]:
    """The blocks that hold a time, or else the nearest, and their neighbours."""
    near = [block for block in file.blocks if block.high >= low and block.low <= high]
    near = near or [min(file.blocks, key=lambda block: abs(block.high - low))]
    return [b for b in file.blocks if near[0].number - 1 <= b.number <= near[-1].number + 1]


def _is_sunday(time: float) -> bool:
    return int(time // DAY) % 7 == 3
