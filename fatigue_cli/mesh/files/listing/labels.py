"""What tells the rows of one node apart: their part, their element and their face."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from fatigue_cli.mesh.files.listing.columns import Columns
from fatigue_cli.mesh.files.shell_faces import faces_in, lone_face, require_bending

PART = re.compile(r"for part: *(.*)|for region: *([^.]*)\.")


@dataclass
class Setting:
    """What the lines above a table say of its rows. `faces` names each of a shell's columns."""

    job: str = ""
    step: str = ""
    frame: str = ""
    case: str = ""
    axes: str = ""
    region: str = ""
    element: str = ""
    faces: tuple[str, ...] = ()


class Label(NamedTuple):
    """`face` has every word that may name one."""

    part: str
    face: tuple[str, ...]
    others: tuple[str, ...]


def labels_of(cells: list[str], columns: Columns, setting: Setting) -> Iterator[Label]:
    """One for each face that the row has columns for."""
    found = PART.search(setting.region)
    part = " ".join([cells[at] for at in columns.of("part")])
    part = part or (found[1] or found[2] or "" if found else "")
    others = (setting.element, *[cells[at] for at in columns.of("element") + columns.of("label")])
    words = [
        setting.region,
        *[f"SP{cells[at]}" if cells[at].isdecimal() else cells[at] for at in columns.of("point")],
        *[cells[at] for at in columns.of("face")],
    ]
    for index, name in enumerate(columns.face_names):
        own = (setting.faces[index],) if setting.faces else (str(index),)
        yield Label(part, (*words, name, *own), others)


def lone_face_of(labels: list[Label], hinted: set[str]) -> str:
    """Of one step. Each part needs both of its faces.

    The `hinted` are from titles and unknown columns, which may mean something else.
    """
    parts: dict[str, set[str]] = {}
    for label in labels:
        parts.setdefault(label.part, set()).update(*map(faces_in, label.face))
    if not any(parts.values()):
        return lone_face(hinted)
    lone = [lone_face(faces) for faces in parts.values()]
    for face in lone:
        require_bending(face)
    return max(lone)
