"""The files that a simulation leaves in its folder."""

from collections.abc import Iterable
from pathlib import Path

from fatigue_cli.messages import FatigueError, Notice
from fatigue_cli.report.data.records import as_json, write_csv
from fatigue_cli.report.data.staging import protect, staged
from fatigue_cli.report.display_units import Units
from fatigue_cli.report.run_folder import earlier_files
from fatigue_cli.result.simulation import Simulation

RECORD, SAMPLES, PAGE = "simulation.json", "samples.csv", "report.html"


def check_folder(folder: Path, inputs: Iterable[Path], *, html: bool) -> None:
    """Before the work begins: neither an input nor a run's calculation note may be replaced."""
    protect([folder / name for name in (RECORD, SAMPLES, *([PAGE] if html else []))], inputs)
    if html and _holds_note(folder):
        cause = "belongs to a run or a batch, and so cannot be written"
        raise FatigueError(cause, "Give the simulation its own --out.", where=str(folder / PAGE))


def write_simulation(
    folder: Path, simulation: Simulation, units: Units, *, html: bool
) -> list[Notice]:
    columns = simulation.columns
    with staged(folder) as aside:
        (aside / RECORD).write_bytes(as_json(simulation.to_dict()).encode())
        write_csv(aside / SAMPLES, list(columns), zip(*columns.values(), strict=True))
        if html:
            from fatigue_cli.report.note.pages import simulation_page

            (aside / PAGE).write_bytes(simulation_page(simulation, units).encode())
    stale = not html and (folder / PAGE).exists() and not _holds_note(folder)
    return earlier_files(folder, [PAGE] if stale else [])


def _holds_note(folder: Path) -> bool:
    if not (folder / PAGE).is_file():
        return False
    return b"Probability of failure by fatigue" not in (folder / PAGE).read_bytes()
