"""Materials as data files: those in `materials/`, and a user's own in the same form."""

import hashlib
import os
import re
import unicodedata
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from itertools import pairwise
from math import inf
from pathlib import Path
from typing import Any

from fatigue_cli.case.sections.fields import fold
from fatigue_cli.case.wall_rows import row_for, rows_of
from fatigue_cli.case.yaml_tree import parse_yaml, read_text
from fatigue_cli.messages import FatigueError, keyed, placed, quoted, suggest
from fatigue_cli.units import to_base

FOLDER = Path(__file__).with_name("materials")
STEELS = ("carbon", "low-alloy", "austenitic")
LABELS = ("name", "source", "steel", "base")
STRENGTHS = {"ultimate_strength", "hardness"}  # two ways to say one thing
# Known at fewer temperatures than the rest, and needed by few methods.
SPARE = ("cyclic_coefficient", "cyclic_exponent")
Reader = Callable[[str, object], float]


@dataclass(frozen=True)
class Entry:
    """Each property is one value or values by temperature, or has rows of those by thickness.

    `wall`, in mm, picks among the rows. `data` holds what it inherits from its `parent` too.
    """

    path: Path
    digest: str
    data: Mapping[str, Any]
    wall: float | None = None
    parent: "Entry | None" = None

    @property
    def built_in(self) -> bool:
        return self.path.parent == FOLDER

    @property
    def own_parents(self) -> list["Entry"]:
        """The user's own files that it inherits from."""
        if self.parent is None or self.parent.built_in:
            return []
        return [self.parent, *self.parent.own_parents]

    @property
    def properties(self) -> dict[str, Any]:
        return {key: value for key, value in self.data.items() if key not in LABELS}

    def _for_the_wall(self, key: str) -> Any:
        rows = rows_of(self.data.get(key))
        return row_for(rows, self.wall).values if rows else self.data.get(key)

    def table(self, key: str) -> list[tuple[float, Any]]:
        """Empty for a property that is one value."""
        return _by_temperature(self._for_the_wall(key))

    def hottest(self, given: Collection[str] = ()) -> float:
        """Where the tables end, but for the properties that are `given`."""
        keys = set(self.properties) - {*given, *SPARE}
        return min((table[-1][0] for table in map(self.table, keys) if table), default=inf)

    def value(self, key: str, celsius: float | None, read: Reader) -> Any:
        """None past the end of its table. Anything colder than that takes its first value."""
        table = [(at, read(key, value)) for at, value in self.table(key)]
        if not table:
            return self._for_the_wall(key)
        if celsius is None or celsius <= table[0][0] + 1e-9:
            return table[0][1]
        for (cool, first), (warm, second) in pairwise(table):
            if celsius <= warm + 1e-9:
                return first + (second - first) * min((celsius - cool) / (warm - cool), 1)
        return None


def _by_temperature(values: object) -> list[tuple[float, Any]]:
    if not isinstance(values, Mapping):
        return []
    table = [(to_base(celsius, "temperature"), value) for celsius, value in values.items()]
    return sorted(table, key=lambda column: column[0])


def library_names() -> list[str]:
    return sorted(path.stem for path in FOLDER.glob("*.yaml"))


def _squeezed(name: str) -> str:
    words = re.sub(
        r"(?<![a-z])(asme|gr(ade)?|type|tp)(?![a-z])|gr(?=b$)",
        "",
        unicodedata.normalize("NFKC", name).casefold(),
    )
    return re.sub(r"[\W_]", "", words)


@cache
def _names_by_squeezed() -> dict[str, str]:
    return {_squeezed(name): name for name in library_names()}


def find_entry(base: object, folder: Path) -> Entry:
    """`base` is a name, whatever its case and punctuation, or a path from the `folder`.

    A file may have a `base` of its own, whose path starts from that file's folder.
    """
    chain = [_find_file(base, folder)]
    while "base" in chain[-1].data:
        child = chain[-1]
        try:
            parent = _find_file(child.data["base"], child.path.parent)
        except FatigueError as error:
            raise placed(error, str(child.path)) from None
        if any(parent.path.samefile(each.path) for each in chain):
            names = " → ".join(each.path.name for each in (*chain, parent))
            fix = "Remove `base` from one of them, or name a library entry there."
            raise FatigueError(
                f"goes round in a loop: {names}", fix, where=str(child.path), key="base"
            )
        chain.append(parent)
    entry = chain.pop()
    for child in reversed(chain):
        entry = _inherited(child, entry)
    return entry


def _inherited(child: Entry, parent: Entry) -> Entry:
    """Each of the child's properties replaces the parent's whole, with all its rows."""
    replaced = {"name", "source"}
    if STRENGTHS & set(child.data):
        replaced |= STRENGTHS
    data = {key: value for key, value in parent.data.items() if key not in replaced}
    data |= {key: value for key, value in child.data.items() if key != "base"}
    own, other = (each.data.get("source", each.path.name) for each in (child, parent))
    name = parent.data.get("name", parent.path.stem)
    data["source"] = f"{own}; and for what that leaves out, {name}: {other}"
    return replace(child, data=data, parent=parent)


def _find_file(base: object, folder: Path) -> Entry:
    name = str(base)
    if name.lower().endswith((".yaml", ".yml")):
        path = folder / os.path.expanduser(name.replace("\\", "/"))  # noqa: PTH111
        return _read(path, name, os.path.exists(path) and path.stat().st_mtime_ns)  # noqa: PTH110
    found = _names_by_squeezed().get(_squeezed(name))
    if found is None:
        advice = suggest(name, library_names())
        if re.fullmatch(r"\d\.\d+", name):  # the nearest number is no like steel
            advice = advice[advice.index("Choose from") :]
        fix = f"{advice} Or give the path of your own YAML file."
        raise FatigueError(f"{quoted(base)} is not in the library", fix, key="base")
    return _read(FOLDER / f"{found}.yaml", found, 0)


@lru_cache(maxsize=64)
def _read(path: Path, name: str, modified: int) -> Entry:
    data = parse_yaml(read_text(path)[0], name).data
    if not isinstance(data, dict):
        fix = "`fatigue materials sa-516-70` prints one to copy."
        raise FatigueError("is not a material file", fix, where=name)
    if "steel" in data and fold(data["steel"]) not in STEELS:
        cause = f"{quoted(data['steel'])} is not a kind of steel"
        raise FatigueError(cause, suggest(data["steel"], STEELS), where=name, key="steel")
    entry = Entry(path, hashlib.sha256(path.read_bytes()).hexdigest(), data)
    for key, given in entry.properties.items():
        try:
            for values in [row.values for row in rows_of(given)] or [given]:
                _check_values(values)
        except FatigueError as error:
            raise placed(keyed(error, key), name) from None
    return entry


def _check_values(values: object) -> None:
    table = _by_temperature(values)
    repeated = len({celsius for celsius, _ in table}) < len(table)
    nested = any(isinstance(value, Mapping) for _, value in table)
    if isinstance(values, list) or values in ({}, None) or repeated or nested:
        fix = (
            "Give one value; one for each temperature, as in {20 degC: 262, 100 degC: 239}; or "
            "rows of either by wall, as in {up to 16 mm: 265, up to 40 mm: 255}."
        )
        raise FatigueError("is not a value or a table", fix)
