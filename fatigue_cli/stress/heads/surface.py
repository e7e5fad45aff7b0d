"""A surface of the model, as a line of three-node edges: its load, and its stress.

On a surface the normal stress is known, and the other two follow from the two strains in it. That
is far more exact than the elements' own stress there.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from fatigue_cli.arrays import Array, Floats, Mask
from fatigue_cli.stress.tensors import equivalent

BORE, CORNER = "nozzle's bore", "corner of the bore"


@dataclass(frozen=True, eq=False)
class Surface:
    """Points from the pole down, and the stress at each for a pressure of one.

    A tensor's axes are hoop, along the meridian, and through the wall. `parts` says where each
    point is, such as in the knuckle.
    """

    places: Floats
    tensors: Floats
    parts: tuple[str, ...]

    @property
    def distance(self) -> Floats:
        """Along the surface, from its first point."""
        steps = np.hypot(*np.diff(self.places, axis=0).T)
        return np.concatenate(([0.0], np.cumsum(steps)))

    def worst(self, rule: str) -> int:
        """The point with the largest equivalent stress, of either sign."""
        return int(np.argmax(np.abs(equivalent(self.tensors, rule))))

    def until(self, reached: Mask) -> "Surface":
        """The points before the first that is marked."""
        end = int(np.argmax(reached)) if reached.any() else len(reached)
        return Surface(self.places[:end], self.tensors[:end], self.parts[:end])

    def peak(self, rule: str) -> float:
        return float(np.abs(equivalent(self.tensors, rule)).max())


def pressure_forces(line: Floats) -> Floats:
    """At each node and for each radian, from a pressure of one that pushes to the line's left."""
    points, weights = np.polynomial.legendre.leggauss(3)
    values, slopes = _shapes(points)
    r, tangent = (values @ _edges(line))[..., :1], slopes @ _edges(line)
    push = r * np.stack((-tangent[..., 1], tangent[..., 0]), axis=-1)
    forces = np.zeros_like(line)
    np.add.at(forces, _edges(np.arange(len(line))), (values.T * weights) @ push)
    return forces


def surface_stress(
    line: Floats, moved: Floats, pressure: float, poisson: float, parts: Sequence[str]
) -> Surface:
    """At the two Gauss points of each edge, where its strain is most exact."""
    values, slopes = _shapes(np.polynomial.legendre.leggauss(2)[0])
    places, tangent = ((each @ _edges(line)).reshape(-1, 2) for each in (values, slopes))
    shift, stretch = ((each @ _edges(moved)).reshape(-1, 2) for each in (values, slopes))
    hoop = shift[:, 0] / places[:, 0]
    along = (stretch * tangent).sum(axis=1) / (tangent**2).sum(axis=1)
    squeeze = -pressure * poisson / (1 - poisson)
    tensors = np.zeros((len(places), 6))
    tensors[:, 0] = (hoop + poisson * along) / (1 - poisson**2) + squeeze
    tensors[:, 1] = (along + poisson * hoop) / (1 - poisson**2) + squeeze
    tensors[:, 2] = -pressure
    return Surface(places, tensors, tuple(part for part in parts for _ in range(2)))


def around_corner(
    bore: Surface, place: Floats, moved: Floats, inside: Surface, poisson: float
) -> Surface:
    """A nozzle's bore, its corner, and the shell's inside. Both faces of the corner are wet."""
    corner = [moved[0] / place[0] - 2 * poisson, -1, -1, 0, 0, 0]
    return Surface(
        np.vstack((bore.places, place, inside.places)),
        np.vstack((bore.tensors, corner, inside.tensors)),
        (*bore.parts, CORNER, *inside.parts),
    )


def _shapes(x: Floats) -> tuple[Floats, Floats]:
    """The three shape functions and their slopes, a row for each x from −1 to 1."""
    values = np.column_stack((x * (x - 1) / 2, 1 - x**2, x * (x + 1) / 2))
    return values, np.column_stack((x - 0.5, -2 * x, x + 0.5))


def _edges(nodes: Array) -> Array:
    return np.stack((nodes[:-2:2], nodes[1::2], nodes[2::2]), axis=1)
