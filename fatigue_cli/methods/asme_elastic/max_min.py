"""Max-min cycle counting of a load that is not proportional, as ASME VIII-2 has it."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import chain
from math import dist
from typing import NamedTuple

import numpy as np

from fatigue_cli.arrays import Floats, Integers, Mask
from fatigue_cli.counting.racetrack import racetrack
from fatigue_cli.counting.rainflow import Batch, as_given
from fatigue_cli.counting.reversals import Points, find_reversals, join
from fatigue_cli.history.spool import Spool
from fatigue_cli.methods.shared.instants import MOST_GATHERED, Instants, gather_instants
from fatigue_cli.stress.path import TIE, StressPath, first_largest, with_mises_range
from fatigue_cli.stress.tensors import DEVIATORIC, length, mises, unit

MOST_INSTANTS = 50_000
FAR_TOO_MANY = 3 * MOST_INSTANTS  # reversals of one component
SHARP_TURN = 0.5  # the cosine of 60 degrees


class Turns(NamedTuple):
    """The instants to pair, and the cycles that were too small to give any."""

    instants: Instants
    removed: Iterable[Batch]


def max_min_cycles(
    path: StressPath, residue: str, gate: float, heated: bool
) -> Iterator[Batch] | None:
    """The pairs, and the small cycles that a gate kept from being paired; None if too many."""
    if heated:  # the last digits of a stress that has settled are no reversals
        start, end = path.swing
        gate = max(gate, 1e-3 * float(mises(start - end)))
    if not gate:
        found = every_turn(path)
    elif heated and not (path.lowest[3:].any() or path.highest[3:].any()):
        found = reversing_instants(path, list(np.eye(6)[:3]), gate, residue)
    else:
        found = reversing_instants(path, own_axes(path), gate, residue if heated else "half")
    if found is None or len(found.instants.weights) > MOST_INSTANTS:
        return None
    return chain(found.removed, _paired(found.instants, residue, gate, heated))


def every_turn(path: StressPath) -> Turns | None:
    # A long noisy history is told by one component, before it is gathered in memory.
    for axis in path.axes @ DEVIATORIC @ DEVIATORIC.T:
        if sum(len(find_reversals(each.values)) for each in path.projected(axis)) > FAR_TOO_MANY:
            return None
    if path.instants > MOST_GATHERED:
        return None
    every = gather_instants(path.chunks(), "max-min pairing")
    kept = turning_instants(every.points.value @ DEVIATORIC)
    return Turns(Instants(every.points[kept], every.weights[kept]), ())


def _paired(instants: Instants, residue: str, gate: float, heated: bool) -> Iterator[Batch]:
    vectors = instants.points.value @ DEVIATORIC
    # In a repeat, an end that equals the start is the same instant.
    joined = len(vectors) > 1 and float(length(vectors[0] - vectors[-1])) <= gate
    # A heated wall's repeat is paired by itself.
    if not joined or (heated and residue == "half"):
        yield _pairs(instants, len(vectors))
    elif residue == "repeat":
        yield _pairs(instants, len(vectors) - 1)
    else:
        yield replace(_pairs(instants, len(vectors)), part="open")
        yield replace(_pairs(instants, len(vectors) - 1), part="closing")


def _pairs(instants: Instants, size: int) -> Batch:
    vectors = instants.points.value[:size] @ DEVIATORIC
    first, second, count = pair_up(vectors, instants.weights[:size])
    start, end = (_ends(instants, index) for index in np.sort([first, second], axis=0))
    cycles = with_mises_range(Batch(start, end, count))
    return cycles[np.flatnonzero(cycles.range > 0)]


def own_axes(path: StressPath) -> list[Floats]:
    """Weights that give the components along the path's main line, and across it."""
    origin, axes = path.swing[1], np.empty((0, 5))
    size = float(mises(path.swing[0] - origin))
    while len(axes) < 5:
        across = DEVIATORIC @ (np.eye(5) - axes.T @ axes)
        far, distance = path.farthest(partial(_distance, origin, across))
        if distance <= 1000 * TIE * size:
            break
        axes = np.vstack((axes, unit((far - origin) @ across)))
    return list(axes @ DEVIATORIC.T)


def _distance(origin: Floats, across: Floats, tensors: Floats) -> Floats:
    return length((tensors - origin) @ across)


def reversing_instants(
    path: StressPath, components: Sequence[Floats], gate: float, residue: str
) -> Turns | None:
    """The instants where a component reverses by the gate, and the smaller cycles of one of them.

    Noise makes each component peak at another instant of one hold. Those are kept once.
    """
    found, smaller = [], []
    for weights in components:
        spool, total, reversals = Spool[Batch](), 0.0, 0
        for cycles in as_given(path.along(weights, residue)):
            kept, removed = racetrack(cycles, gate)
            found += [kept.start, kept.end]
            reversals += 2 * len(kept)
            if reversals > FAR_TOO_MANY:
                return None
            spool.add(removed)
            total += float(removed.count @ removed.range**3)
        smaller.append((total, spool))
    points = join(found)
    samples, first = np.unique(points.marks["sample"], return_index=True)
    marks = {name: mark[first] for name, mark in points.marks.items()}
    tensors, weights = marks.pop("tensor"), np.ones(len(samples))
    for chunk in path.chunks():
        rows = np.searchsorted(samples, [chunk.first, chunk.first + len(chunk.values)])
        weights[rows[0] : rows[1]] = chunk.weight
    apart = _apart(tensors @ DEVIATORIC, weights, gate)
    instants = Instants(Points(tensors, marks)[apart], weights[apart])
    _, most_removed = max(smaller, key=lambda each: each[0])
    return Turns(instants, most_removed.replay())


def _apart(vectors: Floats, weights: Floats, gate: float) -> Integers:
    """Of successive instants closer than the gate, the one farthest from the instant before."""
    if len(vectors) > 20 * MOST_INSTANTS:
        return np.arange(len(vectors))
    points, kept = vectors.tolist(), list[int]()
    for index, point in enumerate(points):
        if not kept or weights[index] != weights[kept[-1]] or dist(point, points[kept[-1]]) >= gate:
            kept.append(index)
        elif len(kept) > 1 and dist(point, before := points[kept[-2]]) > dist(
            points[kept[-1]], before
        ):
            kept[-1] = index
    return np.array(kept, dtype=np.int64)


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
    order = np.argsort(-np.round(squares / (squares.max(initial=0) or 1), 9), kind="stable")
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
