"""The SHA-256 of a long file, begun on a spare core while the program is still starting."""

import hashlib
import os
import stat
import threading
from contextlib import suppress
from pathlib import Path

LONG = 16 << 20  # bytes; a shorter file is hashed as it is read
PIECE = 4 << 20


class Digest:
    """Of the file as it stood when this was made."""

    def __init__(self, path: Path, size: int) -> None:
        self._found: str | None = None
        # A daemon, so that a run which is refused need not wait for it.
        self._thread = threading.Thread(target=self._hash, args=(path, size), daemon=True)
        self._thread.start()

    def result(self) -> str | None:
        """None if the file could not be read."""
        self._thread.join()
        return self._found

    def _hash(self, path: Path, size: int) -> None:
        with suppress(OSError):
            self._found = hash_of_first(path, size)


_begun: dict[tuple[int, ...], Digest] = {}


def begin_digest(path: Path) -> None:
    """Does nothing for a short file, or for a path that is no file."""
    with suppress(OSError, ValueError):
        status = path.stat()
        long = stat.S_ISREG(status.st_mode) and status.st_size >= LONG
        if long and status.st_ino and not begun_digest(status):
            _begun[_state_of(status)] = Digest(path, status.st_size)


def begun_digest(status: os.stat_result) -> Digest | None:
    """That of this very file, if one was begun and the file has not changed since."""
    return _begun.get(_state_of(status))


def _state_of(status: os.stat_result) -> tuple[int, ...]:
    return status.st_dev, status.st_ino, status.st_size, status.st_mtime_ns


def hash_of_first(path: Path, size: int) -> str:
    """Of so many bytes, since a logger may still be adding to the file."""
    hashed, piece = hashlib.sha256(), memoryview(bytearray(min(size, PIECE)))
    with path.open("rb", buffering=0) as file:
        while count := file.readinto(piece[:size]):
            hashed.update(piece[:count])
            size -= count
    return hashed.hexdigest()
