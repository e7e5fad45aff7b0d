"""Rainflow alone, on a file, in the file's own unit."""

from pathlib import Path
from typing import IO, Self

import numpy as np
from pydantic import model_validator

from fatigue_cli.case.model import Filter
from fatigue_cli.case.sections.analysis import Residue
from fatigue_cli.case.sections.fields import Text
from fatigue_cli.case.sections.history import FileOptions, check_table_columns
from fatigue_cli.counting.chunk import Chunk
from fatigue_cli.counting.racetrack import racetrack
from fatigue_cli.counting.rainflow import as_given, listed_cycles, rainflow
from fatigue_cli.history.files import FileHistory
from fatigue_cli.history.timeline import show_span
from fatigue_cli.messages import Fact, FatigueError, Notice, fact, plural, quoted
from fatigue_cli.report.data.csv_streams import COUNTED, CsvStream, cycle_table
from fatigue_cli.units import find_unit, level_in, same_unit
from fatigue_cli.watcher import Watcher


class CountOptions(FileOptions, Filter):
    unit: Text | None = None
    residue: Residue = "half"

    @model_validator(mode="after")
    def _one_series(self) -> Self:
        if self.columns:
            self.one_of("column", "columns")
            check_table_columns(tuple(self.columns))
        if self.unit and not find_unit(self.unit):
            raise FatigueError(f"{quoted(self.unit)} is not a unit", "Leave it out.", key="unit")
        return self


def count_file(
    options: CountOptions, output: IO[bytes], watcher: Watcher
) -> tuple[list[Fact], tuple[Notice, ...]]:
    """Writes the cycles as CSV, and returns an account of what was read."""
    source = FileHistory(options, Path(), options.unit, needs_span=False)
    name = source.unit or options.unit
    unit, given = find_unit(name or ""), find_unit(options.unit or "")
    if unit and given and not same_unit(unit, given):
        cause = f"is {options.unit}, but the file says {source.unit}"
        raise FatigueError(cause, "Leave it out.", key="unit")
    gate = level_in(options.gate, unit, "gate")

    def watched(chunk: Chunk) -> Chunk:
        watcher.stress(chunk)
        return chunk

    chunks, stream = map(watched, source.chunks()), CsvStream(output, COUNTED)
    total = dropped = 0.0
    for cycles in as_given(
        map(listed_cycles, chunks) if source.channels else rainflow(chunks, options.residue)
    ):
        kept, removed = racetrack(cycles, gate)
        total, dropped = total + kept.count.sum(), dropped + removed.count.sum()
        if len(kept):
            table = cycle_table(kept, None, source.dated)
            stream.add(table | ({"mean": table["mean"] * np.nan} if options.lacks_means else {}))
    stream.finish()
    reading = source.reading()
    words = [f"{reading.samples} in {name}" if name else f"{reading.samples}"]
    words += [f"over {show_span(reading.duration)}"] if reading.duration else []
    words += [f"{reading.skipped} skipped"] if reading.skipped else []
    filtered = f"; the filter removed {plural(dropped, 'cycle')}" if gate else ""
    facts = [fact("Samples", ", ".join(words)), fact("Cycles", f"{total:.15g}{filtered}")]
    return [*reading.facts, *facts], reading.notices
