"""Finds the value of one input that gives a wanted result."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from decimal import Context, Decimal
from math import asinh, atan, inf, isclose, isfinite

from scipy.optimize import brentq

from fatigue_cli.case.bare_units import as_bare, spelled
from fatigue_cli.case.draft import Draft, split_setting
from fatigue_cli.case.keys import flatten
from fatigue_cli.case.sections.fields import plain_number
from fatigue_cli.history.reuse.cache import HistoryCache
from fatigue_cli.messages import FatigueError, placed, quoted, suggest
from fatigue_cli.report.display_units import Units, figure
from fatigue_cli.result.outcome import Assessment, Result
from fatigue_cli.result.urgency import has_time_base, is_unbounded
from fatigue_cli.service.years import Failure
from fatigue_cli.studies.locations import holder_of
from fatigue_cli.studies.no_effect import reaches_no_location
from fatigue_cli.studies.numeric_input import as_settled
from fatigue_cli.studies.single import assess_draft
from fatigue_cli.units import YEAR
from fatigue_cli.watcher import Watcher

LIVES = ("repeats_to_failure", "_years")
# A result that ends farther than this from its target has jumped over it.
CLOSE = 1e-3
ROUNDING = 1e-12  # of a sum
DIGITS = 6  # of the value that is printed


@dataclass(frozen=True)
class Solution:
    """`value` is a bare number of `unit`, as `--set` would take it. It meets the target.

    So does `printed`, which is that value to DIGITS in the units that it is shown in.
    """

    value: float
    printed: float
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
    units: Units,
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
    tried: dict[float, float] = {}
    on_the_limit: set[float] = set()

    def record(value: float, found: Assessment) -> None:
        tried[value] = outcome(found.result, target)
        if any(map(_fails_at_its_limit, found.places or [found])):
            on_the_limit.add(value)

    record(low, ends[0])
    record(high, ends[1])

    def at(value: float) -> float:
        if value not in tried:
            changed = plain.with_values({key: spelled(value, unit)})
            record(value, assess_draft(changed, cache=cache))
        return tried[value]

    def meets(value: float) -> bool:
        """A life is to be at least its target, and any other result at most."""
        if isclose(at(value), wanted, rel_tol=ROUNDING) and wanted:
            return value not in on_the_limit
        return at(value) > wanted if target.endswith(LIVES) else at(value) <= wanted

    def miss(value: float) -> float:
        """Negative where the target is met. Bounded, and nearly straight for a power law."""
        value = round(value) if whole else value
        gap = 1.0  # for a target of zero, which is reached over a stretch whose edge is wanted
        if wanted:
            scaled = [asinh(1e6 * each / abs(wanted)) for each in (at(value), wanted)]
            gap = abs(atan((scaled[0] - scaled[1]) / 20))
        return -gap if meets(value) else max(gap, 1e-17)

    if miss(low) * miss(high) > 0 or tried[low] == tried[high]:
        raise FatigueError(
            f"{target} = {figure(wanted, 6)} is not between the bounds: it is "
            + " and ".join(f"{_worded(tried[end])} at {key} = {end:g}" for end in (low, high)),
            "Widen --between; or narrow it, if the result turns between the bounds.",
            where=str(draft.path),
        )
    root = brentq(miss, low, high, xtol=1e-13 * abs(high - low), rtol=1e-10, maxiter=500)
    nearest = sorted(tried, key=lambda value: abs(value - root))
    value = next(filter(meets, nearest))
    across = next((each for each in nearest if not meets(each)), value)
    sides = sorted((value, across))
    if not whole and not any(isclose(tried[side], wanted, rel_tol=CLOSE) for side in sides):
        raise FatigueError(
            f"{target} jumps over {figure(wanted, 6)} at {key} = {root:.6g}, from "
            + " to ".join(_worded(tried[side]) for side in sides),
            "No value gives the target exactly; stay on the safe side of this one.",
            where=str(draft.path),
        )
    value = int(value) if whole else float(value)
    final = assess_draft(draft.with_values({key: spelled(value, unit)}), lambda *_: watchers, cache)
    printed = value
    if not whole and value not in (low, high):
        printed = _as_printed(value, value > across, meets, units, unit)
    return Solution(value, printed, unit, tried[value], final)


def _fails_at_its_limit(place: Assessment) -> bool:
    """As a total of exactly the allowable damage does, or a life that is short by a rounding."""
    life, required = place.life, place.given.service.required_life or inf
    if life.failure is Failure.DAMAGE_SPENT:
        return isclose(life.total or 0.0, life.allowable, rel_tol=2 * ROUNDING)
    if life.failure is Failure.SHORT_LIFE:
        return isclose(YEAR * (life.remaining_years or 0.0), required, rel_tol=2 * ROUNDING)
    return False


def _as_printed(
    value: float, safe_above: bool, meets: Callable[[float], bool], units: Units, unit: str
) -> float:
    """The nearest value that is shown exactly and that meets the target too."""
    zero, digits = units.value(0.0, unit), Context(prec=DIGITS)
    per_unit = units.value(1.0, unit) - zero
    shown = digits.plus(Decimal(units.value(value, unit)))
    for _ in range(20):  # a crack's integration is not smooth in the last digit
        printed = (float(shown) - zero) / per_unit
        if meets(printed):
            return printed
        shown = digits.next_plus(shown) if safe_above else digits.next_minus(shown)
    return value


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
