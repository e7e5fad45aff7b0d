"""What kind of thing a cell holds, for finding a table's layout."""

from functools import lru_cache

from fatigue_cli.tables.cells.numbers import ONES, number_parts
from fatigue_cli.tables.cells.times import time_kind
from fatigue_cli.tables.cells.vocabulary import STATE

TIMES = ("stamp", "date", "clock")
VALUES = ("number", *TIMES)


def kind_of(cell: str) -> str:
    """`empty`, `number`, `stamp`, `date`, `clock`, `state` (such as Bad) or `text`."""
    # Cells that differ only in their digits are of one kind. A unit may hold a digit of its own.
    shape = cell.translate(ONES)
    shape = shape[:1] + shape[1:].replace("0", "1")
    return _kind_of(cell if "/" in cell[-5:-1] or "O" in cell[-4:] or "#" in cell else shape)


@lru_cache(maxsize=8192)
def _kind_of(cell: str) -> str:
    if not cell:
        return "empty"
    if number_parts(cell):
        return "number"
    return "state" if STATE.fullmatch(cell) else time_kind(cell) or "text"
