"""Numbers as people write them: either decimal mark, thousands separators, a unit after."""

import contextlib
import re
import unicodedata
from collections.abc import Callable, Iterable
from functools import lru_cache

import numpy as np
import pyarrow as pa

from fatigue_cli.arrays import Floats, Mask
from fatigue_cli.messages import FatigueError, quoted
from fatigue_cli.tables.cells.arrow import (
    Cells,
    Typed,
    are_few,
    as_bytes,
    as_numpy,
    as_strings,
    distinct,
    from_bytes,
    take,
    text_at,
)
from fatigue_cli.tables.cells.vocabulary import STATE, is_comment
from fatigue_cli.units import find_unit, same_unit

PARTS = re.compile(r"([-+]?) ?([.,]?\d(?:[\d.,']| (?=\d))*)(?:[eEdD]([-+]?\d+))? ?(\D.*)?")
BODY = {
    mark: re.compile(rf"(\d*|[1-9]\d{{0,2}}([{other} ']\d{{3}})+)([{mark}]\d*)?")
    for mark, other in (".,", ",.")
}
NEGATIVE = re.compile(r"\( ?([\d.,' ]*\d) ?\)|([\d.,' ]*\d) ?-")  # as accountants write it
SPELLING = str.maketrans({"−": "-", "–": "-", "‑": "-", "’": "'"})
ONES = str.maketrans("23456789", "11111111")
SWAP_MARKS = bytes.maketrans(b".,", b",.")
ODD_BYTES = bytes(byte not in b"0123456789.+-eE" for byte in range(256))
# A workbook's own numbers end in this exponent, which changes no value and marks them as sure.
TYPED = "e+000"


def number_parts(text: str) -> tuple[str, str, str, str] | None:
    """Sign, digits with their marks, exponent and unit; None if the text is no number."""
    if not text.isascii():
        text = unicodedata.normalize("NFKC", text).translate(SPELLING)
    text = text.strip().lstrip("'=").strip('"')
    if text.endswith((")", "-")) and (owed := NEGATIVE.fullmatch(text)):
        text = f"-{owed[1] or owed[2]}"
    match = PARTS.fullmatch(text)
    if not match or (match[4] and not find_unit(match[4])):
        return None
    if not any(body.fullmatch(match[2]) for body in BODY.values()):
        return None
    return match[1], match[2], match[3] or "0", match[4] or ""


def is_typed(text: str) -> bool:
    return isinstance(text, Typed) or text.endswith(TYPED)


def to_number(text: str, decimal: str) -> float | None:
    parts = number_parts(text)
    if is_typed(text):
        decimal = "."
    if not parts or not BODY[decimal].fullmatch(parts[1]):
        return None
    digits = re.sub(rf"[^\d{decimal}]", "", parts[1]).replace(",", ".")
    return float(f"{parts[0]}{digits}e{parts[2]}")


def proven_decimal(texts: Iterable[str]) -> str | None:
    """The decimal mark of the first number that can be read in only one way."""
    for text in texts:
        if ("," in text or "." in text) and not is_typed(text):
            # Plain numbers that differ only in their digits prove the same.
            plain = not text.strip("0123456789.,-")
            if mark := _proven_by(text.translate(ONES) if plain else text):
                return mark
    return None


@lru_cache(maxsize=1024)
def _proven_by(text: str) -> str | None:
    parts = number_parts(text)
    fits = [mark for mark, body in BODY.items() if parts and body.fullmatch(parts[1])]
    if len(fits) == 1:
        return fits[0]
    if parts and parts[2] != "0" and fits:  # nobody groups thousands before an exponent
        return "," if "," in parts[1] else "."
    return None


def decide_decimal(texts: list[str], elsewhere: str | None) -> str | None:
    """A column's decimal mark, or None while no number needs one.

    `elsewhere` is the mark that other columns prove. Raises where `1,234` could be either.
    """
    if proven := proven_decimal(texts):
        return proven
    written = [t for t in texts if not is_typed(t)]
    marked = [t for t in written if ("," in t or "." in t) and number_parts(t)]
    if not marked or elsewhere:
        return elsewhere if marked else None
    doubtful = [text for text in marked if "," in text]
    # 1.234 is a decimal, unless it stands among whole hundreds such as 987.
    if not doubtful and not any(re.fullmatch(r"\s*[-+]?[1-9]\d\d\s*", t) for t in written):
        return "."
    raise FatigueError(
        f"{quoted((doubtful or marked)[0].strip())} could have a decimal mark or a "
        "thousands separator",
        "Set `decimal` to ',' or to '.'.",
    )


