"""How a column says whether a sample is good: by its header, and by its values."""

import re
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from statistics import mode
from typing import Literal

import numpy as np

from fatigue_cli.arrays import Mask
from fatigue_cli.tables.cells.arrow import Cells, distinct
from fatigue_cli.tables.cells.kinds import TIMES
from fatigue_cli.tables.cells.numbers import to_number
from fatigue_cli.tables.cells.vocabulary import (
    ALARM,
    BAD,
    DOUBT,
    FAULT,
    GOOD,
    LOAD,
    QUALITY,
    STATE,
    STATUS,
    plain,
)
from fatigue_cli.tables.layout.columns import Column

Scheme = Literal["listed", "doubt", "valid", "opc", "ua", "hundred", "quality", "status"]
# OPC DA: two bits of quality, four of cause, of which few are defined, and two of limit.
OPC_GOOD, OPC_NOT_GOOD = (*range(192, 196), *range(216, 220)), (*range(36), *range(64, 96))
UA_NOT_GOOD = 1 << 30  # OPC UA sets one of the two highest bits of its status
NO, YES = ("0", "false", "no", "n"), ("1", "true", "yes", "y")


@dataclass(frozen=True)
class Quality:
    """A mark that the scheme does not know is bad only in a column that the user `chose`."""

    column: Column
    scheme: Scheme
    chosen: bool = False
    listed: tuple[str, ...] = ()  # the user's own good marks

    def is_good(self, text: str) -> bool | None:
        """None for a mark that the scheme does not know."""
        mark = mark_of(text)
        if not text.strip():
            return True
        if self.scheme == "listed":
            alarm = ALARM.search(mark) and not BAD.match(mark)
            return bool(alarm) or mark in map(mark_of, self.listed)
        if self.scheme in ("doubt", "valid") and mark in YES + NO:
            return (mark in YES) == (self.scheme == "valid")
        code = code_of(text)
        good = self._by_words(text.strip()) if code is None else self._by_code(code)
        return False if good is None and self.chosen else good

    def _by_words(self, text: str) -> bool | None:
        words = plain(text)
        if BAD.match(words):
            return False
        if GOOD.match(words) or ALARM.search(words):
            return True
        if " " in words and STATE.fullmatch(text):
            return False
        # Under `Status`, a bare `Fault` or `Shutdown` may be the plant's and not the sensor's.
        if self.scheme != "status" and (FAULT.search(words) or STATE.fullmatch(text)):
            return False
        return None

    def _by_code(self, code: int) -> bool | None:
        if self.scheme == "opc":
            return 192 <= code < 256
        if self.scheme == "ua" and code & 0x3800 == 0:  # OPC UA reserves these bits
            return 0 <= code < UA_NOT_GOOD
        if self.scheme == "hundred" and code in (0, 100):
            return code == 100
        return None

    def judged(self, cells: Cells) -> tuple[Mask, Mask]:
        """The rows that are bad, and those whose mark is unknown."""
        texts, which = distinct(cells)
        good = [self.is_good(text) for text in texts]
        bad = np.array([each is False for each in good], dtype=np.bool_)
        unknown = np.array([each is None for each in good], dtype=np.bool_)
        return bad[which], unknown[which]


def code_of(text: str) -> int | None:
    if re.fullmatch(r"0[xX][\da-fA-F]+", text.strip()):
        return int(text, 16)
    number = to_number(text, "." if "." in text else ",")
    return int(number) if number is not None and number.is_integer() else None


def mark_of(text: str) -> str:
    """One spelling for `0`, `0.0` and `0x00`, and one for `Good` and `GOOD`."""
    code = code_of(text)
    return (plain(text) or text.strip()) if code is None else str(code)


def read_as(column: Column, texts: Collection[str], chosen: bool = False) -> Quality | None:
    """The scheme that knows every one of these different cells, if there is one."""
    for scheme in _schemes(column, texts, chosen):
        quality = Quality(column, scheme, chosen)
        if all(quality.is_good(text) is not None for text in texts):
            return quality
    return None


def _schemes(column: Column, texts: Collection[str], chosen: bool) -> Iterable[Scheme]:
    """Those of which the cells hold a sure sign. A bare 0 or 1 is none: historians differ."""
    codes = {code for code in map(code_of, texts) if code is not None}
    marks, named = set(map(mark_of, texts)), chosen or QUALITY.search(column.words)
    commonest = mark_of(mode([cell for cell in column.cells if cell] or [""]))
    if DOUBT.search(column.words):
        yield "doubt"
    # Vendors add codes of their own. Where 192 is the usual quality, those are not good either.
    any_code = chosen or (named and commonest == "192" and column.words != "q")
    standard = codes & set(OPC_GOOD) and codes <= {*OPC_GOOD, *OPC_NOT_GOOD}
    if standard or (any_code and any(192 <= code < 256 for code in codes)):
        yield "opc"
    if any(abs(code) >= UA_NOT_GOOD for code in codes):
        yield "ua"
    if column.words == "q" and not (chosen or "good" in marks):  # more often a flow than a grade
        return
    if named and 100 in codes and max(codes) == 100:
        yield "hundred"
    if marks & set(YES) and re.search("valid|gultig|good", column.words):
        yield "valid"
    if chosen and commonest == "1" and codes <= {0, 1}:
        yield "valid"
    if marks <= {"true", "false"} and commonest != "true":  # true may be what flags a sample
        return
    if not codes and any(GOOD.match(mark) or BAD.match(mark) for mark in marks):
        yield "quality" if named else "status"


def may_be_quality(column: Column) -> bool:
    """Enough to pass it over as the load or the tags, but not to let it drop a row."""
    cells, filled = set(column.cells) - {""}, sum(map(bool, column.cells))
    hexadecimal = bool(cells) and all(cell[:2] in ("0x", "0X") for cell in cells)
    if column.kind in TIMES or (column.units and not hexadecimal):
        return False
    named = any(words.search(column.words) for words in (QUALITY, STATUS, DOUBT))
    if column.kind == "number" or hexadecimal:
        opc = 2 * column.cells.count("192") >= filled and not LOAD.search(column.words)
        return len(cells) <= 20 and None not in map(code_of, cells) and (named or opc)
    good = {cell for cell in cells if GOOD.match(plain(cell))}
    grades = good | {cell for cell in cells if BAD.match(plain(cell))}
    return named or (bool(good) and 2 * sum(cell in grades for cell in column.cells) >= filled)
