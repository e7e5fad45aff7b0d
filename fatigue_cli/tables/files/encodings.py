"""The encoding of a text file, from its first bytes."""

import codecs
import re

from fatigue_cli.messages import FatigueError

MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
OTHER_SCRIPTS = ("cp1251", "gbk", "cp932", "cp949")
CONTROLS = bytes(set(range(32)) - set(b"\t\n\r\f\x1a"))


def detect_encoding(head: bytes, name: str) -> str:
    for mark, encoding in MARKS:
        if head.startswith(mark):
            return encoding
    start = head[:2000]
    for encoding, zeros, rest in (
        ("utf-16-le", start[1::2], start[::2]),
        ("utf-16-be", start[::2], start[1::2]),
    ):
        if zeros.count(0) > 0.7 * len(zeros) and rest.count(0) < 0.1 * len(rest):
            return encoding
    if len(start) - len(start.translate(None, CONTROLS)) > 0.02 * len(start):
        raise FatigueError("is a binary file, not text", "Export the data as text.", where=name)
    if head.isascii():
        return "utf-8"
    text = head.decode("utf-8", "replace")[:-1]
    wrong = text.count("\ufffd")
    # One stray byte does not make a code page of a file whose other letters are valid UTF-8.
    if wrong and 2 * wrong > len(text) - len(text.encode("ascii", "ignore")):
        return _code_page(start)
    return "utf-8"


def _code_page(start: bytes) -> str:
    """The one in which a known word appears. Digits are the same in all, so cp1252 stands in."""
    # Every case file comes this way, and few need the words.
    from fatigue_cli.tables.cells.vocabulary import LOAD, QUALITY, TIME, plain

    for page in OTHER_SCRIPTS:
        words = plain(" ".join(re.findall(r"[^\x00-\u02ff]{2,}", start.decode(page, "replace"))))
        found = (each[0] for known in (TIME, LOAD, QUALITY) for each in known.finditer(words))
        if not all(map(str.isascii, found)):
            return page
    return "cp1252"
