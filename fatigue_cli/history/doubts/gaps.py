"""Notices time that counts in a log's duration, although nothing was logged in it."""

from collections.abc import Callable

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.history.timeline import HOUR, show_span
from fatigue_cli.messages import Notice
from fatigue_cli.units import DAY

# Long gaps are this many usual steps each, and matter from this share of the span.
LONG_STEPS, LONG_SHARE = 10, 0.01
# Short ones are rows that a log of a fixed rate has lost. They matter only if there are many.
SHORT_STEPS, SHORT_SHARE, FEWEST_SHORT = 1.5, 0.1, 5


class Gaps:
    def __init__(self) -> None:
        self._last: tuple[Floats, Floats] | None = None  # the last row's time and values
        self._usual, self._on_change = 0.0, True
        self._rate: float | None = None  # the step of a log that has a fixed one
        self._in_long = self._in_short = self._longest = 0.0
        self._short, self._place = 0, ""

    def follow(self, times: Floats, values: Floats, place: Callable[[int], str]) -> None:
        last_time, last_values = self._last or (times[:1], values[:1])
        self._last = times[-1:], values[-1:]
        steps = np.diff(times, prepend=last_time)
        if not self._usual:
            self._learn(steps[1:2000], values[:2000])
        least = SHORT_STEPS * self._rate if self._rate else LONG_STEPS * self._usual
        if not self._usual or steps.max() <= least:
            return
        rows = np.flatnonzero(steps > least)
        spring = np.abs(steps[rows] - HOUR - self._usual) <= self._usual / 2
        rows = rows[~(spring & (times[rows] % DAY < 5 * HOUR))]
        if self._on_change:  # then a value that is the same on both sides was held
            before = np.concatenate((last_values, values[:-1]))
            rows = rows[(values[rows] != before[rows]).any(axis=1)]
        long = steps[rows] > LONG_STEPS * self._usual
        # Three like steps in a row are a slower rate, and no gaps.
        slower = np.all(
            [
                np.isclose(steps[rows], steps[(rows - back) % len(steps)], rtol=0.05)
                for back in (1, 2)
            ],
            axis=0,
        )
        short = rows[~long & ~slower]
        self._in_long += steps[rows[long]].sum()
        self._in_short += (steps[short] - (self._rate or 0)).sum()
        self._short += len(short)
        if len(rows) and steps[rows].max() > self._longest:
            widest = rows[steps[rows].argmax()]
            self._longest, self._place = steps[widest], place(widest)

    def _learn(self, steps: Floats, values: Floats) -> None:
        forward = np.sort(steps[steps > 0])
        if not len(forward):
            return
        self._usual = forward[(len(forward) - 1) // 2]
        # Where most rows are lost, the log's own rate is in its shorter steps.
        for rate in (forward[len(forward) // 5], self._usual):
            multiples = forward / rate
            if np.mean(np.abs(multiples - np.round(multiples)) < 0.1) > 0.9:
                self._rate = rate
                break
        # A log that repeats its value row after row does not wait for a change.
        repeats = (values[1:] == values[:-1]).all(axis=1) & (steps <= SHORT_STEPS * self._usual)
        self._on_change = bool(repeats.mean() < 0.5)

    def notices(self, span: float | None) -> list[Notice]:
        lost = self._in_long + self._in_short
        if not span:
            return []
        many_short = self._short >= FEWEST_SHORT and lost > SHORT_SHARE * span
        if not (many_short or self._in_long > LONG_SHARE * span):
            return []
        message = (
            f"Gaps take up {min(lost / span, 1):.0%} of the time span; the longest, "
            f"{show_span(self._longest)}, ends at {self._place}. Cycles in a gap are not counted, "
            "but its time is: unless the load stood still, set `duration` to the time that was "
            "logged."
        )
        return [Notice("time-gap", message)]
