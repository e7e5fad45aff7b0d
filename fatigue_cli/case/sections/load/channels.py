"""The roles that the series of a history can have."""

from collections.abc import Mapping
from typing import Any

from fatigue_cli.case.sections.fields import (
    fold,
)
from fatigue_cli.messages import FatigueError, suggest

COMPONENTS = ("xx", "yy", "zz", "xy", "yz", "xz")
GAUGES = ("a", "b", "c")
CYCLE_COLUMNS = ("min", "max", "count")
# The other ways to name a table's columns, in their standard order.
RANGE_COLUMNS = ("range", "mean")
EXTREMES = ("lowest", "highest")
TABLE_COLUMNS = (*RANGE_COLUMNS, *CYCLE_COLUMNS, *EXTREMES)


def by_role(given: Mapping[Any, Any], known: tuple[str, ...]) -> dict[str, Any]:
    """A mapping with its keys checked, and in their standard order."""
    folded = {fold(role): value for role, value in given.items()}
    for role in folded:
        if role not in known:
            raise FatigueError("unknown channel", suggest(role, known), key=str(role))
    if not folded or len(folded) < len(given):
        raise FatigueError("names no channel, or one twice", f"Use each of {known} once at most.")
    return {role: folded[role] for role in known if role in folded}


def check_table_columns(roles: tuple[str, ...]) -> None:
    counted = tuple(role for role in roles if role != "count")
    if roles != EXTREMES and counted not in (CYCLE_COLUMNS[:2], RANGE_COLUMNS, RANGE_COLUMNS[:1]):
        fix = (
            "A table of cycles has min and max, or range and perhaps mean, and perhaps count. "
            "A recorder's extremes are lowest and highest."
        )
        raise FatigueError(f"has {', '.join(roles)}", fix, key="columns")
