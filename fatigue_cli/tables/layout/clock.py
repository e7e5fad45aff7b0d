"""Which columns tell the time, and how to read them as seconds."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
import pyarrow as pa

from fatigue_cli.arrays import Floats
from fatigue_cli.messages import FatigueError
from fatigue_cli.tables.cells.arrow import Cells, cells_of, is_empty, take, text_at
from fatigue_cli.tables.cells.kinds import TIMES, kind_of
from fatigue_cli.tables.cells.numbers import NumberReader, proven_decimal
from fatigue_cli.tables.cells.times import TIME_LIKE, clock_period, read_times
from fatigue_cli.tables.cells.vocabulary import CALENDAR, LOAD, TIME, plain
from fatigue_cli.tables.layout.columns import Column, find_column
from fatigue_cli.tables.layout.header_units import LOADS
from fatigue_cli.units import DAY, unit_of

EXCEL_EPOCH = -25_569 * DAY
SERIAL_DAYS = (25_569, 73_050)  # 1970 to 2100
UNIX_SECONDS = (6e8, 4e9)
# Seconds in one count, and the time of count 0: .NET's ticks, Windows' file times, and Unix's.
EPOCHS = (
    (1e-7, -719_162 * DAY),
    (1e-7, -134_774 * DAY),
    *((each, 0.0) for each in (1.0, 1e-3, 1e-6, 1e-9)),
)
PACKED = re.compile(r"(19|20)\d\d(0[1-9]|1[0-2])([0-2]\d|3[01])(([01]\d|2[0-3])([0-5]\d){1,2})?")


@dataclass(frozen=True)
class Hand:
    """One column of a time. Numbers in it are `factor` seconds each, from `origin`."""

    column: Column
    factor: float | None = None
    origin: float = 0.0
    packed: bool = False  # the digits are those of a date, as in 20250329 or 20250329143000


@dataclass(frozen=True)
class Clock:
    hands: tuple[Hand, ...]
    dated: bool = False
    known_unit: bool = True
    period: float | None = None  # of a time of day, which starts again
    order: str = "dmy"

    @property
    def columns(self) -> list[Column]:
        return [hand.column for hand in self.hands]

    def read(self, cells: dict[int, Cells], decimal: str | None) -> Floats:
        """Seconds, or NaN in a row whose time is not a time."""
        parts = []
        for hand in self.hands:
            column = cells[hand.column.index]
            if hand.factor is None:
                parts.append(read_times(column, self.order))
                continue
            reader = NumberReader(
                proven_decimal(hand.column.cells) or decimal, decimal, hand.column.unit("time")
            )
            nowhere = np.zeros(len(column), dtype=np.bool_)
            numbers = reader.read(column, nowhere, lambda _: "the time column")
            numbers = _unpacked(numbers) if hand.packed else numbers
            parts.append(
                np.where(np.isfinite(numbers), numbers, np.nan) * hand.factor + hand.origin
            )
        return parts[0] if len(parts) == 1 else parts[0] + parts[1]

    def read_roughly(self, cells: dict[int, Cells], decimal: str | None) -> Floats:
        """Before the order of day and month is settled: in the other one, where this one fails."""
        times = self.read(cells, decimal)
        if self.dated and np.isnan(times).any():
            other = replace(self, order="mdy" if self.order == "dmy" else "dmy")
            return np.where(np.isnan(times), other.read(cells, decimal), times)
        return times

    def filled_down(self, cells: dict[int, Cells], above: str) -> tuple[dict[int, Cells], str]:
        """Merged cells give a day's date only once. Also returns the date for the next block."""
        if len(self.hands) < 2:
            return cells, above
        at, beside = (column.index for column in self.columns)
        empty = is_empty(cells[at])
        if empty.any():
            source = np.maximum.accumulate(np.where(empty, 0, np.arange(1, len(empty) + 1)))
            source = np.where(is_empty(cells[beside]), np.arange(1, len(empty) + 1), source)
            cells = cells | {at: take(pa.concat_arrays([cells_of([above]), cells[at]]), source)}
        return cells, text_at(cells[at], len(empty) - 1) or above

    def head(self, decimal: str | None) -> Floats:
        cells = self.filled_down({c.index: cells_of(c.cells) for c in self.columns}, "")[0]
        times = self.read(cells, decimal or ".")
        return times[np.isfinite(times)]


