"""Opens a file as tables, by what it holds and not by its name."""

import re
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from urllib.parse import unquote

from fatigue_cli.messages import FatigueError
from fatigue_cli.tables.cells.kinds import kind_of
from fatigue_cli.tables.cells.vocabulary import TAG, plain
from fatigue_cli.tables.files.byte_stream import unreadable
from fatigue_cli.tables.table import HEAD_ROWS, Request, Table

WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
WHOLE = 10**6
# Files that are no tables, by their first bytes.
FOREIGN = {
    rb"%PDF": "PDF",
    rb"TDS[mh].\0": "TDMS",
    rb"\x89HDF": "HDF5",
    rb"MATLAB \d\.\d MAT-file": "MATLAB MAT",
    rb"(MDF {5}|UnFinMF )\d": "ASAM MDF",
}


def open_tables(
    path: Path, name: str, options: Request, head_rows: int = HEAD_ROWS
) -> Sequence[Table]:
    """One table for a text file; for a workbook, the `sheet` or else all of them."""
    head_rows += options.header_row or 0
    try:
        with path.open("rb", buffering=0) as file:
            start = file.read(32)
    except OSError as error:
        raise unreadable(error, path, name) from None
    if start.startswith(WORKBOOKS):
        from fatigue_cli.tables.files.workbook import open_sheets

        return open_sheets(path, name, options.sheet, head_rows)
    if start.startswith(b"PAR1"):
        from fatigue_cli.tables.files.parquet import ParquetTable

        return [ParquetTable(path, name, head_rows, partition_of(path, name))]
    for opening, kind in FOREIGN.items():
        if re.match(opening, start, re.DOTALL):
            fix = "Export the data as text, such as CSV, or as Parquet or a workbook."
            raise FatigueError(f"is a binary {kind} file, which is not read", fix, where=name)
    from fatigue_cli.tables.files.delimited import TextTable

    return [TextTable(path, name, options, head_rows)]


def partition_of(path: Path, name: str) -> dict[str, str]:
    """The labels that folders such as `tag=PT-101` give a Parquet file's rows. Times are none."""
    if "=" not in name:
        return {}
    folders = [part.partition("=") for part in Path(name).parent.parts if "=" in part]
    with suppress(OSError):
        if folders and path.is_file():
            with path.open("rb") as file:
                parquet = file.read(4) == b"PAR1"
            labels = {unquote(key): unquote(label) for key, _, label in folders if parquet}
            return {
                key: label
                for key, label in labels.items()
                if kind_of(label) == "text" or TAG.fullmatch(plain(key))
            }
    return {}
