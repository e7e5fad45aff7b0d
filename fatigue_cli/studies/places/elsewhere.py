"""Places beside an assessed point that carry more than it does, unless a location takes them."""

from collections.abc import Sequence
from dataclasses import replace
from math import isclose

from fatigue_cli.result.outcome import Assessment

ALIKE = 0.02  # the share by which two stresses may differ, and be those of one place


def without_those_assessed(places: Sequence[Assessment]) -> list[Assessment]:
    """The places, less their warnings of a higher stress that another location does assess."""
    assessed = {place.workings.per_pressure for place in places}

    def settled(place: Assessment) -> Assessment:
        needless = [
            other.warning
            for other in place.workings.elsewhere
            if any(isclose(other.per_pressure, stress, rel_tol=ALIKE) for stress in assessed)
        ]
        if not needless:
            return place
        warnings = tuple(each for each in place.result.warnings if each not in needless)
        return replace(place, result=replace(place.result, warnings=warnings))

    return list(map(settled, places))
