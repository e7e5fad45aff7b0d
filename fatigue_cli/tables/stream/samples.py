"""The rows of one table as samples, with an account of every row that is not one."""

import re
from collections.abc import Iterator
from copy import copy
from dataclasses import replace
from typing import NamedTuple

from fatigue_cli.messages import quoted
from fatigue_cli.tables.cells.arrow import texts_of
from fatigue_cli.tables.cells.kinds import kind_of
from fatigue_cli.tables.cells.numbers import NumberReader
from fatigue_cli.tables.layout.plan import Plan
from fatigue_cli.tables.stream.asides import doubts_of_asides
from fatigue_cli.tables.stream.block import Block, Rules, Samples, read_block
from fatigue_cli.tables.stream.even_chunks import in_even_chunks
from fatigue_cli.tables.stream.omissions import Omissions
from fatigue_cli.tables.table import Request, Rows
from fatigue_cli.threads import LONG_ROWS, in_order

LAST_ROWS = 30  # by which the very last number is judged to be cut short


class Unread(NamedTuple):
    rows: Rows
    rules: Rules


class SampleReader:
    """`limits` holds each channel's valid range in its own unit, if there is one.

    Rows whose time is outside the `window` are passed over, and not accounted for.
    """

    def __init__(
        self,
        plan: Plan,
        options: Request,
        limits: list[tuple[float, float] | None],
        omissions: Omissions,
        window: tuple[float, float] | None = None,
    ) -> None:
        self._plan, self._omissions = plan, omissions
        self.numbers = [NumberReader(options.decimal, plan.decimal, unit) for unit in plan.units]
        self._rules = Rules(plan, self.numbers, limits, window, options.missing == "error")

    def __iter__(self) -> Iterator[Samples]:
        return in_even_chunks(self._samples())

    def _samples(self) -> Iterator[Samples]:
        last: list[Rows] = []
        line = 0
        for block in in_order(_read, self._blocks(), _is_long):
            self._omissions.add(block.omissions)
            if block.samples is not None:
                enough = len(block.rows.lines) >= LAST_ROWS
                last = [block.rows] if enough else [*last[-LAST_ROWS:], block.rows]
                if len(block.samples.lines):
                    line = int(block.samples.lines[-1])
                    yield block.samples
            if block.fault:
                raise block.fault
        self._omissions.changes += doubts_of_asides(self._plan, line)
        if last and self._plan.table.ends_mid_line():
            self._check_last_number(last)

    def _blocks(self) -> Iterator[Unread | Block]:
        """Does in turn the two things that pass from block to block: a date, and a decimal mark."""
        plan, date = self._plan, ""
        columns = [*plan.values, *plan.labels, *(quality.column for quality in plan.qualities)]
        columns += plan.clock.columns if plan.clock else []
        columns += [plan.unit_column] if plan.unit_column else []
        for rows in plan.rows(columns):
            if plan.clock:
                cells, date = plan.clock.filled_down(rows.columns, date)
                rows = Rows(rows.lines, cells)
            if self._rules.could_decide(rows):
                yield read_block(rows, self._rules)
            else:  # with the marks as they stand now, whenever a thread comes to it
                yield Unread(rows, replace(self._rules, numbers=list(map(copy, self.numbers))))

    def _check_last_number(self, blocks: list[Rows]) -> None:
        column = max(self._plan.values, key=lambda each: each.index)
        ends = (texts_of(rows.columns[column.index][-LAST_ROWS:]) for rows in blocks)
        cells = [text for end in ends for text in end][-LAST_ROWS:]
        *above, last = [cell.lstrip("+-") for cell in cells]
        above = [cell for cell in above if kind_of(cell) == "number"]
        shortest = min(map(len, above), default=0)
        decimals = [len(re.sub(r"^\d*", "", cell)) for cell in (last, *above)]
        short = (
            decimals[0] < min(decimals[1:])
            if any(decimals[1:]) and min(decimals[1:])
            else len(last) < shortest
        )
        ends_row = column.index == self._plan.layout.width - 1
        if ends_row and len(above) >= 3 and kind_of(last) == "number" and short:
            self._omissions.cut.append(
                f"{self._plan.table.place(blocks[-1].lines[-1])} ({quoted(cells[-1])})"
            )


def _read(block: Unread | Block) -> Block:
    return block if isinstance(block, Block) else read_block(block.rows, block.rules)


def _is_long(block: Unread | Block) -> bool:
    return isinstance(block, Unread) and len(block.rows.lines) >= LONG_ROWS
