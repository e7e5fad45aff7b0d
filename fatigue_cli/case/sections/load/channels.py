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
EXTREMES = ("lowest", "highest")
# The ways to state the size of a table's cycles. Each may have a count.
CYCLE_SIZES = (
    *(("min", "max"), ("from", "to")),
    *(("range",), ("range", "mean"), ("amplitude",), ("amplitude", "mean")),
)
TABLE_COLUMNS = ("range", "amplitude", "mean", "min", "max", "from", "to", "count", *EXTREMES)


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
    if roles != EXTREMES and counted not in CYCLE_SIZES:
        fix = (
            "A table of cycles has min and max; from and to; or range or amplitude, and perhaps "
            "mean. Each may have a count. A recorder's extremes are lowest and highest."
        )
        raise FatigueError(f"has {', '.join(roles)}", fix, key="columns")
