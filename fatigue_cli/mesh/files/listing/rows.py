"""The rows of a table of nodes, gathered by step."""

import re
from array import array
from dataclasses import dataclass, field

import numpy as np

from fatigue_cli.mesh.files.components import as_tensors
from fatigue_cli.mesh.files.listing.columns import LABELS, Columns
from fatigue_cli.mesh.model import (
    Mesh,
    Model,
    Step,
    labelled_step,
    require_numbers,
    require_size,
    step_numbers,
)
from fatigue_cli.messages import FatigueError, printable, quoted

AGAIN = "List the stresses again."
ONE_MARK = "List the numbers with one decimal mark, and none between thousands."
NUMBER = re.compile(r"[-+]?(\d+[.,]?\d*|[.,]\d+)([EeDd]?[-+]\d+|[EeDd]\d+)?")
GROUPED = re.compile(r"[-+]?[1-9]\d{0,2}([.,' \u00a0\u202f]\d{3})+([.,]\d+)?")
LOAD_CASE = re.compile(r"load ?case\W*", re.I)
MODE = re.compile(r"\s*(mode\b|freq=)", re.I)
MID_SURFACE = re.compile(r"results are at middle|fraction = 0\.0*\)|^mid\W?(surface|plane)?$", re.I)
OUTER_SURFACE = re.compile(r"top|bottom|spos|sneg", re.I)


@dataclass
class Setting:
    """What the lines above a table say of its rows. `faces` names each of a shell's columns."""

    job: str = ""
    step: str = ""
    frame: str = ""
    case: str = ""
    region: str = ""
    element: str = ""
    faces: tuple[str, ...] = ()


@dataclass
class _Rows:
    """Those of one load. `labels` number what tells one node's several stresses apart."""

    frame: tuple[str, ...]
    numbers: "array[int]" = field(default_factory=lambda: array("q"))
    labels: "array[int]" = field(default_factory=lambda: array("q"))
    tensors: "array[float]" = field(default_factory=lambda: array("d"))
    positions: "array[float]" = field(default_factory=lambda: array("d"))


class Table:
    def __init__(self) -> None:
        self.columns: Columns | None = None
        self.loads: dict[tuple[str, str], _Rows] = {}  # by step and load case
        self._labels: dict[tuple[str, ...], int] = {}
        self._order: list[list[int]] = []  # for each face, the columns of xx to xz; -1 for none
        self._measured: list[int] = []  # the columns of stresses and of coordinates
        self._of_frames: list[int] = []  # the columns that tell one step's results apart
        self._of_labels: list[int] = []  # and one node's stresses
        self._unused: dict[str, None] = {}
        self._is_numbered = True
        self._marks: set[str] = set()
        self._grouped = ""  # a number whose mark may part thousands
        self._has_decimals = self._has_whole = False

    def use(self, columns: Columns) -> None:
        places = as_tensors(np.array(columns.faces) + 1.0, columns.components)
        self._order = (places.astype(int) - 1).tolist()
        self._measured = [at for face in columns.faces for at in face]
        self._measured += [columns.roles[axis] for axis in "xyz" if axis in columns.roles]
        self._of_frames, self._of_labels = columns.of("frame"), columns.of(*LABELS)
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
        label = (setting.region, setting.element, *(cells[at] for at in self._of_labels))
        for index, face in enumerate(self._order):
            name = setting.faces[index] if setting.faces else str(index)
            rows.numbers.append(number)
            rows.labels.append(self._labels.setdefault((*label, name), len(self._labels)))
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
            *(cells[at] for at in self._of_frames),
        )
        for text in frame:
            if found := LOAD_CASE.match(text):
                case = text[found.end() :]
        if (step, case) not in self.loads:
            if any(map(MODE.match, frame)):
                cause = "lists a mode of vibration or buckling, whose stresses have no size"
                raise FatigueError(cause, "List a static step.")
            self.loads[step, case] = _Rows(frame)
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
        self._require_a_face()
        listed = list(self.loads.values())
        numbers = np.unique(np.concatenate([rows.numbers for rows in listed]))
        require_size(len(numbers))
        placed_all = all(len(rows.positions) == 3 * len(rows.numbers) for rows in listed)
        mesh = Mesh(numbers, np.zeros((len(numbers), 3)) if placed_all else None)
        steps: dict[int, Step] = {}
        names = self._names()
        for step, name, rows in zip(step_numbers(names), names, listed, strict=True):
            own, tensors = np.asarray(rows.numbers), np.asarray(rows.tensors).reshape(-1, 6)
            require_numbers(tensors, own, "a stress")
            labels, name = np.asarray(rows.labels), "" if name.isdecimal() else name
            steps[step] = labelled_step(mesh.find(own), labels, tensors, name, in_fixed_order)
            if mesh.positions is not None:
                positions = np.asarray(rows.positions).reshape(-1, 3)
                require_numbers(positions, own, "a coordinate")
                mesh.positions[mesh.find(own)] = positions
        return Model(mesh, steps, unused=tuple(self._unused), numbers_rows=not self._is_numbered)

    def _names(self) -> list[str]:
        """Each load is a step, or each is a load case of one step."""
        steps, cases = map(list, zip(*self.loads, strict=True))
        if len(set(steps)) == len(steps) and (len(steps) > 1 or not cases[0]):
            return steps
        if len(set(steps)) > 1:
            cause = "has several steps, and several load cases in one, so `step` cannot name a load"
            raise FatigueError(cause, "List the load cases of one step, or one of each step.")
        return cases

    def _require_a_face(self) -> None:
        words = {word for label in self._labels for word in label}
        if any(map(MID_SURFACE.search, words)) and not any(map(OUTER_SURFACE.search, words)):
            cause = "has the stress at a shell's mid-surface only, which holds no bending"
            raise FatigueError(cause, "List its top and its bottom.")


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
