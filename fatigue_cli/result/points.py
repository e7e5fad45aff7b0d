"""Several points of one wall as one result."""

from collections.abc import Sequence
from dataclasses import replace
from math import inf

from fatigue_cli.messages import Fact, fact
from fatigue_cli.result.outcome import Assessment, Result
from fatigue_cli.result.urgency import urgency


def severity(result: Result) -> tuple[float, ...]:
    """Highest for the point whose cycles are reported."""
    rank, damage = urgency(vars(result)), inf if result.damage is None else result.damage
    return damage, -rank.years, -rank.unused, result.max_range


def with_shortest_life(shown: Assessment, points: Sequence[Assessment]) -> Assessment:
    """A point that this history damages less may still wear out first, as the load repeats."""
    first = min((shown, *points), key=lambda point: urgency(vars(point.result)))
    if first is shown:
        return shown
    where = next(
        (each.parts for each in first.workings.facts if each.label in ("Stress", "Fibre")), ()
    )
    return with_life_of(
        shown, first, fact("Life", "is that of another point, where it is shorter: ", *where)
    )


def with_life_of(shown: Assessment, other: Assessment, why: Fact) -> Assessment:
    """The cycles and damage of one assessment, with the years and the verdict of another."""
    known = {notice.code for notice in shown.result.warnings}
    more = [notice for notice in other.result.warnings if notice.code not in known]
    result = replace(
        shown.result,
        verdict=other.result.verdict,
        remaining_life_years=other.result.remaining_life_years,
        yearly_damage=other.result.yearly_damage,
        total_damage=other.result.total_damage,
        warnings=(*shown.result.warnings, *more),
    )
    workings = replace(shown.workings, facts=(*shown.workings.facts, why))
    return replace(shown, result=result, life=other.life, workings=workings)
