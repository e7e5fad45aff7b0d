"""The `fatigue` command. Each command imports what it needs, so that none waits for another's."""

import gc
import os
import signal
import sys
from contextlib import suppress
from importlib import import_module
from pathlib import Path
from typing import Annotated

import typer

from fatigue_cli.cli.exits import INTERRUPTED, NOT_COMPUTED
from fatigue_cli.cli.help_page import PlainCommand, PlainGroup, text_and_example
from fatigue_cli.messages import reason
from fatigue_cli.report.terminal.stdio import tell, write
from fatigue_cli.version import __version__

COMMANDS = (
    "run",
    "check",
    "count",
    "init",
    "batch",
    "solve",
    "simulate",
    "fit",
    "materials",
    "schema",
)


def _show_version(asked: bool) -> None:
    if asked:
        write(f"fatigue {__version__}\n", sys.stdout)
        raise typer.Exit


def overview(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """Fatigue damage of pressure vessels and pipes, from a case file and a load history.

    Exit codes: 0 passes, 1 computed and fails, 2 could not be computed.

    Example:
      fatigue init v-101 && fatigue run v-101 --html
    """


def _application(first: str) -> typer.Typer:
    """With only the command that was asked for, if one was."""
    text, example = text_and_example(overview)
    app = typer.Typer(
        cls=PlainGroup,
        callback=overview,
        help=text,
        epilog=example,
        add_completion=False,
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["-h", "--help"]},
    )
    for name in [first] if first in COMMANDS else COMMANDS:
        command = getattr(import_module(f"{__package__}.{name}"), name)
        text, example = text_and_example(command)
        app.command(cls=PlainCommand, help=text, epilog=example)(command)
    return app


def execute(arguments: list[str]) -> int:
    """Runs one command line, and returns its exit code."""
    try:
        app = _application(arguments[0] if arguments else "")
        app(arguments, prog_name="fatigue", windows_expand_args=False)
    except SystemExit as ending:
        # Click ends with 1 on a broken pipe, which a script would take for a verdict.
        return NOT_COMPUTED if isinstance(ending.__context__, OSError) else int(ending.code or 0)
    except KeyboardInterrupt:
        return INTERRUPTED
    except BaseException as error:  # a library's panic is no Exception
        with suppress(Exception):
            tell(f"Error: {reason(error)}")
        return NOT_COMPUTED
    return 0


def main() -> None:
    # Starting a pool of BLAS threads costs more than our small matrices gain from it.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")
    # Imports make many objects and little garbage.
    gc.set_threshold(200_000)
    # A reading thread needs the interpreter for a moment between two long calls.
    sys.setswitchinterval(0.0005)
    # All of these stop a command as Ctrl-C does, unless `nohup` has turned one off.
    for each in signal.Signals:
        stops = each.name in ("SIGTERM", "SIGHUP", "SIGBREAK")
        if stops and signal.getsignal(each) != signal.SIG_IGN:
            signal.signal(each, signal.default_int_handler)
    for name in ("stdout", "stderr"):
        if getattr(sys, name) is None:  # closed by the shell
            setattr(sys, name, Path(os.devnull).open("w"))  # noqa: SIM115
    code = execute(sys.argv[1:])
    for stream in (sys.stdout, sys.stderr):
        try:
            stream.flush()
        except OSError:  # Python would try again on its way out, and then exit with 120
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
            code = NOT_COMPUTED
    gc.freeze()
    sys.exit(code)
