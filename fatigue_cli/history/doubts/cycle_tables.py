"""Refuses a table of cycles that would be read as a history, or as less than it states."""

from itertools import pairwise
from math import isclose
from statistics import median

from fatigue_cli.history.doubts.cycle_headers import AMPLITUDE, COUNT, RANGE, stated_role
from fatigue_cli.messages import FatigueError, quoted
from fatigue_cli.tables.cells.classes import class_edges
from fatigue_cli.tables.cells.kinds import kind_of
from fatigue_cli.tables.cells.numbers import to_number
from fatigue_cli.tables.cells.vocabulary import BARE_SUMMARY, LOAD, SUMMARY, is_comment, plain
from fatigue_cli.tables.layout.columns import Column, candidates, columns_of
from fatigue_cli.tables.layout.plan import Plan
from fatigue_cli.tables.table import is_none, padded

ENDS = ({"min", "max"}, {"minimum", "maximum"}, {"from", "to"})
FEW_ROWS, MOST_CLASSES = 20, 100


def require_history(plan: Plan) -> None:
    """Counted as a history, a column of such a table would lose most of its damage."""
    if is_none(plan.request.time_column) or (others := _rest_of_table(plan)) is None:
        return
    labels = " and ".join(column.label for column in (plan.values[0], *others))
    raise FatigueError(
        f"seems to hold a table of cycles, not a history, in {labels}",
        "Name its range and count, and its mean if it has one, with `columns`. Other roles are "
        "amplitude; min and max; from and to; and a recorder's lowest and highest. If it is a "
        "history without times, set `time_column` to none.",
        where=plan.table.name,
    )


def _rest_of_table(plan: Plan) -> list[Column] | None:
    """The other columns that show the series to be part of a table of cycles; None if it is not."""
    value, role = plan.values[0], stated_role(plan.values[0])
    if plan.clock and not role:
        return None
    others = _others(plan)
    counts = [column for column in candidates(others) if COUNT.fullmatch(column.words)][:1]
    # To a logger, an `Amplitude` or a `Wide range` is a signal, but a `Stress range` is not.
    rest = AMPLITUDE.sub("", RANGE.sub("", value.words)).strip()
    of_load = bool(role and LOAD.fullmatch(rest))
    if plan.clock:
        return counts if counts and (of_load or (role == "range" and not rest)) else None
    if of_load or (role and counts):
        return counts
    for other in others:
        classes = len(set(other.cells)) == len(other.cells) and all(map(class_edges, other.cells))
        if classes and not (value.units or LOAD.search(value.words)):
            return [other]
        # The columns of a matrix are headed by their means.
        if (COUNT.fullmatch(value.words) or kind_of(value.name) == "number") and stated_role(other):
            return [other]
        if set(value.words.split()) ^ set(other.words.split()) in ENDS or _counts(other, value):
            return [other]
    return None


def _others(plan: Plan) -> list[Column]:
    asked = [column.index for column in plan.values]
    return [column for column in columns_of(plan.layout) if column.index not in asked]


def _counts(column: Column, value: Column) -> bool:
    """Whether it may say how often each of a few sizes occurs, in whatever language."""
    counts, sizes = column.numbers(), value.numbers()
    if column.kind != "number" or len(sizes) < 3 or min(sizes) < 0 or min(counts, default=-1) < 0:
        return False
    falling = sizes == sorted(set(sizes), reverse=True)
    if max(counts) <= 1 or _is_counter(counts) or (counts == sorted(counts) and not falling):
        return False
    if COUNT.fullmatch(column.words):
        return len(sizes) < FEW_ROWS or falling or sizes == sorted(set(sizes))
    # Small cycles outnumber large ones by decades, which a process value seldom spans.
    spread = 10 * median(filter(None, counts)) <= max(counts) and len(set(counts)) > len(sizes) / 2
    whole = all((2 * count).is_integer() for count in counts)
    if column.units or len(counts) != len(sizes) or len(sizes) > MOST_CLASSES:
        return False
    return spread and whole and sizes[counts.index(max(counts))] <= median(sizes)


