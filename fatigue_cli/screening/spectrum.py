"""The cycles of one sum of a load's channels, condensed to a few hundred that stand for all."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from fatigue_cli.arrays import Floats, Integers
from fatigue_cli.counting.rainflow import Batch

KEPT_WHOLE = 200  # so few cycles are not condensed
LARGEST_KEPT = 40
SHARES = 40  # no class holds more than one such part of Σ count × range³
RANGE_STEP = 0.2  # nor ranges whose logarithms differ by more
SMALLEST = 1e-3  # of the largest range; those below share their classes
MEAN_CLASSES = 4
MOST_HELD = 500_000  # cycles of a long history, before they are condensed on the way


@dataclass(frozen=True)
class Spectrum:
    """`start` and `end` are by cycle and channel, and the sum rises from one to the other.

    Each cycle counts `once` times in the history as it is given, and `steady` times in a repeat.
    """

    direction: Floats
    start: Floats
    end: Floats
    once: Floats
    steady: Floats

    def __len__(self) -> int:
        return len(self.once)

    @property
    def ranges(self) -> Floats:
        return (self.end - self.start) @ self.direction

    def gradient(self, counts: Floats) -> Floats:
        """The loads whose stress is (Σ count × range³)^⅓, in any direction near this one."""
        weights = counts * self.ranges**2
        cubes = float(weights @ self.ranges)
        return np.asarray(weights @ (self.end - self.start) / (cubes ** (2 / 3) or 1.0))


def spectrum_of(direction: Floats, batches: Iterable[Batch]) -> Spectrum:
    """Each reversal of the `batches` is marked with its channels' `levels`."""
    nothing = np.empty((0, len(direction)))
    parts = [Spectrum(direction, nothing, nothing, np.empty(0), np.empty(0))]
    for cycles in batches:
        start, end = cycles.start.marks["levels"], cycles.end.marks["levels"]
        rises = (cycles.end.value > cycles.start.value)[:, None]
        once = np.zeros(len(cycles)) if cycles.part == "closing" else cycles.count
        steady = np.zeros(len(cycles)) if cycles.part == "open" else cycles.count
        low, high = np.where(rises, start, end), np.where(rises, end, start)
        parts.append(Spectrum(direction, low, high, once, steady))
        if sum(map(len, parts)) > MOST_HELD:
            parts = [_condensed(parts)]
    return _condensed(parts)


def _condensed(parts: list[Spectrum]) -> Spectrum:
    """One cycle of each class stands for it, with the class's mean and its Σ count × range³."""
    whole = Spectrum(
        parts[0].direction,
        np.concatenate([part.start for part in parts]),
        np.concatenate([part.end for part in parts]),
        np.concatenate([part.once for part in parts]),
        np.concatenate([part.steady for part in parts]),
    )
    if len(whole) <= KEPT_WHOLE:
        return whole
    counts, ranges = np.maximum(whole.once, whole.steady), whole.ranges.clip(min=1e-100)
    middles = (whole.start + whole.end) / 2
    _, chosen, member = np.unique(_classes(whole), return_index=True, return_inverse=True)
    cubes = np.bincount(member, counts * ranges**3)
    sizes = np.cbrt(cubes / np.bincount(member, counts))
    half = (whole.end - whole.start)[chosen] * (sizes / ranges[chosen] / 2)[:, None]
    sums = [np.bincount(member, counts * ranges**3 * channel) for channel in middles.T]
    middle = np.column_stack(sums) / cubes[:, None]
    once, steady = np.bincount(member, whole.once), np.bincount(member, whole.steady)
    return Spectrum(
        whole.direction, middle - half, middle + half, once.astype(float), steady.astype(float)
    )


def _classes(whole: Spectrum) -> Integers:
    ranges, counts = whole.ranges.clip(min=1e-100), np.maximum(whole.once, whole.steady)
    order = np.argsort(-ranges)
    cubes = np.cumsum((counts * ranges**3)[order])
    steps = np.log((ranges[order] / ranges.max()).clip(min=SMALLEST)) / -RANGE_STEP
    rank = np.empty(len(ranges), dtype=np.int64)
    rank[order] = (cubes / cubes[-1] * SHARES).astype(int) + steps.astype(int)
    means = (whole.start + whole.end) @ whole.direction
    level = (means - means.min()) / (np.ptp(means) or 1.0) * MEAN_CLASSES
    classes = rank * MEAN_CLASSES + level.astype(int).clip(max=MEAN_CLASSES - 1)
    # However small, a cycle at an extreme mean may be beyond the method.
    middles = np.column_stack((means, whole.start + whole.end))
    extreme = (middles.argmin(axis=0), middles.argmax(axis=0))
    apart = np.concatenate((order[:LARGEST_KEPT], _largest_unclosed(whole, order), *extreme))
    classes = 3 * classes + np.sign(whole.once - whole.steady).astype(int) + 1
    classes[apart] = -1 - np.arange(len(apart))
    return np.asarray(classes)


def _largest_unclosed(whole: Spectrum, order: Integers) -> Integers:
    unclosed: Integers = order[(whole.once != whole.steady)[order]]
    return unclosed[:LARGEST_KEPT]
