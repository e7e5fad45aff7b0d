"""A table of nodes with their stresses: ANSYS's PRNSOL, an Abaqus report, or plain columns.

Titles, page heads and summaries are passed over. A line that looks like a row must be a whole one.
"""

import csv
import io
import re
from array import array
from dataclasses import dataclass, field

import numpy as np

from fatigue_cli.mesh.files.components import as_tensors, require_agreement
from fatigue_cli.mesh.files.listing_columns import (
    Columns,
    named_columns,
    role_of,
    stress_of,
    unnamed_columns,
)
from fatigue_cli.mesh.model import (
    Mesh,
    Model,
    ordered_step,
    require_numbers,
    require_size,
    step_numbers,
)
from fatigue_cli.messages import FatigueError, placed, printable, quoted
from fatigue_cli.tables.files.encodings import detect_encoding

AGAIN = "List the stresses again."
ONLY_STRESSES = "List the six components of stress, at the nodes."
NUMBER = re.compile(r"[-+]?(\d+[.,]?\d*|[.,]\d+)([EeDd]?[-+]\d+|[EeDd]\d+)?")
TOUCHING = re.compile(r"(?<=[\d.])-(?=\d*\.)")  # a minus sign against the number before it
HEAD = re.compile(r"\S+(?: (?:Label|Number|Location|Pt|Prin\w*|In-P\S*|[(\[][^)\]]*[)\]]))*", re.I)
SUMMARY = re.compile(r"\W*(minimum|maximum|total|value\b|node\b|at (node|element|int))", re.I)
# The first head of a table of something else: displacements, strains, forces, principal stresses.
OTHER_RESULT = re.compile(r"(U|ROT|S1|S\.M|EP|TEMP|NT|[FM][XYZ]|RF|[LP]?E\.|X$|COORD)")
ANSYS_TITLE = "POST1 NODAL STRESS LISTING"
ANSYS_STEP = re.compile(r"LOAD STEP=\s*(\d{1,9})\s+SUBSTEP=\s*(\d+)")
ABAQUS_STEP = re.compile(r"\s*(Step|Frame): (.*)")


@dataclass
class _Rows:
    """Those of one step. A later `frame` of it replaces them."""

    frame: str
    numbers: "array[int]" = field(default_factory=lambda: array("q"))
    tensors: "array[float]" = field(default_factory=lambda: array("d"))
    positions: "array[float]" = field(default_factory=lambda: array("d"))


class _Reader:
    def __init__(self, given: tuple[str, ...]) -> None:
        self.steps: dict[str, _Rows] = {}
        self.columns: Columns | None = None
        self.awaits_summary = self.from_solver = False
        self.longest = 0  # of the steps and frames before this one, in rows
        self._given, self._delimiter = given, ""
        self._step = self._frame = ""
        self._marks: set[str] = set()
        self._other_table = False  # as of displacements, whose rows are passed over
        self._order: list[list[int]] = []  # for each face, the columns of xx to xz; -1 for none

    def take(self, line: str) -> None:
        if self.columns is None:
            self._delimiter = _delimiter_of(line)
        cells = self._cells(line)
        numbers = sum(1 for cell in cells if NUMBER.fullmatch(cell))
        node = self.columns.roles.get("node", 0) if self.columns else 0
        labelled = self.columns and len(cells) > node and cells[node].isdecimal()
        if self.from_solver and len(cells) == 1 and labelled:
            return  # a new page, or a midside node, for which ANSYS has no stress
        if self.from_solver and numbers < 3 and re.match(r" *\d+ +(?!nan|inf)[a-z]{2}", line, re.I):
            return  # a page's title that starts with a number
        if self._is_context(line) or (SUMMARY.match(line) and numbers):
            return
        if labelled or (numbers >= 3 and 2 * numbers > len(cells)):
            if not self._other_table:
                self._row(cells)
        elif cells:
            self._heads(cells if self._delimiter else HEAD.findall(line))

    def _cells(self, line: str) -> list[str]:
        if not self._delimiter:
            return TOUCHING.sub(" -", line).split()
        cells = [cell.strip() for cell in next(csv.reader([line], delimiter=self._delimiter), [])]
        while cells and not cells[-1]:
            cells.pop()
        return cells

    def _is_context(self, line: str) -> bool:
        if line.lstrip()[:1].isdecimal():
            return "VERSION=" in line  # the licence's number, at the head of a page
        if ANSYS_TITLE in line:
            self.awaits_summary = self.from_solver = True
        elif "MAXIMUM VALUES" in line:
            self.awaits_summary = False
        elif found := ANSYS_STEP.search(line):
            self._step, self._frame, self.from_solver = found[1], found[2], True
        elif found := ABAQUS_STEP.match(line):
            self.from_solver = True
            if found[1] == "Step":
                self._step = found[2].strip()
            else:
                self._frame = found[2].strip()
        else:
            return (line.lstrip().startswith("#") or "@Loc" in line) and not _names_stresses(line)
        return True

    def _heads(self, heads: list[str]) -> None:
        heads = [head for head in (each.lstrip("# ") for each in heads) if head or self._delimiter]
        if sum(1 for head in heads if stress_of(head)) >= 2:
            columns = named_columns(heads)
            require_agreement(columns.components, self._given)
            self._use(columns)
        elif len(heads) > 1 and role_of(heads[0]) in ("node", "element"):
            if any(map(OTHER_RESULT.match, heads[1:3])):
                self._other_table = True
            elif self.from_solver and "=" not in heads[0]:
                raise FatigueError("heads a table that is not of stresses at nodes", ONLY_STRESSES)

    def _use(self, columns: Columns) -> None:
        if self.columns and self.columns.stress_unit != columns.stress_unit:
            raise FatigueError("changes its unit of stress", "List it in one.")
        places = as_tensors(np.array(columns.faces) + 1.0, columns.components)
        self._order = (places.astype(int) - 1).tolist()
        self.columns, self._other_table = columns, False

    def _row(self, cells: list[str]) -> None:
        if self.columns is None:
            self._use(unnamed_columns(len(cells), self._given))
        assert self.columns
        roles = self.columns.roles
        if self._delimiter:  # empty cells at its end were dropped
            cells += [""] * (self.columns.width - len(cells))
        if len(cells) != self.columns.width:
            raise FatigueError(f"has {len(cells)} columns, not {self.columns.width}", AGAIN)
        step = cells[roles["step"]] if "step" in roles else self._step
        frame = cells[roles["frame"]] if "frame" in roles else self._frame
        if step not in self.steps or self.steps[step].frame != frame:
            self.longest = max([self.longest, *(len(rows.numbers) for rows in self.steps.values())])
            self.steps[step] = _Rows(frame)
        rows = self.steps[step]
        number = len(rows.numbers) // len(self._order) + 1
        if "node" in roles:
            number = _node_number(cells[roles["node"]])
        self._require_one_decimal_mark(cells)
        for face in self._order:
            rows.numbers.append(number)
            rows.tensors.extend([_number(cells[at]) if at >= 0 else 0.0 for at in face])
            if "x" in roles and "y" in roles:
                rows.positions.extend(
                    [_number(cells[roles[axis]]) if axis in roles else 0.0 for axis in "xyz"]
                )

    def _require_one_decimal_mark(self, cells: list[str]) -> None:
        """Or 1,200 beside 3.5 would be read a thousand times too low."""
        stresses = "".join(cells[at] for face in self._order for at in face if at >= 0)
        self._marks.update(mark for mark in ".," if mark in stresses)
        if len(self._marks) > 1:
            fix = "List the stresses with one decimal mark, and none between thousands."
            raise FatigueError("has numbers with a point and numbers with a comma", fix)


