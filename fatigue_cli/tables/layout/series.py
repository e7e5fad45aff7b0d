"""Which columns, and in a long table which rows, hold the series that was asked for."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from fatigue_cli.messages import FatigueError, quoted
from fatigue_cli.tables.cells.arrow import texts_of
from fatigue_cli.tables.cells.kinds import TIMES
from fatigue_cli.tables.cells.vocabulary import TIME, VALUE, plain
from fatigue_cli.tables.layout.clock_choice import also_time, find_clock
from fatigue_cli.tables.layout.columns import (
    MEASURED,
    Column,
    as_mistaken,
    candidates,
    columns_of,
    find_column,
    only_series,
)
from fatigue_cli.tables.layout.header import Layout, find_layout
from fatigue_cli.tables.layout.header_units import LOADS
from fatigue_cli.tables.layout.quality import may_be_quality
from fatigue_cli.tables.layout.tag_choice import choose_tag
from fatigue_cli.tables.layout.tags import Tag, apart_from, rows_of
from fatigue_cli.tables.table import HEAD_ROWS, Request, Table, is_none


class Series(NamedTuple):
    """With a `tag`, the layout's data and the columns are those of its first rows."""

    layout: Layout
    columns: list[Column]
    values: list[Column]
    tag: Tag | None


def choose_series(table: Table, options: Request, timed: bool) -> Series:
    layout = table.once(
        ("layout", options.header_row), partial(find_layout, table, options.header_row)
    )
    columns = table.once(("columns", options.header_row), partial(columns_of, layout))
    asked = list(options.columns.values()) if options.columns else [options.column]
    asked = [as_mistaken(name, columns) if table.code_page_guessed else name for name in asked]
    names, unknown = [name for name in asked if name is not None], None
    tag_name = None if is_none(options.tag) else options.tag
    try:
        named = [find_column(name, columns, table.name) for name in names]
    except FatigueError as error:
        if options.columns or options.tag:
            raise _with_encoding(error, table, asked) from None
        names, named, tag_name, unknown = [], [], str(options.column), error
    tag = (
        choose_tag(table, layout, [c for c in columns if c not in named], tag_name, named, options)
        if (timed or tag_name) and not is_none(options.tag)
        else None
    )
    if unknown and not tag:
        raise _with_encoding(unknown, table, asked)
    if tag:
        layout = replace(layout, data=_head_of(table, layout, tag, columns))
        columns = columns_of(layout)
    values = [
        _value_of(find_column(name, columns, table.name), name, columns, table.name)
        for name in names
    ]
    return Series(
        layout, columns, values or [_only_value(columns, tag, options, timed, table.name)], tag
    )


def _with_encoding(error: FatigueError, table: Table, asked: Sequence[object]) -> FatigueError:
    if not table.code_page_guessed or all(str(name).isascii() for name in asked):
        return error
    fix = f"{error.args[1]} If those names look wrong, set `encoding`."
    return FatigueError(error.args[0], fix, where=table.name)


def _value_of(column: Column, name: int | str, columns: list[Column], where: str) -> Column:
    """A tag's name may stand over the first of its two columns, which holds its times."""
    if column.kind not in TIMES:
        return column
    following = columns[column.index + 1 : column.index + 2]
    tagged = isinstance(name, str) and not (TIME.search(plain(name)) or name.isdecimal())
    if tagged and following and following[0].kind not in TIMES:
        return following[0]
    cause = f"column {column.label} holds times, not a load"
    raise FatigueError(cause, "Choose another; columns count from 1.", where=where)


def _only_value(
    columns: list[Column], tag: Tag | None, options: Request, timed: bool, where: str
) -> Column:
    clock = find_clock(columns, options.time_column, where) if timed else None
    others = [c for c in columns if not (clock and (c in clock.columns or also_time(c)))]
    others = apart_from(tag, others)
    others = [c for c in others if options.quality_column not in (c.name, c.index + 1)]
    plain_ones = [c for c in others if not may_be_quality(c)]
    others = plain_ones if candidates(plain_ones) else others
    if options.loads_only and any(c.unit(*LOADS) for c in others):
        others = [c for c in others if c.unit(*LOADS) or not c.unit(*MEASURED)]
    valued = [c for c in candidates(others) if VALUE.fullmatch(c.words)]
    if tag and len(valued) != 1 and len(candidates(others)) > 1:
        listed = "; ".join(column.described() for column in candidates(others))
        fix = "Name the tag with `tag`, and one of these with `column`."
        raise FatigueError(f"tag {quoted(tag.name)} has several series: {listed}", fix, where=where)
    return only_series(valued if tag and valued else others, where)


def _head_of(table: Table, layout: Layout, tag: Tag, columns: list[Column]) -> list[list[str]]:
    head: list[list[str]] = []
    for rows in rows_of(table, layout, tag, columns):
        cells = [texts_of(rows.columns[c.index][: HEAD_ROWS - len(head)]) for c in columns]
        head += map(list, zip(*cells, strict=True))
        if len(head) >= HEAD_ROWS:
            break
    return head
