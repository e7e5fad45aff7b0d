"""The separate peaks of a value over a mesh, so that a list is not ten neighbours of one node."""

import numpy as np

from fatigue_cli.arrays import Floats, Integers, Mask
from fatigue_cli.mesh.model import Mesh

MOST_PLACES = 5
DIP = 0.5  # between two places, the value falls below this share of the lower one's
LEAST = 0.01  # of the highest value
APART = 0.1  # of the model's size, where there are no elements to go by


def separate_places(mesh: Mesh, values: Floats, first: int) -> list[int]:
    """The node at the top of each, from `first` down. `values` is zero where there is none."""
    places = [first]
    if mesh.positions is None:
        return places
    least = LEAST * values[np.isfinite(values)].max(initial=0)
    neighbours = _Neighbours(mesh) if mesh.cells else None
    taken = np.zeros(len(values), dtype=bool)
    top = first
    while len(places) < MOST_PLACES:
        if neighbours:
            taken[top] = True
        else:
            reach = APART * np.linalg.norm(np.ptp(mesh.positions, axis=0))
            taken |= np.linalg.norm(mesh.positions - mesh.positions[top], axis=1) <= reach
        while True:
            left = np.where(taken, 0, values)
            top = int(left.argmax())
            if not left[top] > least:
                return places
            if neighbours:
                neighbours.spread(taken, values >= DIP * values[top])
            if not taken[top]:
                break
        places.append(top)
    return places


class _Neighbours:
    """Nodes are neighbours if they share an element."""

    def __init__(self, mesh: Mesh) -> None:
        self._blocks = []
        for cells in mesh.cells:
            flat = cells.nodes.ravel()
            owners = (np.argsort(flat) // cells.element.size).astype(np.int32)
            ends = np.cumsum(np.bincount(flat, minlength=len(mesh.numbers)))
            self._blocks.append((cells.nodes, owners, np.append(0, ends)))

    def spread(self, taken: Mask, passable: Mask) -> None:
        """Adds to `taken` every node that can be reached from it over passable ones."""
        front = np.flatnonzero(taken)
        while len(front):
            reached = self._around(front)
            front = np.unique(reached[passable[reached] & ~taken[reached]])
            taken[front] = True

    def _around(self, front: Integers) -> Integers:
        reached = []
        for nodes, owners, starts in self._blocks:
            counts = starts[front + 1] - starts[front]
            shifts = np.repeat(starts[front + 1] - np.cumsum(counts), counts)
            touched = np.zeros(len(nodes), dtype=bool)
            touched[owners[shifts + np.arange(len(shifts))]] = True
            reached.append(nodes[touched].ravel())
        return np.concatenate(reached).astype(np.int64)
