"""What the XML inside a workbook tells that the cell reader does not: size, and stale formulas."""

import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from xml.etree import ElementTree

from fatigue_cli.messages import FatigueError

MOST_UNPACKED = 1 << 30
MOST_CELLS = 50_000_000
_UNCACHED = re.compile(rb"<f\b[^>]*?(?:/>|>[^<]*</f>)\s*(?:<v\s*/>|<v></v>)?\s*</c>")
_FAR_CELL = re.compile(rb'<c r="([A-Z]{2,3})\d')
_BROKEN = (zipfile.BadZipFile, zlib.error, EOFError, KeyError, ElementTree.ParseError)


def damaged(name: str) -> FatigueError:
    cause = "is truncated or damaged, or is an archive and not a workbook"
    return FatigueError(cause, "Save it again as xlsx or CSV, or unpack it.", where=name)


def check_archive(content: bytes, name: str) -> bool:
    """Refuse a workbook that would not fit in memory. Returns whether it has formulas."""
    if not content.startswith(b"PK"):
        return False
    try:
        archive = zipfile.ZipFile(io.BytesIO(content))
        members = archive.infolist()
        if any(member.flag_bits & 1 for member in members):
            raise FatigueError("is password-protected", "Save it without one.", where=name)
        if sum(member.file_size for member in members) > MOST_UNPACKED:
            cause = f"unpacks to more than the limit of {MOST_UNPACKED >> 30} GB"
            raise FatigueError(cause, "Export the sheet as CSV, which has no limit.", where=name)
        sheets = [m.filename for m in members if re.search(r"worksheets/[^/]+xml$", m.filename)]
        surveys = [_survey(archive, sheet) for sheet in sheets]
        if any(area > MOST_CELLS for area, _ in surveys):
            cause = f"has a sheet that spans more than the limit of {MOST_CELLS:,} cells"
            raise FatigueError(cause, "Delete stray far cells, or export as CSV.", where=name)
    except (*_BROKEN, NotImplementedError):
        raise damaged(name) from None
    return not surveys or any(formulas for _, formulas in surveys)


def uncached_formulas(content: bytes, title: str) -> list[tuple[int, int, str]]:
    """Row (from 1), column (from 0) and name of each formula cell of a sheet that has no value."""
    cells = []
    try:
        archive = zipfile.ZipFile(io.BytesIO(content))
        for piece in _pieces(archive, _member(archive, title)):
            for formula in _UNCACHED.finditer(piece) if b"<f" in piece else ():
                tag = piece[piece.rfind(b"<c ", 0, formula.start()) : formula.start()]
                cell = re.search(rb'r="([A-Z]+)(\d+)"', tag)
                if cell and b't="str"' not in tag:  # such a formula gave "", which is a value
                    cells.append((int(cell[2]), _column(cell[1]) - 1, cell[0][3:-1].decode()))
    except _BROKEN:  # xls and ods, whose writers always store the values
        return []
    return cells


def _member(archive: zipfile.ZipFile, title: str) -> str:
    book = ElementTree.fromstring(archive.read("xl/workbook.xml"))
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    sheet = {s.get("name"): s.attrib for s in book.iterfind(".//{*}sheet")}[title]
    link = next((value for key, value in sheet.items() if key.endswith("}id")), "")
    target = {item.get("Id"): item.get("Target", "") for item in links}[link]
    return target[1:] if target.startswith("/") else f"xl/{target}"


def _pieces(archive: zipfile.ZipFile, member: str) -> Iterator[bytes]:
    rest = b""
    with archive.open(member) as file:
        while piece := file.read(4 << 20):
            whole, end, after = (rest + piece).rpartition(b"</row>")
            rest = after[-(1 << 20) :]
            yield whole + end


def _survey(archive: zipfile.ZipFile, member: str) -> tuple[int, bool]:
    """The cells that the reader will lay out, at least 26 wide, and whether any is a formula."""
    rows, columns, formulas = 0, 26, False
    for piece in _pieces(archive, member):
        formulas = formulas or b"<f" in piece
        columns = max([columns, *map(_column, set(_FAR_CELL.findall(piece)))])
        last = re.match(rb'<c r="[A-Z]+(\d+)', piece[max(piece.rfind(b'<c r="'), 0) :])
        rows = max(rows, int(last[1]) if last else 0)
    return rows * columns, formulas


def _column(letters: bytes) -> int:
    return sum((letter - 64) * 26**place for place, letter in enumerate(reversed(letters)))
