"""First-order propagation of the inputs' uncertainty to the damage."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial
from math import copysign, exp, hypot, isclose
from typing import Any

from fatigue_cli.case.bare_units import as_bare, bare_unit, spelled
from fatigue_cli.case.draft import Draft
from fatigue_cli.case.keys import lookup
from fatigue_cli.history.reuse.cache import HistoryCache
from fatigue_cli.messages import FatigueError, Notice, fact, keyed, quoted
from fatigue_cli.pipeline import assess
from fatigue_cli.result.outcome import Assessment
from fatigue_cli.units import split_quantity

STEP = 1e-4  # of the input's value
JUMP = 1.5  # the damage at an end of the ±, over what its growth rate foretells


def with_uncertainty(assessment: Assessment, draft: Draft, cache: HistoryCache) -> Assessment:
    result, damage = assessment.result, assessment.result.damage
    inputs = {
        key: _spread(assessment, key, by) for key, by in (draft.case.uncertainty or {}).items()
    }
    if damage is None:
        details: dict[str, Any] = result.details | {"uncertainty": {"damage": None, "shares": {}}}
        return replace(assessment, result=replace(result, details=details))

    def damage_with(key: str, value: float) -> float | None:
        moved = draft.with_values({key: spelled(value, bare_unit(assessment.case, key))})
        return assess(moved.case, reader=cache).result.damage

    def damage_at(key: str, value: float) -> float | None:
        try:
            return damage_with(key, value)
        except FatigueError:  # past a bound of the key; the other side serves
            return None

    def jumps_within(key: str, value: float, spread: float, slope: float) -> bool:
        """Whether an end of the ± lies across a threshold, which no slope can show."""
        ends = []
        for change in [copysign(spread, slope)] if slope else [spread, -spread]:
            with suppress(FatigueError):
                ends.append(damage_with(key, value + change))
        foreseen = damage * exp(min(abs(slope * spread) / damage, 50)) if damage else 0.0
        return any(end is None or end > JUMP * foreseen for end in ends)

    terms, notices = {}, []
    for key, (value, spread) in inputs.items():
        step = STEP * (abs(value) or spread or 1.0)
        slope, jumps = _slope(partial(damage_at, key), value, damage, step)
        if slope is None:
            fix = "Only a number that can change by a little has an uncertainty."
            raise FatigueError("cannot be varied", fix, key=f"uncertainty.{key}")
        terms[key] = slope * spread
        if jumps or (spread and jumps_within(key, value, spread, slope)):
            message = (
                f"The damage jumps within the ± of {key}, and its uncertainty leaves that out. Run "
                "the bounds with `batch --vary`."
            )
            notices.append(Notice("uncertainty-jump", message))
    total = hypot(*terms.values())
    if total > damage / 2:
        message = (
            "The uncertainty is over half the damage, so a first-order figure understates the "
            "upper side. Run the bounds with `batch --vary`."
        )
        notices.append(Notice("uncertainty-large", message))
    shares = {key: (term / total) ** 2 if total else 0.0 for key, term in terms.items()}
    details = result.details | {"uncertainty": {"damage": total, "shares": shares}}
    line = fact("Uncertainty", "damage ", damage, " ± ", total, ", to first order")
    return replace(
        assessment,
        result=replace(result, details=details, warnings=(*result.warnings, *notices)),
        workings=replace(assessment.workings, facts=(*assessment.workings.facts, line)),
    )


def _spread(assessment: Assessment, key: str, given: object) -> tuple[float, float]:
    """An input's value and its ±, both as bare numbers."""
    try:
        found = lookup(assessment.result.provenance["case"], key)
        if isinstance(found, dict | list):
            raise FatigueError("is not one number", "Name a key under it.")
        unit = bare_unit(assessment.case, key)
        value, given = as_bare(found, unit), str(given).removeprefix("±").removeprefix("+/-")
        number, name = split_quantity(given)
        if number < 0:
            raise FatigueError(f"{quoted(given)} is negative", "Give the size of the ±.")
        if name in ("%", "percent"):
            return value, abs(value) * number / 100
        return value, as_bare(given, unit, difference=True)
    except FatigueError as error:
        raise keyed(error, f"uncertainty.{key}") from None


def _slope(
    damage_at: Callable[[float], float | None], value: float, damage: float, step: float
) -> tuple[float | None, bool]:
    """The central slope; at a kink, the steeper side; at a jump, the other side, and True."""

    def one_side(change: float) -> float | None:
        moved = damage_at(value + change)
        return None if moved is None else (moved - damage) / change

    sides = {change: slope for change in (step, -step) if (slope := one_side(change)) is not None}
    if len(sides) == 2 and isclose(*sides.values(), rel_tol=0.1):
        return sum(sides.values()) / 2, False
    # Across a jump the slope grows as the step shrinks.
    smooth = [s for change, s in sides.items() if abs(one_side(change / 10) or 0) <= 5 * abs(s)]
    return max(smooth, key=abs, default=None), len(smooth) < len(sides)