def find_clock(columns: list[Column], wanted: int | str | None, where: str) -> Clock | None:
    """`columns` are those that do not hold the load."""
    kinds = {kind: [c for c in columns if c.kind == kind] for kind in TIMES}
    counters = [column for column in columns if _counts_time(column)]
    # Beside a date or one another, Month, Day and Hour are fields of a date and start again.
    fields = [column for column in columns if CALENDAR.fullmatch(plain(column.name))]
    if len(fields) > 1 or kinds["date"] or kinds["stamp"]:
        counters = [column for column in counters if column not in fields]
    if wanted is not None:
        chosen = find_column(wanted, columns, where)
        if chosen.kind not in (*TIMES, "number"):
            fix = "Name a column of dates, times or elapsed time."
            raise FatigueError(f"column {chosen.label} holds no times", fix, where=where)
    else:
        moving = [c for c in kinds["stamp"] + kinds["clock"] if _moves([c])]
        timed = sorted(counters, key=lambda column: not _counter(column).known_unit)
        usable = [c for c in timed if _counter(c).known_unit and not _moves(kinds["date"])]
        options = moving + usable + kinds["stamp"] + kinds["date"] + kinds["clock"] + timed
        if not options:
            return None
        chosen = options[0]
    if chosen.kind == "stamp" and not _only_midnights(chosen):
        return Clock((Hand(chosen),), dated=True)
    dates = [Hand(c) for c in kinds["date"] + kinds["stamp"] if _only_midnights(c)]
    dates += [_counter(c).hands[0] for c in columns if _is_serial(c) and _whole(c.numbers())]
    clocks = [Hand(c) for c in kinds["clock"]]
    clocks += [Hand(c, DAY) for c in counters if not c.units and max(c.numbers()) < 1]
    if dates and clocks and chosen in (dates[0].column, clocks[0].column):
        return Clock((dates[0], clocks[0]), dated=True)
    if chosen.kind == "number":
        return _counter(chosen)
    if chosen.kind != "clock":
        return Clock((Hand(chosen),), dated=True)
    first = next(cell for cell in chosen.cells if kind_of(cell) == "clock")
    elapsed = any(cell.startswith("-") for cell in chosen.cells)
    return Clock((Hand(chosen),), period=None if elapsed else clock_period(first))


def also_time(column: Column) -> bool:
    """A second column of time, such as elapsed seconds beside a timestamp."""
    return column.kind == "number" and bool(find_clock([column], None, ""))


def beside(value: Column, columns: list[Column]) -> list[Column]:
    """The columns of a value's own group, where each series has times of its own; else all."""
    kind = next((c.kind for c in columns if c.kind in TIMES), None)
    clocks = [c for c in columns if (c.kind == kind if kind else _counts_time(c))]
    series = [c for c in columns if c not in clocks and c.kind in ("number", "state")]
    if len(clocks) < 2 or not series:
        return columns
    edges = [clock.index for clock in clocks]
    leading = edges[0] < series[0].index
    edges = [*edges, len(columns)] if leading else [0, *(edge + 1 for edge in edges)]
    groups = [columns[start:end] for start, end in pairwise(edges)]
    if sum(any(c in series for c in group) for group in groups) < 2:
        return columns
    return next((group for group in groups if value in group), columns)


def seems_timed(columns: list[Column]) -> Column | None:
    """A column that looks like times, whether or not they can be read."""
    for column in columns:
        alike = sum(bool(TIME_LIKE.search(cell)) for cell in column.cells[:50])
        named = TIME.search(column.words) and column.words != "data" and not column.unit(*LOADS)
        if column.kind in TIMES or (column.kind == "text" and 2 * alike > len(column.cells[:50])):
            return column
        named = named or bool(CALENDAR.fullmatch(plain(column.name)))
        if named and column.kind in ("text", "number") and not LOAD.search(column.words):
            return column
    return None


