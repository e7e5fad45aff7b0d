"""A case's inputs as a list, each with its unit and where its value came from."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from fatigue_cli.case.bare_units import as_bare, bare_unit
from fatigue_cli.case.key_tree import label_of
from fatigue_cli.case.sections.load.file_options import FileOptions
from fatigue_cli.history.timeline import show_span
from fatigue_cli.messages import Measure, UnitName
from fatigue_cli.report.data.records import as_text
from fatigue_cli.report.display_units import Units, figure
from fatigue_cli.report.result_tables import Table
from fatigue_cli.result.outcome import Assessment

MOST_ITEMS = 24
DIGITS = 6
NEUTRAL = ("scale", "offset", "missing", "gate", "prior_damage", "repeat", "load_factor")
# The keys that give the rest of their section its meaning.
LEADING = ("method", "type", "quantity", "unit")


@dataclass(frozen=True)
class Input:
    """`source` is given, default, library or file."""

    key: str
    value: Measure | str
    source: str


def list_inputs(assessment: Assessment, given: Collection[str], units: Units) -> list[Input]:
    """`given` holds the dotted keys that the user wrote."""
    written = {key.rsplit(".", depth)[0] for key in given for depth in range(key.count(".") + 1)}
    if "analysis.below_knee" in written:
        written.add("analysis.curve.below_knee")
    library = {f"material.{key}" for key in assessment.given.material.taken}

    def source(key: str) -> str:
        if key in written or key.startswith("uncertainty."):
            return "given"
        return "library" if key in library else "file" if key == "history.unit" else "default"

    return [
        Input(key, _value(assessment, key, value, units), source(key))
        for key, value in _entries(assessment.result.provenance["case"], "")
        if not key.startswith("document.")
    ]


def _entries(data: dict[Any, Any], prefix: str) -> Iterator[tuple[str, Any]]:
    for name, value in sorted(data.items(), key=lambda item: item[0] not in LEADING):
        key = f"{prefix}{name}"
        if name in FileOptions.model_fields and "file" not in data:
            continue
        if isinstance(value, dict) and "count" in value and "cycles" in prefix:
            yield key, value
        elif isinstance(value, dict):
            yield from _entries(value, f"{key}.")
        elif isinstance(value, list) and isinstance(value[0], dict | list):
            yield from _entries(dict(enumerate(value[:MOST_ITEMS])), f"{key}.")
            if len(value) > MOST_ITEMS:
                yield key, f"and {len(value) - MOST_ITEMS} more, in result.json"
        else:
            yield key, value


def _value(assessment: Assessment, key: str, value: Any, units: Units) -> Measure | str:
    def unit(part: str = "") -> str:
        return bare_unit(assessment.case, key + part)

    def item(number: float | str, name: str = "") -> str:
        return (
            units.text(number)
            if isinstance(number, str)
            else figure(units.value(number, name), _digits(units))
        )

    if key.startswith("uncertainty."):
        return units.text(f"± {value}")
    if key in ("service.age", "service.required_life"):
        value = as_bare(value, "s")
    if type(value) in (int, float):
        return Measure(value, unit())
    if isinstance(value, dict):
        name = unit(".min")
        levels = f"{item(value['min'], name)} to {item(value['max'], name)}"
        return f"{item(value['count'])} × ({levels}) {units.name(name)}"
    if key.endswith((".unit", ".units", ".scale")):
        return units.show(UnitName(value))
    if key.endswith((".gate", ".offset")):
        return units.text(value)
    if not isinstance(value, list):
        return repr(value) if isinstance(value, str) and value.isspace() else as_text(value)
    if ".points." in key:
        return f"{item(value[0])} cycles at {item(value[1], 'MPa')} {units.name('MPa')}"
    more = f" ({len(value)} in all, in result.json)" if len(value) > MOST_ITEMS else ""
    listed = ", ".join(
        each if key.endswith(".file") else item(each, unit()) for each in value[:MOST_ITEMS]
    )
    return f"{listed} {units.name(unit())}".strip() + more


def _digits(units: Units) -> int:
    """A converted value has no last digit of its own."""
    return DIGITS if units.system == "si" else 5


def _shown(value: Measure | str, units: Units) -> str:
    long = isinstance(value, Measure) and value.unit == "s" and value.value >= 120
    return (
        show_span(value.value)
        if long and isinstance(value, Measure)
        else units.show(value, _digits(units))
    )


def keyed_table(inputs: Iterable[Input], units: Units) -> Table:
    rows = [(each.key, _shown(each.value, units), each.source) for each in inputs]
    return Table(("Key", "Value", "From"), rows, worded=(0, 1, 2))


def labelled_groups(inputs: Iterable[Input], units: Units) -> dict[str, list[tuple[str, str]]]:
    """Under an engineer's labels, by section. Defaults that change nothing are left out."""
    groups: defaultdict[str, list[tuple[str, str]]] = defaultdict(list)
    for each in inputs:
        section, _, rest = each.key.partition(".")
        section = "service.future" if rest.startswith("future.") else section
        if not rest or (each.source == "default" and rest.endswith(NEUTRAL)):
            continue
        # Keys that are told apart only by what stands between their section and their name.
        between = each.key.removeprefix(f"{section}.").split(".")[:-1]
        within = [
            part for part in between if part not in ("curve", "law", "nozzle", "cycles", "points")
        ]
        label = label_of(each.key) if section != "uncertainty" else label_of(rest)
        label += f" ({' '.join(within)})" if within and section != "uncertainty" else ""
        mark = {"library": " (library)", "default": " (default)"}.get(each.source, "")
        groups[label_of(section)].append((label, _shown(each.value, units) + mark))
    return dict(groups)
