"""Whether a table is a long one, and which of its tags was asked for."""

from dataclasses import replace
from functools import partial
from typing import NamedTuple

from fatigue_cli.messages import FatigueError, quoted, suggest
from fatigue_cli.tables.cells.vocabulary import LOAD, TAG, UNIT_LABEL
from fatigue_cli.tables.layout.clock import Clock, likelier_order
from fatigue_cli.tables.layout.clock_choice import also_time, find_clock, seems_timed
from fatigue_cli.tables.layout.columns import Column, candidates
from fatigue_cli.tables.layout.header import Layout
from fatigue_cli.tables.layout.quality import may_be_quality
from fatigue_cli.tables.layout.tags import (
    JOINT,
    MOST_TAGS,
    Labels,
    Tag,
    apart_from,
    find_tag,
    listed_tags,
    matches,
    may_be_tags,
    rows_of,
    scan_labels,
    spelling_of,
)
from fatigue_cli.tables.table import Request, Table

MOST_LABEL_COLUMNS, MOST_TWINS = 4, 6


class _Scanner(NamedTuple):
    """Reads each column of labels to its end, since a table may be sorted by tag."""

    table: Table
    layout: Layout
    clock: Clock | None

    def labels(self, column: Column, within: Tag | None = None) -> Labels:
        times = self.clock and [each.index for each in self.clock.columns]
        rows = within and [(part.column.index, part.name, part.respelt) for part in within.parts]
        key = repr(("labels", self.layout.start, column.index, times, rows))
        return self.table.once(key, partial(self._scan, column, within))

    def _scan(self, column: Column, within: Tag | None) -> Labels:
        clock, decimal = self.clock, self.layout.decimal
        blocks = rows_of(
            self.table, self.layout, within, [column, *(clock.columns if clock else ())]
        )
        if clock is None:
            return scan_labels(blocks, column, None)
        ordered = replace(clock, order=likelier_order(clock, decimal))
        return scan_labels(blocks, column, lambda rows: ordered.read_roughly(rows.columns, decimal))


def choose_tag(
    table: Table,
    layout: Layout,
    columns: list[Column],
    wanted: str | None,
    named: list[Column],
    options: Request,
) -> Tag | None:
    labelling = [c for c in columns if may_be_tags(c) and not may_be_quality(c)]
    labelling = [c for c in labelling if not (seems_timed([c]) or UNIT_LABEL.search(c.words))]
    if not labelling:
        if options.tag:
            raise FatigueError("has no column of tags", "Remove `tag`.", where=table.name)
        return None
    labelling = sorted(labelling, key=lambda c: not TAG.fullmatch(c.words))[:MOST_LABEL_COLUMNS]
    scanner = _Scanner(table, layout, find_clock(columns, options.time_column, table.name))
    value_named = any(
        c.units or LOAD.search(c.words) for c in named or candidates(columns) if not also_time(c)
    )
    several, marked = None, None
    known: list[str] = []
    for column in labelling:
        if not (scanner.clock or wanted or TAG.fullmatch(column.words)):
            continue
        labels = scanner.labels(column)
        tags = labels.are_tags(value_named, value_chosen=bool(named) and not wanted)
        if tags and len(labels.names) > MOST_TAGS:
            cause = f"column {column.label} holds more than the limit of {MOST_TAGS:,} tags"
            fix = "Export fewer, or set `tag` to none if they are one signal."
            raise FatigueError(cause, fix, where=table.name)
        if wanted and (tags or len(labels.names) == 1 or options.tag or not value_named):
            if tag := find_tag(wanted, labels):
                return _one_series(_with_twins(tag, wanted, labels, scanner), labelling, scanner)
            if tags or TAG.fullmatch(column.words):
                known += labels.names
        several = several or (labels if tags else None)
        if labels.marked and len(labels.names) == 1 and (TAG.fullmatch(column.words) or not named):
            marked = Tag(column, next(iter(labels.names)))
    if wanted and JOINT in wanted and (tag := _joined(wanted, labelling, scanner)):
        return _one_series(tag, labelling, scanner)
    if wanted and (known or options.tag):
        raise FatigueError(
            f"has no tag or column {quoted(wanted)}", suggest(wanted, known), where=table.name
        )
    if several:
        fix = "Name one with `column`, or set `tag` to none if they are one signal."
        raise FatigueError(_holds(several), fix, where=table.name)
    return None if wanted else marked


def _joined(wanted: str, labelling: list[Column], scanner: _Scanner) -> Tag | None:
    """As in `V-101|Pressure`, where it takes a label from each of several columns."""
    tag = None
    for name in wanted.split(JOINT):
        found = (find_tag(name.strip(), scanner.labels(c, tag)) for c in apart_from(tag, labelling))
        if (part := next(filter(None, found), None)) is None:
            return None
        tag = replace(part, within=tag)
    return tag


def _with_twins(tag: Tag, wanted: str, labels: Labels, scanner: _Scanner) -> Tag:
    """A tag that runs beside the chosen one is another signal. One that takes over may not be."""
    others = dict.fromkeys(name for found in matches(wanted, labels.names) for name in found)
    twins = [
        name
        for name in list(others)[:MOST_TWINS]
        if name != tag.name
        and not scanner.labels(tag.column, replace(tag, respelt=(name,))).run_side_by_side()
    ]
    alike = [name for name in others if spelling_of(name) == spelling_of(tag.name)]
    respelt = [name for name in twins if name in alike and scanner.clock]
    twins += [name for name in alike if name not in (tag.name, *twins)]
    return replace(tag, respelt=tuple(respelt), twins=tuple(twins))


def _one_series(tag: Tag, labelling: list[Column], scanner: _Scanner) -> Tag:
    """Refuses a tag whose rows another column divides, as the pressures of several vessels."""
    for column in apart_from(tag, labelling) if scanner.clock else ():
        if len(scanner.labels(column).names) > 1:
            labels = scanner.labels(column, tag)
            if labels.run_side_by_side():
                both = JOINT.join((next(iter(labels.names)), tag.path))
                raise FatigueError(
                    f"for {quoted(tag.path)}, {_holds(labels)}",
                    f"Name both with `column`, as in {quoted(both)}.",
                    where=scanner.table.name,
                )
    return tag


def _holds(labels: Labels) -> str:
    return f"column {labels.column.label} holds {listed_tags(list(labels.names))}"
