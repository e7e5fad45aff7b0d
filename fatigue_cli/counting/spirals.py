"""Closes a whole spiral at once: a run of shrinking swings, and the growing run that follows it.

The four-point rule takes one cycle a pass from such a run. But the shrinking points lie in order,
so how many of them each growing point reaches can be looked up, and the cycles follow from that.
Heights are reversals with the valleys negated.
"""

from bisect import bisect_left
from collections.abc import Iterator

import numpy as np

from fatigue_cli.arrays import Array, Floats, Integers, Mask
from fatigue_cli.threads import in_order

LONG_RUN = 64  # growing points; a shorter run is not worth a step of its own
SHARED_RUN = 200_000  # a longer one repays a second thread
BLOCK = 2048


def close_spirals(height: Floats) -> tuple[Integers, Integers, Integers] | None:
    """Which reversals start a cycle, end one, or stay; or None if there is no long spiral."""
    runs = list(_long_spirals(height))
    if not runs:
        return None
    stays = np.ones(len(height), dtype=np.bool_)
    pairs = [pair for run in runs for pair in _close_spiral(height, *run, stays)]
    firsts, seconds = (np.concatenate(side) for side in zip(*pairs, strict=True))
    return firsts, seconds, np.flatnonzero(stays)


def _long_spirals(height: Floats) -> Iterator[tuple[int, int, int]]:
    """Of each: its first point, its first growing point, and the point after its last."""
    grows = height[2:] >= height[:-2]
    changes = np.flatnonzero(grows[1:] != grows[:-1]) + 1
    edges = np.concatenate(([0], changes, [len(grows)]))
    long = np.flatnonzero((np.diff(edges)[1:] >= LONG_RUN) & grows[changes])
    for start, turn, end in zip(edges[long], edges[long + 1], edges[long + 2], strict=True):
        yield int(start), int(turn) + 2, int(end) + 2


def _close_spiral(
    height: Floats, start: int, turn: int, end: int, stays: Mask
) -> Iterator[tuple[Integers, Integers]]:
    """Yields the two ends of its cycles, and clears them in `stays`."""
    # The first point is left for a later pass, and so is all that follows the point to reach it.
    alike = turn + (turn - start) % 2
    end = min(end, alike + 2 * bisect_left(height[alike:end:2], height[start]) + 1)

    # How many of the shrinking points are gone once each growing point has come.
    gone: Array = np.zeros(end - turn + 1, dtype=np.int32 if len(height) < 2**31 else np.int64)

    def look_up(side: int) -> None:
        outwards = height[turn - 2 + side : start : -2]
        growing, gone_after = height[turn + side : end : 2], gone[1 + side :: 2]
        for block, reached in _reached(np.ascontiguousarray(outwards), growing):
            gone_after[block] = 2 * reached - side

    # Peaks and valleys need nothing of each other.
    list(in_order(look_up, (0, 1), lambda _: len(gone) > SHARED_RUN))
    gone[1:] = np.maximum(gone[1:], gone[:-1])

    # Where an odd number goes, the innermost of them pairs with the growing point before.
    across = np.flatnonzero((gone[1:] ^ gone[:-1]) & 1)
    inner, outer = np.subtract(turn - 1, gone[across], dtype=np.int64), turn - 1 + across
    yield inner, outer

    # All the others pair with their neighbours, but for the last one or two, which stay open.
    first = turn - int(gone[-1])
    after = end - 1 - (end - 1 - first) % 2
    closes = np.ones(after - first, dtype=np.bool_)
    closes[inner - first] = closes[outer - first] = False
    neighbours = np.flatnonzero(closes) + first
    stays[first:after] = False
    yield neighbours[::2], neighbours[1::2]


def _reached(outwards: Floats, growing: Floats) -> Iterator[tuple[slice, Integers]]:
    """How many of `outwards` each of `growing` reaches. Both rise, so a block needs only a part."""
    low = 0
    for start in range(0, len(growing), BLOCK):
        block = slice(start, start + BLOCK)
        high = int(outwards.searchsorted(growing[block][-1], side="right"))
        yield block, low + outwards[low:high].searchsorted(growing[block], side="right")
        low = high
