"""A block of text whose lines are all whole rows, as Arrow parses it."""

from collections.abc import Sequence

import pyarrow as pa
import pyarrow.csv

from fatigue_cli.tables.cells.arrow import Cells, is_empty, kernels_loaded
from fatigue_cli.tables.files.byte_stream import count_lines
from fatigue_cli.tables.files.plain_block import plain_columns

LONG_BYTES = 1 << 18  # a longer block repays a thread, and the start of Arrow's parser


def regular_columns(
    block: bytes, delimiter: str, width: int, wanted: Sequence[int]
) -> dict[int, Cells] | None:
    """Its columns, if every line of it is one row of the expected width."""
    short = len(block) <= LONG_BYTES and kernels_loaded()
    if short and (plain := plain_columns(block, delimiter, width, wanted)):
        return plain
    quoted = b'"' in block
    fields = block[: block.find(b"\n")].count(delimiter.encode()) + 1
    if quoted and b' "' in block and delimiter != " ":
        return None
    # One separator may trail each row; what follows it must then be nothing.
    spare = [width] if fields == width + 1 and not quoted else []
    names = [str(index) for index in range(width + len(spare))]
    kept = [names[index] for index in (*wanted, *spare)]
    try:
        table = pyarrow.csv.read_csv(
            pa.BufferReader(block),
            pyarrow.csv.ReadOptions(
                use_threads=False, block_size=len(block) + 1, column_names=names
            ),
            pyarrow.csv.ParseOptions(delimiter=delimiter, ignore_empty_lines=False),
            pyarrow.csv.ConvertOptions(
                check_utf8=False,
                column_types=dict.fromkeys(kept, pa.string()),
                include_columns=kept,
            ),
        )
    except pa.ArrowInvalid:
        return None
    if quoted and table.num_rows != count_lines(block):
        return None
    columns = {int(name): _whole(table[name]) for name in kept}
    if spare and not is_empty(columns.pop(width)).all():
        return None
    return columns


def _whole(column: pa.ChunkedArray) -> pa.Array:
    return column.chunk(0) if column.num_chunks == 1 else pa.concat_arrays(column.chunks)
