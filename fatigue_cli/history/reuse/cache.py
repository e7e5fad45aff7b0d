"""Opens the histories of a study, so that each file is parsed once."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from fatigue_cli.case.sections.load.file_options import FileOptions
from fatigue_cli.history.paths import find_files
from fatigue_cli.history.reuse.recorded import Recorded
from fatigue_cli.history.reuse.store import Store
from fatigue_cli.history.source import Source

if TYPE_CHECKING:
    from fatigue_cli.tables.table import Request, Table


def read_files(options: FileOptions, folder: Path, unit: str | None, needs_span: bool) -> Source:
    # The table readers bring in Arrow, which an inline history has no use for.
    from fatigue_cli.history.files import FileHistory

    return FileHistory(options, folder, unit, needs_span)


class HistoryCache:
    """`read_files`, remembered until a file changes.

    With `several_series`, every column of a table is kept the first time that one is read.
    """

    def __init__(self, folder: Path | None = None, *, several_series: bool = False) -> None:
        self._store, self._several = Store(folder), several_series
        self._tables: dict[object, Sequence[Table]] = {}

    def __call__(
        self, options: FileOptions, folder: Path, unit: str | None, needs_span: bool
    ) -> Source:
        try:
            files = [_state(path) for path, _ in find_files(options.paths, folder)[0]]
        except OSError:
            return read_files(options, folder, unit, needs_span)

        def opening() -> Source:
            from fatigue_cli.history.files import FileHistory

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


def _state(path: Path) -> tuple[Path, int, int]:
    stat = path.stat()
    return path.resolve(), stat.st_size, stat.st_mtime_ns
