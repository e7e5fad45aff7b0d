"""The way that a crack takes under a spectrum, in steps that adapt to its rate.

The logarithms of the depth and the half length are integrated against the repeats, by Dormand and
Prince's pair of fifth and fourth order. It is written out on plain floats: a study grows thousands
of cracks, and a library's solver costs twenty times as much on two unknowns.
"""

from bisect import bisect_left
from collections.abc import Callable
from dataclasses import dataclass
from math import exp, inf, isfinite, log
from operator import mul
from typing import NamedTuple, Self, TypeVar

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.messages import FatigueError
from fatigue_cli.methods.crack_growth.surface_crack import Crack, Size, Spectrum, Stop

# Of one step: as a share of the size, and of the repeats so far. Each range that passes the
# threshold is a kink, which a fine step must find. Many of them even out.
FINE, COARSE, FEW_RANGES = 1e-8, 7e-7, 8
MOST_GROWTH, LEAST_GROWTH = 0.25, 1e-12  # in one step, as a share of the size
# A tip that hovers at the threshold starts and stops at every step, however short. After this many
# trials, steps of this growth are taken as they are, and the starts and stops average out.
PATIENCE, HOVERING_GROWTH = 1000, 2e-4
# A crack that takes this many times its first e-folding time has stopped.
FOR_EVER = 1e20
SLOWEST = 1e-200

# The weights of the paces so far, for each trial of a step. The last trial is the step's end.
TRIALS = (
    (1 / 5,),
    (3 / 40, 9 / 40),
    (44 / 45, -56 / 15, 32 / 9),
    (19372 / 6561, -25360 / 2187, 64448 / 6561, -212 / 729),
    (9017 / 3168, -355 / 33, 46732 / 5247, 49 / 176, -5103 / 18656),
    (35 / 384, 0, 500 / 1113, 125 / 192, -2187 / 6784, 11 / 84),
)
ERROR = (71 / 57600, 0, -71 / 16695, 71 / 1920, -17253 / 339200, 22 / 525, -1 / 40)

Number = TypeVar("Number", float, Floats)
Paces = Callable[[float, float], tuple[float, float]]


class Waypoint(NamedTuple):
    """A pace is the growth in one repeat, as a share of the size."""

    repeats: float
    depth: float
    half_length: float
    depth_pace: float = 0.0
    length_pace: float = 0.0

    @property
    def size(self) -> Size:
        return self.depth, self.half_length


@dataclass(frozen=True)
class Growth:
    """Where the load changes there are two points, with the paces before and after."""

    points: tuple[Waypoint, ...]
    stop: Stop | None

    @classmethod
    def standing(cls, size: Size) -> Self:
        return cls((Waypoint(0.0, *size),), None)

    @property
    def repeats(self) -> float:
        return self.points[-1].repeats

    @property
    def size(self) -> Size:
        return self.points[-1].size

    def size_after(self, repeats: float) -> Size:
        return self.until(repeats).size

    def until(self, repeats: float) -> "Growth":
        """The first part of the way, or all of it if the stop comes sooner."""
        after = bisect_left(self.points, repeats, key=lambda point: point.repeats)
        if after == len(self.points):
            return self
        if after == 0:
            return Growth(self.points[:1], None)
        last = _between(self.points[after - 1], self.points[after], repeats)
        return Growth((*self.points[:after], last), None)

    def sampled(self, count: int) -> Floats:
        """Rows of repeats, depth and half length, evenly spread over the way."""
        points = np.array(self.points)
        times, sizes, paces = points[:, :1], points[:, 1:3], points[:, 3:]
        if self.repeats == 0:
            return points[:1, :3]
        repeats = np.linspace(0, self.repeats, count)[1:-1, None]
        after = np.searchsorted(times[:, 0], repeats[:, 0])
        before = after - 1
        span = times[after] - times[before]
        share, whole = (repeats - times[before]) / span, np.log(sizes[after] / sizes[before])
        grown = _cubic(share, whole, span * paces[before], span * paces[after])
        inner = np.hstack((repeats, sizes[before] * np.exp(np.clip(grown, 0, whole))))
        return np.vstack((points[0, :3], inner, points[-1, :3]))


def grow(
    crack: Crack,
    size: Size,
    load: Spectrum,
    since: float = 0.0,
    until: float = inf,
    tolerance: float | None = None,
) -> Growth:
    """The way to a stop, or to so many repeats."""
    start = Waypoint(since, *size)
    if stop := crack.stop_at(size, load.peak):
        return Growth((start,), stop)
    if tolerance is None:
        tolerance = FINE if len(load.ranges) <= FEW_RANGES else COARSE
    try:
        paces = crack.paces(load)
        moving = Waypoint(since, *size, *paces(*size))
        growth = _integrate(crack, load.peak, paces, moving, until, tolerance)
    except OverflowError:
        fix = "Check the growth law's constants, and the load's unit."
        raise FatigueError("the growth could not be integrated", fix, key="analysis.law") from None
    if growth.stop or growth.repeats == until:
        return growth
    if until == inf:
        return Growth((start,), Stop.NO_GROWTH)
    return Growth((*growth.points, *at_rest(growth.size, growth.repeats, until)), None)


