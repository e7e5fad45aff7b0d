"""Fatigue damage of pressure vessels and pipes. The Python API is what `__all__` lists."""

from importlib import import_module
from typing import TYPE_CHECKING

from fatigue_cli.version import __version__ as __version__

if TYPE_CHECKING:
    from fatigue_cli.counting.cycles import Cycles, count_cycles
    from fatigue_cli.messages import FatigueError
    from fatigue_cli.result.outcome import Result
    from fatigue_cli.studies.single import run

__all__ = ["Cycles", "FatigueError", "Result", "count_cycles", "run"]

_MODULES = {
    "Cycles": "counting.cycles",
    "FatigueError": "messages",
    "Result": "result.outcome",
    "count_cycles": "counting.cycles",
    "run": "studies.single",
}


def __getattr__(name: str) -> object:
    # Imported on first use, so that `fatigue --help` does not wait for NumPy.
    if name not in _MODULES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_MODULES[name]}"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
