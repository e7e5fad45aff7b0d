"""Follows a history's times: its span, its gaps, and where it runs backwards."""

from collections.abc import Callable
from datetime import datetime, timedelta

import numpy as np

from fatigue_cli.arrays import Array, Floats
from fatigue_cli.messages import Notice, plural
from fatigue_cli.units import DAY, YEAR

HOUR = 3600.0
# A gap is large once it is this many usual steps, and this share of the whole span.
GAP_STEPS = 10
GAP_SHARE = 0.01


def span_unit(seconds: float) -> tuple[str, float]:
    units = (("years", YEAR), ("days", DAY), ("h", HOUR), ("min", 60.0))
    return next((unit for unit in units if seconds >= 2 * unit[1]), ("s", 1.0))


def show_span(seconds: float) -> str:
    name, size = span_unit(seconds)
    return f"{seconds / size:.{4 if name == 's' else 3}g} {name}"


def show_time(seconds: float, dated: bool) -> str:
    if not dated or abs(seconds) > 6e10:
        return f"{seconds:.10g} s"
    return f"{datetime(1970, 1, 1) + timedelta(seconds=int(seconds + 1e-3)):%Y-%m-%d %H:%M:%S}"


def clocks_went_back(step: Array | float, time: Array | float) -> Array:
    """Whether a backward step is the hour that the end of daylight saving repeats."""
    return np.asarray((step >= -HOUR) & (step <= -HOUR / 4) & (time % DAY < 4 * HOUR))


class Unwinder:
    """Turns a time of day into a running time, by adding a day at each midnight."""

    def __init__(self, period: float) -> None:
        self._period, self._turns = period, 0
        self._last: float | None = None

    def __call__(self, times: Floats) -> Floats:
        steps = np.diff(times, prepend=times[0] if self._last is None else self._last)
        wraps = (steps < -self._period / 12) & (times - steps <= self._period)
        turns = self._turns + np.cumsum(wraps)
        self._last, self._turns = times[-1], turns[-1]
        return times + turns * self._period


class Timeline:
    def __init__(self) -> None:
        self.earliest, self.latest = np.inf, -np.inf
        self.last: float | None = None
        self._usual = self._gap = self._in_gaps = 0.0
        self._gap_place = self._backward_place = ""
        self._backward = 0

    @property
    def span(self) -> float | None:
        if self.last is None:
            return None
        # Rounded, because seconds since 1970 hold only microseconds.
        return round(float(self.latest - self.earliest), 6 if self.latest > 1e6 else 12) or None

    def follow(self, times: Floats, place: Callable[[int], str]) -> None:
        steps = np.diff(times, prepend=times[0] if self.last is None else self.last)
        self.earliest = min(self.earliest, times.min())
        self.latest, self.last = max(self.latest, times.max()), times[-1]
        if not self._usual and (forward := np.sort(steps[:2000][steps[:2000] > 0])).size:
            self._usual = forward[(len(forward) - 1) // 2]
        if steps.min() < 0:
            rows = np.flatnonzero(steps < 0)
            rows = rows[~clocks_went_back(steps[rows], times[rows])]
            if len(rows) and not self._backward:
                self._backward_place = place(rows[0])
            self._backward += len(rows)
        if self._usual and steps.max() > GAP_STEPS * self._usual:
            rows = np.flatnonzero(steps > GAP_STEPS * self._usual)
            spring = np.abs(steps[rows] - HOUR - self._usual) <= self._usual / 2
            rows = rows[~(spring & (times[rows] % DAY < 5 * HOUR))]
            self._in_gaps += steps[rows].sum()
            if len(rows) and steps[rows].max() > self._gap:
                widest = rows[steps[rows].argmax()]
                self._gap, self._gap_place = steps[widest], place(widest)

    def notices(self) -> list[Notice]:
        notices = []
        if self.span and self._in_gaps > GAP_SHARE * self.span:
            message = (
                f"Gaps take up {min(self._in_gaps / self.span, 1):.0%} of the time span; the "
                f"longest, {show_span(self._gap)}, ends at {self._gap_place}. Cycles in a gap are "
                "not counted, but its time is: set `duration` to the time that was logged."
            )
            notices.append(Notice("time-gap", message))
        if self._backward:
            message = (
                f"Time runs backwards {plural(self._backward, 'time')}, first at "
                f"{self._backward_place}. The rows were counted in the order given."
            )
            notices.append(Notice("time-backwards", message))
        return notices
