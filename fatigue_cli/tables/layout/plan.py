"""Everything that the head of a file settles about how to read the rest."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.messages import FatigueError, Notice, plural, quoted
from fatigue_cli.tables.cells.arrow import distinct
from fatigue_cli.tables.cells.classes import class_edges
from fatigue_cli.tables.cells.kinds import kind_of
from fatigue_cli.tables.cells.times import summer_lead, unordered_dates
from fatigue_cli.tables.cells.vocabulary import BARE_SUMMARY, LOAD, SUMMARY, UNIT_LABEL, plain
from fatigue_cli.tables.layout.clock import Clock, date_order, likelier_order
from fatigue_cli.tables.layout.clock_choice import beside, find_clock, seems_timed
from fatigue_cli.tables.layout.columns import (
    MEASURED,
    Column,
    candidates,
    columns_of,
    find_column,
    stated_unit,
    without_name,
)
from fatigue_cli.tables.layout.header import Layout, find_layout
from fatigue_cli.tables.layout.header_units import LOADS, cell_unit
from fatigue_cli.tables.layout.quality import Quality
from fatigue_cli.tables.layout.quality_choice import choose_qualities
from fatigue_cli.tables.layout.series import Series, choose_series
from fatigue_cli.tables.layout.tags import Tag, may_be_tags, rows_of
from fatigue_cli.tables.table import HEAD_ROWS, Request, Rows, Table, is_none, padded
from fatigue_cli.units import find_unit

WORSE_EDGE = {"range": 1, "amplitude": 1, "mean": 1, "min": 0, "max": 1}


class Outset(NamedTuple):
    """How a file's times begin."""

    times: Floats  # the first three
    direction: int  # -1 if the newest sample comes first


@dataclass(frozen=True)
class Plan:
    """`units` are those that the file states for the `values`."""

    table: Table
    request: Request
    layout: Layout
    values: tuple[Column, ...]
    units: tuple[str | None, ...]
    clock: Clock | None
    labels: tuple[Column, ...]  # where a summary row would be labelled, in a table without times
    decimal: str | None  # as any column proves it
    notices: tuple[Notice, ...]
    tag: Tag | None = None
    qualities: tuple[Quality, ...] = ()
    unit_column: Column | None = None
    unread_times: Column | None = None
    edges: tuple[int | None, ...] = ()  # for each value that is in classes: 0 lower, 1 upper
    kept: Rows | None = None  # all rows of the series, if a short file has been parsed already

    def rows(self, columns: Sequence[Column]) -> Iterator[Rows]:
        if self.kept:
            cells = {column.index: self.kept.columns[column.index] for column in columns}
            return iter([Rows(self.kept.lines, cells)])
        return rows_of(self.table, self.layout, self.tag, columns)

    def times(self, rows: Rows) -> Floats:
        """For a block of its `rows`, or the first part of one."""
        assert self.clock
        if self.kept:
            return self._kept_times[: len(rows.lines)]
        return self.clock.read(rows.columns, self.decimal)

    @cached_property
    def _kept_times(self) -> Floats:
        """Read once, both to put the files in order and for the samples."""
        assert self.clock and self.kept
        return self.clock.read(self.clock.filled_down(self.kept.columns, "")[0], self.decimal)

    @cached_property
    def outset(self) -> Outset:
        if self.clock and self.kept:
            times = self._kept_times[:HEAD_ROWS]
            times = times[np.isfinite(times)]
        else:
            times = self.clock.head(self.decimal) if self.clock else np.zeros(1)
        falling = np.count_nonzero(times[1:] < times[:-1])
        rising = np.count_nonzero(times[1:] > times[:-1])
        return Outset(times[:3].copy(), -1 if falling > 2 * rising else 1)

    def direction(self) -> int:
        return self.outset.direction


def plan_file(tables: Sequence[Table], name: str, options: Request, timed: bool) -> Plan:
    if len(tables) == 1:
        return plan_table(tables[0], options, timed)
    series = [table for table in tables if _holds_series(table, options)]
    series = [table for table in series if not table.hidden] or series
    if len(series) == 1:
        return plan_table(series[0], options, timed)
    titles = ", ".join(table.name.rpartition(", sheet ")[2] for table in series or tables)
    cause = f"{len(series)} sheets hold" if series else "no sheet holds"
    wanted = f"column {quoted(options.column)}" if options.column else "a series"
    raise FatigueError(f"{cause} {wanted}", f"Choose one with `sheet`: {titles}.", where=name)


