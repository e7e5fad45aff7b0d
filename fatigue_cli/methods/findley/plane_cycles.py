"""Rainflow on one plane's shear, with the largest normal stress during each cycle."""

from dataclasses import dataclass

import numpy as np

from fatigue_cli.arrays import Floats, Integers
from fatigue_cli.counting.four_point import close_cycles
from fatigue_cli.counting.reversals import find_reversals, outward

# Noise needs about 35 jumps, each for fewer reversals than the last; a long rise needs far more.
JUMPS, JUMPS_EACH = 100, 12


@dataclass(frozen=True)
class PlaneCycles:
    """Each cycle's two instants, its count, and the largest normal stress that goes with it."""

    first: Integers
    second: Integers
    count: Floats
    peak: Floats


def plane_cycles(shear: Floats, normal: Floats, weights: Floats, residue: str) -> PlaneCycles:
    """A cycle counts with the weight of the instant that closes it."""
    size = len(shear)
    if residue == "repeat" and (weights == 1).all() and _lone_extremes(shear):
        return _round_from_the_top(shear, normal)
    if residue == "repeat":  # the middle one of three passes is steady
        shear, normal = np.tile(shear, 3), np.tile(normal, 3)
        weights = np.concatenate((np.zeros(size), weights, np.zeros(size)))
    turns = find_reversals(shear)
    first, second, left = close_cycles(shear[turns])
    between = np.maximum.reduceat(normal, turns)
    np.maximum(between[:-1], normal[turns[1:]], out=between[:-1])
    closing, peak = _until_reached(outward(shear[turns]), between, first)
    count = weights[turns[closing]]
    if residue == "half":
        first, second = np.concatenate((first, left[:-1])), np.concatenate((second, left[1:]))
        count = np.concatenate((count, np.full(len(left) - 1, 0.5)))
        peak = np.concatenate((peak, np.full(len(left) - 1, normal.max())))
        return PlaneCycles(turns[first], turns[second], count, peak)
    kept = np.flatnonzero(count)
    first, second = turns[first[kept]] % size, turns[second[kept]] % size
    return PlaneCycles(first, second, count[kept], peak[kept])


def _lone_extremes(shear: Floats) -> bool:
    extremes = np.count_nonzero(shear == shear.max()) + np.count_nonzero(shear == shear.min())
    return bool(extremes == 2 and len(shear) > 1)


def _round_from_the_top(shear: Floats, normal: Floats) -> PlaneCycles:
    """A steady repeat in one pass, which leaves only the two halves of the widest cycle open."""
    size, top = len(shear), int(shear.argmax())
    shear, normal = (np.concatenate((each[top:], each[: top + 1])) for each in (shear, normal))
    found = plane_cycles(shear, normal, np.broadcast_to(1.0, size + 1), "half")
    first, second = (found.first[:-1] + top) % size, (found.second[:-1] + top) % size
    return PlaneCycles(first, second, np.ones(len(first)), found.peak[:-1])


def _until_reached(height: Floats, between: Floats, starts: Integers) -> tuple[Integers, Floats]:
    """For each start, the first later reversal that reaches it, and the most `between` on the way.

    A reversal that is not reached by the one it points to takes over that one's pointer.
    """
    size = len(height)
    height, between = np.append(height, [np.inf] * 2), np.append(between, [-np.inf] * 2)
    ahead, most = np.arange(2, size + 2), np.maximum(between[:size], between[1 : size + 1])
    waiting = np.flatnonzero(height[2:] < height[:size])
    budget = JUMPS_EACH * size
    for _ in range(JUMPS):
        if not len(waiting):
            return ahead[starts], most[starts]
        if (budget := budget - len(waiting)) < 0:
            break
        passed = ahead[waiting]
        most[waiting] = np.maximum(most[waiting], most[passed])
        ahead[waiting] = further = ahead[passed]
        waiting = waiting.compress(height[further] < height[waiting])
    # What still waits faces a long rise, which is passed in halving strides.
    tables = [(height, np.maximum(between, np.roll(between, -1)))]
    while (stride := 1 << len(tables)) < size:
        highest, largest = (_with_next(table, stride) for table in tables[-1])
        tables.append((highest, largest))
    for level, (highest, largest) in reversed(list(enumerate(tables))):
        short = waiting[highest[ahead[waiting]] < height[waiting]]
        most[short] = np.maximum(most[short], largest[ahead[short]])
        ahead[short] += 2 << level
    return ahead[starts], most[starts]


def _with_next(table: Floats, stride: int) -> Floats:
    wider = np.full(len(table), np.inf)
    np.maximum(table[:-stride], table[stride:], out=wider[:-stride])
    return wider
