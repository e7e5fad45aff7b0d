"""Which months of a dated log did its damage; or which days, if it is shorter than two months."""

from datetime import date
from math import ceil, floor, fsum, isclose, nan
from typing import NamedTuple

import numpy as np

from fatigue_cli.arrays import Array, Floats
from fatigue_cli.methods.shared.diary import FURTHEST_DAY
from fatigue_cli.service.exposure import Exposure
from fatigue_cli.units import DAY

PERIOD_COLUMNS = ("from", "to", "cycles", "damage", "cumulative")


class Periods(NamedTuple):
    """Each runs from one of the `edges` up to the next. Damage is NaN beyond the method."""

    unit: str  # day or month
    edges: list[date]
    cycles: Floats
    damage: Floats

    def rows(self) -> list[tuple[str, str, float, float, float]]:
        cumulative = np.cumsum(self.damage)
        cumulative[-1] = fsum(self.damage)
        figures = self.cycles.tolist(), self.damage.tolist(), cumulative.tolist()
        edges = [edge.isoformat() for edge in self.edges]
        return list(zip(edges[:-1], edges[1:], *figures, strict=True))


def periods_of(past: Exposure) -> Periods | None:
    diary, dates = past.tally.diary, past.stress.account().dates
    if diary is None or dates is None or max(map(abs, dates)) > FURTHEST_DAY * DAY:
        return None
    if past.stress.listed:  # a table's cycles have no times, even if its rows do
        return None
    unit, edges = _edges(*dates)
    # A log that ends at midnight gives its last instant to the period before.
    days = np.array(list(diary.cycles), dtype="M8[D]")
    periods = np.searchsorted(edges[1:-1], days, side="right")
    cycles, damage = (
        np.bincount(periods, list(daily.values()), len(edges) - 1).astype(float)
        for daily in (diary.cycles, diary.damage)
    )
    known = np.isfinite(damage)
    if known.all() and isclose(fsum(damage), past.damage.once, rel_tol=1e-9):
        # Sums in another order differ in their last digit.
        damage[damage.argmax()] += fsum([past.damage.once, *-damage])
    elif known.all():  # the wall bursts, say, so the cycles do not account for the result
        damage[:] = nan
    else:
        damage[~known | past.strength.bursts] = nan
    return Periods(unit, edges.tolist(), cycles, damage)


def _edges(start: float, end: float) -> tuple[str, Array]:
    """The first and last periods hold only the days that the log has."""
    first = floor(start / DAY)
    days = np.arange(first, max(ceil(end / DAY), first + 1) + 1).astype("M8[D]")
    month = days[0].astype("M8[M]")
    two_months_on = (month + 2).astype("M8[D]") + (days[0] - month)
    if days[-1] < two_months_on:
        return "day", days
    is_edge = days == days.astype("M8[M]")
    is_edge[[0, -1]] = True
    return "month", days[is_edge]
