"""Opens the histories of a study, so that each file is parsed once."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from fatigue_cli.case.sections.load.file_options import FileOptions
from fatigue_cli.history.paths import find_files
from fatigue_cli.history.reuse.recorded import Recorded
from fatigue_cli.history.reuse.store import Store
from fatigue_cli.history.source import Source
from fatigue_cli.messages import Disruption, FatigueError, quoted

if TYPE_CHECKING:
    from fatigue_cli.tables.table import Request, Table

State = tuple[Path, int, int]  # a file, its size, and when it was written
# For each `file` key and the folder that it starts at, the files as a study first found them.
Versions = dict[tuple[Path, tuple[str, ...]], list[State]]


def read_files(options: FileOptions, folder: Path, unit: str | None, needs_span: bool) -> Source:
    # The table readers bring in Arrow, which an inline history has no use for.
    from fatigue_cli.history.files import FileHistory

    return FileHistory(options, folder, unit, needs_span)


class HistoryCache:
    """`read_files`, remembered. It holds to each file as first found: one that has changed since is
    replayed as it was, or refused if it would have to be read again.

    With `several_series`, every column of a table is kept the first time that one is read.
    """

    def __init__(self, folder: Path | None = None, *, several_series: bool = False) -> None:
        self._store, self._several = Store(folder), several_series
        self._tables: dict[object, Sequence[Table]] = {}
        self.versions: Versions = {}

    def __call__(
        self, options: FileOptions, folder: Path, unit: str | None, needs_span: bool
    ) -> Source:
        named = (folder, tuple(options.paths))
        if named not in self.versions:
            try:
                self.versions[named] = _states(options, folder)
            except OSError:
                return read_files(options, folder, unit, needs_span)
        files = self.versions[named]

        def opening() -> Source:
            from fatigue_cli.history.files import FileHistory

            _check_unchanged(options, folder, files)
            return FileHistory(options, folder, unit, needs_span, self._open)

        chosen = [getattr(options, name) for name in FileOptions.model_fields]
        chosen += [options.shared_time_column, options.is_side_series]
        return self._recorded((chosen, files, unit, needs_span), opening)

    def _recorded(self, key: object, opening: Callable[[], Source]) -> Recorded:
        return Recorded(self._store, key, opening)

    def _open(self, path: Path, name: str, request: "Request") -> Sequence["Table"]:
        from fatigue_cli.history.reuse.parsed_table import ParsedTable
        from fatigue_cli.tables.files.formats import open_tables

        key = (_state(path), name, *request.opening)
        if key not in self._tables:
            self._tables[key] = [
                ParsedTable(table, self._store, key) if self._several and table.is_text else table
                for table in open_tables(path, name, request)
            ]
        return self._tables[key]


def _states(options: FileOptions, folder: Path) -> list[State]:
    return [_state(path) for path, _ in find_files(options.paths, folder)[0]]


def _check_unchanged(options: FileOptions, folder: Path, first: list[State]) -> None:
    try:
        now = _states(options, folder)
    except (OSError, FatigueError):
        now = []
    if changed := sorted(set(first) ^ set(now)):
        raise Disruption(
            f"{quoted(changed[0][0].name)} changed while the case was assessed, and one result "
            "would mix two versions of it. Assess a copy."
        )


def _state(path: Path) -> State:
    stat = path.stat()
    return path.resolve(), stat.st_size, stat.st_mtime_ns
