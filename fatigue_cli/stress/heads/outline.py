"""The inside of a head or a sphere, as arcs and lines from the pole down.

A place is (r, z): its distance from the axis, and its height above the cylinder's end.
"""

from dataclasses import dataclass
from math import asin, cos, pi, sqrt

import numpy as np

from fatigue_cli.arrays import Floats

# In √(r t): how much of a cylinder or a nozzle is modelled. Bending has died out by then.
SKIRT = 6.0
# A crown or a knuckle this close to the shell's radius makes a hemisphere.
SAME_RADIUS = 1e-6


@dataclass(frozen=True)
class Arc:
    """Part of an ellipse with these semi-axes. Its angles are from the pole."""

    name: str
    wide: float
    high: float
    start: float
    end: float
    centre: tuple[float, float] = (0.0, 0.0)

    @property
    def length(self) -> float:
        """Exact for a circle, and near enough to space a mesh otherwise."""
        return (self.end - self.start) * (self.wide + self.high) / 2

    def at(self, share: Floats, depth: Floats) -> Floats:
        """The places at a share of the way along, and at a depth into the wall."""
        angle = self.start + share * (self.end - self.start)
        outward = depth / np.hypot(self.high * np.sin(angle), self.wide * np.cos(angle))
        r = self.centre[0] + (self.wide + outward * self.high) * np.sin(angle)
        z = self.centre[1] + (self.high + outward * self.wide) * np.cos(angle)
        return np.stack((r, z), axis=-1)

    def share_at(self, radius: Floats, depth: Floats) -> Floats:
        """How far along an arc from the pole this radius is reached, at this depth."""
        angle = np.zeros(np.broadcast_shapes(radius.shape, depth.shape))
        for _ in range(30):  # one pass is exact for a circle
            outward = depth / np.hypot(self.high * np.sin(angle), self.wide * np.cos(angle))
            angle = np.arcsin(radius / (self.wide + outward * self.high))
        return angle / self.end


@dataclass(frozen=True)
class Skirt:
    """The cylinder below a head."""

    radius: float
    length: float
    name: str = "cylinder"

    def at(self, share: Floats, depth: Floats) -> Floats:
        return np.stack(np.broadcast_arrays(self.radius + depth, -share * self.length), axis=-1)


@dataclass(frozen=True)
class Branch:
    """A flush nozzle at the pole. `bore` is a radius."""

    bore: float
    wall: float

    @property
    def length(self) -> float:
        return SKIRT * sqrt(self.bore * self.wall) + 2 * self.wall


@dataclass(frozen=True)
class Outline:
    """Every size is an inner one, after corrosion. Equal outlines have equal stresses."""

    radius: float
    wall: float
    pieces: tuple[Arc | Skirt, ...]
    branch: Branch | None = None

    @property
    def arcs(self) -> list[Arc]:
        return [piece for piece in self.pieces if isinstance(piece, Arc)]

    @property
    def crown(self) -> Arc:
        return self.arcs[0]

    @property
    def has_skirt(self) -> bool:
        return isinstance(self.pieces[-1], Skirt)

    @property
    def tightest(self) -> float:
        """The least radius of curvature."""
        return min(arc.high**2 / arc.wide for arc in self.arcs)


def sphere(radius: float, wall: float, branch: Branch | None = None) -> Outline:
    halves = (Arc("sphere", radius, radius, 0, pi / 2), Arc("sphere", radius, radius, pi / 2, pi))
    return Outline(radius, wall, halves, branch)


def ellipsoidal(radius: float, wall: float, height: float, branch: Branch | None = None) -> Outline:
    dome = Arc("head", radius, height, 0, pi / 2)
    return Outline(radius, wall, (dome, _skirt(radius, wall)), branch)


def torispherical(
    radius: float, wall: float, crown: float, knuckle: float, branch: Branch | None = None
) -> Outline:
    if min(crown - radius, radius - knuckle) < SAME_RADIUS * radius:
        return ellipsoidal(radius, wall, radius, branch)
    joint = asin((radius - knuckle) / (crown - knuckle))
    pieces = (
        Arc("crown", crown, crown, 0, joint, (0.0, (knuckle - crown) * cos(joint))),
        Arc("knuckle", knuckle, knuckle, joint, pi / 2, (radius - knuckle, 0.0)),
        _skirt(radius, wall),
    )
    return Outline(radius, wall, pieces, branch)


def _skirt(radius: float, wall: float) -> Skirt:
    return Skirt(radius, SKIRT * sqrt(radius * wall))
