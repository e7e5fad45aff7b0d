"""`fatigue init`."""

import os
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from fatigue_cli.cli.options import option
from fatigue_cli.messages import FatigueError

TEMPLATES = Path(__file__).with_name("templates")


class MethodName(StrEnum):
    stress_life = "stress-life"
    asme_elastic = "asme-elastic"
    strain_life = "strain-life"
    crack_growth = "crack-growth"
    sines = "sines"
    findley = "findley"


def init(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="Where to write.")] = Path(),
    method: Annotated[MethodName, option("--method", None, "The method.")] = MethodName.stress_life,
) -> None:
    """Write a commented case, ready to run.

    Beside case.yaml go its history, and a schema from which editors complete its keys. Nothing is
    ever overwritten.

    \b
    Example:
      fatigue init v-101 --method asme-elastic
    """
    from fatigue_cli.case.schema import case_schema
    from fatigue_cli.report.records import as_json
    from fatigue_cli.report.screen import Screen
    from fatigue_cli.report.staging import staged

    parts = ("vessel.yaml", f"{method}.yaml", "service.yaml")
    files = {
        "case.yaml": b"\n".join((TEMPLATES / part).read_bytes() for part in parts),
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
    screen.path("Next: fatigue run", folder / "case.yaml")
