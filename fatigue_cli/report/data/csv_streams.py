"""The long CSV files, written as the history streams past."""

from collections.abc import Mapping
from typing import IO

import numpy as np

from fatigue_cli.arrays import Array
from fatigue_cli.case.sections.load.channels import COMPONENTS
from fatigue_cli.counting.chunk import Chunk
from fatigue_cli.counting.rainflow import Batch
from fatigue_cli.methods.shared.interface import Rating
from fatigue_cli.methods.shared.tally import cycle_columns
from fatigue_cli.stress.history import StressHistory
from fatigue_cli.watcher import Watcher

COUNTED = ("range", "mean", "count", "start_sample", "end_sample")
RATED = (*COUNTED, "equivalent_stress", "life", "damage")


class CsvStream:
    """Columns of numbers, in full precision. NaN is left empty. `header` serves if no row comes."""

    def __init__(self, file: IO[bytes], header: tuple[str, ...]) -> None:
        self._file, self._header, self._started = file, header, False

    def add(self, columns: Mapping[str, Array]) -> None:
        import pyarrow as pa
        import pyarrow.csv

        from fatigue_cli.tables.cells.arrow import from_numpy

        self._start(tuple(columns))
        arrays = [from_numpy(column, valid=column == column) for column in columns.values()]
        table = pa.RecordBatch.from_arrays(arrays, names=list(columns))
        text = pa.BufferOutputStream()
        pyarrow.csv.write_csv(table, text, pyarrow.csv.WriteOptions(include_header=False))
        self._file.write(text.getvalue())

    def finish(self) -> None:
        self._start(self._header)

    def _start(self, header: tuple[str, ...]) -> None:
        if not self._started:
            self._file.write(f"{','.join(header)}\n".encode())
        self._started = True


def cycle_table(cycles: Batch, rating: Rating | None, dated: bool) -> dict[str, Array]:
    """A batch of cycles in the order that they start, with times as dates if they are."""
    order = np.argsort(cycles.start.marks["sample"], kind="stable")
    columns = {name: column[order] for name, column in cycle_columns(cycles, rating).items()}
    for name in ("start_time", "end_time") if dated and "start_time" in columns else ():
        whole = not np.any(columns[name] % 1)
        ticks = np.round(columns[name] * (1 if whole else 1e6)).astype(np.int64)
        columns[name] = ticks.view("M8[s]" if whole else "M8[us]")
    return columns


class CycleWriter(Watcher):
    def __init__(self, file: IO[bytes]) -> None:
        self.stream, self._dated = CsvStream(file, RATED), False

    def begin(self, stress: StressHistory) -> None:
        self._dated = stress.load.timelines[0].main.source.dated

    def cycles(self, cycles: Batch, rating: Rating) -> None:
        self.stream.add(cycle_table(cycles, rating, self._dated))


class StressWriter(Watcher):
    """The stresses of a vibrating tube, as a history that a case can read back."""

    follows_stress = True

    def __init__(self, file: IO[bytes]) -> None:
        self.stream = CsvStream(file, ())

    def stress(self, chunk: Chunk) -> None:
        assert chunk.times is not None
        stresses = {name: chunk.values[:, COMPONENTS.index(name)] for name in ("xx", "xy")}
        self.stream.add({"time_s": chunk.times, **stresses})
