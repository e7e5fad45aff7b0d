"""The search for a critical plane under a long history, where each plane is dear to count.

Its hills are broad, so a wide grid finds them. Their steps come from the largest cycles, so the
swarm on each hill goes by a history of only those, and the whole history judges what it finds.
"""

from collections.abc import Callable
from math import radians

import numpy as np

from fatigue_cli.arrays import Floats, Integers
from fatigue_cli.counting.reversals import find_reversals
from fatigue_cli.methods.findley.plane_search import (
    HILLS,
    Found,
    Objective,
    apart,
    climb,
    swarm_about,
    turned,
)
from fatigue_cli.methods.findley.planes import resolved

LONG_HISTORY = 40_000  # instants
WIDE = 30.0  # degrees, between the planes of the grid
AXES = (0, 1, 2)
# A hill is searched further while it is this high, as a share of the highest.
WORTH_CLIMBING, WORTH_A_SWARM = 0.6, 0.88
OUTERMOST = 300  # on each plane: peaks and valleys of the shear, and peaks of the normal stress
ENOUGH = 0.5  # of the damage, for those instants to stand for the history
SWARM, JUDGED = 8, 8


def long_search(
    objective: Objective, by_outermost: Callable[[Floats], Objective], frames: Floats, hint: Floats
) -> Found:
    """`by_outermost` gives the objective on the outermost instants of some frames."""
    values = np.array([objective(frame) for frame in frames])
    starts = [hint, *frames[apart(frames, values, HILLS, 1.3 * WIDE)]]
    hills = [climb(objective, frame, AXES, WIDE / 2, WIDE / 4) for frame in starts]
    promising = np.array([frame for frame, _ in hills])
    if not any(height for _, height in hills):
        return Found(hint, 0.0, promising)
    hills = [climb(objective, top, AXES, WIDE / 8, 1.5) for top, _ in _high(hills, WORTH_CLIMBING)]
    found = list(hills)
    for top, height in _high(hills, WORTH_A_SWARM):
        around = np.array([top, *(turned(top, axis, radians(a)) for axis in AXES for a in (-6, 6))])
        guide = by_outermost(around)
        if guide(top) >= ENOUGH * height:
            best = _swarm(guide, around, SWARM)
        else:  # small cycles do most of the damage, so the steps are low
            best = _swarm(objective, around, 1)
        found += [(frame, objective(frame)) for frame in best]
    frame, _ = max(found, key=lambda each: each[1])
    return Found(*climb(objective, frame, AXES, 0.8, 0.05), promising)


def _swarm(objective: Objective, frames: Floats, size: int) -> list[Floats]:
    values = np.array([objective(frame) for frame in frames])
    return [frame for frame, _ in swarm_about(objective, frames, values, size, JUDGED)]


def _high(hills: list[tuple[Floats, float]], share: float) -> list[tuple[Floats, float]]:
    """The hills that reach a share of the highest, each once."""
    tops, heights = (np.array(column) for column in zip(*hills, strict=True))
    distinct = apart(tops, heights, len(hills), 8)
    return [hills[index] for index in distinct if heights[index] >= share * heights.max()]


def outermost(tensors: Floats, frames: Floats) -> Integers:
    """The instants of the largest cycles on any of some frames. The tensors are columns."""
    kept = [np.array([0, tensors.shape[1] - 1])]
    for frame in frames:
        shear, normal = resolved(frame, tensors)
        turns, peaks = find_reversals(shear), find_reversals(normal)
        by_shear, by_normal = turns[shear[turns].argsort()], peaks[normal[peaks].argsort()]
        kept += [by_shear[:OUTERMOST], by_shear[-OUTERMOST:], by_normal[-OUTERMOST:]]
    return np.unique(np.concatenate(kept))
