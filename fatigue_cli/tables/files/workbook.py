"""The sheets of an xlsx, xlsm, xls or ods workbook as tables."""

import datetime
import hashlib
import io
import operator
import os
import re
import tempfile
import threading
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from itertools import islice
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa
from python_calamine import (
    CalamineError,
    CalamineWorkbook,
    PasswordError,
    SheetTypeEnum,
    SheetVisibleEnum,
)

from fatigue_cli.messages import FatigueError, quoted, suggest
from fatigue_cli.tables.cells.arrow import Cells, Typed, cells_of, from_numpy
from fatigue_cli.tables.cells.numbers import TYPED
from fatigue_cli.tables.cells.times import unordered_dates
from fatigue_cli.tables.cells.vocabulary import is_comment, squeezed
from fatigue_cli.tables.files.sparse_sheet import read_sparse
from fatigue_cli.tables.files.workbook_xml import (
    MOST_SPARSE_CELLS,
    UNCALCULATED,
    Cell,
    checked_content,
    damaged,
    survey_sheet,
    too_many_cells,
)
from fatigue_cli.tables.table import Row, Rows, Table

BLOCK_ROWS = 1 << 17
# A time past 24 hours that is formatted as a time of day comes as a date of these years.
ELAPSED_UNTIL = 1904
_muting = threading.Lock()
EPOCHS: dict[Any, Any] = {kind: kind(1970, 1, 1) for kind in (datetime.date, datetime.datetime)}


def open_sheets(path: Path, name: str, sheet: str | None, head_rows: int) -> list["Sheet"]:
    """The sheet of that name or number, or else every sheet of cells."""
    content = path.read_bytes()
    if "EncryptedPackage".encode("utf-16-le") in content:
        raise FatigueError("is password-protected", "Save a copy without the password.", where=name)
    with _reader_errors(name):
        book = _open(checked_content(content, name))
    hidden = {s.name for s in book.sheets_metadata if s.visible != SheetVisibleEnum.Visible}
    titles = [s.name for s in book.sheets_metadata if s.typ == SheetTypeEnum.WorkSheet]
    if sheet is not None:
        chosen = _choose(sheet, book.sheet_names)
        if chosen not in titles:
            cause = "is a chart, with no cells" if chosen else "is not in the workbook"
            raise FatigueError(f"sheet {quoted(sheet)} {cause}", suggest(sheet, titles), where=name)
        titles = [chosen]
    sheets = [Sheet(book, title, content, name, head_rows, title in hidden) for title in titles]
    for each in sheets:
        if each.fault and (len(sheets) == 1 or (each.rows_held >= 3 and not each.hidden)):
            raise each.fault
    return sheets


def _open(content: bytes) -> CalamineWorkbook:
    try:
        return CalamineWorkbook.from_filelike(io.BytesIO(content))
    except CalamineError:
        if b"opendocument.spreadsheet" not in content[:200]:
            raise
    # Only a reader that is told the format, by a file's name, says what is wrong with it.
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "book.ods").write_bytes(content)
        return CalamineWorkbook.from_path(Path(folder, "book.ods"))


@contextmanager
def _reader_errors(where: str) -> Iterator[None]:
    """The reader is Rust, whose panics are no `Exception`, and print to standard error."""
    try:
        with _muted():
            yield
    except (FatigueError, KeyboardInterrupt, MemoryError):
        raise
    except PasswordError:
        raise FatigueError(
            "is password-protected", "Save a copy without one.", where=where
        ) from None
    except BaseException as error:
        if "limit" in str(error).lower():
            raise too_many_cells(where, "the reader's limit of cells") from None
        if isinstance(error, OverflowError) or re.search("Time|date|out of", str(error)):
            fix = "Clear that cell's date format, or name another sheet with `sheet`."
            raise FatigueError("has a date that no calendar holds", fix, where=where) from None
        raise damaged(where) from None


@contextmanager
def _muted() -> Iterator[None]:
    with _muting, ExitStack() as stack:
        with suppress(OSError):
            kept, nowhere = os.dup(2), stack.enter_context(Path(os.devnull).open("wb"))
            stack.callback(os.close, kept)
            stack.callback(os.dup2, kept, 2)
            os.dup2(nowhere.fileno(), 2)
        yield


def _choose(sheet: str, titles: list[str]) -> str:
    alike = [title for title in titles if squeezed(title) == squeezed(sheet)]
    if sheet in titles or len(alike) == 1:
        return sheet if sheet in titles else alike[0]
    return titles[int(sheet) - 1] if sheet.isdecimal() and 0 < int(sheet) <= len(titles) else ""


