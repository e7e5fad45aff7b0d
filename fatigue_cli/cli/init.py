"""`fatigue init`."""

import os
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

import typer

from fatigue_cli.cli.log_options import reads_a_log
from fatigue_cli.cli.options import option
from fatigue_cli.messages import FatigueError, flagged
from fatigue_cli.methods.registry import METHODS, template_of
from fatigue_cli.report.terminal.stdio import warn

TEMPLATES = Path(__file__).with_name("templates")
LOG = "Your own log, for the case to read. Repeat it, or quote a glob, for several."
METHOD = f"One of {', '.join(METHODS)}."

MethodName = StrEnum("MethodName", {name: name for name in METHODS})  # type: ignore[misc]
FIRST = next(iter(MethodName))


@reads_a_log
def init(
    reading: dict[str, Any],
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="Where to write.")] = Path(),
    log: Annotated[list[str] | None, option("--from", "LOG", LOG)] = None,
    method: Annotated[MethodName, option("--method", "NAME", METHOD)] = FIRST,
) -> None:
    """Write a commented case, ready to run.

    Beside case.yaml goes a schema from which editors complete its keys, and without --from a
    made-up history. Nothing is ever overwritten.

    Examples:
      fatigue init v-101 --method asme-elastic
      fatigue init v-101 --from export.csv --column PT-101
    """
    from fatigue_cli.case.problems import validated
    from fatigue_cli.case.schema import case_schema
    from fatigue_cli.report.data.records import as_json
    from fatigue_cli.report.data.staging import staged
    from fatigue_cli.report.display_units import Units
    from fatigue_cli.report.terminal.progress import ProgressBar
    from fatigue_cli.report.terminal.screen import Screen
    from fatigue_cli.studies.first_case import FoundHistory, NewLog, history_for

    if reading and not log:
        raise flagged(FatigueError("applies only to a log", "Add --from.", key=next(iter(reading))))
    files = {"case.yaml": b"", "case.schema.json": as_json(case_schema()).encode()}
    files |= {} if log else {"history.csv": (TEMPLATES / "history.csv").read_bytes()}
    for path in (folder / name for name in files):
        if os.path.lexists(path):
            fix = "Name another folder, as in `fatigue init my-vessel`."
            raise FatigueError("exists already, so nothing was written", fix, where=str(path))
    found = FoundHistory((TEMPLATES / "history.yaml").read_text(encoding="utf-8"), [], [], ())
    if log:
        try:
            with ProgressBar("Reading") as bar:
                found = history_for(validated(NewLog, reading | {"file": log}), folder, bar)
        except FatigueError as error:
            raise flagged(error) from None
    parts = (TEMPLATES / "vessel.yaml", template_of(method), TEMPLATES / "service.yaml")
    vessel, *others = (part.read_bytes() for part in parts)
    files["case.yaml"] = b"\n".join((vessel, found.yaml.encode(), *others))
    with staged(folder) as aside:
        for name, content in files.items():
            (aside / name).write_bytes(content)
    screen = Screen()
    if found.facts:
        screen.labelled(Units().lines(found.facts))
        screen.line()
    screen.line(f"Wrote {', '.join(files)}.")
    screen.line("Its vessel, material and notch are made up: replace them with your own.")
    for key in found.wanted:
        screen.line(f"The log does not settle history.{key}: fill it in.", "bold")
    screen.path("Next: fatigue run", folder)
    warn(found.notices)
