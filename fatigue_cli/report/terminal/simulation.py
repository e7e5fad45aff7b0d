"""A simulation on one screen."""

from fatigue_cli.report.display_units import Units
from fatigue_cli.report.simulation import headline, shares_table, simulation_facts, years_table
from fatigue_cli.report.terminal.screen import Screen
from fatigue_cli.result.simulation import Simulation


def show_simulation(screen: Screen, simulation: Simulation, units: Units) -> None:
    screen.line(simulation.nominal.result.name, "bold")
    first, second = headline(simulation)
    screen.labelled(
        [((simulation.estimate.verdict or "").upper() or "Result", first), ("", second)]
    )
    screen.line()
    screen.labelled(simulation_facts(simulation))
    for table in (years_table(simulation), shares_table(simulation, units)):
        if table:
            screen.line()
            screen.table(table)
    if simulation.warnings:
        screen.line()
        notices = units.notices(simulation.warnings)
        screen.labelled((("Warning", f"{n.message} [{n.code}]") for n in notices), "bold yellow")
