"""Which columns tell the time."""

import re
from dataclasses import replace
from itertools import pairwise

import numpy as np

from fatigue_cli.messages import FatigueError
from fatigue_cli.tables.cells.arrow import cells_of
from fatigue_cli.tables.cells.kinds import TIMES, kind_of
from fatigue_cli.tables.cells.times import TIME_LIKE, read_times, shows_hours
from fatigue_cli.tables.cells.vocabulary import CALENDAR, LOAD, TIME, plain
from fatigue_cli.tables.layout.clock import Clock, Hand
from fatigue_cli.tables.layout.columns import Column, find_column
from fatigue_cli.tables.layout.time_of_day import TWO_PARTS, leading_part
from fatigue_cli.tables.table import is_none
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


def find_clock(columns: list[Column], wanted: int | str | None, where: str) -> Clock | None:
    """`columns` are those that do not hold the load."""
    if is_none(wanted):
        return None
    named = None if wanted is None else find_column(wanted, columns, where)
    columns = _without_idle_times(columns, named)
    kinds = {kind: [c for c in columns if c.kind == kind] for kind in TIMES}
    counters = [column for column in columns if _counts_time(column)]
    # Beside a date or one another, Month, Day and Hour are fields of a date and start again.
    fields = [column for column in columns if CALENDAR.fullmatch(plain(column.name))]
    if len(fields) > 1 or kinds["date"] or kinds["stamp"]:
        counters = [column for column in counters if column not in fields]
    if named:
        chosen = named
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
    dates += [_counter(c).hands[0] for c in columns if _is_serial(c) and _only_midnights(c)]
    clocks = [Hand(c) for c in kinds["clock"]]
    clocks += [Hand(c, DAY) for c in counters if not c.units and max(c.numbers()) < 1]
    if dates and clocks and chosen in (dates[0].column, clocks[0].column):
        if clocks[0].factor:
            return Clock((dates[0], clocks[0]), dated=True)
        return _time_of_day(clocks[0].column, dates[0], where)
    if chosen.kind == "clock":
        return _time_of_day(chosen, None, where)
    return _counter(chosen) if chosen.kind == "number" else Clock((Hand(chosen),), dated=True)


def _time_of_day(column: Column, date: Hand | None, where: str) -> Clock:
    hand = Hand(column, leading=leading_part(column, where))
    first = next(cell for cell in column.cells if kind_of(cell) == "clock")
    hourless = hand.leading == "minutes" or not (hand.leading or shows_hours(first))
    hourless = hourless and first.count(":") == 1
    period = None if any(cell.startswith("-") for cell in column.cells) else DAY
    alone = Clock((hand,), period=3600.0 if period and hourless else period)
    if date is None:
        if not hand.leading and all(TWO_PARTS.fullmatch(cell) for cell in column.cells if cell):
            doubt = (
                "was taken as hours and minutes. If it is minutes and seconds, the time is 60 "
                "times too long. Write (hh:mm) or (mm:ss) in its header"
            )
            return replace(alone, doubt=doubt)
        return alone
    if hourless and _moves([column]):  # the date alone cannot place a row
        doubt = "shows no hours, so rows were taken to be under an hour apart. Export it in full"
        return replace(alone, doubt=doubt if _moves([date.column]) else None)
    own = TIME.fullmatch(date.column.words) or _turns_with(date.column, alone)
    return Clock((date, hand), dated=True) if own else alone


def _turns_with(date: Column, clock: Clock) -> bool:
    """A calibration's date stands still at midnight, or changes while the clock just runs on."""
    steps = np.diff(clock.read({c.index: cells_of(c.cells) for c in clock.columns}, None))
    days = np.array(date.cells)
    filled = np.flatnonzero(days != "")  # merged cells give a date only once
    turns = np.zeros(len(steps), dtype=np.bool_)
    turns[filled[1:] - 1] = days[filled[1:]] != days[filled[:-1]]
    if not turns.any():
        return not (np.any(steps < -DAY / 2) and np.nanmedian(steps) > 0)
    usual = np.fmax.reduce(np.abs(steps[~turns]), initial=0)
    return not np.all((steps[turns] > 0) & (steps[turns] <= usual) & (steps[turns] < 3600))


