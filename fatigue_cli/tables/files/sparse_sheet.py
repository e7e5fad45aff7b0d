"""A sheet that a stray far cell makes too large to lay out, read as a stream of its rows."""

import io
import warnings
from collections import Counter
from collections.abc import Mapping
from typing import Any

from fatigue_cli.tables.files.workbook_xml import MOST_CELLS, Cell, too_many_cells


def read_sparse(
    content: bytes, title: str, texts: Mapping[Cell, str], head_rows: int, where: str
) -> tuple[list[list[Any]], list[int]]:
    """Its rows and their numbers. Past the head, the empty ones are left out."""
    import openpyxl

    filled: dict[int, dict[int, Any]] = {}
    with warnings.catch_warnings(action="ignore"):  # of styles and extensions that it lacks
        sheet = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)[title]
        sheet.reset_dimensions()
        for index, row in enumerate(sheet.iter_rows(values_only=True)):
            if row:
                filled[index] = {at: cell for at, cell in enumerate(row) if cell is not None}
    for (index, at), text in texts.items():
        filled.setdefault(index, {})[at] = text
    # A column with a cell or two, far to the right of all others, is no part of the table.
    counts = Counter(at for row in filled.values() for at in row)
    last = max((at for at, count in counts.items() if count > 2), default=0)
    width = 1 + max((at for at in counts if at <= last + 26), default=0)
    used = {index for index, row in filled.items() if min(row, default=width) < width}
    kept = sorted(used | set(range(min(head_rows, max(used, default=0)))))
    if len(kept) * width > MOST_CELLS:
        raise too_many_cells(where)
    rows = [[filled.get(index, {}).get(at, "") for at in range(width)] for index in kept]
    return rows, [index + 1 for index in kept]
