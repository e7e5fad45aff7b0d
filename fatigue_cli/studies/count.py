"""Rainflow alone, on a file, in the file's own unit."""

from collections.abc import Iterable
from dataclasses import dataclass
from math import isinf
from pathlib import Path
from typing import IO, Annotated, Any, Self

import numpy as np
from pydantic import Field, model_validator

from fatigue_cli.arrays import Floats
from fatigue_cli.case.model import Filter
from fatigue_cli.case.sections.analysis import Residue
from fatigue_cli.case.sections.fields import Positive, Text
from fatigue_cli.case.sections.load.channels import check_table_columns
from fatigue_cli.case.sections.load.file_options import FileOptions
from fatigue_cli.counting.chunk import Chunk
from fatigue_cli.counting.racetrack import racetrack
from fatigue_cli.counting.rainflow import as_given, listed_cycles, rainflow
from fatigue_cli.counting.spectrum import Spectrum, range_mean_matrix
from fatigue_cli.history.files import FileHistory
from fatigue_cli.history.spool import Spool
from fatigue_cli.history.timeline import show_span
from fatigue_cli.messages import Fact, FatigueError, Notice, fact, plural, quoted
from fatigue_cli.report.data.csv_streams import COUNTED, CsvStream, cycle_table
from fatigue_cli.units import find_unit, level_in, same_unit
from fatigue_cli.watcher import Watcher


class LogOptions(FileOptions):
    """How to read a log that has no case."""

    unit: Text | None = None

    @model_validator(mode="after")
    def _one_series(self) -> Self:
        if self.columns:
            self.one_of("column", "columns")
            check_table_columns(tuple(self.columns))
        if self.unit and not find_unit(self.unit):
            raise FatigueError(f"{quoted(self.unit)} is not a unit", "Leave it out.", key="unit")
        return self


class CountOptions(LogOptions, Filter):
    residue: Residue = "half"
    slope: Positive = 3.0
    equivalent_cycles: Positive | None = None
    matrix: Annotated[int, Field(ge=1, le=1000)] | None = None

    @model_validator(mode="after")
    def _means_for_a_matrix(self) -> Self:
        if self.matrix and self.lacks_means:
            raise FatigueError("needs means", "Name their column in `columns`.", key="matrix")
        return self


@dataclass(frozen=True)
class Count:
    totals: dict[str, Any]
    facts: list[Fact]
    notices: tuple[Notice, ...]


def open_log(options: LogOptions, needs_span: bool) -> tuple[FileHistory, str | None]:
    """The log and its unit."""
    source = FileHistory(options, Path(), options.unit, needs_span)
    stated, given = find_unit(source.unit or ""), find_unit(options.unit or "")
    if stated and given and not same_unit(stated, given):
        cause = f"is {options.unit}, but the file says {source.unit}"
        raise FatigueError(cause, "Leave it out.", key="unit")
    return source, source.unit or options.unit


def log_facts(source: FileHistory, unit: str | None) -> list[Fact]:
    reading = source.reading()
    words = [f"{reading.samples} in {unit}" if unit else f"{reading.samples}"]
    words += [f"over {show_span(reading.duration)}"] if reading.duration else []
    words += [f"{reading.skipped} skipped"] if reading.skipped else []
    return [*reading.facts, fact("Samples", ", ".join(words))]


def count_file(options: CountOptions, output: IO[bytes] | None, watcher: Watcher) -> Count:
    """Writes the cycles or their matrix as CSV, if there is an `output`."""
    source, name = open_log(options, needs_span=False)
    unit = find_unit(name or "")
    gate = level_in(options.gate, unit, "gate")

    def watched(chunk: Chunk) -> Chunk:
        watcher.stress(chunk)
        return chunk

    chunks, spool = map(watched, source.chunks()), Spool[tuple[Floats, Floats, Floats]]()
    stream = CsvStream(output, COUNTED) if output and not options.matrix else None
    spectrum, dropped = Spectrum(options.slope), 0.0
    for cycles in as_given(
        map(listed_cycles, chunks) if source.channels else rainflow(chunks, options.residue)
    ):
        kept, removed = racetrack(cycles, gate)
        spectrum = spectrum.with_cycles(kept.range, kept.mean, kept.count)
        dropped += removed.count.sum()
        if options.matrix:  # whose classes are known only at the end
            spool.add((kept.range, kept.mean, kept.count))
        elif stream and len(kept):
            table = cycle_table(kept, None, source.dated)
            stream.add(table | ({"mean": table["mean"] * np.nan} if options.lacks_means else {}))
    if stream:
        stream.finish()
    elif output and options.matrix:
        output.writelines(
            _matrix_lines(*range_mean_matrix(spool.replay(), spectrum, options.matrix))
        )
    totals = _totals(spectrum, options.equivalent_cycles or spectrum.cycles) | {"unit": name}
    filtered = f"; the filter removed {plural(dropped, 'cycle')}" if gate else ""
    facts = [*log_facts(source, name), fact("Cycles", f"{spectrum.cycles:.15g}{filtered}")]
    return Count(totals, facts + _equivalents(totals), source.reading().notices)


def _totals(spectrum: Spectrum, cycles: float) -> dict[str, Any]:
    equivalent = spectrum.equivalent_range(cycles)
    if isinf(equivalent):
        fix = "Raise it, or --equivalent-cycles."
        raise FatigueError("gives a range too large to state", fix, key="slope")
    return {
        "cycles": spectrum.cycles,
        "max_range": spectrum.largest,
        "slope": spectrum.slope,
        "equivalent_cycles": cycles,
        "equivalent_range": equivalent,
        "full_range_cycles": spectrum.full_range_cycles,
    }


def _equivalents(totals: dict[str, Any]) -> list[Fact]:
    unit = f" {totals['unit']}" if totals["unit"] else ""
    same = (
        *("as ", totals["equivalent_cycles"], " × ", totals["equivalent_range"], f"{unit}, or "),
        *(totals["full_range_cycles"], " × the full range of ", totals["max_range"], unit),
    )
    return [fact("Damage", *same, ", at slope ", totals["slope"])] if totals["cycles"] else []


def _matrix_lines(ranges: Floats, means: Floats, counts: Floats) -> Iterable[bytes]:
    rows = [("range/mean", means), *zip((f"{r:.12g}" for r in ranges), counts, strict=True)]
    return (f"{label},{','.join(f'{n:.12g}' for n in row)}\n".encode() for label, row in rows)
