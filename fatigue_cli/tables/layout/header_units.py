"""Units in a table's header: `Pressure (bar)`, `P [psi]`, `p_kPa`, or a cell of a units row."""

import re
from collections.abc import Sequence

from fatigue_cli.tables.cells.vocabulary import UNIT_LABEL, plain
from fatigue_cli.units import find_unit

LOADS = ("stress", "strain")
SUFFIXES = ("mA", "mV", "kN", "degC", "degF", "°C", "°F")  # that cannot be the end of a name
BRACKETS = re.compile(r"\[([^\]]*)\]|\(((?:[^()]|\([^()]*\))*)\)")
UNIT_LIKE = re.compile(
    r"^[a-zµ]{1,3}[A-Z]\w{0,3}$|^[^\W\d]{1,4}/[^\W\d]{1,3}[2²3³]$|(?i:h2o|hg$|10+ ?[a-z]{2,}$"
    r"|^\w{0,3}(pa|bar|psi|atm|torr|па|бар|атм|帕|巴|公斤)[a-z]?$"
    r"|^(ata?|counts?|cts|digits?|lsb|kgf?|ksc|ат[аи]?|мм .*)$)"
)
THERMOMETER = re.compile(r"temp|^t[tie]?(?![a-z])", re.IGNORECASE)
WIDE_BRACKETS = str.maketrans("（）［］【】", "()[][]")


def cell_unit(cell: str, any_kind: bool = False) -> str | None:
    """The unit that fills a cell. Without `any_kind`, only that of a load or a time."""
    text = cell.strip().translate(WIDE_BRACKETS)
    if text[:1] + text[-1:] in ("()", "[]"):
        text = text[1:-1].strip()
    unit = find_unit(text) if len(text) < 30 else None
    return text if unit and (any_kind or unit.kind in (*LOADS, "time")) else None


def unknown_unit(text: str) -> str | None:
    """A text that has the look of a unit and is none that we know. A word such as `avg` has not."""
    text = text.strip().strip("()[]")
    return text if len(text) < 16 and UNIT_LIKE.search(text) and not find_unit(text) else None


def bracketed(name: str) -> list[str]:
    return [
        (found[1] or found[2] or "").strip()
        for found in BRACKETS.finditer(name.translate(WIDE_BRACKETS))
    ]


def units_above(preamble: Sequence[Sequence[str]], name: str) -> tuple[list[str], list[str]]:
    """From lines such as `UNIT: kPa`: the units under a column's name, and all of them."""
    own, every, subject = [], [], ""
    for line in (" ".join(filter(None, row)).lstrip("#/ ") for row in preamble):
        label, _, rest = re.sub(r"\s*[:=]\s*", ":", line).rpartition(":")
        if UNIT_LABEL.search(plain(label)) and (unit := cell_unit(rest, any_kind=True)):
            every.append(unit)
            named = UNIT_LABEL.sub("", plain(label)).strip() or subject
            own += [unit] * (bool(name) and f" {name} " in f" {named} ")
        elif line and not label:
            subject = plain(line)
        elif re.search("ident|name|channel|param|tag|signal", label, re.IGNORECASE):
            subject = plain(rest)
    return own, every


def split_name(name: str) -> tuple[str, str | None]:
    """A column's name without its unit, and the unit."""
    name = " ".join(name.translate(WIDE_BRACKETS).split())
    # A lone capital may be a channel's letter.
    letters = "HMNSDY" if THERMOMETER.search(name) else "CFKHMNSDY"
    for bracket in reversed(list(BRACKETS.finditer(name))):
        text = (bracket[1] or bracket[2] or "").strip()
        for spelling in (text, text.removeprefix("in "), text.replace(",", "")):
            if find_unit(spelling) and not (len(spelling) == 1 and spelling in letters):
                return (name[: bracket.start()] + name[bracket.end() :]).strip(), spelling
    # In `Pres, kPa (S/N: 111)` a remark follows the unit, and a comma lets it be of any kind.
    before, comma, last = BRACKETS.sub("", name).rpartition(",")
    if comma and len(last.strip()) > 1 and find_unit(last):
        return before.strip(), last.strip()
    for cut in [0, *(mark.end() for mark in re.finditer(r"[ _,/.:-]+", name))]:
        text = name[cut:].replace("_", " ")
        unit = find_unit(text)
        # `Strain` is a name before it is a unit, and `x1000 psi` is not psi.
        scaled = re.search(r"(^|[ (\[_])[x×*]? ?10+(\^-?\d)?[ _]*$", name[:cut])
        if (
            unit
            and (unit.kind in (*LOADS, "time") or text in SUFFIXES)
            and text.casefold() != "strain"
            and not scaled
        ):
            return name[:cut].rstrip(" _,/.:-").removesuffix(" in"), text
    return name, None
