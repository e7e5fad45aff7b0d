"""One assessment on one screen."""

from fatigue_cli.report import content
from fatigue_cli.report.screen import Screen
from fatigue_cli.report.wording import Units
from fatigue_cli.result import Assessment

WORST_SHOWN = 3


def show_assessment(screen: Screen, assessment: Assessment, units: Units) -> None:
    result, workings = assessment.result, assessment.workings
    screen.line(f"{result.name} ({result.method})", "bold")
    screen.labelled(
        [(result.verdict.upper(), content.damage_line(result)), ("", content.life_line(result))]
    )
    screen.line()
    screen.labelled(units.lines(workings.facts))
    if workings.worst:
        screen.line()
        screen.table(content.damage_table(workings, units))
        screen.line()
        screen.line("Worst cycles", "bold")
        screen.table(content.worst_table(workings, units, WORST_SHOWN))
    for table in content.method_tables(assessment, units).values():
        screen.line()
        screen.table(table)
    if result.warnings:
        screen.line()
        warnings = (("Warning", f"{each.message} [{each.code}]") for each in result.warnings)
        screen.labelled(warnings, "bold yellow")
