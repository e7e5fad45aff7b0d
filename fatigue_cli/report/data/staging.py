"""Writes files aside and renames them into place together, so that earlier results stay whole."""

import os
import re
import shutil
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from fatigue_cli.messages import FatigueError

ASIDE = ".unfinished-"


def protect(targets: Iterable[Path], inputs: Iterable[Path]) -> None:
    """Stops a command, before it writes anything, if it would replace an input or a case file."""
    existing = {identity: path for path in targets if (identity := _identity(path))}
    read = set(map(_identity, inputs)) if existing else set()
    for identity, target in existing.items():
        if identity in read or target.is_dir() or _is_case(target):
            cause = "is a folder" if target.is_dir() else "is a case file"
            cause = "is an input of this run" if identity in read else cause
            raise FatigueError(
                f"{cause}, and so cannot be written", "Write elsewhere.", where=str(target)
            )


def _identity(path: Path) -> object:
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    return (status.st_dev, status.st_ino) if status.st_ino else path.resolve()


def _is_case(path: Path) -> bool:
    if path.suffix.lower() in (".yaml", ".yml"):
        return True
    if not path.is_file() or path.suffix in (".csv", ".html", ".xlsx"):
        return False
    with suppress(OSError), path.open("rb") as file:
        start = file.read(1 << 16).replace(b"\0", b"")
        return bool(re.search(rb'history"?\s*:', start)) and b'"provenance"' not in start
    return False


@contextmanager
def staged(folder: Path) -> Iterator[Path]:
    """A folder to write in, whose files move to `folder` at the end."""
    created = [path for path in (folder, *folder.parents) if not os.path.lexists(path)]
    aside = None
    try:
        folder.mkdir(parents=True, exist_ok=True)
        aside = Path(tempfile.mkdtemp(prefix=ASIDE, dir=folder))
        yield aside
        _move_in(aside, folder)
    except OSError as error:
        cause = "a file has that name" if isinstance(error, FileExistsError) else error.strerror
        fix = "Choose another folder, or close the program that holds its files."
        raise FatigueError(
            f"cannot be written ({cause or error})", fix, where=str(folder)
        ) from None
    finally:
        if aside:
            shutil.rmtree(aside, ignore_errors=True)
        for path in created:
            with suppress(OSError):
                path.rmdir()  # only if nothing came of it


def replace_file(path: Path, content: bytes) -> None:
    if path.exists() and not path.is_file():  # a device or a pipe, which must not be replaced
        path.write_bytes(content)
        return
    path = path.resolve() if path.is_symlink() else path
    with staged(path.parent) as aside:
        (aside / path.name).write_bytes(content)
        if path.is_file():
            shutil.copymode(path, aside / path.name)


def _move_in(aside: Path, folder: Path) -> None:
    names = sorted(path.relative_to(aside) for path in aside.rglob("*") if path.is_file())
    earlier = {
        name: aside / f"{ASIDE}{index}"
        for index, name in enumerate(names)
        if (folder / name).exists()
    }
    moved = []
    try:
        for name in names:
            if name in earlier:
                with suppress(OSError):  # not every file system has links
                    os.link(folder / name, earlier[name])
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (aside / name).replace(folder / name)
            moved.append(name)
    except BaseException:
        for name in moved:
            with suppress(OSError):
                if name in earlier:
                    earlier[name].replace(folder / name)
                else:
                    (folder / name).unlink()
        raise
