"""The four-point rainflow rule, on arrays.

Of four successive reversals a, b, c, d, the pair b, c is a cycle when c does not pass a, and d
reaches b. Taking it out changes no other cycle, so one pass takes out every such pair at once.
Only values are compared, never their differences, so rounding cannot change a count.
"""

from collections.abc import Iterator

import numpy as np

from fatigue_cli.arrays import Floats, Integers, Mask
from fatigue_cli.counting.reversals import outward
from fatigue_cli.counting.spirals import close_spirals

# Below this many points a plain stack is quicker than a pass.
FEW_POINTS = 48
# A pass that closes under this share of its points looks for spirals and ring-downs.
POOR_PASS = 0.1
# A short spiral gives up one cycle a pass. Once passes have cost this many times the first, the
# stack takes over and keeps the time linear.
PASS_BUDGET = 12
PASS_OVERHEAD = 1000


def close_cycles(reversals: Floats) -> tuple[Integers, Integers, Integers]:
    """Indices of each closed cycle's first point, of its second, and of the points left open."""
    left = np.arange(len(reversals))
    firsts, seconds = [left[:0]], [left[:0]]
    for first, second, rest, _ in passes(reversals):
        firsts.append(left.take(first))
        seconds.append(left.take(second))
        left = left.take(rest)
    return np.concatenate(firsts), np.concatenate(seconds), left


def passes(
    values: Floats, enough: int = 3
) -> Iterator[tuple[Integers, Integers, Integers, Floats]]:
    """For each pass: which reversals start a cycle, end one, or stay, and the values that stay.

    Passes end when nothing closes, or no more than `enough` reversals are left.
    """
    budget = PASS_BUDGET * (len(values) + PASS_OVERHEAD)
    # Points leave in pairs, so the places of the valleys hold for every pass.
    valley = np.full(len(values) // 2 + 2, 1, dtype="<u2").view(np.bool_)  # true, false, true, ...
    if len(values) > 1 and values[0] > values[1]:
        valley = valley[1:]
    while len(values) > enough:
        if len(values) < FEW_POINTS or budget < 0:
            first, second, rest = _by_stack(outward(values))
            yield first, second, rest, values.take(rest)
            return
        closes = np.zeros(len(values), dtype=np.bool_)
        closes[1:-2] = _closing_pairs(values, valley)
        first = np.flatnonzero(closes)
        if not len(first):
            return
        budget -= len(values) + PASS_OVERHEAD
        if len(first) < POOR_PASS * len(values):
            height = outward(values)
            if spirals := close_spirals(height):
                first, second, rest = spirals
                values = values.take(rest)
                yield first, second, rest, values
                continue
            closes[_ring_downs(height, first)] = True
            first = np.flatnonzero(closes)
        stays = np.ones(len(values), dtype=np.bool_)
        np.equal(closes[1:], closes[:-1], out=stays[1:])
        rest = np.flatnonzero(stays)
        values = values.take(rest)
        yield first, first + 1, rest, values


def _closing_pairs(values: Floats, valley: Mask) -> Mask:
    """Item i says whether points i + 1 and i + 2 close in this pass.

    Where c equals a, two pairs overlap. The one chosen is the one that the stack would take.
    """
    reached = (values[2:] > values[:-2]) ^ valley[: len(values) - 2]
    equal = values[2:] == values[:-2]
    if not equal.any():
        return reached[1:] > reached[:-1]
    reached |= equal
    closes: Mask = reached[1:] > reached[:-1]
    level = equal[:-1] & reached[1:]
    if not level.any():
        return closes
    earliest = np.argmax(closes | level)
    closes[earliest], level[earliest] = True, False
    for parity in (0, 1):
        # A run of level pairs closes if the pair just before the run does.
        tied = np.flatnonzero(level[parity::2])
        if len(tied):
            starts = np.flatnonzero(np.diff(tied, prepend=-2) > 1)
            anchored = closes[parity::2][tied[starts] - 1] & (tied[starts] > 0)
            closes[parity::2][tied] = np.repeat(anchored, np.diff(starts, append=len(tied)))
    return closes


def _ring_downs(height: Floats, first: Integers) -> Integers:
    """The pairs that close with the `first` ones: those of the shrinking run before each of them,
    as far back as the point that ends the run reaches.
    """
    breaks = np.flatnonzero(np.append(True, height[2:] >= height[:-2]))
    start = breaks[np.searchsorted(breaks, first, side="right") - 1]
    # By halving, between a number of pairs that is reached and the most that there can be.
    low, high, reach = np.zeros_like(first), (first - 1 - start) // 2, height[first + 2]
    while len(rows := np.flatnonzero(low < high)):
        middle = (low[rows] + high[rows] + 1) // 2
        reached = height[first[rows] - 2 * middle] <= reach[rows]
        low[rows[reached]], high[rows[~reached]] = middle[reached], middle[~reached] - 1
    return np.asarray(np.repeat(first - 2 * np.cumsum(low), low) + 2 * np.arange(low.sum()))


def _by_stack(heights: Floats) -> tuple[Integers, Integers, Integers]:
    height = heights.tolist()
    stack: list[int] = []
    closed: list[int] = []
    for d, level in enumerate(height):
        while (
            len(stack) > 2 and level >= height[stack[-2]] and height[stack[-1]] <= height[stack[-3]]
        ):
            closed += stack[-2:]
            del stack[-2:]
        stack.append(d)
    pairs = np.array(closed, dtype=np.int64)
    return pairs[::2], pairs[1::2], np.array(stack, dtype=np.int64)
