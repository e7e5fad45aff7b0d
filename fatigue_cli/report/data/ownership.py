"""Which case file a folder's results came from. It is kept beside result.json, never in it."""

import json
import os
from contextlib import suppress
from pathlib import Path

from fatigue_cli.messages import Notice, quoted

ATTRIBUTE = "user.fatigue.case"
# For file systems without extended attributes.
SIDECAR = ".case"


def mark_owner(aside: Path, folder: Path, case: Path) -> None:
    """The path starts at the folder, so that the two may move together."""
    try:
        owner = os.fsencode(os.path.relpath(case.resolve(), folder.resolve()))
    except ValueError:  # on another drive
        owner = os.fsencode(case.resolve())
    try:
        os.setxattr(aside / "result.json", ATTRIBUTE, owner)
    except (OSError, AttributeError):
        (aside / SIDECAR).write_bytes(owner)


def other_owner(folder: Path, case: Path, name: str) -> list[Notice]:
    """Results without a mark are told apart by their case's name."""
    earlier, other = _owner(folder), ""
    if earlier and (folder / earlier).resolve() != case.resolve():
        other = os.path.normpath(folder / earlier)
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
