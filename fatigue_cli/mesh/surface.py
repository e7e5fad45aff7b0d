"""The skin of a mesh as triangles, and a direction from which one of its nodes can be seen."""

from itertools import product

import numpy as np

from fatigue_cli.arrays import Floats, Integers
from fatigue_cli.mesh.elements import Element
from fatigue_cli.mesh.model import Mesh


def skin(mesh: Mesh) -> Integers:
    """Rows of three nodes, anticlockwise from outside.

    They are the faces that belong to one solid only, and both sides of each flat element.
    """
    assert mesh.positions is not None
    faces = [(cells, face) for cells in mesh.cells for face in cells.element.faces]
    triangles = [np.empty((0, 3), dtype=np.int64)]
    for corners in (3, 4):
        solid = [
            (c, face) for c, face in faces if len(face) == corners and c.element.dimensions == 3
        ]
        if not solid:
            continue
        keys = np.concatenate([np.sort(cells.nodes[:, face], axis=1) for cells, face in solid])
        order = np.lexsort(keys.T)
        shared = (keys[order[1:]] == keys[order[:-1]]).all(axis=1)
        alone = np.empty(len(keys), dtype=bool)
        alone[order] = ~(np.append(shared, False) | np.append(False, shared))
        parts = np.split(alone, np.cumsum([len(cells.nodes) for cells, _ in solid])[:-1])
        for (cells, face), outer in zip(solid, parts, strict=True):
            triangles.append(_outward(mesh.positions, cells.element, cells.nodes[outer], face))
    for cells, face in faces:
        if cells.element.dimensions == 2:
            side = cells.nodes[:, _triangles(cells.element, face)].reshape(-1, 3)
            triangles += [side, side[:, ::-1]]
    return np.concatenate(triangles)


def _outward(
    positions: Floats, element: Element, nodes: Integers, face: tuple[int, ...]
) -> Integers:
    corners = positions[nodes[:, : element.corner_count]]
    own = corners[:, face]
    normals = np.cross(own[:, 2] - own[:, 0], own[:, -1] - own[:, 1])
    inward = (normals * (own.mean(axis=1) - corners.mean(axis=1))).sum(axis=1) < 0
    triangles = nodes[:, _triangles(element, face)]
    triangles[inward] = triangles[inward, :, ::-1]
    return triangles.reshape(-1, 3)


def _triangles(element: Element, face: tuple[int, ...]) -> list[tuple[int, ...]]:
    """A face with nodes in its edges is a triangle at each corner, and what is left between."""
    edges = zip(face, (*face[1:], face[0]), strict=True)
    middles = [node for edge in edges if (node := element.middle(*edge)) is not None]
    inner = middles or list(face)
    fan = [(inner[0], inner[at], inner[at + 1]) for at in range(1, len(inner) - 1)]
    return [*fan, *((middles[at - 1], face[at], middles[at]) for at in range(len(middles)))]


def view_of(positions: Floats, triangles: Integers, node: int) -> Floats:
    """The unit vectors right, up and towards the eye. A flat model is seen square on."""
    sizes = np.ptp(positions, axis=0)
    if sizes.min() <= 1e-6 * sizes.max():
        return _frame(np.eye(3)[2 - sizes[::-1].argmin()])
    slants = ((1.0, 0.7, 0.55), (0.55, 1.0, 0.7), (0.7, 0.55, 1.0), (1, 0.3, 0.2), (0.2, 1, 0.3))
    signs = list(product((1, -1), repeat=3))
    frames = [
        _frame(np.multiply(slant, sign)) for slant in (*slants, (0.3, 0.2, 1)) for sign in signs
    ]
    own = triangles[(triangles == node).any(axis=1)]
    relative = positions - positions[node]

    def shown(frame: Floats) -> float:
        """The area of the node's own faces that is seen; the root favours seeing them all."""
        flat = (relative[own] @ frame.T)[:, :, :2]
        return float(np.sqrt(_turns(flat).sum(axis=1).clip(min=0)).sum())

    frames.sort(key=shown, reverse=True)
    clear = (frame for frame in frames if not _hidden(relative @ frame.T, triangles, sizes.max()))
    return next(clear, frames[0])


def _frame(eye: Floats) -> Floats:
    eye = eye / np.linalg.norm(eye)
    upright = np.eye(3)[1 if abs(eye[2]) > 0.99 else 2]
    right = np.cross(upright, eye)
    right /= np.linalg.norm(right)
    return np.array([right, np.cross(eye, right), eye])


def _turns(flat: Floats) -> Floats:
    """For each corner of each triangle, twice the area between the opposite edge and the origin."""
    after, before = np.roll(flat, -1, axis=1), np.roll(flat, 1, axis=1)
    return np.asarray(after[..., 0] * before[..., 1] - after[..., 1] * before[..., 0])


def _hidden(seen: Floats, triangles: Integers, size: float) -> bool:
    """Whether a triangle lies between the origin and the eye."""
    corners = seen[triangles] - [1e-7 * size, 2e-7 * size, 0]  # off any edge
    turns = _turns(corners[:, :, :2])
    over = (turns > 0).all(axis=1) | (turns < 0).all(axis=1)
    depths = (turns[over] * corners[over, :, 2]).sum(axis=1) / turns[over].sum(axis=1)
    return bool(np.any(depths > 1e-4 * size))
