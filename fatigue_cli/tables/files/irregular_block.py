"""A block of text that Arrow cannot parse, line by line: ragged rows, and quotes that run on."""

import csv
from collections import Counter
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from fatigue_cli.messages import FatigueError
from fatigue_cli.tables.cells.arrow import cells_of
from fatigue_cli.tables.cells.kinds import TIMES, VALUES, kind_of
from fatigue_cli.tables.files.byte_stream import LINE_END
from fatigue_cli.tables.files.delimiter import (
    split_line,
)
from fatigue_cli.tables.files.split_numbers import split_number
from fatigue_cli.tables.table import (
    Row,
    Rows,
    Table,
    filled_width,
    padded,
)


class IrregularBlocks:
    """Of one table, whose first rows say what a sound one looks like."""

    def __init__(self, table: Table, delimiter: str) -> None:
        self._table, self._delimiter = table, delimiter

    def rows(
        self, block: bytes, line: int, width: int, wanted: Sequence[int]
    ) -> tuple[Rows, FatigueError | None]:
        """The rows up to a line that cannot be parted, and what is wrong with that line."""
        text = LINE_END.split(block.decode(errors="replace"))
        ended = text[-1] == ""
        reader = csv.reader(
            (f"{part}\n" for part in text), delimiter=self._delimiter, skipinitialspace=True
        )
        lines, rows, done = [], [], 0
        as_written: list[Row] = []
        fault = None
        try:
            for row in reader:
                if 0 < len(row) < width and kind_of(row[0].strip()) == "text":
                    row = self._parted_otherwise(text[done], width) or row
                as_written.append(row)
                if reader.line_num > done + 1:
                    self._check_quote(text[done + 1 : reader.line_num], line + done)
                if len(row) != width:
                    cut_short = not ended and reader.line_num == len(text)
                    row = self._fitted(row, width, line + done, cut_short)
                lines.append(line + done)
                rows.append(row)
                done = reader.line_num
        except FatigueError as error:
            fault = error
        except csv.Error:
            fault = self._open_quote(line + done)
            if len(text[done]) > csv.field_size_limit():
                cause = f"has a cell longer than the limit of {csv.field_size_limit():,} characters"
                fault = FatigueError(cause, "Shorten it.", where=self._table.place(line + done))
        ragged = len({len(row) for row in as_written if len(row) > 1}) > 1
        if self._delimiter == "," and ragged and not fault:
            self._check_commas(as_written, lines, max(wanted))
        columns = {index: cells_of([row[index] for row in rows]) for index in wanted}
        return Rows(np.array(lines, dtype=np.int64), columns), fault

    @cached_property
    def _usual_kinds(self) -> tuple[str, ...]:
        kinds = (tuple(map(kind_of, row)) for row in self._table.head)
        usual = Counter(each for each in kinds if "number" in each).most_common(1)
        return usual[0][0] if usual else ()

    def _parted_otherwise(self, line: str, width: int) -> Row | None:
        """A sample or a header, where an export with another delimiter was appended."""
        for mark in "\t;|,".replace(self._delimiter, ""):
            if mark in line and len(row := split_line(line, mark)) == width:
                pairs = list(zip(map(kind_of, row), self._usual_kinds, strict=False))
                alike = all(one == usual for one, usual in pairs if one == "text" or usual in TIMES)
                if alike or all(one == "text" for one, _ in pairs):
                    return row
        return None

    def _check_commas(self, rows: list[Row], lines: list[int], last: int) -> None:
        for column in range(last + 1):
            if (row := split_number(rows, column)) is not None:
                number = ",".join(rows[row][column : column + 2])
                raise FatigueError(
                    f"the comma in {number} parts it into two cells",
                    "Export without thousands separators, or with semicolons.",
                    where=self._table.place(lines[row]),
                )

    def _fitted(self, row: Row, width: int, line: int, cut_short: bool) -> Row:
        if cut_short and len(row) < min(width, filled_width(self._table.head[-2:][0])):
            row = row[:-1]  # the logger stopped inside this cell
        extra = any(cell.strip() for cell in row[width:])
        shifted = self._delimiter == " " and 1 < len(row) < width and not cut_short
        if (extra or shifted) and kind_of(row[0].strip()) in VALUES:
            numbers = [kind_of(cell.strip()) == "number" for cell in row]
            if any(numbers[width:] if extra else numbers[1:]):
                raise FatigueError(
                    f"has {len(row)} cells where the rows above have {width}",
                    "Mend the row, or set `delimiter`.",
                    where=self._table.place(line),
                )
        if len(row) < width and not cut_short:
            self._set_aside(row, line)
        return padded(row, width)

    def _set_aside(self, row: Row, line: int) -> None:
        if not row or (len(row) > 1 and len(row) in self._table.asides.short):
            return
        kinds = tuple(kind_of(cell.strip()) for cell in row)
        if not set(kinds) & set(VALUES):
            self._table.asides.remember({0: row}, line)
        elif kinds == self._usual_kinds[: len(row)]:
            self._table.asides.short.setdefault(len(row), line)

    def _check_quote(self, swallowed: list[str], line: int) -> None:
        for text in swallowed:
            cells = split_line(text.replace('"', ""), self._delimiter)
            if kind_of(cells[0]) in VALUES or "number" in map(kind_of, cells[1:-1]):
                raise self._open_quote(line)

    def _open_quote(self, line: int) -> FatigueError:
        cause = "a quote opens here and takes in the rows below"
        return FatigueError(cause, "Close it, or remove it.", where=self._table.place(line))
