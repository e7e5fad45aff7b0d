"""Parts a short block that has no quotes, in less time than Arrow's parser takes to start."""

from collections.abc import Sequence

import numpy as np

from fatigue_cli.tables.cells.arrow import Cells, from_bytes, take

LINE_FEED, RETURN = b"\n\r"


def plain_columns(
    block: bytes, delimiter: str, width: int, wanted: Sequence[int]
) -> dict[int, Cells] | None:
    """None unless every line has `width` cells, and all lines end alike."""
    if b'"' in block or not block.endswith(b"\n"):
        return None
    text = np.frombuffer(block, np.uint8)
    marks = text == LINE_FEED
    rows = np.count_nonzero(marks)
    marks |= text == ord(delimiter)
    found = np.flatnonzero(marks)
    if len(found) != rows * width:
        return None
    ends = found.reshape(rows, width)
    line_ends = ends[:, -1]
    if np.any(text[line_ends] != LINE_FEED):
        return None
    returns = b"\r" in block
    if returns and (
        np.count_nonzero(text == RETURN) != rows or np.any(text[line_ends - 1] != RETURN)
    ):
        return None
    columns, even = {}, np.arange(0, 2 * rows, 2)
    for index in wanted:
        # To Arrow the block is then this column's cells, and in turn all that lies between them.
        offsets = np.zeros(2 * rows, dtype=np.int32)
        if index:
            offsets[::2] = ends[:, index - 1] + 1
        else:
            offsets[2::2] = line_ends[:-1] + 1
        offsets[1::2] = ends[:, index] - 1 if returns and index == width - 1 else ends[:, index]
        columns[index] = take(from_bytes(offsets, block), even)
    return columns
