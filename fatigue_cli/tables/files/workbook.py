"""The sheets of an xlsx, xlsm, xls or ods workbook as tables."""

import datetime
import hashlib
import io
import operator
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import islice
from pathlib import Path
from typing import Any

import numpy as np
from python_calamine import CalamineError, CalamineWorkbook, PasswordError, SheetTypeEnum

from fatigue_cli.messages import FatigueError, quoted, suggest
from fatigue_cli.tables.cells.arrow import Cells, Typed, cells_of, from_numpy
from fatigue_cli.tables.cells.numbers import TYPED
from fatigue_cli.tables.cells.vocabulary import is_comment, squeezed
from fatigue_cli.tables.files.workbook_xml import check_archive, damaged, uncached_formulas
from fatigue_cli.tables.table import Row, Rows

BLOCK_ROWS = 1 << 17
EPOCHS: dict[Any, Any] = {kind: kind(1970, 1, 1) for kind in (datetime.date, datetime.datetime)}


def open_sheets(path: Path, name: str, sheet: str | None, head_rows: int) -> list["Sheet"]:
    """The sheet of that name or number, or else every sheet of cells."""
    content = path.read_bytes()
    formulas = check_archive(content, name)
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    except CalamineError as error:
        if isinstance(error, PasswordError) or "EncryptedPackage".encode("utf-16-le") in content:
            fix = "Save a copy without the password."
            raise FatigueError("is password-protected", fix, where=name) from None
        raise damaged(name) from None
    titles = [s.name for s in book.sheets_metadata if s.typ == SheetTypeEnum.WorkSheet]
    if sheet is not None:
        chosen = _choose(sheet, book.sheet_names)
        if chosen not in titles:
            cause = "is a chart, with no cells" if chosen else "is not in the workbook"
            raise FatigueError(f"sheet {quoted(sheet)} {cause}", suggest(sheet, titles), where=name)
        titles = [chosen]
    return [Sheet(book, title, content, name, head_rows, formulas) for title in titles]


def _choose(sheet: str, titles: list[str]) -> str:
    alike = [title for title in titles if squeezed(title) == squeezed(sheet)]
    if sheet in titles or len(alike) == 1:
        return sheet if sheet in titles else alike[0]
    return titles[int(sheet) - 1] if sheet.isdecimal() and 0 < int(sheet) <= len(titles) else ""


class Sheet:
    def __init__(
        self, book: Any, title: str, content: bytes, file: str, head_rows: int, formulas: bool
    ) -> None:
        self.title, self.name, self.dialect = title, f"{file}, sheet {quoted(title)}", "workbook"
        self._content, self._formulas = content, formulas
        try:
            self._cells: list[list[Any]] = book.get_sheet_by_name(title).to_python(False)
        except (CalamineError, OverflowError, ValueError):
            raise damaged(file) from None
        self.head: list[Row] = [list(map(_shown, row)) for row in self._cells[:head_rows]]

    def place(self, line: int) -> str:
        return f"{self.name}, row {line}"

    def progress(self) -> float:
        return 1.0

    def digest(self) -> str:
        return hashlib.sha256(self._content).hexdigest()

    @cached_property
    def _uncached(self) -> list[tuple[int, int, str]]:
        return uncached_formulas(self._content, self.title) if self._formulas else []

    def require_values(self, wanted: Sequence[int] | None = None, start: int = 0) -> None:
        """Stop at a formula that was never calculated, which would read as an empty cell."""
        for row, column, cell in self._uncached:
            if row > start and (wanted is None or column in wanted):
                raise FatigueError(
                    f"cell {cell} holds a formula with no cached value",
                    "Open the workbook in a spreadsheet program and save it again.",
                    where=self.name,
                )

    def rows(self, start: int, width: int, wanted: Sequence[int]) -> Iterator[Rows]:
        self.require_values(wanted, start)
        remaining = islice(self._cells, start, None)
        while block := list(islice(remaining, BLOCK_ROWS)):
            worded = str in set(map(type, map(operator.itemgetter(0), block)))
            for index, row in enumerate(block) if worded else ():
                if type(row[0]) is str and row[0][:1] in ("#", "/") and is_comment(row[0]):
                    block[index] = [""] * len(row)
            columns = {index: _as_cells([row[index] for row in block]) for index in wanted}
            yield Rows(np.arange(len(block)) + start + 1, columns)
            start += len(block)


def _as_cells(column: list[Any]) -> Cells:
    kinds = set(map(type, column))
    if kinds <= {float, int}:
        return from_numpy(np.array(column, dtype=np.float64))
    if kinds <= EPOCHS.keys():
        since = map(operator.sub, column, map(EPOCHS.__getitem__, map(type, column)))
        seconds = np.fromiter(map(datetime.timedelta.total_seconds, since), np.float64)
        return from_numpy(np.round(seconds * 1e6).astype("M8[us]"))
    return cells_of(list(map(_text, column)))


def _text(cell: object) -> str:
    if type(cell) in (float, int):
        digits = repr(cell)
        return f"{cell:.30f}{TYPED}" if "e" in digits else digits + TYPED
    if isinstance(cell, datetime.timedelta):
        minutes, seconds = divmod(cell.total_seconds(), 60)
        return f"{minutes // 60:.0f}:{minutes % 60:02.0f}:{seconds:09.6f}"
    if type(cell) is datetime.date:  # midnight, among times of day
        return f"{cell} 00:00:00"
    return str(cell)


def _shown(cell: object) -> str:
    if type(cell) in (float, int):
        return Typed(repr(cell).removesuffix(".0"))
    return str(cell) if type(cell) is datetime.date else _text(cell).strip()
