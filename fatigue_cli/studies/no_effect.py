"""Keys that were given and do nothing: a change that no location takes, or a ± that moves nothing.

A change is judged by the cases that the locations come to, so every rule of inheritance counts.
"""

from collections.abc import Iterator
from dataclasses import replace

from fatigue_cli.case.draft import Draft
from fatigue_cli.messages import FatigueError, Notice
from fatigue_cli.result.outcome import Assessment, Result
from fatigue_cli.studies.locations import with_shared_uncertainty
from fatigue_cli.studies.uncertainty import SHARES

# These say nothing of a place.
OF_THE_WHOLE_CASE = ("name", "document", "expect", "scatter")


def with_idle_keys(assessment: Assessment, draft: Draft) -> Assessment:
    notices = [*_change_notices(draft), *_spread_notices(assessment.result)]
    if not notices:
        return assessment
    warnings = (*assessment.result.warnings, *notices)
    return replace(assessment, result=replace(assessment.result, warnings=warnings))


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
