"""Several points of one wall as one result."""

from collections.abc import Sequence
from dataclasses import replace
from math import inf

from fatigue_cli.messages import fact
from fatigue_cli.result.outcome import Assessment, Result, urgency


def severity(result: Result) -> tuple[float, ...]:
    """Highest for the point whose cycles are reported."""
    years, used, _ = urgency(result)
    return inf if result.damage is None else result.damage, -years, -used, result.max_range


def with_shortest_life(shown: Assessment, points: Sequence[Assessment]) -> Assessment:
    """A point that this history damages less may still wear out first, as the load repeats."""
    first = min((shown, *points), key=lambda point: urgency(point.result)[:2])
    if first is shown:
        return shown
    keys = ("verdict", "remaining_life_years", "yearly_damage", "total_damage")
    life = {key: getattr(first.result, key) for key in keys}
    known = {notice.code for notice in shown.result.warnings}
    more = [notice for notice in first.result.warnings if notice.code not in known]
    where = [each for each in first.workings.facts if each.label in ("Stress", "Fibre")]
    line = fact(
        "Life",
        "is that of another point, where it is shorter: ",
        *(where[0].parts if where else ()),
    )
    return replace(
        shown,
        result=replace(shown.result, **life, warnings=(*shown.result.warnings, *more)),
        workings=replace(shown.workings, facts=(*shown.workings.facts, line)),
    )
