"""`fatigue run`."""

import sys
from itertools import islice
from pathlib import Path
from typing import Annotated

import typer

from fatigue_cli.cli import options
from fatigue_cli.cli.exits import exit_code
from fatigue_cli.digests import begin_digest
from fatigue_cli.report.terminal.stdio import warn, write

CASE = "A YAML case file, or a folder that holds case.yaml."
OUT = "Where files go.  [default: results/CASE, or a folder's own results]"
HISTORY = "A file that replaces the case's own history; - is standard input."


def run(
    case: Annotated[Path, typer.Argument(metavar="CASE", help=CASE)],
    history: Annotated[str | None, typer.Argument(metavar="HISTORY", help=HISTORY)] = None,
    settings: options.Settings = None,
    out: Annotated[Path | None, options.option("--out", "DIR", OUT)] = None,
    json: options.Json = False,
    cycles: options.Cycles = False,
    html: options.Html = False,
    xlsx: options.Xlsx = False,
    units: options.UnitSystem = options.System.si,
    strict: options.Strict = False,
) -> None:
    """Assess one case.

    Example:
      fatigue run case.yaml december.csv --set notch.kf=2 --html
    """
    # Before the imports, which leave a core idle.
    if history is not None:
        begin_digest(Path(history))
    from fatigue_cli.case.draft import parse_settings, path_from, read_draft
    from fatigue_cli.report.data.ownership import other_owner
    from fatigue_cli.report.data.records import as_json
    from fatigue_cli.report.display_units import Units
    from fatigue_cli.report.run_folder import Outputs, earlier_files
    from fatigue_cli.report.terminal.progress import ProgressBar
    from fatigue_cli.studies.single import assess_to_folder

    changes, folder = parse_settings(settings), out or Path("results", case.stem)
    if case.is_dir():
        case, folder = case / "case.yaml", out or case / "results"
    draft = read_draft(case).with_values(changes)
    if history is not None:
        draft = draft.with_history({"file": path_from(draft.folder, history)})
    for name in islice(draft.history_files(), 1):
        begin_digest(draft.folder / name)
    outputs, notices = (
        Outputs(cycles, html, xlsx, Units(units)),
        other_owner(folder, case, draft.name),
    )
    with ProgressBar("Reading") as bar:
        assessment, stale = assess_to_folder(draft, folder, outputs, [bar])
    notices += earlier_files(folder, stale)
    result = assessment.result
    if json:
        write(as_json(result.to_dict()), sys.stdout)
    else:
        from fatigue_cli.report.terminal.assessment import show_assessment
        from fatigue_cli.report.terminal.screen import Screen

        screen = Screen()
        show_assessment(screen, assessment, outputs.units)
        screen.line()
        screen.path("Files in", folder)
    warn(outputs.units.notices(result.warnings), reported=not json)
    warn(notices)
    raise typer.Exit(
        exit_code([result.verdict], warned=strict and bool(result.warnings or notices))
    )
