"""`fatigue init`."""

import os
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from fatigue_cli.cli.options import option
from fatigue_cli.messages import FatigueError
from fatigue_cli.methods.registry import METHODS, template_of

TEMPLATES = Path(__file__).with_name("templates")


MethodName = StrEnum("MethodName", {name: name for name in METHODS})  # type: ignore[misc]
FIRST = next(iter(MethodName))


def init(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="Where to write.")] = Path(),
    method: Annotated[MethodName, option("--method", None, "The method.")] = FIRST,
) -> None:
    """Write a commented case, ready to run.

    Beside case.yaml go its history, and a schema from which editors complete its keys. Nothing is
    ever overwritten.

    \b
    Example:
      fatigue init v-101 --method asme-elastic
    """
    from fatigue_cli.case.schema import case_schema
    from fatigue_cli.report.data.records import as_json
    from fatigue_cli.report.data.staging import staged
    from fatigue_cli.report.terminal.screen import Screen

    parts = (TEMPLATES / "vessel.yaml", template_of(method), TEMPLATES / "service.yaml")
    files = {
        "case.yaml": b"\n".join(part.read_bytes() for part in parts),
        "history.csv": (TEMPLATES / "history.csv").read_bytes(),
        "case.schema.json": as_json(case_schema()).encode(),
    }
    for path in (folder / name for name in files):
        if os.path.lexists(path):
            fix = "Name another folder, as in `fatigue init my-vessel`."
            raise FatigueError("exists already, so nothing was written", fix, where=str(path))
    with staged(folder) as aside:
        for name, content in files.items():
            (aside / name).write_bytes(content)
    screen = Screen()
    screen.line(f"Wrote {', '.join(files)}.")
    screen.path("Next: fatigue run", folder)
