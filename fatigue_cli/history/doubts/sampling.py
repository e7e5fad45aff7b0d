"""Notices a log that does not follow its signal: a stuck transmitter, or too few samples."""

from collections.abc import Callable, Iterator
from math import inf, nan
from typing import NamedTuple

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.counting.chunk import Chunk
from fatigue_cli.counting.rainflow import as_given, rainflow
from fatigue_cli.messages import Notice

FROZEN_SHARE = 0.2
FEWEST_HELD = 10
# A reversal is lone when both its neighbours lie this share of the cycle's range away from it.
LONE = 0.3
MOST_COUNTS = 8
NOISE = 0.01  # of a steady signal's level
FEWEST_SAMPLES, MOST_SAMPLES = 50, 100_000


class Hold(NamedTuple):
    length: float
    value: float
    place: str


class Sampling:
    """Follows one channel. Without times, lengths are in samples."""

    def __init__(self) -> None:
        self._holds: list[Hold] = []
        self._head: list[Floats] = []
        self._samples = self._repeats = 0
        self._lowest, self._highest, self._timed = inf, -inf, False
        self._open = (nan, 0.0, 0, "")  # the last value; since when, how often, and from where

    def follow(self, values: Floats, times: Floats | None, place: Callable[[int], str]) -> None:
        first, self._timed = self._samples, times is not None
        self._samples += len(values)
        self._lowest, self._highest = (
            values.min(initial=self._lowest),
            values.max(initial=self._highest),
        )
        if first < MOST_SAMPLES:
            self._head.append(values[: MOST_SAMPLES - first].copy())

        def time(row: int) -> float:
            return float(first + row if times is None else times[row])

        same = np.flatnonzero(values[1:] == values[:-1])
        self._repeats += len(same)
        starts = same[np.diff(same, prepend=-2) > 1]
        ends = same[np.diff(same, append=len(values) + 1) > 1] + 1
        last = len(values) - 1
        wanted = (ends - starts >= FEWEST_HELD - 1) | (starts == 0) | (ends == last)
        runs = {0: 0, last: last} if not (len(ends) and ends[-1] == last) else {0: 0}
        runs |= zip(starts[wanted].tolist(), ends[wanted].tolist(), strict=True)
        for start, end in sorted(runs.items()):
            value, since, count, where = self._open
            if start or values[0] != value:
                value, since, count, where = values[start], time(start), 0, place(start)
            self._open = value, since, count + end - start + 1, where
            if self._open[2] >= FEWEST_HELD:
                self._holds.append(Hold(time(end) - since, value, where))
        self._holds = sorted(self._holds, key=lambda hold: -hold.length)[:1000]

    def notices(self, span: float | None) -> Iterator[Notice]:
        size, moves = self._highest - self._lowest, self._samples - self._repeats
        whole = span if self._timed else self._samples
        for hold in self._holds if whole and moves >= 2 * FEWEST_HELD else ():
            at_rest = min(hold.value - self._lowest, abs(hold.value)) <= 0.05 * size
            if whole and hold.length > FROZEN_SHARE * whole and not at_rest:
                message = (
                    f"The signal holds exactly {hold.value:g} for {hold.length / whole:.0%} of the "
                    f"log, from {hold.place}. If the transmitter stuck, cycles are missing: give "
                    "the time that it worked as `duration`."
                )
                yield Notice("frozen-signal", message)
                break
        if self._timed and self._samples >= FEWEST_SAMPLES:
            head = np.concatenate(self._head)
            if np.ptp(head) >= size / 2 and not only_flickers(head) and lone_share(head) > 0.5:
                message = (
                    "Most of the damage comes from peaks that only one sample sees, so the true "
                    "peaks may be higher and more frequent. Export a finer log, or each interval's "
                    "`lowest` and `highest`."
                )
                yield Notice("coarse-sampling", message)


def only_flickers(values: Floats) -> bool:
    """Whether a steady signal moves by no more than noise, or a few counts of its last digit."""
    if np.ptp(values) < NOISE * np.abs(values).max():
        return True
    ordered = np.sort(values)  # `np.unique` would import masked arrays for every small run
    levels = ordered[np.diff(ordered, prepend=-inf) > 0]
    if not 1 < len(levels) <= MOST_COUNTS + 1:
        return False
    count, size = np.diff(levels).min(), np.ptp(levels)
    decimals = max(len(np.format_float_positional(each, 9).partition(".")[2]) for each in levels)
    finest = count < 2.5 * 10.0**-decimals or size < 0.05 * np.abs(levels).max()
    return bool(finest and size <= 1.01 * MOST_COUNTS * count)


def lone_share(values: Floats) -> float:
    """The share of Σ count × range³ in cycles with a lone reversal."""
    steps = np.abs(np.diff(values, prepend=values[0], append=values[-1]))
    drop, lone, whole = np.minimum(steps[1:], steps[:-1]), 0.0, 0.0
    for cycles in as_given(rainflow([Chunk(values / (np.abs(values).max() or 1))])):
        drops = np.maximum(*(drop[end.marks["sample"]] for end in (cycles.start, cycles.end)))
        cubes = cycles.count * cycles.range**3
        lone += cubes[drops / np.abs(values).max() > LONE * cycles.range].sum()
        whole += cubes.sum()
    return lone / whole if whole else 0.0
