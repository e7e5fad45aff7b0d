"""Whether `12:30` is hours and minutes, or minutes and seconds."""

import re
from itertools import pairwise

from fatigue_cli.messages import FatigueError
from fatigue_cli.tables.cells.times import Leading
from fatigue_cli.tables.layout.columns import Column
from fatigue_cli.units import unit_of

TWO_PARTS = re.compile(r"-?(\d+):\d\d?")
_MINUTE = r"(?:m+|m[in]|min\w*|м+|мин\w*|分)"
# Any doubled letter before the minutes is the hour, as in uu:mm.
HOURS = re.compile(rf"\b(?:(?:h+\d*|hrs?|hours?|std|ч|[时時]) ?[:./]|(\w)\1:) ?{_MINUTE}\b")
MINUTES = re.compile(rf"\b{_MINUTE}(?: ?[./] ?[sс秒]\w*|(?: ?: ?[^\W\d]+)+)")


def leading_part(column: Column, where: str) -> Leading | None:
    """As the header states it, or else as the clock shows by where it starts again."""
    header = " | ".join((column.name, *column.aliases)).casefold().replace("_", ".")
    if HOURS.search(header):
        return "hours"
    if stated := MINUTES.search(header):
        if stated[0].count(":") > 1 and any(cell.count(":") > 1 for cell in column.cells):
            cause = f"column {column.label} has times as {stated[0]}, a form that is not read"
            raise FatigueError(cause, "Write them as mm:ss.000, or in seconds.", where=where)
        return "minutes"
    firsts = [int(found[1]) for found in map(TWO_PARTS.fullmatch, column.cells) if found]
    if firsts and (unit := column.unit("time")):
        return "hours" if unit_of(unit, "time").factor >= 3600 else "minutes"
    if firsts and any(cell.count(":") == 2 for cell in column.cells) and 24 < max(firsts) < 60:
        return "minutes"  # 59:50, and then 1:00:00
    for before, after in pairwise(firsts):
        if before - after > 12 and before < 60:
            return "hours" if max(firsts) <= 24 else "minutes"
    return None
