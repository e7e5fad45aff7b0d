"""A table's columns in the shape that their roles give them: a series, or rows of cycles."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.case.sections.load.channels import CYCLE_COLUMNS, EXTREMES, TABLE_COLUMNS
from fatigue_cli.history.doubts.cycle_tables import require_history, require_whole_table
from fatigue_cli.history.doubts.other_columns import mixed_signals, require_uncut
from fatigue_cli.messages import FatigueError, Notice
from fatigue_cli.tables.layout.clock import likelier_order
from fatigue_cli.tables.layout.clock_choice import find_clock
from fatigue_cli.tables.layout.columns import columns_of
from fatigue_cli.tables.layout.plan import Plan


def shaped(values: Floats, roles: tuple[str, ...], place: Callable[[int], str]) -> Floats:
    """A table of cycles becomes min, max and count. Ranges without a mean start from zero."""
    if not set(roles) & set(TABLE_COLUMNS):
        return values if roles else values[:, 0]
    named = dict(zip(roles, values.T, strict=True))
    count = named.get("count", np.ones(len(values)))
    if "range" in named or "amplitude" in named:
        size = named["range"] if "range" in named else 2 * named["amplitude"]
        low = named["mean"] - size / 2 if "mean" in named else np.zeros(len(values))
        high, backwards = low + size, f"the {roles[0]} is negative"
    elif "from" in named:
        low, high, backwards = values[:, :2].min(axis=1), values[:, :2].max(axis=1), ""
    else:
        low, high, backwards = values[:, 0], values[:, 1], f"{roles[0]} is above {roles[1]}"
    fix = "Check the row, and `columns`."
    if "min" in named:
        fix += " Cycles that may fall have the roles from and to."
    for wrong, cause in ((low > high, backwards), (count < 0, "the count is negative")):
        if wrong.any():
            raise FatigueError(cause, fix, where=place(int(wrong.argmax())))
    return values.ravel() if roles == EXTREMES else np.column_stack((low, high, count))


def require_roles(plan: Plan, roles: tuple[str, ...]) -> None:
    """What the table shows its columns to be must be what they are read as."""
    if not roles:
        require_history(plan)
        require_uncut(plan)
    elif roles != EXTREMES and set(roles) & set(TABLE_COLUMNS):
        require_whole_table(plan, dict(zip(roles, plan.values, strict=True)))


def recorder_notices(plan: Plan, roles: tuple[str, ...]) -> list[Notice]:
    """For a recorder's channels that were taken for one, or its extremes for cycles."""
    if not roles:
        return mixed_signals(plan)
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
