"""Which of several results comes first, and what a null among their lives stands for.

A record is a result's keys as a mapping: a batch's row, or `vars` of one place's `Result`.
"""

from collections.abc import Iterable, Mapping, Sequence
from math import inf
from typing import Any, NamedTuple

Record = Mapping[str, Any]


class Urgency(NamedTuple):
    """Sorts the most urgent first: each field settles the ties of those before it."""

    passes: bool
    years: float
    unused: float  # the share of the allowable damage that is used, negated
    repeats_to_failure: float


def urgency(record: Record, by_years: bool = True) -> Urgency:
    years, total, damage = record["remaining_life_years"], record["total_damage"], record["damage"]
    passes = record["verdict"] == "pass"
    if not by_years:
        years = 0.0
    elif years is None:
        years = inf if passes else 0.0
    return Urgency(
        passes=passes,
        years=years,
        unused=-inf if total is None else -total / allowable_of(record),
        repeats_to_failure=0.0 if damage is None else 1 / damage if damage else inf,
    )


def most_urgent_first(places: Sequence[Record]) -> list[int]:
    """The numbers of a vessel's places, from 0, with the governing one first."""
    by_years = years_compare(places)
    ranks = [(urgency(place, by_years), -place["max_range"]) for place in places]
    return sorted(range(len(places)), key=ranks.__getitem__)


def years_compare(records: Iterable[Record]) -> bool:
    """Not if any has damage and no time base: its years are unknown, and may be the fewest."""
    return all(has_time_base(record) or record["damage"] == 0 for record in records)


def has_time_base(record: Record) -> bool:
    """If so, a remaining life of None is unbounded, and not unknown."""
    return record["remaining_life_years"] is not None or record["yearly_damage"] is not None


def is_unbounded(record: Record, key: str) -> bool:
    """Whether a null under a dotted key stands for an endless life, and not for no figure."""
    if key.startswith("locations."):
        _, number, key = key.split(".", 2)
        record = record["locations"][int(number)]
    if key.endswith("_years"):
        return record["yearly_damage"] == 0 and record["remaining_life_years"] is None
    return key == "repeats_to_failure" and record["damage"] == 0


def allowable_of(record: Record) -> float:
    """The allowable damage; for a vessel, that of its governing location."""
    for place in record.get("locations", ()):
        if place["name"] == record["governing"]:
            return allowable_of(place)
    return float(record["provenance"]["case"]["service"]["allowable_damage"])
