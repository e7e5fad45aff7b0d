"""Opens the fluid's temperatures for a history, its future or one event."""

from dataclasses import replace

from fatigue_cli.case.model import Case
from fatigue_cli.case.sections.load.history import History, Part
from fatigue_cli.case.sections.load.thermal import TemperatureColumn, Temperatures
from fatigue_cli.history.source import FileReader
from fatigue_cli.loading.beside import listed_beside, logged_beside
from fatigue_cli.loading.load import Series
from fatigue_cli.messages import FatigueError, is_placed, key_of, keyed
from fatigue_cli.units import Unit, find_unit, to_base


def open_fluid(case: Case, part: Part, reader: FileReader) -> Series:
    assert case.thermal
    history, own_key = part.history, f"{part.key}.thermal"
    asked, key = (part.thermal, own_key) if part.thermal else (case.thermal, "thermal")
    borrowed = part.thermal is None and part.key != "history"
    if borrowed and (asked.file or not asked.has_source or (part.name and asked.values)):
        raise _none_of_its_own(own_key)
    unit = asked.unit or case.thermal.unit
    try:
        if asked.values is None:
            return replace(_logged(case, history, asked, unit, reader), key=key)
        return replace(_listed(history, asked.values, unit), key=key)
    except FatigueError as error:
        if is_placed(error):
            raise
        if borrowed and not key_of(error):
            raise _none_of_its_own(own_key) from None
        raise keyed(error, key) from None


def _logged(
    case: Case, history: History, asked: Temperatures, unit: str | None, reader: FileReader
) -> Series:
    opening = (history, asked, TemperatureColumn, reader, case.folder, unit)
    source = logged_beside(*opening)
    found, given = find_unit(source.unit or unit or ""), find_unit(unit or source.unit or "")
    if found is None or given is None:
        raise _no_unit("the file does not state one")
    if found.kind != "temperature" or (found.factor, found.zero) != (given.factor, given.zero):
        cause = f"is {unit or 'a temperature'}, but the file says {source.unit}"
        raise FatigueError(cause, "Check `column`, and make the two agree.", key="unit")
    assert case.thermal
    if valid_range := asked.valid_range or case.thermal.valid_range:
        limits = [found.from_base(_celsius(each, found)) for each in valid_range]
        source = logged_beside(*opening, valid_range=limits)
    return Series(source, ("fluid",), "degC", scale=found.factor, offset=found.zero)


def _listed(history: History, values: list[float | str], unit: str | None) -> Series:
    if history.times is None:
        fix = "Give `times` beside the history's `values`."
        raise FatigueError("has values, but no time base for them", fix)
    given = find_unit(unit or "")
    celsius = [_celsius(value, given) for value in values]
    return Series(listed_beside(history, celsius, "degC"), ("fluid",), "degC")


def _celsius(level: float | str, unit: Unit | None) -> float:
    if isinstance(level, str):
        return to_base(level, "temperature")
    if unit is None:
        raise _no_unit("bare values have none")
    return unit.to_base(level)


def _none_of_its_own(key: str) -> FatigueError:
    fix = "Give its temperatures, as `column` or `values`; leaving the heat out is unsafe."
    return FatigueError("is missing", fix, key=key)


def _no_unit(why: str) -> FatigueError:
    return FatigueError(f"is missing, and {why}", "Add degC, degF or K.", key="unit")
