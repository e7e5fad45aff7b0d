"""Opens the fluid's temperatures for a history or a future load."""

from fatigue_cli.case.model import Case
from fatigue_cli.case.sections.load.file_options import FileOptions
from fatigue_cli.case.sections.load.history import History
from fatigue_cli.case.sections.load.thermal import Future, TemperatureColumn, Temperatures
from fatigue_cli.history.inline import InlineHistory
from fatigue_cli.history.source import FileReader, Source
from fatigue_cli.loading.load import Series
from fatigue_cli.messages import FatigueError, is_placed, key_of, keyed
from fatigue_cli.units import Unit, find_unit, to_base, unit_of


def open_fluid(case: Case, history: History, read_files: FileReader) -> Series:
    source, unit = _open(case, history, read_files)
    return Series(source, ("fluid",), "degC", scale=unit.factor, offset=unit.zero)


def _open(case: Case, history: History, read_files: FileReader) -> tuple[Source, Unit]:
    assert case.thermal
    own = history.thermal if isinstance(history, Future) else None
    asked, key = (own, "service.future.thermal") if own else (case.thermal, "thermal")
    unit = asked.unit or case.thermal.unit
    try:
        if asked.values is None:
            return _from_file(case, history, asked, unit, read_files)
        return _from_values(history, asked.values, unit)
    except FatigueError as error:
        if is_placed(error):
            raise
        if history is not case.history and not own and not key_of(error):
            fix = "Give its temperatures, as `column` or `values`; leaving the heat out is unsafe."
            raise FatigueError("is missing", fix, key="service.future.thermal") from None
        raise keyed(error, key) from None


def _from_file(
    case: Case, history: History, asked: Temperatures, unit: str | None, read_files: FileReader
) -> tuple[Source, Unit]:
    if not history.file:
        raise FatigueError("has a column, but the history has no file", "Give `values`.")
    options = {name: getattr(history, name) for name in FileOptions.model_fields}
    options |= {"column": asked.column, "columns": None, "valid_range": None}
    if str(history.quality_column).casefold() != "none":  # any other is the load's own
        options["quality_column"] = None
    source = read_files(TemperatureColumn.model_construct(**options), case.folder, unit, True)
    found, given = find_unit(source.unit or unit or ""), find_unit(unit or source.unit or "")
    if found is None or given is None:
        raise _no_unit("the file does not state one")
    if found.kind != "temperature" or (found.factor, found.zero) != (given.factor, given.zero):
        cause = f"is {unit or 'a temperature'}, but the file says {source.unit}"
        raise FatigueError(cause, "Check `column`, and make the two agree.", key="unit")
    if asked.valid_range:
        options["valid_range"] = [
            found.from_base(_celsius(each, found)) for each in asked.valid_range
        ]
        source = read_files(TemperatureColumn.model_construct(**options), case.folder, unit, True)
    return source, found


def _from_values(
    history: History, values: list[float | str], unit: str | None
) -> tuple[Source, Unit]:
    if history.times is None:
        raise FatigueError(
            "has values, but no time base for them", "Give `history.times` beside `history.values`."
        )
    if len(values) != len(history.times):
        raise FatigueError(
            f"has {len(values)} values for {len(history.times)} times", "Give one for each."
        )
    given = find_unit(unit or "")
    celsius = [_celsius(value, given) for value in values]
    series = History.model_construct(values=celsius, times=history.times)
    return InlineHistory(series, "degC", padded=False), unit_of("degC", "temperature")


def _celsius(level: float | str, unit: Unit | None) -> float:
    if isinstance(level, str):
        return to_base(level, "temperature")
    if unit is None:
        raise _no_unit("bare values have none")
    return unit.to_base(level)


def _no_unit(why: str) -> FatigueError:
    return FatigueError(f"is missing, and {why}", "Add degC, degF or K.", key="unit")
