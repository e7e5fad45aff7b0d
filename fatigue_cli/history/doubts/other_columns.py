"""Notices when another column shows that a series is not what it seems: cut in two, or mixed."""

from collections.abc import Sequence
from itertools import pairwise

from fatigue_cli.messages import FatigueError, Notice, quoted
from fatigue_cli.tables.cells.vocabulary import PHASE, VALUE
from fatigue_cli.tables.files.split_numbers import GROUPED
from fatigue_cli.tables.layout.columns import columns_of
from fatigue_cli.tables.layout.plan import Plan
from fatigue_cli.tables.layout.quality import may_be_quality
from fatigue_cli.tables.layout.tags import listed_tags, may_be_tags
from fatigue_cli.tables.table import is_none


def require_uncut(plan: Plan) -> None:
    """Where a comma cuts every number, no row has a cell too many. But the thousands carry."""
    at, rows = plan.values[0].index, plan.layout.data
    if not all(GROUPED.fullmatch(",".join(row[at : at + 2])) for row in rows if row[at]):
        return
    pairs = [row[at : at + 2] for row in rows if row[at]]
    carries = [
        abs(float(after[0] + after[1]) - float(before[0] + before[1])) < 500
        for before, after in pairwise(pairs)
        if before[0] != after[0] and len(before) == len(after) == 2
    ]
    if plan.table.delimiter == "," and len(carries) > 1 and all(carries):
        raise FatigueError(
            f"the comma in {','.join(pairs[0])} parts it into two cells",
            "Export without thousands separators, or with semicolons.",
            where=plan.table.place(plan.layout.start + 1),
        )


def twin_tags(plans: Sequence[Plan]) -> list[Notice]:
    """Another tag answers to the name that was asked for."""
    for plan in plans:
        if (tag := plan.tag) and tag.twins:
            left = [name for name in tag.twins if name not in tag.respelt]
            names = " and ".join(map(quoted, left or tag.respelt))
            done = "left out. If it is one signal" if left else "counted with it. If it is another"
            message = (
                f"{plan.table.name}: beside {quoted(tag.name)}, column {tag.column.label} holds "
                f"{names}, whose rows were {done}, rename it in the file."
            )
            return [Notice("several-tags", message)]
    return []


def mixed_signals(plan: Plan) -> list[Notice]:
    """A bare `Value` beside labels that take turns may be a long table, though its time rises."""
    if plan.tag or is_none(plan.request.tag) or not VALUE.fullmatch(plan.values[0].words):
        return []
    for column in columns_of(plan.layout):
        if not may_be_tags(column) or may_be_quality(column) or PHASE.search(column.words):
            continue
        names, rows = list(dict.fromkeys(column.cells)), len(column.cells)
        changes = sum(before != after for before, after in pairwise(column.cells))
        if len(names) <= rows / 2 < changes:
            message = (
                f"{plan.table.name}: column {column.label} may hold {listed_tags(names)}. They "
                "were counted as one signal. Name one with `tag`, or set `tag` to none."
            )
            return [Notice("several-tags", message)]
    return []
