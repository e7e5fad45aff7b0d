"""A crack's whole course, through the history and then under the load to come."""

from dataclasses import dataclass
from math import sqrt

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.methods.crack_growth.life import CrackLife
from fatigue_cli.methods.crack_growth.surface_crack import Stop
from fatigue_cli.units import YEAR

ROWS, LOGGED_ROWS = 101, 21


@dataclass(frozen=True)
class Course:
    """Without a `future`, the history repeats."""

    history: CrackLife
    future: CrackLife | None

    @property
    def last(self) -> CrackLife:
        """The life under the load that takes the crack to its stop."""
        return self.future or self.history

    @property
    def critical_depth(self) -> float | None:
        if self.last.stop == Stop.NO_GROWTH:
            return None
        depth, _ = self.last.whole.size
        return depth

    @property
    def years_logged(self) -> float:
        """A history without a time base takes no time before its future."""
        return self.history.logged.repeats * (self.history.duration or 0.0) / YEAR

    @property
    def life_years(self) -> float | None:
        """From the measurement to the stop, if there is a stop and a time base."""
        if self.last.stop == Stop.NO_GROWTH or self.last.duration is None:
            return None
        years = self.last.whole.repeats * self.last.duration / YEAR
        return self.years_logged + years if self.future else years

    @property
    def at_stake(self) -> float:
        """Under a higher peak to come a smaller crack is critical, and the history has gone more of
        the way to that than its damage says. This is the difference, as a share of what is left."""
        history, future, damage = self.history, self.future, self.history.damage
        if future is None or not history.logged.repeats or not damage or damage >= 1:
            return 0.0
        safe, past = 1.0, history.whole.repeats
        if not future.crack.stop_at(history.whole.size, future.peak):
            return 0.0
        while past > 1.001 * safe:
            middle = sqrt(safe * past)
            if future.crack.stop_at(history.whole.size_after(middle), future.peak):
                past = middle
            else:
                safe = middle
        return (1 / past - damage) / (1 - damage)

    def table(self) -> Floats:
        """Rows of repeats, years, depth and half length. With no time base, years are blank."""
        logged = self.history.logged
        rows = self.last.whole.sampled(ROWS)
        if self.future:
            rows[:, 0] += logged.repeats
            rows = np.vstack((logged.sampled(LOGGED_ROWS), rows[1:]))
        repeats, depths, half_lengths = rows.T
        if self.last.duration is None:
            years = np.full(len(repeats), np.nan)
        else:
            past = np.minimum(repeats, logged.repeats)
            to_come = repeats - past
            years = (past * (self.history.duration or 0.0) + to_come * self.last.duration) / YEAR
        return np.column_stack((repeats, years, depths, half_lengths))
