"""Which of a VTU's arrays are stresses. An array is never taken for one by its size alone."""

import re
from collections.abc import Iterator, Mapping
from html import unescape

import numpy as np

from fatigue_cli.arrays import Array, Floats
from fatigue_cli.mesh.files.components import (
    ASK,
    NOT_THE_STRESS,
    STRESS,
    WHOLE_SETS,
    as_tensors,
    component_of,
    require_agreement,
)
from fatigue_cli.mesh.files.shell_faces import split_face
from fatigue_cli.messages import FatigueError, printable, quoted

STEP_IN_NAME = re.compile(r"[\W_]*step[\W_]*\d+[\W_]*|(?<=[xyz\d])[\W_]+\d+$", re.I)
AT_NODES_OR_CELLS = re.compile(
    r"nod(al|es?)|noeu|points?|cells?|elem\w*|el(ga|no)|gauss|[\W_]", re.I
)
TENSOR_SIZES = (4, 6, 9)

Attributes = dict[str, str]


def stresses_of(
    arrays: Mapping[str, Array], content: bytes, given: tuple[str, ...], is_solid: bool
) -> dict[str, Floats]:
    """By their names, in the file's order. `arrays` are those at the points."""
    names = _component_names(content)
    stresses = {
        name: _tensors(name, values.astype(float), names.get(name, []), given, is_solid)
        for name, values in arrays.items()
        if _is_stress(name, values.shape[1], names.get(name, []))
    }
    has_tensors = bool(stresses)
    for name, columns in _single_components(arrays).items():
        values = np.hstack(list(columns.values())).astype(float)
        is_part = len(columns) < 6 and not (split_face(name)[1] and set(columns) in WHOLE_SETS)
        if (has_tensors and is_part) or name in stresses:
            continue  # some components, drawn out of a tensor to be looked at
        tensors = _whole(name, values, list(columns), is_solid)
        copies = (np.allclose(tensors, other, rtol=1e-5, atol=0) for other in stresses.values())
        if not (has_tensors and any(copies)):
            stresses[name] = tensors
    _require_none_left_in_cells(content, list(stresses))
    if len(stresses) > 1:
        stresses.pop("ZZSTR", None)  # CalculiX's smoothed copy of S, and no load of its own
    if not stresses:
        held = ", ".join(map(_shown, arrays)) or "nothing"
        fix = "Write it as point data, with `stress` in its name."
        raise FatigueError(f"has no stress tensor at its points, which hold {held}", fix)
    return stresses


def _shown(name: str) -> str:
    return quoted(printable(name))


def _is_stress(name: str, size: int, components: list[str]) -> bool:
    if size not in TENSOR_SIZES or NOT_THE_STRESS.search(name):
        return False
    worded = [each for each in components if not each.isdecimal()]
    if not all(map(component_of, worded)):
        return False
    return bool(STRESS.search(name) or (worded and all(each[0] in "sSσ" for each in worded)))


def _listed(content: bytes, section: bytes) -> Iterator[list[Attributes]]:
    """For each piece, the arrays of its PointData or its CellData."""
    end = content.find(b"<AppendedData")
    pattern = re.compile(rb"<%b\b[^>]*(?<!/)>" % section)
    for opening in pattern.finditer(content, 0, len(content) if end < 0 else end):
        closing = content.find(b"</" + section, opening.end())
        tags = re.compile(rb"<DataArray\b[^>]*").findall(content, opening.end(), closing)
        yield [_attributes(tag) for tag in tags]


def _attributes(tag: bytes) -> Attributes:
    pairs = re.findall(r"""(\w+)\s*=\s*(["'])(.*?)\2""", tag.decode("utf-8", "replace"))
    return {key: unescape(value) for key, _, value in pairs}


def _components(attributes: Attributes) -> list[str]:
    keys = [f"ComponentName{index}" for index in range(9)]
    return [attributes[key] for key in keys if attributes.get(key)]


def _component_names(content: bytes) -> dict[str, list[str]]:
    """For each array of point data, since meshio drops them, and all but the last of one name."""
    names: dict[str, list[str]] = {}
    for piece in _listed(content, b"PointData"):
        own = [each.get("Name", "") for each in piece]
        for name, attributes in zip(own, piece, strict=True):
            components = _components(attributes)
            differs = names.setdefault(name, components) != components
            if (differs or own.count(name) > 1) and (STRESS.search(name) or component_of(name)):
                fix = "Give each step's array its own name, as `stress_1` and `stress_2`."
                raise FatigueError(f"has different arrays that are called {_shown(name)}", fix)
    return names


def _require_none_left_in_cells(content: bytes, at_points: list[str]) -> None:
    """Or the steps would be counted without that one."""
    known = {AT_NODES_OR_CELLS.sub("", name).lower() for name in at_points}
    in_cells = [
        attributes.get("Name", "")
        for attributes in next(_listed(content, b"CellData"), [])
        if attributes.get("NumberOfComponents") in ("4", "6", "9")
        and _is_stress(attributes.get("Name", ""), 6, _components(attributes))
    ]
    for name in in_cells:
        if AT_NODES_OR_CELLS.sub("", name).lower() not in known:
            fix = "Have the solver write it at the nodes, or leave it out of the file."
            raise FatigueError(f"has the stress {_shown(name)} in its cells only", fix)


def _single_components(arrays: Mapping[str, Array]) -> dict[str, dict[str, Array]]:
    """Arrays such as `SXX` or `Stress xx component`, by the step that their names hold."""
    steps: dict[str, dict[str, Array]] = {}
    for name, values in arrays.items():
        bare, face = split_face(name)
        step = STEP_IN_NAME.search(bare)
        component = component_of(STEP_IN_NAME.sub("", bare))
        if not component or values.shape[1] != 1:
            continue
        words = ("stress", step[0].strip(" _") if step else "", face)
        own = steps.setdefault(" ".join(filter(None, words)), {})
        if not np.allclose(own.setdefault(component, values), values, rtol=1e-4, equal_nan=True):
            cause = (
                f"has two different arrays of the stress {component}, one of them {_shown(name)}"
            )
            raise FatigueError(cause, "Keep one, or end each name with its step, as `SXX_2`.")
    return steps


def _tensors(
    name: str, values: Floats, names: list[str], given: tuple[str, ...], is_solid: bool
) -> Floats:
    if values.shape[1] == 9:  # a whole symmetric matrix reads the same by rows and by columns
        upper, lower = values[:, [1, 5, 2]], values[:, [3, 7, 6]]
        if np.abs(upper - lower).max() > 1e-4 * np.abs(values).max():
            raise FatigueError(f"{_shown(name)} is not symmetric", "Write the Cauchy stress.")
        return values[:, [0, 4, 8, 1, 5, 2]]
    named = [component for component in map(component_of, names) if component]
    if len(named) == values.shape[1]:
        require_agreement(named, given)
        return _whole(name, values, named, is_solid)
    if len(given) != values.shape[1]:
        raise FatigueError(f"does not name the {values.shape[1]} components of {_shown(name)}", ASK)
    return _whole(name, values, [component_of(each) or each for each in given], is_solid)


def _whole(name: str, values: Floats, components: list[str], is_solid: bool) -> Floats:
    if is_solid and len(components) < 6:
        cause = f"is of solid elements, but {_shown(name)} has only {', '.join(components)}"
        raise FatigueError(cause, "Write all six components.")
    return as_tensors(values, components)
