"""Units in a table's header: `Pressure (bar)`, `P [psi]`, `p_kPa`, or a cell of a units row."""

import re

from fatigue_cli.units import find_unit

LOADS = ("stress", "strain")
WIDE_BRACKETS = str.maketrans("（）［］【】", "()[][]")


def cell_unit(cell: str, any_kind: bool = False) -> str | None:
    """The unit that fills a cell. Without `any_kind`, only that of a load or a time."""
    text = cell.strip().translate(WIDE_BRACKETS)
    if text[:1] + text[-1:] in ("()", "[]"):
        text = text[1:-1].strip()
    unit = find_unit(text) if len(text) < 30 else None
    return text if unit and (any_kind or unit.kind in (*LOADS, "time")) else None


def split_name(name: str) -> tuple[str, str | None]:
    """A column's name without its unit, and the unit."""
    name = " ".join(name.translate(WIDE_BRACKETS).split())
    for bracket in reversed(list(re.finditer(r"\[([^\]]*)\]|\(((?:[^()]|\([^()]*\))*)\)", name))):
        text = (bracket[1] or bracket[2] or "").strip()
        for spelling in (text, text.removeprefix("in "), text.replace(",", "")):
            if find_unit(spelling) and not (len(spelling) == 1 and spelling.isupper()):
                return (name[: bracket.start()] + name[bracket.end() :]).strip(), spelling
    for cut in [0, *(mark.end() for mark in re.finditer(r"[ _,/.:-]+", name))]:
        text = name[cut:].replace("_", " ")
        unit = find_unit(text)
        # `Strain` is a name before it is a unit, and `x1000 psi` is not psi.
        scaled = re.search(r"(^|[ (\[_])[x×*]? ?10+(\^-?\d)?[ _]*$", name[:cut])
        if unit and unit.kind in (*LOADS, "time") and text.casefold() != "strain" and not scaled:
            return name[:cut].rstrip(" _,/.:-").removesuffix(" in"), text
    return name, None
