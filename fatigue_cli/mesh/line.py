"""Membrane and bending stress along a line through the wall (ASME VIII-2, annex 5-A)."""

from dataclasses import dataclass

import numpy as np

from fatigue_cli.arrays import Floats, Integers, Mask
from fatigue_cli.mesh.model import Cells, Mesh
from fatigue_cli.mesh.normals import slant_at
from fatigue_cli.messages import FatigueError

PIECES = 200  # of the line, each with two Gauss points
# How far outside an element a point may lie, as a share of its size: files round coordinates, and
# a line may run along a face.
SLACK = 0.005
BEYOND = 0.03  # of the line: how far past each end it is asked whether the metal goes on
NEWTON_STEPS = 12
SQUARE = 10.0  # degrees from a surface's normal, within which a line is square to it
GRAZING = 60.0  # degrees, which no weld's face or taper at one end explains
# Between two points close together, the nodes' weights change by 2 in all where no node is shared.
JUMP = 0.3
CLOSER = 50  # points between two such, to tell a gap from small elements


@dataclass(frozen=True)
class Line:
    """Membrane and bending stress are sums over the `nodes` of the elements that it crosses.

    `slant` is in degrees from the surface's normal, at the better end unless the other grazes it.
    """

    length: float
    direction: Floats
    nodes: Integers
    membrane_weights: Floats
    bending_weights: Floats
    spans_wall: bool
    slant: float

    def membrane(self, tensors: Floats) -> Floats:
        """(1/t) ∫σ dx, from the tensor at each of its nodes."""
        return self.membrane_weights @ tensors

    def bending(self, tensors: Floats) -> Floats:
        """(6/t²) ∫σ (t/2 − x) dx, at the first end, of the components across the line only."""
        whole = (self.bending_weights @ tensors)[[[0, 3, 5], [3, 1, 4], [5, 4, 2]]]
        across = np.eye(3) - np.outer(self.direction, self.direction)
        return np.asarray((across @ whole @ across)[[0, 1, 2, 0, 1, 0], [0, 1, 2, 1, 2, 2]])


def line_between(mesh: Mesh, first: int, last: int) -> Line:
    """`first` and `last` index the mesh's nodes. The length is in the mesh's unit."""
    if mesh.positions is None or not mesh.cells:
        raise FatigueError(
            "needs the model's elements, and a table has none", "Give a .frd or .vtu."
        )
    start, span = mesh.positions[first], mesh.positions[last] - mesh.positions[first]
    length = float(np.linalg.norm(span))
    if not length:
        raise FatigueError("has no length", "Give a node on each face of the wall.")
    gauss = 0.5 + np.array([-0.5, 0.5]) / np.sqrt(3)
    shares = np.add.outer(np.arange(PIECES), gauss).ravel() / PIECES
    points = start + np.outer([*shares, -BEYOND, 1 + BEYOND], span)
    most = max(cells.element.dimensions for cells in mesh.cells)
    solids = [cells for cells in mesh.cells if cells.element.dimensions == most]
    nodes, weights, inside = _interpolation(solids, mesh.positions, points)
    if not inside[:-2].all():
        cause = (
            f"the line from node {mesh.numbers[first]} to node {mesh.numbers[last]} leaves the "
            f"metal, {shares[inside[:-2].argmin()]:.0%} of the way along"
        )
        raise FatigueError(cause, "Give two nodes that face each other across the wall.")
    for at in _jumps(weights[:-2]):
        between = np.linspace(points[at], points[at + 1], CLOSER)
        if len(_jumps(_interpolation(solids, mesh.positions, between)[1])):
            cause = (
                f"the line from node {mesh.numbers[first]} to node {mesh.numbers[last]} crosses "
                f"faces that touch but share no nodes, {shares[at]:.0%} of the way along"
            )
            fix = "End it there, as under a pad; or if the parts are bonded, merge their nodes."
            raise FatigueError(cause, fix)
    slants = [slant_at(solids, mesh.positions, end, span / length) for end in (first, last)]
    used = weights[:-2].any(axis=0)
    weights = weights[:-2, used] / len(shares)
    return Line(
        length,
        span / length,
        nodes[used],
        membrane_weights=weights.sum(axis=0),
        bending_weights=6 * (0.5 - shares) @ weights,
        # Past a free face, the metal is another part's.
        spans_wall=not np.any(inside[-2:] & (np.array(slants) > SQUARE)),
        slant=max(slants) if max(slants) > GRAZING else min(slants),
    )


