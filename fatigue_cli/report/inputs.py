"""A case's inputs as a list, each with its unit and where its value came from."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from typing import Any

from fatigue_cli.case.bare_units import bare_unit
from fatigue_cli.case.history import FileOptions
from fatigue_cli.case.material import LIBRARY
from fatigue_cli.history.timeline import show_span
from fatigue_cli.messages import Measure
from fatigue_cli.report.data.records import as_text
from fatigue_cli.report.display_units import Units, figure
from fatigue_cli.report.result_tables import Table
from fatigue_cli.result.outcome import Assessment

MOST_ITEMS = 24
DIGITS = 8
# The keys that give the rest of their section its meaning.
LEADING = ("method", "type", "quantity", "unit")


@dataclass(frozen=True)
class Input:
    """`source` is given, default, library or file."""

    key: str
    value: Measure | str
    source: str


def list_inputs(assessment: Assessment, given: Collection[str]) -> list[Input]:
    """`given` holds the dotted keys that the user wrote."""
    written = {key.rsplit(".", depth)[0] for key in given for depth in range(key.count(".") + 1)}
    if "analysis.below_knee" in written:
        written.add("analysis.curve.below_knee")
    library = {f"material.{key}" for key in LIBRARY.get(assessment.case.material.base or "", ())}

    def source(key: str) -> str:
        if key in written or key.startswith("uncertainty."):
            return "given"
        return "library" if key in library else "file" if key == "history.unit" else "default"

    return [
        Input(key, _value(assessment, key, value), source(key))
        for key, value in _entries(assessment.result.provenance["case"], "")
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


def _value(assessment: Assessment, key: str, value: Any) -> Measure | str:
    def unit(part: str = "") -> str:
        return bare_unit(assessment.case, key + part)

    if key.startswith("uncertainty."):
        return f"± {value}"
    if type(value) in (int, float):
        return Measure(value, unit())
    if isinstance(value, dict):
        low, high, count = (_item(value[role]) for role in ("min", "max", "count"))
        return f"{count} × ({low} to {high}) {unit('.min')}"
    if not isinstance(value, list):
        return repr(value) if isinstance(value, str) and value.isspace() else as_text(value)
    if ".points." in key:
        return f"{_item(value[0])} cycles at {_item(value[1])} MPa"
    more = f" ({len(value)} in all, in result.json)" if len(value) > MOST_ITEMS else ""
    return f"{', '.join(map(_item, value[:MOST_ITEMS]))} {unit()}".strip() + more


def _item(value: float | str) -> str:
    return value if isinstance(value, str) else figure(value, DIGITS)


def input_table(inputs: list[Input], units: Units) -> Table:
    def shown(value: Measure | str) -> str:
        long = isinstance(value, Measure) and value.unit == "s" and value.value >= 120
        span = f" ({show_span(value.value)})" if long and isinstance(value, Measure) else ""
        return units.show(value, DIGITS if units.system == "si" else 6) + span

    rows = [(each.key, shown(each.value), each.source) for each in inputs]
    return Table(("Key", "Value", "From"), rows, worded=(0, 1, 2))
