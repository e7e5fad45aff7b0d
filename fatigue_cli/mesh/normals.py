"""How squarely a line meets the model's surface."""

from collections import Counter
from collections.abc import Iterator

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.mesh.elements import Element
from fatigue_cli.mesh.model import Cells

ONE_SURFACE = np.cos(np.radians(35))  # facets whose normals agree so well stand for a curved one


def slant_at(solids: list[Cells], positions: Floats, node: int, direction: Floats) -> float:
    """In degrees, from the nearest normal of a free face at the node; 90 if it has none."""
    faces = list(_faces_at(solids, positions, node))
    owners = Counter(corners for corners, _ in faces)
    normals = np.array([normal for corners, normal in faces if owners[corners] == 1]).reshape(-1, 3)
    means = (normals @ normals.T > ONE_SURFACE) @ normals
    means /= np.linalg.norm(means, axis=1, keepdims=True).clip(min=1e-300)
    cosine = np.abs(np.vstack((normals, means)) @ direction).max(initial=0)
    return float(np.degrees(np.arccos(min(cosine, 1))))


def _faces_at(
    solids: list[Cells], positions: Floats, node: int
) -> Iterator[tuple[frozenset[int], Floats]]:
    """The corners of each face that holds the node, and its outward normal there."""
    for cells in solids:
        element = cells.element
        if not element.terms:
            continue
        for row, place in np.argwhere(cells.nodes == node):
            nodes, at = cells.nodes[row], element.nodes[place]
            slopes = _slopes(element, at) @ (positions[nodes] - positions[node])
            for side in element.sides:
                outward = _outward(element, side)
                if abs((at - element.nodes[side[0]]) @ outward) < 1e-9:
                    normal = np.linalg.pinv(slopes) @ outward
                    size = np.linalg.norm(normal) or 1.0
                    yield frozenset(nodes[list(side)].tolist()), normal / size


def _slopes(element: Element, at: Floats) -> Floats:
    """Of each shape function, along each axis of the reference element."""
    steps = 1e-4 * np.eye(element.dimensions)
    return (element.shape_functions(at + steps) - element.shape_functions(at - steps)) / 2e-4


def _outward(element: Element, side: tuple[int, ...]) -> Floats:
    """The normal of a side of the reference element."""
    corners = element.nodes[list(side)]
    normal: Floats = np.linalg.svd(corners[1:] - corners[0])[2][-1]
    return normal if normal @ (corners[0] - element.nodes.mean(axis=0)) > 0 else -normal
