"""Which case file a folder's results came from. It is kept beside result.json, never in it."""

import json
import os
from contextlib import suppress
from pathlib import Path

from fatigue_cli.messages import Notice, quoted

ATTRIBUTE = "user.fatigue.case"
# Where there are no extended attributes, as on Windows. A drive may be shared by both kinds of
# system, so a folder that has this file keeps it up to date, and its path suits both.
SIDECAR = ".case"


def mark_owner(aside: Path, folder: Path, case: Path) -> None:
    """The path starts at the folder, so that the two may move together."""
    try:
        path = Path(os.path.relpath(case.resolve(), folder.resolve()))
    except ValueError:  # on another drive
        path = case.resolve()
    owner = os.fsencode(path.as_posix())
    if (folder / SIDECAR).exists() or not _set_attribute(aside / "result.json", owner):
        (aside / SIDECAR).write_bytes(owner)


def _set_attribute(path: Path, owner: bytes) -> bool:
    try:
        os.setxattr(path, ATTRIBUTE, owner)
    except (OSError, AttributeError):
        return False
    return True


def other_owner(folder: Path, case: Path, name: str) -> list[Notice]:
    """Results without a mark are told apart by their case's name."""
    earlier, other = _owner(folder), ""
    if earlier and (folder / earlier).resolve() != case.resolve():
        other = Path(os.path.normpath(folder / earlier)).as_posix()
    elif not earlier:
        with suppress(OSError, ValueError, LookupError, TypeError):
            found = json.loads((folder / "result.json").read_bytes())["name"]
            other = quoted(found) if found != name else ""
    message = (
        f"{folder} held the results of {other}, which these replace. Give each case its own "
        "--out, or run its folder, as in `fatigue run my-vessel`."
    )
    return [Notice("other-case", message)] if other else []


def _owner(folder: Path) -> str:
    with suppress(OSError, AttributeError):
        return os.fsdecode(os.getxattr(folder / "result.json", ATTRIBUTE))
    with suppress(OSError):
        return os.fsdecode((folder / SIDECAR).read_bytes())
    return ""
