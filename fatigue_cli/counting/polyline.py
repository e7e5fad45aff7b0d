"""Thins a history of vectors to the corners of a polyline that follows it (Douglas and Peucker)."""

import numpy as np

from fatigue_cli.arrays import Floats, Integers

# The most samples between two corners, which bounds the depth of the splitting.
LONGEST = 256


def corners(vectors: Floats, tolerance: float) -> Integers:
    """Rows between which straight lines stay within `tolerance` of every row, at its own instant.

    So no component, in any axes, loses a cycle wider than twice the tolerance.
    """
    kept = np.zeros(len(vectors), dtype=np.bool_)
    kept[::LONGEST] = kept[-1] = True
    rows = np.flatnonzero(~kept)
    while len(rows):
        knots = np.flatnonzero(kept)
        segment = np.searchsorted(knots, rows)
        before, after = knots[segment - 1], knots[segment]
        share = ((rows - before) / (after - before))[:, None]
        miss = vectors[rows] - vectors[before] * (1 - share) - vectors[after] * share
        distance = np.einsum("ij,ij->i", miss, miss)
        starts = np.flatnonzero(np.diff(segment, prepend=0))
        farthest = np.repeat(
            np.maximum.reduceat(distance, starts), np.diff(starts, append=len(rows))
        )
        loose = farthest > tolerance**2
        kept[rows[loose & (distance == farthest)]] = True
        rows = rows[loose & (distance < farthest)]
    return np.flatnonzero(kept)
