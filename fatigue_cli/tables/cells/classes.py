"""The classes of a table of cycles, such as `0-10`."""

import re
from collections.abc import Callable

import numpy as np

from fatigue_cli.messages import FatigueError, quoted
from fatigue_cli.tables.cells.arrow import Cells, cells_of, distinct, take
from fatigue_cli.tables.cells.kinds import kind_of
from fatigue_cli.tables.cells.numbers import SPELLING, number_parts, proven_decimal, to_number
from fatigue_cli.units import find_unit

_EDGE = r"-?\d+(?:[.,]\d+)*"
CLASS = re.compile(
    rf"(?:[\[(]?(?P<low>{_EDGE})(?: ?(?:-|~|\.\.+|…) ?<? ?| [^\W\d]{{1,3}} |[,;] )(?P<high>{_EDGE})"
    rf"[\])]?|(?P<side>[<≤>≥])=? ?(?P<edge>{_EDGE}))(?P<unit> ?[^\W\d].*)?"
)


def class_edges(text: str) -> tuple[str, str] | None:
    """Of a class such as `0-10`, `(0, 10]` or `<10`. An open end is empty."""
    found = CLASS.fullmatch(text.strip().translate(SPELLING))
    if not found or number_parts(text):
        return None
    unit = found["unit"] or ""
    if found["low"]:
        return (found["low"] + unit, found["high"] + unit) if not unit or find_unit(unit) else None
    return (found["edge"] + unit, "") if found["side"] in ">≥" else ("", found["edge"] + unit)


def at_edge(cells: Cells, edge: int | None, place: Callable[[int], str]) -> Cells:
    """Each class as one of its edges. One without that edge may hold the largest cycles."""
    if edge is None:
        return cells
    texts, which = distinct(cells)
    classes = list(map(class_edges, texts))
    decimal = proven_decimal(each for edges in classes for each in edges or ()) or "."
    for index, (text, edges) in enumerate(zip(texts, classes, strict=True)):
        if edges and all(edges):  # a class may fall, as in 30-20
            texts[index] = sorted(edges, key=lambda each: to_number(each, decimal) or 0)[edge]
        elif edges and edges[edge]:
            texts[index] = edges[edge]
        elif kind_of(text.strip()) != "number" and re.search(r"\d", text):
            cause = f"the class {quoted(text)} has no {('lower', 'upper')[edge]} edge"
            where = place(int(np.argmax(which == index)))
            raise FatigueError(cause, "Write both edges, as in 40-50.", where=where)
    return take(cells_of(texts), which)
