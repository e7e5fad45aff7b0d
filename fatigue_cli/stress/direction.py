"""The fixed direction along which a tensor history does the most damage.

A direction is six weights, which sum a tensor's components to one stress. Its score is
Σ count × range³ of that stress. For cycles between given instants, the best direction has a closed
form; counting again along it can only raise the score. So the search climbs by turns of the two.
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.counting.rainflow import Batch
from fatigue_cli.stress.tensors import (
    DEVIATORIC,
    WHOLE,
    as_matrix,
    length,
    own_sign,
    resolving,
    unit,
)

TIE = 1e-7


@dataclass(frozen=True)
class Effort:
    """The best `climbs` starts are climbed from, until a step gains less than `gain`."""

    climbs: int
    gain: float
    most_steps: int


THOROUGH, QUICK = Effort(6, 1e-10, 60), Effort(2, 5e-3, 8)


def direction_of(tensor: Floats, rule: str) -> Floats:
    """The direction in which this tensor is largest, and equal to its equivalent stress."""
    if rule == "mises":
        return np.asarray(DEVIATORIC @ unit(tensor @ DEVIATORIC))
    values, axes = np.linalg.eigh(as_matrix(tensor))
    lowest, highest = resolving(axes[:, 0], axes[:, 0]), resolving(axes[:, 2], axes[:, 2])
    if rule == "tresca":
        return highest - lowest
    return highest if values[2] >= -values[0] else -lowest


def worst_change(
    starts: Iterable[Floats],
    rule: str,
    score: Callable[[Floats], float],
    cycles: Callable[[Floats], Iterable[Batch]],
    effort: Effort,
) -> tuple[Floats, float]:
    """The change of stress whose direction scores most, and that score.

    `score` and `cycles` take a direction. The cycles are marked with their tensors.
    """
    ranked = sorted(starts, key=lambda change: -score(direction_of(change, rule)))
    summits = [_climb(change, rule, cycles, effort) for change in ranked[: effort.climbs]]
    return max(summits, key=lambda summit: summit[1])


def _climb(
    change: Floats, rule: str, cycles: Callable[[Floats], Iterable[Batch]], effort: Effort
) -> tuple[Floats, float]:
    score = 0.0
    for _ in range(effort.most_steps):
        # Each cycle pulls towards its own change of stress, the more the more damage it does.
        pull = np.zeros(6)
        for each in cycles(direction_of(change, rule)):
            rise = each.end.value - each.start.value
            changes = each.end.marks["tensor"] - each.start.marks["tensor"]
            pull += (each.count * rise * np.abs(rise)) @ changes
        if not pull.any():
            break
        gained = float(pull @ direction_of(pull, rule)) - float(pull @ direction_of(change, rule))
        change, score = pull, float(pull @ direction_of(pull, rule))
        if 3 * gained <= effort.gain * score:
            break
    return change, score


def starting_changes(axes: Floats) -> Iterator[Floats]:
    """Each of the axes along which a history changes, and the diagonals between them."""
    yield from axes
    for one, other in combinations(axes, 2):
        yield from (one + other, one - other)


def signed_direction(change: Floats, rule: str, peak: Floats, middle: Floats) -> Floats:
    """The direction of a change, with the sign that makes the `peak` tensile if it is so.

    Where several directions give the same range, that with the higher mean is taken.
    """
    change = change / (length(change @ WHOLE) or 1.0)
    nudge = TIE * middle / (length(middle @ WHOLE) or 1.0)
    tensile = peak * own_sign(peak)
    options: list[Floats] = []
    for option in (direction_of(nudge + change, rule), direction_of(nudge - change, rule)):
        along = float(option @ tensile)
        if abs(along) > 10 * TIE * length(peak @ WHOLE):
            options.append(np.sign(along) * option)
        else:
            options += [option, -option]
    return max(options, key=lambda option: float(option @ middle))
