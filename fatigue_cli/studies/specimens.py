"""A table of fatigue tests: which columns hold the stress, the cycles and the runouts."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from fatigue_cli.case.sections.load.file_options import FileOptions
from fatigue_cli.curves.fitting import Specimens
from fatigue_cli.history.doubts.cycle_headers import stated_multiple
from fatigue_cli.history.paths import find_files
from fatigue_cli.messages import FatigueError, Notice, placed, plural, quoted
from fatigue_cli.tables.cells.numbers import (
    decide_decimal,
    number_parts,
    proven_decimal,
    to_number,
)
from fatigue_cli.tables.cells.vocabulary import SUMMARY, is_comment, plain
from fatigue_cli.tables.files.formats import WHOLE, open_tables
from fatigue_cli.tables.layout.columns import Column, columns_of, find_column, stated_unit
from fatigue_cli.tables.layout.header import Layout, find_layout
from fatigue_cli.tables.table import Row, Table, padded
from fatigue_cli.units import same_unit, unit_of

STRESS = re.compile(
    r"stress|spannung|tensao|\brange\b|\bamp(l\w*)?\b|^(δ|d|delta ?)?(s|σ|sigma) ?[ar]?$"
)
OTHER_STRESS = re.compile(r"\b(mean|max\w*|min\w*|ratio|yield|ultimate)\b")
CYCLES = re.compile(r"cycl|\blife\b|ciclos|lastspiel|zyklen|revers|^2? ?n ?f?$")
REVERSALS = re.compile(r"(?i:revers|half.?cycl)|\b2 ?Nf?\b")
_BROKEN = r"fail|fractur|broke|crack|ruptur|bruch"
RUNOUT = re.compile(
    r"run ?out|censor|suspen|surviv|unbroken|durchlauf|\b(no|not|did not) (fail|br|fr)|^ro$"
    rf"|^(un|no[nt]?|without|kein|ohne|sans) ?({_BROKEN})\w*$"
)
FAILURE = re.compile(rf"{_BROKEN}|^f$")
STATUS = re.compile(r"status|result|outcome|event")
YES = ("1", "1 0", "true", "yes", "y", "x", "*", "+", "✓", "✔")
NO = ("0", "0 0", "false", "no", "n", "", "-", "–", "—", "✗", "✘")
RUNOUT_MARK = re.compile(r"^\s*[>≥]=?|\+\s*$")


@dataclass(frozen=True)
class TestColumns:
    """What the user says of the table; None leaves a matter to its header."""

    stress: str | None = None
    cycles: str | None = None
    runout: str | None = None
    unit: str | None = None
    basis: str | None = None


def read_specimens(
    path: Path, options: FileOptions, asked: TestColumns
) -> tuple[Specimens, str, list[Notice]]:
    """The specimens, whether their stresses are ranges or amplitudes, and any warnings."""
    table, layout = _only_table(path, options)
    columns, where = columns_of(layout), table.name
    cycles = _choose(asked.cycles, "cycles", columns, _counts_cycles, where)
    others = [column for column in columns if column != cycles]
    stress = _choose(asked.stress, "stress", others, _holds_stress, where)
    others.remove(stress)
    flags = find_column(asked.runout, columns, where) if asked.runout else _flags(others, where)
    rows, notices = _test_rows(table, layout, stress, cycles)
    runout = [
        bool(RUNOUT_MARK.search(row[cycles.index]))
        or bool(flags and _is_runout(row[flags.index], flags, bool(asked.runout), place))
        for place, row in rows.items()
    ]
    elsewhere = proven_decimal(cell for row in rows.values() for cell in row)
    sizes, lives = (_numbers(rows, c, options.decimal, elsewhere, where) for c in (stress, cycles))
    halves = REVERSALS.search(" ".join((cycles.name, *cycles.aliases)))
    per_unit = stated_multiple(cycles) * (0.5 if halves else 1)
    lives = [life * per_unit for life in lives]
    factor = _factor(stress, asked.unit, where, notices)
    specimens = Specimens(np.array(sizes) * factor, np.array(lives), np.array(runout))
    if not any(runout) and (marking := _may_mark_runouts(others, list(rows.values()), lives)):
        message = (
            f"Column {marking.label} may mark runouts, but every specimen was taken as a failure. "
            "If it does, write runout or failure in it."
        )
        notices.append(Notice("unmarked-runouts", message))
    elif not any(runout) and lives.count(max(lives)) > 1 and max(lives) % 1e5 == 0:
        message = f"Several tests end at {max(lives):g} cycles. If they are runouts, mark them."
        notices.append(Notice("unmarked-runouts", message))
    return specimens, _basis(stress, asked.basis, where), notices


def _only_table(path: Path, options: FileOptions) -> tuple[Table, Layout]:
    source, name = find_files(["-"], Path())[0][0] if str(path) == "-" else (path, str(path))
    found, tables = [], open_tables(source, name, options.request, WHOLE)
    tables = [table for table in tables if not table.hidden] or tables
    for table in tables:
        try:
            layout = find_layout(table, options.header_row)
        except FatigueError:
            if len(tables) == 1:
                raise
            continue
        if len(tables) == 1 or any(map(_counts_cycles, columns_of(layout))):
            found.append((table, layout))
    if len(found) != 1:
        cause = f"{len(found)} sheets hold test results"
        raise FatigueError(cause, "Choose one with --sheet.", where=str(path))
    found[0][0].require_values()
    return found[0]


def _counts_cycles(column: Column) -> bool:
    return (
        column.kind == "number"
        and bool(CYCLES.search(plain(column.name)) or CYCLES.search(column.words))
        and "log" not in column.words
    )


def _holds_stress(column: Column) -> bool:
    named = STRESS.search(column.words) or column.unit("stress")
    return column.kind == "number" and bool(named) and not OTHER_STRESS.search(column.words)


def _choose(
    name: str | None, role: str, columns: list[Column], fits: Callable[[Column], bool], where: str
) -> Column:
    found = [find_column(name, columns, where)] if name else list(filter(fits, columns))
    if len(found) != 1:
        listed = "; ".join(column.described() for column in found or columns)
        cause = f"it is not clear which column holds the {role}: {listed}"
        raise FatigueError(cause, f"Name it with --{role}-column.", where=where)
    return found[0]


def _flags(columns: list[Column], where: str) -> Column | None:
    def marks_runouts(column: Column) -> bool:
        words = set(map(_mark, column.cells))
        named = any(kind.search(column.words) for kind in (RUNOUT, FAILURE, STATUS))
        flagged = words <= {*YES, *NO} or RUNOUT.search(column.words)
        return bool(named and flagged) or any(map(RUNOUT.search, words)) or _is_lettered(column)

    found = list(filter(marks_runouts, columns))
    return _choose(None, "runout", found, bool, where) if found else None


def _is_lettered(column: Column) -> bool:
    """F for failed and S for suspended, as reliability software writes it."""
    marks = set(map(plain, column.cells)) - {""}
    return marks == {"f", "s"} and bool(STATUS.search(column.words) or "state" in column.words)


def _mark(cell: str) -> str:
    """A star or an arrow is a mark as much as a word is."""
    return plain(cell) or cell.strip()


def _may_mark_runouts(columns: list[Column], rows: list[Row], lives: list[float]) -> Column | None:
    """A column of marks that recur, in any language, of which one goes only with long lives."""
    for column in columns:
        marks = [_mark(row[column.index]) for row in rows]
        longest, kinds = marks[lives.index(max(lives))], len(set(marks))
        coded = column.kind != "number" or set(marks) <= {*YES, *NO, "2"}
        # Any other word beside that for a failure may deny it.
        failed = FAILURE.match(longest) and " " not in longest
        if column.units or not coded or failed or not 1 < kinds <= max(4, 0.8 * len(marks)):
            continue
        alike = [life for life, mark in zip(lives, marks, strict=True) if mark == longest]
        if min(alike) >= np.quantile(lives, 0.4):
            return column
        headed = STATUS.search(column.words) or RUNOUT.search(column.words)
        if headed and kinds <= 4 and not FAILURE.search(longest):
            return column
    return None


def _is_runout(cell: str, column: Column, chosen: bool, place: str) -> bool:
    word = _mark(cell)
    if word == "s" and (_is_lettered(column) or (chosen and "F" in column.cells)):
        return True
    if RUNOUT.search(word) or FAILURE.search(word):
        return bool(RUNOUT.search(word))
    of_failures = FAILURE.search(column.words) and not RUNOUT.search(column.words)
    of_runouts = RUNOUT.search(column.words) or (chosen and not STATUS.search(column.words))
    if word in YES + NO and (of_failures or of_runouts):
        return word in (NO if of_failures else YES)
    if word and (of_failures or of_runouts or STATUS.search(column.words)):
        cause = f"it is not clear whether {quoted(cell)} under {column.label} is a runout"
        raise FatigueError(cause, "Write runout or failure.", where=place)
    return False


def _test_rows(
    table: Table, layout: Layout, *wanted: Column
) -> tuple[dict[str, Row], list[Notice]]:
    """The rows that are tests, by their places. One with half a result is reported."""
    rows, passed = {}, []
    start = layout.start if layout.names_row is None else layout.names_row + 1
    for line, row in enumerate(table.head[start:], start + 1):
        row = padded(row, layout.width)
        cells = [_unmarked(row[column.index]) for column in wanted]
        if is_comment(row[0]) or not any(re.match(r"\W*\d", cell) for cell in cells):
            continue
        if SUMMARY.match(plain(row[0])) or not all(re.search(r"\d", cell) for cell in cells):
            passed.append(table.place(line))
        else:
            rows[table.place(line)] = row
    if not rows:
        raise FatigueError("holds no test results", "Check the columns.", where=table.name)
    message = f"Left out {plural(len(passed), 'row')} of summary or without a result, the first at "
    return rows, [Notice("skipped-samples", f"{message}{place}.") for place in passed[:1]]


def _unmarked(cell: str) -> str:
    return RUNOUT_MARK.sub("", cell) if RUNOUT_MARK.search(cell) else cell


def _numbers(
    rows: dict[str, Row], column: Column, decimal: str | None, elsewhere: str | None, where: str
) -> list[float]:
    cells = {place: _unmarked(row[column.index]) for place, row in rows.items()}
    try:
        decimal = decimal or decide_decimal(list(cells.values()), elsewhere) or "."
    except FatigueError as error:
        raise placed(error, where) from None
    numbers, units = [], {parts[3] for parts in map(number_parts, cells.values()) if parts}
    for place, cell in cells.items():
        number = to_number(cell, decimal)
        if number is None or not 0 < number < 1e300 or len(units - {""}) > 1:
            cause = f"{quoted(cell)} under {column.label} is not a positive number like the others"
            raise FatigueError(cause, "Mend the cell.", where=place)
        numbers.append(number)
    return numbers


def _factor(stress: Column, asked: str | None, where: str, notices: list[Notice]) -> float:
    try:
        units = [unit_of(name, "stress") for name in (stated_unit(stress, where), asked) if name]
    except FatigueError as error:
        raise placed(error, where) from None
    if not units:
        message = f"Column {stress.label} states no unit and was taken as MPa. If not, give --unit."
        notices.append(Notice("assumed-unit", message))
    elif not same_unit(units[0], units[-1]):
        cause = f"column {stress.label} is in {units[0].name}, not {asked}"
        raise FatigueError(cause, "Leave --unit out.", where=where)
    return units[0].factor if units else 1.0


def _basis(stress: Column, asked: str | None, where: str) -> str:
    patterns = {"range": r"range|δ|\bdelta", "amplitude": r"\bamp(l\w*)?\b|amplitude"}
    said = [basis for basis, pattern in patterns.items() if re.search(pattern, stress.words)]
    if asked and said and asked not in said:
        cause = f"column {stress.label} says {said[0]}, but --basis says {asked}"
        raise FatigueError(cause, "Make the two agree.", where=where)
    if not asked and len(said) != 1:
        cause = f"column {stress.label} does not say whether it holds ranges or amplitudes"
        raise FatigueError(cause, "Give --basis range or --basis amplitude.", where=where)
    return asked or said[0]
