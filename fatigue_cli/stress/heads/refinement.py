"""The stress in a head, from ever finer meshes until it stands still."""

from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from fatigue_cli.messages import FatigueError
from fatigue_cli.stress.heads.mesh import grid_of
from fatigue_cli.stress.heads.outline import Outline, Skirt
from fatigue_cli.stress.heads.surface import BORE, CORNER, Surface, around_corner, surface_stress

SETTLED = 0.005
FINENESS = (1, 2, 4, 8)
MOST_POISSON = 0.49  # at 0.5, the stiffness is infinite


@dataclass(frozen=True)
class HeadStress:
    """With a nozzle, `inner` starts in its bore. `change` is that of the last refinement."""

    outline: Outline
    inner: Surface
    outer: Surface
    elements: int
    change: float = 0.0

    def side(self, surface: str) -> Surface:
        return self.inner if surface == "inner" else self.outer

    def head(self, surface: str) -> Surface:
        """One side without the cylinder, which is modelled only to hold the head."""
        side = self.side(surface)
        return side.until(np.array(side.parts) == Skirt.name)

    @property
    def corner(self) -> float:
        """The hoop less the radial stress at the corner of a nozzle's bore."""
        hoop, _, radial = self.inner.tensors[self.inner.parts.index(CORNER), :3]
        return float(hoop - radial)

    @property
    def neck(self) -> Surface:
        """The nozzle's bore, its corner, and the inside for one wall beyond the nozzle."""
        branch = self.outline.branch
        assert branch
        return self.inner.until(
            self.inner.places[:, 0] > branch.bore + branch.wall + self.outline.wall
        )

    @property
    def peaks(self) -> list[float]:
        """Whatever a case may assess. Outside, a nozzle's foot is a sharp notch with no peak."""
        if self.outline.branch:
            return [self.corner]
        rules = ("tresca", "hoop", "axial")
        return [self.head(side).peak(rule) for side in ("inner", "outer") for rule in rules]


@lru_cache(maxsize=1024)
def head_stress(outline: Outline, poisson: float) -> HeadStress:
    """Kept, so that a study solves each geometry once."""
    if poisson > MOST_POISSON:
        cause = f"is {poisson:g}, and the model of a head takes at most {MOST_POISSON}"
        raise FatigueError(cause, "A steel has about 0.3.", key="material.poisson_ratio")
    coarse = on_mesh(outline, poisson, FINENESS[0])
    for fineness in FINENESS[1:]:
        fine = on_mesh(outline, poisson, fineness)
        change = max(abs(a / b - 1) for a, b in zip(coarse.peaks, fine.peaks, strict=True))
        if change < SETTLED:
            return replace(fine, change=change)
        coarse = fine
    raise FatigueError(
        "has proportions at which the finite-element stress does not settle",
        "Check the sizes and their units, or use `shape: factor`.",
        key="geometry",
    )


def on_mesh(outline: Outline, poisson: float, fineness: int) -> HeadStress:
    # Importing scikit-fem takes longer than a plain case does.
    from fatigue_cli.stress.heads.solver import displacements

    grid = grid_of(outline, fineness)
    moved = displacements(grid, poisson, outline.has_skirt)
    inner = surface_stress(grid.shell[:, 0], moved.shell[:, 0], 1.0, poisson, grid.parts)
    outer = surface_stress(grid.shell[:, -1], moved.shell[:, -1], 0.0, poisson, grid.parts)
    if outline.branch:
        bore = surface_stress(grid.bore, moved.bore, 1.0, poisson, [BORE] * (len(grid.bore) // 2))
        inner = around_corner(bore, grid.bore[-1], moved.bore[-1], inner, poisson)
    return HeadStress(outline, inner, outer, grid.elements)
