"""`fatigue count`."""

import sys
import tempfile
from typing import Annotated

import typer

from fatigue_cli.cli import options
from fatigue_cli.cli.options import option
from fatigue_cli.messages import FatigueError, Notice, flagged, in_flags, quoted
from fatigue_cli.report.terminal.stdio import tell, warn, write_bytes

HISTORY = "A table; several are joined in order, and - is standard input."
COLUMNS = "Roles of columns, as in min=Low,max=High,count=N or lowest=Min,highest=Max."
DAY_FIRST = "How to read a date such as 03/04/2025."


def count(
    history: Annotated[list[str], typer.Argument(metavar="HISTORY...", help=HISTORY)],
    column: Annotated[str | None, option("--column", "NAME", "A name, or a number from 1.")] = None,
    sheet: options.Sheet = None,
    gate: Annotated[str | None, option("--gate", "RANGE", "Drop smaller cycles.")] = None,
    residue: Annotated[str, option("--residue", "half|repeat", "What never closes.")] = "half",
    columns: Annotated[str | None, option("--columns", "ROLES", COLUMNS)] = None,
    time_column: Annotated[str | None, option("--time-column", "NAME", "The times.")] = None,
    quality_column: Annotated[
        str | None, option("--quality-column", "NAME", "What marks bad rows, or none.")
    ] = None,
    tag: Annotated[
        str | None, option("--tag", "NAME", "If --column must name a tag's value.")
    ] = None,
    start: Annotated[str | None, option("--start", "TIME", "Leave out earlier rows.")] = None,
    end: Annotated[str | None, option("--end", "TIME", "Leave out later rows.")] = None,
    unit: Annotated[str | None, option("--unit", "UNIT", "If the file states none.")] = None,
    missing: Annotated[str, option("--missing", "skip|error", "For a bad sample.")] = "skip",
    valid_range: Annotated[
        tuple[str, str] | None, option("--valid-range", "LOW HIGH", "Skip samples outside.")
    ] = None,
    delimiter: options.Delimiter = None,
    decimal: options.Decimal = None,
    encoding: options.Encoding = None,
    header_row: options.HeaderRow = None,
    day_first: Annotated[bool | None, option("--day-first/--month-first", None, DAY_FIRST)] = None,
) -> None:
    """Count rainflow cycles, with no case.

    Prints CSV in the file's own unit, and on standard error what was read.

    \b
    Example:
      fatigue count log.csv --column PT-101 --gate 0.2 > cycles.csv
    """
    from fatigue_cli.case.problems import validated
    from fatigue_cli.cli.progress import ProgressBar
    from fatigue_cli.report.display_units import Units
    from fatigue_cli.studies.count import CountOptions, count_file

    asked = options.given(
        file=history,
        column=column,
        columns=columns and _roles(columns),
        sheet=sheet,
        gate=gate,
        residue=residue,
        time_column=time_column,
        quality_column=quality_column,
        tag=tag,
        start=start,
        end=end,
        unit=unit,
        missing=missing,
        valid_range=valid_range,
        delimiter=delimiter,
        decimal=decimal,
        encoding=encoding,
        header_row=header_row,
        day_first=day_first,
    )
    # Held back until the whole file is read, so that an error leaves no half a table.
    with tempfile.SpooledTemporaryFile(8 << 20) as table:
        try:
            with ProgressBar("Reading") as bar:
                facts, notices = count_file(validated(CountOptions, asked), table, bar)
        except FatigueError as error:
            raise flagged(error) from None
        table.seek(0)
        while block := table.read(1 << 20):
            write_bytes(block, sys.stdout)
    for label, text in Units().lines(facts):
        tell(f"{label:8} {text}")
    warn(Notice(each.code, in_flags(each.message)) for each in notices)


def _roles(text: str) -> dict[str, str]:
    pairs = [part.partition("=") for part in text.split(",")]
    if not all(name for _, _, name in pairs):
        raise FatigueError(f"{quoted(text)} is not a list of roles", COLUMNS, where="--columns")
    return {role.strip(): name.strip() for role, _, name in pairs}
