"""A text table that is parsed once, for a study that wants several of its series."""

from collections.abc import Iterator, Sequence

from fatigue_cli.history.reuse.store import Store
from fatigue_cli.tables.table import Opening, Row, Rows, Table


class ParsedTable(Table):
    """Each block is kept as its lines and then each column, so that a column can be read alone."""

    def __init__(self, table: Table, store: Store, key: object) -> None:
        self._table, self._store, self._key = table, store, key
        self.name, self.dialect, self.delimiter = table.name, table.dialect, table.delimiter
        self.code_page_guessed = table.code_page_guessed
        self.asides = table.asides
        self._digest, self._ends_mid_line, self._progress = "", False, 0.0

    @property
    def head(self) -> list[Row]:
        return self._table.head

    def opening(self, start: int, width: int) -> Opening | None:
        opening = self._table.opening(start, width)
        if opening and opening.is_whole:
            self._digest, self._ends_mid_line = self._table.digest(), self._table.ends_mid_line()
            self._progress = 1.0
        return opening

    def place(self, line: int) -> str:
        return self._table.place(line)

    def ends_mid_line(self) -> bool:
        return self._ends_mid_line

    def progress(self) -> float:
        return self._progress

    def digest(self) -> str:
        return self._digest

    def rows(self, start: int, width: int, wanted: Sequence[int]) -> Iterator[Rows]:
        key, table = (self._key, start, width), self._table
        if kept := self._store.open("table", key):
            self._digest, self._ends_mid_line, self.asides = kept.item(-1)
            for first in range(0, len(kept.offsets) - 1, width + 1):
                self._progress = first / len(kept.offsets)
                yield Rows(kept.item(first), {at: kept.item(first + 1 + at) for at in wanted})
            return
        with self._store.writing("table", key) as spool:
            for rows in table.rows(start, width, range(width)):
                for part in (rows.lines, *(rows.columns[at] for at in range(width))):
                    spool.add(part)
                self._progress = table.progress()
                yield Rows(rows.lines, {at: rows.columns[at] for at in wanted})
            self._digest, self._ends_mid_line = table.digest(), table.ends_mid_line()
            spool.add((self._digest, self._ends_mid_line, table.asides))
