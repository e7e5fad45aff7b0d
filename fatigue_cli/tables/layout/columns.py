"""A table's columns: their names, kinds and units, and which one a user means."""

import re
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from fatigue_cli.messages import FatigueError, quoted, suggest
from fatigue_cli.tables.cells.kinds import TIMES, kind_of
from fatigue_cli.tables.cells.numbers import number_parts, proven_decimal, to_number
from fatigue_cli.tables.cells.times import PLAIN_ISO
from fatigue_cli.tables.cells.vocabulary import INDEX, LOAD, VALUE, plain, squeezed
from fatigue_cli.tables.layout.header import Layout
from fatigue_cli.tables.layout.header_units import (
    LOADS,
    bracketed,
    cell_unit,
    split_name,
    units_above,
    unknown_unit,
)
from fatigue_cli.units import find_unit, same_unit

CODE_PAGES = ("cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp1257", "cp932", "gbk", "cp949")
# What a column can be measured in, other than a load. `p_min` is not in minutes.
MEASURED = ("temperature", "force", "moment", "current", "voltage", "bridge output", "length")


@dataclass(frozen=True)
class Column:
    index: int
    name: str
    aliases: tuple[str, ...]
    units: tuple[str, ...]  # every unit that the file states for it
    kind: str
    cells: list[str]  # those in the head
    cell_units: tuple[str, ...] = ()  # written after its numbers, the largest first
    unclear_unit: str | None = None  # what may be its unit, though unknown or not tied to it

    @property
    def label(self) -> str:
        return quoted(self.name) if self.name else str(self.index + 1)

    @property
    def words(self) -> str:
        return plain(split_name(self.name)[0])

    @cached_property
    def has_iso_dates(self) -> bool:
        return all(map(PLAIN_ISO.match, self.cells))

    def unit(self, *kinds: str) -> str | None:
        return next((u for u in self.units if (unit := find_unit(u)) and unit.kind in kinds), None)

    def numbers(self, most: int = 1000) -> list[float]:
        decimal = proven_decimal(self.cells) or "."
        found = (to_number(cell, decimal) for cell in self.cells[:most])
        return [number for number in found if number is not None]

    def described(self) -> str:
        numbers = self.numbers()
        span = f"{min(numbers):.6g} to {max(numbers):.6g}" if numbers else "no numbers"
        return f"{self.label} ({' '.join((span, *self.units[:1]))})"


def columns_of(layout: Layout) -> list[Column]:
    return [_column(layout, index) for index in range(layout.width)]


def _column(layout: Layout, index: int) -> Column:
    name, cells = " ".join(layout.names[index].split()), [row[index] for row in layout.data]
    counts = Counter(map(kind_of, cells))
    times = sum(counts[kind] for kind in TIMES)
    if times > max(counts["number"], counts["text"]):
        kind = "stamp" if counts["stamp"] else max(TIMES, key=lambda time: counts[time])
    elif counts["number"]:
        kind = "number" if 10 * counts["number"] >= counts["text"] else "text"
    else:
        kind = next((kind for kind in ("text", "state") if counts[kind]), "empty")
    below = [row[index] for row in layout.units]
    own, stated = units_above(layout.preamble, plain(split_name(name)[0]))
    units = [split_name(name)[1], *(cell_unit(cell, any_kind=True) for cell in below)]
    suffixed = [cell for cell in cells if cell and not cell[-1].isdigit()] + cells[:20]
    written = {parts[3] for parts in map(number_parts, suffixed) if parts and parts[3]}
    cell_units = sorted(written, key=_size, reverse=True) if kind == "number" else []
    found = tuple(filter(None, [*units, *(() if any(units) else own), *cell_units[:1]]))
    loose = [text for text in stated if cell_unit(text) and len(set(stated)) < 20]
    unclear = next(filter(None, [*map(unknown_unit, bracketed(name) + below), *loose]), None)
    aliases = tuple(row[index] for row in layout.aliases if row[index])
    return Column(
        index, name, aliases, found, kind, cells, tuple(cell_units), None if found else unclear
    )


def without_name(column: Column, series: Column | None) -> str:
    """What a header says besides a series' whole name: `quality`, of `PT-1.Quality` and `PT-1`."""

    def words(name: str) -> list[str]:
        return plain(re.sub(r"(?<=[a-z\d])(?=[A-Z][a-z])", " ", split_name(name)[0])).split()

    name = [word for word in words(series.name if series else "") if not VALUE.fullmatch(word)]
    header = " ".join(words(column.name))
    if name:
        header = re.sub(rf"(?<![a-z\d]){' ?'.join(name)}( pv)?(?![a-z\d])", "", header, count=1)
    return header.strip()


