"""What a location takes from its vessel, where only assessing it can tell whether that matters."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from fatigue_cli.case.draft import Draft
from fatigue_cli.case.library import STEELS
from fatigue_cli.case.overlay.load_keys import is_bare, size_of
from fatigue_cli.case.overlay.merging import gives, section
from fatigue_cli.case.overlay.wall import STRENGTHS
from fatigue_cli.case.sections.analysis import AsmeElastic, En13445
from fatigue_cli.messages import FatigueError, Notice
from fatigue_cli.result.outcome import Assessment
from fatigue_cli.result.urgency import urgency

DOUBT = "This location's load is not the vessel's, so `service.future` may not describe it."
FIX = "Give it a `future` with that load in it, or `future: null` to repeat its history."
NOTABLY = 1.1  # times the damage


def on_own_clock(place: Draft, assess: Callable[[Draft], Assessment]) -> Draft:
    """The place without the vessel's `duration`, wherever its own file has times."""
    for key in place.borrowed_durations:
        own = place.with_values({key: None})
        with suppress(FatigueError):  # the file has no times, and the case needs some
            timed = assess(own.with_values({"service.age": None}))
            if key != "history.duration" or timed.result.duration_days is not None:
                place = own
    return place


def check_bare_levels(vessel: Draft, places: Sequence[Assessment]) -> None:
    """A bare gate or offset is in the history's unit, which only the files may have stated."""
    if gives(section(vessel.data, "history"), ["unit"]):
        return
    for name, key in (("filter", "gate"), ("history", "offset")):
        level = section(vessel.data, name).get(key)
        if not level or not is_bare(level):
            continue
        units = {
            size_of(found.result.provenance["case"]["history"].get("unit"))
            for place, found in zip(vessel.locations, places, strict=True)
            if key in section(place.data, name) and key not in section(place.place, name)
        }
        if len(units) > 1:
            cause = "has no unit, and the locations that take it are logged in different units"
            raise FatigueError(cause, "Add the unit that it is meant in.", key=f"{name}.{key}")


def steel_notices(
    assessment: Assessment, place: Draft, assess: Callable[[Draft], Assessment]
) -> Iterator[Notice]:
    """Strengths of its own may be those of another kind of steel, with a shorter life."""
    analysis, own = assessment.given.analysis, section(place.place, "material")
    if not isinstance(analysis, AsmeElastic | En13445) or not gives(own, STRENGTHS):
        return
    if gives(own, ["base"]) or gives(section(place.place, "analysis"), ["steel"]):
        return
    worse = []
    for steel in (each for each in STEELS if each != analysis.steel):
        with suppress(FatigueError):  # this location cannot be of that steel
            if _is_notably_worse(assess(place.with_values({"analysis.steel": steel})), assessment):
                worse.append(steel)
    if worse:
        message = (
            f"This location has strengths of its own, and is taken to be of {analysis.steel} steel "
            f"as the vessel is. Its life is shorter if it is {' or '.join(worse)}. Give it its "
            "own `analysis.steel`."
        )
        yield Notice("inherited-key", message)


def _is_notably_worse(other: Assessment, taken: Assessment) -> bool:
    return (
        (other.life.verdict, taken.life.verdict) == ("fail", "pass")
        or (other.result.damage or 0) > NOTABLY * (taken.result.damage or 0)
        or (other.life.yearly or 0) > NOTABLY * (taken.life.yearly or 0)
    )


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
    is_rescaled = gives(section(place.place, "service.future"), ["scale"])
    as_hard = (under_future.life.yearly or 0) >= (repeated.life.yearly or 0) * (1 - 1e-9)
    if is_rescaled and as_hard and not repeated.life.failure:
        return under_future  # which it has raised to cover its own load
    shorter = min(under_future, repeated, key=lambda each: urgency(vars(each.result)))
    if shorter is under_future:
        return _warned(shorter, "Its years are those of that future: its own load gives no fewer.")
    return _warned(shorter, "Its years are those of its own history repeated, which are fewer.")


def _warned(assessment: Assessment, taken: str) -> Assessment:
    notice = Notice("future-scale", f"{DOUBT} {taken} {FIX}")
    result = replace(assessment.result, warnings=(notice, *assessment.result.warnings))
    return replace(assessment, result=result)
