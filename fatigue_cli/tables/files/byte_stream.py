"""A file's bytes: unpacked, hashed, decoded, and cut into blocks of whole lines."""

import codecs
import hashlib
import os
import re
import zlib
from collections.abc import Iterator
from io import FileIO
from pathlib import Path

from fatigue_cli.digests import begun_digest, hash_of_first
from fatigue_cli.messages import FatigueError, quoted
from fatigue_cli.tables.files.encodings import detect_encoding

BLOCK, HEAD_BYTES = 4 << 20, 1 << 18
MOST_LINE_BYTES = 1 << 20
NEAR = 4096  # bytes
LINE_END = re.compile(r"\r\n|\r|\n")
GZIP = b"\x1f\x8b"


def unreadable(error: OSError, path: Path, name: str) -> FatigueError:
    cause = "is a folder, not a file" if path.is_dir() else f"cannot be read ({error.strerror})"
    return FatigueError(cause, "Check the path; in a case it starts at the case file.", where=name)


class Stream:
    """Can be read more than once. After a whole reading, `digest` is the file's SHA-256."""

    def __init__(self, path: Path, name: str, encoding: str | None) -> None:
        self._path, self._name, self.digest, self.progress = path, name, "", 0.0
        start = next(self._unpacked(HEAD_BYTES, hashing=False), b"")
        self._short = len(start) < HEAD_BYTES and self.progress == 1
        if not start or start.isspace():
            raise FatigueError("is empty", "Check that the export finished.", where=name)
        try:
            "".encode(encoding or "ascii")
        except LookupError:
            fix = "Use a name such as utf-8, utf-16, cp1252 or cp1251."
            raise FatigueError(f"{quoted(encoding)} is not an encoding", fix, where=name) from None
        self.encoding = codecs.lookup(encoding or detect_encoding(start, name)).name
        self.ends_mid_line = False
        _refuse_markup(start.decode(self.encoding, "replace").lstrip("\ufeff"), name)

    def blocks(self) -> Iterator[bytes]:
        """UTF-8 text in pieces that end where a line ends, outside quotes if that can be."""
        return self._whole_lines(self._unpacked(BLOCK, hashing=True))

    def head_blocks(self) -> Iterator[bytes]:
        """The same in short pieces, for a look at the first of them."""
        return self._whole_lines(self._unpacked(HEAD_BYTES, hashing=False))

    def whole_if_short(self) -> bytes | None:
        if not self._short:
            return None
        return b"".join(self.blocks())

    def _whole_lines(self, pieces: Iterator[bytes]) -> Iterator[bytes]:
        rest = b""
        for piece in self._decoded(pieces):
            cut = piece.rfind(b"\n") + 1 or piece.rfind(b"\r", 0, -1) + 1
            if len(rest) + (_first_line_end(piece) if cut else len(piece)) > MOST_LINE_BYTES:
                cause = f"has a line longer than the limit of {MOST_LINE_BYTES >> 20} MB"
                raise FatigueError(cause, "Export one sample a line.", where=self._name)
            if not cut:
                rest += piece
                continue
            block = b"".join((rest, memoryview(piece)[:cut])) if rest else piece[:cut]
            rest = piece[cut:]
            if b'"' in block and block.count(b'"') % 2:
                cut = block.rfind(b"\n", 0, block.rfind(b'"')) + 1
                if cut and len(block) - cut < 10_000:
                    block, rest = block[:cut], block[cut:] + rest
            yield block
        if rest := rest.rstrip(b"\x1a"):
            self.ends_mid_line = not rest.endswith(b"\r")
            yield rest

    def _decoded(self, pieces: Iterator[bytes]) -> Iterator[bytes]:
        decoder = codecs.getincrementaldecoder(self.encoding)("replace")
        wide = self.encoding.startswith(("utf-16", "utf-32"))
        for piece in pieces:
            if not wide and piece.isascii() and not decoder.getstate()[0]:
                yield piece
                continue
            try:
                # Exports that were joined have a byte-order mark at each seam.
                yield decoder.decode(piece).replace("\ufeff", "").encode()
            except UnicodeError:
                cause = f"is not {self.encoding} text"
                raise FatigueError(cause, "Change `encoding`.", where=self._name) from None

    def _unpacked(self, size: int, hashing: bool) -> Iterator[bytes]:
        pieces = self._stored(size, hashing)
        piece = next(pieces, b"")
        if not piece.startswith(GZIP):
            yield piece
            yield from pieces
            return
        unpacker = zlib.decompressobj(31)
        try:
            while piece:
                if unpacker.eof:  # gzip files that were joined
                    unpacker = zlib.decompressobj(31)
                yield unpacker.decompress(piece, size)
                left = unpacker.unused_data.lstrip(b"\0") if unpacker.eof else None
                piece = (unpacker.unconsumed_tail if left is None else left) or next(pieces, b"")
            yield unpacker.flush()
            if not unpacker.eof:
                raise zlib.error
        except zlib.error:
            cause = "is a truncated or damaged gzip file"
            raise FatigueError(cause, "Copy or export it again.", where=self._name) from None

    def _stored(self, size: int, hashing: bool) -> Iterator[bytes]:
        hashed, done = hashlib.sha256(), 0
        try:
            with self._path.open("rb", buffering=0) as file:
                status = os.fstat(file.fileno())
                begun = begun_digest(status)
                for piece in _pieces(file, size, status.st_size):
                    done += len(piece)
                    self.progress = done / max(status.st_size, done)
                    if hashing and not begun:
                        hashed.update(piece)
                    yield piece
                if hashing and begun:
                    unchanged = begun_digest(os.fstat(file.fileno())) is begun
                    found = begun.result() if unchanged else None
                    self.digest = found or hash_of_first(self._path, done)
                elif hashing:
                    self.digest = hashed.hexdigest()
        except OSError as error:
            raise unreadable(error, self._path, self._name) from None