def plan_table(table: Table, options: Request, timed: bool) -> Plan:
    try:
        series = choose_series(table, options, timed)
    except FatigueError:
        table.require_values()
        raise
    layout, columns, values = series.layout, series.columns, series.values
    others = [column for column in beside(values[0], columns) if column not in values]
    time_column = options.time_column
    if time_column is not None:
        others = [column for column in columns if column not in values]
    elif is_none(options.shared_time_column):
        time_column = options.shared_time_column
    elif options.shared_time_column is not None:
        shared = find_column(options.shared_time_column, columns, table.name)
        time_column = shared.index + 1 if shared in others else None
    clock = find_clock(others, time_column, table.name) if timed else None
    labels = [] if clock else [c for c in columns if c not in values and not _labels_samples(c)]
    qualities, doubts = choose_qualities(table, series, options)
    unit_column = _unit_column(table, series)
    listed = next(filter(None, unit_column.cells), None) if unit_column else None
    tagged = series.tag.unit if series.tag else None
    return Plan(
        table=table,
        request=options,
        layout=layout,
        values=tuple(values),
        units=tuple(stated_unit(column, table.name) or listed or tagged for column in values),
        clock=clock,
        labels=tuple(labels[:2]),
        decimal=options.decimal or layout.decimal,
        notices=(*layout.notices, *_rows_above(table, layout, values[0], clock), *doubts),
        tag=series.tag,
        qualities=qualities,
        unit_column=unit_column,
        unread_times=seems_timed(others) if timed and not is_none(time_column) else None,
        edges=tuple(map(_edge, options.columns or [""], values)),
    )


def _edge(role: str, column: Column) -> int | None:
    """A class such as `0-10` is read at the edge that does the more damage."""
    return WORSE_EDGE[role] if role in WORSE_EDGE and any(map(class_edges, column.cells)) else None


def _unit_column(table: Table, series: Series) -> Column | None:
    """A column that gives each row's unit: next to the value, or the only one."""
    value = series.values[-1]
    others = [column for column in series.columns if column not in series.values]
    others = [_with_first_unit(table, series, column) for column in others]
    found = [column for column in others if _holds_units(column, value)]
    for signal in candidates(others) if found else ():  # `Flow unit` is that of `Flow`
        theirs = [c for c in found if UNIT_LABEL.fullmatch(without_name(c, signal))]
        found = [c for c in found if c not in theirs or UNIT_LABEL.fullmatch(c.words)]
    for column in found:
        if column.index == value.index + 1:
            return column
    if len(found) != 1:
        return None
    for_loads = LOAD.search(value.words) and UNIT_LABEL.fullmatch(without_name(found[0], value))
    if for_loads and cell_unit(next(filter(None, found[0].cells))):
        return found[0]
    return found[0] if series.tag or len(candidates(series.columns)) == 1 else None


def _with_first_unit(table: Table, series: Series, column: Column) -> Column:
    """A column of units may be empty throughout the head."""
    if column.kind == "empty" and UNIT_LABEL.search(column.words):
        for rows in rows_of(table, series.layout, series.tag, [column]):
            texts = (text.strip() for text in distinct(rows.columns[column.index])[0])
            if units := [text for text in texts if cell_unit(text, any_kind=True)]:
                return replace(column, kind="text", cells=units)
    return column


def _holds_units(column: Column, value: Column) -> bool:
    """A flag `H`, a state `PA` or a plant's `Unit` C is no hour, pascal or degree."""
    texts = [cell for cell in column.cells if cell and cell != column.name]
    unit = find_unit(cell_unit(texts[0], any_kind=True) or "") if texts else None
    if column.kind != "text" or not unit or unit.kind not in LOADS + MEASURED:
        return False
    if value.units and not value.unit(unit.kind):
        return False
    labelled = UNIT_LABEL.fullmatch(without_name(column, value))
    if len(texts[0]) <= 2 and texts[0].isupper() and texts[0].isalpha():
        return bool(labelled) and not LOAD.search(value.words)
    plausible = UNIT_LABEL.search(column.words) or all(map(find_unit, set(texts)))
    return bool(labelled or (plausible and len(texts[0]) > 1))


