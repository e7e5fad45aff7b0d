"""A whole history in memory, for the methods that must look at all of it at once."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.counting.chunk import Chunk
from fatigue_cli.counting.reversals import Points, find_reversals, join, marked_points
from fatigue_cli.messages import FatigueError

MOST_GATHERED = 10_000_000


@dataclass(frozen=True)
class Instants:
    """Each point stands for `weights` passes of its block."""

    points: Points
    weights: Floats


def gather_instants(chunks: Iterable[Chunk], user: str) -> Instants:
    """Every tensor of a history, or the reversals of a scalar one."""
    parts, weights, size = [], [], 0
    for chunk in chunks:
        values = chunk.values
        index = find_reversals(values) if values.ndim == 1 else np.arange(len(values))
        parts.append(marked_points(values, chunk, index))
        weights.append(np.full(len(index), chunk.weight))
        size += len(index)
        if size > MOST_GATHERED:
            cause = f"is longer than the limit of {MOST_GATHERED:,} instants for {user}"
            raise FatigueError(cause, "Assess a shorter stretch that repeats.", key="history")
    return Instants(join(parts), np.concatenate(weights))
