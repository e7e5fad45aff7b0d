"""Which column says whether a sample is good, and how it says so."""

import re
from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass

import numpy as np

from fatigue_cli.arrays import Mask
from fatigue_cli.tables.cells.arrow import Cells, distinct
from fatigue_cli.tables.cells.kinds import TIMES
from fatigue_cli.tables.cells.numbers import to_number
from fatigue_cli.tables.cells.vocabulary import (
    BAD,
    DOUBT,
    GOOD,
    LOAD,
    QUALITY,
    STATE,
    STATUS,
    plain,
)
from fatigue_cli.tables.layout.columns import Column

OPC_GOOD = range(192, 256)
UA_NOT_GOOD = 1 << 30  # OPC UA sets one of the two highest bits of its status
NO, YES = ("", "0", "0 0", "false", "no", "n"), ("1", "1 0", "true", "yes", "y")


@dataclass(frozen=True)
class Quality:
    """`scheme` is how the column is read: words, strict, opc, ua, one, hundred or doubt."""

    column: Column
    scheme: str

    def is_bad(self, text: str) -> bool:
        text = text.strip()
        code, words = _code(text), plain(text)
        if self.scheme == "doubt":
            return words not in NO if code is None else code != 0
        if not text or GOOD.match(words):
            return False
        if code is None:
            worded = self.scheme != "words" or BAD.match(words)
            return bool(worded or (" " in words and STATE.fullmatch(text)))
        good = {"ua": 0 <= code < UA_NOT_GOOD, "one": code == 1, "hundred": code == 100}
        return not good.get(self.scheme, code in OPC_GOOD)

    def bad_rows(self, cells: Cells) -> Mask:
        texts, which = distinct(cells)
        return np.array([self.is_bad(text) for text in texts], dtype=np.bool_)[which]


def _code(text: str) -> int | None:
    if re.fullmatch(r"0[xX][\da-fA-F]+", text):
        return int(text, 16)
    number = to_number(text, "." if "." in text else ",")
    return int(number) if number is not None and number.is_integer() else None


def may_be_quality(column: Column) -> bool:
    """By its name or its cells. A column of states such as Running or Alarm is not."""
    cells = [cell for cell in column.cells if cell]
    hexadecimal = bool(cells) and all(cell[:2] in ("0x", "0X") for cell in cells)
    if column.kind in TIMES or (column.units and not hexadecimal):
        return False
    if says_doubt(column) or _mostly_unmarked(column):
        return True
    if column.kind == "number" or hexadecimal:
        named = QUALITY.search(column.words) or STATUS.search(column.words)
        opc = 2 * cells.count("192") >= len(cells) and not LOAD.search(column.words)
        return bool(named or opc) and len(set(cells)) <= 20 and None not in map(_code, set(cells))
    counts = Counter(cells)
    known = sum(
        n for cell, n in counts.items() if GOOD.match(plain(cell)) or BAD.match(plain(cell))
    )
    return bool(QUALITY.search(column.words)) or (bool(cells) and 2 * known >= len(cells))


def says_doubt(column: Column) -> bool:
    return bool(DOUBT.search(column.words)) and {*map(plain, set(column.cells))} <= {*NO, *YES}


def _mostly_unmarked(column: Column) -> bool:
    """A status that is empty but for a letter here and there."""
    marked = [cell for cell in column.cells if cell]
    lettered = all(len(cell) == 1 and cell.isalpha() for cell in marked)
    return bool(STATUS.search(column.words)) and lettered and 2 * len(marked) < len(column.cells)


def seems_to_judge(column: Column) -> bool:
    return bool(QUALITY.search(column.words)) or _mostly_unmarked(column)


def own_qualities(
    value: Column, columns: Sequence[Column], marks: Sequence[Column]
) -> list[Column]:
    """Of the `marks`: those named after the value, those next after it, or the only one.

    The likeliest comes first.
    """
    series = [c for c in columns if c not in marks and c.kind in ("number", "state") and c != value]

    def named_after(mark: Column, column: Column) -> bool:
        return bool(column.words) and f" {column.words} " in f" {mark.words} "

    named = [mark for mark in marks if named_after(mark, value)]
    free = [mark for mark in marks if not any(named_after(mark, other) for other in series)]
    end = min((c.index for c in series if c.index > value.index), default=len(columns))
    following = [mark for mark in free if value.index < mark.index < end]
    found = (
        named
        or following
        or (free if len({m.words for m in free}) == len(free) == len(marks) else [])
    )
    return sorted(
        found, key=lambda m: (not QUALITY.search(m.words), m.kind == "number", "opc" not in m.words)
    )


def read_as(column: Column, texts: Collection[str], chosen: bool) -> Quality | None:
    """How a column with these different cells marks quality; None if they do not show it."""
    if says_doubt(column):
        return Quality(column, "doubt")
    named = chosen or bool(QUALITY.search(column.words))
    codes = {code for code in map(_code, texts) if code is not None}
    if any(code in OPC_GOOD for code in codes) and (named or max(codes) < 256):
        return Quality(column, "opc")
    if any(abs(code) >= UA_NOT_GOOD for code in codes):
        return Quality(column, "ua")
    if named and 100 in codes and max(codes) == 100:
        return Quality(column, "hundred")
    if 1 in codes and (
        re.search("valid|gultig|good", column.words) or (chosen and codes <= {0, 1})
    ):
        return Quality(column, "one")
    if codes:
        return Quality(column, "opc") if chosen else None
    words = [plain(text) for text in texts]
    if any(GOOD.match(word) for word in words):
        return Quality(column, "strict" if named else "words")
    return Quality(column, "words") if any(BAD.match(word) for word in words) else None
