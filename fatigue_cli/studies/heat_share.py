"""How much of a heated wall's damage the load would do without the heat."""

from dataclasses import replace
from math import nan
from typing import Any

from fatigue_cli.case.draft import Draft
from fatigue_cli.history.reuse.cache import HistoryCache
from fatigue_cli.messages import fact
from fatigue_cli.pipeline import assess
from fatigue_cli.result.outcome import Assessment


def with_load_alone(assessment: Assessment, draft: Draft, cache: HistoryCache) -> Assessment:
    removed: dict[str, Any] = {
        "thermal": None,
        "service.future": None,
        "service.required_life": None,
    }
    for part in draft.case.history.parts("history"):
        if part.thermal:
            removed[f"{part.key}.thermal"] = None
    if draft.case.geometry and draft.case.geometry.shape == "plate":
        removed["geometry.surface"] = None
    cold = assess(draft.with_values(removed).case, reader=cache).result
    details = assessment.result.details | {"damage_without_heat": cold.damage}
    details |= {key: value for key, value in cold.details.items() if key == "ssi"}
    both = assessment.result.damage
    share = (
        f", {cold.damage / both:.1%} of the damage with it"
        if both and cold.damage is not None
        else ""
    )
    alone = f"{draft.case.history.quantity} {'and loads' if draft.case.loads else 'alone'}"
    line = fact(
        "Without heat",
        f"{alone} would do damage ",
        nan if cold.damage is None else float(f"{cold.damage:.3g}"),
        share,
    )
    return replace(
        assessment,
        result=replace(assessment.result, details=details),
        workings=replace(assessment.workings, facts=(*assessment.workings.facts, line)),
    )
