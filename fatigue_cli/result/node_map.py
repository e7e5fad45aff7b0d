"""What a model's nodes go through, for the files and the picture that show it."""

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from fatigue_cli.arrays import Floats, Integers, Mask

if TYPE_CHECKING:
    from fatigue_cli.mesh.model import Mesh


@dataclass(frozen=True, eq=False)
class NodeMap:
    """`nodes` index the mesh, worst first, and each array after it has a value for each.

    A node that is not `assessed` has its screened figures. Damage is infinite beyond the method,
    and years are NaN without a time base.
    """

    mesh: "Mesh"
    to_mm: float | None  # one unit of the mesh's positions, if the case names it
    nodes: Integers
    damage: Floats
    max_range: Floats
    years: Floats
    assessed: Mask

    @cached_property
    def places(self) -> list[int]:
        """The rows of the worst separate places."""
        from fatigue_cli.mesh.places import separate_places

        damage = np.nan_to_num(self.over_mesh(self.damage), posinf=np.inf)
        tops = separate_places(self.mesh, damage, int(self.nodes[0]))
        return [int(np.flatnonzero(self.nodes == top)[0]) for top in tops]

    def over_mesh(self, values: Floats) -> Floats:
        """A value for every node of the mesh: NaN where there is none."""
        spread = np.full(len(self.mesh.numbers), np.nan)
        spread[self.nodes] = values
        return spread
