"""Each cycle's share of bending, on a line through the wall."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.counting.chunk import Chunk
from fatigue_cli.counting.rainflow import Batch, with_own_repeat
from fatigue_cli.counting.reversals import Points, find_reversals, marked_points
from fatigue_cli.stress.direction import direction_of
from fatigue_cli.stress.history import StressHistory
from fatigue_cli.stress.point import Point


def cycles_with_bending(stress: StressHistory) -> Iterator[Batch]:
    """The stress's own cycles. Each end is marked with the part of its value that is bending."""
    bending = replace(stress.point, tensors=stress.point.bending)

    def counted(residue: str) -> Iterator[Batch]:
        weights = stress.direction(residue).weights

        def both(rows: Chunk) -> Chunk:
            timeline = stress.load.timelines[rows.event or 0]
            parts = (rows.values @ each.unit_tensors(timeline) for each in (stress.point, bending))
            values = [np.einsum("ij,j->i", tensors, weights) for tensors in parts]
            return replace(rows, values=np.column_stack(values))

        return stress.load.counting(map(both, stress.playback.rows()), residue, _reversals)

    _ = stress.path  # which shows the stress to its viewers, whatever the direction
    if stress.repeat_differs:
        return with_own_repeat(counted(stress.residue), lambda: counted("repeat"))
    return counted(stress.residue)


def _reversals(chunk: Chunk) -> Points:
    whole, bending = chunk.values.T
    index = find_reversals(whole)
    return marked_points(whole, chunk, index).marked(bending=bending[index])


def bending_shares(cycles: Batch) -> Floats:
    start, end = cycles.start, cycles.end
    return _share(end.value - start.value, end.marks["bending"] - start.marks["bending"])


def share_of_pressure(point: Point, rule: str) -> float:
    """Which every cycle has, if there is no other load."""
    weights = direction_of(point.tensors["pressure"], rule)
    return float(_share(weights @ point.tensors["pressure"], weights @ point.bending["pressure"]))


def _share(whole: Floats, bending: Floats) -> Floats:
    """|Δσb| / (|Δσm| + |Δσb|)."""
    sizes = np.abs(whole - bending) + np.abs(bending)
    return np.asarray(np.abs(bending) / np.maximum(sizes, 1e-300))
