"""Writing to the standard streams, whatever their encoding and whether or not they are read."""

import errno
import os
import stat
import sys
import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import TextIO

from fatigue_cli.messages import Notice, printable

# For a console whose code page lacks them.
SPELLED = {
    "σ": "s", "ε": "eps", "Δ": "d", "Σ": "sum ", "λ": "lambda", "µ": "u", "μ": "u", "·": "*",
    "√": "*sqrt ", "′": "'", "’": "'", "−": "-", "–": "-", "—": "-", "→": "->", "≤": "<=",
    "≥": ">=", "×": "x", "±": "+/-", "°": "deg ", "█": "#", "▌": "",
}  # fmt: skip


def write(text: str, stream: TextIO) -> None:
    with _flushing(stream):
        stream.write(text)


def write_bytes(content: bytes, stream: TextIO) -> None:
    with _flushing(stream):
        stream.buffer.write(content)


@contextmanager
def _flushing(stream: TextIO) -> Iterator[None]:
    """A reader that has gone, such as `head`, changes no exit code."""
    try:
        yield
        stream.flush()
    except OSError as error:
        if not _reader_has_gone(error, stream):
            raise
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def _reader_has_gone(error: OSError, stream: TextIO) -> bool:
    """Windows calls a closed pipe an invalid argument, and a closed terminal gives an I/O error."""
    if error.errno in (errno.EINVAL, errno.EIO):
        return not stat.S_ISREG(os.fstat(stream.fileno()).st_mode)
    return isinstance(error, BrokenPipeError)


def tell(line: str) -> None:
    """One line on standard error, never wrapped, so that it can be searched for."""
    write(f"{encodable(line, sys.stderr)}\n", sys.stderr)


def warn(notices: Iterable[Notice], *, reported: bool = False) -> None:
    """Warnings that are `reported` on standard output are not repeated in the same place."""
    if not (reported and _one_destination()):
        for notice in notices:
            tell(f"Warning: {notice.message} [{notice.code}]")


def _one_destination() -> bool:
    try:
        if os.name == "nt":  # where pipes and consoles have no identity to compare
            return sys.stdout.isatty() and sys.stderr.isatty()
        return os.path.sameopenfile(sys.stdout.fileno(), sys.stderr.fileno())
    except OSError:
        return False


def encodable(text: str, stream: TextIO) -> str:
    text = printable(text)
    if text.isascii():
        return text
    return "".join(_letter(letter, stream.encoding or "ascii") for letter in text)


def _letter(letter: str, encoding: str) -> str:
    if letter.encode(encoding, "ignore").decode(encoding) == letter:
        return letter
    bare = unicodedata.normalize("NFKD", letter).encode("ascii", "ignore").decode()
    name = unicodedata.name(letter, "")
    if name.startswith("GREEK") and " LETTER " in name:
        bare = name.partition(" WITH ")[0].split()[-1].lower()
    return SPELLED.get(letter, bare or "?")