def _names_stresses(line: str) -> bool:
    return sum(1 for word in re.split(r"[\s,;]+", line) if stress_of(word)) >= 2


def _delimiter_of(line: str) -> str:
    """Empty for columns that spaces part."""
    for delimiter in ";\t":
        if line.count(delimiter) >= 2:
            return delimiter
    decimal_commas = all(NUMBER.fullmatch(word) for word in line.split())
    return "," if line.count(",") >= 2 and not decimal_commas else ""


def _number(cell: str) -> float:
    try:
        return float(cell)
    except ValueError:
        if not NUMBER.fullmatch(cell):
            raise FatigueError(f"{quoted(printable(cell))} is not a number", AGAIN) from None
    # A decimal comma; or Fortran's exponent, which has a D, or at three digits no letter.
    return float(re.sub(r"(?<=[\d.])[Dd]?(?=[-+])|[Dd]", "E", cell.replace(",", ".")))


def _node_number(cell: str) -> int:
    number = _number(cell)
    if not (0 <= number < 1e15 and number.is_integer()):
        raise FatigueError(f"{quoted(printable(cell))} is not the number of a node", AGAIN)
    return int(number)


def read_listing(content: bytes, name: str, components: tuple[str, ...]) -> Model:
    try:
        encoding = detect_encoding(content[:65536], name)
    except FatigueError:
        fix = "Give a .frd, a .vtu, or a table of the nodes' stresses as text."
        raise FatigueError("is not a kind of result file that can be read", fix) from None
    reader, line = _Reader(components), ""
    for number, line in enumerate(io.TextIOWrapper(io.BytesIO(content), encoding, "replace"), 1):
        try:
            reader.take(line.rstrip("\n").replace("−", "-"))
        except csv.Error:
            raise FatigueError(
                "is not a row of a table", AGAIN, where=f"{name}, line {number}"
            ) from None
        except FatigueError as error:
            raise placed(error, f"{name}, line {number}") from None
    if not (reader.columns and reader.steps):
        fix = "Give a .frd, a .vtu, or a table with a node and its six stresses in each row."
        raise FatigueError("has no table of stresses", fix)
    if reader.awaits_summary:
        cause = "is cut short: an ANSYS listing ends with its MAXIMUM VALUES"
        raise FatigueError(cause, "List the stresses again, with that summary.")
    if reader.from_solver and not line.endswith("\n") and line.lstrip()[:1].isdecimal():
        raise FatigueError("is cut short: it ends within a row", AGAIN)
    lengths = [len(rows.numbers) for rows in reader.steps.values()]
    if min(lengths) < max(reader.longest, *lengths):
        cause = "is cut short or damaged: it lists fewer nodes for one step or frame than another"
        raise FatigueError(cause, "List the same nodes for each.")
    return _model(reader.steps, reader.columns)


def _model(listed: dict[str, _Rows], columns: Columns) -> Model:
    numbers = np.unique(np.concatenate([rows.numbers for rows in listed.values()]))
    require_size(len(numbers))
    placed_all = all(len(rows.positions) == 3 * len(rows.numbers) for rows in listed.values())
    mesh, steps = Mesh(numbers, np.zeros((len(numbers), 3)) if placed_all else None), {}
    for step, (name, rows) in zip(step_numbers(list(listed)), listed.items(), strict=True):
        own, tensors = np.asarray(rows.numbers), np.asarray(rows.tensors).reshape(-1, 6)
        require_numbers(tensors, own, "a stress")
        steps[step] = ordered_step(mesh.find(own), tensors, "" if name.isdecimal() else name)
        if mesh.positions is not None:
            positions = np.asarray(rows.positions).reshape(-1, 3)
            require_numbers(positions, own, "a coordinate")
            mesh.positions[mesh.find(own)] = positions
    return Model(mesh, steps, columns.stress_unit, columns.length_unit)
