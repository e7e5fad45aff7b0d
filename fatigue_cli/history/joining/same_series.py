"""Whether the files of one history hold the same series."""

import re
from collections.abc import Iterator, Sequence

from fatigue_cli.messages import FatigueError, Notice, quoted
from fatigue_cli.tables.cells.vocabulary import LOAD, TAG, VALUE, plain, squeezed
from fatigue_cli.tables.layout.columns import Column
from fatigue_cli.tables.layout.header_units import LOADS, split_name
from fatigue_cli.tables.layout.plan import Plan
from fatigue_cli.tables.layout.tags import spelling_of
from fatigue_cli.tables.stream.asides import is_alone, units_differ
from fatigue_cli.tables.table import is_none

MOST_COMPARED = 5  # with each file; the very first may have no header


def doubts_of_series(plans: Sequence[Plan]) -> list[Notice]:
    """What surely is another series stops us. A name that may be the same one is warned of."""
    examined: dict[int, Plan] = {}
    for plan in plans:  # a file that is held to another's layout has its names too
        examined.setdefault(id(plan.layout), plan)
    unlike: dict[object, Plan] = {}
    for plan in examined.values() if len(examined) > 1 else ():
        places = tuple(column.index for column in plan.values)
        unlike.setdefault((*plan.layout.names, places, _tag(plan), _unit(plan)), plan)
    doubts, kinds = [], list(unlike.values())
    for at, plan in enumerate(kinds):
        for other in kinds[: min(at, MOST_COMPARED)]:
            doubts += [*_of_columns(other, plan), *_of_tags(other, plan), *_of_units(other, plan)]
    fix = "They were joined as one series. If they are two, leave out the other's files."
    return [Notice("changed-layout", f"{doubt}. {fix}") for doubt in doubts[:1]]


def _of_columns(first: Plan, plan: Plan) -> Iterator[str]:
    asked = first.request.columns.values() if first.request.columns else [first.request.column]
    for name, one, other in zip(asked, first.values, plan.values, strict=True):
        by_name = name is not None and not str(name).isdecimal()
        if by_name or not (one.words and other.words) or one.words == other.words:
            continue
        cause = f"{first.table.name} gives column {one.label}, but {plan.table.name} {other.label}"
        moved = _stands_elsewhere(one, plan) or _stands_elsewhere(other, first)
        if moved and name is not None:
            raise FatigueError(cause, "The columns change places. Give `column` as a name.")
        if _same_name(one.words, other.words) and not moved:
            continue
        if _is_temperature(one) != _is_temperature(other) and (_is_load(one) or _is_load(other)):
            raise FatigueError(cause, "Leave out the files of the other series.")
        # `Druck` or `Value` names no instrument, so it contradicts no other name of a load.
        telling = [c for c in (one, other) if not (LOAD.fullmatch(c.words) or _is_value(c))]
        if moved or len(telling) == 2 or not all(map(_is_load, telling)):
            yield cause


def _of_tags(first: Plan, plan: Plan) -> Iterator[str]:
    one, other = _tag(first), _tag(plan)
    if not (one and other) or _same_name(one, other):
        return
    cause = f"{first.table.name} holds the tag {quoted(one)}, but {plan.table.name} {quoted(other)}"
    # A tag that was asked for by its number may have moved to another server.
    asked = first.request.tag or first.request.column if first.tag else ""
    numbered = re.findall(r"[1-9]\d*", one) != re.findall(r"[1-9]\d*", other)
    if numbered and not re.search(r"\d", str(asked)) and _is_value(plan.values[0]):
        fix = "Leave out the other's files, or set `tag` to none if they are one signal."
        raise FatigueError(cause, fix)
    yield cause


def _of_units(first: Plan, plan: Plan) -> Iterator[str]:
    """A line such as `Unit: bar` that names no column. Stated units are compared elsewhere."""
    one, other = _unit(first), _unit(plan)
    loose = [each for each in (first, plan) if not each.units[0]]
    if loose and units_differ(one, other):
        cause = f"{first.table.name} is in {one}, but {plan.table.name} is in {other}"
        if all(map(is_alone, loose)):
            raise FatigueError(cause, "Export them in one unit.")
        yield cause


def _tag(plan: Plan) -> str:
    """The one that was chosen, or else the only one."""
    if plan.tag or is_none(plan.request.tag):
        return plan.tag.path if plan.tag else ""
    for at, name in enumerate(plan.layout.names):
        if TAG.fullmatch(plain(name)) and len(labels := {row[at] for row in plan.layout.data}) == 1:
            return labels.pop()
    return ""


def _unit(plan: Plan) -> str | None:
    return plan.units[0] or plan.values[0].unclear_unit


def _same_name(one: str, other: str) -> bool:
    """Or one says more, as `Plant 4.PT-101` does than `pt101`."""
    short, long = sorted((" ".join(spelling_of(name)) for name in (one, other)), key=len)
    return f" {short} " in f" {long} " or squeezed(one) == squeezed(other)


def _stands_elsewhere(column: Column, plan: Plan) -> bool:
    read = [value.index for value in plan.values] if len(plan.values) == 1 else [column.index]
    others = [name for at, name in enumerate(plan.layout.names) if at not in read]
    return squeezed(column.words) in [squeezed(split_name(name)[0]) for name in others]


def _is_value(column: Column) -> bool:
    return bool(VALUE.fullmatch(column.words))


def _is_load(column: Column) -> bool:
    return bool(column.unit(*LOADS) or LOAD.search(column.words))


def _is_temperature(column: Column) -> bool:
    return "temp" in column.words and not _is_load(column)
