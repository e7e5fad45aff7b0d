"""`--help`, in a user's words: Typer's own page names each argument's Python type."""

import inspect
import re
import sys
from typing import Any

from typer.core import TyperArgument, TyperCommand, TyperGroup

from fatigue_cli.report.terminal.stdio import encodable, write


def text_and_example(function: Any) -> tuple[str, str]:
    """A command's docstring, parted where its example starts."""
    text, example = re.split(r"\n\n(?=Examples?:)", inspect.cleandoc(function.__doc__))
    return text, example


def _show_help(ctx: Any, _: Any, asked: bool) -> None:
    """Through `write`, as all other output, for a pipe that closes or lacks a letter."""
    if asked:
        lines = ctx.get_help().splitlines()
        write("".join(f"{encodable(line, sys.stdout)}\n" for line in lines), sys.stdout)
        ctx.exit()


class _EndsWithExample:
    epilog: str | None

    def get_help_option(self, ctx: Any) -> Any:
        option = super().get_help_option(ctx)  # type: ignore[misc]
        option.callback = _show_help
        return option

    def format_epilog(self, ctx: Any, formatter: Any) -> None:
        formatter.write(f"\n{self.epilog}\n")


class PlainGroup(_EndsWithExample, TyperGroup):
    pass


class PlainCommand(_EndsWithExample, TyperCommand):
    def collect_usage_pieces(self, ctx: Any) -> list[str]:
        named = [
            str(each.metavar) if each.required else f"[{each.metavar}]"
            for each in self.params
            if isinstance(each, TyperArgument)
        ]
        return ["[OPTIONS]", *named]

    def format_options(self, ctx: Any, formatter: Any) -> None:
        sections: dict[str, list[tuple[str, str]]] = {"Arguments": [], "Options": []}
        for each in self.get_params(ctx):
            if isinstance(each, TyperArgument):
                sections["Arguments"].append((str(each.metavar), each.help or ""))
            elif record := each.get_help_record(ctx):
                title = getattr(each, "rich_help_panel", None) or "Options"
                sections.setdefault(title, []).append(record)
        for title, rows in sections.items():
            if rows:
                with formatter.section(title):
                    formatter.write_dl(rows)
