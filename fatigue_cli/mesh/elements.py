"""The kinds of element: their nodes in VTK's order, their faces and their interpolation."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fatigue_cli.arrays import Floats


@dataclass(frozen=True)
class Family:
    """A reference element, with each coordinate from 0 to 1.

    Corners are named by one digit each, so the edge `01` joins the first two. In a triangle or a
    tetrahedron, the first `summed` coordinates add up to at most 1.
    """

    corners: str
    edges: str
    faces: str
    summed: int = 1


LINE = Family("0 1", "01", "")
TRIANGLE = Family("00 10 01", "01 12 20", "012", summed=2)
QUAD = Family("00 10 11 01", "01 12 23 30", "0123")
TETRAHEDRON = Family("000 100 010 001", "01 12 20 03 13 23", "012 013 123 023", summed=3)
WEDGE = Family(
    "000 100 010 001 101 011", "01 12 20 34 45 53 03 14 25", "012 345 0143 1254 2035", summed=2
)
BRICK = Family(
    "000 100 110 010 001 101 111 011",
    "01 12 23 30 45 56 67 74 04 15 26 37",
    "0123 4567 0154 1265 2376 3047",
)
PYRAMID = Family("000 100 110 010 001", "01 12 23 30 04 14 24 34", "0123 014 124 234 304")


def _digits(words: str) -> list[tuple[int, ...]]:
    return [tuple(map(int, word)) for word in words.split()]


@dataclass(frozen=True)
class Element:
    """Its corners come first, then any node in the middle of each edge, then any other.

    `terms` are those of its polynomial, as `1 x y xy`; without them it is drawn but not entered.
    """

    vtk_type: int
    size: int
    family: Family
    terms: str = ""

    @property
    def dimensions(self) -> int:
        return len(self.family.corners.split()[0])

    @property
    def corner_count(self) -> int:
        return len(self.family.corners.split())

    @property
    def faces(self) -> list[tuple[int, ...]]:
        """The corners of each, in turn around it."""
        return _digits(self.family.faces)

    @property
    def sides(self) -> list[tuple[int, ...]]:
        """What bounds it: the faces of a solid, and the edges of a flat element."""
        return self.faces if self.dimensions == 3 else _digits(self.family.edges)

    def middle(self, one: int, other: int) -> int | None:
        """The node between two corners."""
        if self.size == self.corner_count:
            return None
        edges = [set(edge) for edge in _digits(self.family.edges)]
        return self.corner_count + edges.index({one, other})

    @cached_property
    def nodes(self) -> Floats:
        """Where they are in the reference element."""
        corners = np.array(_digits(self.family.corners), dtype=float)
        middles = corners[_digits(self.family.edges)].mean(axis=1)
        return np.vstack((corners, middles, corners.mean(axis=0)))[: self.size]

    def shape_functions(self, points: Floats) -> Floats:
        """The weight of each node at each point of the reference element."""
        return self._terms_at(points) @ self._coefficients

    def outside(self, points: Floats) -> Floats:
        """How far each point lies beyond the reference element; negative within it."""
        beyond = np.maximum(-points, points - 1).max(axis=1)
        return np.asarray(np.maximum(beyond, points[:, : self.family.summed].sum(axis=1) - 1))

    @cached_property
    def _coefficients(self) -> Floats:
        return np.asarray(np.linalg.inv(self._terms_at(self.nodes)), dtype=float)

    def _terms_at(self, points: Floats) -> Floats:
        axes = "xyz"[: self.dimensions]
        powers = np.array([[term.count(axis) for axis in axes] for term in self.terms.split()])
        return np.asarray((points[:, None, :] ** powers).prod(axis=2))


_QUADRATIC = "1 x y z xx yy zz xy yz xz"
# By meshio's names.
ELEMENTS = {
    "line": Element(3, 2, LINE),
    "line3": Element(21, 3, LINE),
    "triangle": Element(5, 3, TRIANGLE, "1 x y"),
    "triangle6": Element(22, 6, TRIANGLE, "1 x y xx xy yy"),
    "quad": Element(9, 4, QUAD, "1 x y xy"),
    "quad8": Element(23, 8, QUAD, "1 x y xx xy yy xxy xyy"),
    "quad9": Element(28, 9, QUAD, "1 x y xx xy yy xxy xyy xxyy"),
    "tetra": Element(10, 4, TETRAHEDRON, "1 x y z"),
    "tetra10": Element(24, 10, TETRAHEDRON, _QUADRATIC),
    "wedge": Element(13, 6, WEDGE, "1 x y z xz yz"),
    "wedge15": Element(26, 15, WEDGE, f"{_QUADRATIC} xxz xyz yyz xzz yzz"),
    "hexahedron": Element(12, 8, BRICK, "1 x y z xy yz xz xyz"),
    "hexahedron20": Element(
        25, 20, BRICK, f"{_QUADRATIC} xyz xxy xxz xyy yyz xzz yzz xxyz xyyz xyzz"
    ),
    "hexahedron27": Element(29, 27, BRICK),
    "pyramid": Element(14, 5, PYRAMID),
    "pyramid13": Element(27, 13, PYRAMID),
}
