"""A delimited text file as a table. Arrow parses each block; Python takes the irregular ones."""

import csv
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cached_property, lru_cache
from itertools import islice
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.csv

from fatigue_cli.arrays import Integers
from fatigue_cli.messages import FatigueError
from fatigue_cli.tables.cells.arrow import Cells, cells_of, is_empty, kernels_loaded
from fatigue_cli.tables.cells.kinds import TIMES, VALUES, kind_of
from fatigue_cli.tables.cells.vocabulary import is_comment
from fatigue_cli.tables.files.byte_stream import Stream
from fatigue_cli.tables.files.delimiter import (
    NAMES,
    NO_DELIMITER,
    detect_delimiter,
    single_spaced,
    split_line,
)
from fatigue_cli.tables.files.plain_block import plain_columns
from fatigue_cli.tables.files.split_numbers import split_number
from fatigue_cli.tables.table import (
    MOST_COLUMNS,
    Opening,
    Request,
    Row,
    Rows,
    Table,
    filled_width,
    padded,
)
from fatigue_cli.threads import in_order

LONG_BYTES = 1 << 18  # a longer block repays a thread, and the start of Arrow's parser
MOST_REMARKS = 20_000
LINE_END = re.compile(r"\r\n|\r|\n")
DECLARED = re.compile(r'"?sep=(.)"?[,;\t]*', re.IGNORECASE)
MARKED_LINE = re.compile(rb"(?m)(?:^|(?<=\r))[ \t]*(#|//)[^\r\n]*")


