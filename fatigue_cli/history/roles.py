"""A table's columns in the shape that their roles give them: a series, or rows of cycles."""

import re
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.case.sections.load.channels import CYCLE_COLUMNS, EXTREMES, TABLE_COLUMNS
from fatigue_cli.messages import FatigueError, Notice
from fatigue_cli.tables.cells.classes import class_edges
from fatigue_cli.tables.cells.vocabulary import LOAD
from fatigue_cli.tables.layout.clock import likelier_order
from fatigue_cli.tables.layout.clock_choice import find_clock
from fatigue_cli.tables.layout.columns import Column, candidates, columns_of
from fatigue_cli.tables.layout.plan import Plan

# The headers of a table of cycles.
RANGE = re.compile(
    r"\b(ranges?|\w*schwingbreite|etendue|rango|faixa|размах)\b|^(delta |δ ?)(s|σ|sigma)$"
)
AMPLITUDE = re.compile(
    r"amplitud\w*|\bampl?\b|ampiezza|\w*ausschlag|амплитуд\w*|振幅|진폭|alternating"
    r"|^(s|σ|sigma) ?a(lt)?$|(half|semi) ?range"
)
DOUBLED = re.compile(r"p(ea)?k? ?(to|2)? ?p(ea)?k?\b|double|doppel|^2 ")
COUNT = re.compile(
    r"n|(\w+ ){0,2}(counts?|cycles|occurrences|anzahl|\w*zyklen|lastwechsel|ciclos|cicli)"
)
ENDS = ({"min", "max"}, {"minimum", "maximum"}, {"from", "to"})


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


def stated_role(column: Column) -> str | None:
    """`range` or `amplitude`, if the header says which. A peak-to-peak amplitude is a range."""
    amplitude = AMPLITUDE.search(column.words)
    if amplitude and DOUBLED.search(column.words):
        return "range"
    if RANGE.search(AMPLITUDE.sub("", column.words)):
        return None if amplitude else "range"
    return "amplitude" if amplitude else None


def require_roles(plan: Plan, roles: tuple[str, ...]) -> None:
    """What the headers state must be what the columns are read as."""
    if not roles and (others := _rest_of_cycle_table(plan)) is not None:
        labels = " and ".join(column.label for column in (plan.values[0], *others))
        raise FatigueError(
            f"holds a table of cycles, not a history, in {labels}",
            "Name its range and count, and its mean if it has one, with `columns`. Other roles "
            "are amplitude; min and max; from and to; and a recorder's lowest and highest.",
            where=plan.table.name,
        )
    for role, column in zip(roles, plan.values, strict=False):
        stated = stated_role(column)
        if role in ("range", "amplitude") and stated not in (None, role):
            raise FatigueError(
                f"column {column.label} holds {stated}s, but has the role {role}",
                f"Give it the role {stated} in `columns`. An amplitude is half a range.",
                where=plan.table.name,
            )


def _rest_of_cycle_table(plan: Plan) -> list[Column] | None:
    """The other columns that show the series to be part of a table of cycles; None if it is not.

    Counted as a history, such a column would lose its counts and most of its damage.
    """
    value = plan.values[0]
    others = [column for column in columns_of(plan.layout) if column.index != value.index]
    counts = [column for column in candidates(others) if COUNT.fullmatch(column.words)][:1]
    role = stated_role(value)
    # To a logger, an `Amplitude` or a `Wide range` is a signal, but a `Stress range` is not.
    rest = AMPLITUDE.sub("", RANGE.sub("", value.words)).strip()
    of_load = bool(role and LOAD.fullmatch(rest))
    if plan.clock:
        return counts if counts and (of_load or (role == "range" and not rest)) else None
    if of_load or (role and counts):
        return counts
    numbers = value.numbers()
    ordered = len(set(numbers)) == len(numbers) > 2 and sorted(numbers) in (numbers, numbers[::-1])
    if ordered and counts and np.abs(np.diff(counts[0].numbers())).max(initial=0) > 1:
        return counts
    for other in others:
        classes = len(set(other.cells)) == len(other.cells) and all(map(class_edges, other.cells))
        if classes and not (value.units or LOAD.search(value.words)):
            return [other]
        if COUNT.fullmatch(value.words) and stated_role(other):
            return [other]
        if set(value.words.split()) ^ set(other.words.split()) in ENDS:
            return [other]
    return None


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