def at_rest(size: Size, since: float, until: float) -> tuple[Waypoint, Waypoint]:
    return Waypoint(since, *size), Waypoint(until, *size)


def _integrate(
    crack: Crack, peak: float, paces: Paces, start: Waypoint, until: float, tolerance: float
) -> Growth:
    """Ends at a stop, at `until`, or where the crack comes to rest."""
    points, here = [start], start
    first_pace, elapsed, step, trials = _pace(start), 0.0, inf, 0
    while here.repeats < until and elapsed * first_pace < FOR_EVER:
        pace = _pace(here)
        if pace < SLOWEST:
            break
        trials += 1
        step = min(step, MOST_GROWTH / pace)
        end = min(here.repeats + step, until)
        step = min(step, until - here.repeats)
        there, growth, error = _step(paces, here, step, end)
        # An error in size is also one in time, and the slower the crack the larger.
        allowed = tolerance * min(1.0, pace * (elapsed + step))
        factor = min(max(0.85 * (allowed / error) ** 0.2, 0.2), 4.0) if error else 4.0
        if growth <= (LEAST_GROWTH if trials < PATIENCE else HOVERING_GROWTH):
            factor = max(factor, 1.5)
        elif error > allowed:
            step *= factor
            continue
        if crack.stop_at(there.size, peak):
            last = _at_stop(crack, peak, here, there)
            if here.repeats < last.repeats < there.repeats:  # and again, from a true point nearby
                near, _, _ = _step(paces, here, last.repeats - here.repeats, last.repeats)
                ends = (here, near) if crack.margin(near.size, peak) <= 0 else (near, there)
                last = _at_stop(crack, peak, *ends)
            return Growth((*points, last), crack.nearest_stop(last.size, peak))
        points.append(there)
        here, elapsed, step = there, elapsed + step, step * factor
    return Growth(tuple(points), None)


def _pace(point: Waypoint) -> float:
    if not isfinite(point.depth_pace + point.length_pace):
        raise OverflowError
    return max(point.depth_pace, point.length_pace)


def _step(paces: Paces, here: Waypoint, step: float, end: float) -> tuple[Waypoint, float, float]:
    """The next point, the most growth that any trial found, and an estimate of the error."""
    depth_paces, length_paces = [here.depth_pace], [here.length_pace]
    for weights in TRIALS:
        deeper = step * sum(map(mul, weights, depth_paces))
        longer = step * sum(map(mul, weights, length_paces))
        if not (0 <= deeper <= 1 and 0 <= longer <= 1):  # the pace leapt at a threshold
            deeper, longer = min(max(deeper, 0), 1), min(max(longer, 0), 1)
        depth, length = here.depth * exp(deeper), here.half_length * exp(longer)
        depth_pace, length_pace = paces(depth, length)
        depth_paces.append(depth_pace)
        length_paces.append(length_pace)
    error = max(abs(sum(map(mul, ERROR, each))) for each in (depth_paces, length_paces))
    fastest = max(*depth_paces, *length_paces)
    return Waypoint(end, depth, length, depth_pace, length_pace), step * fastest, step * error


def _at_stop(crack: Crack, peak: float, safe: Waypoint, past: Waypoint) -> Waypoint:
    """Where the margin runs out within a step, by the Illinois rule of false position."""
    ends, found = (safe, past), past
    older, older_margin = safe.repeats, crack.margin(safe.size, peak)
    margin = crack.margin(past.size, peak)
    for _ in range(60):
        if abs(margin) < 1e-10 or found.repeats == older:
            break
        repeats = found.repeats - margin * (found.repeats - older) / (margin - older_margin)
        trial = _between(*ends, repeats)
        trial_margin = crack.margin(trial.size, peak)
        if (trial_margin > 0) == (margin > 0):
            older_margin /= 2
        else:
            older, older_margin = found.repeats, margin
        found, margin = trial, trial_margin
    return found


def _between(first: Waypoint, second: Waypoint, repeats: float) -> Waypoint:
    span = second.repeats - first.repeats
    share = (repeats - first.repeats) / span

    def grown(size: float, end: float, pace: float, end_pace: float) -> tuple[float, float]:
        whole = log(end / size)
        part = min(max(_cubic(share, whole, span * pace, span * end_pace), 0.0), whole)
        slope = 6 * share * (1 - share) * whole / span
        slope += (1 - share) * (1 - 3 * share) * pace + share * (3 * share - 2) * end_pace
        return size * exp(part), slope

    depth, depth_pace = grown(first.depth, second.depth, first.depth_pace, second.depth_pace)
    length, length_pace = grown(
        first.half_length, second.half_length, first.length_pace, second.length_pace
    )
    return Waypoint(repeats, depth, length, depth_pace, length_pace)


def _cubic(share: Number, whole: Number, first_slope: Number, last_slope: Number) -> Number:
    """Hermite's curve from 0 to `whole`, as `share` goes from 0 to 1."""
    rest = 1 - share
    bend = rest * first_slope - share * last_slope
    return share * (share * (3 - 2 * share) * whole + rest * bend)
