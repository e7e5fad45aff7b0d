"""What the method asks of a weld and of an unwelded part alike."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Protocol

from fatigue_cli.arrays import Floats
from fatigue_cli.messages import Fact, Notice
from fatigue_cli.methods.shared.interface import Cycle, Findings, Rating


@dataclass(frozen=True)
class Steel:
    """Rm and Rp in MPa, the wall e in mm, and ft."""

    ultimate: float
    proof: float
    wall: float
    heat: float


class Detail(Protocol):
    def rate(self, size: Floats, mean: Floats) -> Rating:
        """From Δσ, with ke in it. The equivalent stress is the amplitude that enters the curve."""

    def notices(self, shortest_life: float) -> Iterator[Notice]:
        """`shortest_life` is NaN if a cycle is beyond the curve."""

    def findings(self) -> Findings: ...

    def working(self, cycle: Cycle, mean: float) -> list[Fact]:
        """`mean` is the cycle's, with a seam's bending in it."""
