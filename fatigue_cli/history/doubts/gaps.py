"""Notices time that counts in a log's duration, although nothing was logged in it."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from fatigue_cli.arrays import Floats, Integers
from fatigue_cli.history.timeline import HOUR, show_span
from fatigue_cli.messages import Notice
from fatigue_cli.units import DAY

# Long gaps are this many usual steps each, and matter from this share of the span.
LONG_STEPS, LONG_SHARE = 10, 0.01
# Short ones are rows that a log of a fixed rate has lost. They matter only if there are many.
SHORT_STEPS, SHORT_SHARE, FEWEST_SHORT = 1.5, 0.1, 5
JITTER = 0.25  # of a step, by which a fixed rate may be off
# Whether a log records on change is judged from its first rows, and takes this many held pauses.
JUDGED_ROWS, FEWEST_HELD = 20_000, 3


@dataclass
class Tally:
    """Seconds in long gaps and in short ones, how many are short, and the longest."""

    in_long: float = 0.0
    in_short: float = 0.0
    short: int = 0
    longest: float = 0.0
    place: str = ""


class Gaps:
    def __init__(self) -> None:
        self._last: tuple[Floats, Floats] | None = None  # the last row's time and values
        self._usual = 0.0
        self._rate: float | None = None  # the step of a log that has a fixed one
        self._all, self._changed = Tally(), Tally()  # the second: with a new value after them
        self._rows = self._repeats = self._held = 0

    def follow(self, times: Floats, values: Floats, place: Callable[[int], str]) -> None:
        last_time, last_values = self._last or (times[:1], values[:1])
        self._last = times[-1:], values[-1:]
        steps = np.diff(times, prepend=last_time)
        if not self._usual:
            self._learn(steps[1:2000])
        if not self._usual:
            return
        least = SHORT_STEPS * self._rate if self._rate else LONG_STEPS * self._usual
        if self._rows >= JUDGED_ROWS and steps.max() <= least:
            return
        same = (values == np.concatenate((last_values, values[:-1]))).all(axis=1)
        if self._rows < JUDGED_ROWS:
            unchanged = steps[same & (steps > 0)]
            self._repeats += int(np.sum(unchanged <= SHORT_STEPS * self._usual))
            self._held += int(np.sum(unchanged > least))
            self._rows += len(steps)
        rows = np.flatnonzero(steps > least)
        spring = np.abs(steps[rows] - HOUR - self._usual) <= self._usual / 2
        rows = rows[~(spring & (times[rows] % DAY < 5 * HOUR))]
        self._add(self._all, steps, rows, place)
        self._add(self._changed, steps, rows[~same[rows]], place)

    def _add(
        self, tally: Tally, steps: Floats, rows: Integers, place: Callable[[int], str]
    ) -> None:
        long = steps[rows] > LONG_STEPS * self._usual
        # Three like steps in a row are a slower rate, and no gaps.
        slower = np.ones(len(rows), dtype=np.bool_)
        for back in (1, 2):
            slower &= np.isclose(steps[rows], steps[(rows - back) % len(steps)], rtol=0.05)
        short = rows[~long & ~slower]
        tally.in_long += steps[rows[long]].sum()
        tally.in_short += (steps[short] - (self._rate or 0)).sum()
        tally.short += len(short)
        if len(rows) and steps[rows].max() > tally.longest:
            widest = rows[steps[rows].argmax()]
            tally.longest, tally.place = steps[widest], place(widest)

    def _learn(self, steps: Floats) -> None:
        forward = np.sort(steps[steps > 0])
        if not len(forward):
            return
        self._usual = forward[(len(forward) - 1) // 2]
        # Where most rows are lost, the log's own rate is in its shorter steps.
        for step in (forward[len(forward) // 5], self._usual):
            near = forward[np.abs(forward / step - 1) < 1.5 * JITTER]
            # Their median. NumPy's own would import its masked arrays for every small run.
            rate = float(near[(len(near) - 1) // 2] + near[len(near) // 2]) / 2
            multiples = forward / rate
            if np.mean(np.abs(multiples - np.round(multiples)) < JITTER) > 0.9:
                self._rate = rate
                break

    def _records_on_change(self, span: float) -> bool:
        """It pauses again and again while a value holds, and seldom writes one twice running.

        One pause that outlasts all the rest of the log is an outage, whatever the values.
        """
        habit = self._held >= max(FEWEST_HELD, self._repeats)
        return habit and self._all.longest < span / 2

    def notices(self, span: float | None) -> list[Notice]:
        if not span:
            return []
        gaps = self._changed if self._records_on_change(span) else self._all
        lost = gaps.in_long + gaps.in_short
        many_short = gaps.short >= FEWEST_SHORT and lost > SHORT_SHARE * span
        if not (many_short or gaps.in_long > LONG_SHARE * span):
            return []
        message = (
            f"Gaps take up {min(lost / span, 1):.0%} of the time span; the longest, "
            f"{show_span(gaps.longest)}, ends at {gaps.place}. Cycles in a gap are not counted, "
            "but its time is: unless the load stood still, set `duration` to the time that was "
            "logged."
        )
        return [Notice("time-gap", message)]
