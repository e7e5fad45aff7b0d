"""A table of nodes with their stresses: ANSYS's PRNSOL, an Abaqus report, or plain columns.

Titles, page heads and summaries are passed over. A line that looks like a row must be a whole one.
"""

import csv
import io
import re
from dataclasses import replace

from fatigue_cli.mesh.files.listing.columns import AT_NODES, Columns, columns_of, heads_stresses
from fatigue_cli.mesh.files.listing.heads import HEAD, role_of, stress_of
from fatigue_cli.mesh.files.listing.labels import Setting
from fatigue_cli.mesh.files.listing.rows import AGAIN, NUMBER, Table, require_elastic
from fatigue_cli.mesh.files.shell_faces import faces_in_title
from fatigue_cli.mesh.files.stated_units import one_unit, units_in
from fatigue_cli.mesh.model import Model
from fatigue_cli.messages import FatigueError, placed
from fatigue_cli.tables.files.encodings import detect_encoding

ONLY_STRESSES = "List the six components of stress, at the nodes."
TOUCHING = re.compile(r"(?<=[\d.])-(?=\d*\.)")  # a minus sign against the number before it
INSIDE = re.compile(r"\binteg\w*\W*(pnt|pt|point)", re.I)  # of an element
EXTREMES = re.compile(r"\W*(minimum|maximum|total|value\b)", re.I)
THEIR_PLACES = re.compile(r"\W*(node|at (node|element|int[a-z .]*))[\s\d,;]*$", re.I)
# The first head of a table of something else: displacements, strains, forces, principal stresses.
OTHER_RESULT = re.compile(r"(U|ROT|S1|S\.M|EP|TEMP|NT|[FM][XYZ]|RF|[LP]?E\.|X$|COORD)")
ANSYS_TITLE = re.compile(r"POST1 (ELEMENT )?NODAL STRESS LISTING")
ANSYS_STEP = re.compile(r"LOAD STEP=\s*(\d{1,9})\s+SUBSTEP=\s*(\d+)")
ANSYS_CASE = re.compile(r"(?:(FREQ=|CALCULATED).*)?LOAD CASE=\s*(\d+)")
ANSYS_TIME = re.compile(r"TIME=\s*(\S+)")
ANSYS_ELEMENT = re.compile(r"\s*ELEMENT=\s*(\d+)")
REGION = re.compile(
    r"(SHELL|NODAL) RESULTS (ARE )?(AT|FOR) .*|reported at .* for (?:region|part).*"
)
AXES = re.compile(r"(?:VALUES ARE IN|^\W*(?i:coordinate system) *[:=]) *(.*)")
ABAQUS_SOURCE = re.compile(r"\s*(ODB|Step|Frame): (.*)")
ABAQUS_PLACE = re.compile(r"\s*Loc (\d+) : .*?from source (\d+)(.*)")
STEP_TITLE = re.compile(r"\W*((?:load ?)?(?:step|case)[\s:=-]*\d+)\b[^,;\t]*[,;\s]*", re.I)


