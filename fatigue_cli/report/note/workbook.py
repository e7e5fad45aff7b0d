"""The calculation note as a workbook of real numbers. Text is never taken for a formula."""

import csv
import io
import textwrap
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from datetime import date, datetime
from functools import cache
from itertools import islice
from math import isfinite
from pathlib import Path
from typing import Any

from xlsxwriter import Workbook
from xlsxwriter.exceptions import FileCreateError

from fatigue_cli.figures import Heading
from fatigue_cli.messages import Measure, printable
from fatigue_cli.report.data.records import as_text, summary_row, summary_table
from fatigue_cli.report.display_units import Units
from fatigue_cli.report.note.drawing import HEIGHT, Sketch, as_png
from fatigue_cli.report.note.input_groups import Group
from fatigue_cli.report.note.mathml import as_line
from fatigue_cli.report.note.outline import Chapter, Outline, outline_of
from fatigue_cli.report.place import Place
from fatigue_cli.report.result_tables import DAMAGE_COLUMNS, damage_rows, result_unit
from fatigue_cli.result.outcome import Assessment
from fatigue_cli.result.periods import PERIOD_COLUMNS

EXCEL_ROWS = 1_048_576
SUMMARY_WIDTHS = (34, 78, 9)
ZOOM, ROW_PIXELS, LINE_POINTS = 2, 20, 15
Row = Sequence[Any]


