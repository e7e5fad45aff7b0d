"""Types and checks one block of rows. It needs nothing of the others, so any core may take it."""

import re
from dataclasses import dataclass, replace

import numpy as np

from fatigue_cli.arrays import Floats, Integers, Mask
from fatigue_cli.messages import FatigueError, quoted
from fatigue_cli.tables.cells.arrow import as_bytes, distinct, is_empty, take, text_at
from fatigue_cli.tables.cells.classes import at_edge
from fatigue_cli.tables.cells.kinds import kind_of
from fatigue_cli.tables.cells.numbers import TYPED, NumberReader
from fatigue_cli.tables.cells.times import distinct_shapes
from fatigue_cli.tables.cells.vocabulary import SUMMARY, plain, squeezed
from fatigue_cli.tables.layout.columns import Column
from fatigue_cli.tables.layout.header_units import LOADS, cell_unit, split_name
from fatigue_cli.tables.layout.plan import Plan
from fatigue_cli.tables.stream.omissions import Omissions, Omitted, UnknownMarks
from fatigue_cli.tables.table import Rows
from fatigue_cli.units import find_unit, same_unit

# Rows that are no samples are looked at one by one, up to this many in a block.
INSPECTED = 2000
SPLIT = "Split the file here, or make the two exports alike."


@dataclass(frozen=True)
class Samples:
    values: Floats  # a column for each channel
    times: Floats | None
    lines: Integers

    def __getitem__(self, rows: slice) -> "Samples":
        times = None if self.times is None else self.times[rows]
        return Samples(self.values[rows], times, self.lines[rows])


@dataclass(frozen=True)
class Rules:
    """How the blocks of one table are read. See `SampleReader`."""

    plan: Plan
    numbers: list[NumberReader]
    limits: list[tuple[float, float] | None]
    window: tuple[float, float] | None
    refuse_missing: bool

    def could_decide(self, rows: Rows) -> bool:
        """Whether these rows may settle a decimal mark, which later blocks must wait for."""
        columns = (rows.columns[column.index] for column in self.plan.values)
        return any(map(NumberReader.could_decide, self.numbers, columns))


@dataclass(frozen=True)
class Block:
    rows: Rows  # those inside the window
    samples: Samples | None
    omissions: Omissions
    fault: FatigueError | None = None  # in the row that follows these


def read_block(rows: Rows, rules: Rules) -> Block:
    try:
        return BlockReader(rules).read(rows)
    except FatigueError as fault:
        if rules.could_decide(rows):  # a part of the rows might decide otherwise
            raise
        return _up_to_first_fault(rows, rules, fault)


def _up_to_first_fault(rows: Rows, rules: Rules, fault: FatigueError) -> Block:
    """Each check runs over a whole block, so the first to fail need not be at the first bad row.

    Halving finds that row, and the same fault is told wherever the blocks end.
    """
    block, sound, faulty = Block(rows, None, Omissions()), 0, len(rows.lines)
    while faulty - sound > 1:
        middle = (sound + faulty) // 2
        try:
            block, sound = BlockReader(rules).read(rows.first(middle)), middle
        except FatigueError as earlier:
            fault, faulty = earlier, middle
    return replace(block, fault=fault)


