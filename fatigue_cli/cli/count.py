"""`fatigue count`."""

import sys
import tempfile
from typing import Annotated, Any

import typer

from fatigue_cli.cli import options
from fatigue_cli.cli.log_options import reads_a_log
from fatigue_cli.cli.options import option
from fatigue_cli.messages import FatigueError, Notice, flagged, in_flags
from fatigue_cli.report.terminal.stdio import tell, warn, write, write_bytes

HISTORY = "A table; several are joined in order, and - is standard input."
JSON = "Print the totals and the equivalent cycles, in place of each cycle."
MATRIX = "Print the range-mean matrix, with so many classes of each."
SLOPE = "Of the S-N curve on which the equivalent cycles do the same damage."
EQUIVALENT = "How many cycles the equivalent range stands for.  [default: the count]"


@reads_a_log
def count(
    history: Annotated[list[str], typer.Argument(metavar="HISTORY...", help=HISTORY)],
    reading: dict[str, Any],
    gate: Annotated[str | None, option("--gate", "RANGE", "Drop smaller cycles.")] = None,
    residue: Annotated[str, option("--residue", "half|repeat", "What never closes.")] = "half",
    json: Annotated[bool, option("--json", None, JSON)] = False,
    matrix: Annotated[int | None, option("--matrix", "BINS", MATRIX)] = None,
    slope: Annotated[float, option("--slope", "M", SLOPE)] = 3,
    equivalent_cycles: Annotated[
        float | None, option("--equivalent-cycles", "N", EQUIVALENT)
    ] = None,
) -> None:
    """Count rainflow cycles, with no case.

    Prints CSV in the file's own unit, and on standard error what was read.

    Examples:
      fatigue count log.csv --column PT-101 --gate 0.2 > cycles.csv
      fatigue count log.csv --json --slope 5 --equivalent-cycles 1e7
    """
    from fatigue_cli.case.problems import validated
    from fatigue_cli.history.scratch import naming_scratch
    from fatigue_cli.report.data.records import as_json
    from fatigue_cli.report.display_units import Units
    from fatigue_cli.report.terminal.progress import ProgressBar
    from fatigue_cli.studies.count import CountOptions, count_file

    if json and matrix is not None:
        raise FatigueError("prints CSV", "Use it or --json, one at a time.", where="--matrix")
    asked = reading | options.given(
        file=history,
        gate=gate,
        residue=residue,
        matrix=matrix,
        slope=slope,
        equivalent_cycles=equivalent_cycles,
    )
    # Held back until the whole file is read, so that an error leaves no half a table.
    with tempfile.SpooledTemporaryFile(8 << 20) as table:
        try:
            with ProgressBar("Reading") as bar, naming_scratch():
                found = count_file(validated(CountOptions, asked), None if json else table, bar)
                table.flush()
        except FatigueError as error:
            raise flagged(error) from None
        table.seek(0)
        while block := table.read(1 << 20):
            write_bytes(block, sys.stdout)
    notices = [Notice(each.code, in_flags(each.message)) for each in found.notices]
    if json:
        write(as_json(found.totals | {"warnings": list(map(vars, notices))}), sys.stdout)
    for label, text in Units().lines(found.facts):
        tell(f"{label:8} {text}")
    warn(notices)
