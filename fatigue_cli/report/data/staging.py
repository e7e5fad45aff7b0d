"""Writes files aside and renames them into place together, so that earlier results stay whole."""

import os
import re
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from fatigue_cli.messages import FatigueError

ASIDE = ".unfinished-"


def protect(targets: Iterable[Path], inputs: Iterable[Path]) -> None:
    """Stops a command, before it writes anything, if it would replace an input or a case file,
    or a file that another program holds."""
    existing = {identity: path for path in targets if (identity := _identity(path))}
    read = set(map(_identity, inputs)) if existing else set()
    for identity, target in existing.items():
        if identity in read or target.is_dir() or _is_case(target):
            cause = "is a folder" if target.is_dir() else "is a case file"
            cause = "is an input of this run" if identity in read else cause
            raise FatigueError(
                f"{cause}, and so cannot be written", "Write elsewhere.", where=str(target)
            )
    _refuse_locked(existing.values())


def is_locked(path: Path) -> bool:
    """Windows renames no open file, not even to its own name. Elsewhere that does nothing."""
    try:
        path.rename(path)
    except OSError as error:
        return isinstance(error, PermissionError)
    return False


def _refuse_locked(targets: Iterable[Path]) -> None:
    for target in filter(Path.is_file, targets):
        if os.name == "nt" and not os.access(target, os.W_OK):
            fix = "Allow changes to it, or write elsewhere."
            raise FatigueError("is read-only, and so cannot be written", fix, where=str(target))
        if is_locked(target):
            cause = "is open in another program or protected, and so cannot be written"
            raise FatigueError(cause, "Close it, or write elsewhere.", where=str(target))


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
        aside = _new_folder(folder)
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


def _new_folder(parent: Path) -> Path:
    """Not by `mkdtemp`. On Windows that tries for ever where it may not write, and the files that
    leave its folder keep rights for their owner alone."""
    folder = parent / f"{ASIDE}{os.urandom(6).hex()}"
    folder.mkdir(parents=True)
    return folder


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
    """All the files or none: if one cannot be replaced, the earlier ones are put back."""
    names = sorted(path.relative_to(aside) for path in aside.rglob("*") if path.is_file())
    _refuse_locked(folder / name for name in names)  # one may have been opened meanwhile
    earlier: dict[Path, Path] = {}
    moved = []
    try:
        for index, name in enumerate(names):
            target = folder / name
            if target.is_file():
                earlier[target] = aside / f"{ASIDE}{index}"
                _keep(target, earlier[target])
            target.parent.mkdir(parents=True, exist_ok=True)
            (aside / name).replace(target)
            moved.append(target)
    except BaseException:
        for target in set(moved) - set(earlier):
            with suppress(OSError):
                target.unlink()
        for target, kept in earlier.items():
            with suppress(OSError):
                kept.replace(target)
        raise


def _keep(path: Path, kept: Path) -> None:
    """A link leaves the file in its place meanwhile, but many shared drives have none."""
    try:
        os.link(path, kept)
    except OSError:
        path.replace(kept)
