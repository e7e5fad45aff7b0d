"""Peaks and valleys of a signal (ASTM E1049, 3.1)."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from fatigue_cli.arrays import Array, Floats, Integers
from fatigue_cli.counting.chunk import Chunk


@dataclass(frozen=True)
class Points:
    """Points of a history. `marks` ride along with the values: sample number, time, and so on."""

    value: Floats
    marks: Mapping[str, Array] = field(default_factory=dict)

    def __len__(self) -> int:
        return len(self.value)

    def __getitem__(self, index: Integers | slice) -> "Points":
        return Points(self.value[index], {name: mark[index] for name, mark in self.marks.items()})

    def marked(self, **marks: Array) -> "Points":
        return replace(self, marks={**self.marks, **marks})


def join(parts: Sequence[Points]) -> Points:
    if len(parts) == 1:
        return parts[0]
    marks = {name: np.concatenate([p.marks[name] for p in parts]) for name in parts[0].marks}
    return Points(np.concatenate([p.value for p in parts]), marks)


def find_reversals(values: Floats) -> Integers:
    """Where the signal turns. Both ends count, and a plateau counts once, at its first sample."""
    if len(values) < 2:
        return np.arange(len(values))
    moves = values[1:] != values[:-1]
    if not moves.all():
        distinct = np.flatnonzero(np.concatenate(([True], moves)))
        return distinct[find_reversals(values[distinct])]
    rising = values[1:] > values[:-1]
    turns = np.ones(len(values), dtype=np.bool_)
    np.not_equal(rising[1:], rising[:-1], out=turns[1:-1])
    return np.flatnonzero(turns)


def reversals_of(chunk: Chunk) -> Points:
    """A chunk's reversals, marked with their place in the history."""
    return marked_points(chunk.values, chunk, find_reversals(chunk.values))


def marked_points(signal: Floats, chunk: Chunk, index: Integers) -> Points:
    points = Points(signal[index], {"sample": index + chunk.first})
    if chunk.event is not None:  # not all events have times, and none has a place in the history
        return points.marked(event=np.full(len(index), chunk.event))
    return points if chunk.times is None else points.marked(time=chunk.times[index])


def outward(reversals: Floats) -> Floats:
    """Reversals with the valleys negated, so that "reaches" is `>=` for peak and valley alike."""
    height = reversals.copy()
    if len(height) > 1:
        height[int(height[0] > height[1]) :: 2] *= -1
    return height
