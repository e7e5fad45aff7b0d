"""A location with a load of its own, which the vessel's future may not describe."""

from collections.abc import Callable
from dataclasses import replace

from fatigue_cli.case.draft import Draft
from fatigue_cli.messages import Notice
from fatigue_cli.result.outcome import Assessment
from fatigue_cli.result.urgency import urgency

DOUBT = "This location's load is not the vessel's, so `service.future` may not describe it."
FIX = "Give it a `future` of its own, or `future: null` to repeat its history."


def with_shorter_life(
    under_future: Assessment, place: Draft, assess: Callable[[Draft], Assessment]
) -> Assessment:
    """The shorter of its lives: under the vessel's future, and under its own history repeated."""
    if not under_future.given.service.future:
        return _warned(under_future, "That load cannot act here, so its own history is repeated.")
    if under_future.result.duration_days is None:
        taken = "Its years are those under that future, for its own history has no time base."
        return _warned(under_future, taken)
    repeated = assess(place.with_values({"service.future": None}))
    shorter = min(under_future, repeated, key=lambda each: urgency(vars(each.result)))
    if shorter is under_future:
        return _warned(shorter, "Its years are those of that future: its own load gives no fewer.")
    return _warned(shorter, "Its years are those of its own history repeated, which are fewer.")


def _warned(assessment: Assessment, taken: str) -> Assessment:
    notice = Notice("future-scale", f"{DOUBT} {taken} {FIX}")
    result = replace(assessment.result, warnings=(notice, *assessment.result.warnings))
    return replace(assessment, result=result)