class Book:
    """Rows go to disk as they come. `page_head` is printed on every page."""

    def __init__(self, path: Path, page_head: str) -> None:
        self._book = Workbook(str(path), {"constant_memory": True, "tmpdir": str(path.parent)})
        self._footer = f"&L {printable(page_head)[:90].replace('&', '&&')}&R&A, page &P of &N"
        self.style = cache(lambda **traits: self._book.add_format({"valign": "top", **traits}))

    def sheet(self, title: str, header: Sequence[str], widths: Sequence[int], align: str) -> Any:
        sheet = self._book.add_worksheet(title)
        sheet.freeze_panes(1, 0)
        sheet.set_paper(9)
        sheet.fit_to_pages(1, 0)
        sheet.set_footer(self._footer)
        for column, width in enumerate(widths):
            sheet.set_column(column, column, width)
        for column, text in enumerate(header):
            sheet.write_string(0, column, printable(text), self.style(bold=True, align=align))
        return sheet

    def put(self, sheet: Any, row: int, column: int, value: Any, **traits: Any) -> None:
        if isinstance(value, float) and not isfinite(value):
            value = "infinite" if value > 0 else None
        if isinstance(value, date):
            shape = "yyyy-mm-dd hh:mm:ss" if isinstance(value, datetime) else "yyyy-mm-dd"
            sheet.write_datetime(row, column, value, self.style(num_format=shape))
        elif isinstance(value, int | float):
            write = sheet.write_boolean if isinstance(value, bool) else sheet.write_number
            write(row, column, value, self.style(**{"num_format": _number_format(value), **traits}))
        elif value is not None:
            # XlsxWriter takes text in <r> tags for markup, which a space prevents.
            text = printable(as_text(value))[:32_000]
            text += " " * text.endswith("</r>")
            sheet.write_string(row, column, text, self.style(quote_prefix=True, **traits))

    def listing(
        self, title: str, header: Sequence[str], rows: Iterable[Row | Sketch], widths: Sequence[int]
    ) -> None:
        """Labelled values. A row of one cell is a heading."""
        sheet, at = self.sheet(title, header, widths, "left"), 1
        for row in rows:
            if isinstance(row, Sketch):
                picture = {"image_data": io.BytesIO(as_png(row, ZOOM)), "description": row.title}
                self.put(sheet, at, 0, f"{row.title}. {row.caption}", text_wrap=True)
                sheet.insert_image(
                    at, 1, "sketch.png", picture | {"x_scale": 1 / ZOOM, "y_scale": 1 / ZOOM}
                )
                at += 1 + HEIGHT // ROW_PIXELS
                continue
            heading = {"bold": True, "font_size": 12} if len(row) == 1 else {"text_wrap": True}
            at += len(row) == 1 and at > 1
            if len(row) > 1 and (lines := _lines(row, widths)) > 1:
                sheet.set_row(at, min(LINE_POINTS * lines, 409))
            for column, value in enumerate(row):
                self.put(sheet, at, column, value, align="left", **heading)
            at += 1

    def numbers(
        self,
        title: str,
        headings: Sequence[Heading],
        rows: Iterable[Iterable[Any]],
        units: Units,
        note: str = "",
    ) -> None:
        """A table in MPa and mm, under the names that its CSV file has."""
        header = [units.titled(each.key, each.unit) for each in headings] + [note] * bool(note)
        widths = [
            30 if each.key in ("name", "error") else max(len(each.key) + 7, 19) for each in headings
        ]
        sheet, scales = (
            self.sheet(title, header, widths, "right"),
            [units.scale(each.unit) for each in headings],
        )
        sheet.set_landscape()
        sheet.fit_to_pages(1 + sum(widths) // 200, 0)  # or a wide table prints too small to read
        sheet.repeat_rows(0)
        styles = {code: self.style(num_format=code) for code in ("0", "0.0##", "0.00E+00")}
        for at, row in enumerate(rows, 1):
            for column, value in enumerate(row):
                if headings[column].key == "share":
                    self.put(sheet, at, column, value, num_format="0.0%")
                elif type(value) is float and isfinite(value):
                    value *= scales[column]
                    sheet.write_number(at, column, value, styles[_number_format(value)])
                else:
                    self.put(sheet, at, column, value, align="right")

    def close(self) -> None:
        try:
            self._book.close()
        except FileCreateError as error:
            raise error.args[0] from None


def write_workbook(
    path: Path, assessment: Assessment, places: Sequence[Place], units: Units
) -> None:
    outline, workings = outline_of(assessment, places, units), assessment.workings
    book, methods = Book(path, outline.page_head), [assessment.result.method]
    number = (
        [each.name for each in assessment.result.locations].index(assessment.result.governing)
        if assessment.result.governing
        else 0
    )
    cycles = places[number].folder / "cycles.csv"
    cut = _cycles_cut(cycles) if cycles.exists() else ""
    summary = [*_summary(assessment, outline, units), *[("note", cut)] * bool(cut)]
    book.listing("Summary", ("Result", "Value", "Unit"), summary, SUMMARY_WIDTHS)
    if assessment.places:
        _add_summaries(
            book, "Locations", [each.result.to_dict() for each in assessment.places], units
        )
    inputs = [
        (each.key, *_with_unit(each.value, units), each.source) for each in outline.keyed_inputs
    ]
    book.listing("Inputs", ("Key", "Value", "Unit", "From"), inputs, (46, 46, 14, 10))
    edges = [Heading(key, key, units.name(result_unit(key, ()))) for key in DAMAGE_COLUMNS]
    book.numbers("Damage", edges, damage_rows(workings, units), Units())
    for listing in workings.findings.listings:
        book.numbers(listing.name.title(), listing.headings, listing.rows.tolist(), units)
    if cycles.exists():
        with cycles.open(newline="") as file:
            reader = csv.reader(file)
            headings = _headings(next(reader), methods)
            book.numbers(
                "Cycles",
                headings,
                (map(_parsed, row) for row in islice(reader, EXCEL_ROWS - 1)),
                units,
                cut,
            )
    if outline.dated:  # last, so that the others keep their places
        _add_periods(book, outline.dated)
    book.close()


def _add_periods(book: Book, chapter: Chapter) -> None:
    periods = chapter.assessment.workings.periods
    assert periods
    rows = ((*map(date.fromisoformat, row[:2]), *row[2:]) for row in periods.rows())
    headings = [Heading(key, key) for key in PERIOD_COLUMNS]
    book.numbers("Periods", headings, rows, Units(), chapter.title and f"at {chapter.title}")


def write_batch_workbook(path: Path, records: Sequence[Mapping[str, Any]], units: Units) -> None:
    book = Book(path, "")
    _add_summaries(book, "Summary", records, units)
    book.close()


def _add_summaries(
    book: Book, title: str, records: Sequence[Mapping[str, Any]], units: Units
) -> None:
    keys, rows = summary_table(records)
    book.numbers(
        title, _headings(keys, {each["method"] for each in records if each["method"]}), rows, units
    )


def _headings(keys: Sequence[str], methods: Collection[str]) -> list[Heading]:
    return [Heading(key, key, result_unit(key, methods)) for key in keys]


def _summary(assessment: Assessment, outline: Outline, units: Units) -> Iterator[Row | Sketch]:
    result = assessment.result
    yield ("Fatigue calculation note",)
    yield "name", result.name
    yield from outline.title_block
    yield ("Conclusion",)
    yield "Finding", " ".join(outline.conclusion)
    yield from ((f"warning: {each.code}", each.message) for each in outline.warnings)
    for name, method, verdict, _, used, *years in (
        outline.locations.rows if outline.locations else ()
    ):
        yield (
            name,
            f"{verdict} by {method}; life used {used}"
            + "".join(f"; years left {each}" for each in years),
        )
    yield ("Results",)
    for key, value in summary_row(result.to_dict()).items():
        if key not in ("name", "warnings", "error"):
            unit, measured = result_unit(key, [result.method]), isinstance(value, float)
            yield key, *_with_unit(Measure(value, unit) if measured else value, units)
    if outline.sketches:
        yield ("Geometry",)
        yield from outline.sketches
    if outline.sharing:
        yield from [("What locations share",), (None, outline.sharing)]
    yield from _groups(outline.inputs, "Inputs")
    yield ("Basis",)
    yield from ((label, _with_where(text, where)) for label, text, where in outline.facts)
    yield ("Formulas",)
    yield from ((None, _with_where(*each)) for each in outline.counting)
    for formula, where in outline.formulas:
        yield None, _with_where(f"{as_line(formula.math)}  {formula.remark}".strip(), where)
    for chapter in outline.chapters:
        title = f"{chapter.title}: " if chapter.title else ""
        yield from _groups(chapter.inputs, f"{title}Inputs")
        yield from [(f"{title}Basis",), *chapter.facts] if chapter.facts else ()
        yield from [(f"{title}The worst cycle",), *chapter.steps] if chapter.steps else ()
    yield from [("Limits",), *(("Not checked", _with_where(*each)) for each in outline.limits)]
    if outline.limits_at:
        yield None, outline.limits_at
    yield from [("References",), *((None, line) for line in outline.references), ("Record",)]
    yield "version", result.provenance["version"]
    for file in result.provenance["files"]:
        yield f"SHA-256 of {file['path']}", file["sha256"]
    yield from ((f"{role}: signature, date", "_" * 40) for role in ("Prepared", "Checked"))


def _groups(groups: Sequence[Group], title: str) -> Iterator[Row]:
    for group in groups:
        yield (f"{title}: {group.title[:1].lower()}{group.title[1:]}",)
        yield from ((label, _with_where(text, where)) for label, text, where in group.rows)
        if table := group.table:
            for header, *cells in zip(table.headers, *table.rows, strict=True):
                yield header.replace("\n", ", "), ", ".join(filter(None, cells))


def _with_where(text: str, where: str) -> str:
    return f"{text}  [{where}]" if where else text


def _with_unit(value: Any, units: Units) -> tuple[Any, str | None]:
    if isinstance(value, Measure):
        return units.value(value.value, value.unit), units.name(value.unit) or None
    return value, None


def _lines(row: Row, widths: Sequence[int]) -> int:
    """Of the row's text once it is wrapped. LibreOffice does not always make room by itself."""
    texts = (
        (text, width) for text, width in zip(row, widths, strict=False) if isinstance(text, str)
    )
    counts = (
        sum(len(textwrap.wrap(line, width)) for line in text[:3000].splitlines())
        for text, width in texts
    )
    return max(counts, default=1)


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


def _number_format(number: float) -> str:
    if number % 1 == 0 and abs(number) < 1e10:
        return "0"
    return "0.0##" if 0.1 <= abs(number) < 1e3 else "0" if 1e3 <= abs(number) < 1e7 else "0.00E+00"
