"""A fleet table: a row for each vessel, under headers that are dotted keys of a case."""

import os
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from fatigue_cli.case.draft import Draft, path_from, read_draft
from fatigue_cli.case.model import Case
from fatigue_cli.case.problems import validated
from fatigue_cli.case.sections.load.file_options import FileOptions
from fatigue_cli.case.yaml_tree import TEXT_KEYS, parse_value
from fatigue_cli.messages import FatigueError, Notice, quoted, suggest
from fatigue_cli.studies.batches.tasks import Vessel
from fatigue_cli.tables.cells.arrow import Typed
from fatigue_cli.tables.cells.numbers import (
    decide_decimal,
    number_parts,
    proven_decimal,
    to_number,
)
from fatigue_cli.tables.cells.vocabulary import SHEET_ERROR, SUMMARY, plain
from fatigue_cli.tables.files.formats import WHOLE, open_tables
from fatigue_cli.tables.files.workbook_xml import UNCALCULATED
from fatigue_cli.tables.layout.header_units import WIDE_BRACKETS, cell_unit
from fatigue_cli.tables.table import Row, Table, padded

HEADER = re.compile(r"\s*([\w. -]+?)\s*(?:[(\[](.*)[)\]])?\s*")
# Any other column that is no key may be a mistyped one, which must not be passed over.
NOTES = re.compile(r"(remark|note|comment|description|location|area|site|owner|source)s?|no|id|tag")
NAMES = (*TEXT_KEYS, "column", "class")


@dataclass(frozen=True)
class Field:
    index: int
    key: str
    unit: str
    decimal: str


def read_fleet(
    path: Path, case: Path, reading: Mapping[str, str]
) -> tuple[list[Vessel], list[Notice]]:
    """`reading` holds the file options that the user gave."""
    template, options = read_draft(case), validated(FileOptions, dict(reading))
    table, top = _find_table(path, options)
    header = table.head[top]
    rows = {
        line: padded(row, len(header))
        for line, row in enumerate(table.head[top + 1 :], top + 2)
        if any(row) and not _is_comment(row) and row != header
    }
    first = next(iter(rows), 0)
    units = rows.pop(first) if first and _is_units(rows[first], header) else [""] * len(header)
    notices = []
    while len(rows) > 1 and SUMMARY.fullmatch(plain(rows[last := max(rows)][0])):
        message = f"Left out {quoted(rows.pop(last)[0])} at {table.place(last)} as a summary."
        notices.append(Notice("not-a-sample", message))
    if not rows:
        raise FatigueError("has no vessels", "Add a row below the header.", where=table.name)
    fields = list(
        _fields(header, units, list(rows.values()), table.place(top + 1), options.decimal)
    )
    vessels = []
    for line, row in rows.items():
        changes: dict[str, Any] = {"name": f"{template.name} row {line}"}
        fault = ""
        try:
            for each in (each for each in fields if row[each.index]):
                cell = _checked(row[each.index], each, each.index in table.percent_columns)
                changes[each.key] = _value(cell, each, path.parent, template)
            if any(cell for index, cell in enumerate(row) if not any(header[index : index + 1])):
                raise FatigueError(
                    "has a cell with no header", "Quote text that holds the delimiter."
                )
        except FatigueError as error:
            fault = str(error)
        vessels.append(Vessel(case, changes, table.place(line), fault))
    return vessels, notices


def _find_table(path: Path, options: FileOptions) -> tuple[Table, int]:
    """A table of words may hide its delimiter from detection, so the header decides."""
    best: list[tuple[Table, int]] = []
    most = 0
    for delimiter in (None, ",", ";", "\t", "|"):
        tables = open_tables(path, str(path), replace(options.request, delimiter=delimiter), WHOLE)
        shown = [table for table in tables if not table.hidden]
        headers = [(table, *_header(table)) for table in shown or tables]
        if (keys := max((keys for *_, keys in headers), default=0)) > most:
            best, most = (
                [(table, top) for table, top, found in headers if found == keys or found > 1],
                keys,
            )
        if not tables or tables[0].dialect in ("workbook", "Parquet"):
            break
    if len(best) > 1:
        sheets = "; ".join(table.name for table, _ in best)
        raise FatigueError(f"several sheets hold a fleet: {sheets}", "Choose one with --sheet.")
    if not best:
        fix = "Head the columns with keys of the case, such as name and geometry.thickness."
        raise FatigueError("has no header row", fix, where=str(path))
    return best[0]


