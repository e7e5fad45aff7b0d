"""Finds a number such as 1,083.6 that a file's commas have cut in two."""

import re
from collections.abc import Sequence
from statistics import median

from fatigue_cli.tables.table import Row

GROUPED = re.compile(r"[-+]?[1-9]\d{0,2},\d{3}(\.\d+)?")
UNGROUPED = re.compile(r"[-+]?\d{1,3}(\.\d+)?")


def split_number(rows: Sequence[Row], column: int) -> int | None:
    """The first row that has a cell too many, because this column's number takes up two."""
    # Most files have no such pair of cells at all, which is soon seen.
    if not any(
        len(row) > column + 1 and 0 < len(row[column]) < 5 and row[column + 1][:3].isdigit()
        for row in rows
    ):
        return None
    numeric = {
        index: row
        for index, row in enumerate(rows)
        if len(row) > column and UNGROUPED.fullmatch(row[column].strip())
    }
    fewest = min(map(len, numeric.values()), default=0)
    whole = [row[column] for row in numeric.values() if len(row) == fewest]
    cut = [i for i, row in numeric.items() if GROUPED.fullmatch(",".join(row[column : column + 2]))]
    decimals = any("." in cell for cell in whole)
    if (len(whole) < 2 and not decimals) or not cut or any(len(rows[i]) == fewest for i in cut):
        return None
    # The second half could be a column that some rows leave off, if the first is like the rest.
    largest = max(abs(float(cell)) for cell in whole)
    first_half = median(abs(float(rows[index][column])) for index in cut)
    alike = not decimals and largest / 10 <= first_half <= largest
    return None if alike else cut[0]
