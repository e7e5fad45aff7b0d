"""`fatigue batch`."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from fatigue_cli.cli import options
from fatigue_cli.cli.exits import INTERRUPTED, exit_code
from fatigue_cli.cli.options import option
from fatigue_cli.messages import FatigueError
from fatigue_cli.report.terminal.stdio import tell, warn, write

FLEET = "A table with a row for each vessel, under dotted keys that change the one CASE."
VARY = "Run every value. Repeat it for every combination."


def batch(
    cases: options.CaseFiles,
    fleet: Annotated[Path | None, option("--fleet", "TABLE", FLEET)] = None,
    vary: Annotated[list[str] | None, option("--vary", "KEY=A,B,C", VARY)] = None,
    settings: options.Settings = None,
    jobs: options.Jobs = None,
    scheduler: options.Scheduler = None,
    out: Annotated[Path, option("--out", "DIR", "Where files go.")] = Path("results/batch"),
    json: options.Json = False,
    cycles: options.Cycles = False,
    html: options.Html = False,
    xlsx: options.Xlsx = False,
    units: options.UnitSystem = options.System.si,
    strict: options.Strict = False,
    sheet: options.Sheet = None,
    decimal: options.Decimal = None,
    encoding: options.Encoding = None,
) -> None:
    """Assess many cases, and rank them worst first.

    --sheet, --decimal and --encoding are for the fleet table.

    Examples:
      fatigue batch cases/ --jobs 4
      fatigue batch template.yaml --fleet vessels.xlsx --html
      fatigue batch case.yaml --vary notch.kf=1,1.5,2,2.5
    """
    from fatigue_cli.case.draft import parse_settings
    from fatigue_cli.report.data.records import as_json
    from fatigue_cli.report.display_units import Units
    from fatigue_cli.report.run_folder import Outputs
    from fatigue_cli.report.terminal.batch import show_ranking
    from fatigue_cli.report.terminal.progress import ProgressBar
    from fatigue_cli.studies.batches.cluster import cluster_workers
    from fatigue_cli.studies.batches.fleet import read_fleet
    from fatigue_cli.studies.batches.summary import run_batch
    from fatigue_cli.studies.batches.tasks import Vessel, parse_sweep, plan_tasks
    from fatigue_cli.studies.batches.workers import local_workers
    from fatigue_cli.studies.case_files import find_cases

    options.check_jobs(jobs)
    changes, sweep, paths = parse_settings(settings), parse_sweep(vary or ()), find_cases(cases)
    reading = options.given(sheet=sheet, decimal=decimal, encoding=encoding)
    if fleet and len(paths) > 1:
        fix = "Name one case file, which each row changes."
        raise FatigueError(f"takes one template, not {len(paths)}", fix, where="--fleet")
    if reading and not fleet:
        key = next(iter(reading))
        fix = f"For the histories, use --set history.{key}=..."
        raise FatigueError("applies only to a --fleet table", fix, where=f"--{key}")
    vessels, notices = (
        read_fleet(fleet, paths[0], reading) if fleet else ([*map(Vessel, paths)], [])
    )
    warn(notices)
    tasks = plan_tasks(vessels, changes, sweep, out, Outputs(cycles, html, xlsx, Units(units)))
    workers = cluster_workers(scheduler, jobs) if scheduler else local_workers(jobs)
    with ProgressBar(f"Assessing {len(tasks)}", patience=0) as bar:
        records, lines, stopped = run_batch(
            tasks, workers, bar.show, [fleet] if fleet else [], whole=json
        )
    if json:
        write(as_json(records), sys.stdout)
    elif records:
        show_ranking(records, out)
    for line in lines:
        tell(Units(units).text(line) if line.startswith("Warning") else line)
    warned = strict and bool(notices or any(line.startswith("Warning") for line in lines))
    verdicts = [each["verdict"] for each in records]
    raise typer.Exit(INTERRUPTED if stopped else exit_code(verdicts, warned=warned))