class TextTable(Table):
    is_text = True

    def __init__(self, path: Path, name: str, options: Request, head_rows: int) -> None:
        self.name, self._head_rows = name, head_rows
        self._stream = Stream(path, name, options.encoding)
        self.delimiter = self._delimiter = options.delimiter or self._own_delimiter(options.decimal)
        self.code_page_guessed = not options.encoding and self._stream.encoding == "cp1252"
        parting = NAMES.get(self._delimiter, "" if self._delimiter == NO_DELIMITER else "marks")
        self.dialect = ", ".join(filter(None, (self._stream.encoding, parting)))

    @cached_property
    def head(self) -> list[Row]:
        lines = self._head_lines()
        if lines and DECLARED.fullmatch(lines[0]):
            lines[0] = ""
        head = self._head(lines)
        if max(map(len, head), default=0) > MOST_COLUMNS:
            cause = f"has more than the limit of {MOST_COLUMNS:,} columns"
            raise FatigueError(cause, "Export one sample a line.", where=self.name)
        return head

    def place(self, line: int) -> str:
        return f"{self.name}, line {line}"

    def ends_mid_line(self) -> bool:
        return self._stream.ends_mid_line

    def progress(self) -> float:
        return self._stream.progress

    def digest(self) -> str:
        return self._stream.digest

    def rows(self, start: int, width: int, wanted: Sequence[int]) -> Iterator[Rows]:
        def parsed(block: bytes) -> tuple[dict[int, Cells] | bytes, dict[int, Row]]:
            block, remarks = self._cleaned(block, width)
            return (block and self._regular(block, width, wanted)) or block, remarks

        line, blocks = start + 1, self._blocks_from(start)
        for found, remarks in in_order(parsed, blocks, lambda block: len(block) > LONG_BYTES):
            if not found:
                continue
            self._remember(remarks, line)
            if isinstance(found, dict):
                rows, fault = _numbered(found, line), None
                line += len(rows.lines)
            else:
                rows, fault = self._irregular(found, line, width, wanted)
                line += _count_lines(found)
            if len(rows.lines):
                yield rows
            if fault:  # only now, since the rows above it may hold an earlier one
                raise fault

    def opening(self, start: int, width: int) -> Opening | None:
        whole = self._stream.whole_if_short()
        header, body = _parted(whole or next(self._stream.head_blocks(), b""), start)
        body, remarks = self._cleaned(body, width)
        if not body:
            return None
        self._remember(remarks, start + 1)
        if columns := self._regular(body, width, range(width)):
            return Opening(header, _numbered(columns, start + 1), bool(whole))
        rows, fault = self._irregular(body, start + 1, width, range(width))
        if fault:
            raise fault
        return Opening(header, rows, bool(whole))

    def _own_delimiter(self, decimal: str | None) -> str:
        lines = self._head_lines()
        declared = DECLARED.fullmatch(lines[0]) if lines else None
        if declared and declared[1].isascii():
            return declared[1]
        return detect_delimiter(lines[1:] if declared else lines, decimal)

    def _head_lines(self) -> list[str]:
        lines: list[bytes] = []
        for block in self._stream.head_blocks():
            lines += block.splitlines()
            if len(lines) >= self._head_rows or sum(map(len, lines)) > 4000 * self._head_rows:
                break
        return [line.decode(errors="replace") for line in lines[: self._head_rows]]

    def _head(self, lines: list[str]) -> list[Row]:
        rows: list[Row] = []
        while len(rows) < len(lines):
            line, taken = lines[len(rows)], 1
            # A quoted cell, often a header with its unit below, may run over a few lines.
            if line.count('"') % 2 and re.search(r'(^|[,;\t|])"[^"]*$', line):
                following = lines[len(rows) + 1 : len(rows) + 6]
                taken += next((n for n, t in enumerate(following, 1) if t.count('"') % 2), 0)
                line = " ".join(lines[len(rows) : len(rows) + taken])
            row, rest = split_line(line, self._delimiter), [list[str]()] * (taken - 1)
            # Reading starts on a sample's first line, and below a header's last.
            rows += [row, *rest] if rest and set(map(kind_of, row)) & set(VALUES) else [*rest, row]
        if self._delimiter == " " and rows:
            width = len(rows[len(rows) * 3 // 4])
            for index, line in enumerate(lines):
                names = re.split(r"\s{2,}|\t", line.strip().lstrip("# "))
                worded = not any(kind_of(name) in VALUES for name in names)
                if worded and len(rows[index]) != width and len(names) > max(1, width - 2):
                    rows[index] = names
        return rows

    def _uncommented(self, width: int, found: re.Match[bytes]) -> bytes | Row:
        """A remark's cells. A row behind a comment mark stays a line, to be accounted for."""
        line = found[0].decode(errors="replace")
        if not is_comment(line) or (self._delimiter == "\t" and line.startswith("\t")):
            return found[0]
        bare = line.lstrip("#/ \t") if line.lstrip()[1:2] != "\t" else line.lstrip()[1:]
        cells = split_line(bare, self._delimiter)
        kinds = [kind_of(cell) for cell in cells]
        worded = self._delimiter == " " and "text" in kinds
        fits = len(kinds) == width or (len(kinds) <= width + 1 and set(kinds) & set(TIMES))
        return f"#{bare}".encode() if fits and "number" in kinds and not worded else cells

    def _blocks_from(self, start: int) -> Iterator[bytes]:
        for block in self._stream.blocks():
            header, body = _parted(block, start)
            start -= len(header)
            if body:
                yield body

    def _cleaned(self, block: bytes, width: int) -> tuple[bytes, dict[int, Row]]:
        """With its remarks made empty lines; and those remarks, by the lines above them."""
        remarks: dict[int, Row] = {}
        lines = passed = 0

        def emptied(found: re.Match[bytes]) -> bytes:
            nonlocal lines, passed
            if isinstance(kept := self._uncommented(width, found), bytes):
                return kept
            lines += _count_lines(found.string[passed : found.end()]) - 1
            remarks[lines], passed = kept, found.end()
            return b""

        if b"#" in block or (b"/" in block and b"//" in block):
            block = MARKED_LINE.sub(emptied, block)
        return single_spaced(block.decode()).encode() if self._delimiter == " " else block, remarks

    def _remember(self, remarks: dict[int, Row], line: int) -> None:
        for above, row in remarks.items():
            if len(self.asides.remarks) < MOST_REMARKS:
                self.asides.remarks[line + above] = row

    def _regular(self, block: bytes, width: int, wanted: Sequence[int]) -> dict[int, Cells] | None:
        """Its columns, if every line of it is one row of the expected width."""
        short = len(block) <= LONG_BYTES and kernels_loaded()
        if short and (plain := plain_columns(block, self._delimiter, width, wanted)):
            return plain
        quoted = b'"' in block
        fields = block[: block.find(b"\n")].count(self._delimiter.encode()) + 1
        if quoted and b' "' in block and self._delimiter != " ":
            return None
        # One separator may trail each row; what follows it must then be nothing.
        spare = [width] if fields == width + 1 and not quoted else []
        names = [str(index) for index in range(width + len(spare))]
        kept = [names[index] for index in (*wanted, *spare)]
        try:
            table = pyarrow.csv.read_csv(
                pa.BufferReader(block),
                pyarrow.csv.ReadOptions(
                    use_threads=False, block_size=len(block) + 1, column_names=names
                ),
                pyarrow.csv.ParseOptions(delimiter=self._delimiter, ignore_empty_lines=False),
                pyarrow.csv.ConvertOptions(
                    check_utf8=False,
                    column_types=dict.fromkeys(kept, pa.string()),
                    include_columns=kept,
                ),
            )
        except pa.ArrowInvalid:
            return None
        if quoted and table.num_rows != _count_lines(block):
            return None
        columns = {int(name): _whole(table[name]) for name in kept}
        if spare and not is_empty(columns.pop(width)).all():
            return None
        return columns

    def _irregular(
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
                fault = FatigueError(cause, "Shorten it.", where=self.place(line + done))
        ragged = len({len(row) for row in as_written if len(row) > 1}) > 1
        if self._delimiter == "," and ragged and not fault:
            self._check_commas(as_written, lines, max(wanted))
        columns = {index: cells_of([row[index] for row in rows]) for index in wanted}
        return Rows(np.array(lines, dtype=np.int64), columns), fault

    @cached_property
    def _usual_kinds(self) -> tuple[str, ...]:
        kinds = (tuple(map(kind_of, row)) for row in self.head)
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
                    where=self.place(lines[row]),
                )

    def _fitted(self, row: Row, width: int, line: int, cut_short: bool) -> Row:
        if cut_short and len(row) < min(width, filled_width(self.head[-2:][0])):
            row = row[:-1]  # the logger stopped inside this cell
        extra = any(cell.strip() for cell in row[width:])
        shifted = self._delimiter == " " and 1 < len(row) < width and not cut_short
        if (extra or shifted) and kind_of(row[0].strip()) in VALUES:
            numbers = [kind_of(cell.strip()) == "number" for cell in row]
            if any(numbers[width:] if extra else numbers[1:]):
                raise FatigueError(
                    f"has {len(row)} cells where the rows above have {width}",
                    "Mend the row, or set `delimiter`.",
                    where=self.place(line),
                )
        if len(row) < width and not cut_short:
            self._set_aside(row, line)
        return padded(row, width)

    def _set_aside(self, row: Row, line: int) -> None:
        if not row or (len(row) > 1 and len(row) in self.asides.short):
            return
        kinds = tuple(kind_of(cell.strip()) for cell in row)
        if not set(kinds) & set(VALUES):
            self._remember({0: row}, line)
        elif kinds == self._usual_kinds[: len(row)]:
            self.asides.short.setdefault(len(row), line)

    def _check_quote(self, swallowed: list[str], line: int) -> None:
        for text in swallowed:
            cells = split_line(text.replace('"', ""), self._delimiter)
            if kind_of(cells[0]) in VALUES or "number" in map(kind_of, cells[1:-1]):
                raise self._open_quote(line)

    def _open_quote(self, line: int) -> FatigueError:
        cause = "a quote opens here and takes in the rows below"
        return FatigueError(cause, "Close it, or remove it.", where=self.place(line))


def _numbered(columns: dict[int, Cells], line: int) -> Rows:
    return Rows(_line_numbers(line, len(next(iter(columns.values())))), columns)


@lru_cache(maxsize=1)
def _line_numbers(first: int, count: int) -> Integers:
    """Daily files are kept in memory, and most are alike in length."""
    numbers = np.arange(first, first + count)
    numbers.flags.writeable = False
    return numbers


def _parted(block: bytes, count: int) -> tuple[list[bytes], bytes]:
    """Its first lines, and the rest, which is nothing if there are too few of them."""
    lines, passed = [], 0
    for end in islice(re.finditer(LINE_END.pattern.encode(), block), count):
        lines.append(block[passed : end.start()])
        passed = end.end()
    return lines, block[passed:] if len(lines) == count else b""


def _whole(column: pa.ChunkedArray) -> pa.Array:
    return column.chunk(0) if column.num_chunks == 1 else pa.concat_arrays(column.chunks)


def _count_lines(block: bytes) -> int:
    ends = block.count(b"\n")
    if b"\r" in block:
        ends += block.count(b"\r") - block.count(b"\r\n")
    return ends + (not block.endswith((b"\n", b"\r")))
