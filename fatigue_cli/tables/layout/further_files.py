"""Finds the layout of a history's files once, and examines afresh only a file that differs.

Finding a layout takes thirty times as long as reading a day's rows. A further file is held to a
plan if it has the same header, and its columns have the same looks: all but the digits agree.
"""

import re
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from fatigue_cli.messages import FatigueError, Notice
from fatigue_cli.tables.cells.arrow import as_bytes, cells_of, copied, distinct, expect_many
from fatigue_cli.tables.cells.kinds import TIMES, kind_of
from fatigue_cli.tables.cells.numbers import proven_decimal
from fatigue_cli.tables.cells.times import distinct_shapes
from fatigue_cli.tables.cells.vocabulary import GRADE
from fatigue_cli.tables.layout.columns import Column, columns_of, without_name
from fatigue_cli.tables.layout.plan import Plan
from fatigue_cli.tables.layout.quality import may_be_quality
from fatigue_cli.tables.layout.tags import may_be_tags
from fatigue_cli.tables.table import HEAD_ROWS, Request, Rows, Table, padded

TableOpener = Callable[[Path, str, Request], Sequence[Table]]
Examiner = Callable[[Sequence[Table], str], Plan]

FEWEST_ROWS = 20  # a shorter file says too little to be a model for others
MOST_OUTAGES = 30  # before the first sound file; a mistaken `column` should be told soon
KEPT_BYTES = 64 << 20  # of short files, which then need not be parsed again
DATE_OR_TIME = re.compile(rb"\d{1,4}([-/.])\d\d?\1\d{1,4}|\d\d?:\d\d(:\d\d)?")


def plans_of(
    files: Sequence[tuple[Path, str]], opener: TableOpener, request: Request, examine: Examiner
) -> list[Plan]:
    """A plan for each file. `examine` makes one from nothing."""
    plans: list[Plan] = []
    refused: list[tuple[Path, str, FatigueError]] = []
    known: dict[Hashable, Plan] = {}
    model: Model | None = None
    room = KEPT_BYTES

    def outage(path: Path, name: str, fault: FatigueError, sound: Plan) -> Plan:
        if plan := _outage(opener(path, name, _as_in(sound, request))[0], sound):
            return plan
        raise fault

    for at, (path, name) in enumerate(files):
        plan = None
        if model:
            table = opener(path, name, model.request)[0]
            if (sight := _sight(table, model)) and sight.looks in known:
                room -= sight.size
                plan = _held(table, known[sight.looks], sight, keep=sight.is_whole and room > 0)
        if plan is None:
            tables = opener(path, name, request)
            try:
                plan = examine(tables, name)
            except FatigueError as error:
                refused.append((path, name, error))
                if plans:
                    plans.append(outage(*refused.pop(), plans[-1]))
                elif len(refused) > MOST_OUTAGES:
                    break
                continue
            if at + 1 < len(files) and _may_be_model(plan):
                model = _model_of(plan, request)
                if sight := _sight(plan.table, model):
                    known[sight.looks] = plan
        plans += [*(outage(*file, plan) for file in refused), plan]
        refused.clear()
    if refused:
        raise refused[0][2]
    return plans


def _as_in(plan: Plan, request: Request) -> Request:
    return replace(request, delimiter=plan.table.delimiter)


def _outage(table: Table, plan: Plan) -> Plan | None:
    """A file with another's header and no number in its place is held to that one's plan."""
    layout, clock = plan.layout, plan.clock
    if layout.names_row is None:
        return None
    header = slice(layout.names_row, layout.start)
    if table.head[header] != layout.preamble[header]:
        return None
    rows = [padded(row, layout.width) for row in table.head[layout.start :] if any(row)]
    kinds = {kind_of(row[column.index]) for row in rows for column in plan.values}
    if not kinds <= {"empty", "state"}:
        return None
    if clock:
        head = {c.index: cells_of([row[c.index] for row in rows] or [""]) for c in clock.columns}
        clock = replace(clock, own_head=head)
    empty = [Notice("skipped-samples", f"{table.name} has no row below its header.")] * (not rows)
    return replace(plan, table=table, clock=clock, kept=None, notices=tuple(empty))


class Model(NamedTuple):
    """The file that was last examined, which says how to look at the next."""

    plan: Plan
    request: Request  # with its delimiter
    columns: list[Column]
    marking: frozenset[int]  # the columns of words or codes, in which a digit matters too


