"""The spectrum severity indicator of a pipeline."""

from fatigue_cli.service.exposure import Exposure
from fatigue_cli.units import KSI

REFERENCE_STRESS = 13 * KSI


def severity_indicator(past: Exposure) -> float | None:
    """The cycles a year of 13 ksi hoop stress that do the same damage on a slope of 3."""
    load, pipe = past.load, past.load.shell
    if not (pipe and pipe.shape == "cylinder") or load.direction:
        return None
    hoop = pipe.outer_radius / pipe.net_wall * load.unit.factor / load.per_unit
    return past.per_year(past.tally.cubes * (hoop / REFERENCE_STRESS) ** 3)
