"""The calculation note as a workbook of real numbers. Text is never taken for a formula."""

import csv
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from datetime import datetime
from itertools import islice
from math import isfinite
from pathlib import Path
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Font
from openpyxl.utils import get_column_letter

from fatigue_cli.messages import Measure, printable
from fatigue_cli.methods.shared.figures import Heading
from fatigue_cli.report.data.records import as_text, summary_row, summary_table
from fatigue_cli.report.display_units import Units
from fatigue_cli.report.inputs import list_inputs
from fatigue_cli.report.result_tables import DAMAGE_COLUMNS, damage_rows, result_unit
from fatigue_cli.result.outcome import Assessment

EXCEL_ROWS = 1_048_576
BOLD, LEFT = Font(bold=True), Alignment(horizontal="left", vertical="top", wrap_text=True)


def write_workbook(
    path: Path, assessment: Assessment, given: Collection[str], cycles: Path | None, units: Units
) -> None:
    book, workings = Workbook(write_only=True), assessment.workings
    summary = list(_summary(assessment, units))
    cut = _cycles_cut(cycles) if cycles else ""
    summary += [("note", cut)] if cut else []
    _add_sheet(book, "Summary", ("Result", "Value", "Unit"), summary, widths=(42, 80, 10))
    inputs = [
        (each.key, *_with_unit(each.value, units), each.source)
        for each in list_inputs(assessment, given)
    ]
    _add_sheet(book, "Inputs", ("Key", "Value", "Unit", "From"), inputs, widths=(42, 50, 10, 10))
    methods = [assessment.result.method]
    damage = damage_rows(workings, Units())
    _add_numbers(book, "Damage", _headings(DAMAGE_COLUMNS, methods), damage, units)
    for listing in workings.findings.listings:
        _add_numbers(book, listing.name.title(), listing.headings, listing.rows.tolist(), units)
    if cycles:
        with cycles.open(newline="") as file:
            reader = csv.reader(file)
            header = next(reader)
            rows = (map(_parsed, row) for row in islice(reader, EXCEL_ROWS - 1))
            _add_numbers(book, "Cycles", _headings(header, methods), rows, units, note=cut)
    book.save(path)


def write_batch_workbook(path: Path, records: Sequence[Mapping[str, Any]], units: Units) -> None:
    book = Workbook(write_only=True)
    keys, rows = summary_table(records)
    methods = {record["method"] for record in records if record["method"]}
    _add_numbers(book, "Summary", _headings(keys, methods), rows, units)
    book.save(path)


def _headings(keys: Sequence[str], methods: Collection[str]) -> list[Heading]:
    return [Heading(key, key, result_unit(key, methods)) for key in keys]


def _summary(assessment: Assessment, units: Units) -> Iterator[tuple[Any, ...]]:
    result = assessment.result
    for key, value in summary_row(result.to_dict()).items():
        if key not in ("warnings", "error"):
            unit, measured = result_unit(key, [result.method]), isinstance(value, float)
            yield key, *_with_unit(Measure(value, unit) if measured else value, units)
    for warning in result.warnings:
        yield f"warning: {warning.code}", warning.message
    yield from units.lines(assessment.workings.facts)
    yield "version", result.provenance["version"]
    for file in result.provenance["files"]:
        yield f"SHA-256 of {file['path']}", file["sha256"]


def _with_unit(value: Any, units: Units) -> tuple[Any, str | None]:
    if isinstance(value, Measure):
        return units.value(value.value, value.unit), units.name(value.unit) or None
    return value, None


def _cycles_cut(cycles: Path) -> str:
    with cycles.open("rb") as file:
        rows = sum(1 for _ in file) - 1
    if rows < EXCEL_ROWS:
        return ""
    return (
        f"Excel's row limit leaves room for only the first {EXCEL_ROWS - 1:,} of {rows:,} rows of "
        "cycles. All of them are in the damage, and in cycles.csv."
    )


def _parsed(cell: str) -> float | datetime | None:
    return datetime.fromisoformat(cell) if ":" in cell else float(cell) if cell else None


def _add_numbers(
    book: Any,
    title: str,
    headings: Sequence[Heading],
    rows: Iterable[Iterable[Any]],
    units: Units,
    note: str = "",
) -> None:
    """A table in MPa and mm, under the names that its CSV file has."""
    keys, scales = [each.key for each in headings], [units.scale(each.unit) for each in headings]
    header = [units.titled(each.key, each.unit) for each in headings] + [note] * bool(note)
    scaled = (
        [v * scale if isinstance(v, float) else v for v, scale in zip(row, scales, strict=True)]
        for row in rows
    )
    widths = [30 if key in ("name", "error") else max(len(key) + 7, 19) for key in keys]
    _add_sheet(book, title, header, scaled, widths)


def _add_sheet(
    book: Any,
    title: str,
    header: Sequence[str],
    rows: Iterable[Sequence[Any]],
    widths: Sequence[int],
) -> None:
    sheet, listing = book.create_sheet(title), "Value" in header
    sheet.freeze_panes = "A2"
    for index, width in enumerate(widths, 1):
        sheet.column_dimensions[get_column_letter(index)].width = width
    titles = [_cell(sheet, text, "") for text in header]
    for cell in titles:
        cell.font = BOLD
    sheet.append(titles)
    for row in rows:
        cells = [_cell(sheet, value, column) for value, column in zip(row, header, strict=False)]
        for cell in cells if listing else ():
            cell.alignment = LEFT
        sheet.append(cells)


def _cell(sheet: Any, value: Any, column: str) -> Any:
    if isinstance(value, float) and not isfinite(value):
        value = "infinite" if value > 0 else None
    if value is None or isinstance(value, int | float | datetime):
        cell = WriteOnlyCell(sheet, value)
        if isinstance(value, int | float):
            cell.number_format = "0.0%" if column == "share" else _number_format(value)
        return cell
    cell = WriteOnlyCell(sheet, printable(as_text(value)))
    cell.data_type, cell.quotePrefix = "s", True
    return cell


def _number_format(number: float) -> str:
    if number % 1 == 0 and abs(number) < 1e10:
        return "0"
    return "0.0###" if 0.1 <= abs(number) < 1e7 else "0.000E+00"
