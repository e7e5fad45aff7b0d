"""A case's inputs as a list, each with its unit and where its value came from."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

from fatigue_cli.case.bare_units import as_bare, bare_unit
from fatigue_cli.case.model import Case
from fatigue_cli.case.sections.load.file_options import FileOptions
from fatigue_cli.history.timeline import span_unit
from fatigue_cli.messages import Measure, UnitName
from fatigue_cli.report.data.records import as_text
from fatigue_cli.report.display_units import Units, figure
from fatigue_cli.report.result_tables import Table
from fatigue_cli.result.outcome import Assessment

MOST_ITEMS = 24
DIGITS = 6
# The keys that give the rest of their section its meaning, in this order.
LEADING = ("name", "method", "type", "quantity", "unit", "times")
KeyPath = tuple[str, ...]


@dataclass(frozen=True)
class Series:
    """A list of numbers, to be set as a column. A cell with a unit of its own states it."""

    cells: tuple[str, ...]
    unit: str


@dataclass(frozen=True)
class Rest:
    """The rows of a table that are not printed."""

    rows: list[Any]


@dataclass(frozen=True)
class Input:
    """`source` is given, default, library or file. `typed` is a time as the user wrote it.

    `unshown` is the end of a list too long to print, which tells it from one that starts alike.
    """

    path: KeyPath
    value: Measure | str
    source: str
    typed: str = ""
    series: Series | None = None
    unshown: str = ""

    @property
    def key(self) -> str:
        return ".".join(self.path)

    def shown(self, units: Units) -> str:
        if self.typed:
            return self.typed
        if self.value == Measure(0, "s"):
            return "0"
        if isinstance(self.value, Measure) and self.value.unit == "s":
            name, size = span_unit(self.value.value)
            return f"{figure(self.value.value / size, DIGITS)} {name}"
        return units.show(self.value, _digits(units))


def list_inputs(assessment: Assessment, given: Mapping[str, Any], units: Units) -> list[Input]:
    """`given` holds what the user wrote, under dotted keys."""
    written = {key.rsplit(".", depth)[0] for key in given for depth in range(key.count(".") + 1)}
    written = {key.casefold() for key in written}
    if "analysis.below_knee" in written:
        written.add("analysis.curve.below_knee")
    library = {f"material.{key}" for key in (*assessment.given.material.taken, "name")}

    def source(path: KeyPath) -> str:
        key = ".".join(path)
        if key.casefold() in written or path[0] == "uncertainty":
            return "given"
        if path[-1] in ("values", "column"):  # which have short forms, and no default
            return "given"
        if key in library:
            return "library"
        return "file" if path[-1] == "unit" and path[0] in ("history", "service") else "default"

    found = []
    for path, value, has_file in _entries(assessment.result.provenance["case"], ()):
        idle = path[-1] in FileOptions.model_fields and not has_file and source(path) != "given"
        if path[0] != "document" and not idle:
            entry = _input(assessment.case, path, value, given, units)
            found.append(replace(entry, source=source(path)))
    return found


def _entries(data: dict[Any, Any], above: KeyPath) -> Iterator[tuple[KeyPath, Any, bool]]:
    """Each value, and whether its section names a file."""

    def place(name: object) -> int:
        return LEADING.index(name) if name in LEADING else len(LEADING)

    for name in sorted(data, key=place):
        path, value = (*above, str(name)), data[name]
        if value == []:  # as in `loads: []`, which says nothing
            continue
        if isinstance(value, dict) and above[-1:] != ("cycles",):
            yield from _entries(value, path)
        elif isinstance(value, list) and isinstance(value[0], dict | list):
            most = len(value) if name in ("events", "loads") else MOST_ITEMS
            yield from _entries(dict(enumerate(value[:most])), path)
            if len(value) > most:
                yield path, Rest(value[most:]), False
        else:
            yield path, value, "file" in data


def _input(case: Case, path: KeyPath, value: Any, given: Mapping[str, Any], units: Units) -> Input:
    if isinstance(value, Rest):
        words = f"and {len(value.rows)} more, in result.json"
        return Input(path, words, "given", unshown=repr(value.rows))
    if path[0] == "uncertainty":
        return Input(path, units.text(f"± {value}"), "given")
    if _keeps_its_unit(path):
        entry = _quantity(case, path, value, given, Units())
        return entry if units == Units() else replace(entry, value=entry.shown(Units()))
    return _quantity(case, path, value, given, units)


def _keeps_its_unit(path: KeyPath) -> bool:
    """A load's unit is a label, and an offset is a difference: 5 °C more is not 41 °F more."""
    if path[0] == "loads":
        return path[2] != "stress"
    return "loads" in path or path[-2:] == ("thermal", "offset")


