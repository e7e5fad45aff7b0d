"""Which columns, and in a long table which rows, hold the series that was asked for."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

from fatigue_cli.messages import FatigueError, quoted, suggest
from fatigue_cli.tables.cells.arrow import texts_of
from fatigue_cli.tables.cells.kinds import TIMES
from fatigue_cli.tables.cells.numbers import proven_decimal
from fatigue_cli.tables.cells.vocabulary import LOAD, TAG, TIME, UNIT_LABEL, VALUE, plain
from fatigue_cli.tables.layout.clock import Clock, find_clock, likelier_order, seems_timed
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
from fatigue_cli.tables.layout.tags import Labels, Tag, find_tag, may_be_tags, scan_labels
from fatigue_cli.tables.table import HEAD_ROWS, Request, Rows, Table


@dataclass(frozen=True)
class Series:
    """With a `tag`, the layout's data and the columns are those of its first rows."""

    layout: Layout
    columns: list[Column]
    values: list[Column]
    tag: Tag | None

    @property
    def decimal(self) -> str | None:
        return _decimal(self.layout)


def _decimal(layout: Layout) -> str | None:
    return proven_decimal(cell for row in layout.data[:50] for cell in row)


def rows_of(
    table: Table, layout: Layout, tag: Tag | None, columns: Sequence[Column]
) -> Iterator[Rows]:
    wanted = sorted({column.index for column in (*columns, *([tag.column] if tag else []))})
    blocks = table.rows(layout.start, layout.width, wanted)
    return tag.picked(blocks) if tag else blocks


def choose_series(table: Table, options: Request, timed: bool) -> Series:
    layout = table.once(
        ("layout", options.header_row), partial(find_layout, table, options.header_row)
    )
    columns = table.once(("columns", options.header_row), partial(columns_of, layout))
    asked = list(options.columns.values()) if options.columns else [options.column]
    asked = [as_mistaken(name, columns) if table.code_page_guessed else name for name in asked]
    names, tag_name, unknown = [name for name in asked if name is not None], options.tag, None
    try:
        named = [find_column(name, columns, table.name) for name in names]
    except FatigueError as error:
        if options.columns or options.tag:
            raise _with_encoding(error, table, asked) from None
        names, named, tag_name, unknown = [], [], str(options.column), error
    tag = (
        _choose_tag(table, layout, [c for c in columns if c not in named], tag_name, named, options)
        if timed or tag_name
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
    others = [c for c in columns if not (clock and (c in clock.columns or _also_time(c)))]
    others = [c for c in others if not (tag and c.index == tag.column.index)]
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


def _also_time(column: Column) -> bool:
    """A second column of time, such as elapsed seconds beside a timestamp."""
    return column.kind == "number" and bool(find_clock([column], None, ""))


def _choose_tag(
    table: Table,
    layout: Layout,
    columns: list[Column],
    wanted: str | None,
    named: list[Column],
    options: Request,
) -> Tag | None:
    """Reads each column of labels to its end, since a table may be sorted by tag."""
    labelling = [c for c in columns if may_be_tags(c) and not may_be_quality(c)]
    labelling = [c for c in labelling if not (seems_timed([c]) or UNIT_LABEL.search(c.words))]
    if not labelling:
        if options.tag:
            raise FatigueError("has no column of tags", "Remove `tag`.", where=table.name)
        return None
    clock = find_clock(columns, options.time_column, table.name)
    value_named = any(
        c.units or LOAD.search(c.words) for c in named or candidates(columns) if not _also_time(c)
    )
    several, marked, known = None, None, []
    for column in sorted(labelling, key=lambda c: not TAG.fullmatch(c.words))[:4]:
        if not (clock or wanted or TAG.fullmatch(column.words)):
            continue
        key = ("labels", layout.start, column.index, clock and [c.index for c in clock.columns])
        labels = table.once(repr(key), partial(_scan, table, layout, column, clock))
        tags = labels.are_tags(value_named)
        if wanted and (tags or len(labels.names) == 1 or options.tag or not value_named):
            if tag := find_tag(wanted, labels):
                return tag
            known += list(labels.names) * (tags or bool(TAG.fullmatch(column.words)))
        several = several or (labels if tags else None)
        if labels.marked and len(labels.names) == 1:
            marked = Tag(column, next(iter(labels.names)))
    if wanted and (known or options.tag):
        raise FatigueError(
            f"has no tag or column {quoted(wanted)}", suggest(wanted, known), where=table.name
        )
    if several:
        names = list(several.names)
        listed = ", ".join(names[:40]) + ", ..." * (len(names) > 40)
        cause = f"column {several.column.label} holds {len(names)} tags: {listed}"
        raise FatigueError(cause, "Name one with `column`.", where=table.name)
    return None if wanted else marked


def _scan(table: Table, layout: Layout, column: Column, clock: Clock | None) -> Labels:
    blocks = rows_of(table, layout, None, [column, *(clock.columns if clock else ())])
    if clock is None:
        return scan_labels(blocks, column, None)
    decimal = _decimal(layout)
    ordered = replace(clock, order=likelier_order(clock, decimal))
    return scan_labels(blocks, column, lambda rows: ordered.read_roughly(rows.columns, decimal))


def _head_of(table: Table, layout: Layout, tag: Tag, columns: list[Column]) -> list[list[str]]:
    head: list[list[str]] = []
    for rows in rows_of(table, layout, tag, columns):
        cells = [texts_of(rows.columns[c.index][: HEAD_ROWS - len(head)]) for c in columns]
        head += map(list, zip(*cells, strict=True))
        if len(head) >= HEAD_ROWS:
            break
    return head
