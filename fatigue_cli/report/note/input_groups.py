"""Inputs under an engineer's labels: by section, and each event and load under its own name."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import groupby, zip_longest

from fatigue_cli.case.key_tree import label_of
from fatigue_cli.case.model import Case
from fatigue_cli.report.display_units import Units
from fatigue_cli.report.inputs import Input, KeyPath, Series
from fatigue_cli.report.result_tables import Table

# Their defaults change nothing, so they are left out.
NEUTRAL = ("scale", "offset", "missing", "gate", "repeat", "load_factor")
# Parts of a key that the label of its last part already says.
IMPLIED = ("curve", "law", "nozzle", "cycles", "points")
MARKS = {"library": " (library)", "default": " (default)"}
MOST_INSTANTS = 50


@dataclass(frozen=True)
class Line:
    """One input in its group. An event's lists are the `column`s of its table."""

    group: str
    label: str
    text: str
    of_event: bool = False
    column: Series | None = None
    unshown: str = ""  # as of an `Input`


@dataclass(frozen=True)
class Group:
    """Its rows are a label, a text, and the locations that they hold at if not at all."""

    title: str
    rows: list[tuple[str, str, str]]
    table: Table | None


def input_lines(
    inputs: Iterable[Input], case: Case, used: Collection[Input], units: Units
) -> list[Line]:
    """The rows of one list are one line, so that locations share all of a table or none of it."""
    found = (
        replace(line, unshown=each.unshown)
        for each in inputs
        if (line := _line(each, case, each in used, units))
    )
    lines = []
    for heading, alike in groupby(found, key=_heading):
        rows = list(alike)
        text, unshown = "\n".join(row.text for row in rows), "".join(row.unshown for row in rows)
        lines.append(replace(heading, text=text, unshown=unshown))
    return lines


def _line(each: Input, case: Case, is_used: bool, units: Units) -> Line | None:
    path = each.path
    if len(path) == 1 or (each.source == "default" and path[-1] in NEUTRAL):
        return None
    text = each.shown(units) + MARKS.get(each.source, "") + ("" if is_used else " (not used)")
    depth = 2 if path[:2] == ("service", "future") else 1
    section, rest = path[:depth], path[depth:]
    if path[0] == "uncertainty":
        return Line(label_of("uncertainty"), label_of(".".join(rest)), text)
    if path[0] == "loads" and case.loads:
        return None if rest[1] == "name" else _load_line(case, each, text)
    if rest[0] == "events":
        return None if rest[2:] == ("name",) else _event_line(case, section, each, text)
    return Line(label_of(".".join(section)), _label(each.key, rest), text)


def _heading(line: Line) -> Line:
    return replace(line, text="", unshown="")


def _load_line(case: Case, each: Input, text: str) -> Line:
    assert case.loads
    _, number, *rest = each.path
    load = case.loads[int(number)]
    if rest[0] == "stress":
        return Line(f"Load: {load.name}", f"Stress {rest[1]}, for 1 {load.unit or 'unit'}", text)
    return Line(f"Load: {load.name}", label_of(each.key), text)


def _event_line(case: Case, section: KeyPath, each: Input, text: str) -> Line:
    is_past = section == ("history",)
    history = case.history if is_past else case.service.future
    assert history and history.events
    _, number, *rest = each.path[len(section) :]
    name = history.events[int(number)].name
    group = f"Event: {name}" if is_past else f"Future event: {name}"
    if each.series and rest[-1] != "file":
        match rest:
            case ["times"]:
                return Line(group, "Time", "", True, each.series)
            case ["values"]:
                return Line(group, str(history.quantity).capitalize(), "", True, each.series)
            case ["thermal", "values"]:
                return Line(group, "Fluid", "", True, each.series)
            case ["values", name] | ["loads", name, "values"]:
                return Line(group, name, "", True, each.series)
    return Line(group, _label(each.key, tuple(rest)), text, of_event=True)


def _label(key: str, rest: KeyPath) -> str:
    """With whatever tells it from its like, such as a load's name or the number of a block."""
    if rest[0] == "loads":
        return f"{label_of(f'loads.{rest[-1]}')} ({rest[1]})"
    within = []
    for part in rest[:-1]:
        if part.isdecimal():
            within.append(str(int(part) + 1))
        elif part not in IMPLIED:
            within.append({"blocks": "block", "thermal": "fluid"}.get(part, part))
    return f"{label_of(key)} ({' '.join(within)})" if within else label_of(key)


def grouped(lines: Iterable[tuple[Line, str]]) -> list[Group]:
    """Each line comes with the locations that it holds at. Events go last."""
    groups: defaultdict[str, list[tuple[Line, str]]] = defaultdict(list)
    for line, where in sorted(lines, key=lambda pair: pair[0].of_event):
        groups[line.group].append((line, where))
    return [_group(title, members) for title, members in groups.items()]


def _group(title: str, lines: Sequence[tuple[Line, str]]) -> Group:
    rows, headers, columns = [], [], []
    for line, where in lines:
        if line.column is None:
            rows.append((line.label, line.text, where))
            continue
        header = f"{line.label}, {line.column.unit}" if line.column.unit else line.label
        headers.append(f"{header}\n{where}".strip())
        columns.append(line.column.cells)
    # What holds everywhere, and then together the lines of the same locations, as of one method.
    order = {where: n for n, where in enumerate(dict.fromkeys(["", *(row[2] for row in rows)]))}
    rows.sort(key=lambda row: order[row[2]])
    if not columns:
        return Group(title, rows, None)
    instants = list(zip_longest(*columns, fillvalue=""))
    if len(instants) > MOST_INSTANTS:
        rows.append(("Rows", f"{MOST_INSTANTS} of {len(instants)}; all are in result.json", ""))
    return Group(title, rows, Table(tuple(headers), instants[:MOST_INSTANTS]))
