"""Writes files aside and renames them into place together, so that earlier results stay whole."""

import os
import shutil
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from fatigue_cli.messages import FatigueError

ASIDE = ".unfinished-"


@contextmanager
def staged(folder: Path, inputs: Iterable[Path] = ()) -> Iterator[Path]:
    """A folder to write in. Its files move to `folder` at the end, unless one is among `inputs`."""
    created = [path for path in (folder, *folder.parents) if not os.path.lexists(path)]
    aside = None
    try:
        folder.mkdir(parents=True, exist_ok=True)
        aside = Path(tempfile.mkdtemp(prefix=ASIDE, dir=folder))
        yield aside
        _move_in(aside, folder, {path.resolve() for path in inputs})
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


def replace_file(path: Path, content: bytes, inputs: Iterable[Path] = ()) -> None:
    path = path.resolve() if path.is_symlink() else path
    with staged(path.parent, inputs) as aside:
        (aside / path.name).write_bytes(content)
        if path.is_file():
            shutil.copymode(path, aside / path.name)


def _move_in(aside: Path, folder: Path, inputs: set[Path]) -> None:
    names = sorted(path.name for path in aside.iterdir())
    for target in (folder / name for name in names):
        if target.is_dir() or (target.exists() and target.resolve() in inputs):
            cause = "is a folder" if target.is_dir() else "is an input of this run"
            fix = "Choose another folder with --out."
            raise FatigueError(f"{cause}, and so cannot be written", fix, where=str(target))
    earlier = {name: aside / f"{ASIDE}{name}" for name in names if (folder / name).exists()}
    moved = []
    try:
        for name in names:
            if name in earlier:
                with suppress(OSError):  # not every file system has links
                    os.link(folder / name, earlier[name])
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
