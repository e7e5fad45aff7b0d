"""`fatigue fit`."""

import sys
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from fatigue_cli.cli import options
from fatigue_cli.cli.options import option
from fatigue_cli.messages import FatigueError, flagged, placed
from fatigue_cli.report.terminal.stdio import warn, write

BASIS = "What the stresses are. Required unless the header says."
DESIGN = "Print the design curve, in place of the median."


class Model(StrEnum):
    power = "power"
    semilog = "semilog"


class Basis(StrEnum):
    range = "range"
    amplitude = "amplitude"


def fit(
    tests: Annotated[
        Path, typer.Argument(metavar="TESTS", help="A row for each specimen; - is standard input.")
    ],
    model: Annotated[
        Model, option("--model", "power|semilog", "log N against log S, or S.")
    ] = Model.power,
    basis: Annotated[Basis | None, option("--basis", "range|amplitude", BASIS)] = None,
    failure_probability: Annotated[
        float, option("--failure-probability", "P", "Of the design curve.")
    ] = 0.1,
    confidence: Annotated[
        float, option("--confidence", "P", "Of the band and the design curve.")
    ] = 0.95,
    design: Annotated[bool, option("--design", None, DESIGN)] = False,
    finite_life: Annotated[
        bool, option("--finite-life", None, "Fit only the levels above the highest runout.")
    ] = False,
    stress: Annotated[str | None, option("--stress-column", "NAME", "The stresses.")] = None,
    cycles: Annotated[str | None, option("--cycles-column", "NAME", "The lives.")] = None,
    runout: Annotated[str | None, option("--runout-column", "NAME", "The runout marks.")] = None,
    unit: Annotated[str | None, option("--unit", "UNIT", "If the header states none.")] = None,
    sheet: options.Sheet = None,
    delimiter: options.Delimiter = None,
    decimal: options.Decimal = None,
    encoding: options.Encoding = None,
    header_row: options.HeaderRow = None,
    json: options.Json = False,
    html: Annotated[bool, option("--html", None, "Write report.html, with a plot.")] = False,
    out: Annotated[
        Path | None, option("--out", "DIR", "Where it goes.  [default: results/TESTS]")
    ] = None,
    units: options.UnitSystem = options.System.si,
) -> None:
    """Fit an S-N curve to test results.

    Example:
      fatigue fit tests.csv --model semilog --basis range --html
    """
    from fatigue_cli.case.problems import validated
    from fatigue_cli.case.sections.load.file_options import FileOptions
    from fatigue_cli.curves.fitting import Fit, fit_line
    from fatigue_cli.report.data.records import as_json
    from fatigue_cli.report.data.staging import protect, replace_file
    from fatigue_cli.report.display_units import Units
    from fatigue_cli.report.fit_summary import curve_block, fit_record
    from fatigue_cli.report.terminal.fit import show_fit
    from fatigue_cli.studies.specimens import TestColumns, read_specimens

    if not 0 < failure_probability <= 0.5:
        fix = "Write 0.1 for 10 %."
        raise FatigueError("must be above 0 and at most 0.5", fix, where="--failure-probability")
    if not 0.5 <= confidence < 1:
        raise FatigueError(
            "must be from 0.5 to below 1", "Write 0.95 for 95 %.", where="--confidence"
        )
    reading = options.given(
        sheet=sheet, delimiter=delimiter, decimal=decimal, encoding=encoding, header_row=header_row
    )
    asked = TestColumns(stress, cycles, runout, unit, basis and basis.value)
    try:
        specimens, stated, notices = read_specimens(tests, validated(FileOptions, reading), asked)
        specimens = specimens.finite_life() if finite_life else specimens
        if not len(specimens.stress):
            raise FatigueError("has no level above its highest runout", "Leave --finite-life out.")
        line = fit_line(specimens, model)
        fitted = Fit(specimens, model.value, stated, *line, failure_probability, confidence)
        block = curve_block(fitted, design=design)
    except FatigueError as error:
        raise flagged(placed(error, str(tests))) from None
    notices += fitted.notices()
    page = (out or Path("results", "fit" if str(tests) == "-" else tests.stem)) / "report.html"
    if html:
        from fatigue_cli.report.note.pages import fit_page

        text = fit_page(tests, fitted, block, notices, Units(units))
        protect([page], [tests])
        replace_file(page, text.encode())
    if json:
        write(as_json(fit_record(fitted, notices)), sys.stdout)
    else:
        show_fit(tests, fitted, block, page if html else None, Units(units))
    warn(notices)