def _quantity(
    case: Case, path: KeyPath, value: Any, given: Mapping[str, Any], units: Units
) -> Input:
    key = ".".join(path)
    if key in ("service.age", "service.required_life"):
        value = as_bare(value, "s")
    if type(value) in (int, float):
        unit, typed = bare_unit(case, key), given.get(key)
        is_span = unit == "s" and isinstance(typed, str) and typed[-1:].isalpha()
        return Input(path, Measure(value, unit), "given", str(typed) if is_span else "")
    if not isinstance(value, list) or path[-2] == "points":
        return Input(path, _words(case, key, value, units), "given")
    if path[-1] == "file":
        series = Series(tuple(value), "")
    elif path[-1] == "times":
        series = _times([given.get(f"{key}.{n}", time) for n, time in enumerate(value)])
    else:
        unit = _unit_of_list(case, path)
        series = Series(tuple(_cell(each, unit, units) for each in value), units.name(unit))
    listed = f"{', '.join(series.cells[:MOST_ITEMS])} {series.unit}".strip()
    if len(value) > MOST_ITEMS:
        listed += f" ({len(value)} in all, in result.json)"
    unshown = ", ".join(series.cells[MOST_ITEMS:])
    return Input(path, listed, "given", series=series, unshown=unshown)


def _times(typed: list[Any]) -> Series:
    """As they were written, so that they can be held against a specification."""
    if not any(isinstance(time, str) for time in typed):
        return Series(tuple(figure(t, 12) if type(t) is float else str(t) for t in typed), "s")
    return Series(tuple(f"{t:g} s" if type(t) in (int, float) else str(t) for t in typed), "")


def _unit_of_list(case: Case, path: KeyPath) -> str:
    """A load's name may hold dots, so it cannot be part of a dotted key."""
    if "loads" not in path[1:]:
        return bare_unit(case, ".".join(path))
    at = path.index("loads")
    name = path[at + 1]
    history = case.history if path[0] == "history" else case.service.future
    assert history
    part = history.parts("")[int(path[at - 1]) if "events" in path[:at] else 0]
    declared = next((load.unit for load in case.loads or () if load.name == name), None)
    own = part.loads[name].unit if name in part.loads else None
    return own or declared or ""


def _words(case: Case, key: str, value: Any, units: Units) -> str:
    if isinstance(value, dict):  # a row of a table of cycles
        unit = bare_unit(case, f"{key}.min")
        levels = f"{_cell(value['min'], unit, units)} to {_cell(value['max'], unit, units)}"
        return f"{_cell(value['count'], '', units)} × ({levels}) {units.name(unit)}"
    if isinstance(value, list):  # a point of a curve
        cycles, stress = _cell(value[0], "", units), _cell(value[1], "MPa", units)
        return f"{cycles} cycles at {stress} {units.name('MPa')}"
    if key.endswith((".unit", ".units", ".scale", "_unit")):
        return units.show(UnitName(value))
    if key.endswith((".gate", ".offset")):
        return units.text(value)
    return repr(value) if isinstance(value, str) and value.isspace() else as_text(value)


def _cell(number: float | str, unit: str, units: Units) -> str:
    if isinstance(number, str):
        return units.text(number)
    return figure(units.value(number, unit), _digits(units))


def _digits(units: Units) -> int:
    """A converted value has no last digit of its own."""
    return DIGITS if units.system == "si" else 5


def keyed_table(inputs: Iterable[Input], units: Units) -> Table:
    rows = [(each.key, each.shown(units), each.source) for each in inputs]
    return Table(("Key", "Value", "From"), rows, worded=(0, 1, 2))
