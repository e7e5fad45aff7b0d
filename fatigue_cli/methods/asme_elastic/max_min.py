"""Max-min cycle counting of a load that is not proportional, as ASME VIII-2 has it."""

from dataclasses import replace

import numpy as np

from fatigue_cli.arrays import Floats, Integers, Mask
from fatigue_cli.counting.rainflow import Batch
from fatigue_cli.counting.reversals import Points, find_reversals
from fatigue_cli.messages import FatigueError
from fatigue_cli.methods.shared.instants import Instants, gather_instants
from fatigue_cli.stress.path import TIE, StressPath, first_largest, unit, with_mises_range
from fatigue_cli.stress.tensors import DEVIATORIC, length

MOST_INSTANTS = 50_000
SHARP_TURN = 0.5  # the cosine of 60 degrees


def max_min_cycles(path: StressPath, residue: str) -> Batch:
    instants = gather_instants(path.chunks(), "max-min pairing")
    vectors = instants.points.value @ DEVIATORIC
    kept = turning_instants(vectors)
    if residue == "repeat" and np.array_equal(vectors[kept[0]], vectors[kept[-1]]):
        kept = kept[:-1]
    if len(kept) > MOST_INSTANTS:
        raise FatigueError(
            f"is not proportional and turns at {len(kept):,} instants, past the limit of "
            f"{MOST_INSTANTS:,} for max-min pairing",
            "Assess a shorter stretch that repeats, or use `method: findley`.",
            key="history",
        )
    first, second, count = pair_up(vectors[kept], instants.weights[kept])
    start, end = (_ends(instants, kept[index]) for index in np.sort([first, second], axis=0))
    cycles = with_mises_range(Batch(start, end, count))
    return cycles[np.flatnonzero(cycles.range > 0)]


def turning_instants(vectors: Floats) -> Integers:
    """The ends, and the instants where a component reverses or the path turns sharply.

    The components are taken along the path's own axes, so that the user's axes do not matter.
    """
    noise = TIE * length(vectors).max()
    moved = np.flatnonzero(np.concatenate(([True], length(np.diff(vectors, axis=0)) > noise)))
    rest = vectors[moved] - vectors[first_largest(length(vectors))]
    steps = np.diff(rest, axis=0)
    turns: Mask = np.ones(len(moved), dtype=np.bool_)
    onward = np.einsum("ij,ij->i", steps[1:], steps[:-1])
    turns[1:-1] = onward <= (SHARP_TURN + TIE) * length(steps[1:]) * length(steps[:-1])
    while length(rest).max() > 1000 * noise:
        axis = unit(rest[first_largest(length(rest))])
        component = rest @ axis
        change = np.diff(component, prepend=component[0])
        turns[find_reversals(np.cumsum(np.where(np.abs(change) > noise, change, 0)))] = True
        rest = rest - np.outer(component, axis)
    return moved[turns]


def pair_up(vectors: Floats, weights: Floats) -> tuple[Integers, Integers, Floats]:
    """Pairs the highest peak with the instant farthest from it, removes both, and so on."""
    squares = length(vectors) ** 2
    order = np.argsort(-np.round(squares / (squares.max() or 1), 9), kind="stable")
    columns, left = np.ascontiguousarray(vectors.T), weights.copy()
    pairs: list[tuple[int, int]] = []
    counts = []
    for peak in order.tolist():
        own, squares[peak] = squares[peak], -np.inf
        while left[peak] > 0:
            distance = squares - 2 * vectors[peak] @ columns + own
            if not distance.max() > 1e-13 * own:
                break
            other = first_largest(distance)
            pairs.append((peak, other))
            counts.append(min(left[peak], left[other]))
            left[[peak, other]] -= counts[-1]
            if left[other] <= 0:
                squares[other] = -np.inf
    first, second = np.array(pairs, dtype=np.int64).reshape(-1, 2).T
    return first, second, np.array(counts, dtype=np.float64)


def _ends(instants: Instants, index: Integers) -> Points:
    points = instants.points[index]
    return replace(points.marked(tensor=points.value), value=length(points.value @ DEVIATORIC))
