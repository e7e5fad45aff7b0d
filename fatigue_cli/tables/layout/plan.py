"""Everything that the head of a file settles about how to read the rest."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from fatigue_cli.messages import FatigueError, Notice, quoted
from fatigue_cli.tables.cells.arrow import cells_of
from fatigue_cli.tables.cells.kinds import TIMES
from fatigue_cli.tables.cells.numbers import proven_decimal
from fatigue_cli.tables.cells.times import PLAIN_ISO, unordered_dates
from fatigue_cli.tables.cells.vocabulary import SUMMARY, TAG, plain
from fatigue_cli.tables.files.formats import open_tables
from fatigue_cli.tables.layout.clock import Clock, date_order, find_clock, likelier_order
from fatigue_cli.tables.layout.columns import (
    Column,
    candidates,
    columns_of,
    find_column,
    only_series,
    stated_unit,
)
from fatigue_cli.tables.layout.header import Layout, find_layout
from fatigue_cli.tables.table import Request, Rows, Table


@dataclass(frozen=True)
class Plan:
    table: Table
    layout: Layout
    values: tuple[Column, ...]
    units: tuple[str | None, ...]
    clock: Clock | None
    labels: tuple[Column, ...]  # where a summary row would be labelled, in a table without times
    decimal: str | None  # as any column proves it
    notices: tuple[Notice, ...]

    def rows(self, columns: Sequence[Column]) -> Iterator[Rows]:
        wanted = sorted({column.index for column in columns})
        return self.table.rows(self.layout.start, self.layout.width, wanted)

    def direction(self) -> int:
        """-1 if the newest sample comes first."""
        steps = np.diff(self.clock.head(self.decimal)) if self.clock else np.zeros(0)
        return -1 if np.sum(steps < 0) > 2 * np.sum(steps > 0) else 1


def plan_file(path: Path, name: str, options: Request, timed: bool) -> Plan:
    tables = open_tables(path, name, options)
    if len(tables) == 1:
        return plan_table(tables[0], options, timed)
    series = [table for table in tables if _holds_series(table, options)]
    if len(series) == 1:
        return plan_table(series[0], options, timed)
    titles = ", ".join(table.name.rpartition(", sheet ")[2] for table in series or tables)
    cause = f"{len(series)} sheets hold" if series else "no sheet holds"
    wanted = f"column {quoted(options.column)}" if options.column else "a series"
    raise FatigueError(f"{cause} {wanted}", f"Choose one with `sheet`: {titles}.", where=name)


def plan_table(table: Table, options: Request, timed: bool) -> Plan:
    try:
        layout = find_layout(table, options.header_row)
        columns = columns_of(layout)
        asked = list(options.columns.values()) if options.columns else [options.column]
        values = [find_column(name, columns, table.name) for name in asked if name is not None]
        others = [column for column in columns if column not in values]
        clock = find_clock(others, options.time_column, table.name) if timed else None
        if not values:
            others = [c for c in columns if not (clock and c in clock.columns)]
            values = [only_series([c for c in others if not _also_time(c, clock)], table.name)]
    except FatigueError:
        table.require_values()
        raise
    _check_values(values, table.name)
    labels = [] if clock else [c for c in columns if c not in values and not _labels_samples(c)]
    return Plan(
        table=table,
        layout=layout,
        values=tuple(values),
        units=tuple(stated_unit(column, table.name) for column in values),
        clock=clock,
        labels=tuple(labels[:2]),
        decimal=options.decimal or proven_decimal(cell for row in layout.data[:50] for cell in row),
        notices=layout.notices + _several_tags(columns, table.name),
    )


def settle_dates(plans: list[Plan], day_first: bool | None) -> tuple[list[Plan], str | None]:
    """The plans with their order of day and month; and, if nothing proves it, a date in doubt."""
    doubtful = [plan for plan in plans if any(_head_dates(plan))]
    if not doubtful:
        return plans, None
    doubt = None
    if day_first is None:
        order, count = date_order(date for plan in doubtful for date in _head_dates(plan))
        if not order or count < 4:
            order, count = date_order(date for plan in doubtful for date in _all_dates(plan))
        first = doubtful[0]
        if not order and first.clock:
            order = likelier_order(first.clock, first.decimal)
            doubt = first.clock.columns[0].cells[0] if count > 1 else ""
    else:
        order = "dmy" if day_first else "mdy"
    return [replace(p, clock=p.clock and replace(p.clock, order=order)) for p in plans], doubt


def _head_dates(plan: Plan) -> Iterator[tuple[int, int, int, bool]]:
    if (
        plan.clock
        and plan.clock.dated
        and not all(map(PLAIN_ISO.match, plan.clock.columns[0].cells))
    ):
        yield from unordered_dates(cells_of(plan.clock.columns[0].cells))


def _all_dates(plan: Plan) -> Iterator[tuple[int, int, int, bool]]:
    if plan.clock:
        dates = plan.clock.columns[0]
        for rows in plan.rows([dates]):
            yield from unordered_dates(rows.columns[dates.index])


def _holds_series(table: Table, options: Request) -> bool:
    """More than notes or settings: three rows of numbers, in the right columns."""
    try:
        layout = find_layout(table, options.header_row)
        columns = columns_of(layout)
        for name in options.columns.values() if options.columns else [options.column]:
            if name is not None:
                find_column(name, columns, "")
    except FatigueError:
        return False
    settings = layout.width <= 3 and len(layout.data) < 30 and _is_keys(columns[0])
    return len(layout.data) >= 3 and bool(candidates(columns)) and not settings


def _is_keys(column: Column) -> bool:
    return column.kind == "text" and len(set(column.cells)) == len(column.cells)


def _also_time(column: Column, clock: Clock | None) -> bool:
    """A second column of time, such as elapsed seconds beside a timestamp."""
    return clock is not None and column.kind == "number" and bool(find_clock([column], None, ""))


def _labels_samples(column: Column) -> bool:
    """In a list of peaks and valleys, `max` and `min` are not summaries."""
    found = [cell for cell in column.cells if SUMMARY.match(plain(cell))] * (column.kind == "text")
    return len(found) > max(len(set(found)), len(column.cells) / 2)


def _check_values(values: list[Column], where: str) -> None:
    for column in values:
        if column.kind in TIMES:
            cause = f"column {column.label} holds times, not a load"
            raise FatigueError(cause, "Choose another; columns count from 1.", where=where)


def _several_tags(columns: list[Column], where: str) -> tuple[Notice, ...]:
    for column in columns:
        tags = sorted(set(filter(None, column.cells)))
        if column.kind == "text" and TAG.fullmatch(column.words) and len(tags) > 1:
            message = (
                f"{where}: column {column.label} names both {quoted(tags[0])} and "
                f"{quoted(tags[1])}, and their rows were counted as one history. Export one alone."
            )
            return (Notice("several-tags", message),)
    return ()
