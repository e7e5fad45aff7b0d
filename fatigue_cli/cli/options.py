"""The arguments and options that several commands share."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

import typer

from fatigue_cli.messages import FatigueError


class System(StrEnum):
    si = "si"
    us = "us"


def option(name: str, metavar: str | None, text: str) -> Any:
    return typer.Option(name, metavar=metavar, help=text, case_sensitive=False)


CaseFile = Annotated[Path, typer.Argument(metavar="CASE", help="A YAML case file.")]
CaseFiles = Annotated[
    list[str], typer.Argument(metavar="CASE_OR_DIR...", help="Case files, folders or globs.")
]
Settings = Annotated[
    list[str] | None, option("--set", "KEY=VALUE", "Change a dotted key of the case. Repeatable.")
]
Json = Annotated[bool, option("--json", None, "Print one JSON document in place of the table.")]
Strict = Annotated[bool, option("--strict", None, "Exit with 1 if there is any warning.")]
Cycles = Annotated[bool, option("--cycles", None, "Also write every cycle to cycles.csv.")]
Html = Annotated[bool, option("--html", None, "Also write the calculation note, report.html.")]
Xlsx = Annotated[bool, option("--xlsx", None, "Also write report.xlsx.")]
UnitSystem = Annotated[
    System, option("--units", "si|us", "Units of the report. JSON and CSV stay in MPa and mm.")
]
Jobs = Annotated[int | None, option("--jobs", "N", "How many run at once.  [default: all cores]")]
Scheduler = Annotated[str | None, option("--scheduler", "ADDRESS", "Run on a Dask cluster.")]

TABLE = {
    "sheet": ("NAME", "The sheet of a workbook."),
    "delimiter": ("MARK", "One character, tab or space."),
    "decimal": ("MARK", "The decimal mark: point or comma."),
    "encoding": ("NAME", "Such as cp1252 or utf-16."),
    "header_row": ("N", "The line of the column names; 0 for none."),
}
Sheet = Annotated[str | None, option("--sheet", *TABLE["sheet"])]
Delimiter = Annotated[str | None, option("--delimiter", *TABLE["delimiter"])]
Decimal = Annotated[str | None, option("--decimal", *TABLE["decimal"])]
Encoding = Annotated[str | None, option("--encoding", *TABLE["encoding"])]
HeaderRow = Annotated[int | None, option("--header-row", *TABLE["header_row"])]


def check_jobs(jobs: int | None) -> None:
    if jobs is not None and jobs < 1:
        raise FatigueError("must be 1 or more", "Leave it out to use all cores.", where="--jobs")


def given(**values: Any) -> dict[str, Any]:
    """The options that the user wrote."""
    return {key: value for key, value in values.items() if value is not None}
