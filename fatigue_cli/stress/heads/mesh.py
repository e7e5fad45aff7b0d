"""The nodes of nine-node quadrilaterals over an outline.

The number of elements depends on the fineness alone, and their spacing on the sizes. So the stress
moves smoothly with a size, as a sweep and `solve` need.
"""

from dataclasses import dataclass
from math import log1p, sqrt

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.stress.heads.outline import Arc, Branch, Outline, Skirt

# Elements at a fineness of one.
ALONG_HEAD, ALONG_CYLINDER, THROUGH_WALL, THROUGH_JOINT = 56, 12, 2, 4


@dataclass(frozen=True)
class Grid:
    """Places as [row, column, (r, z)]. Every second row and column is an edge of elements.

    The rows of `shell` run from the pole down, and its columns from the inside out. The `nozzle`
    stands on the outside of the first rows: its rows run from its bore out, and its columns up.
    `parts` names the outline's piece for each element along the shell.
    """

    shell: Floats
    nozzle: Floats | None
    parts: tuple[str, ...]

    @property
    def bore(self) -> Floats:
        """The nodes of the nozzle's bore, from its far end down to the corner."""
        assert self.nozzle is not None
        return np.concatenate((self.nozzle[0, :0:-1], self.shell[0, ::-1]))

    @property
    def elements(self) -> int:
        blocks = [self.shell] if self.nozzle is None else [self.shell, self.nozzle]
        return sum((block.shape[0] // 2) * (block.shape[1] // 2) for block in blocks)


def grid_of(outline: Outline, fineness: int) -> Grid:
    wall, branch = outline.wall, outline.branch
    # Stress changes over this length beside a change of curvature.
    bending = min(sqrt(outline.radius * wall) / 2, outline.tightest)
    along_arc = ALONG_HEAD // len(outline.arcs) * fineness
    if branch:
        corner = min(wall, branch.wall, branch.bore) / 4
        depth = wall * _graded(THROUGH_JOINT * fineness, wall, corner, corner)
        joint = _joint(outline.crown, branch, depth, corner, fineness)
        nozzle = _nozzle(joint[:, -1], branch, corner, fineness)
        # The crown starts under the nozzle's outside, which is an upright cut through the wall.
        start = outline.crown.share_at(np.array(branch.bore + branch.wall), depth)
        along = _graded(along_arc, outline.crown.length, corner, 2 * bending)[1:, None]
        crown = np.concatenate((joint, outline.crown.at(start + along * (1 - start), depth)))
    else:
        depth = wall * _graded(THROUGH_WALL * fineness, wall, outline.tightest / 8, outline.radius)
        along = _graded(along_arc, outline.crown.length, outline.crown.length, 2 * bending)[:, None]
        crown, nozzle = outline.crown.at(along, depth), None
    blocks = [crown]
    for piece in outline.pieces[1:]:
        if isinstance(piece, Skirt):
            along = _graded(ALONG_CYLINDER * fineness, piece.length, bending, piece.length)
        else:
            along = _graded(along_arc, piece.length, bending, bending)
        blocks.append(piece.at(along[1:, None], depth))
    parts: list[str] = []
    for piece, block in zip(outline.pieces, blocks, strict=True):
        parts += [piece.name] * (len(block) // 2)
    return Grid(np.concatenate(blocks), nozzle, tuple(parts))


def _joint(crown: Arc, branch: Branch, depth: Floats, corner: float, fineness: int) -> Floats:
    """The part of the crown that the nozzle stands on."""
    across = _graded(THROUGH_JOINT * fineness, branch.wall, corner, corner)[:, None]
    return crown.at(crown.share_at(branch.bore + branch.wall * across, depth), depth)


def _nozzle(foot: Floats, branch: Branch, corner: float, fineness: int) -> Floats:
    """From the crown's curved outside up to a level end."""
    up = _graded(ALONG_CYLINDER * fineness, branch.length, corner, branch.length)
    r, z = foot[:, :1], foot[:, 1:]
    return np.stack(np.broadcast_arrays(r, z + up * (z.max() + branch.length - z)), axis=-1)


def _graded(elements: int, length: float, first: float, last: float) -> Floats:
    """Nodes from 0 to 1. An element grows with its distance from an end plus that end's length."""
    before, after = first / length, last / length
    ratio = np.exp(np.linspace(-log1p(1 / after), log1p(1 / before), elements + 1)) * before / after
    edges = (ratio * (1 + after) - before) / (1 + ratio)
    edges[0], edges[-1] = 0.0, 1.0
    return np.interp(np.arange(2 * elements + 1) / 2, np.arange(elements + 1), edges)
