"""The rows of a table of nodes, gathered by step."""

import re
from array import array
from dataclasses import dataclass, field, replace

import numpy as np

from fatigue_cli.arrays import Integers
from fatigue_cli.mesh.files.components import as_tensors
from fatigue_cli.mesh.files.listing.columns import Columns
from fatigue_cli.mesh.files.listing.labels import Label, Setting, labels_of, lone_face_of
from fatigue_cli.mesh.files.listing.nodes import Listed, is_flat, mesh_of
from fatigue_cli.mesh.files.plastic import yielded
from fatigue_cli.mesh.files.shell_faces import faces_in
from fatigue_cli.mesh.model import Mesh, Model, Step, labelled_step, require_numbers, step_numbers
from fatigue_cli.messages import FatigueError, printable, quoted

AGAIN = "List the stresses again."
ONE_MARK = "List the numbers with one decimal mark, and none between thousands."
NUMBER = re.compile(r"[-+]?(\d+[.,]?\d*|[.,]\d+)([EeDd]?[-+]\d+|[EeDd]\d+)?")
GROUPED = re.compile(r"[-+]?[1-9]\d{0,2}([.,' \u00a0\u202f]\d{3})+([.,]\d+)?")
LOAD_CASE = re.compile(r"load ?case\W*", re.I)
MODE = re.compile(r"\s*(mode\b|freq=)", re.I)


@dataclass
class _Rows:
    """Those of one load. `labels` number what tells one node's several stresses apart."""

    frame: tuple[str, ...]
    stated_frame: str
    axes: set[str] = field(default_factory=set)
    numbers: "array[int]" = field(default_factory=lambda: array("q"))
    labels: "array[int]" = field(default_factory=lambda: array("q"))
    tensors: "array[float]" = field(default_factory=lambda: array("d"))
    positions: "array[float]" = field(default_factory=lambda: array("d"))


class Table:
    def __init__(self) -> None:
        self.columns: Columns | None = None
        self.loads: dict[tuple[str, str], _Rows] = {}  # by step and load case
        self.hinted_faces: set[str] = set()
        self._labels: dict[Label, int] = {}
        self._order: list[list[int]] = []  # for each face, the columns of xx to xz; -1 for none
        self._measured: list[int] = []  # the columns of stresses and of coordinates
        self._unused: dict[str, None] = {}
        self._is_numbered = self._has_all_six = True
        self._marks: set[str] = set()
        self._grouped = ""  # a number whose mark may part thousands
        self._has_decimals = self._has_whole = False

    def use(self, columns: Columns) -> None:
        places = as_tensors(np.array(columns.faces) + 1.0, columns.components)
        self._order = (places.astype(int) - 1).tolist()
        self._measured = [at for face in columns.faces for at in face]
        self._measured += [columns.roles[axis] for axis in "xyz" if axis in columns.roles]
        self._has_all_six &= len(columns.components) == 6
        for at in columns.of(""):
            self._unused[columns.heads[at].strip("?") or f"column {at + 1}"] = None
        self._is_numbered &= "node" in columns.roles
        self.columns = columns

    def add(self, cells: list[str], setting: Setting) -> None:
        assert self.columns
        roles, rows = self.columns.roles, self._rows_of(cells, setting)
        number = len(rows.numbers) // len(self._order) + 1
        if "node" in roles:
            number = _node_number(cells[roles["node"]])
        self._note_marks([cells[at] for at in self._measured])
        require_elastic(cells, {at: self.columns.heads[at] for at in self.columns.of("plastic")})
        rows.axes.add(setting.axes)
        for at in self.columns.of(""):
            if cells[at][:1].isalpha():
                self.hinted_faces.update(faces_in(cells[at]))
        for face, label in zip(self._order, labels_of(cells, self.columns, setting), strict=True):
            rows.numbers.append(number)
            rows.labels.append(self._labels.setdefault(label, len(self._labels)))
            rows.tensors.extend([_number(cells[at]) if at >= 0 else 0.0 for at in face])
            if "x" in roles and "y" in roles:
                rows.positions.extend(
                    [_number(cells[roles[axis]]) if axis in roles else 0.0 for axis in "xyz"]
                )

    def _rows_of(self, cells: list[str], setting: Setting) -> _Rows:
        assert self.columns
        roles = self.columns.roles
        step = _name(cells[roles["step"]]) if "step" in roles else setting.step
        case = _name(cells[roles["case"]]) if "case" in roles else ""
        frame = (
            setting.job,
            setting.frame,
            setting.case,
            *(cells[at] for at in self.columns.of("frame")),
        )
        for text in frame:
            if found := LOAD_CASE.match(text):
                case = text[found.end() :]
        if (step, case) not in self.loads:
            if any(map(MODE.match, frame)):
                cause = "lists a mode of vibration or buckling, whose stresses have no size"
                raise FatigueError(cause, "List a static step.")
            self.loads[step, case] = _Rows(frame, _stated_frame(cells, self.columns, setting))
        rows = self.loads[step, case]
        if rows.frame != frame:
            one, other = (" ".join(each) for each in (rows.frame, frame))
            cause = f"starts a second frame of one step: {_shown(other)}, after {_shown(one)}"
            fix = (
                "List only the one with the whole load; or if each is a load, give it its own step."
            )
            raise FatigueError(cause, fix)
        return rows

    def _note_marks(self, cells: list[str]) -> None:
        """Or 1,200 would be read a thousand times too low."""
        text = "".join(cells)
        self._marks.update(mark for mark in ".," if mark in text)
        if len(self._marks) > 1:
            raise FatigueError("has numbers with a point and numbers with a comma", ONE_MARK)
        if self._has_decimals:
            return
        for cell in cells:
            if GROUPED.fullmatch(cell):
                self._grouped = cell
            elif "." in cell or "," in cell:
                self._has_decimals = True
            elif cell.strip("+-0"):
                self._has_whole = True

    def model(self, delimiter: str, in_fixed_order: bool) -> Model:
        """`in_fixed_order` if the program lists a node's faces in one order, and names none."""
        points_may_group = delimiter in (";", "\t") and self._has_whole
        if self._grouped and not self._has_decimals and ("," in self._marks or points_may_group):
            cause = f"the mark in {_shown(self._grouped)} may part thousands or decimals"
            raise FatigueError(cause, "List the numbers with an exponent, as in 1.2E+03.")
        if len({len(rows.numbers) for rows in self.loads.values()}) > 1:
            cause = "is cut short or damaged: it lists fewer nodes for one step than another"
            raise FatigueError(cause, "List the same nodes for each.")
        loads = list(self.loads.values())
        mesh, of_rows = self._mesh(loads)
        steps: dict[int, Step] = {}
        names = self._names()
        for number, name, rows, nodes in zip(
            step_numbers(names), names, loads, of_rows, strict=True
        ):
            steps[number] = self._step(rows, nodes, name, in_fixed_order)
            self._require_whole_tensors(mesh, steps[number])
        return Model(mesh, steps, unused=tuple(self._unused), numbers_rows=not self._is_numbered)

    def _mesh(self, loads: list[_Rows]) -> tuple[Mesh, list[Integers]]:
        parts, part = np.unique([label.part for label in self._labels], return_inverse=True)
        faces: dict[tuple[str, ...], int] = {}
        face = np.array([faces.setdefault(label.face, len(faces)) for label in self._labels])
        listed = []
        for rows in loads:
            labels, positions = np.asarray(rows.labels), np.asarray(rows.positions).reshape(-1, 3)
            placed = positions if len(positions) == len(labels) else None
            listed.append(Listed(np.asarray(rows.numbers), part[labels], face[labels], placed))
        return mesh_of(listed, parts.tolist())

    def _step(self, rows: _Rows, nodes: Integers, name: str, in_fixed_order: bool) -> Step:
        labels, tensors = np.asarray(rows.labels), np.asarray(rows.tensors).reshape(-1, 6)
        require_numbers(tensors, np.asarray(rows.numbers), "a stress")
        step = labelled_step(
            nodes, labels, tensors, "" if name.isdecimal() else name, in_fixed_order
        )
        every = list(self._labels)
        face = lone_face_of([every[label] for label in np.unique(labels)], self.hinted_faces)
        return replace(
            step, frame=rows.stated_frame, axes=frozenset(rows.axes - {""}), lone_face=face
        )

    def _require_whole_tensors(self, mesh: Mesh, step: Step) -> None:
        """Only a plane model lacks the shears out of its plane; or a shell, in its own axes."""
        is_shell = step.repeats_nodes or step.lone_face
        if not (self._has_all_six or is_shell or mesh.positions is None or is_flat(mesh.positions)):
            cause = "has the stresses of a plane model, but its nodes are not in a plane"
            raise FatigueError(cause, "List all six components, or both faces of a shell.")

    def _names(self) -> list[str]:
        """Each load is a step, or each is a load case of one step."""
        steps, cases = map(list, zip(*self.loads, strict=True))
        if len(set(steps)) == len(steps) and (len(steps) > 1 or not cases[0]):
            return steps
        if len(set(steps)) > 1:
            cause = "has several steps, and several load cases in one, so `step` cannot name a load"
            raise FatigueError(cause, "List the load cases of one step, or one of each step.")
        return cases


