"""A table's columns in the shape that their roles give them: a series, or rows of cycles."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.case.sections.load.channels import CYCLE_COLUMNS, EXTREMES, TABLE_COLUMNS
from fatigue_cli.messages import FatigueError, Notice
from fatigue_cli.tables.cells.vocabulary import COUNT, SWING
from fatigue_cli.tables.layout.clock import find_clock, likelier_order
from fatigue_cli.tables.layout.columns import candidates, columns_of
from fatigue_cli.tables.layout.plan import Plan


def shaped(values: Floats, roles: tuple[str, ...], place: Callable[[int], str]) -> Floats:
    """A table of cycles becomes min, max and count. Ranges without a mean start from zero."""
    if not set(roles) & set(TABLE_COLUMNS):
        return values if roles else values[:, 0]
    named = dict(zip(roles, values.T, strict=True))
    count = named.get("count", np.ones(len(values)))
    if "range" in named:
        low = named["mean"] - named["range"] / 2 if "mean" in named else np.zeros(len(values))
        high, reversed_ = low + named["range"], "the range is negative"
    else:
        low, high, reversed_ = values[:, 0], values[:, 1], f"{roles[0]} is above {roles[1]}"
    for wrong, cause in ((low > high, reversed_), (count < 0, "the count is negative")):
        if wrong.any():
            raise FatigueError(
                cause, "Check the row, and `columns`.", where=place(int(wrong.argmax()))
            )
    return values.ravel() if roles == EXTREMES else np.column_stack((low, high, count))


def require_series(plan: Plan) -> None:
    """Counted as a history, a column of ranges would lose its counts and most of its damage."""
    ranges = plan.values[0]
    if not SWING.fullmatch(ranges.words):
        return
    for counts in candidates(columns_of(plan.layout)):
        if COUNT.fullmatch(counts.words):
            raise FatigueError(
                f"columns {ranges.label} and {counts.label} are a table of cycles, not a history",
                "Name its range and count, and its mean if it has one, with `columns`. "
                "An amplitude is half a range.",
                where=plan.table.name,
            )


def recorder_notices(plan: Plan, roles: tuple[str, ...]) -> list[Notice]:
    """For a recorder's extremes that were taken for cycles, which loses every long swing."""
    if roles != CYCLE_COLUMNS[:2]:
        return []
    others = [column for column in columns_of(plan.layout) if column not in plan.values]
    clock = find_clock(others, None, plan.table.name)
    steps = (
        np.diff(replace(clock, order=likelier_order(clock, plan.decimal)).head(plan.decimal))
        if clock
        else np.zeros(0)
    )
    if len(steps) < 2 or np.mean(np.isclose(steps, np.median(steps), rtol=0.11)) < 0.8:
        return []
    message = (
        "Each row was counted as one cycle, but the times are evenly spaced. If these are the "
        "extremes of each interval, name the `columns` lowest and highest, in place of min and max."
    )
    return [Notice("interval-extremes", message)]