class Sheet(Table):
    dialect = "workbook"

    def __init__(
        self, book: Any, title: str, content: bytes, file: str, head_rows: int, hidden: bool
    ) -> None:
        self.name, self.hidden, self._content = f"{file}, sheet {quoted(title)}", hidden, content
        self._cells: list[list[Any]] = []
        self._lines: list[int] | None = None  # of the rows, if empty ones were left out
        self._uncalculated: list[Cell] = []
        self.fault: FatigueError | None = None
        self.rows_held = 3
        try:
            self._load(book, title, head_rows)
        except FatigueError as error:  # which matters only if this sheet may be the one
            self.fault = error
        self._head: list[Row] = [list(map(_shown, row)) for row in self._cells[:head_rows]]

    def _load(self, book: Any, title: str, head_rows: int) -> None:
        survey = survey_sheet(self._content, title, self.name)
        self.percent_columns = survey.percent_columns
        self._uncalculated = sorted(at for at, text in survey.texts.items() if text == UNCALCULATED)
        with _reader_errors(self.name):
            if survey.sparse:
                self._cells, self._lines = read_sparse(
                    self._content, title, survey.texts, head_rows, self.name
                )
                return
            sheet = book.get_sheet_by_name(title)
            self.rows_held = sheet.height
            self._cells = cells = sheet.to_python(False)
        if self._content.startswith(b"PK"):  # an error may lie past the last cell with a value
            height = max((row + 1 for row, _ in survey.texts), default=0)
            width = max([*(column + 1 for _, column in survey.texts), *map(len, cells[:1]), 0])
            if height * width > MOST_SPARSE_CELLS + len(cells) * width:
                raise too_many_cells(self.name)
            cells += [[] for _ in range(height - len(cells))]
            for row in cells if survey.texts else ():
                row += [""] * (width - len(row))
        for (at, column), text in survey.texts.items():
            if (
                at < len(cells)
                and column < len(cells[at])
                and cells[at][column] in ("", 0 if text == UNCALCULATED else "")
            ):
                cells[at][column] = text

    def progress(self) -> float:
        return 1.0

    def digest(self) -> str:
        return hashlib.sha256(self._content).hexdigest()

    def require_values(self, wanted: Sequence[int] | None = None, start: int = 0) -> None:
        for row, column in self._uncalculated:
            if row >= start and (wanted is None or column in wanted):
                raise FatigueError(
                    f"cell {_letters(column + 1)}{row + 1} holds a formula with no cached value",
                    "Open the workbook in a spreadsheet program and save it again.",
                    where=self.name,
                )

    @property
    def head(self) -> list[Row]:
        return self._head

    def rows(self, start: int, width: int, wanted: Sequence[int]) -> Iterator[Rows]:
        self.require_values(wanted, start)
        remaining = islice(self._cells, start, None)
        while block := list(islice(remaining, BLOCK_ROWS)):
            worded = str in set(map(type, map(operator.itemgetter(0), block)))
            for index, row in enumerate(block) if worded else ():
                remark = type(row[0]) is str and row[0][:1] in ("#", "/") and is_comment(row[0])
                if remark and not any(type(cell) in (float, int) for cell in row):
                    block[index] = [""] * len(row)
            columns = {index: [row[index] for row in block] for index in wanted}
            cells = {index: _as_cells(column) for index, column in columns.items()}
            for index in (index for index in wanted if cells[index].type == pa.string()):
                self._refuse_swapped(columns[index], start)
            lines = np.arange(len(block)) + start + 1
            if self._lines:
                lines = np.array(self._lines[start : start + len(block)])
            yield Rows(lines, cells)
            start += len(block)

    def _refuse_swapped(self, column: list[Any], start: int) -> None:
        """A spreadsheet that expects the other order takes days up to 12 for months."""
        dates = [(row, cell) for row, cell in enumerate(column) if type(cell) in EPOCHS]
        if not dates or any(date.day > 12 for _, date in dates):
            return
        texts = [cell for cell in column if type(cell) is str]
        months = {
            min(one, two) for one, two, *_ in unordered_dates(cells_of(texts)) if max(one, two) > 12
        }
        as_is, swapped = ({getattr(date, part) for _, date in dates} for part in ("month", "day"))
        if months and len(swapped - months) < len(as_is - months):
            raise FatigueError(
                f"{dates[0][1]:%Y-%m-%d} and the other true dates have day and month swapped, "
                "while those with a day past 12 stayed text",
                "Use the export that the workbook was made from, or import it again with the "
                "right order of day and month.",
                where=self.place(start + dates[0][0] + 1),
            )


def _letters(number: int) -> str:
    return _letters((number - 1) // 26) + chr(65 + (number - 1) % 26) if number else ""


def _as_cells(column: list[Any]) -> Cells:
    kinds = set(map(type, column))
    if kinds <= {float, int}:
        return from_numpy(np.array(column, dtype=np.float64))
    if kinds <= EPOCHS.keys() and min(column[0].year, column[-1].year) >= ELAPSED_UNTIL:
        since = map(operator.sub, column, map(EPOCHS.__getitem__, map(type, column)))
        seconds = np.fromiter(map(datetime.timedelta.total_seconds, since), np.float64)
        return from_numpy(np.round(seconds * 1e6).astype("M8[us]"))
    return cells_of(list(map(_text, column)))


def _text(cell: object) -> str:
    if type(cell) in (float, int):
        digits = repr(cell)
        return f"{cell:.30f}{TYPED}" if "e" in digits else digits + TYPED
    if isinstance(cell, datetime.date) and cell.year < ELAPSED_UNTIL:
        # Spreadsheets count a 29 February 1900.
        leap = datetime.timedelta(days=(cell.year, cell.month) > (1900, 2))
        cell = cell - type(cell)(1899, 12, 31) + leap
    if isinstance(cell, datetime.timedelta):
        minutes, seconds = divmod(abs(cell.total_seconds()), 60)
        return f"{'-' * (cell.days < 0)}{minutes // 60:.0f}:{minutes % 60:02.0f}:{seconds:09.6f}"
    if type(cell) is datetime.date:  # midnight, among times of day
        return f"{cell} 00:00:00"
    return str(cell)


def _shown(cell: object) -> str:
    if type(cell) in (float, int):
        return Typed(repr(cell).removesuffix(".0"))
    dated = type(cell) is datetime.date and cell.year >= ELAPSED_UNTIL
    return str(cell) if dated else _text(cell).strip()
