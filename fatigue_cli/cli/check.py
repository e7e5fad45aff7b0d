"""`fatigue check`."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from fatigue_cli.cli import options
from fatigue_cli.cli.exits import exit_code
from fatigue_cli.report.terminal.stdio import tell, write


def check(
    cases: options.CaseFiles,
    junit: Annotated[Path | None, options.option("--junit", "FILE", "Write JUnit XML.")] = None,
    update: Annotated[
        bool, options.option("--update", None, "Rewrite the expected values that differ.")
    ] = False,
    json: options.Json = False,
    strict: options.Strict = False,
) -> None:
    """Compare results with each case's `expect` section.

    Example:
      fatigue check configs/reference --junit results/junit.xml
    """
    from fatigue_cli.report.data.junit import junit_xml
    from fatigue_cli.report.data.records import as_json
    from fatigue_cli.report.data.staging import protect, replace_file
    from fatigue_cli.report.terminal.checks import show_checks
    from fatigue_cli.studies.case_files import find_cases
    from fatigue_cli.studies.check import check_case, inputs_of_cases

    paths = find_cases(cases)
    protect([junit] if junit else [], inputs_of_cases(paths))
    checks = [check_case(path, update, strict) for path in paths]
    if json:
        write(as_json([each.to_dict() for each in checks]), sys.stdout)
    else:
        show_checks(checks)
    for each in checks:
        if each.error:
            tell(f"Error: {each.error}")
    if junit:
        replace_file(junit, junit_xml(checks))
    raise typer.Exit(exit_code(each.verdict for each in checks))
