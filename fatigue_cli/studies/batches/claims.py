"""Tells whether another batch is at work in a folder.

Each batch holds a file open there. The system lets go of it even if the batch is killed.
"""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from fatigue_cli.report.data.staging import ASIDE, is_locked

if sys.platform != "win32":
    import fcntl

CLAIM = f"{ASIDE}batch-"


@contextmanager
def claimed(out: Path) -> Iterator[Path]:
    path = out / f"{CLAIM}{os.urandom(4).hex()}"
    try:
        with path.open("wb") as file:
            if sys.platform != "win32":  # where to have it open is enough
                with suppress(OSError):  # not every file system has locks
                    fcntl.flock(file, fcntl.LOCK_EX)
            yield path
    finally:
        with suppress(OSError):
            path.unlink()


def other_claims(own: Path) -> list[Path]:
    return [path for path in own.parent.glob(f"{CLAIM}*") if path != own]


def is_held(claim: Path) -> bool:
    if sys.platform == "win32":
        return is_locked(claim)
    try:
        with claim.open("rb") as file:
            fcntl.flock(file, fcntl.LOCK_SH | fcntl.LOCK_NB)
    except OSError as error:
        return isinstance(error, BlockingIOError | PermissionError)
    return False
