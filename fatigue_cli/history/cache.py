"""Keeps the histories that a study reads again and again, so that each file is parsed once."""

from collections import OrderedDict
from collections.abc import Iterator
from pathlib import Path

from fatigue_cli.case.sections.history import FileOptions
from fatigue_cli.counting.chunk import Chunk
from fatigue_cli.history.paths import find_files
from fatigue_cli.history.source import Reading, Source
from fatigue_cli.history.spool import Spool

MOST_HISTORIES = 16


class Recorded:
    """A source that is read once, and from then on replayed."""

    def __init__(self, source: Source) -> None:
        self.unit, self.channels, self.dated = source.unit, source.channels, source.dated
        self._spool = Spool[Chunk]()
        for chunk in source.chunks():
            self._spool.add(chunk)
        self._reading = source.reading()

    def chunks(self) -> Iterator[Chunk]:
        return self._spool.replay()

    def reading(self) -> Reading:
        return self._reading


def read_files(options: FileOptions, folder: Path, unit: str | None, needs_span: bool) -> Source:
    # The table readers bring in Arrow, which an inline history has no use for.
    from fatigue_cli.history.files import FileHistory

    return FileHistory(options, folder, unit, needs_span)


class HistoryCache:
    """`read_files`, remembered until a file changes."""

    def __init__(self) -> None:
        self._kept: OrderedDict[object, Recorded] = OrderedDict()

    def __call__(
        self, options: FileOptions, folder: Path, unit: str | None, needs_span: bool
    ) -> Source:
        try:
            stats = [(p.resolve(), p.stat()) for p, _ in find_files(options.paths, folder)[0]]
        except OSError:
            return read_files(options, folder, unit, needs_span)
        key = (
            repr([getattr(options, name) for name in FileOptions.model_fields]),
            tuple((path, stat.st_size, stat.st_mtime_ns) for path, stat in stats),
            unit,
            needs_span,
        )
        if key not in self._kept:
            self._kept[key] = Recorded(read_files(options, folder, unit, needs_span))
        self._kept.move_to_end(key)
        if len(self._kept) > MOST_HISTORIES:
            self._kept.popitem(last=False)
        return self._kept[key]
