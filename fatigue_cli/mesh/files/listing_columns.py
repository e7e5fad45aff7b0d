"""What each column of a table of nodes holds, from its head or from the case's `components`."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from fatigue_cli.mesh.files.components import ASK, component_of
from fatigue_cli.messages import FatigueError

UNIT = re.compile(r"\s*[(\[]([^)\]]*)[)\]]\s*$")
ROLES = {
    "node": r"nodes?(id|label|number|num|no|nr)?|nid|id|label",
    "element": r"elem(ent)?(id|label|number|no)?",
    "step": r"(load)?(step|case)(name|number)?",
    "frame": r"frame|substep",
    **{axis: rf"(coord|loc|pos)?{axis}(location|coord|coordinate)?" for axis in "xyz"},
}
COORDINATES = {"coordcoor1": "x", "coordcoor2": "y", "coordcoor3": "z"}
# What stands before unnamed stresses, by the number of such columns.
LEADING = {0: [], 1: ["node"], 2: ["element", "node"], 4: ["node", "x", "y", "z"]}


@dataclass(frozen=True)
class Columns:
    """Places in a row. `faces` has those of `components`, once for each face of a shell."""

    width: int
    roles: dict[str, int]
    components: tuple[str, ...]
    faces: tuple[tuple[int, ...], ...]
    stress_unit: str = ""
    length_unit: str = ""


def role_of(head: str) -> str | None:
    name = re.sub(r"[\W_]", "", UNIT.sub("", head).lower())
    found = (role for role, pattern in ROLES.items() if re.fullmatch(pattern, name))
    return next(found, COORDINATES.get(name))


def stress_of(head: str) -> str | None:
    return component_of(UNIT.sub("", head.partition("@")[0]))


def named_columns(heads: Sequence[str]) -> Columns:
    places: dict[str, list[int]] = {}
    roles: dict[str, int] = {}
    for index, head in enumerate(heads):
        if component := stress_of(head):
            places.setdefault(component, []).append(index)
        elif role := role_of(head):
            roles.setdefault(role, index)
    if "element" in roles and "node" not in roles:
        fix = "List them at the nodes: inside an element, they miss the surface's peak."
        raise FatigueError("has stresses of elements, with no column of nodes", fix)
    # A whole matrix names each shear twice, and a shell each component.
    count = len(places.get("xx", ()))
    if count > 1 and any(len(each) != count for each in places.values()):
        raise FatigueError("repeats some stress columns, but not all", "List each face in full.")
    faces = tuple(zip(*places.values(), strict=False))
    stress_unit = _unit([heads[index] for each in places.values() for index in each])
    length_unit = _unit([heads[roles[axis]] for axis in "xyz" if axis in roles])
    return Columns(len(heads), roles, tuple(places), faces, stress_unit, length_unit)


def unnamed_columns(width: int, given: Sequence[str]) -> Columns:
    """`given` names the last columns, or all."""
    if not given:
        raise FatigueError("does not name its columns of stress", ASK)
    if width - len(given) not in LEADING:
        cause = f"has {width} columns, and `geometry.components` names {len(given)}"
        fix = "Name them all, as in [node, skip, xx, yy, zz, xy, yz, xz]."
        raise FatigueError(cause, fix)
    return named_columns([*LEADING[width - len(given)], *given])


def _unit(heads: Sequence[str]) -> str:
    units = {found[1].strip() for head in heads if (found := UNIT.search(head))}
    if len(units) > 1:
        raise FatigueError(f"mixes the units {' and '.join(sorted(units))}", "List it in one.")
    return units.pop() if units else ""