def _jumps(weights: Floats) -> Integers:
    return np.flatnonzero(np.abs(np.diff(weights, axis=0)).sum(axis=1) > JUMP)


def _interpolation(
    solids: list[Cells], positions: Floats, points: Floats
) -> tuple[Integers, Floats, Mask]:
    """Some nodes, the weight of each at each point, and whether the point is in any element."""
    nearest = np.full(len(points), SLACK)
    found: dict[int, tuple[Integers, Floats]] = {}
    for cells in solids:
        rows, held = _candidates(cells, positions, points)
        if not len(rows):
            continue
        if not cells.element.terms:
            cause = f"passes by elements of {cells.element.size} nodes, which are not interpolated"
            raise FatigueError(cause, "Mesh the wall with bricks, wedges or tetrahedra.")
        weights, outside = _entered(cells, positions[cells.nodes[rows]], points[held])
        for pair in np.flatnonzero(outside < SLACK):
            if outside[pair] < nearest[held[pair]]:
                nearest[held[pair]] = outside[pair]
                found[held[pair]] = cells.nodes[rows[pair]], weights[pair]
    nodes = np.unique([node for own, _ in found.values() for node in own]).astype(np.int64)
    matrix = np.zeros((len(points), len(nodes)))
    for point, (own, weight) in found.items():
        np.add.at(matrix[point], np.searchsorted(nodes, own), weight)
    return nodes, matrix, nearest < SLACK


def _candidates(cells: Cells, positions: Floats, points: Floats) -> tuple[Integers, Integers]:
    """Pairs of an element and a point that lies in the box around it."""
    low, high = np.empty((2, len(cells.nodes), 3))
    for axis in range(3):
        along = positions[cells.nodes, axis]
        low[:, axis], high[:, axis] = along.min(axis=1), along.max(axis=1)
    bulge = 0.1 * (high - low).max(axis=1, keepdims=True)  # a curved edge passes its nodes
    low, high = low - bulge, high + bulge
    near = np.flatnonzero(((low <= points.max(axis=0)) & (high >= points.min(axis=0))).all(axis=1))
    low, high = low[near], high[near]
    rows = [near[((low <= point) & (point <= high)).all(axis=1)] for point in points]
    return np.concatenate(rows), np.repeat(np.arange(len(points)), [len(each) for each in rows])


def _entered(cells: Cells, corners: Floats, points: Floats) -> tuple[Floats, Floats]:
    """For each element's node positions and point: the shape functions there, and how far outside.

    Newton's method finds the point in the reference element, by least squares for a flat one.
    """
    element, nudge = cells.element, 1e-6
    relative = corners - points[:, None]

    def miss(natural: Floats) -> Floats:
        return np.asarray(np.einsum("pn,pnx->px", element.shape_functions(natural), relative))

    natural = np.tile(element.nodes.mean(axis=0), (len(points), 1))
    for _ in range(NEWTON_STEPS):
        now = miss(natural)
        slopes = [(miss(natural + nudge * axis) - now) / nudge for axis in np.eye(natural.shape[1])]
        step = np.einsum("pax,px->pa", np.linalg.pinv(np.stack(slopes, axis=2)), now)
        natural = np.clip(natural - step, -0.5, 1.5)
        if np.abs(step).max() < 1e-9:
            break
    size = np.ptp(corners, axis=1).max(axis=1).clip(min=1e-300)
    off = np.linalg.norm(miss(natural), axis=1) / size
    outside = np.where(off < SLACK / 5, element.outside(natural), np.inf)
    return element.shape_functions(natural), outside
