"""Which character parts the cells of a text file."""

import csv
import re
from collections import Counter
from itertools import filterfalse, islice

from fatigue_cli.tables.cells.kinds import VALUES, kind_of
from fatigue_cli.tables.cells.numbers import number_parts
from fatigue_cli.tables.cells.vocabulary import is_comment
from fatigue_cli.tables.table import Row

NAMES = {"\t": "tabs", ";": "semicolons", "|": "pipes", ",": "commas", " ": "spaces"}
# A character that no text holds, for files of one column.
NO_DELIMITER = "\x1f"
_GLUED = re.compile(r" (?=[(\[]|[AaPp][Mm]\b|Timeout\b)|(?<=\bNo) (?=Data)|(?<=\bBad) (?=Input)")


def single_spaced(text: str) -> str:
    """Text whose cells are parted by runs of blanks, with one space for each run."""
    text = text.replace("\t", " ").replace("\r\n", "\n").replace("\r", "\n")
    while "  " in text:
        text = text.replace("  ", " ")
    text = text.replace("\n ", "\n").replace(" \n", "\n").strip(" ")
    return _GLUED.sub("\xa0", text) if re.search(r"[(\[MmTDI]", text) else text


def split_line(line: str, delimiter: str) -> Row:
    if delimiter == " ":
        line = single_spaced(line)
    cells = line.split(delimiter)
    if '"' in line and len(line) < csv.field_size_limit():
        cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
    return [cell.strip() for cell in cells]


def detect_delimiter(lines: list[str], decimal: str | None) -> str:
    """The delimiter that leaves the most cells readable as numbers and times."""
    lines = [line for line in lines if line.strip() and not is_comment(line)]
    sample = lines if len(lines) < 60 else lines[:10] + lines[len(lines) // 2 :][:25] + lines[-25:]
    sample = [re.sub(r'"([^"]*)"', _without_words, line) for line in sample]
    marks = [mark for mark in NAMES if any(mark in line.strip(" ") for line in sample)]
    if decimal == "," and "," in marks and not any('"' in line for line in sample):
        marks.remove(",")
    # Spaces would also part a date from its time, and so find more to read than there is.
    even = [mark for mark in marks if mark != " " and _parts_evenly(sample, mark)]
    even = even or [mark for mark in marks if mark != " " and _beats_spaces(sample, mark)]
    best = max(even or [*marks, NO_DELIMITER], key=lambda mark: _score(sample, mark))
    return NO_DELIMITER if best in ", " and _one_column(lines, best) else best


def _without_words(quoted: re.Match[str]) -> str:
    """A remark in quotes may hold anything, and is no evidence."""
    return '"x"' if kind_of(quoted[1].strip()) == "text" else quoted[0]


def _legible(cells: Row) -> tuple[int, int]:
    """How many cells are numbers or times, and how many hold numbers that were not parted."""
    kinds = [kind_of(cell) for cell in cells]
    garbled = sum(
        kind == "text" and re.search(r"^[-+]?\d|[,;|\t]\s*[-+]?\d|\d[,;|\t]", cell) is not None
        for kind, cell in zip(kinds, cells, strict=True)
    )
    return sum(kind in VALUES for kind in kinds), garbled


def _score(lines: list[str], delimiter: str) -> float:
    score = 0.0
    for line in lines:
        cells = split_line(line, delimiter)[:200]
        read, garbled = _legible(cells)
        # A space parts a date from its time, and the words of a title, in any file.
        stamp = delimiter == " " and read == 2 and "date" in map(kind_of, cells)
        score += (read - garbled) * (0.6 if stamp else 1)
        score += 0.1 * (len(cells) > 1 and delimiter != " ")
    return score


def _parts_evenly(lines: list[str], delimiter: str) -> bool:
    """Whether most lines fall into one number of cells, all of them legible."""
    rows = [split_line(line, delimiter)[:200] for line in lines]
    counts = [(len(row), *_legible(row)) for row in rows]
    widths = Counter(width for width, read, garbled in counts if read > 1 and not garbled)
    return len(widths) == 1 and 2 * widths.total() >= len(lines)


def _beats_spaces(lines: list[str], delimiter: str) -> bool:
    """Whether a mark parts numbers from words or unknown times, which spaces would cut up."""
    rows = [split_line(line, delimiter)[:200] for line in lines]
    widths = Counter(len(row) for row in rows if len(row) > 1 and "number" in map(kind_of, row))
    if not widths or 2 * widths.most_common(1)[0][1] < len(lines):
        return False
    # A comma may be the decimal mark of cells that spaces do part.
    spaced = [split_line(line, " ")[:200] for line in lines]
    return delimiter != "," or 2 * sum(bool(_legible(row)[1]) for row in spaced) >= len(lines)


def _one_column(lines: list[str], delimiter: str) -> bool:
    """Whether lines such as `1,25` or `1 250` each hold one number, and not two."""
    numeric = [line.strip() for line in lines if re.match(r"\s*[-+−]?\d", line)]
    others = filterfalse(number_parts, numeric)
    if not numeric or any(islice(others, len(numeric) // 10, None)):  # over a tenth of them
        return False
    widths = Counter(len(split_line(line, delimiter)) for line in numeric)
    above = lines[: [line.strip() for line in lines].index(numeric[0])]
    if above and len(split_line(above[-1], delimiter)) in set(widths) - {1}:
        return False
    return bool(above) or widths[1] > 1 or any(re.search(rf"{delimiter}0\d", n) for n in numeric)
