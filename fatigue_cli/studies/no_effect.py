"""Keys that were given and do nothing: a change that no location takes, or a ± that moves nothing.

A change is judged by the cases that the locations come to, so every rule of inheritance counts.
"""

from collections.abc import Iterator
from dataclasses import replace

from fatigue_cli.case.draft import Draft
from fatigue_cli.case.library import STRENGTHS
from fatigue_cli.case.overlay.merging import gives, section, under
from fatigue_cli.case.overlay.wall import base_of
from fatigue_cli.case.sections.fields import fold
from fatigue_cli.messages import FatigueError, Notice
from fatigue_cli.result.outcome import Assessment, Result
from fatigue_cli.studies.locations import with_shared_uncertainty
from fatigue_cli.studies.uncertainty import SHARES

# These say nothing of a place.
OF_THE_WHOLE_CASE = ("name", "document", "expect", "scatter")


def with_idle_keys(assessment: Assessment, draft: Draft) -> Assessment:
    return assessment.warned(
        [
            *_change_notices(draft),
            *_base_notices(draft, assessment),
            *_spread_notices(assessment.result),
        ]
    )


def reaches_no_location(draft: Draft, key: str) -> bool:
    """Whether every location of a vessel is the same without a key that the vessel gives."""
    if not draft.locations or key == "locations" or key.partition(".")[0] in OF_THE_WHOLE_CASE:
        return False
    try:
        without = draft.with_values({key: None})
        return without.data != draft.data and _places(without) == _places(draft)
    except FatigueError:  # they cannot even be built without it
        return False


def _places(draft: Draft) -> list[object]:
    return [place.data for place in with_shared_uncertainty(draft)]


def _change_notices(draft: Draft) -> Iterator[Notice]:
    idle = [key for key in dict.fromkeys(draft.changed) if reaches_no_location(draft, key)]
    if idle:
        message = (
            f"The change of {', '.join(idle)} reaches no location: each has its own value, or a "
            f"key that displaces it. Name a location's own, as in locations.0.{idle[0]}."
        )
        yield Notice("no-effect", message)


def _base_notices(draft: Draft, assessment: Assessment) -> Iterator[Notice]:
    """For a `base` that was changed, under typed values of the steel that it replaces."""
    if not any(key.endswith(("material", "material.base")) for key in draft.changed):
        return
    written = replace(draft, data=draft.unchanged or draft.data)
    try:
        earlier = written.locations or [written]
    except FatigueError:  # they are valid only as changed
        return
    places = draft.locations or [draft]
    hiding: dict[str, None] = {}
    for before, now, found in zip(earlier, places, assessment.places or [assessment], strict=False):
        if base_of(before.data) != base_of(now.data):
            for key in _typed_over_base(now, found):
                name, _, field = key.partition(".")
                if section(before.data, name).get(field) == section(now.data, name).get(field):
                    hiding[key] = None
    if hiding:
        message = (
            f"The change of material.base does not reach {', '.join(hiding)}: the case's typed "
            "values stand over any base. Remove them from the case, or change them too."
        )
        yield Notice("no-effect", message)


def _typed_over_base(place: Draft, found: Assessment) -> Iterator[str]:
    """The keys that the assessment used, and that the base would otherwise have given."""
    entry, analysis = found.given.material.entry, section(place.data, "analysis")
    if entry is None:
        return
    given = set(entry.properties) - found.workings.unused_properties
    if given & STRENGTHS:
        given |= STRENGTHS
    yield from under("material", (key for key in section(place.data, "material") if key in given))
    if gives(analysis, ["steel"]) and fold(analysis["steel"]) != fold(entry.data.get("steel")):
        yield "analysis.steel"
    if gives(analysis, ["range_limit"]):
        yield "analysis.range_limit"


def _spread_notices(result: Result) -> Iterator[Notice]:
    """Only where there is damage to move, and where no other warning explains the zero."""
    places = [each for each in result.locations or [result] if "uncertainty" in each.details]
    if any(notice.code == "uncertainty-jump" for notice in result.warnings):
        return
    acts: dict[str, bool] = {}
    for place in places:
        for key in place.provenance["case"]["uncertainty"]:
            shares = [place.details["uncertainty"][name].get(key) for name in SHARES.values()]
            acts[key] = acts.get(key, False) or any(shares) or not place.damage
    idle = [key for key in acts if not acts[key]]
    if idle:
        message = (
            f"The ± of {', '.join(idle)} moves neither the damage nor the years. Remove it from "
            "`uncertainty`, or run its bounds with `batch --vary` to see whether the verdict holds."
        )
        yield Notice("no-effect", message)
