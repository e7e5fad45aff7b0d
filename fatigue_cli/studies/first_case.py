"""The `history` section for a user's own log, from what the log says of itself."""

import json
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any, ClassVar

from fatigue_cli.case.draft import path_from
from fatigue_cli.case.sections.load.channels import COMPONENTS, GAUGES
from fatigue_cli.history.files import FileHistory
from fatigue_cli.history.timeline import show_span
from fatigue_cli.messages import Fact, FatigueError, Notice, printable
from fatigue_cli.studies.count import LogOptions, log_facts, open_log
from fatigue_cli.tables.layout.columns import columns_of
from fatigue_cli.units import find_unit
from fatigue_cli.watcher import Watcher

STRESS = re.compile(r"stress|sigma|σ|spannung|contrainte|tens(ao|ion)|esfuerzo|напряжени|应力|応力")


class NewLog(LogOptions):
    # The choice is printed and written into the case, so a lone pressure needs no naming.
    loads_only: ClassVar[bool] = True


@dataclass(frozen=True)
class FoundHistory:
    """`wanted` are the keys that the log does not settle, and without which no run starts."""

    yaml: str
    wanted: list[str]
    facts: list[Fact]
    notices: tuple[Notice, ...]


def history_for(options: NewLog, folder: Path, watcher: Watcher) -> FoundHistory:
    if "-" in options.paths:
        raise FatigueError("cannot be standard input", "Save the log, and name it.", key="from")
    source, unit = open_log(options, needs_span=True)
    for chunk in source.chunks():
        watcher.stress(chunk)
    paths, known = [path_from(folder, path) for path in options.paths], find_unit(unit or "")
    keys: dict[str, Any] = {"file": paths if len(paths) > 1 else paths[0]}
    keys |= options.model_dump(exclude_unset=True, exclude={"file", "unit"})
    if not (options.columns or options.column is not None):
        keys["column"] = _column_of(source)
    keys |= {"unit": unit} if unit else {}
    quantity = "strain" if known and known.kind == "strain" else _stress_or_pressure(source)
    lines = [f"{key}: {_written(value)}" for key, value in keys.items()]
    lines.append(f"{f'quantity: {quantity}':27}# check it: pressure, stress or strain")
    wanted = {} if unit else {"unit": "bar                # the file does not state it"}
    if known and known.kind not in ("stress", "strain"):
        wanted["scale"] = f"10 bar/{known.name}          # the sensor's own, perhaps with `offset`"
    if quantity == "strain" and set(source.channels) & set(GAUGES):
        wanted["rosette"] = "45             # the degrees between the gauges"
    lines += [f"# {key}: {rest}" for key, rest in wanted.items()] + _span_lines(source)
    text = "history:\n" + "".join(f"  {line}\n" for line in lines)
    return FoundHistory(text, list(wanted), log_facts(source, unit), source.reading().notices)


def _column_of(source: FileHistory) -> int | str:
    """Named even where it is the only one, so that a later export cannot put another there."""
    plan = source.first_plan
    if plan.tag:
        return plan.tag.path
    column = plan.values[0]
    twins = [each for each in columns_of(plan.layout) if each.name == column.name]
    return column.name if column.name and len(twins) == 1 else column.index + 1


def _stress_or_pressure(source: FileHistory) -> str:
    """Pressure in doubt: a stress taken for one overstates the damage, and the reverse hides it."""
    named = all(STRESS.search(column.words) for column in source.first_plan.values)
    pressure = any(re.search("press|druck", column.words) for column in source.first_plan.values)
    tensor = set(source.channels) & set(COMPONENTS)
    return "stress" if tensor or (named and not pressure) else "pressure"


def _span_lines(source: FileHistory) -> list[str]:
    reading = source.reading()
    if not reading.duration:
        return ["# duration: 30 days        # the file has no times, so give this for years"]
    ends = [f", {each.parts[0]}" for each in reading.facts if each.label == "Span"]
    return [
        f"# The log spans {show_span(reading.duration)}{''.join(ends)}.",
        "# `start` and `end` would pick a part of it.",
    ]


def _written(value: Any) -> str:
    """JSON is YAML, and its quotes keep a user's text from being read as anything else."""
    text = json.dumps(value, ensure_ascii=False)
    return text if printable(text) == text else json.dumps(value)