class NumberReader:
    """Reads one column block by block. A cell that holds no number becomes NaN."""

    def __init__(self, decimal: str | None, elsewhere: str | None, unit: str | None) -> None:
        self.decimal, self._elsewhere, self._unit = decimal, elsewhere, unit

    def read(self, cells: Cells, wanted: Mask | None, place: Callable[[int], str]) -> Floats:
        """A garbled number in a `wanted` row is an error, at the `place` of that row."""
        if cells.type == pa.float64():
            return as_numpy(cells, np.float64)
        cells = as_strings(cells)
        if self.decimal is None:
            self._decide(cells if wanted is None else take(cells, np.flatnonzero(wanted)), place)
        if self.decimal != ",":
            with contextlib.suppress(ValueError):  # which Arrow's refusal is too
                if are_few(cells) and not as_bytes(cells)[1].strip(b"-.0123456789"):
                    return np.array(cells.to_pylist(), dtype=np.float64)
                return as_numpy(cells.cast(pa.float64()), np.float64)
        values, odd = self._plain_numbers(cells)
        if odd.any():
            rows = np.flatnonzero(odd)
            texts, which = distinct(take(cells, rows))
            numbers = [self._number(text) for text in texts]
            values[rows] = np.array(numbers, dtype=np.float64)[which]
            garbled = np.array([number is None for number in numbers])[which]
            for row in rows[garbled if wanted is None else garbled & wanted[rows]][:1]:
                raise self._garbled(text_at(cells, row), place(row))
        return values

    def could_decide(self, cells: Cells) -> bool:
        """Whether reading these may settle the decimal mark. If not, it changes nothing here."""
        if self.decimal is not None or cells.type == pa.float64():
            return False
        data = as_bytes(cells)[1]
        return b"," in data or b"." in data

    def _decide(self, cells: Cells, place: Callable[[int], str]) -> None:
        if self.could_decide(cells):
            try:
                self.decimal = proven_decimal(cells[:50].to_pylist()) or decide_decimal(
                    distinct(cells)[0], self._elsewhere
                )
            except FatigueError as error:
                raise FatigueError(*error.args, where=place(-1)) from None

    def _plain_numbers(self, cells: Cells) -> tuple[Floats, Mask]:
        """The cells that Arrow can read, and a mask of those that it cannot."""
        starts, data = as_bytes(cells)
        if data[starts[0] : starts[0] + 1] == b" " or data.endswith(b" "):
            from pyarrow.compute import utf8_trim_whitespace

            starts, data = as_bytes(utf8_trim_whitespace(cells))
        if self.decimal == ",":
            data = data.translate(SWAP_MARKS)
        odd = starts[1:] == starts[:-1]
        if data:
            strange = np.flatnonzero(np.frombuffer(data.translate(ODD_BYTES), np.bool_))
            odd[np.searchsorted(starts, strange[strange >= starts[0]], side="right") - 1] = True
            odd |= np.frombuffer(data, np.uint8).take(starts[1:] - 1) - np.uint8(48) > 9
        try:
            numbers = from_bytes(starts, data, ~odd).cast(pa.float64())
        except pa.ArrowInvalid:
            return np.empty(len(odd)), np.ones(len(odd), dtype=np.bool_)
        return as_numpy(numbers, np.float64).copy(), odd

    def _number(self, text: str) -> float | None:
        """NaN for a state such as `Bad`; None for what starts as a number and is not one."""
        parts = number_parts(text)
        if parts is None:
            garbled = re.match(r"[^\w#]*\d", text) and not STATE.fullmatch(text.strip())
            garbled = garbled and not is_comment(text)
            return None if garbled else np.nan
        number = to_number(text, self.decimal or ".")
        if number is None or not parts[3]:
            return number
        own, stated = find_unit(parts[3]), find_unit(self._unit or "")
        if not (own and stated and (own.kind, own.absolute) == (stated.kind, stated.absolute)):
            return None
        return number if same_unit(own, stated) else stated.from_base(own.to_base(number))

    def _garbled(self, text: str, where: str) -> FatigueError:
        mark = "comma" if self.decimal == "," else "point"
        unit = f" in {self._unit}" if self._unit else ""
        return FatigueError(
            f"{quoted(text)} is not a number{unit} with a decimal {mark}, as the others are",
            "Mend the cell, or set `decimal` or `delimiter`.",
            where=where,
        )
