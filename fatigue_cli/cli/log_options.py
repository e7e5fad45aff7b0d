"""The options that say how to read a log, for the commands that read one without a case."""

import functools
import inspect
from collections.abc import Callable
from typing import Annotated, Any

import typer

from fatigue_cli.cli import options
from fatigue_cli.messages import FatigueError, quoted

COLUMNS = (
    "Roles of columns, as in range=1,mean=2,count=3; amplitude=1; min=Low,max=High; from=1,to=2; "
    "or lowest=Min,highest=Max."
)
DAY_FIRST = "How to read a date such as 03/04/2025."
# A history's key, with its option's value and help.
TEXTS = {
    "column": ("NAME", "A column's name or number, or a tag."),
    "unit": ("UNIT", "If the file states none."),
    "start": ("TIME", "Leave out earlier rows."),
    "end": ("TIME", "Leave out later rows."),
    "columns": ("ROLES", COLUMNS),
    "time_column": ("NAME", "The times, or none."),
    "quality_column": ("NAME", "What marks bad rows, or none."),
    "good_quality": ("MARKS", "Its good codes or words, as in 0,192."),
    "tag": ("NAME", "If --column must name a tag's value; or none."),
    "missing": ("skip|error", "For a bad sample.  [default: skip]"),
    **options.TABLE,
}
OTHERS = {
    "header_row": (int, "--header-row", *options.TABLE["header_row"]),
    "valid_range": (tuple[str, str], "--valid-range", "LOW HIGH", "Skip samples outside."),
    "day_first": (bool, "--day-first/--month-first", None, DAY_FIRST),
}


def reads_a_log(command: Callable[..., None]) -> Callable[..., None]:
    """Gives a command these options. It gets those that were used as the keys of `reading`."""
    every: dict[str, tuple[Any, ...]] = {
        key: (str, f"--{key.replace('_', '-')}", *words) for key, words in TEXTS.items()
    }
    every |= OTHERS

    @functools.wraps(command)
    def gathered(**values: Any) -> None:
        reading = options.given(**{key: values.pop(key) for key in every})
        if "columns" in reading:
            reading["columns"] = _roles(reading["columns"])
        command(reading=reading, **values)

    own = [
        each for each in inspect.signature(command).parameters.values() if each.name != "reading"
    ]
    added = [_parameter(key, *entry) for key, entry in every.items()]
    gathered.__signature__ = inspect.Signature(own + added)  # type: ignore[attr-defined]
    return gathered


def _parameter(key: str, kind: Any, flag: str, value: str | None, text: str) -> inspect.Parameter:
    option = typer.Option(flag, metavar=value, help=text, rich_help_panel="Reading the log")
    hint = Annotated[kind | None, option]
    return inspect.Parameter(key, inspect.Parameter.KEYWORD_ONLY, default=None, annotation=hint)


def _roles(text: str) -> dict[str, str] | None:
    pairs = [part.partition("=") for part in text.split(",")]
    if not all(name for _, _, name in pairs):
        raise FatigueError(f"{quoted(text)} is not a list of roles", COLUMNS, where="--columns")
    return {role.strip(): name.strip() for role, _, name in pairs}
