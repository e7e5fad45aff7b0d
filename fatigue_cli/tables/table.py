"""What every format is opened as, and what a caller may say about how to read it."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple, TypeVar, cast

import numpy as np

from fatigue_cli.arrays import Integers, Mask
from fatigue_cli.tables.cells.arrow import Cells, take

Row = list[str]
Found = TypeVar("Found")


MOST_REMARKS = 20_000
MOST_COLUMNS = 16_384


HEAD_ROWS = 1000


@dataclass(frozen=True)
class Rows:
    """Some columns of consecutive rows, and the line or row number of each."""

    lines: Integers
    columns: dict[int, Cells]

    def first(self, count: int) -> "Rows":
        return Rows(self.lines[:count], {at: cells[:count] for at, cells in self.columns.items()})

    def only(self, kept: Mask) -> "Rows":
        if kept.all():
            return self
        index = np.flatnonzero(kept)
        return Rows(
            self.lines[index], {at: take(cells, index) for at, cells in self.columns.items()}
        )


class Opening(NamedTuple):
    """The start of a text file: the lines above its samples, and all columns of its first rows."""

    header: list[bytes]
    rows: Rows
    is_whole: bool  # so that it is as if `rows` had run to its end


@dataclass(frozen=True)
class Asides:
    """What a text file holds below its header besides whole rows."""

    remarks: dict[int, Row] = field(default_factory=dict)  # by their lines
    short: dict[int, int] = field(default_factory=dict)  # the first line with so few cells

    def remember(self, remarks: dict[int, Row], line: int) -> None:
        """`remarks` are by how far they stand below that line."""
        for above, row in remarks.items():
            if len(self.remarks) < MOST_REMARKS:
                self.remarks[line + above] = row


class Table(ABC):
    """A text or Parquet file, or one sheet of a workbook."""

    name: str
    dialect: str
    delimiter: str | None = None  # of a text file
    header_row: int | None = None  # if the format itself says where the names are
    code_page_guessed: bool = False
    hidden: bool = False
    is_text: bool = False  # so that one column costs nearly as much to read as all
    percent_columns: Collection[int] = ()  # which show their fractions as percentages

    @property
    @abstractmethod
    def head(self) -> list[Row]:
        """Row i is on line i + 1."""

    @cached_property
    def asides(self) -> Asides:
        """All of them, once `rows` has run to its end."""
        return Asides()

    @cached_property
    def _found(self) -> dict[object, Any]:
        return {}

    def once(self, key: object, find: Callable[[], Found]) -> Found:
        """What was found out about the table holds for each series that is read from it."""
        if key not in self._found:
            self._found[key] = find()
        return cast(Found, self._found[key])

    def place(self, line: int) -> str:
        return f"{self.name}, row {line}"

    @abstractmethod
    def rows(self, start: int, width: int, wanted: Sequence[int]) -> Iterator[Rows]:
        """The `wanted` columns, from row `start` (counted from 0) to the end."""

    def opening(self, start: int, width: int) -> Opening | None:
        """Enough to compare it with another table, and far cheaper than its `head`."""
        return None

    def require_values(self) -> None:
        """Stop at a formula that was never calculated."""
        return

    def ends_mid_line(self) -> bool:
        """Whether the last row lacks its line end, once `rows` has run to its end."""
        return False

    @abstractmethod
    def progress(self) -> float:
        """The share of the file that `rows` has read."""

    @abstractmethod
    def digest(self) -> str:
        """The file's SHA-256, once `rows` has run to its end."""


def filled_width(row: Row) -> int:
    """Up to its last cell that holds anything."""
    return max((index for index, cell in enumerate(row, 1) if cell), default=0)


def padded(row: Row, width: int) -> Row:
    return row + [""] * (width - len(row))


def is_none(name: int | str | None) -> bool:
    """Whether the user wrote `none`, to say that a table has no such column."""
    return isinstance(name, str) and name.casefold() == "none"


@dataclass(frozen=True)
class Request:
    """Each field overrides what would be detected. Columns go by name, or by number from 1."""

    column: int | str | None = None
    columns: Mapping[str, int | str] | None = None
    time_column: int | str | None = None
    shared_time_column: int | str | None = None  # counts only in the value's own group of columns
    quality_column: int | str | None = None
    good_quality: Sequence[str] | None = None
    tag: str | None = None
    sheet: str | None = None
    missing: str = "skip"
    delimiter: str | None = None
    decimal: str | None = None
    encoding: str | None = None
    header_row: int | None = None
    loads_only: bool = False  # pass over the columns that are in a unit of something else

    @property
    def opening(self) -> tuple[object, ...]:
        """All that opening the file depends on."""
        return self.sheet, self.delimiter, self.decimal, self.encoding, self.header_row
