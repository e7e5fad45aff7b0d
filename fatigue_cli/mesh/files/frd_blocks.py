"""The rows of a .frd's blocks. Forms 0 and 1 are text; 2 and 3 hold floats of 4 and 8 bytes."""

import re
from array import array
from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from fatigue_cli.arrays import Array, Floats, Integers
from fatigue_cli.mesh.elements import ELEMENTS
from fatigue_cli.mesh.model import Cells, Mesh
from fatigue_cli.messages import FatigueError, printable, quoted

AGAIN = "Copy the file again, or solve the model again."
LABEL_WIDTHS = {0: 5, 1: 10}
BINARY_FLOATS = {2: "<f4", 3: "<f8"}
VALUE_WIDTH = 12
# Older builds for Windows write three digits of exponent, so a minus sign widens the field.
WIDE_VALUE = re.compile(rb" *-?\d\.\d+E[-+]\d{3}")
TYPES = {
    1: "hexahedron",
    2: "wedge",
    3: "tetra",
    4: "hexahedron20",
    5: "wedge15",
    6: "tetra10",
    7: "triangle",
    8: "triangle6",
    9: "quad",
    10: "quad8",
    11: "line",
    12: "line3",
}
# A .frd has the middles of the upright edges before those of the top face; VTK has them after.
VTK_ORDER = {
    "hexahedron20": [*range(12), *range(16, 20), *range(12, 16)],
    "wedge15": [*range(9), *range(12, 15), *range(9, 12)],
}


class Cursor:
    """A place in the file. `last` is where the line that was last taken starts."""

    def __init__(self, content: bytes) -> None:
        self.content, self.at, self.last = content, 0, 0

    def line(self, start: bytes = b"") -> bytes:
        if self.at >= len(self.content):
            raise cut_short()
        end = self.content.find(b"\n", self.at) + 1 or len(self.content)
        line, self.last, self.at = self.content[self.at : end], self.at, end
        if not line.endswith(b"\n") and line.strip() != b"9999":
            raise cut_short()
        if not line.startswith(start):
            raise damaged(self, f"a line that starts with '{start.decode()}' was expected")
        return line.rstrip(b"\r\n")

    def whole(self, text: bytes) -> int:
        """A field of the last line. An empty one is zero, as in Fortran."""
        if not re.fullmatch(rb" *\d* *", text):
            raise damaged(self, f"{_shown(text)} is not a whole number")
        return int(text.strip() or 0)

    def packed(self, kind: np.dtype[np.generic], count: int) -> Array:
        if self.at + count * kind.itemsize > len(self.content):
            raise cut_short()
        values = np.frombuffer(self.content, kind, count, self.at)
        self.at += values.nbytes
        return values

    def block_end(self) -> int:
        """Where the line starts that ends this block of text."""
        end = self.content.find(b"\n -3", self.at - 1)
        if end < 0:
            raise cut_short()
        return end + 1


def cut_short() -> FatigueError:
    fix = "Wait for the solver to finish, or copy the file again."
    return FatigueError("is cut short: it ends before its last line, 9999", fix)


def damaged(cursor: Cursor, cause: str) -> FatigueError:
    if b"\0" in cursor.content[: cursor.last]:
        return FatigueError(f"is damaged at byte {cursor.last}: {cause}", AGAIN)
    line = cursor.content.count(b"\n", 0, cursor.last) + 1
    return FatigueError(f"is damaged at line {line}: {cause}", AGAIN)


def _shown(text: bytes) -> str:
    return quoted(printable(text.strip().decode("latin-1")))


def _row_type(cursor: Cursor, form: int, width: int) -> np.dtype[np.generic]:
    if form not in BINARY_FLOATS:
        raise damaged(cursor, f"{form} is not a form of block")
    return np.dtype([("number", "<i4"), ("values", BINARY_FLOATS[form], (width,))])


def skip_rows(cursor: Cursor, count: int, form: int, width: int) -> None:
    if form not in LABEL_WIDTHS:
        cursor.packed(_row_type(cursor, form, width), count)
        return
    end = cursor.block_end()
    # Were its own end lost, the block would swallow the next, which may hold stresses.
    if cursor.content.find(b"\n -4", cursor.at, end) >= 0:
        raise damaged(cursor, "this block has no end")
    cursor.at = end
    cursor.line()


def rows(cursor: Cursor, count: int, form: int, width: int) -> tuple[Integers, Floats]:
    """Each node's number, and its `width` values."""
    if form not in LABEL_WIDTHS:
        table = cursor.packed(_row_type(cursor, form, width), count)
        with np.errstate(invalid="ignore"):  # a NaN is refused later, with its node
            return table["number"].astype(np.int64), table["values"].astype(float)
    label, end = LABEL_WIDTHS[form], cursor.block_end()
    numbers, values = _even_rows(cursor, end, label, width) or _row_by_row(
        cursor, end, label, width
    )
    cursor.at = end
    cursor.line()
    if len(numbers) != count:
        raise damaged(cursor, f"the block ends after {len(numbers)} of its {count} rows")
    return numbers, values


