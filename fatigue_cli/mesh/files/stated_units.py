"""The units that a file states: in a column's head, an array's name, a row of units or a title."""

import re
from collections.abc import Iterable, Iterator

from fatigue_cli.messages import FatigueError
from fatigue_cli.units import find_unit

BRACKETS = re.compile(r"\s*[(\[{]([^)\]}]*)[)\]}]\s*$")
SUFFIX = re.compile(r"(?:\s+in\s+|\s*/\s*|[\s_,-]+)([A-Za-z]+(?:/[a-z]+\^?[2²])?)\s*$")
WORD = re.compile(r"[^\s_,;:=()\[\]{}\"'#]+")
OF_UNITS = re.compile(r"units?\b|stress|length|coord|values", re.I)
# Before `bar`, as in `tie bar`; but not in `stress in bar` or `units bar`.
ENDS_IN_A_WORD = re.compile(r"\b(?!(in|is|are|units?|[mc]?m|kg|N)\s+$)[a-z]+[\s-]+$", re.I)
OF_A_LOAD = re.compile(r"press|load|modul|yield|strength|displac|deform|\b[pE]\b", re.I)


def split_unit(head: str) -> tuple[str, str]:
    """`SX` and `Pa`, from `SX (Pa)`, `SX_Pa` or `SX in Pa`. Brackets may hold other words."""
    if found := BRACKETS.search(head):
        return head[: found.start()], found[1].strip()
    found = SUFFIX.search(head)
    if found and _kind(found[1]) in ("stress", "length"):
        return head[: found.start()], found[1]
    return head, ""


def unit_of_heads(heads: Iterable[str], kind: str) -> str:
    """One with a factor, as `1000 psi`, is given as it stands, and so agrees with none."""
    stated = (split_unit(head)[1] for head in heads)
    return one_unit(
        re.sub(r"^in\s+(?=\S)", "", text)
        for text in stated
        if _kind(text) == kind or any(_kind(word) == kind for word in WORD.findall(text))
    )


def one_unit(names: Iterable[str]) -> str:
    units = {unit.factor if (unit := find_unit(name)) else name: name for name in names}
    if len(units) > 1:
        cause = f"mixes the units {' and '.join(sorted(units.values()))}"
        raise FatigueError(cause, "List it in one.")
    return next(iter(units.values()), "")


def units_in(line: str, kind: str) -> Iterator[str]:
    """Of a line that is no row. A unit after a number is a load's, as in `at 20 MPa`."""
    words = [word for word in WORD.findall(line) if word.strip("-")]
    units = sum(1 for word in words if _kind(word))
    speaks_of_units = OF_UNITS.search(line) or 2 * units > len(words)
    for clause in re.split(r"[,;\t]| {2}", line):
        if OF_A_LOAD.search(clause) and "stress" not in clause.lower():
            continue
        for found in WORD.finditer(clause):
            word, before, after = (
                found[0].rstrip("."),
                clause[: found.start()],
                clause[found.end() :],
            )
            is_marked = before.endswith(("(", "[", "_"))
            is_prose = word.lower() in ("in", "bar", "bars") and bool(
                re.match(r"\s+\w", after) or (ENDS_IN_A_WORD.search(before) and not is_marked)
            )
            is_size = re.search(r"(^|[\s=:(])[\d.]+\s*$", before) and not is_marked
            if _kind(word) == kind and (speaks_of_units or is_marked) and not (is_prose or is_size):
                yield word


def _kind(word: str) -> str:
    unit = find_unit(word)
    return unit.kind if unit else ""
