"""The case files that a command's arguments name: files, folders and globs."""

from collections.abc import Sequence
from pathlib import Path

from fatigue_cli.history.paths import expand_glob, natural_order
from fatigue_cli.messages import FatigueError


def find_cases(arguments: Sequence[str]) -> list[Path]:
    """In the order given, and each once. A file that is missing is left to fail on its own."""
    found: dict[Path, Path] = {}
    for argument in arguments:
        path = Path(argument)
        if path.is_dir():
            paths = _in_folder(path)
        elif not path.exists() and set(argument) & set("*?["):
            paths = [Path(name) for name in expand_glob(argument, Path())]
            paths = list(filter(_is_case, paths))
        else:
            paths = [path]
        if not paths:
            fix = "Case files end in .yaml or .yml."
            raise FatigueError("holds no case files", fix, where=argument)
        for each in paths:
            found.setdefault(each.parent.resolve() / each.name, each)
    return list(found.values())


def _in_folder(folder: Path) -> list[Path]:
    paths = [
        path
        for path in folder.rglob("*")
        if _is_case(path) and not any(p.startswith(".") for p in path.relative_to(folder).parts)
    ]
    return sorted(paths, key=lambda path: natural_order(path.as_posix()))


def _is_case(path: Path) -> bool:
    return path.suffix.lower() in (".yaml", ".yml") and not path.is_dir()
