"""Opens a series that goes beside the history's own. It takes only those keys that describe it."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from fatigue_cli.case.sections.load.beside import Beside, BesideOptions
from fatigue_cli.case.sections.load.history import History
from fatigue_cli.history.inline import InlineHistory
from fatigue_cli.history.source import FileReader, Source
from fatigue_cli.messages import FatigueError
from fatigue_cli.tables.table import is_none

OF_THE_PLANT = ("start", "end", "missing", "day_first")
OF_THE_FILE = ("file", "sheet", "delimiter", "decimal", "encoding", "header_row")


def logged_beside(
    history: History,
    asked: Beside,
    kind: type[BesideOptions],
    reader: FileReader,
    folder: Path,
    unit: str | None,
    valid_range: Sequence[float | str] | None = None,
) -> Source:
    """`unit` is the one to expect. Bare ends of `valid_range` are in the file's."""
    if not (asked.file or history.file):
        raise FatigueError("has a column, but the history has no file", "Give `values`.")
    options: dict[str, Any] = {name: getattr(history, name) for name in OF_THE_PLANT}
    options |= {"good_quality": history.good_quality, "valid_range": valid_range}
    options |= {"column": asked.column, "tag": asked.tag, "time_column": asked.time_column}
    if is_none(history.quality_column):  # any other is the history's own
        options["quality_column"] = history.quality_column

    def read(**more: Any) -> Source:
        needs_times = kind.needs_times or history.duration is None
        return reader(kind.model_construct(**options | more), folder, unit, needs_times)

    if asked.file:
        return read(file=asked.file)
    options |= {name: getattr(history, name) for name in OF_THE_FILE}
    options["history_time"] = history.time_column
    if history.tag is None or asked.tag is not None:
        return read()
    # The history's tag may be its vessel, which has both columns; or it may be its one signal.
    try:
        return read(tag=history.tag)
    except FatigueError:
        return read()


def listed_beside(history: History, values: Sequence[float | str], unit: str) -> Source:
    """One value for each of the history's own, which is at the same time."""
    if history.times is not None:
        size, items = len(history.times), "times"
    elif isinstance(history.values, dict):
        size, items = len(next(iter(history.values.values()))), "instants"
    elif history.values is not None:
        size, items = len(history.values), "values of the history"
    else:
        fix = "Give a `column` of a file, or list the history as `values` too."
        raise FatigueError("has values, but the history has none to go beside", fix)
    if len(values) != size:
        raise FatigueError(f"has {len(values)} values for {size} {items}", "Give one for each.")
    series = History.model_construct(values=values, times=history.times)
    return InlineHistory(series, unit, padded=False)
