"""The files that a history's `file` key names: a path, a list, a glob, or standard input."""

import atexit
import glob
import os
import re
import shutil
import sys
import tempfile
from contextlib import suppress
from functools import cache
from pathlib import Path

from fatigue_cli.history.scratch import naming_scratch
from fatigue_cli.messages import FatigueError, quoted


def find_files(patterns: list[str], folder: Path) -> tuple[list[tuple[Path, str]], bool]:
    """Each file with its name as written, and whether a glob left their order open."""
    files, globbed = [], False
    for pattern in patterns:
        if "\0" in pattern:
            raise FatigueError(f"{quoted(pattern)} is not a path", "Remove the control character.")
        path = folder / os.path.expanduser(pattern)  # noqa: PTH111
        if "\\" in pattern and not path.exists():  # a case written on Windows
            pattern = pattern.replace("\\", "/")
            path = folder / pattern
        if pattern != "-" and path.is_dir() and expand_glob(_data_set(pattern), folder):
            pattern = _data_set(pattern)
            path = folder / pattern
        if pattern == "-":
            files.append((_copied(None), "standard input"))
        elif path.exists() or not re.search(r"[*?[]", pattern):
            piped = path.exists() and not (path.is_file() or path.is_dir())
            files.append((_copied(path) if piped else path, pattern))
        else:
            names = expand_glob(pattern, folder)
            if not names:
                fix = "Check the pattern; in a case it starts at the case file."
                raise FatigueError(f"no file matches {quoted(pattern)}", fix)
            files += [(folder / name, name) for name in names]
            globbed = len(patterns) == 1
    return files, globbed


def require_distinct(files: list[tuple[Path, str]]) -> None:
    # Resolving a path is slow, and needless unless two of them have one number on the disk.
    with suppress(OSError):
        if len({path.stat().st_ino for path, _ in files}) == len(files):
            return
    seen = set()
    for path, name in files:
        if path.resolve() in seen:
            fix = "List it once; for a load that repeats, see `repeats_to_failure`."
            raise FatigueError("is listed twice, so it overlaps itself", fix, where=name)
        seen.add(path.resolve())


def _data_set(folder: str) -> str:
    """A folder stands for the Parquet files in it."""
    return f"{glob.escape(folder.rstrip('/'))}/**/*.parquet"


def matching_files(pattern: str, folder: Path) -> list[Path]:
    """The files that `find_files` would read, without reading a pipe or refusing anything."""
    if pattern == "-":
        return [Path("/dev/stdin")]  # which a shell may have opened on a file
    with suppress(OSError, ValueError, RuntimeError):
        spellings = {pattern, pattern.replace("\\", "/"), _data_set(pattern)}
        globbed = [
            name
            for each in spellings
            if set(each) & set("*?[")
            for name in expand_glob(each, folder)
        ]
        return [folder / Path(name).expanduser() for name in (*spellings, *globbed)]
    return []


def expand_glob(pattern: str, folder: Path) -> list[str]:
    """The matching files in natural order, so that `log2` comes before `log10`."""
    pattern = os.path.expanduser(pattern)  # noqa: PTH111
    # Brackets are part of a name, if any file has that name.
    names = _glob(pattern.replace("[", "[[]"), folder) if "[" in pattern else []
    names = names or _glob(_with_real_folders(pattern, folder), folder)
    # Excel keeps a lock file named ~$ beside an open workbook.
    paths = (Path(name) for name in names if os.path.isfile(os.path.join(folder, name)))  # noqa: PTH113, PTH118
    found = [path for path in paths if not path.name.startswith("~$")]
    return sorted((path.as_posix() for path in found), key=natural_order)


def _glob(pattern: str, folder: Path) -> list[str]:
    return glob.glob(pattern, root_dir=folder, recursive=True)  # noqa: PTH207


def _with_real_folders(pattern: str, folder: Path) -> str:
    """The folders that a pattern starts with, such as `logs [2024]`, are names if they exist."""
    for start in Path(pattern).parents:
        if "[" in str(start) and os.path.isdir(folder / start):  # noqa: PTH112
            return str(Path(glob.escape(str(start)), Path(pattern).relative_to(start)))
    return pattern


def natural_order(name: str) -> list[tuple[str, int]]:
    return [(text, int(digits or -1)) for text, digits in re.findall(r"(\D*)(\d*)", name)]


@cache
def _copied(pipe: Path | None) -> Path:
    """A pipe's content in a file, since a history may have to be read twice."""
    if pipe is None and (sys.stdin is None or sys.stdin.isatty()):
        raise FatigueError("is a terminal", "Pipe the history in.", where="standard input")
    with (
        pipe.open("rb") if pipe else open(sys.stdin.fileno(), "rb", closefd=False) as source,
        naming_scratch(),
        tempfile.NamedTemporaryFile(prefix="fatigue-", delete=False) as copy,
    ):
        atexit.register(Path(copy.name).unlink, missing_ok=True)
        shutil.copyfileobj(source, copy, 1 << 20)
    return Path(copy.name)
