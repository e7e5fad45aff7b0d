"""Notices a signal that jumps far away for a few rows and jumps back, as a failing sensor does."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from fatigue_cli.arrays import Floats

# A jump is this share of the signal's range, and this many usual steps. A dropout is deeper.
JUMP_SHARE, JUMP_STEPS, DEEP_SHARE = 0.25, 8, 0.4
# What takes more of the log, or comes more often, is the load itself.
MOST_ROWS, MOST_OFTEN, FEW = 0.12, 0.005, 20
CODED_ROWS = 0.05  # but a drop to the very same value may come often, if it is brief
MOST_JUMPS = 10_000
AROUND = np.arange(1, 8)  # the steps on each side that say how fast the signal moves anyway
STOP_ROWS, STOP_SECONDS = 6, 3600.0  # in more than both, a vessel can be vented and filled again


@dataclass(frozen=True)
class Jump:
    row: int  # the first one after it
    before: float
    after: float
    place: str
    time: float  # NaN in a log without times
    abrupt: bool  # beside the steps around it

    @property
    def size(self) -> float:
        return self.after - self.before


class Dropouts:
    def __init__(self) -> None:
        self._jumps: list[Jump] = []
        self._samples, self._moves = 0, False
        self._last: float | None = None

    def follow(
        self,
        values: Floats,
        times: Floats | None,
        size: float,
        step: float,
        place: Callable[[int], str],
    ) -> None:
        """`size` is the signal's range so far, and `step` its usual one."""
        first, last = self._samples, values[0] if self._last is None else self._last
        self._samples, self._last = first + len(values), values[-1]
        self._jumps = [jump for jump in self._jumps if abs(jump.size) > JUMP_SHARE * size]
        if len(self._jumps) >= MOST_JUMPS:
            return
        steps, least = np.abs(np.diff(values, prepend=last)), JUMP_SHARE * size
        # A drawn programme has level holds between its steps. A measured signal moves.
        self._moves = self._moves or bool(np.mean((steps > 0) & (steps < least)) > 0.1)
        rows = np.flatnonzero(steps > max(least, JUMP_STEPS * step))[:MOST_JUMPS]
        if not len(rows):
            return
        sides = (steps.take(rows[:, None] + sign * AROUND, mode="clip") for sign in (-1, 1))
        usual = np.maximum(*(np.sort(side)[:, len(AROUND) // 2] for side in sides))
        for row, abrupt in zip(rows.tolist(), steps[rows] > JUMP_STEPS * usual, strict=True):
            before, time = values[row - 1] if row else last, np.nan if times is None else times[row]
            self._jumps.append(Jump(first + row, before, values[row], place(row), time, abrupt))

    def found(self, size: float) -> str | None:
        """In words, if there are any. Upwards, only a value that sticks is taken for one."""
        if not self._moves or len(self._jumps) >= MOST_JUMPS:
            return None
        for sign, verb in ((-1, "drops"), (1, "rises")):
            pairs = [
                (away, back)
                for away, back in pairwise(_joined(self._jumps))
                if sign * away.size > DEEP_SHARE * size
                and (away.abrupt or back.abrupt)
                and abs(back.after - away.before) < JUMP_SHARE * size
                and (sign < 0 or (away.after == back.before and back.row > away.row + 1))
            ]
            stops = [pair for pair in pairs if sign < 0 and _may_be_stop(*pair)]
            # One stop alone must show a sensor that works, by a value that moves.
            if len(stops) > 1 or any(away.after != back.before for away, back in stops):
                pairs = [pair for pair in pairs if not _may_be_stop(*pair)]
            runs = [(away, back.row - away.row) for away, back in pairs]
            rows = sum(length for _, length in runs)
            rare = len(runs) <= max(FEW, MOST_OFTEN * self._samples)
            coded = len({away.after for away, _ in runs}) == 1 and rows < CODED_ROWS * self._samples
            if (rare or coded) and 1 < rows <= MOST_ROWS * self._samples:
                first = runs[0][0]
                times = "once" if len(runs) == 1 else f"{len(runs)} times"
                return (
                    f"The signal {verb} abruptly and comes back {times}, for {rows} rows in all, "
                    f"first to {first.after:g} at {first.place}"
                )
        return None


def _may_be_stop(away: Jump, back: Jump) -> bool:
    """Long enough for a real depressurisation, and not below zero."""
    long = back.row - away.row > STOP_ROWS and back.time - away.time > STOP_SECONDS
    return long and min(away.after, back.before) >= 0


def _joined(jumps: list[Jump]) -> list[Jump]:
    """A logger that averages takes two rows for one jump."""
    joined: list[Jump] = []
    for jump in jumps:
        last = joined[-1] if joined else None
        if last and last.row + 1 == jump.row and last.size * jump.size > 0:
            joined[-1] = replace(last, after=jump.after, abrupt=last.abrupt or jump.abrupt)
        else:
            joined.append(jump)
    return joined
