"""How the columns that tell the time are read as seconds."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
import pyarrow as pa

from fatigue_cli.arrays import Floats
from fatigue_cli.tables.cells.arrow import Cells, cells_of, is_empty, take, text_at
from fatigue_cli.tables.cells.numbers import NumberReader, proven_decimal
from fatigue_cli.tables.cells.times import Leading, read_times
from fatigue_cli.tables.layout.columns import Column


class Hand(NamedTuple):
    """One column of a time. Numbers in it are `factor` seconds each, from `origin`."""

    column: Column
    factor: float | None = None
    origin: float = 0.0
    packed: bool = False  # the digits are those of a date, as in 20250329 or 20250329143000
    leading: Leading | None = None


@dataclass(frozen=True)
class Clock:
    hands: tuple[Hand, ...]
    dated: bool = False
    known_unit: bool = True
    period: float | None = None  # of a time of day, which starts again
    order: str = "dmy"
    ahead: float = 0.0  # of winter time, so that all times are in the zone of the first
    doubt: str | None = None  # what had to be taken for granted
    own_head: dict[int, Cells] | None = None  # of a file that is held to another's columns

    @property
    def columns(self) -> list[Column]:
        return [hand.column for hand in self.hands]

    def read(self, cells: dict[int, Cells], decimal: str | None) -> Floats:
        """Seconds, or NaN in a row whose time is not a time."""
        parts = []
        for hand in self.hands:
            column = cells[hand.column.index]
            if hand.factor is None:
                parts.append(read_times(column, self.order, hand.leading))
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
        seconds = parts[0] if len(parts) == 1 else parts[0] + parts[1]
        return seconds + self.ahead if self.ahead else seconds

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

    def head_cells(self) -> dict[int, Cells]:
        return self.own_head or {column.index: cells_of(column.cells) for column in self.columns}

    def head(self, decimal: str | None) -> Floats:
        cells = self.filled_down(self.head_cells(), "")[0]
        times = self.read(cells, decimal or ".")
        return times[np.isfinite(times)]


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


def _unpacked(numbers: Floats) -> Floats:
    digits = [f"{number:.0f}".ljust(14, "0") for number in numbers.tolist()]
    return read_times(cells_of([f"{text[:8]}T{text[8:]}" for text in digits]), "ymd")
