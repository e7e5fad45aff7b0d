"""`fatigue schema`."""

import sys

from fatigue_cli.report.terminal.stdio import write


def schema() -> None:
    """Print the JSON Schema of a case file.

    Example:
      fatigue schema > case.schema.json
    """
    from fatigue_cli.case.schema import case_schema
    from fatigue_cli.report.data.records import as_json

    write(as_json(case_schema()), sys.stdout)
