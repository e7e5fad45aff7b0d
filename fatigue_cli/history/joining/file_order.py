"""Where files stand in time."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from math import inf

import numpy as np

from fatigue_cli.history.stray_times import SEASON
from fatigue_cli.history.timeline import show_time
from fatigue_cli.messages import Notice
from fatigue_cli.tables.cells.times import unordered_dates
from fatigue_cli.tables.layout.plan import Plan
from fatigue_cli.units import DAY

FAR = 14 * DAY  # a day and a month that change places move a date by four weeks or more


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


def with_own_orders(plans: list[Plan], stated: bool) -> list[Plan]:
    """A file far from the others, which another order of its dates puts in a place they leave free.

    That order gives the shorter life, so it is taken unless the user has `stated` one.
    """
    if all(plan.clock and plan.clock.columns[0].has_iso_dates for plan in plans) or len(plans) < 3:
        return plans
    starts = np.array([start_of(plan) for plan in plans])
    known = np.unique(starts[np.isfinite(starts)])
    *others, main = sorted(np.split(known, np.flatnonzero(np.diff(known) > FAR) + 1), key=len)
    if len(main) < 2:
        return plans
    # Days that follow one another are a campaign of their own. Misread ones lie a month apart.
    lone = [start for spell in others if np.ptp(spell) < DAY for start in spell]
    readings = [
        (start_of(other), at, other)
        for at in np.flatnonzero(np.isin(starts, lone)).tolist()
        for other in _in_other_orders(plans[at])
    ]
    step = np.median(np.diff(main))
    placed: dict[int, Plan] = {}
    for start, at, other in sorted(readings, key=lambda each: abs(each[0] - main[0])):
        away = np.abs(main - start).min()
        near = main.min() < start < main.max() or away <= max(2 * step, DAY)
        if near and away > step / 2 and at not in placed:
            placed[at] = _told(plans[at] if stated else other, start, stated)
            main = np.append(main, start)
    return [placed.get(at, plan) for at, plan in enumerate(plans)]


def _in_other_orders(plan: Plan) -> Iterator[Plan]:
    """Those in which all its dates exist, and lie no further apart."""
    assert plan.clock
    if not any(unordered_dates(plan.clock.head_cells()[plan.clock.columns[0].index])):
        return
    own = plan.clock.head(plan.decimal)
    for order in ("dmy", "mdy", "ymd"):
        clock = replace(plan.clock, order=order)
        times = clock.head(plan.decimal)
        if order != plan.clock.order and len(times) == len(own) and np.ptp(times) <= np.ptp(own):
            yield replace(plan, clock=clock)


def _told(plan: Plan, start: float, stated: bool) -> Plan:
    done = "`day_first` was believed" if stated else "It was read so. If wrongly, set `day_first`"
    message = (
        f"{plan.table.name} lies far from the other files, unless its dates are in another order "
        f"than theirs and it starts at {show_time(start, True)}. {done}."
    )
    return replace(plan, notices=(*plan.notices, Notice("changed-layout", message)))


def overlap_out_of_order(plans: list[Plan]) -> bool:
    starts = list(map(start_of, plans))
    if starts == sorted(starts):
        return False
    return any(one[1] >= other[0] for one, other in pairwise(sorted(map(_times_of, plans))))
