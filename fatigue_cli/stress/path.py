"""A tensor history as a path in stress space: its peak, its main line, how far it strays."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import cached_property, partial

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.counting.chunk import Chunk
from fatigue_cli.counting.rainflow import Batch, Counting, rainflow
from fatigue_cli.counting.reversals import Points, find_reversals, marked_points
from fatigue_cli.history.spool import Spool
from fatigue_cli.stress.tensors import DEVIATORIC, WHOLE, length, mises, unit

# A load counts as proportional while it strays from its line by less than this share of its peak.
PROPORTIONAL = 0.05
TIE = 1e-9


def first_largest(sizes: Floats) -> int:
    """The first of those that tie, so that rounding under a rotation cannot change the choice."""
    return int(np.argmax(sizes >= sizes.max() * (1 - TIE)))


def off_line(vectors: Floats, direction: Floats) -> Floats:
    return length(vectors - np.outer(vectors @ direction, direction))


class StressPath:
    """Holds the history on disk, since each question takes a pass over it."""

    def __init__(self, chunks: Iterable[Chunk], counting: Counting = rainflow) -> None:
        self._counting = counting
        self._spool, self.instants = Spool[Chunk](), 0
        self.lowest, self.highest = np.full(6, np.inf), np.full(6, -np.inf)
        self._spread, origin = np.zeros((6, 6)), None
        for chunk in chunks:
            self._spool.add(chunk)
            self.instants += len(chunk.values)
            origin = chunk.values[0] if origin is None else origin
            columns = np.ascontiguousarray(chunk.values.T)
            self.lowest = np.minimum(self.lowest, columns.min(axis=1))
            self.highest = np.maximum(self.highest, columns.max(axis=1))
            changes = columns - origin[:, None]
            self._spread += changes @ changes.T

    @cached_property
    def axes(self) -> Floats:
        """Tensors at right angles to each other, of which every change of stress is a sum."""
        sizes, vectors = np.linalg.eigh(WHOLE @ self._spread @ WHOLE)
        moving = vectors.T[sizes > 1e-13 * sizes[-1]][::-1]
        return np.asarray(moving / np.diag(WHOLE))

    def chunks(self) -> Iterator[Chunk]:
        return self._spool.replay()

    def farthest(self, distance: Callable[[Floats], Floats]) -> tuple[Floats, float]:
        """The tensor with the largest `distance`, and that distance."""
        best, most = np.zeros(6), -1.0
        for chunk in self.chunks():
            distances = distance(chunk.values)
            index = first_largest(distances)
            if distances[index] > most * (1 + TIE):
                best, most = chunk.values[index], float(distances[index])
        return best, most

    @cached_property
    def peak(self) -> Floats:
        peak, _ = self.farthest(lambda tensors: length(tensors @ WHOLE))
        return peak

    @cached_property
    def largest(self) -> float:
        """The highest von Mises stress."""
        _, size = self.farthest(mises)
        return size

    @cached_property
    def proportional(self) -> bool:
        """Whether every tensor is a multiple of one, so that the principal axes stay put."""
        peak = self.peak @ WHOLE
        _, stray = self.farthest(lambda tensors: off_line(tensors @ WHOLE, unit(peak)))
        return bool(stray <= PROPORTIONAL * length(peak))

    @cached_property
    def swing(self) -> tuple[Floats, Floats]:
        """The ends of the path's main line, by von Mises distance."""
        end, _ = self.farthest(lambda tensors: mises(tensors - self.peak))
        start, _ = self.farthest(lambda tensors: mises(tensors - end))
        return start, end

    @cached_property
    def swing_stray(self) -> float:
        """The farthest that the path lies from its main line, as a share of the line's length."""
        start, end = self.swing
        line = (start - end) @ DEVIATORIC
        _, stray = self.farthest(lambda t: off_line((t - end) @ DEVIATORIC, unit(line)))
        return stray / (float(length(line)) or 1.0)

    def cycles(self, residue: str) -> Iterator[Batch]:
        """Rainflow along the main line. Each range is the von Mises value of a difference."""
        start, end = self.swing
        return map(
            with_mises_range, self.along(DEVIATORIC @ unit((start - end) @ DEVIATORIC), residue)
        )

    def along(self, weights: Floats, residue: str = "half") -> Iterator[Batch]:
        """Rainflow on one weighted sum of the components. Each reversal keeps its tensor."""
        return self._counting(self.chunks(), residue, partial(reversals_along, weights))

    def projected(self, weights: Floats) -> Iterator[Chunk]:
        for chunk in self.chunks():
            yield replace(chunk, values=np.einsum("ij,j->i", chunk.values, weights))

    def bare_cycles(self, weights: Floats, residue: str) -> Iterator[Batch]:
        """As `along`, but faster for having no marks."""
        return self._counting(self.projected(weights), residue, _bare_reversals)


def reversals_along(weights: Floats, chunk: Chunk) -> Points:
    signal = np.einsum("ij,j->i", chunk.values, weights)
    index = find_reversals(signal)
    return marked_points(signal, chunk, index).marked(tensor=chunk.values.take(index, axis=0))


def _bare_reversals(chunk: Chunk) -> Points:
    return Points(chunk.values[find_reversals(chunk.values)])


def with_mises_range(cycles: Batch) -> Batch:
    half = mises(cycles.end.marks["tensor"] - cycles.start.marks["tensor"]) / 2
    half = np.copysign(half, cycles.end.value - cycles.start.value)
    start = Points(cycles.mean - half, cycles.start.marks)
    return replace(cycles, start=start, end=Points(cycles.mean + half, cycles.end.marks))
