"""What each column of a table of nodes holds, from its head or from the case's `components`."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from fatigue_cli.mesh.files.components import ASK, component_of
from fatigue_cli.mesh.files.stated_units import split_unit, unit_of_heads
from fatigue_cli.messages import FatigueError

ROLES = {
    "node": r"nodes?(id|label|number|num|no|nr)?|nid|id|label",
    "element": r"elem(ent)?(id|label|number|no)?",
    "step": r"(load)?step(name|number|no|id)?",
    "case": r"((load)?case|lc)(name|number|no|id)?",
    "frame": r"(frame|substep|inc|increment|(result|load|data)?set|(step)?time|mode|odb)"
    r"(name|number|no|id)?",
    "label": r"(sec(tion)?(point|pt)|sp|face|side|surface|layer|ply|position|location|shell|"
    r"(part)?instance|part|body|region|section|material)(name|number|no|id)?",
    **{axis: rf"(coord|loc|pos)?{axis}(location|coord|coordinate)?" for axis in "xyz"},
}
COORDINATES = {"coordcoor1": "x", "coordcoor2": "y", "coordcoor3": "z"}
# What stands before unnamed stresses, by the number of such columns.
LEADING = {0: [], 1: ["node"], 2: ["element", "node"], 4: ["node", "x", "y", "z"]}


@dataclass(frozen=True)
class Columns:
    """Places in a row. `faces` has those of `components`, once for each face of a shell.

    `frames` tell the results of one step apart, and `labels` the stresses of one node.
    """

    width: int
    roles: dict[str, int]
    components: tuple[str, ...]
    faces: tuple[tuple[int, ...], ...]
    frames: tuple[int, ...]
    labels: tuple[int, ...]
    stress_unit: str = ""
    length_unit: str = ""


def role_of(head: str) -> str | None:
    name = re.sub(r"[\W_]", "", split_unit(head)[0].lower())
    found = (role for role, pattern in ROLES.items() if re.fullmatch(pattern, name))
    return next(found, COORDINATES.get(name))


def stress_of(head: str) -> str | None:
    return component_of(split_unit(head.partition("@")[0])[0])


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
    return Columns(
        len(heads),
        roles,
        tuple(places),
        faces,
        frames=tuple(at for at, head in enumerate(heads) if role_of(head) == "frame"),
        labels=tuple(at for at, head in enumerate(heads) if role_of(head) in ("element", "label")),
        stress_unit=unit_of_heads((heads[at] for face in faces for at in face), "stress"),
        length_unit=unit_of_heads((heads[roles[xyz]] for xyz in "xyz" if xyz in roles), "length"),
    )


def unnamed_columns(width: int, given: Sequence[str]) -> Columns:
    """`given` names the last columns, or all."""
    if not given:
        raise FatigueError("does not name its columns of stress", ASK)
    if width - len(given) not in LEADING:
        cause = f"has {width} columns, and `geometry.components` names {len(given)}"
        fix = "Name them all, as in [node, skip, xx, yy, zz, xy, yz, xz]."
        raise FatigueError(cause, fix)
    return named_columns([*LEADING[width - len(given)], *given])
