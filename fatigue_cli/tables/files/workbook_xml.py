"""What a workbook's XML tells that the cell reader does not: size, errors, formats, formulas."""

import io
import re
import struct
import zipfile
import zlib
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from xml.etree import ElementTree

from fatigue_cli.messages import FatigueError

MOST_UNPACKED = 1 << 30
MOST_CELLS = 50_000_000
# The reader lays out every cell up to the farthest, so past this a sheet must be well filled.
MOST_SPARSE_CELLS = 5_000_000
UNCALCULATED = "#UNCALCULATED!"
_FORMULA = re.compile(
    rb'<c r="([A-Z]+)(\d+)"([^>]*)>\s*<f\b[^>]*?(?:/>|>[^<]*</f>)\s*(?:<v\s*/>|<v>([^<]*)</v>)?'
)
_ERROR = re.compile(
    rb'<c r="([A-Z]+)(\d+)"[^>]* t="e"[^>]*>(?:(?!</c>).)*?<v>([^<]*)</v>', re.DOTALL
)
_FILLED = rb'<c r="([A-Z]{%d,3})\d+"[^>]*(?<!/)>(?!</c>)'
_BROKEN = (zipfile.BadZipFile, zlib.error, EOFError, KeyError, ElementTree.ParseError)
_BROKEN += (NotImplementedError, ValueError, OSError, RuntimeError)  # type: ignore[assignment]

Cell = tuple[int, int]  # row and column, from 0


@dataclass
class Survey:
    """`texts` holds what the reader would take for an empty cell or a zero."""

    texts: dict[Cell, str] = field(default_factory=dict)
    percent_columns: set[int] = field(default_factory=set)
    sparse: bool = False  # too large to lay out, and nearly all empty


def damaged(name: str) -> FatigueError:
    cause = "is truncated or damaged, or is an archive and not a workbook"
    return FatigueError(cause, "Save it again as xlsx or CSV, or unpack it.", where=name)


def too_many_cells(where: str, limit: str = f"the limit of {MOST_CELLS:,} cells") -> FatigueError:
    fix = "Delete stray far cells, or export the sheet as CSV."
    return FatigueError(f"spans more than {limit}", fix, where=where)


def checked_content(content: bytes, name: str) -> bytes:
    """Refuses a workbook that would not fit in memory. An ods gets its errors as text."""
    if not content.startswith(b"PK"):
        return content
    with _guarded(name):
        archive = zipfile.ZipFile(io.BytesIO(content))
        members = archive.infolist()
        if any(member.flag_bits & 1 for member in members):
            raise FatigueError("is password-protected", "Save it without one.", where=name)
        if sum(member.file_size for member in members) > MOST_UNPACKED:
            cause = f"unpacks to more than the limit of {MOST_UNPACKED >> 30} GB"
            raise FatigueError(cause, "Export the sheet as CSV, which has no limit.", where=name)
        cells = archive.read("content.xml") if "content.xml" in archive.namelist() else b""
        if b'value-type="error"' not in cells:
            return content
        cells = re.sub(rb'office:string-value=""(?=[^>]*value-type="error")', b"", cells)
        with zipfile.ZipFile(copy := io.BytesIO(), "w") as mended:
            for member in archive.namelist():
                mended.writestr(member, cells if member == "content.xml" else archive.read(member))
        return copy.getvalue()


