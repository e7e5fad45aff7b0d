"""`fatigue simulate`."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from fatigue_cli.cli import options
from fatigue_cli.cli.exits import exit_code
from fatigue_cli.cli.options import option
from fatigue_cli.messages import FatigueError
from fatigue_cli.report.terminal.stdio import warn, write

CASE = "A YAML case file with a `scatter` section, or a folder that holds case.yaml."
OUT = "Where files go.  [default: results/CASE/simulation]"
HTML = "Also write report.html, with plots."
FEWEST_SAMPLES, MOST_SAMPLES = 8, 1 << 20


def simulate(
    case: Annotated[Path, typer.Argument(metavar="CASE", help=CASE)],
    samples: Annotated[int, option("--samples", "N", "How many; a power of two is best.")] = 4096,
    seed: Annotated[int, option("--seed", "N", "The same seed gives the same result.")] = 0,
    settings: options.Settings = None,
    jobs: options.Jobs = None,
    scheduler: options.Scheduler = None,
    out: Annotated[Path | None, option("--out", "DIR", OUT)] = None,
    json: options.Json = False,
    html: Annotated[bool, option("--html", None, HTML)] = False,
    units: options.UnitSystem = options.System.si,
    strict: options.Strict = False,
) -> None:
    """Find the probability of failure, from the scatter of a case's inputs and curve.

    The exit code is 1 above `scatter.allowed_probability`.

    Example:
      fatigue simulate case.yaml --samples 16384 --html
    """
    from fatigue_cli.case.draft import parse_settings, read_draft
    from fatigue_cli.report.data.records import as_json
    from fatigue_cli.report.display_units import Units
    from fatigue_cli.report.simulation_folder import check_folder, write_simulation
    from fatigue_cli.report.terminal.progress import ProgressBar
    from fatigue_cli.studies.simulation.study import Sampling, run_simulation
    from fatigue_cli.studies.single import inputs_of

    options.check_jobs(jobs)
    if not FEWEST_SAMPLES <= samples <= MOST_SAMPLES:
        cause = f"must be from {FEWEST_SAMPLES} to {MOST_SAMPLES}"
        raise FatigueError(cause, "Leave it out for 4096.", where="--samples")
    if seed < 0:
        raise FatigueError("must be 0 or more", "Any whole number will do.", where="--seed")
    folder = out or Path("results", case.stem, "simulation")
    if case.is_dir():
        case, folder = case / "case.yaml", out or case / "results" / "simulation"
    # A cluster's workers do not share the working folder.
    draft = read_draft(case, Path.cwd()).with_values(parse_settings(settings))
    check_folder(folder, inputs_of(draft), html=html)
    with ProgressBar(f"Assessing {samples} samples") as bar:
        simulation = run_simulation(draft, Sampling(samples, seed, jobs, scheduler), bar.show)
    notices = write_simulation(folder, simulation, Units(units), html=html)
    if json:
        write(as_json(simulation.to_dict()), sys.stdout)
    else:
        from fatigue_cli.report.terminal.screen import Screen
        from fatigue_cli.report.terminal.simulation import show_simulation

        screen = Screen()
        show_simulation(screen, simulation, Units(units))
        screen.line()
        screen.path("Files in", folder)
    warn(Units(units).notices(simulation.warnings), reported=not json)
    warn(notices)
    warned = strict and bool(simulation.warnings or notices)
    raise typer.Exit(exit_code([simulation.estimate.verdict or "pass"], warned=warned))
