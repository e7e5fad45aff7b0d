"""`fatigue solve`."""

import sys
from typing import Annotated

from fatigue_cli.cli import options
from fatigue_cli.cli.options import option
from fatigue_cli.report.terminal.stdio import warn, write


def solve(
    case: options.CaseFile,
    key: Annotated[str, option("--for", "KEY", "The dotted key of the input to find.")],
    target: Annotated[str, option("--target", "RESULT=VALUE", "The result that is wanted.")],
    between: Annotated[
        tuple[str, str], option("--between", "LOW HIGH", "Bounds on the input; units may be given.")
    ],
    settings: options.Settings = None,
    json: options.Json = False,
    units: options.UnitSystem = options.System.si,
) -> None:
    """Find the input that gives a wanted result.

    Example:
      fatigue solve case.yaml --for geometry.thickness --target damage=0.5 --between 3 20
    """
    from fatigue_cli.case.draft import parse_settings, read_draft
    from fatigue_cli.messages import Measure
    from fatigue_cli.report.data.records import as_json
    from fatigue_cli.report.display_units import Units, figure
    from fatigue_cli.report.result_tables import RoundClasses
    from fatigue_cli.report.terminal.assessment import show_assessment
    from fatigue_cli.report.terminal.screen import Screen
    from fatigue_cli.studies.solve import DIGITS, find_input, parse_target

    name, wanted = parse_target(target)
    draft = read_draft(case).with_values(parse_settings(settings))
    shown = Units(units)
    found = find_input(draft, key, name, wanted, between, [RoundClasses(shown)], shown)
    result = found.assessment.result
    if json:
        record = {"key": key, "value": found.value, "unit": found.unit, "target": {name: wanted}}
        write(as_json(record | {"result": result.to_dict()}), sys.stdout)
    else:
        screen, value = Screen(), shown.show(Measure(found.printed, found.unit), DIGITS)
        screen.line(f"{key} = {value} gives {name} = {figure(found.outcome, 6)}", "bold")
        screen.line()
        show_assessment(screen, found.assessment, shown)
    warn(shown.notices(result.warnings), reported=not json)