class Sight(NamedTuple):
    looks: Hashable
    head: Rows  # the first rows of the series
    is_whole: bool  # whether those are all

    @property
    def size(self) -> int:
        cells = sum(int(column.get_total_buffer_size()) for column in self.head.columns.values())
        return self.head.lines.nbytes + cells


def _may_be_model(plan: Plan) -> bool:
    """A warning names its own file, so a plan with one serves no other."""
    is_text = plan.table.delimiter is not None
    return is_text and len(plan.layout.data) >= FEWEST_ROWS and not plan.notices


def _model_of(plan: Plan, request: Request) -> Model:
    expect_many()
    columns = columns_of(plan.layout)
    marking = {quality.column.index for quality in plan.qualities}
    marking |= {part.column.index for part in plan.tag.parts} if plan.tag else set()
    for column in columns:
        grades = any(GRADE.fullmatch(without_name(column, value)) for value in plan.values)
        if grades or column.kind == "text" or may_be_tags(column) or may_be_quality(column):
            marking.add(column.index)
    return Model(plan, _as_in(plan, request), columns, frozenset(marking))


def _held(table: Table, plan: Plan, sight: Sight, keep: bool) -> Plan:
    """Another file's plan, but with this file's own first times."""
    clock = plan.clock
    if clock:
        head = {c.index: sight.head.columns[c.index][:HEAD_ROWS] for c in clock.columns}
        head = head if keep else {index: copied(cells) for index, cells in head.items()}
        clock = replace(clock, own_head=head)
    return replace(plan, table=table, clock=clock, kept=sight.head if keep else None)


def _sight(table: Table, model: Model) -> Sight | None:
    """None if the table cannot be read as the model is. Examining it will tell why."""
    layout, tag = model.plan.layout, model.plan.tag
    try:
        opening = table.opening(layout.start, layout.width)
        if opening is None:
            return None
        blocks: Iterable[Rows] = [opening.rows]
        if model.marking and not opening.is_whole:  # a new tag or grade may come at any row
            blocks = table.rows(layout.start, layout.width, range(layout.width))
        looks: set[Hashable] = set()

        def looked_at(rows: Rows, whose: str) -> Rows:
            looks.update(
                (whose, c.index, look) for c in model.columns for look in _looks(rows, c, model)
            )
            return rows

        head = None
        blocks = (looked_at(rows, "all") for rows in blocks)
        for rows in tag.picked(blocks) if tag else blocks:
            head = head or rows
            if tag:
                looked_at(rows, "tag")
    except FatigueError:
        return None
    if head is None:
        return None
    header = _without_dates(opening.header, layout.names_row or 0)
    form = (table.dialect, table.delimiter, layout.width, model.marking, tag and tag.path)
    return Sight(
        (form, header, frozenset(looks), _first_looks(head, model)), head, opening.is_whole
    )


def _without_dates(header: Sequence[bytes], names_row: int) -> tuple[bytes, ...]:
    """Above its names, an export may say when it was made."""
    preamble = (DATE_OR_TIME.sub(b"0", line) for line in header[:names_row])
    return (*preamble, *header[names_row:])


def _looks(rows: Rows, column: Column, model: Model) -> Iterable[Hashable]:
    """Each different mark, each spelling of a time, or each character that is no digit or sign."""
    cells = rows.columns[column.index]
    if column.index in model.marking:
        return distinct(cells)[0]
    starts, text = as_bytes(cells)
    if column.kind in TIMES:
        return distinct_shapes(starts, text)[0]
    others = text.translate(None, b"0123456789+-")
    return {*others, "digits"} if len(others) < len(text) else set(others)


def _first_looks(head: Rows, model: Model) -> Hashable:
    """The decimal mark that the first numbers prove, and the size of a time that is a number."""
    numbers = [head.columns[c.index][:50] for c in model.columns if c.kind == "number"]
    decimal = proven_decimal(cell for cells in numbers for cell in cells.to_pylist())
    counters = (
        [c for c in model.plan.clock.columns if c.kind == "number"] if model.plan.clock else []
    )
    firsts = [head.columns[column.index][0].as_py() for column in counters]
    return decimal, tuple(len(re.split("[.,]", first)[0]) for first in firsts)
