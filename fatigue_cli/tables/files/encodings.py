"""The encoding of a text file, from its first bytes."""

import codecs

from fatigue_cli.messages import FatigueError

MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
CONTROLS = bytes(set(range(32)) - set(b"\t\n\r\f\x1a"))


def detect_encoding(head: bytes, name: str) -> str:
    """Digits are the same in every code page, so cp1252 stands in for them all."""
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
    text = head.decode("utf-8", "replace")[:-1]
    wrong = text.count("\ufffd")
    # One stray byte does not make a code page of a file whose other letters are valid UTF-8.
    if wrong and 2 * wrong > len(text) - len(text.encode("ascii", "ignore")):
        return "cp1252"
    return "utf-8"