class _Reader:
    def __init__(self, given: tuple[str, ...]) -> None:
        self.table, self.delimiter = Table(), ""
        self.awaits_summary = self.from_ansys = self.from_abaqus = False
        self.units: dict[str, set[str]] = {"stress": set(), "length": set()}  # not of a column
        self._given, self._setting = given, Setting()
        self._places: dict[str, str] = {}  # what each of Abaqus's Loc stands for
        self._other_width = 0  # of a table as of displacements, whose rows are passed over
        self._other_plastic: dict[int, str] = {}  # its heads of plastic strain
        self._among_rows = self._in_summary = self._under_unknown_heads = False
        self._worded: dict[int, list[str]] = {}  # by width, the likeliest heads that name no stress

    def take(self, line: str) -> None:
        if self.table.columns is None:
            self.delimiter = _delimiter_of(line)
        cells = self._cells(line)
        if not cells or self._is_ansys_page(line, cells):
            self._among_rows = False
        elif self._has_node(cells) and "@Loc" not in line and not self._is_title(line, cells):
            self._row(cells)
        elif self._is_setting(line) or self._is_summary(line):
            self._among_rows = False
        elif _is_numbers(cells) and not line.lstrip().startswith("#"):
            self._row(cells)
        elif self._is_spoilt_row(line, cells):
            raise FatigueError("looks like a row, but cannot be read as one", "Mend or remove it.")
        else:
            self._words(line, cells)

    def _cells(self, line: str) -> list[str]:
        if not self.delimiter:
            return TOUCHING.sub(" -", line).split()
        cells = [cell.strip() for cell in next(csv.reader([line], delimiter=self.delimiter), [])]
        while cells and not cells[-1]:
            cells.pop()
        return cells

    def _node_cell(self, cells: list[str]) -> str:
        columns = self.table.columns
        at = columns.roles.get("node", 0) if columns else 0
        return cells[at] if at < len(cells) else ""

    def _has_node(self, cells: list[str]) -> bool:
        return self.table.columns is not None and self._node_cell(cells).isdecimal()

    def _is_title(self, line: str, cells: list[str]) -> bool:
        """Words with a number among them, which happens to stand in the column of nodes."""
        assert self.table.columns
        if not self.delimiter and self.from_abaqus:
            return not cells[0].isdecimal()
        return len(cells) < self.table.columns.width and not line.lstrip()[0].isdecimal()

    def _is_ansys_page(self, line: str, cells: list[str]) -> bool:
        """A line that starts with a number: the licence's, a page's, a title, or a midside node."""
        if "VERSION=" in line:
            return True
        if not (self.from_ansys and cells[0].isdecimal()):
            return False
        return len(cells) == 1 or not (self._among_rows or _is_numbers(cells))

    def _is_setting(self, line: str) -> bool:
        setting = self._setting
        if found := ANSYS_TITLE.search(line):
            self.awaits_summary, self.from_ansys, self._other_width = not found[1], True, 0
            setting.element = setting.element if found[1] else ""
        elif "MAXIMUM VALUES" in line:
            self.awaits_summary, self._in_summary = False, True
        elif found := ANSYS_STEP.search(line):
            setting.step, setting.frame, self.from_ansys = found[1], f"substep {found[2]}", True
        elif self.from_ansys and (found := ANSYS_CASE.search(line)):
            setting.case = f"{found[1] or ''} case {found[2]}"
            if time := ANSYS_TIME.search(line):
                setting.frame = f"{setting.frame.partition(',')[0]}, time {time[1]}"
        elif found := ANSYS_ELEMENT.match(line):
            setting.element = found[1]
        elif found := REGION.search(line):
            setting.region = found[0].strip()
        elif found := AXES.search(line):
            setting.axes = " ".join(found[1].split())
        elif found := STEP_TITLE.fullmatch(line):
            setting.step = found[1]
        else:
            return self._is_abaqus_setting(line)
        return True

    def _is_abaqus_setting(self, line: str) -> bool:
        setting, columns = self._setting, self.table.columns
        if found := ABAQUS_SOURCE.match(line):
            self.from_abaqus, text = True, found[2].strip()
            if found[1] == "Step":
                setting.step = text
            elif found[1] == "Frame":
                setting.frame = text
            else:
                setting.job = text
        elif found := ABAQUS_PLACE.match(line):
            if found[2] != "1":
                cause = "has columns from a second source, which may be another step"
                raise FatigueError(cause, "Append a report for each step.")
            self._places[found[1]] = found[3].strip()
        elif "@Loc" in line and not _names_stresses(line):
            self.from_abaqus = True
            places = re.findall(r"@Loc (\d+)", line)
            if columns and not self._other_width:
                places = [""] * (columns.width - len(places)) + places
                own = (places[face[0]] for face in columns.faces)
                setting.faces = tuple(self._places.get(place) or place for place in own)
        else:
            return False
        return True

    def _is_summary(self, line: str) -> bool:
        if EXTREMES.match(line) and not _names_stresses(line):
            self._in_summary = True
            self._note_units(line)
            return True
        return self._in_summary and bool(THEIR_PLACES.match(line))

    def _is_spoilt_row(self, line: str, cells: list[str]) -> bool:
        """As with other separators, or with words or marks in place of its numbers."""
        if _is_numbers(re.findall(r"[^\s,;|\"#]+", TOUCHING.sub(" -", line))):
            return True
        is_comment = re.match(r"\s*#(\s|#|$)", line)
        if is_comment or self._other_width or _names_stresses(line):
            return False
        numbers = sum(1 for cell in cells if NUMBER.fullmatch(cell))
        columns, node = self.table.columns, self._node_cell(cells)
        if columns is None:  # the first row of a table without heads
            return bool(self._given) and len(cells) >= len(self._given) and node.isdecimal()
        if NUMBER.fullmatch(node):
            return bool(NUMBER.fullmatch(cells[0])) or len(cells) >= columns.width
        is_wide = len(cells) == columns.width and bool(self.delimiter or self._among_rows)
        return is_wide and (numbers > 0 or any(map(str.isdecimal, node)))

    def _words(self, line: str, cells: list[str]) -> None:
        heads = [each.lstrip("# ") for each in (cells if self.delimiter else HEAD.findall(line))]
        heads = [head for head in heads if head or self.delimiter]
        is_comment = line.lstrip().startswith("#")
        if heads_stresses(heads):
            if INSIDE.search(line) and "node" not in map(role_of, heads):
                raise FatigueError("has stresses at integration points", AT_NODES)
            self._use(columns_of(heads, self._given))
            self._note_units(line)
            return
        if len(heads) > 1 and role_of(heads[0]) in ("node", "element") and not is_comment:
            plastic = {at: head for at, head in enumerate(heads) if role_of(head) == "plastic"}
            is_other = 1 in plastic or any(map(OTHER_RESULT.match, heads[1:3]))
            if is_other and not self._is_unnamed_head(heads):
                self._other_width, self._other_plastic = len(heads), plastic
                return
            # It may be a title, unless rows follow.
            self._under_unknown_heads = self.from_ansys or self.from_abaqus
        if self.table.columns is None:
            self._note_heads(heads)
        self.table.hinted_faces |= faces_in_title(line)
        self._note_units(line)

    def _note_heads(self, heads: list[str]) -> None:
        if heads and not (self.delimiter or role_of(heads[0])):
            heads = ["?"] * len(heads)  # as in a sentence, a word says nothing of its column
        before = self._worded.get(len(heads), heads)
        self._worded[len(heads)] = max(before, heads, key=_understood)

    def _is_unnamed_head(self, heads: list[str]) -> bool:
        """Of a node, its position, and the stresses that the case names."""
        return bool(self._given) and heads[1] == "X" and len(heads) >= max(len(self._given), 7)

    def _note_units(self, line: str) -> None:
        for kind, units in self.units.items():
            units.update(units_in(line, kind))

    def _use(self, columns: Columns) -> None:
        if before := self.table.columns:
            columns = replace(
                columns,
                stress_unit=one_unit(filter(None, (before.stress_unit, columns.stress_unit))),
                length_unit=one_unit(filter(None, (before.length_unit, columns.length_unit))),
            )
        self.table.use(columns)
        self._other_width, self._among_rows, self._setting.faces = 0, True, ()
        self._under_unknown_heads = False

    def _row(self, cells: list[str]) -> None:
        columns = self.table.columns
        if self._other_width:
            if columns and len(cells) == columns.width != self._other_width:
                cause = "looks like a row of stresses, but stands under the heads of another table"
                raise FatigueError(cause, "Repeat the heads of the stresses above it.")
            require_elastic(cells, self._other_plastic)
            return
        if self._under_unknown_heads:
            raise FatigueError("is in a table that is not of stresses at nodes", ONLY_STRESSES)
        if columns is None:
            heads = self._worded.get(len(cells), [""] * len(cells))
            self._use(columns := columns_of(heads, self._given))
        if self.delimiter:  # empty cells at its end were dropped
            cells += [""] * (columns.width - len(cells))
        if len(cells) != columns.width:
            raise FatigueError(f"has {len(cells)} columns, not {columns.width}", AGAIN)
        self.table.add(cells, self._setting)
        self._among_rows, self._in_summary = True, False


