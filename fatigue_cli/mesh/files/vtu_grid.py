"""A VTU as meshio reads it, with what meshio gets wrong put right."""

import io
import re
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stderr
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np

from fatigue_cli.arrays import Array, Integers
from fatigue_cli.messages import FatigueError, printable

AGAIN = "Write it again as an unstructured grid, as ParaView's Save Data does."
OF_TEXT = re.compile(rb"(</?)Array\b")  # VTK's tag for strings

InCells = list[tuple[str, Array]]


def read_grid(path: Path, content: bytes) -> tuple[Any, InCells]:
    """meshio's mesh, and the arrays of the cells, piece by piece."""
    import meshio

    if b"</VTKFile>" not in content[-200:]:
        raise FatigueError("is cut short: it ends before </VTKFile>", "Copy the file again.")
    if b"vtkLZ4DataCompressor" in content[:1000]:
        fix = "Write it again with ZLib or LZMA, as Compressor Type in ParaView's Save Data."
        raise FatigueError("is compressed by LZ4, which cannot be read", fix)
    remarks = io.StringIO()
    try:
        with (
            redirect_stderr(remarks),
            np.errstate(all="ignore"),
            _mended_meshio() as in_cells,
            _with_known_tags(path, content) as readable,
        ):
            grid = meshio.vtu.read(str(readable))
    except MemoryError:
        raise
    except (Exception, SystemExit) as error:  # a damaged file can raise anything there
        detail = printable(str(error))[:80] or "its structure is not VTK's"
        raise FatigueError(f"cannot be read as a VTU ({detail})", AGAIN) from None
    # It skips a damaged array with a remark, and the next one would be taken for that step.
    if "corrupt" in remarks.getvalue() or grid.points.ndim != 2:
        raise FatigueError("is damaged: an array does not fit the grid", AGAIN)
    return grid, in_cells


@contextmanager
def _with_known_tags(path: Path, content: bytes) -> Iterator[Path]:
    """meshio finds its way through raw data by the DataArray tags, so strings need one too."""
    end = content.find(b"<AppendedData")
    if end < 0 or not OF_TEXT.search(content, 0, end):
        yield path
        return
    with TemporaryDirectory() as folder:
        copy = Path(folder, "copy.vtu")
        copy.write_bytes(OF_TEXT.sub(rb"\1DataArray", content[:end]) + content[end:])
        yield copy


@contextmanager
def _mended_meshio() -> Iterator[InCells]:
    """Left to itself, it keeps the cells of the last piece only, and fails on strings."""
    from meshio import _mesh
    from meshio.vtu import _vtu

    # It reads these two kinds, and then fails for want of their dimension.
    _mesh.topological_dimension.update(wedge15=3, pyramid13=3)
    _mesh.num_nodes_per_cell.update(wedge15=15, pyramid13=13)
    of_one, get_grid = _vtu._organize_cells, _vtu.get_grid
    in_cells: InCells = []

    def of_all(offsets: Integers, pieces: list[Any], data: list[Any]) -> tuple[list[Any], Any]:
        in_cells.extend(array for piece in data for array in piece.items())
        filled = (each for each in zip(offsets, pieces, strict=True) if len(each[1]["types"]))
        return [block for at, piece in filled for block in of_one([at], [piece], [{}])[0]], {}

    def without_strings(root: Any) -> Any:
        for parent in root.findall(".//*[@type='String']/.."):
            parent[:] = [child for child in parent if child.get("type") != "String"]
        return get_grid(root)

    _vtu._organize_cells, _vtu.get_grid = of_all, without_strings
    try:
        yield in_cells
    finally:
        _vtu._organize_cells, _vtu.get_grid = of_one, get_grid