def _is_counter(numbers: list[float]) -> bool:
    return len(numbers) > 2 and all(0 <= after - before <= 1 for before, after in pairwise(numbers))


def require_whole_table(plan: Plan, named: dict[str, Column]) -> None:
    """`named` holds the column of each role."""
    for role in ("range", "amplitude"):
        if role in named and (stated := stated_role(named[role])) not in (None, role):
            raise FatigueError(
                f"column {named[role].label} holds {stated}s, but has the role {role}",
                f"Give it the role {stated} in `columns`. An amplitude is half a range.",
                where=plan.table.name,
            )
    if "from" in named or "min" in named:
        _require_ends(plan, "from" in named)
    _require_last_event(plan)
    if "count" in named:
        _require_sizes(plan, named["count"])
        return
    for column in _others(plan):
        counts = column.numbers() if COUNT.fullmatch(column.words) else []
        if max(counts, default=0) > 1 and not (_is_counter(counts) and counts[0] != counts[-1]):
            raise FatigueError(
                f"column {column.label} holds counts, but each row would be counted once",
                "Give it the role count in `columns`, or rename it if it counts something else.",
                where=plan.table.name,
            )


def _require_ends(plan: Plan, from_to: bool) -> None:
    """Classes from 0 to 10 and from 10 to 20 are no two cycles of 10."""
    one, other = plan.values[:2]
    rows = sorted(map(sorted, zip(one.numbers(), other.numbers(), strict=False)))
    clear = [above[0] - below[1] for below, above in pairwise(rows)]
    stated = stated_role(one) and stated_role(other)
    abutting = from_to and len(clear) > 1 and not any(clear)
    if abutting or (stated and clear and min(clear) >= 0):
        raise FatigueError(
            f"columns {one.label} and {other.label} seem to hold the edges of classes",
            "Give the upper edge the role range or amplitude in `columns`. If each row is a cycle "
            "between the two, head them min and max, and give them those roles.",
            where=plan.table.name,
        )


def _require_last_event(plan: Plan) -> None:
    """`Maximum` is no summary if it exceeds the rest, and may be none below `Max pressure trip`."""
    sizes = plan.values[1 if "min" in (plan.request.columns or ()) else 0].numbers()
    for column in _others(plan):
        label = plain(column.cells[-1])
        if not BARE_SUMMARY.fullmatch(label) or not len(sizes) == len(column.cells) > 1:
            continue
        if column in plan.labels:  # so that the row would be left out
            unclear = label.startswith("max") and sizes[-1] > max(sizes[:-1])
        else:
            unclear = column.index == 0 and column.cells.count(column.cells[-1]) == 1
        if unclear:
            raise FatigueError(
                f"the last row is named as a summary in column {column.label}, but may be an event",
                f"Delete the row, or give it another name than {quoted(column.cells[-1])}.",
                where=plan.table.name,
            )


def _require_sizes(plan: Plan, counts: Column) -> None:
    """A class such as `More` may hold the largest cycles. A total is told by its sum."""
    first = plan.layout.start if plan.layout.names_row is None else plan.layout.names_row + 1
    so_far = 0.0
    for line, row in enumerate(plan.table.head[first:], first + 1):
        cells = padded(row, plan.layout.width)
        count = to_number(cells[counts.index], plan.decimal or ".")
        size = cells[plan.values[0].index]
        if not count or is_comment(cells[0]) or SUMMARY.match(plain(size)):
            continue
        worded = kind_of(size) == "text" and not any(map(str.isdigit, size))
        if worded and not isclose(count, so_far):
            cause = f"the class {quoted(size)} has no upper edge"
            raise FatigueError(cause, "Write its largest size.", where=plan.table.place(line))
        so_far += count
