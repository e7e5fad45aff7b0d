"""A point of the wall, which knows no history."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.figures import Chart
from fatigue_cli.loading.load import Timeline
from fatigue_cli.messages import Fact, Formula, Notice
from fatigue_cli.stress.heat.conduction import WallModes
from fatigue_cli.stress.tensors import equivalent


class Wall(NamedTuple):
    """In mm: as it was built, and what corrosion leaves."""

    thickness: float
    net: float


class Membrane(NamedTuple):
    """A part that must hold the pressure, and its membrane stress under a pressure of one."""

    per_pressure: float
    part: str = "wall"
    key: str = "geometry.thickness"  # which sets that wall


@dataclass(frozen=True, eq=False)
class Heat:
    """The `modes` give a thermal stress, `factor` included, and `tensor` is where it acts."""

    modes: WallModes
    tensor: Floats
    film_coefficient: float
    factor: float


class Elsewhere(NamedTuple):
    """Another place of the same part, with a higher Tresca stress under a pressure of one."""

    per_pressure: float
    warning: Notice  # unless another location assesses that place


@dataclass(frozen=True)
class Remarks:
    """What a report says of a point. `charts` are drawn only if a note asks for them."""

    facts: tuple[Fact, ...] = ()
    formulas: tuple[Formula, ...] = ()
    limits: tuple[str, ...] = ()  # what was not checked
    references: tuple[str, ...] = ()
    notices: tuple[Notice, ...] = ()
    elsewhere: tuple[Elsewhere, ...] = ()
    details: Mapping[str, Any] = field(default_factory=dict)  # for the result
    files: tuple[tuple[str, str], ...] = ()  # that it was read from, each with its SHA-256
    charts: Callable[[], Iterable[Chart]] = tuple


@dataclass(frozen=True, eq=False)
class Point:
    """`tensors` has the stress for one unit of each channel; a pressure's unit is the MPa.

    In a shell xx is hoop, yy axial and zz radial.
    """

    tensors: Mapping[str, Floats]
    wall: Wall | None = None
    membranes: tuple[Membrane, ...] = ()
    heat: Heat | None = None
    # Weights of the six components, if that one sum is assessed whatever the equivalent stress.
    direction: Floats | None = None
    name: str = ""  # which tells it from the other points of its wall
    wetted: bool = False  # so that the pressure acts on the faces of a crack too
    # If its stress holds the notch already, so that no weld curve fits: why, and what to do.
    peak: str = ""
    # If its stress is membrane plus bending: the part of `tensors` that is bending.
    bending: Mapping[str, Floats] = field(default_factory=dict)
    remarks: Remarks = Remarks()

    @property
    def tresca_per_pressure(self) -> float:
        return float(equivalent(self.tensors.get("pressure", np.zeros(6)), "tresca"))

    def unit_tensors(self, timeline: Timeline) -> Floats:
        """A row for each of the timeline's channels: the stress for one of its own unit."""
        return np.array([self.tensors[channel] * size for channel, size in timeline.channels])