def _header(table: Table) -> tuple[int, int]:
    """The first of the rows with the most keys, and how many it has."""
    counts = [sum(map(bool, map(_key, row))) * (not _is_comment(row)) for row in table.head[:100]]
    return counts.index(max(counts)) if counts else 0, max(counts, default=0)


def _key(cell: str) -> str:
    match = HEADER.fullmatch(cell.translate(WIDE_BRACKETS))
    key = re.sub(r"[ -]+", "_", re.sub(r" *\. *", ".", match[1].lower())) if match else ""
    return key if key.partition(".")[0] in Case.known_keys() and key != "locations" else ""


def _is_units(row: Row, header: Row) -> bool:
    filled = {
        _key(top): cell for top, cell in zip(header, row, strict=False) if cell not in ("", "-")
    }
    in_units = all(cell_unit(cell, any_kind=True) for cell in filled.values())
    return in_units and not any(key == "name" or key.endswith(".unit") for key in filled)


def _is_comment(row: Row) -> bool:
    """`#3 boiler` with values beside it is a vessel."""
    return (
        bool(row)
        and not SHEET_ERROR.fullmatch(row[0])
        and bool(re.match(r"//|# " if any(row[1:]) else r"//|#|```", row[0]))
    )


def _fields(
    header: Row, units: Row, rows: list[Row], where: str, decimal: str | None
) -> Iterator[Field]:
    keys = [_key(cell) for cell in header]
    numeric = [i for i, key in enumerate(keys) if key and not key.endswith(NAMES)]
    elsewhere = proven_decimal(row[index] for row in rows for index in numeric)
    for index, (cell, key) in enumerate(zip(header, keys, strict=True)):
        if not cell or cell.startswith("#") or NOTES.fullmatch(plain(cell)):
            continue
        if not key or keys.count(key) > 1:
            cause = f"column {quoted(cell)} is {'repeated' if key else 'not a key of a case'}"
            hint = suggest(cell.partition(".")[0], Case.known_keys())
            fix = "Keep one." if key else f"Put # before a column of notes. {hint}"
            raise FatigueError(cause, fix, where=where)
        mark = decimal
        try:
            if index in numeric and not decimal:
                mark = decide_decimal([row[index] for row in rows], elsewhere)
        except FatigueError as error:
            raise FatigueError(error.args[0], "Give --decimal.", where=where, key=key) from None
        stated = "".join(re.findall(r"[(\[（](.*)[)\]）]", cell)) or units[index].strip("()[]")
        yield Field(index, key, "" if stated == "-" else stated, mark or ".")


def _checked(cell: str, field: Field, percent: bool) -> str:
    """An error must not pass for an empty cell, which would keep the template's value."""
    if cell == UNCALCULATED:
        fix = "Open the workbook in a spreadsheet program and save it again."
        raise FatigueError("is a formula that was never calculated", fix, key=field.key)
    named = field.key.endswith(NAMES) and not re.search(r"[/!?]|^#N[VBD]$", cell)
    if not named and (
        SHEET_ERROR.fullmatch(cell) or (cell[0] == "#" and not field.key.endswith(NAMES))
    ):
        fix = "Mend the cell, or empty it to keep the template's value."
        raise FatigueError(f"holds {quoted(cell)}", fix, key=field.key)
    in_percent = (
        field.unit == "%" or field.key.startswith("uncertainty.") or field.key.endswith("depth")
    )
    return (
        f"{100 * float(cell):.12g} %".replace(".", field.decimal)
        if percent and in_percent and isinstance(cell, Typed)
        else cell
    )


def _value(cell: str, field: Field, folder: Path, template: Draft) -> Any:
    parts = None if field.key.endswith(NAMES) else number_parts(cell)
    if parts and (number := to_number(cell, field.decimal)) is not None:
        unit = parts[3] or field.unit
        return f"{number!r} {unit}" if unit else number
    value = parse_value(str(cell), field.key)
    own_material = field.key.endswith(".base") and cell.lower().endswith((".yaml", ".yml"))
    if own_material:
        return path_from(template.folder, folder / cell)
    if field.key.endswith(".file") and value is not None:
        names = value if isinstance(value, list) else [value]
        paths = [folder / os.path.expanduser(str(name)) for name in names]  # noqa: PTH111
        return [path_from(template.folder, path) for path in paths]
    if field.unit and type(value) in (int, float):
        return f"{value} {field.unit}"
    return value
