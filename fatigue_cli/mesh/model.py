"""What a result file holds, in the file's own units."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from fatigue_cli.arrays import Array, Floats, Integers
from fatigue_cli.mesh.elements import Element
from fatigue_cli.messages import FatigueError, printable, quoted

MOST_NODES = 5_000_000
# Beyond this, a value is a program's code for none, or damage to the file.
MOST_VALUE = 1e20
STEP_NUMBER = re.compile(r"(?:(?<!sub)step|case)[\W_]*(\d{1,9})", re.I)


@dataclass(frozen=True)
class Cells:
    """The elements of one kind. Each row of `nodes` holds indices into the mesh's nodes."""

    element: Element
    nodes: Array


@dataclass(frozen=True)
class Mesh:
    """`numbers` ascend. A table of stresses has no `cells`, and may have no `positions`.

    If it has several parts, `parts` names that of each node, and they may share a number.
    """

    numbers: Integers
    positions: Floats | None = None
    cells: tuple[Cells, ...] = ()
    parts: tuple[str, ...] = ()

    def find(self, numbers: Array) -> Integers:
        """The index of each node, or -1 where there is none of that number."""
        found = np.searchsorted(self.numbers, numbers).clip(max=len(self.numbers) - 1)
        return np.where(self.numbers[found] == numbers, found, -1)


@dataclass(frozen=True)
class Step:
    """The stresses under one load, as rows of xx, yy, zz, xy, yz, xz.

    `nodes` index the mesh, and ascend. One comes several times if it has several stresses, as on
    the two faces of a shell. Then `labels` say which is which in each step, if the file does.
    `frame`, `axes` and a shell's `lone_face` are as the file states them.
    """

    nodes: Integers
    tensors: Floats
    name: str = ""
    labels: Integers | None = None
    frame: str = ""
    axes: frozenset[str] = frozenset()
    lone_face: str = ""

    @property
    def repeats_nodes(self) -> bool:
        return bool(np.any(self.nodes[1:] == self.nodes[:-1]))


@dataclass(frozen=True)
class Model:
    """A step that has no stresses to use is there as the reason why.

    `unused` are the heads of a table's columns that were not read. Without a column of nodes,
    it `numbers_rows` from 1.
    """

    mesh: Mesh
    steps: Mapping[int, Step | str]
    stated_stress_unit: str = ""
    stated_length_unit: str = ""
    digest: str = ""
    unused: tuple[str, ...] = ()
    numbers_rows: bool = False


def ordered_step(nodes: Integers, tensors: Floats, name: str = "") -> Step:
    if np.all(nodes[:-1] <= nodes[1:]):
        return Step(nodes, tensors, name)
    order = np.argsort(nodes, kind="stable")
    return Step(nodes[order], tensors[order], name)


def labelled_step(
    nodes: Integers, labels: Integers, tensors: Floats, name: str, in_fixed_order: bool = False
) -> Step:
    """Of rows with one node and one label, only a fixed order tells which is which."""
    order = np.lexsort((labels, nodes))
    nodes, labels = nodes[order], labels[order]
    tied = np.any((nodes[1:] == nodes[:-1]) & (labels[1:] == labels[:-1]))
    return Step(nodes, tensors[order], name, None if tied and not in_fixed_order else labels)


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
    numbers = [_number_in(name) for name in names]
    stated = [number for number in numbers if number is not None]
    if len(set(stated)) == len(names):
        return stated
    for count, (name, number) in enumerate(zip(names, numbers, strict=True), 1):
        if number != count and number in range(1, len(names) + 1):
            cause = f"its steps have no number each, and {quoted(printable(name))} would be {count}"
            fix = "Write one result for each step, with its own number in its name."
            raise FatigueError(cause, fix)
    return list(range(1, len(names) + 1))


def _number_in(name: str) -> int | None:
    digits = STEP_NUMBER.findall(name) or re.findall(r"\d{1,9}", name)
    return int(digits[0]) if len(digits) == 1 else None
