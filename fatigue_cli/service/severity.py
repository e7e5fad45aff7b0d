"""The spectrum severity indicator of a pipeline."""

from fatigue_cli.case.geometry import Shell
from fatigue_cli.case.model import Case
from fatigue_cli.service.years import per_year
from fatigue_cli.stress.load import Load
from fatigue_cli.units import KSI

REFERENCE_STRESS = 13 * KSI


def severity_indicator(case: Case, load: Load, cubes: float) -> float | None:
    """The cycles a year of 13 ksi hoop stress that match Σ count × range³, the `cubes`."""
    pipe = case.geometry
    pressed = load.history.quantity == "pressure"
    if not (pressed and load.duration and isinstance(pipe, Shell) and pipe.shape == "cylinder"):
        return None
    hoop = pipe.outer_radius / pipe.net_wall * load.unit.factor / load.per_unit
    return per_year(cubes * (hoop / REFERENCE_STRESS) ** 3, load)