def date_order(dates: Iterable[tuple[int, int, int, bool]]) -> tuple[str, int]:
    """The order that the dates prove ("" for none), and how many different ones were needed."""
    seen: set[tuple[int, int, int]] = set()
    proven = ""
    for one, two, three, dotted in dates:
        seen.add((one, two, three))
        proven = proven or ("dmy" if one > 12 else "mdy" if two > 12 else "dmy" if dotted else "")
        # In 24-01-05 the year may come first: it is the number that changes least.
        ones, twos, threes = (len(set(part)) for part in zip(*seen, strict=True))
        if three <= 31 and two <= 12 and threes > max(ones, twos):
            return "ymd", len(seen)
        if proven and (three > 31 or len(seen) > 3):
            break
    return proven, len(seen)


def likelier_order(clock: Clock, decimal: str | None) -> str:
    """The order in which the head spans less time. Good for sorting, never for a duration."""
    spans = {}
    for order in ("dmy", "mdy"):
        times = replace(clock, order=order).head(decimal)
        spans[order] = -len(times), np.abs(np.diff(times)).sum()
    return min(spans, key=lambda order: spans[order])


def _counts_time(column: Column) -> bool:
    """Whether a column of numbers is an elapsed time or a serial date."""
    if column.kind != "number" or (column.units and not column.unit("time")):
        return False
    named = TIME.search(column.words) or (column.unit("time") and plain(column.name) != "min")
    if LOAD.search(column.words):
        return False
    if not named:  # Unix times and digits of a date are told by their size, under any header
        numbers = column.numbers(100)
        ordered = len(numbers) > 2 and numbers in (sorted(numbers), sorted(numbers)[::-1])
        return ordered and numbers[0] != numbers[-1] and _counter(column).dated
    if column.words == "data":  # a date only in some languages
        return _is_serial(column)
    steps = [after - before for before, after in pairwise(column.numbers(100))]
    rising, falling = sum(step > 0 for step in steps), sum(step < 0 for step in steps)
    if column.words in ("time", "date", "timestamp"):
        return True
    return min(rising, falling) <= 0.05 * len(steps) and (rising + falling > 0 or not steps)


def _counter(column: Column) -> Clock:
    numbers = column.numbers(100)
    unit = column.unit("time") or ("s" if column.words == "x value" else None)
    factor = unit_of(unit, "time").factor if unit else None
    if _is_serial(column):
        return Clock((Hand(column, DAY, EXCEL_EPOCH),), dated=True)
    if not factor and numbers and all(PACKED.fullmatch(f"{number:.0f}") for number in numbers):
        return Clock((Hand(column, 1.0, packed=True),), dated=True)
    for each, origin in [(factor, 0.0)] if factor else EPOCHS:
        if numbers and all(UNIX_SECONDS[0] < n * each + origin < UNIX_SECONDS[1] for n in numbers):
            return Clock((Hand(column, each, origin),), dated=True)
    return Clock((Hand(column, factor or 1.0),), known_unit=factor is not None)


def _unpacked(numbers: Floats) -> Floats:
    digits = [f"{number:.0f}".ljust(14, "0") for number in numbers.tolist()]
    return read_times(cells_of([f"{text[:8]}T{text[8:]}" for text in digits]), "ymd")


def _is_serial(column: Column) -> bool:
    if column.kind != "number" or column.units or not TIME.search(column.words):
        return False
    numbers = column.numbers(100)
    if not all(SERIAL_DAYS[0] < number < SERIAL_DAYS[1] for number in numbers):
        return False
    # Seconds since midnight lie in the same range. Days step by fractions that seconds do not.
    steps = np.abs(np.diff(numbers))
    like_seconds = np.allclose(steps * 1000, np.round(steps * 1000), rtol=0, atol=1e-6)
    return (
        any(word in column.words for word in ("dat", "fecha", "stamp", "serial", "дата", "日"))
        or not like_seconds
    )


def _only_midnights(column: Column) -> bool:
    seconds = read_times(cells_of(column.cells), "dmy")
    return column.kind == "date" or not np.any(seconds[np.isfinite(seconds)] % DAY)


def _moves(columns: list[Column]) -> bool:
    return any(len(set(column.cells)) > 1 for column in columns)


def _whole(numbers: list[float]) -> bool:
    return all(number.is_integer() for number in numbers)
