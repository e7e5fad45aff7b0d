"""The fixed direction along which a tensor history is counted.

A direction is six weights, which sum a tensor's components to one stress. The one with the largest
Σ count × range³ is taken. That sum knows no fatigue limit and no mean stress, so the method has a
say too: another direction governs if the method finds far more damage along it.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import combinations
from typing import NamedTuple

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.counting.rainflow import Batch, as_given
from fatigue_cli.counting.reversals import Points
from fatigue_cli.stress.path import StressPath
from fatigue_cli.stress.tensors import (
    WHOLE,
    length,
    mises,
    own_sign,
    projections,
    unit,
)

# Directions whose ranges are equal, or nearly so, are told apart by a nudge to the higher mean.
TIE, NEAR_TIE = 1e-7, 0.03
FAR_MORE = 1.25  # times the damage
LONG = 20_000  # instants, from which the search takes fewer steps
NEGLIGIBLE = 0.05  # of Σ count × range³

# Each cycle's damage by the method, roughly.
Judge = Callable[[Batch], Floats]


class Direction(NamedTuple):
    weights: Floats
    settled: bool  # closing the history's open cycles could not move it to any effect
    by_method: bool = False  # and not by Σ count × range³


class Effort(NamedTuple):
    """The best `climbs` starts are climbed from, until a step gains less than `gain`.

    A start is followed up for the method if it may do enough damage, were it `hope` times more.
    """

    climbs: int
    gain: float
    most_steps: int
    hope: float


THOROUGH, QUICK = Effort(6, 1e-10, 60, 2.5), Effort(2, 5e-3, 8, 1.1)


class Score(NamedTuple):
    cubes: float
    damage: float
    reversed_damage: float  # with the opposite sign


def cubes(cycles: Batch) -> Floats:
    """Each cycle's count × range³, which stands for damage where no method is at hand."""
    return cycles.count * cycles.range * cycles.range**2


def worst_direction(path: StressPath, rule: str, residue: str, judge: Judge) -> Direction:
    search = _Search(path, rule, residue, judge)
    start, end = path.swing
    middle, effort = (start + end) / 2, THOROUGH if path.instants < LONG else QUICK
    if len(path.axes) <= 1:
        change = path.axes[0] if len(path.axes) else path.peak
        weights = signed_direction(change, rule, path.peak, middle, TIE)
        if path.proportional:
            return Direction(weights, settled=True)
        starts = [change]
    else:
        starts = [start - end, *_starting_changes(path.axes)]
    scores = [search.score(signed_direction(c, rule, path.peak, middle, NEAR_TIE)) for c in starts]
    ranked = sorted(zip(starts, scores, strict=True), key=lambda each: -each[1].cubes)
    settled = True
    if len(path.axes) > 1:
        summits = [search.climb(change, effort) for change, _ in ranked[: effort.climbs]]
        change, most = max(summits, key=lambda summit: summit[1])
        weights = signed_direction(change, rule, path.peak, middle, TIE)
        settled = 2 * float(mises(start - end)) ** 3 < NEGLIGIBLE * most
    to_beat = FAR_MORE * search.score(weights).damage
    ranked.sort(key=lambda each: -max(each[1].damage, each[1].reversed_damage))
    found = Direction(weights, settled)
    for change, score in ranked[: effort.climbs]:
        if effort.hope * max(score.damage, score.reversed_damage) <= to_beat:
            break
        for rival in search.rivals(change):
            if (damage := search.score(rival).damage) > to_beat:
                found, to_beat = Direction(rival, settled=False, by_method=True), damage
    return found


class _Search(NamedTuple):
    path: StressPath
    rule: str
    residue: str
    judge: Judge

    def score(self, weights: Floats) -> Score:
        cubed = damage = reversed_damage = 0.0
        for cycles in as_given(self.path.bare_cycles(weights, self.residue)):
            cubed += float(cubes(cycles).sum())
            damage += float(self.judge(cycles).sum())
            reversed_damage += float(self.judge(_reversed(cycles)).sum())
        return Score(cubed, damage, reversed_damage)

    def climb(self, change: Floats, effort: Effort) -> tuple[Floats, float]:
        """The change of stress at the summit above this one, and its Σ count × range³.

        For cycles between given instants the best direction has a closed form, and counting again
        along that can only raise the sum.
        """
        cubed = 0.0
        for _ in range(effort.most_steps):
            before, pull = direction_of(change, self.rule), np.zeros(6)
            for cycles in as_given(self.path.along(before, self.residue)):
                pull += (cycles.count * cycles.range**2) @ _rises(cycles)
            if not pull.any():
                break
            change, cubed = pull, float(pull @ direction_of(pull, self.rule))
            if 3 * (cubed - float(pull @ before)) <= effort.gain * cubed:
                break
        return change, cubed

    def rivals(self, change: Floats) -> Iterator[Floats]:
        """Directions near that of this change, each signed by the cycles that damage along it."""
        for _ in range(3):
            pull, peak, middle = np.zeros((3, 6))
            weights = direction_of(change, self.rule)
            for cycles in as_given(self.path.along(weights, self.residue)):
                shares = np.maximum(self.judge(cycles), self.judge(_reversed(cycles)))
                shares = np.minimum(shares, 1e100)
                one, other = cycles.start.marks["tensor"], cycles.end.marks["tensor"]
                larger = length(one @ WHOLE) >= length(other @ WHOLE)
                pull += shares / cycles.range @ _rises(cycles)
                peak += shares @ np.where(larger[:, None], one, other)
                middle += shares @ (one + other)
            if not (pull.any() and peak.any()):
                return
            change = pull
            yield signed_direction(change, self.rule, unit(peak), middle, NEAR_TIE)


def _rises(cycles: Batch) -> Floats:
    """Each cycle's change of tensor, from its lower end to its higher."""
    changes = cycles.end.marks["tensor"] - cycles.start.marks["tensor"]
    return np.asarray(np.sign(cycles.end.value - cycles.start.value)[:, None] * changes)


def _reversed(cycles: Batch) -> Batch:
    return replace(cycles, start=Points(-cycles.start.value), end=Points(-cycles.end.value))


def _starting_changes(axes: Floats) -> Iterator[Floats]:
    """Each of the axes along which a history changes, and the diagonals between them."""
    yield from axes
    for one, other in combinations(axes, 2):
        yield from (one + other, one - other)


def direction_of(tensor: Floats, rule: str) -> Floats:
    """The direction in which this tensor is largest, and equal to its equivalent stress."""
    return np.asarray(projections(tensor[None], rule)[0])


def signed_direction(change: Floats, rule: str, peak: Floats, middle: Floats, tie: float) -> Floats:
    """The direction of a change, with the sign that makes the `peak` tensile if it is so.

    Of directions whose ranges agree to a share `tie`, that with the higher mean is taken.
    """
    change = change / (length(change @ WHOLE) or 1.0)
    nudge = tie * middle / (length(middle @ WHOLE) or 1.0)
    tensile = peak * own_sign(peak)
    options: list[Floats] = []
    for option in (direction_of(nudge + change, rule), direction_of(nudge - change, rule)):
        along = float(option @ tensile)
        if abs(along) > 10 * TIE * length(peak @ WHOLE):
            options.append(np.sign(along) * option)
        else:
            options += [option, -option]
    return max(options, key=lambda option: float(option @ middle))
