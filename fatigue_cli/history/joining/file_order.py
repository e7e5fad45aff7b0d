"""Where files stand in time."""

from itertools import pairwise
from math import inf

import numpy as np

from fatigue_cli.history.stray_times import SEASON
from fatigue_cli.tables.layout.plan import Plan


def start_of(plan: Plan) -> float:
    """The first time of a file, unless that is a stray."""
    head = plan.outset.times
    if plan.direction() < 0:
        return float(_times_of(plan)[0])
    if len(head) > 2 and abs(head[1] - head[0]) > SEASON > abs(head[2] - head[1]):
        return float(head[1])
    return float(head[0]) if len(head) else inf


def _times_of(plan: Plan) -> tuple[float, float]:
    """The earliest and the latest, for which the whole file is read."""
    assert plan.clock
    low, high = inf, -inf
    for rows in plan.rows(plan.clock.columns):
        times = plan.clock.read(rows.columns, plan.decimal)
        low, high = np.fmin.reduce(times, initial=low), np.fmax.reduce(times, initial=high)
    return low, high


def overlap_out_of_order(plans: list[Plan]) -> bool:
    starts = list(map(start_of, plans))
    if starts == sorted(starts):
        return False
    return any(one[1] >= other[0] for one, other in pairwise(sorted(map(_times_of, plans))))