def _pieces(file: FileIO, size: int, total: int) -> Iterator[bytes]:
    """Each ends with a line if one ends near, which spares copying it to join two half lines.

    The last is never so short that it would part a footer from the rows above.
    """
    done = 0
    for limit in range(size, total - min(size, NEAR), size):
        near = file.seek(max(done, limit - NEAR))
        cut = file.read(limit - near).rfind(b"\n") + 1
        file.seek(done)
        piece = file.read((near + cut if cut else limit) - done)
        done += len(piece)
        if piece:
            yield piece
    # Asking for far more than is left would cost a short file that memory all the same.
    while piece := file.read(max(total - done, min(size, NEAR))):
        done += len(piece)
        yield piece


def _refuse_markup(start: str, name: str) -> None:
    """Numbers can be picked out of JSON or XML, but not as the columns that they belong to."""
    for kind, opening, endings in (
        ("JSON", r'\s*(\{\s*["}]|\[\s*([\[{"]|-?\d[\d.]*\s*,))', tuple(",{}[]")),
        ("XML or HTML", r"\s*<[?!a-zA-Z]", (">",)),
    ):
        if not re.match(opening, start):
            continue
        lines = [line.strip() for line in start.splitlines()[:200] if line.strip()]
        closed = sum(line.endswith(endings) for line in lines)
        if len(lines) == 1 or 2 * closed >= len(lines):
            fix = "Export the data as CSV, Parquet or a workbook."
            raise FatigueError(f"is {kind}, not a table", fix, where=name)


def count_lines(block: bytes) -> int:
    ends = block.count(b"\n")
    if b"\r" in block:
        ends += block.count(b"\r") - block.count(b"\r\n")
    return ends + (not block.endswith((b"\n", b"\r")))


def _first_line_end(piece: bytes) -> int:
    end = piece.find(b"\n")
    return end if end >= 0 else piece.find(b"\r")
