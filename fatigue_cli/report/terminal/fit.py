"""A fitted curve on one screen."""

import sys
from pathlib import Path

from fatigue_cli.curves.fitting import Fit
from fatigue_cli.report.display_units import Units
from fatigue_cli.report.fit_summary import fit_facts, level_table
from fatigue_cli.report.terminal.screen import Screen
from fatigue_cli.report.terminal.stdio import write


def show_fit(tests: Path, fit: Fit, block: str, page: Path | None, units: Units) -> None:
    screen = Screen()
    screen.line(f"{tests.name} ({fit.model})", "bold")
    screen.labelled(units.lines(fit_facts(fit)))
    if page:
        screen.path("Note in", page)
    screen.line()
    screen.table(level_table(fit, units))
    write(f"\n{block}", sys.stdout)
