"""Rainflow counting of values held in memory: the counter as the Python API offers it."""

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, Literal

import numpy as np
from numpy.typing import ArrayLike

from fatigue_cli.arrays import Floats
from fatigue_cli.counting.four_point import passes
from fatigue_cli.counting.rainflow import Batch, Counter
from fatigue_cli.counting.reversals import Points, find_reversals
from fatigue_cli.messages import FatigueError, quoted, suggest
from fatigue_cli.threads import MOST_THREADS, cores

if TYPE_CHECKING:
    import pandas as pd

# Chunks of this size keep the passes inside the processor's cache.
CHUNK = 1 << 20
# Short passes are all overhead, so the last reversals of all chunks are counted together.
HAND_OVER = 4000


@dataclass(frozen=True, eq=False)
class Cycles:
    """Counted cycles, in the unit of the values. `count` is 1, or 0.5 for a half cycle."""

    range: Floats
    mean: Floats
    count: Floats

    def __len__(self) -> int:
        return len(self.count)

    def to_frame(self) -> "pd.DataFrame":
        import pandas as pd

        return pd.DataFrame({"range": self.range, "mean": self.mean, "count": self.count})


def count_cycles(values: ArrayLike, *, residue: Literal["half", "repeat"] = "half") -> Cycles:
    """Count a series of numbers exactly, by ASTM E1049.

    What never closes is counted as half cycles. With `residue="repeat"` the series is one block of
    a repeating load, and every cycle is whole.
    """
    if residue not in ("half", "repeat"):
        raise FatigueError(f"{quoted(residue)} is unknown", suggest(residue, ("half", "repeat")))
    series = as_series(values)
    # Pages that are never written cost nothing, so room is set aside for the most there can be.
    cycles = Cycles(*(np.empty(len(series)) for _ in range(3)))
    filled, leftovers = 0, [series[:0]]
    for closed, left in _thinned_chunks(series):
        filled = _store(cycles, filled, closed)
        leftovers.append(left)
    joined, counter = np.concatenate(leftovers), Counter()
    closed = counter.feed(Points(joined[find_reversals(joined)]))
    filled = _store(cycles, filled, closed + counter.finish(residue))
    for column in (cycles.range, cycles.mean, cycles.count):
        column.resize(filled, refcheck=False)
    return cycles


def _thinned_chunks(series: Floats) -> Iterator[tuple[list[Batch], Floats]]:
    offsets = range(0, len(series), CHUNK)
    thin = partial(_thin, series)
    if len(offsets) < 2:
        yield from map(thin, offsets)
        return
    # Chunks need nothing of each other, and NumPy lets go of the interpreter lock.
    with ThreadPoolExecutor(min(cores(), MOST_THREADS)) as threads:
        yield from threads.map(thin, offsets)


def _thin(series: Floats, offset: int) -> tuple[list[Batch], Floats]:
    """Most of the cycles that close inside one chunk, and the reversals that are left."""
    chunk = series[offset : offset + CHUNK]
    require_finite(chunk, offset)
    left, closed = chunk.take(find_reversals(chunk)), []
    for first, second, _, rest in passes(left, enough=HAND_OVER):
        whole = np.broadcast_to(1.0, len(first))
        closed.append(Batch(Points(left.take(first)), Points(left.take(second)), whole))
        left = rest
    return closed, left


def _store(cycles: Cycles, filled: int, batches: list[Batch]) -> int:
    for batch in batches:
        rows = slice(filled, filled + len(batch))
        ranges, means = cycles.range[rows], cycles.mean[rows]
        np.abs(np.subtract(batch.end.value, batch.start.value, out=ranges), out=ranges)
        np.multiply(np.add(batch.end.value, batch.start.value, out=means), 0.5, out=means)
        cycles.count[rows] = batch.count
        filled = rows.stop
    return filled


def as_series(values: ArrayLike) -> Floats:
    fix = "Pass one list, array or column of real numbers."
    try:
        if np.ma.is_masked(values):
            raise TypeError("some are masked")
        if np.asarray(values).dtype.kind in "cmM":
            raise TypeError("they are complex, or times")
        series = np.asarray(values, dtype=np.float64)
    except (TypeError, ValueError) as error:
        raise FatigueError(f"the values are not all numbers ({error})", fix) from None
    if series.ndim != 1:
        raise FatigueError(f"the values have {series.ndim} dimensions", fix)
    return series


def require_finite(values: Floats, first: int = 0) -> None:
    finite = np.isfinite(values)
    if not finite.all():
        index = int(np.argmin(finite))
        raise FatigueError(
            f"the value at index {first + index} is {values[index]}",
            "Remove NaN and infinite values before counting.",
        )
