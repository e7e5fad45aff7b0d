"""A tensor history as a path in stress space: its peak, its main line, how far it strays."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import cached_property
from itertools import combinations_with_replacement

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.counting.chunk import Chunk
from fatigue_cli.counting.racetrack import racetrack
from fatigue_cli.counting.rainflow import Batch, as_given, rainflow
from fatigue_cli.counting.reversals import Points, find_reversals, marked_points
from fatigue_cli.history.spool import Spool
from fatigue_cli.stress.tensors import DEVIATORIC, WHOLE, as_matrix, length, mises, resolving

# A load counts as proportional while it strays from its line by less than this share of its peak.
PROPORTIONAL = 0.05
TIE = 1e-9
HIDDEN = 1.2  # a component's cubes over the scalar's


def first_largest(sizes: Floats) -> int:
    """The first of those that tie, so that rounding under a rotation cannot change the choice."""
    return int(np.argmax(sizes >= sizes.max() * (1 - TIE)))


def off_line(vectors: Floats, direction: Floats) -> Floats:
    return length(vectors - np.outer(vectors @ direction, direction))


def unit(vector: Floats) -> Floats:
    return vector / (length(vector) or 1.0)


class StressPath:
    """Holds the history on disk, since each question takes a pass over it."""

    def __init__(self, chunks: Iterable[Chunk]) -> None:
        self._spool = Spool[Chunk]()
        self.lowest, self.highest = np.full(6, np.inf), np.full(6, -np.inf)
        for chunk in chunks:
            self._spool.add(chunk)
            self.lowest = np.minimum(self.lowest, chunk.values.min(axis=0))
            self.highest = np.maximum(self.highest, chunk.values.max(axis=0))

    def chunks(self) -> Iterator[Chunk]:
        return self._spool.replay()

    def farthest(self, distance: Callable[[Floats], Floats]) -> tuple[Floats, float]:
        best, most = np.zeros(6), -1.0
        for chunk in self.chunks():
            distances = distance(chunk.values)
            index = first_largest(distances)
            if distances[index] > most * (1 + TIE):
                best, most = chunk.values[index], float(distances[index])
        return best, most

    @cached_property
    def peak(self) -> Floats:
        return self.farthest(lambda tensors: length(tensors @ WHOLE))[0]

    @cached_property
    def proportional(self) -> bool:
        """Whether every tensor is a multiple of one, so that the principal axes stay put."""
        peak = self.peak @ WHOLE
        stray = self.farthest(lambda tensors: off_line(tensors @ WHOLE, unit(peak)))[1]
        return bool(stray <= PROPORTIONAL * length(peak))

    @cached_property
    def swing(self) -> tuple[Floats, Floats]:
        """The ends of the path's main line, by von Mises distance."""
        end = self.farthest(lambda tensors: mises(tensors - self.peak))[0]
        return self.farthest(lambda tensors: mises(tensors - end))[0], end

    def swing_stray(self) -> float:
        """The farthest that the path lies from its main line, as a share of the line's length."""
        start, end = self.swing
        line = (start - end) @ DEVIATORIC
        stray = self.farthest(lambda t: off_line((t - end) @ DEVIATORIC, unit(line)))[1]
        return stray / (float(length(line)) or 1.0)

    def cycles(self, residue: str) -> Iterator[Batch]:
        """Rainflow along the main line. Each range is the von Mises value of a difference."""
        start, end = self.swing
        return map(
            with_mises_range, self.along(DEVIATORIC @ unit((start - end) @ DEVIATORIC), residue)
        )

    def along(self, weights: Floats, residue: str = "half") -> Iterator[Batch]:
        """Rainflow on one weighted sum of the components. Each reversal keeps its tensor."""

        def reversals(chunk: Chunk) -> Points:
            signal = np.einsum("ij,j->i", chunk.values, weights)
            index = find_reversals(signal)
            return marked_points(signal, chunk, index).marked(tensor=chunk.values[index])

        return rainflow(self.chunks(), residue, reversals)

    def hides_cycles(self, seen: float, size: float, gate: float) -> bool:
        """Whether a stress on the peak's principal planes cycles more than a scalar shows.

        `seen` is that scalar's Σ count × range³, and `size` its value at the peak.
        """
        axes = np.linalg.eigh(as_matrix(self.peak))[1].T
        for one, other in combinations_with_replacement(range(3), 2):
            weights = resolving(axes[one], axes[other]) * (1 if one == other else 2)
            in_step = max(1.0, abs(float(weights @ self.peak)) / size) if size else 1.0
            least = max(gate, TIE * float(length(self.peak)))
            if cubes(self.along(weights), least) > HIDDEN * in_step**3 * seen:
                return True
        return False


def cubes(batches: Iterable[Batch], gate: float) -> float:
    """Σ count × range³ above the gate, which stands for damage where no curve is at hand."""
    kept = (racetrack(cycles, gate)[0] for cycles in as_given(batches))
    return sum(float(cycles.count @ cycles.range**3) for cycles in kept)


def with_mises_range(cycles: Batch) -> Batch:
    half = mises(cycles.end.marks["tensor"] - cycles.start.marks["tensor"]) / 2
    half = np.copysign(half, cycles.end.value - cycles.start.value)
    start = Points(cycles.mean - half, cycles.start.marks)
    return replace(cycles, start=start, end=Points(cycles.mean + half, cycles.end.marks))
