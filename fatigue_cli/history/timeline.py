"""Follows a history's times: its span, and where it runs backwards."""

from collections.abc import Callable
from datetime import datetime, timedelta

import numpy as np

from fatigue_cli.arrays import Array, Floats
from fatigue_cli.messages import Notice, plural
from fatigue_cli.units import DAY, YEAR

HOUR = 3600.0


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
        self._run = self._set_back = 0.0  # the sums of all steps, and of the backward ones
        self._backward_place = ""
        self._backward = 0

    @property
    def span(self) -> float | None:
        if self.last is None:
            return None
        # Rounded, because seconds since 1970 hold only microseconds.
        return round(float(self.latest - self.earliest), 6 if self.latest > 1e6 else 12) or None

    def follow(self, times: Floats, place: Callable[[int], str]) -> None:
        steps = np.diff(times, prepend=times[0] if self.last is None else self.last)
        self._run += times[-1] - times[0] + steps[0]
        self.earliest = min(self.earliest, times.min())
        self.latest, self.last = max(self.latest, times.max()), times[-1]
        if steps.min() < 0:
            rows = np.flatnonzero(steps < 0)
            rows = rows[~clocks_went_back(steps[rows], times[rows])]
            if len(rows) and not self._backward:
                self._backward_place = place(rows[0])
            self._backward += len(rows)
            self._set_back -= steps[rows].sum()

    def notices(self) -> list[Notice]:
        if not self._backward:
            return []
        message = (
            f"Time runs backwards {plural(self._backward, 'time')}, first at "
            f"{self._backward_place}. The rows were counted in the order given, and the duration "
            f"is {show_span(self.span or 0)}, from the earliest to the latest. If the clock "
            f"restarted, the log lasts about {show_span(self._run + self._set_back)}: give that "
            "as `duration`."
        )
        return [Notice("time-backwards", message)]