def _understood(heads: list[str]) -> int:
    return sum(1 for head in heads if role_of(head))


def _is_numbers(cells: list[str]) -> bool:
    numbers = sum(1 for cell in cells if NUMBER.fullmatch(cell))
    return numbers >= 3 and 2 * numbers > len(cells)


def _names_stresses(line: str) -> bool:
    return (
        sum(1 for word in re.split(r"[\s,;]+", line) if stress_of(word) and not word.isdecimal())
        >= 2
    )


def _delimiter_of(line: str) -> str:
    """Empty for columns that spaces part."""
    for delimiter in ";\t":
        if line.count(delimiter) >= 2:
            return delimiter
    decimal_commas = all(NUMBER.fullmatch(word) for word in line.split())
    return "," if line.count(",") >= 2 and not decimal_commas else ""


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
    columns = reader.table.columns
    if not (columns and reader.table.loads):
        fix = "Give a .frd, a .vtu, or a table with a node and its six stresses in each row."
        raise FatigueError("has no table of stresses", fix)
    if reader.awaits_summary:
        cause = "is cut short: an ANSYS listing ends with its MAXIMUM VALUES"
        raise FatigueError(cause, "List the stresses again, with that summary.")
    from_solver = reader.from_ansys or reader.from_abaqus
    if from_solver and not line.endswith("\n") and line.lstrip()[:1].isdecimal():
        raise FatigueError("is cut short: it ends within a row", AGAIN)
    lengths = reader.units["length"]  # of which a second may be that of a thickness
    return replace(
        reader.table.model(reader.delimiter, in_fixed_order=reader.from_ansys),
        stated_stress_unit=columns.stress_unit or one_unit(reader.units["stress"]),
        stated_length_unit=columns.length_unit or (lengths.pop() if len(lengths) == 1 else ""),
    )
