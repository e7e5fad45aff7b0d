"""A material's property in rows by wall thickness, as plate standards give their strengths."""

import re
from collections.abc import Mapping
from functools import lru_cache
from typing import Any, NamedTuple

from fatigue_cli.messages import FatigueError, quoted
from fatigue_cli.units import find_unit, split_quantity, to_base

UP_TO = re.compile(r"^\s*up[\s_-]*to\s*", re.IGNORECASE)
EXAMPLE = "Write each row as in 'up to 16 mm: {20 degC: 265, 100 degC: 241}'."


class Row(NamedTuple):
    """It holds for walls `up_to` a thickness in mm, and is one value or values by temperature."""

    up_to: float
    values: Any


def rows_of(given: object) -> list[Row]:
    """From the thinnest wall up. Empty for a property that is the same for every wall."""
    if not isinstance(given, Mapping) or not any(map(_names_a_wall, given)):
        return []
    rows = []
    for label, values in given.items():
        if not _names_a_wall(label):
            raise FatigueError(f"{quoted(label)} is not a wall, as the other rows are", EXAMPLE)
        rows.append(Row(to_base(UP_TO.sub("", label), "length"), values))
    walls = {row.up_to for row in rows}
    if len(walls) < len(rows) or min(walls) <= 0:
        raise FatigueError("has a wall that is repeated, or not above zero", EXAMPLE)
    return sorted(rows, key=lambda row: row.up_to)


def row_for(rows: list[Row], wall: float | None) -> Row:
    """The first row that holds the wall. Without a wall, or past them all, it is the last."""
    for row in rows:
        if wall is not None and holds(row, wall):
            return row
    return rows[-1]


def holds(row: Row, wall: float) -> bool:
    return wall <= row.up_to * (1 + 1e-9)


@lru_cache(maxsize=256)
def _names_a_wall(label: object) -> bool:
    if UP_TO.match(str(label)):
        return True
    try:
        unit = find_unit(split_quantity(label)[1])
    except FatigueError:
        return False
    return unit is not None and unit.kind == "length"
