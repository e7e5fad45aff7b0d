"""Finds the value of one input that gives a wanted result."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from math import asinh, atan, inf, isclose, isfinite

from scipy.optimize import brentq

from fatigue_cli.case.bare_units import as_bare, spelled
from fatigue_cli.case.draft import Draft, split_setting
from fatigue_cli.case.keys import flatten
from fatigue_cli.case.sections.fields import plain_number
from fatigue_cli.history.reuse.cache import HistoryCache
from fatigue_cli.messages import FatigueError, placed, quoted, suggest
from fatigue_cli.report.display_units import figure
from fatigue_cli.result.outcome import Assessment, Result
from fatigue_cli.result.urgency import has_time_base, is_unbounded
from fatigue_cli.studies.locations import holder_of
from fatigue_cli.studies.no_effect import reaches_no_location
from fatigue_cli.studies.numeric_input import as_settled
from fatigue_cli.studies.single import assess_draft
from fatigue_cli.watcher import Watcher

LIVES = ("repeats_to_failure", "_years")
# A result that ends farther than this from its target has jumped over it.
CLOSE = 1e-3


@dataclass(frozen=True)
class Solution:
    """`value` is a bare number of `unit`, as `--set` would take it."""

    value: float
    unit: str
    outcome: float
    assessment: Assessment


def parse_target(option: str) -> tuple[str, float]:
    name, value = split_setting(option, "--target")
    try:
        return name, plain_number(value)
    except FatigueError as error:
        raise placed(error, "--target") from None


def find_input(
    draft: Draft,
    key: str,
    target: str,
    wanted: float,
    bounds: tuple[str, str],
    watchers: Sequence[Watcher],
) -> Solution:
    cache = HistoryCache(several_series=len(draft.series()) > 1)
    plain = draft.with_values({"uncertainty": None})
    if reaches_no_location(plain.with_values({key: bounds[0]}), key):
        fix = f"Name one location's own, as in locations.0.{key}."
        raise FatigueError("changes no location", fix, where=str(draft.path), key=key)
    ends = [assess_draft(plain.with_values({key: bound}), cache=cache) for bound in bounds]
    (first, unit), (second, _) = (
        as_settled(*holder_of(plain.with_values({key: bound}), end, key))
        for bound, end in zip(bounds, ends, strict=True)
    )
    low, high, whole = as_bare(first, unit), as_bare(second, unit), isinstance(first, int)
    tried = {low: outcome(ends[0].result, target), high: outcome(ends[1].result, target)}

    def miss(value: float) -> float:
        """Bounded, and nearly straight for a power law, so that few steps are needed."""
        value = round(value) if whole else value
        if value not in tried:
            result = assess_draft(
                plain.with_values({key: spelled(value, unit)}), cache=cache
            ).result
            tried[value] = outcome(result, target)
        if not wanted:  # zero is reached over a stretch, and its edge is what is wanted
            return 1.0 if tried[value] > 0 else -1.0
        return atan(
            (asinh(1e6 * tried[value] / abs(wanted)) - asinh(1e6 * wanted / abs(wanted))) / 20
        )

    if miss(low) * miss(high) > 0 or tried[low] == tried[high]:
        raise FatigueError(
            f"{target} = {figure(wanted, 6)} is not between the bounds: it is "
            + " and ".join(f"{_worded(tried[end])} at {key} = {end:g}" for end in (low, high)),
            "Widen --between; or narrow it, if the result turns between the bounds.",
            where=str(draft.path),
        )
    root = brentq(miss, low, high, xtol=1e-13 * abs(high - low), rtol=1e-10, maxiter=500)
    nearest = sorted(tried, key=lambda value: abs(value - root))
    across = next(value for value in nearest[1:] if miss(value) * miss(nearest[0]) <= 0)
    sides = sorted((nearest[0], across))
    value = min(sides, key=lambda value: abs(tried[value] - wanted))
    safe = (max if target.endswith(LIVES) else min)(sides, key=lambda value: tried[value])
    if not isclose(tried[value], wanted) and (whole or isclose(tried[safe], wanted, rel_tol=CLOSE)):
        value = safe
    elif not isclose(tried[value], wanted, rel_tol=CLOSE):
        raise FatigueError(
            f"{target} jumps over {figure(wanted, 6)} at {key} = {root:.6g}, from "
            + " to ".join(_worded(tried[side]) for side in sides),
            "No value gives the target exactly; stay on the safe side of this one.",
            where=str(draft.path),
        )
    value = int(value) if whole else float(value)
    final = assess_draft(draft.with_values({key: spelled(value, unit)}), lambda *_: watchers, cache)
    return Solution(value, unit, tried[value], final)


def outcome(result: Result, target: str) -> float:
    """A numeric result, with zero or infinity where the result itself is null."""
    numbers = {
        key: value
        for key, value in flatten({**result.to_dict(), "provenance": {}, "schema": ""})
        if (value is None or type(value) in (int, float)) and ".provenance." not in key
    }
    target = f"details.{target}" if f"details.{target}" in numbers else target
    if target not in numbers:
        cause = f"{quoted(target)} is not a numeric result"
        raise FatigueError(cause, suggest(target, numbers), where="--target")
    if numbers[target] is not None:
        return float(numbers[target])
    if found := re.match(r"locations\.(\d+)\.(.*)", target):
        return outcome(result.locations[int(found[1])], found[2])
    if target.endswith(("_years", "_days", "yearly_damage")) and not has_time_base(
        result.to_dict()
    ):
        fix = "Give history.duration, at every location."
        raise FatigueError(f"{target} needs a time base", fix, where="--target")
    if target.endswith(LIVES) and not is_unbounded(result.to_dict(), target):
        return 0.0
    return inf


def _worded(outcome: float) -> str:
    return figure(outcome, 6) if isfinite(outcome) else "null"