def survey_sheet(content: bytes, title: str, where: str) -> Survey:
    if not content.startswith(b"PK"):
        return Survey(dict.fromkeys(_xls_errors(content), "#ERROR!"))
    with _guarded(where):
        archive = zipfile.ZipFile(io.BytesIO(content))
        if "xl/workbook.xml" not in archive.namelist():
            return Survey()
        member, percent, survey = _member(archive, title), _percent_cells(archive), Survey()
        rows, filled, widest = 0, 0, 26
        formulas: defaultdict[int, dict[Cell, bytes]] = defaultdict(dict)
        for piece in _pieces(archive, member):
            filled += piece.count(b"</c>")
            widest = max([widest, *map(_number, set(re.findall(_FILLED % 2, piece)))])
            last = piece.rfind(b'<c r="', 0, max(piece.rfind(b"</v>"), piece.rfind(b"</is>"), 0))
            row = re.match(rb'<c r="[A-Z]+(\d+)', piece[last : last + 30]) if last >= 0 else None
            rows = max(rows, int(row[1]) if row else 0)
            for found in _ERROR.finditer(piece) if b't="e"' in piece else ():
                survey.texts[_cell(found)] = found[3].decode()
            for found in _FORMULA.finditer(piece) if b"<f" in piece else ():
                if (
                    found[4] or b't="str"' not in found[3]
                ):  # such a formula gave "", which is a value
                    formulas[_number(found[1])][_cell(found)] = found[4] or b""
            survey.percent_columns |= (
                {_number(at) - 1 for at in set(percent.findall(piece))} if percent else set()
            )
        if rows * widest > max(MOST_SPARSE_CELLS, 100 * filled) or rows * widest > MOST_CELLS:
            letters = {
                at for piece in _pieces(archive, member) for at in re.findall(_FILLED % 1, piece)
            }
            survey.sparse = rows * max(map(_number, letters), default=1) > MOST_SPARSE_CELLS
        # A program that cannot calculate stores zeros, and asks the next one to do it.
        pending = re.search(rb'fullCalcOnLoad="(1|true)"', archive.read("xl/workbook.xml"))
        for column in formulas.values():
            zeros = pending and set(column.values()) == {b"0"}
            survey.texts |= {
                cell: UNCALCULATED for cell, value in column.items() if zeros or not value
            }
        return survey


@contextmanager
def _guarded(name: str) -> Iterator[None]:
    try:
        yield
    except FatigueError:
        raise
    except _BROKEN:
        raise damaged(name) from None


def _xls_errors(content: bytes) -> Iterator[Cell]:
    """Of any sheet: the records of an error, and of a formula that gave one."""
    records = rb"\x05\x02\x08\x00(....)...\x01|\x06\x00..(....)..\x02\x00.\x00\x00\x00\xff\xff"
    for found in re.finditer(records, content, re.DOTALL):
        yield struct.unpack("<HH", found[1] or found[2])


def _member(archive: zipfile.ZipFile, title: str) -> str:
    book = ElementTree.fromstring(archive.read("xl/workbook.xml"))
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    sheet = {s.get("name"): s.attrib for s in book.iterfind(".//{*}sheet")}[title]
    link = next((value for key, value in sheet.items() if key.endswith("}id")), "")
    target = {item.get("Id"): item.get("Target", "") for item in links}[link]
    return target[1:] if target.startswith("/") else f"xl/{target}"


def _percent_cells(archive: zipfile.ZipFile) -> re.Pattern[bytes] | None:
    """What finds the column of a number in a percent format, if there is such a format."""
    if "xl/styles.xml" not in archive.namelist():
        return None
    styles = ElementTree.fromstring(archive.read("xl/styles.xml"))
    formats = {"9", "10"} | {
        each.get("numFmtId", "")
        for each in styles.iterfind("{*}numFmts/{*}numFmt")
        if "%" in re.sub(r'"[^"]*"|\\.', "", each.get("formatCode", ""))
    }
    used = [
        str(n)
        for n, xf in enumerate(styles.iterfind("{*}cellXfs/{*}xf"))
        if xf.get("numFmtId") in formats
    ]
    pattern = rf'<c r="([A-Z]+)\d+" s="(?:{"|".join(used)})"(?: t="n")?>'
    return re.compile(pattern.encode()) if used else None


def _pieces(archive: zipfile.ZipFile, member: str) -> Iterator[bytes]:
    rest = b""
    with archive.open(member) as file:
        while piece := file.read(4 << 20):
            whole, end, after = (rest + piece).rpartition(b"row>")
            rest = after[-(1 << 20) :]
            yield _usual(whole + end)


def _usual(xml: bytes) -> bytes:
    """As Excel spells it: no prefix on a tag, and a cell's place before its other attributes."""
    if not xml.endswith(b"</row>"):
        xml = re.sub(rb"<(/?)\w+:", rb"<\1", xml)
    if b'<c s="' in xml or b'<c t="' in xml:
        xml = re.sub(rb'<c((?: [st]="\w*")+)( r="\w+")', rb"<c\2\1", xml)
    return xml


def _cell(found: re.Match[bytes]) -> Cell:
    return int(found[2]) - 1, _number(found[1]) - 1


def _number(letters: bytes) -> int:
    return sum((letter - 64) * 26**place for place, letter in enumerate(reversed(letters)))
