"""The spectrum severity indicator of a pipeline."""

from fatigue_cli.case.sections.geometry import Shell
from fatigue_cli.service.exposure import Exposure
from fatigue_cli.units import KSI

REFERENCE_STRESS = 13 * KSI


def severity_indicator(past: Exposure) -> float | None:
    """The cycles a year of 13 ksi hoop stress that do the same damage on a slope of 3."""
    stress, pipe = past.stress, past.method.case.geometry
    if not (isinstance(pipe, Shell) and pipe.shape == "cylinder" and stress.follows_pressure):
        return None
    hoop_per_stress = pipe.outer_radius / pipe.net_wall / stress.gain
    return past.per_year(past.tally.cubes * (hoop_per_stress / REFERENCE_STRESS) ** 3)