def _rows_above(table: Table, layout: Layout, value: Column, clock: Clock | None) -> list[Notice]:
    """Rows with a value, between the header and the first row that reads as a sample."""
    top = 0 if layout.names_row is None else layout.names_row + 1
    deciding = clock.columns[-1] if clock else None
    lost, timed = [], 0
    for line, row in reversed(list(enumerate(layout.preamble, 1))[top:]):
        cells = padded(row, layout.width)
        cell = cells[value.index].lstrip("#/ ")
        wide = len(row) >= min(len(layout.data[0]) - 1, value.index + 1)
        if wide and kind_of(cell) == "number" and not cell[-1].isalpha():
            lost.append(line)
            timed += bool(deciding and cells[deciding.index][:1].isdigit())
        elif kind_of(cell) == "text" or (layout.names_row is None and not any(row)):
            break
    if deciding and timed > 2:
        raise FatigueError(
            f"the times in column {deciding.label} change their form, so that the "
            f"{len(lost)} rows above this one would be lost",
            "Write all times alike, or split the file here.",
            where=table.place(layout.start + 1),
        )
    if not lost or layout.notices or (layout.names_row is None and layout.width == 1):
        return []
    lacking = f"time in column {deciding.label}" if deciding else "first cell"
    message = (
        f"Left out {plural(len(lost), 'row')} with a value but no usable {lacking} above the "
        f"first sample, from {table.place(lost[-1])}."
    )
    return [Notice("not-a-sample", message)]


def in_first_zone(plans: list[Plan]) -> list[Plan]:
    """Where CEST turns to CET, the times go on in the zone that the first file starts in."""
    first = plans[0].clock
    ahead = summer_lead(first.columns[-1].cells[0]) if first else 0.0
    if not ahead:
        return plans
    return [replace(plan, clock=plan.clock and replace(plan.clock, ahead=ahead)) for plan in plans]


def settle_dates(plans: list[Plan], day_first: bool | None) -> tuple[list[Plan], str | None]:
    """The plans with their order of day and month; and, if nothing proves it, a date in doubt."""
    first = next((plan for plan in plans if any(_head_dates(plan))), None)
    if first is None:
        return plans, None
    doubt = None
    if day_first is None:
        order, count = date_order(date for plan in plans for date in _head_dates(plan))
        if not order or count < 4:
            doubtful = (plan for plan in plans if any(_head_dates(plan)))
            order, count = date_order(date for plan in doubtful for date in _all_dates(plan))
        if not order and first.clock:
            order = likelier_order(first.clock, first.decimal)
            doubt = first.clock.columns[0].cells[0] if count > 1 else ""
    else:
        order = "dmy" if day_first else "mdy"
    return [replace(p, clock=p.clock and replace(p.clock, order=order)) for p in plans], doubt


def _head_dates(plan: Plan) -> Iterator[tuple[int, int, int, bool]]:
    if plan.clock and plan.clock.dated and not plan.clock.columns[0].has_iso_dates:
        yield from unordered_dates(plan.clock.head_cells()[plan.clock.columns[0].index])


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
            if name is not None and not any(name in c.cells for c in columns if may_be_tags(c)):
                find_column(name, columns, "")
    except FatigueError:
        return False
    keyed = columns[0].kind == "text" and len(set(columns[0].cells)) == len(layout.data)
    settings = keyed and layout.width <= 3 and len(layout.data) < 30
    return len(layout.data) >= 3 and bool(candidates(columns)) and not settings


def _labels_samples(column: Column) -> bool:
    """A `max` that recurs is no summary, nor is `Max pressure trip` where all rows have names."""
    found = [cell for cell in column.cells if SUMMARY.match(plain(cell))]
    footer = [cell for cell in column.cells[-len(found) :] if BARE_SUMMARY.fullmatch(plain(cell))]
    events = found != footer and 2 * column.cells.count("") < len(column.cells)
    return column.kind == "text" and bool(found) and (events or len(found) > len(set(found)))
