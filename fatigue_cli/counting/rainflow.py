"""Rainflow counting (ASTM E1049, 5.4.4) of a history that arrives in chunks."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

import numpy as np

from fatigue_cli import threads
from fatigue_cli.arrays import Floats, Integers
from fatigue_cli.counting.chunk import Chunk
from fatigue_cli.counting.four_point import close_cycles
from fatigue_cli.counting.reversals import Points, find_reversals, join, reversals_of
from fatigue_cli.threads import LONG_ROWS, in_order

# A spiral's residue is as long as its history. It is shelved in pieces of this size, so that a
# new chunk costs only the pieces that it reaches.
SHELF = 32_768


@dataclass(frozen=True)
class Batch:
    """Counted cycles, each with its two reversals. `stretch` is as in `Chunk`.

    `closed` cycles count however the history ends. `open` ones count only in the history as it
    is given, and the `closing` ones take their place when it repeats.
    """

    start: Points
    end: Points
    count: Floats
    stretch: tuple[int, int] | None = None
    part: Literal["closed", "open", "closing"] = "closed"

    def __len__(self) -> int:
        return len(self.count)

    def __getitem__(self, index: Integers) -> "Batch":
        return replace(self, start=self.start[index], end=self.end[index], count=self.count[index])

    @cached_property
    def range(self) -> Floats:
        return np.abs(self.end.value - self.start.value)

    @cached_property
    def mean(self) -> Floats:
        return (self.start.value + self.end.value) * 0.5


def join_batches(batches: Sequence[Batch]) -> Batch:
    return Batch(
        join([batch.start for batch in batches]),
        join([batch.end for batch in batches]),
        np.concatenate([batch.count for batch in batches]),
        batches[0].stretch,
    )


def close(points: Points) -> tuple[Batch, Points]:
    """The cycles that close among some reversals, and the reversals left open."""
    first, second, left = close_cycles(points.value)
    return Batch(points[first], points[second], np.ones(len(first))), points[left]


def half_cycles(residue: Points) -> Batch:
    return Batch(residue[:-1], residue[1:], np.full(max(len(residue) - 1, 0), 0.5))


class Counter:
    """Closes cycles as reversals arrive, and carries what is still open."""

    def __init__(self) -> None:
        self._shelves: list[Points] = []

    @property
    def residue(self) -> Points:
        return join(self._shelves) if self._shelves else Points(np.empty(0))

    def feed(self, reversals: Points) -> list[Batch]:
        """The cycles that these reversals close. Their ends need not be true reversals."""
        inner, left = close(reversals)
        return [inner, *self.join(left)]

    def join(self, left: Points) -> list[Batch]:
        """The cycles that close across the seam, for reversals among which none closes."""
        closed = []
        while self._shelves:
            joined = join([self._shelves.pop(), left])
            across, left = close(joined[find_reversals(joined.value)])
            closed.append(across)
            if not self._reaches_shelf(left):
                break
        while len(left) > 2 * SHELF:
            self._shelves.append(left[:SHELF])
            left = left[SHELF:]
        self._shelves.append(left)
        return closed

    def finish(self, residue: str) -> list[Batch]:
        """What never closed: as half cycles, or closed by the next `repeat` of the history."""
        return self.feed(self.residue) if residue == "repeat" else [half_cycles(self.residue)]

    def _reaches_shelf(self, left: Points) -> bool:
        if not self._shelves:
            return False
        seam = np.concatenate([self._shelves[-1].value[-2:], left.value[:3]])
        return len(close_cycles(seam)[0]) > 0


def rainflow(
    chunks: Iterable[Chunk],
    residue: str = "half",
    reversals: Callable[[Chunk], Points] = reversals_of,
) -> Iterator[Batch]:
    """Every cycle of a history, and after any half cycles the `closing` ones.

    A method that needs more marks brings its own `reversals`.
    """
    counter = Counter()

    def closed_inside(chunk: Chunk) -> tuple[Chunk, Batch, Points]:
        return chunk, *close(reversals(chunk))

    def is_long(chunk: Chunk) -> bool:
        # A method's own `reversals` may keep a state, and so must go in turn.
        # Two cores are kept busy by reading, and a further pool would only cost.
        return len(chunk.values) >= LONG_ROWS and reversals is reversals_of and threads.cores() > 2

    # Chunks need nothing of each other until their ends are joined.
    for chunk, inner, left in in_order(closed_inside, chunks, is_long):
        closed = join_batches([inner, *counter.join(left)])
        if len(closed):
            yield Batch(closed.start, closed.end, closed.count * chunk.weight, chunk.stretch)
    if residue == "half":
        yield from filter(len, [replace(half_cycles(counter.residue), part="open")])
    for closing in filter(len, counter.finish("repeat")):
        yield replace(closing, part="closing") if residue == "half" else closing


# Takes what `rainflow` takes, and gives what it gives.
Counting = Callable[[Iterable[Chunk], str, Callable[[Chunk], Points]], Iterator[Batch]]


def as_given(batches: Iterable[Batch]) -> Iterator[Batch]:
    return (cycles for cycles in batches if cycles.part != "closing")


def as_repeated(batches: Iterable[Batch]) -> Iterator[Batch]:
    return (cycles for cycles in batches if cycles.part != "open")


def with_own_repeat(
    given: Iterable[Batch], steady: Callable[[], Iterable[Batch]]
) -> Iterator[Batch]:
    """For a history whose steady repeat is counted by itself, once the history has been."""
    yield from (replace(cycles, part="open") for cycles in as_given(given))
    yield from (replace(cycles, part="closing") for cycles in steady())


def listed_cycles(rows: Chunk) -> Batch:
    """The rows of a cycle table (min, max, count) as counted cycles."""
    low, high, count = rows.values.T
    marks = {"sample": rows.first + np.arange(len(count))}
    table = Batch(Points(low, marks), Points(high, marks), count)
    return table[np.flatnonzero((low != high) & (count > 0))]
