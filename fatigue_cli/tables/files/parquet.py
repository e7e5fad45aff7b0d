"""A Parquet file as a table, read a batch at a time."""

from collections.abc import Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.parquet

from fatigue_cli.digests import begun_digest, hash_of_first
from fatigue_cli.messages import FatigueError, quoted
from fatigue_cli.tables.cells.arrow import Cells, as_numpy, cells_of, from_numpy, take, texts_of
from fatigue_cli.tables.stream.read_ahead import read_ahead
from fatigue_cli.tables.table import Row, Rows, Table

BLOCK_ROWS = 1 << 18
UNREADABLE = (pa.ArrowException, OSError, KeyError, UnicodeError)
SECONDS = {"s": 1.0, "ms": 1e-3, "us": 1e-6, "ns": 1e-9}


class ParquetTable(Table):
    dialect, header_row = "Parquet", 1

    def __init__(self, path: Path, name: str, head_rows: int, partition: dict[str, str]) -> None:
        self.name, self._path, self._read = name, path, 0
        with self._guarded():
            file = self._open()
            self._names, self._size = file.schema_arrow.names, file.metadata.num_rows
            titles = [_titled(field) for field in file.schema_arrow]
        # Columns that are never read have one label in every row: a folder's, or none.
        self._labels: dict[int, str] = {}
        count, columns = min(head_rows, self._size), []
        for index, column in enumerate(self._names):
            try:
                first = next(file.iter_batches(head_rows, columns=[column], use_threads=False))
                columns.append(texts_of(_as_cells(first[column])))
            except (*UNREADABLE, StopIteration):
                self._labels[index] = ""
                columns.append([""] * count)
        for key in (key for key in partition if key not in self._names):
            self._labels[len(titles)] = partition[key]
            titles.append(key)
            columns.append([partition[key]] * count)
        self._head = [titles, *map(list, zip(*columns, strict=False))]

    def _open(self) -> Any:
        return pyarrow.parquet.ParquetFile(self._path, buffer_size=1 << 20, pre_buffer=False)

    def place(self, line: int) -> str:
        return f"{self.name}, row {line - 1}"

    def progress(self) -> float:
        return self._read / max(self._size, 1)

    def digest(self) -> str:
        return self._digest.result()

    @property
    def head(self) -> list[Row]:
        return self._head

    def rows(self, start: int, width: int, wanted: Sequence[int]) -> Iterator[Rows]:
        assert self._digest  # begun now, so that it is ready when the rows end
        return read_ahead(self._batches(start, wanted))

    @cached_property
    def _digest(self) -> Future[str]:
        def hashed() -> str:
            status = self._path.stat()
            begun = begun_digest(status)
            return (begun and begun.result()) or hash_of_first(self._path, status.st_size)

        thread = ThreadPoolExecutor(1)
        pending = thread.submit(hashed)
        thread.shutdown(wait=False)
        return pending

    def _batches(self, start: int, wanted: Sequence[int]) -> Iterator[Rows]:
        self._read = 0
        names = {at: self._names[at] for at in wanted if at not in self._labels}
        with self._guarded():
            batches = self._open().iter_batches(
                BLOCK_ROWS, columns=list(names.values()), use_threads=False
            )
            for batch in batches:
                lines = np.arange(self._read + 2, self._read + 2 + len(batch))
                cells = {at: _as_cells(batch[name]) for at, name in names.items()}
                for at in set(wanted) - set(names):
                    cells[at] = take(cells_of([self._labels[at]]), np.zeros_like(lines))
                self._read += len(batch)
                yield Rows(lines, cells).only(lines > start)

    @contextmanager
    def _guarded(self) -> Iterator[None]:
        try:
            yield
        except UNREADABLE as error:
            cause = f"is a Parquet file that cannot be read ({quoted(error)})"
            raise FatigueError(cause, "Copy or export it again.", where=self.name) from None


def _titled(field: Any) -> str:
    unit = (
        "s"
        if pa.types.is_duration(field.type)
        else (field.metadata or {}).get(b"unit", b"").decode()
    )
    return f"{field.name} ({unit})" if unit else str(field.name)


def _as_cells(column: Any) -> Cells:
    """Times with a zone are in UTC. A null becomes an empty cell, or NaN among numbers."""
    kind = column.type
    if pa.types.is_dictionary(kind):
        return _as_cells(column.dictionary_decode())
    if pa.types.is_nested(kind):
        return cells_of([""] * len(column))
    if pa.types.is_timestamp(kind) or pa.types.is_date(kind):
        column = column.view(pa.timestamp(kind.unit)) if pa.types.is_timestamp(kind) else column
        column = column.cast(pa.timestamp("us"), safe=False)
        if not column.null_count:
            return column
    elif pa.types.is_duration(kind):
        return from_numpy(
            as_numpy(_as_cells(column.view(pa.int64())), np.float64) * SECONDS[kind.unit]
        )
    elif pa.types.is_integer(kind) or pa.types.is_floating(kind) or pa.types.is_decimal(kind):
        column = column.cast(pa.float64(), safe=False)
        return column.fill_null(from_numpy(np.array([np.nan]))[0]) if column.null_count else column
    column = column.cast(pa.string())
    return column.fill_null(cells_of([""])[0]) if column.null_count else column
