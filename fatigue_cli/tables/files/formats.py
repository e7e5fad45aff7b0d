"""Opens a file as tables, by what it holds and not by its name."""

from collections.abc import Sequence
from pathlib import Path

from fatigue_cli.messages import FatigueError
from fatigue_cli.tables.files.byte_stream import unreadable
from fatigue_cli.tables.table import HEAD_ROWS, Request, Table

WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
WHOLE = 10**6


def open_tables(
    path: Path, name: str, options: Request, head_rows: int = HEAD_ROWS
) -> Sequence[Table]:
    """One table for a text file; for a workbook, the `sheet` or else all of them."""
    head_rows += options.header_row or 0
    try:
        with path.open("rb") as file:
            start = file.read(4)
    except OSError as error:
        raise unreadable(error, path, name) from None
    if start in WORKBOOKS:
        from fatigue_cli.tables.files.workbook import open_sheets

        return open_sheets(path, name, options.sheet, head_rows)
    if start == b"PAR1":
        from fatigue_cli.tables.files.parquet import ParquetTable

        return [ParquetTable(path, name, head_rows)]
    if start == b"%PDF":
        raise FatigueError("is a binary PDF file", "Export the data as text.", where=name)
    from fatigue_cli.tables.files.delimited import TextTable

    return [TextTable(path, name, options, head_rows)]