class BlockReader:
    """Serves for one block."""

    def __init__(self, rules: Rules) -> None:
        self._rules, self._plan, self._omissions = rules, rules.plan, Omissions()
        self._clock_columns = rules.plan.clock.columns if rules.plan.clock else []
        self._labelling: list[Column] = []  # the columns that called a row a summary

    def read(self, rows: Rows) -> Block:
        rows, times = self._timed(rows)
        return Block(rows, self._samples(rows, times) if len(rows.lines) else None, self._omissions)

    def _timed(self, rows: Rows) -> tuple[Rows, Floats | None]:
        if self._plan.clock is None:
            return rows, None
        times, window = self._plan.times(rows), self._rules.window
        if window is None:
            return rows, times
        # A spreadsheet's times are off by microseconds.
        inside = ~((times < window[0] - 1e-4) | (times > window[1] + 1e-4))
        return rows.only(inside), times[inside]

    def _good(self, rows: Rows, timed: Mask) -> Mask:
        """The rows that no quality column marks bad. Their values may be anything."""
        bad = np.zeros(len(timed), dtype=np.bool_)
        for quality in self._plan.qualities:
            column, cells = quality.column, rows.columns[quality.column.index]
            marked, unknown = quality.judged(cells)
            self._omit(self._omissions.bad, rows, np.flatnonzero(marked & timed & ~bad), [column])
            bad |= marked & timed
            if marks := set(distinct(take(cells, np.flatnonzero(unknown & timed)))[0]):
                found = UnknownMarks(self._plan.table.name, column, frozenset(marks))
                self._omissions.unclear[column.label] = found
        if bad.any() and self._rules.refuse_missing:
            fix = "Mend the row, or set `missing` to skip."
            cause = f"a sample is of bad quality, by {', '.join(self._omissions.bad.columns)}"
            raise FatigueError(cause, fix, where=self._omissions.bad.first)
        return ~bad

    def _check_unit(self, rows: Rows, column: Column) -> None:
        texts, which = distinct(rows.columns[column.index])
        stated = find_unit(self._plan.units[0] or "")
        for index, text in enumerate(texts):
            if stated and (own := find_unit(text)) and not same_unit(own, stated):
                where = self._plan.table.place(rows.lines[np.argmax(which == index)])
                cause = f"the unit changes from {self._plan.units[0]} to {text.strip()}"
                raise FatigueError(cause, "Split the file here, or export one unit.", where=where)

    def _samples(self, rows: Rows, times: Floats | None) -> Samples:
        plan = self._plan
        if plan.unit_column:
            self._check_unit(rows, plan.unit_column)
        timed = np.isfinite(times) if times is not None else self._unlabelled(rows)
        if plan.qualities and not (good := self._good(rows, timed)).all():
            rows, timed, times = (
                rows.only(good),
                timed[good],
                None if times is None else times[good],
            )
            if not good.any():
                return Samples(np.empty((0, len(plan.values))), times, rows.lines)
        wanted = None if timed.all() else timed

        def place(row: int) -> str:
            return plan.table.place(rows.lines[row]) if row >= 0 else plan.table.name

        channels = [
            reader.read(at_edge(rows.columns[column.index], edge, place), wanted, place)
            for reader, column, edge in zip(
                self._rules.numbers, plan.values, plan.edges, strict=True
            )
        ]
        values = channels[0][:, None] if len(channels) == 1 else np.stack(channels, axis=1)
        whole = np.asarray(np.isfinite(values).all(axis=1))
        kept = whole & timed
        if not kept.all():
            self._account(rows, timed, values)
        for column, channel, limits in zip(plan.values, channels, self._rules.limits, strict=True):
            if limits:
                outside = kept & ((channel < limits[0]) | (channel > limits[1]))
                self._omit(self._omissions.invalid, rows, np.flatnonzero(outside), [column])
                kept &= ~outside
        if kept.all():
            return Samples(values, times, rows.lines)
        index = np.flatnonzero(kept)
        return Samples(values[index], None if times is None else times[index], rows.lines[index])

    def _unlabelled(self, rows: Rows) -> Mask:
        """In a table without times, the rows that no label marks as a summary."""
        samples = np.ones(len(rows.lines), dtype=np.bool_)
        for column in self._plan.labels:
            cells, rest = rows.columns[column.index], np.arange(len(samples))
            if column.kind == "number":
                numbers = NumberReader(self._plan.decimal or ".", None, None)
                rest = np.flatnonzero(np.isnan(numbers.read(cells, np.zeros_like(samples), str)))
            texts, which = distinct(take(cells, rest))
            summary = np.array([bool(SUMMARY.match(plain(text))) for text in texts], dtype=np.bool_)
            labelled = rest[summary[which]]
            if column.index and column.kind == "text":  # a remark beside a sample, or a footer's
                filled = ~is_empty(rows.columns[self._plan.values[0].index])
                filled[labelled] = False
                labelled = labelled[labelled > np.flatnonzero(filled).max(initial=-1)]
            samples[labelled] = False
            if len(labelled) and column not in self._labelling:
                self._labelling.append(column)
        return samples

    def _account(self, rows: Rows, timed: Mask, values: Floats) -> None:
        whole = np.asarray(np.isfinite(values).all(axis=1))
        own = (*self._plan.values, *self._plan.labels, *self._clock_columns)
        blank = np.logical_and.reduce([is_empty(rows.columns[column.index]) for column in own])
        lacking = timed & ~whole & ~blank
        suspects = ~timed & ~blank if self._plan.clock else ~(timed & whole) & ~blank
        for row in self._worded(rows, np.flatnonzero(suspects & ~whole)):
            lacking[row] &= not self._is_layout(rows, row, whole)
        untimed = np.flatnonzero(whole & ~timed)
        for row in untimed[:INSPECTED]:
            self._check_time(rows, row)
        if self._plan.clock and len(neither := np.flatnonzero(suspects & ~whole)):
            untimed = np.union1d(untimed, self._unparted(rows, neither))
        self._omit(self._omissions.untimed, rows, untimed, self._clock_columns or self._labelling)
        missing = np.flatnonzero(lacking)
        empty = np.flatnonzero(~np.isfinite(values[missing]).all(axis=0))
        self._omit(self._omissions.missing, rows, missing, [self._plan.values[at] for at in empty])
        if len(missing) and self._rules.refuse_missing:
            fix = "Mend the row, or set `missing` to skip."
            raise FatigueError("a sample has no value", fix, where=self._omissions.missing.first)

    def _unparted(self, rows: Rows, index: Integers) -> Integers:
        """Those rows whose time and number stand in one cell, so that they seem to have neither."""
        cells = take(rows.columns[self._clock_columns[0].index], index)
        shapes, which = distinct_shapes(*as_bytes(cells))
        kinds = [[kind_of(part) for part in re.split(r"[;,|\s]+", shape)] for shape in shapes]
        kinds = [row[: [*row, "text"].index("text")] for row in kinds]  # a remark may follow
        data = ["number" in row[1:] for row in kinds]
        unparted: Integers = index[np.array(data, dtype=np.bool_)[which]]
        return unparted

    def _worded(self, rows: Rows, index: Integers) -> Integers:
        """Those rows whose first value is text other than a state such as `Bad`."""
        texts, which = distinct(take(rows.columns[self._plan.values[0].index], index))
        states = [kind_of(text.strip()) == "state" and not self._plan.clock for text in texts]
        worded: Integers = index[~np.array(states, dtype=np.bool_)[which]]
        return worded[:INSPECTED]

    def _is_layout(self, rows: Rows, row: int, whole: Mask) -> bool:
        """Whether a row is blank or repeats the header. One that changes the header stops us."""
        plan, where = self._plan, self._plan.table.place(rows.lines[row])
        if not any(text_at(cells, row) for cells in rows.columns.values()):
            return True
        repeated = False
        headed = any(
            column.name
            and squeezed(text_at(rows.columns[column.index], row)) == squeezed(column.name)
            for column in self._clock_columns
        )
        for column, unit in zip(plan.values, plan.units, strict=True):
            text = text_at(rows.columns[column.index], row)
            above = plan.table.head[: plan.layout.start]
            if text and any(cells[column.index : column.index + 1] == [text] for cells in above):
                repeated = True
            elif change := _header_change(text, column, unit, plan.layout.names, headed):
                raise FatigueError(change, SPLIT, where=where)
            elif (
                SUMMARY.fullmatch(plain(text)) and whole[row + 1 : row + 2].any() and not plan.clock
            ):
                cause = f"the number below {quoted(text)} looks like a summary, not a sample"
                raise FatigueError(cause, "Delete the summary rows.", where=where)
        return repeated

    def _check_time(self, rows: Rows, row: int) -> None:
        for column in self._clock_columns:
            text = text_at(rows.columns[column.index], row)
            if re.match(r"\d+[-/.:,]\w", text) and (
                column is self._clock_columns[-1] or len(text) < 11
            ):
                cells = " ".join(text_at(rows.columns[c.index], row) for c in self._clock_columns)
                raise FatigueError(
                    f"{quoted(cells)} is not a time as the rows above write it",
                    "Mend the cell, or set `day_first` or `time_column`.",
                    where=self._plan.table.place(rows.lines[row]),
                )

    def _omit(self, omitted: Omitted, rows: Rows, index: Integers, by: list[Column]) -> None:
        if len(index) and not omitted.count:
            cells = (text_at(rows.columns[column.index], index[0]) for column in self._plan.values)
            shown = ", ".join(cell.removesuffix(TYPED) or "empty" for cell in cells)
            omitted.first = f"{self._plan.table.place(rows.lines[index[0]])} ({quoted(shown)})"
        if len(index):
            omitted.count += len(index)
            omitted.places |= {column.label: column.index for column in by}


def _header_change(
    text: str, column: Column, unit: str | None, names: list[str], headed: bool
) -> str | None:
    """`headed` says that the row repeats the name of the time column."""
    stated, own = find_unit(unit or ""), find_unit(cell_unit(text) or split_name(text)[1] or "")
    if (
        own
        and own.kind in (*LOADS, "temperature", "force")
        and not (stated and same_unit(own, stated))
    ):
        return f"the unit of column {column.label} changes to {own.name}"
    name = squeezed(split_name(text)[0])
    others = [squeezed(split_name(other)[0]) for other in names]
    if name and name != squeezed(column.words) and (headed or name in others):
        return f"the columns change: {quoted(text)} stands where {column.label} stood"
    return None