def _even_rows(cursor: Cursor, end: int, label: int, width: int) -> tuple[Integers, Floats] | None:
    """All at once, if every row is sound and of the usual length."""
    ending = b"\r\n" if cursor.content[end - 2 : end] == b"\r\n" else b"\n"
    kind = np.dtype(
        [
            ("key", "S3"),
            ("number", f"S{label}"),
            ("values", f"S{VALUE_WIDTH}", (width,)),
            ("ending", f"S{len(ending)}"),
        ]
    )
    count, rest = divmod(end - cursor.at, kind.itemsize)
    table = np.frombuffer(cursor.content, kind, count, cursor.at)
    zeroed = cursor.content.find(b"\0", cursor.at, end) >= 0  # which NumPy would take as padding
    if rest or zeroed or np.any(table["key"] != b" -1") or np.any(table["ending"] != ending):
        return None
    with suppress(ValueError), np.errstate(over="ignore"):
        return table["number"].astype(np.int64), table["values"].astype(float)
    return None


def _row_by_row(cursor: Cursor, end: int, label: int, width: int) -> tuple[Integers, Floats]:
    numbers, values = array("q"), array("d")
    while cursor.at < end:
        line = cursor.line(b" -1")
        numbers.append(cursor.whole(line[3 : 3 + label]))
        text = line[3 + label :].rstrip()
        fields = _fields(text, VALUE_WIDTH)
        if len(text) != width * VALUE_WIDTH:
            fields = WIDE_VALUE.findall(text)
        if len(fields) != width or b"".join(fields) != text:
            raise damaged(cursor, f"the row of node {numbers[-1]} does not hold {width} numbers")
        for each in fields:
            try:
                values.append(float(each))
            except ValueError:
                cause = f"{_shown(each)}, at node {numbers[-1]}, is not a number"
                raise damaged(cursor, cause) from None
    return np.array(numbers, dtype=np.int64), np.array(values).reshape(len(numbers), width)


def _fields(text: bytes, width: int) -> list[bytes]:
    return [text[at : at + width] for at in range(0, len(text), width)]


def elements(cursor: Cursor, count: int, form: int, mesh: Mesh) -> Iterator[Cells]:
    if form in LABEL_WIDTHS:
        by_kind = _text_elements(cursor, count, LABEL_WIDTHS[form])
    else:
        by_kind = _packed_elements(cursor, count)
    for kind, numbers in by_kind.items():
        nodes = mesh.find(numbers).astype(np.int32)
        if nodes.min() < 0:
            cause = f"an element has node {numbers.flat[nodes.argmin()]}, which the mesh lacks"
            raise FatigueError(cause, AGAIN)
        yield Cells(ELEMENTS[kind], nodes[:, VTK_ORDER[kind]] if kind in VTK_ORDER else nodes)


def _kind(cursor: Cursor, code: int) -> str:
    if code not in TYPES:
        raise damaged(cursor, f"{code} is not a type of element")
    return TYPES[code]


def _text_elements(cursor: Cursor, count: int, label: int) -> dict[str, Array]:
    texts: dict[str, bytearray] = {}
    start = cursor.last
    for _ in range(count):
        kind = _kind(cursor, cursor.whole(cursor.line(b" -1")[3 + label : 8 + label]))
        text, length = b"", ELEMENTS[kind].size * label
        while len(text) < length:
            text += cursor.line(b" -2")[3:].rstrip()
        if len(text) != length or text.translate(None, b" 0123456789"):
            raise damaged(cursor, "these are not the nodes of an element")
        texts.setdefault(kind, bytearray()).extend(text)
    cursor.line(b" -3")
    try:
        return {
            kind: np.frombuffer(text, f"S{label}").astype(np.int64).reshape(-1, ELEMENTS[kind].size)
            for kind, text in texts.items()
        }
    except ValueError:
        cursor.last = start
        raise damaged(cursor, "an element of this block has a node that is no number") from None


def _packed_elements(cursor: Cursor, count: int) -> dict[str, Array]:
    """Each is its number, type, group and material, and then its nodes."""
    words = np.frombuffer(cursor.content, "<i4", (len(cursor.content) - cursor.at) // 4, cursor.at)
    starts: dict[str, list[int]] = {}
    at = 0
    for _ in range(count):
        if at + 4 > len(words):
            raise cut_short()
        kind = _kind(cursor, words.item(at + 1))
        starts.setdefault(kind, []).append(at + 4)
        at += 4 + ELEMENTS[kind].size
    cursor.packed(words.dtype, at)
    return {
        kind: words[np.add.outer(first, np.arange(ELEMENTS[kind].size))]
        for kind, first in starts.items()
    }
