"""`fatigue materials`."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from fatigue_cli.cli import options
from fatigue_cli.report.terminal.stdio import write

NAME = "An entry, or a file of your own, to print in the form that `base` reads."


def materials(
    name: Annotated[str | None, typer.Argument(metavar="NAME", help=NAME)] = None,
    json: options.Json = False,
) -> None:
    """List the library's materials with their sources, or print one.

    Examples:
      fatigue materials
      fatigue materials "SA516 Gr.70" > our-steel.yaml
    """
    from fatigue_cli.case.library import find_entry, library_names
    from fatigue_cli.case.yaml_tree import read_text
    from fatigue_cli.report.data.records import as_json
    from fatigue_cli.report.result_tables import Table
    from fatigue_cli.report.terminal.screen import Screen
    from fatigue_cli.report.terminal.stdio import encodable

    entries = [find_entry(each, Path()) for each in ([name] if name else library_names())]
    if json:
        records = [{"base": entry.path.stem, **entry.data} for entry in entries]
        write(as_json(records[0] if name else records), sys.stdout)
    elif name:
        lines = read_text(entries[0].path)[0].splitlines()
        write("".join(f"{encodable(line, sys.stdout)}\n" for line in lines), sys.stdout)
    else:
        sources = list(dict.fromkeys(entry.data["source"] for entry in entries))
        rows = [
            (
                each.path.stem,
                each.data["steel"],
                f"{each.hottest():g} °C",
                f"[{sources.index(each.data['source']) + 1}]",
            )
            for each in entries
        ]
        screen = Screen()
        screen.table(Table(("base", "Steel", "Up to", "Source"), rows, worded=(0, 1, 3)))
        screen.line()
        screen.labelled((f"[{number}]", source) for number, source in enumerate(sources, 1))
