"""A delimited text file as a table: its head, and its blocks without their remarks."""

import re
from collections.abc import Iterator, Sequence
from functools import cached_property, lru_cache
from itertools import islice
from pathlib import Path

import numpy as np

from fatigue_cli.arrays import Integers
from fatigue_cli.messages import FatigueError
from fatigue_cli.tables.cells.arrow import Cells
from fatigue_cli.tables.cells.kinds import TIMES, VALUES, kind_of
from fatigue_cli.tables.cells.vocabulary import is_comment
from fatigue_cli.tables.files.byte_stream import LINE_END, Stream, count_lines
from fatigue_cli.tables.files.delimiter import (
    NAMES,
    NO_DELIMITER,
    detect_delimiter,
    single_spaced,
    split_line,
)
from fatigue_cli.tables.files.irregular_block import IrregularBlocks
from fatigue_cli.tables.files.regular_block import LONG_BYTES, regular_columns
from fatigue_cli.tables.table import (
    MOST_COLUMNS,
    Opening,
    Request,
    Row,
    Rows,
    Table,
)
from fatigue_cli.threads import in_order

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
    def _irregular(self) -> IrregularBlocks:
        return IrregularBlocks(self, self._delimiter)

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
            return (
                block and regular_columns(block, self._delimiter, width, wanted)
            ) or block, remarks

        line, blocks = start + 1, self._blocks_from(start)
        for found, remarks in in_order(parsed, blocks, lambda block: len(block) > LONG_BYTES):
            if not found:
                continue
            self.asides.remember(remarks, line)
            if isinstance(found, dict):
                rows, fault = _numbered(found, line), None
                line += len(rows.lines)
            else:
                rows, fault = self._irregular.rows(found, line, width, wanted)
                line += count_lines(found)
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
        self.asides.remember(remarks, start + 1)
        if columns := regular_columns(body, self._delimiter, width, range(width)):
            return Opening(header, _numbered(columns, start + 1), bool(whole))
        rows, fault = self._irregular.rows(body, start + 1, width, range(width))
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
            lines += count_lines(found.string[passed : found.end()]) - 1
            remarks[lines], passed = kept, found.end()
            return b""

        if b"#" in block or (b"/" in block and b"//" in block):
            block = MARKED_LINE.sub(emptied, block)
        return single_spaced(block.decode()).encode() if self._delimiter == " " else block, remarks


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