def _stated_frame(cells: list[str], columns: Columns, setting: Setting) -> str:
    """A load case is the step's name already, and a file's name says nothing of the load."""
    stated = [setting.frame]
    for at in columns.of("frame"):
        if "odb" not in columns.heads[at].lower():
            is_number = NUMBER.fullmatch(cells[at])
            stated.append(f"{columns.heads[at]} {cells[at]}" if is_number else cells[at])
    return ", ".join(
        " ".join(text.split()) for text in stated if text and not LOAD_CASE.match(text)
    )


def require_elastic(cells: list[str], plastic: dict[int, str]) -> None:
    """`plastic` has the heads of the columns of plastic strain."""
    for at, head in plastic.items():
        if at < len(cells) and NUMBER.fullmatch(cells[at]) and _number(cells[at]):
            raise yielded(head)


def _shown(text: str) -> str:
    return quoted(printable(" ".join(text.split())))


def _name(cell: str) -> str:
    """Of a step. A spreadsheet may write 2 as 2.0."""
    if not cell:
        raise FatigueError("does not name its step", "Give the step in every row.")
    return re.sub(r"^(\d+)[.,]0*$", r"\1", cell)


def _number(cell: str) -> float:
    try:
        return float(cell)
    except ValueError:
        if not NUMBER.fullmatch(cell):
            fix = ONE_MARK if GROUPED.fullmatch(cell) else AGAIN
            raise FatigueError(f"{_shown(cell)} is not a number", fix) from None
    # A decimal comma; or Fortran's exponent, which has a D, or at three digits no letter.
    return float(re.sub(r"(?<=[\d.])[Dd]?(?=[-+])|[Dd]", "E", cell.replace(",", ".")))


def _node_number(cell: str) -> int:
    number = _number(cell)
    if not (0 <= number < 1e15 and number.is_integer()):
        fix = ONE_MARK if GROUPED.fullmatch(cell) else AGAIN
        raise FatigueError(f"{_shown(cell)} is not the number of a node", fix)
    return int(number)