def _size(text: str) -> tuple[float, str]:
    unit = find_unit(text)
    return unit.factor if unit else 0.0, text


def as_mistaken(wanted: int | str | None, columns: Sequence[Column]) -> int | str | None:
    """A name as it reads in a file of another code page than the one that was guessed."""
    for page in CODE_PAGES if isinstance(wanted, str) and not wanted.isascii() else ():
        with suppress(UnicodeError):
            mistaken = str(wanted).encode(page).decode("cp1252", "replace")
            if any(mistaken in column.name for column in columns):
                return mistaken
    return wanted


def find_column(wanted: int | str, columns: list[Column], where: str) -> Column:
    """The column of that number, or of that name whatever its case, spacing or accents."""
    if isinstance(wanted, str):
        key = squeezed(wanted)
        for matches in (
            lambda c: c.name == wanted,
            lambda c: c.name.casefold() == wanted.casefold(),
            lambda c: key and squeezed(c.name) == key,
            lambda c: key and squeezed(c.words) == key,
            lambda c: key and key in map(squeezed, c.aliases),
            lambda c: key and c.unit(*LOADS) and squeezed(f"{c.words}{c.units[0]}") == key,
            lambda c: key and squeezed(re.sub(r"[(\[]\w[)\]]$", "", c.name)) == key,
        ):
            found = [column for column in columns if matches(column)]  # type: ignore[no-untyped-call]
            if len(found) == 1:
                return found[0]
            if found:
                numbers = " and ".join(str(column.index + 1) for column in found)
                cause = f"columns {numbers} are all named {quoted(wanted)}"
                raise FatigueError(cause, "Give the column's number.", where=where)
    number = int(wanted) if str(wanted).isdecimal() else 0
    for column in columns:
        if column.index + 1 == number:
            return column
    known = [column.name or column.index + 1 for column in columns]
    raise FatigueError(f"has no column {quoted(wanted)}", suggest(wanted, known), where=where)


def candidates(columns: list[Column]) -> list[Column]:
    """The columns that could hold the load. One that starts with a blackout still could."""
    found = [
        column
        for column in columns
        if column.kind == "number"
        or (column.kind == "state" and column.name)
        or (column.kind != "text" and column.kind not in TIMES and _named_as_load(column))
    ]
    return [column for column in found if not _is_index(column)] or found


def only_series(columns: list[Column], where: str) -> Column:
    found = candidates(columns)
    if len(found) == 1:
        return found[0]
    if not found:
        raise FatigueError(
            "has no column of numbers", "Check `sheet` and `delimiter`.", where=where
        )
    listed = "; ".join(column.described() for column in found[:30])
    fix = "Choose one with `column`. For a table of cycles, name its `columns`: "
    fix += "range or amplitude, mean and count; min and max; or from and to."
    if len(columns) == 2 and not found[1].name and all(map(str.isdecimal, found[1].cells)):
        fix = "If the two are one number, set `decimal` to ','; if not, choose with `column`."
    cause = f"{len(found)} columns could be the history. In the first rows: {listed}"
    raise FatigueError(cause, fix, where=where)


def stated_unit(column: Column, where: str) -> str | None:
    """The unit that the file gives a column of loads, even if it is no unit of load."""
    units = [(text, unit) for text in column.units if (unit := find_unit(text))]
    loads = [(text, unit) for text, unit in units if unit.kind in LOADS]
    for (one, first), (other, second) in pairwise(loads):
        if not same_unit(first, second):
            cause = f"column {column.label} is said to be in both {one} and {other}"
            raise FatigueError(cause, "Mend the header.", where=where)
    loads += [(text, unit) for text, unit in units if unit.kind in MEASURED and text != "in"]
    return next((text for text, _ in loads), None)  # `Pressure (in)` is at the inlet


def _named_as_load(column: Column) -> bool:
    return bool(column.unit(*LOADS) or LOAD.search(column.words))


def _is_index(column: Column) -> bool:
    if column.units or not INDEX.fullmatch(column.words):
        return False
    steps = [after - before for before, after in pairwise(column.numbers(50))]
    if column.words:
        return bool(steps) and sum(abs(step) == 1 for step in steps) >= 0.6 * len(steps)
    even = len(steps) > 1 and max(steps) - min(steps) <= 1e-3 * abs(steps[0])
    return column.index == 0 and even and steps[0] != 0
