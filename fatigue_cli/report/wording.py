"""The phrases that the first lines, the tables and the note share, so that they cannot disagree."""

from typing import NamedTuple

from fatigue_cli.case.sections.analysis import CrackGrowth
from fatigue_cli.history.timeline import show_span
from fatigue_cli.messages import mm
from fatigue_cli.report.display_units import Units, figure
from fatigue_cli.result.outcome import Assessment
from fatigue_cli.service.years import Failure
from fatigue_cli.units import YEAR

CAUSES = {
    Failure.BURSTS: "the wall cannot hold the highest pressure",
    Failure.BEYOND_METHOD: "the load is beyond the method",
    Failure.DAMAGE_SPENT: "the allowable damage is used up",
    Failure.FUTURE_BURSTS: "the wall cannot hold the highest pressure of the future load",
    Failure.FUTURE_BEYOND_METHOD: "the future load is beyond the method",
    Failure.NOT_ONE_REPEAT: "it would not last one repeat of the load",
    Failure.SHELL_BURSTS: "its own shell cannot hold the highest pressure",
}
CRACK_CAUSES = CAUSES | {
    Failure.BEYOND_METHOD: "the crack is critical as it is",
    Failure.DAMAGE_SPENT: "the crack has used up its allowable life",
    Failure.FUTURE_BEYOND_METHOD: "the crack cannot bear the future load",
    Failure.NOT_ONE_REPEAT: "the crack would not last one repeat of the load",
}


class CrackNow(NamedTuple):
    """At the end of the history. It has no `inspection`, in years, without a limited life."""

    depth: float
    wall: float
    inspection: float | None

    @property
    def share(self) -> str:
        return f"{figure(100 * self.depth / self.wall, 3)} % of the wall"

    def size(self, units: Units) -> str:
        return f"{units.show(mm(self.depth), 3)} deep, {self.share}"


def crack_of(place: Assessment) -> CrackNow | None:
    case, details = place.given, place.result.details
    wall = details.get("wall", case.net_wall)  # a line through a model has its own
    if not isinstance(case.analysis, CrackGrowth) or not wall:
        return None
    return CrackNow(details["final_depth"], wall, details["inspection_interval_years"])


def cause_of(place: Assessment) -> str:
    """Why a place fails, to follow the word 'because'."""
    life, required = place.life, required_years(place)
    assert life.failure
    if life.failure is Failure.SHORT_LIFE:
        left = show_years(life.remaining_years or 0.0, required)
        return f"only {left} remain, of the {figure(required, 8)} required"
    return (CRACK_CAUSES if crack_of(place) else CAUSES)[life.failure]


def shorter_lived(vessel: Assessment) -> Assessment | None:
    """The location whose years are the vessel's, if it is not the one that governs."""
    years = vessel.result.remaining_life_years
    if not years or years == vessel.governing.result.remaining_life_years:
        return None
    return next(place for place in vessel.places if place.result.remaining_life_years == years)


def required_years(place: Assessment) -> float | None:
    required = place.given.service.required_life
    return required / YEAR if required else None


def share_used(share: float | None) -> str:
    """Never rounded onto 100 % from either side."""
    if share is None:
        return "n/a"
    if 0 < share <= 1e-4:
        return "under 0.01 %"
    return f"{figure(100 * share, digits_beside(share, 1))} %"


def digits_beside(value: float, limit: float) -> int:
    """Enough to show on which side of its limit a value lies."""
    return 3 if abs(value / limit - 1) > 0.01 else 7


def show_years(years: float, required: float | None = None) -> str:
    """With enough digits to tell it from the life that is required."""
    if years >= 1e6:
        return "over a million years"
    distinct = (n for n in (3, 5, 8) if required is None or _cut(years, n) != _cut(required, n))
    shown = f"{_cut(years, next(distinct, 3))} years"
    return f"{shown} ({show_span(years * YEAR)})" if 0 < years < 0.5 else shown


def _cut(number: float, digits: int) -> str:
    return figure(float(f"{number:.{digits}g}"), digits)
