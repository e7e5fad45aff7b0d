"""What a file cannot prove alone, and the other files of its history do."""

from dataclasses import replace

from fatigue_cli.tables.cells.arrow import distinct
from fatigue_cli.tables.layout.columns import Column
from fatigue_cli.tables.layout.plan import Plan
from fatigue_cli.tables.layout.quality import Quality
from fatigue_cli.tables.layout.quality_choice import unclear


def with_shared_decimal(plans: list[Plan]) -> list[Plan]:
    """`2.950` is a whole number if files with the same header write `2.950,5`."""
    if all(plan.decimal for plan in plans):
        return plans
    commas = {id(plan.layout): plan for plan in plans if plan.decimal == ","}.values()
    grouping = {_export(plan) for plan in commas if any(map(_groups_thousands, plan.values))}
    return [
        replace(plan, decimal=",") if not plan.decimal and _export(plan) in grouping else plan
        for plan in plans
    ]


def _groups_thousands(column: Column) -> bool:
    return any("." in cell and "," in cell for cell in column.cells)


def _export(plan: Plan) -> object:
    return plan.table.delimiter, *plan.layout.names


def with_shared_quality(plans: list[Plan]) -> list[Plan]:
    """A file that is bad throughout holds no good mark, by which its scheme would be known."""
    known = {quality.column.name: quality for plan in plans for quality in plan.qualities}
    for quality in known.values():
        plans = [_graded(plan, quality) for plan in plans]
    return plans


def _graded(plan: Plan, known: Quality) -> Plan:
    name = known.column.name
    if any(own.column.name == name for own in plan.qualities):
        return plan
    names = [" ".join(each.split()) for each in plan.layout.names]
    if not name or name not in names:
        return plan
    at = known.column.index
    at = at if names[at : at + 1] == [name] else names.index(name)
    column = replace(known.column, index=at, cells=[row[at] for row in plan.layout.data])
    marks = set(column.cells) - {""}
    if all(known.is_good(mark) is not False for mark in marks):
        return plan
    others = tuple(notice for notice in plan.notices if notice.code != "unclear-quality")
    # Another historian's 0 may be good. Rows that move hold cycles, and rows that stand only time.
    if known.scheme == "valid" or known.chosen or _stands_still(plan, plan.values[0]):
        qualities = (*plan.qualities, replace(known, column=column))
        return replace(plan, qualities=qualities, notices=others)
    return replace(plan, notices=(*others, unclear(plan.table.name, column, marks)))


def _stands_still(plan: Plan, column: Column) -> bool:
    seen: set[str] = set()
    for rows in plan.rows([column]):
        seen.update(distinct(rows.columns[column.index])[0])
        if len(seen - {""}) > 1:
            return False
    return True
