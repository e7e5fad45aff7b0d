"""What a result file holds, in the file's own units."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from fatigue_cli.arrays import Array, Floats, Integers
from fatigue_cli.mesh.elements import Element
from fatigue_cli.messages import FatigueError

MOST_NODES = 5_000_000
# Beyond this, a value is a program's code for none, or damage to the file.
MOST_VALUE = 1e20


@dataclass(frozen=True)
class Cells:
    """The elements of one kind. Each row of `nodes` holds indices into the mesh's nodes."""

    element: Element
    nodes: Array


@dataclass(frozen=True)
class Mesh:
    """`numbers` ascend. A table of stresses has no `cells`, and may have no `positions`."""

    numbers: Integers
    positions: Floats | None = None
    cells: tuple[Cells, ...] = ()

    def find(self, numbers: Array) -> Integers:
        """The index of each node, or -1 where there is none of that number."""
        found = np.searchsorted(self.numbers, numbers).clip(max=len(self.numbers) - 1)
        return np.where(self.numbers[found] == numbers, found, -1)


@dataclass(frozen=True)
class Step:
    """The stresses under one load, as rows of xx, yy, zz, xy, yz, xz.

    `nodes` index the mesh, and ascend. One comes several times if it has several stresses, as on
    the two faces of a shell.
    """

    nodes: Integers
    tensors: Floats
    name: str = ""


@dataclass(frozen=True)
class Model:
    """A step that has no stresses to use is there as the reason why."""

    mesh: Mesh
    steps: Mapping[int, Step | str]
    stated_stress_unit: str = ""
    stated_length_unit: str = ""
    digest: str = ""


def ordered_step(nodes: Integers, tensors: Floats, name: str = "") -> Step:
    if np.all(nodes[:-1] <= nodes[1:]):
        return Step(nodes, tensors, name)
    order = np.argsort(nodes, kind="stable")
    return Step(nodes[order], tensors[order], name)


def require_numbers(values: Floats, numbers: Integers, what: str) -> None:
    """`values` has a row for each of the node `numbers`."""
    sound = np.abs(values) < MOST_VALUE
    if not sound.all():
        row, column = np.argwhere(~sound)[0]
        cause = f"{what} of node {numbers[row]} is {values[row, column]:g}, which is no real value"
        raise FatigueError(cause, "Check that the model solved, and write its results again.")


def require_size(nodes: int) -> None:
    if nodes < 1:
        raise FatigueError("has no nodes", "Write the model's results again.")
    if nodes > MOST_NODES:
        cause = f"has {nodes:,} nodes, and the limit is {MOST_NODES:,}"
        raise FatigueError(cause, "Write the results of one part of the model, or of its surface.")


def step_numbers(names: list[str]) -> list[int]:
    """The numbers in the steps' names, if each has its own. Else they count from 1."""
    found = [re.findall(r"\d{1,9}", name) for name in names]
    numbers = [int(digits[0]) for digits in found if len(digits) == 1]
    if len(set(numbers)) == len(names):
        return numbers
    return list(range(1, len(names) + 1))
