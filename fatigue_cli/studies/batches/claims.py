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
MET = f"{ASIDE}met-"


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
        clear(path)


def meet_others(own: Path) -> bool:
    """Whether another batch is at work. It is left a mark, since this one may end before it."""
    held = list(filter(is_held, other_claims(own)))
    for claim in held:
        with suppress(OSError):
            _mark_of(claim).touch()
    return bool(held)


def was_met(own: Path) -> bool:
    return _mark_of(own).exists()


def clear(claim: Path) -> None:
    for each in (claim, _mark_of(claim)):
        with suppress(OSError):
            each.unlink()


def _mark_of(claim: Path) -> Path:
    return claim.with_name(claim.name.replace(CLAIM, MET))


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
