"""A history as it acts on any plane and shear direction."""

from typing import Protocol

import numpy as np

from fatigue_cli.arrays import Floats, Integers
from fatigue_cli.counting.rainflow import Batch, join_batches
from fatigue_cli.counting.reversals import Points
from fatigue_cli.methods.findley.plane_cycles import PlaneCycles, plane_cycles
from fatigue_cli.methods.findley.plane_search import all_frames, mohr_frames
from fatigue_cli.methods.shared.instants import Instants
from fatigue_cli.stress.history import StressHistory
from fatigue_cli.stress.tensors import as_matrix, resolving


class Planes(Protocol):
    frames: Floats  # where a search starts
    axes: tuple[int, ...]  # about which it turns them
    tensors: Floats  # as columns; enough of them to show the path and hold its extremes

    def act(self, frame: Floats) -> tuple[Floats, Floats, Floats]:
        """Each cycle's shear amplitude, normal stress and count."""

    def cycles(self, frame: Floats) -> Batch: ...


def resolved(frame: Floats, tensors: Floats) -> Floats:
    """Shear and normal stress, from tensors that are columns."""
    return resolving(frame[[0, 0]], frame[[1, 0]]) @ tensors


class TensorPlanes:
    """Each frame has its own cycles. Their range is twice the shear range, as Tresca's would be."""

    axes: tuple[int, ...] = (0, 1, 2)

    def __init__(self, instants: Instants, residue: str) -> None:
        self._instants, self._residue = instants, residue
        self.frames, self.tensors = (
            all_frames(),
            np.ascontiguousarray(self._instants.points.value.T),
        )

    @property
    def has_repeats(self) -> bool:
        """Whether some instants stand for many, as those of a repeated block do."""
        return bool(np.any(self._instants.weights != 1))

    def at(self, instants: Integers) -> "TensorPlanes":
        points, weights = self._instants.points, self._instants.weights
        return TensorPlanes(Instants(points[instants], weights[instants]), self._residue)

    def act(self, frame: Floats) -> tuple[Floats, Floats, Floats]:
        shear, normal = resolved(frame, self.tensors)
        found = plane_cycles(shear, normal, self._instants.weights, self._residue)
        return np.abs(shear[found.first] - shear[found.second]) / 2, found.peak, found.count

    def cycles(self, frame: Floats) -> Batch:
        shear, normal = resolved(frame, self.tensors)
        found = plane_cycles(shear, normal, self._instants.weights, self._residue)
        return cycles_of_shear(shear, found, self._instants)


def cycles_of_shear(shear: Floats, found: PlaneCycles, instants: Instants) -> Batch:
    intensity = 2 * shear * np.sign(shear[np.abs(shear).argmax()])
    points = Points(intensity, instants.points.marks)
    return Batch(points[found.first], points[found.second], found.count)


class ScalarPlanes:
    """One tensor that grows and shrinks: every frame sees the same cycles, so they count once."""

    axes: tuple[int, ...] = (2,)

    def __init__(self, stress: StressHistory, instants: Instants | None, residue: str) -> None:
        """A table of cycles has no `instants`."""
        self._shape, self.frames = stress.shape, mohr_frames(as_matrix(stress.shape))
        if instants is None:
            none = Points(np.empty(0))
            self._cycles = join_batches(list(stress.cycles()) or [Batch(none, none, none.value)])
            ends = self._cycles.start.value, self._cycles.end.value
            self._highest, self._lowest = np.maximum(*ends), np.minimum(*ends)
        else:
            points, level = instants.points, instants.points.value
            up, down = (
                plane_cycles(level, normal, instants.weights, residue) for normal in (level, -level)
            )
            self._cycles = Batch(points[up.first], points[up.second], up.count)
            self._highest, self._lowest = up.peak, -down.peak
        self.tensors = stress.extremes().T

    def act(self, frame: Floats) -> tuple[Floats, Floats, Floats]:
        shear, normal = resolved(frame, self._shape)
        peak = normal * (self._highest if normal > 0 else self._lowest)
        return abs(shear) * self._cycles.range / 2, peak, self._cycles.count

    def cycles(self, frame: Floats) -> Batch:
        return self._cycles
