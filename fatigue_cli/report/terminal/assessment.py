"""One assessment on one screen."""

from fatigue_cli.report import result_tables
from fatigue_cli.report.display_units import Units
from fatigue_cli.report.headline import headline
from fatigue_cli.report.ranking import location_table
from fatigue_cli.report.terminal.screen import Screen
from fatigue_cli.result.outcome import Assessment

WORST_SHOWN = 3


def show_assessment(screen: Screen, assessment: Assessment, units: Units) -> None:
    result, workings = assessment.result, assessment.workings
    screen.line(result.name if result.locations else f"{result.name} ({result.method})", "bold")
    first, *rest = headline(assessment, units)
    screen.labelled([(result.verdict.upper(), first), *(("", line) for line in rest)])
    screen.line()
    if result.locations:
        screen.table(location_table(assessment))
        screen.line()
        screen.line(f"{result.governing} ({result.method})", "bold")
    screen.labelled(units.lines(workings.facts))
    if workings.worst:
        screen.line()
        screen.table(result_tables.damage_table(workings, units))
        screen.line()
        screen.line("Worst cycles", "bold")
        screen.table(result_tables.worst_table(workings, units, WORST_SHOWN))
    for table in result_tables.method_tables(assessment.governing, units).values():
        screen.line()
        screen.table(table)
    if result.warnings:
        screen.line()
        warnings = (
            ("Warning", f"{each.message} [{each.code}]") for each in units.notices(result.warnings)
        )
        screen.labelled(warnings, "bold yellow")
