"""Cycles of almost the same range as one with their count, for a study that rates them often."""

from dataclasses import replace
from math import log1p

import numpy as np

from fatigue_cli.counting.rainflow import Batch
from fatigue_cli.counting.reversals import Points

# Of a class, as a share of its lower edge. No cycle's range moves by more than this.
WIDTH = 0.005


def merged_by_range(cycles: Batch) -> Batch:
    """Each class takes the average range of its cycles, and the marks of its first.

    The average cancels the error of first order, so on a slope m the damage is right to within
    m (m − 1) WIDTH²/8. Means are averaged too, so this is no use to a method that needs them.
    """
    classes = np.floor(np.log(cycles.range) / log1p(WIDTH))
    _, first, member = np.unique(classes, return_index=True, return_inverse=True)
    count = np.bincount(member, cycles.count).astype(float)
    size = np.bincount(member, cycles.count * cycles.range) / count
    mean = np.bincount(member, cycles.count * cycles.mean) / count
    return replace(
        cycles,
        start=Points(mean - size / 2, cycles.start[first].marks),
        end=Points(mean + size / 2, cycles.end[first].marks),
        count=count,
    )
