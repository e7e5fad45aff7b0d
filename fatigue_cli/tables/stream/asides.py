"""Holds a text file's remarks and short rows against its header, since they may change it."""

from collections.abc import Iterator

from fatigue_cli.messages import FatigueError, Notice, quoted
from fatigue_cli.tables.cells.kinds import kind_of
from fatigue_cli.tables.cells.vocabulary import squeezed
from fatigue_cli.tables.layout.columns import Column, candidates, columns_of
from fatigue_cli.tables.layout.header_units import cell_unit, split_name, units_above
from fatigue_cli.tables.layout.plan import Plan
from fatigue_cli.tables.stream.block import SPLIT
from fatigue_cli.tables.table import Row
from fatigue_cli.units import find_unit, same_unit

STEADY_ROWS = 20  # a column that is filled in so many first rows is no occasional one


def doubts_of_asides(plan: Plan, last: int) -> list[Notice]:
    """Up to the `last` line with a sample. What surely changes the series stops us."""
    asides = plan.table.asides
    if not (asides.remarks or asides.short):
        return []
    remarks = {line: row for line, row in sorted(asides.remarks.items()) if line < last}
    doubts = [(line, _lacking(plan, cells)) for cells, line in asides.short.items() if line <= last]
    for column, unit in zip(plan.values, plan.units, strict=True) if remarks else ():
        doubts += _headers(plan, column, unit, remarks)
        doubts += _unit_lines(plan, column, unit, remarks)
    return [
        Notice("changed-layout", f"{plan.table.place(line)}: {doubt}")
        for line, doubt in sorted(doubts)
        if doubt
    ][:1]


def _lacking(plan: Plan, cells: int) -> str:
    """A row cannot say which of its cells it lacks."""
    below = [row[cells] for row in plan.layout.data[:STEADY_ROWS]]
    if cells <= plan.values[0].index or set(map(kind_of, below)) != {"number"}:
        return ""
    return (
        f"has {cells} cells where the first rows have {plan.layout.width}. The last were taken to "
        f"be the missing ones; if not, another column was read as {plan.values[0].label}. {SPLIT}"
    )


def _headers(
    plan: Plan, column: Column, unit: str | None, remarks: dict[int, Row]
) -> Iterator[tuple[int, str]]:
    """A remark is a header if it has a name of the first one, or nothing but units."""
    names, own = [_bare(name) for name in plan.layout.names], _bare(column.name)
    above = {squeezed("".join(row)) for row in plan.layout.preamble}
    for line, row in remarks.items():
        if len(row) != plan.layout.width or squeezed("".join(row)) in above:
            continue
        later, text = [_bare(cell) for cell in row], row[column.index]
        units = all(cell_unit(cell, any_kind=True) for cell in row if cell)
        if not (units or set(later) & set(names) - {""}):
            continue
        renamed = not units and later[column.index] != own
        if renamed and own and own in later:
            cause = f"the columns change: {quoted(text)} stands where {column.label} stood"
            raise FatigueError(cause, SPLIT, where=plan.table.place(line))
        stated = cell_unit(text, any_kind=True) if units else split_name(text)[1]
        _require_unit(plan, column, unit, stated, line)
        if renamed or (stated and not unit):
            yield line, _read_on(column, text)


def _unit_lines(
    plan: Plan, column: Column, unit: str | None, remarks: dict[int, Row]
) -> Iterator[tuple[int, str]]:
    """Such as `UNIT: MPa`, which under no name may be another column's."""
    first, lines = units_above(plan.layout.preamble, "")[1], list(remarks)
    for at, line in enumerate(lines):
        stated = units_above([remarks[line]], "")[1]
        if not stated or not cell_unit(stated[0]):
            continue
        rows = [remarks[each] for each in lines[max(at - 10, 0) : at + 1]]
        own = units_above(rows, column.words)[0] != units_above(rows[:-1], column.words)[0]
        known = unit or column.unclear_unit
        if own or (stated[0] not in first and is_alone(plan)):
            _require_unit(plan, column, known, stated[0], line)
        if stated[0] not in first and (not known or units_differ(known, stated[0])):
            yield line, _read_on(column, " ".join(remarks[line]))


def is_alone(plan: Plan) -> bool:
    """Whether a unit that the file states for no column can only be that of the series."""
    times = plan.clock.columns if plan.clock else []
    return len(candidates([c for c in columns_of(plan.layout) if c not in times])) == 1


def units_differ(one: str | None, other: str | None) -> bool:
    """Whether they are two units of one kind."""
    first, second = find_unit(one or ""), find_unit(other or "")
    return bool(first and second and first.kind == second.kind and not same_unit(first, second))


def _require_unit(plan: Plan, column: Column, unit: str | None, new: str | None, line: int) -> None:
    if units_differ(unit, new):
        cause = f"the unit of column {column.label} changes to {new}"
        raise FatigueError(cause, SPLIT, where=plan.table.place(line))


def _read_on(column: Column, text: str) -> str:
    return (
        f"says {quoted(text)}, but column {column.label} was read on as above. If its meaning "
        "changes here, split the file."
    )


def _bare(name: str) -> str:
    return squeezed(split_name(name)[0]) or squeezed(name)
