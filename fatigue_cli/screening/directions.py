"""Under several loads, the sum of them that each node sees, and the few sums that are counted.

A node's stress is a fixed sum of the channels, so nodes whose sums point the same way have the same
cycles, but for their size. Directions are added until every node lies close to one.
"""

from collections.abc import Callable, Sequence
from itertools import combinations

import numpy as np

from fatigue_cli.arrays import Floats, Integers
from fatigue_cli.screening.spectrum import Spectrum
from fatigue_cli.stress.tensors import (
    equivalent,
    length,
    projections,
)

SAMPLED = 3000  # nodes, half of them the most stressed, that decide which directions are counted
ROUNDS = 4
CLOSE = 0.02  # radians, at the most stressed node; at half its stress, twice as much


def worst_sums(units: Floats, gradients: Floats, rule: str) -> tuple[Floats, Integers]:
    """For each node, the sum with the largest Σ count × range³, and its nearest spectrum."""
    sizes = np.abs(equivalent(gradients @ units, rule))
    nearest = sizes.argmax(axis=1)
    for _ in range(2):
        tensors = np.einsum("nk,nkc->nc", gradients[nearest], units)
        sums = np.einsum("nkc,nc->nk", units, projections(tensors, rule))
        nearest = np.abs(sums @ gradients.T).argmax(axis=1)
    return sums, nearest


def gradients_of(spectra: Sequence[Spectrum]) -> Floats:
    """Of the history as it is given, which settles the direction."""
    return np.array([each.gradient(each.once) for each in spectra])


def counted_spectra(
    count: Callable[[Floats], Spectrum], units: Floats, rule: str, most: int
) -> list[Spectrum]:
    """`count` counts one direction, and is called about `most` times at most."""
    axes = np.eye(units.shape[1])
    spectra = [count(axis) for axis in axes]
    if len(axes) == 1:
        return spectra
    sizes = np.diag(gradients_of(spectra))
    moving = [axis / size for axis, size in zip(axes, sizes, strict=True) if size]
    for one, other in list(combinations(moving, 2))[: most // 4]:
        spectra += [count(one + other), count(one - other)]
    sample = _sample(units, np.abs(equivalent(units, rule)) @ sizes)
    for done in range(ROUNDS):
        gradients = gradients_of(spectra)
        sums, _ = worst_sums(sample, gradients, rule)
        known = np.array([each.direction for each in spectra])
        wanted = (most - len(spectra)) // (ROUNDS - done)
        spectra += map(count, _farthest(sums, known, gradients, wanted))
    return spectra


def _sample(units: Floats, sizes: Floats) -> Floats:
    order = np.argsort(-sizes)
    half = SAMPLED // 2
    return units[np.concatenate((order[:half], order[half :: len(order) // half + 1]))]


def _farthest(sums: Floats, known: Floats, gradients: Floats, wanted: int) -> list[Floats]:
    """Those of the sums that are worst served, with angles taken as the cycles see them."""
    seen = sums @ gradients.T
    sizes = length(seen).clip(min=1e-300)
    seen /= sizes[:, None]
    counted = known @ gradients.T
    counted /= length(counted).clip(min=1e-300)[:, None]
    cosines = np.abs(seen @ counted.T).max(axis=1)
    found: list[Floats] = []
    while len(found) < wanted:
        misses = np.arccos(cosines.clip(max=1)) * sizes / sizes.max()
        row = misses.argmax()
        if misses[row] < CLOSE or sizes[row] <= 1e-300:
            break
        found.append(sums[row] / sizes[row])
        cosines = np.maximum(cosines, np.abs(seen @ seen[row]))
    return found
