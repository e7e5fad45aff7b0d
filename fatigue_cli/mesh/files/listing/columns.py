"""What each column of a table of nodes holds, from its head or from the case's `components`."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from fatigue_cli.mesh.files.components import ASK, component_of, require_agreement
from fatigue_cli.mesh.files.listing.heads import (
    bare,
    hinted_stress,
    is_another_quantity,
    may_be_stress,
    role_of,
    stress_array_of,
    stress_of,
)
from fatigue_cli.mesh.files.shell_faces import split_face
from fatigue_cli.mesh.files.stated_units import unit_of_heads
from fatigue_cli.messages import FatigueError, printable, quoted

# What stands before the stresses of a table without heads, by the number of such columns.
LEADING = {0: [], 1: ["node"], 2: ["element", "node"], 4: ["node", "x", "y", "z"]}
NAME_ALL = "name every column in `geometry.components`, as in [node, skip, xx, yy, zz, xy, yz, xz]."
AT_NODES = "List them at the nodes, as CalculiX's .frd does: inside, they miss the surface's peak."
ONCE = ("node", "step", "case", "x", "y", "z")


@dataclass(frozen=True)
class Columns:
    """Places in a row. `faces` has those of `components`, once for each face of a shell.

    `kinds` has each column's role or component. It is empty for one that is not used.
    """

    heads: tuple[str, ...]
    kinds: tuple[str, ...]
    components: tuple[str, ...]
    faces: tuple[tuple[int, ...], ...]
    stress_unit: str = ""
    length_unit: str = ""

    @property
    def width(self) -> int:
        return len(self.heads)

    @cached_property
    def roles(self) -> dict[str, int]:
        return {kind: at for at, kind in enumerate(self.kinds) if kind in ONCE}

    @cached_property
    def _places(self) -> dict[str, list[int]]:
        kinds = list(enumerate(self.kinds))
        return {kind: [at for at, own in kinds if own == kind] for kind in self.kinds}

    @cached_property
    def face_names(self) -> list[str]:
        """As their heads give them, as in `SX_top`."""
        return [split_face(self.heads[face[0]])[1] for face in self.faces]

    def of(self, kind: str) -> list[int]:
        return self._places.get(kind, [])


def heads_stresses(heads: Sequence[str]) -> bool:
    return sum(1 for head in heads if stress_of(head)) >= 2 or bool(_stress_arrays(heads))


def columns_of(heads: Sequence[str], given: Sequence[str]) -> Columns:
    """`given` names the stresses that the heads do not, or every column. A head may be empty."""
    kinds = [stress_of(head) or role_of(head) or "" for head in heads]
    named = list(dict.fromkeys(kind for kind in kinds if component_of(kind)))
    if len(given) == len(heads):
        return _columns(heads, [_overruled(*each) for each in zip(kinds, given, strict=True)])
    if len(named) < 2:
        kinds = _with_given(heads, kinds, given)
    columns = _columns(heads, kinds)
    if len(named) >= 2:
        require_agreement(columns.components, given)
    arrays = {at for places in _stress_arrays(heads) for at in places}
    for at in columns.of(""):
        if at in arrays or may_be_stress(heads[at], columns.components):
            cause = f"the column {_shown(heads[at])} may hold a stress, and would not be read"
            fix = "Head it as `SYZ` or `SX_bottom`, and give each load its own rows and `step`"
            raise FatigueError(cause, f"{fix}; or {NAME_ALL}")
    return columns


def _shown(head: str) -> str:
    return quoted(printable(head))


def _overruled(kind: str, name: str) -> str:
    if name == "skip":  # `components` has no word for a frame, a part or a face
        return "" if component_of(kind) or kind in (*ONCE, "element") else kind
    if component_of(kind) and kind != component_of(name):
        require_agreement([kind], [name])
    return component_of(name) or name


def _stress_arrays(heads: Sequence[str]) -> list[list[int]]:
    """The columns of each whole tensor whose heads only count its components."""
    arrays: dict[str, dict[int, int]] = {}
    for at, head in enumerate(heads):
        if not stress_of(head) and (found := stress_array_of(head)):
            arrays.setdefault(found[0], {})[found[1]] = at
    whole = (each for each in arrays.values() if len(each) >= 4)
    return [[each[index] for index in sorted(each)] for each in whole]


def _with_given(heads: Sequence[str], kinds: list[str], given: Sequence[str]) -> list[str]:
    """The heads that are understood keep their meaning, and must leave no choice for the rest."""
    if not given:
        where = "" if any(heads) else " They are taken as the last columns."
        raise FatigueError("does not name its columns of stress", ASK + where)
    names = [component_of(name) or name for name in given]
    places = next(iter(_stress_arrays(heads)), [at for at, kind in enumerate(kinds) if not kind])
    spare = len(heads) - len(given)
    is_positional = len(places) == len(heads) and (spare == 1 or not any(heads))
    if is_positional and spare in LEADING:
        names = [*LEADING[spare], *names]
    if len(places) != len(names) or any(is_another_quantity(heads[at]) for at in places):
        cause = f"has {len(heads)} columns, and does not show which {len(given)} are the stresses"
        raise FatigueError(cause, f"Head them as `SX` and `SXY`, or {NAME_ALL}")
    chosen = dict(zip(places, names, strict=True))
    for at, name in chosen.items():
        if hinted_stress(heads[at]) not in (None, name) and name != "skip":
            cause = f"has the head {_shown(heads[at])} where `geometry.components` has {name}"
            raise FatigueError(cause, "Give them in the order of the heads.")
    return [_overruled(kind, chosen[at]) if at in chosen else kind for at, kind in enumerate(kinds)]


def _columns(heads: Sequence[str], kinds: list[str]) -> Columns:
    if "element" in kinds and "node" not in kinds:
        raise FatigueError("has stresses of elements, with no column of nodes", AT_NODES)
    for role in ONCE:
        places = [at for at, kind in enumerate(kinds) if kind == role]
        places.sort(key=lambda at: role not in heads[at].lower())  # `node` goes before `id`
        for at in places[1:]:
            kinds[at] = ""
    components = tuple(dict.fromkeys(kind for kind in kinds if component_of(kind)))
    faces = _faces(heads, kinds, components)
    lengths = (head for head, kind in zip(heads, kinds, strict=True) if kind in ("x", "y", "z"))
    return Columns(
        tuple(heads),
        tuple(kinds),
        components,
        faces,
        stress_unit=unit_of_heads((bare(heads[at]) for face in faces for at in face), "stress"),
        length_unit=unit_of_heads(lengths, "length"),
    )


def _faces(
    heads: Sequence[str], kinds: list[str], components: tuple[str, ...]
) -> tuple[tuple[int, ...], ...]:
    """A shell has each component once for each face: by its name, or else in one order."""
    names = [split_face(head)[1] for head in heads]
    places = [
        sorted((at for at, kind in enumerate(kinds) if kind == component), key=names.__getitem__)
        for component in components
    ]
    if kinds.count("xx") == 1 and not any(names[at] for each in places for at in each):
        # A whole matrix names each shear twice.
        places = [
            each[:1] if component[0] != component[1] and len(each) == 2 else each
            for component, each in zip(components, places, strict=True)
        ]
    if len({tuple(names[at] for at in each) for each in places}) > 1:
        raise FatigueError("repeats some stress columns, but not all", "List each face in full.")
    return tuple(zip(*places, strict=True))