def _without_idle_times(columns: list[Column], named: Column | None) -> list[Column]:
    """A `Batch start` or a `Calibration due` is no clock beside a column that moves on faster.

    Those that are headed as nothing but a time come first.
    """
    timing = [c for c in columns if c.kind in TIMES or _counts_time(c)]
    paces = {c.index: _pace(c) for c in timing} if len(timing) > 1 else {}
    # A time of day needs its date. Elapsed time that rises in every row does not.
    elapsed = all(c.kind != "clock" for c in timing) and any(
        paces.get(c.index) == 1 and c.kind == "number" and _counter(c).known_unit for c in timing
    )
    for column in timing if paces else ():
        needed = bool(TIME.fullmatch(column.words))
        if _is_serial(column) or (column.kind in ("date", "stamp") and _only_midnights(column)):
            needed = not elapsed or (needed and len(set(column.cells)) != 2)
        if paces[column.index] < max(paces.values()) / 2 and not (needed or column == named):
            columns = [other for other in columns if other != column]
    return sorted(columns, key=lambda column: not TIME.fullmatch(column.words))


def _pace(column: Column) -> float:
    """The share of its rows in which time moves on, less those in which it turns back."""
    if column.kind == "number":
        times = np.array(column.numbers())
    else:
        clock = Clock((Hand(column),), dated=True)
        times = clock.read_roughly({column.index: cells_of(column.cells)}, None)
    steps = np.diff(times[np.isfinite(times)])
    return abs(float(np.sign(steps).sum())) / max(len(column.cells) - 1, 1)


def also_time(column: Column) -> bool:
    """A second column of time, such as elapsed seconds beside a timestamp."""
    return column.kind == "number" and bool(find_clock([column], None, ""))


def beside(value: Column, columns: list[Column]) -> list[Column]:
    """The columns of a value's own group, where each series has times of its own; else all."""
    kind = next((c.kind for c in columns if c.kind in TIMES), None)
    clocks = [c for c in columns if (c.kind == kind if kind else _counts_time(c))]
    if len(clocks) > 1:  # a series' own times move on from row to row
        clocks = [c for c in clocks if c.kind == "date" or _is_own_clock(c)]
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


def _is_own_clock(clock: Column) -> bool:
    filled = replace(clock, cells=[cell for cell in clock.cells if cell])
    unbroken = all(clock.cells[: len(filled.cells)]) or all(clock.cells[-len(filled.cells) :])
    return bool(TIME.fullmatch(clock.words)) or (unbroken and _pace(filled) > 0.5)


def seems_timed(columns: list[Column]) -> Column | None:
    """A column that looks like times, whether or not they can be read."""
    for column in columns:
        alike = sum(bool(TIME_LIKE.search(cell)) for cell in column.cells[:50])
        if column.kind in TIMES or (column.kind == "text" and 2 * alike > len(column.cells[:50])):
            return column
        named = TIME.search(column.words) or CALENDAR.fullmatch(plain(column.name))
        # `T` is as often a temperature, and `Data` a date only in some languages.
        unsure = column.words in ("t", "data") and not _counts_time(column)
        if named and column.kind in ("text", "number") and not (_is_measured(column) or unsure):
            return column
    return None


def _is_measured(column: Column) -> bool:
    return bool(LOAD.search(column.words) or (column.units and not column.unit("time")))


def _counts_time(column: Column) -> bool:
    """Whether a column of numbers is an elapsed time or a serial date."""
    if column.kind != "number" or _is_measured(column):
        return False
    named = TIME.search(column.words) or (column.unit("time") and plain(column.name) != "min")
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


def _is_serial(column: Column) -> bool:
    if column.kind != "number" or column.units or not TIME.search(column.words):
        return False
    numbers = column.numbers(100)
    if not all(SERIAL_DAYS[0] < number < SERIAL_DAYS[1] for number in numbers):
        return False
    # Seconds since midnight lie in the same range. Days step by fractions that seconds do not.
    steps = np.abs(np.diff(numbers))
    like_seconds = np.allclose(steps * 1000, np.round(steps * 1000), rtol=0, atol=1e-6)
    return bool(re.search("dat|fecha|stamp|serial|дата|日", column.words)) or not like_seconds


def _only_midnights(column: Column) -> bool:
    if column.kind == "number":
        return all(days.is_integer() for days in column.numbers())
    seconds = read_times(cells_of(column.cells), "dmy")
    return column.kind == "date" or not np.any(seconds[np.isfinite(seconds)] % DAY)


def _moves(columns: list[Column]) -> bool:
    return any(len(set(column.cells)) > 1 for column in columns)
