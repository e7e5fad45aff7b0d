"""A model's nodes as a table, and as a mesh for ParaView."""

from base64 import b64encode
from pathlib import Path
from typing import IO

import numpy as np

from fatigue_cli.arrays import Array
from fatigue_cli.report.data.csv_streams import CsvStream
from fatigue_cli.result.node_map import NodeMap

ROWS_AT_ONCE = 100_000
VERTEX = 1  # VTK's cell of one point
VTK_TYPES = {"<f8": "Float64", "<i8": "Int64", "<i4": "Int32", "|u1": "UInt8"}


def write_node_files(folder: Path, found: NodeMap) -> None:
    _write_table(folder / "nodes.csv", found)
    if found.mesh.positions is not None:
        _write_grid(folder / "damage.vtu", found, found.mesh.positions)


def _write_table(path: Path, found: NodeMap) -> None:
    positions = np.full((len(found.nodes), 3), np.nan)
    if found.mesh.positions is not None:
        positions = found.mesh.positions[found.nodes] * (found.to_mm or 1.0)
    columns: dict[str, Array] = {
        "node": found.mesh.numbers[found.nodes],
        **dict(zip("xyz", positions.T, strict=True)),
        "damage": found.damage,
        "max_range": found.max_range,
        "remaining_life_years": found.years,
        "assessed": found.assessed.astype(np.int64),
    }
    with path.open("wb") as file:
        stream = CsvStream(file, tuple(columns))
        for start in range(0, len(found.nodes), ROWS_AT_ONCE):
            rows = slice(start, start + ROWS_AT_ONCE)
            stream.add({name: np.ascontiguousarray(each[rows]) for name, each in columns.items()})


def _write_grid(path: Path, found: NodeMap, positions: Array) -> None:
    """Importing meshio would add a third to a small run, and writing takes only this."""
    mesh, count = found.mesh, len(positions)
    blocks = [(cells.element.vtk_type, cells.nodes) for cells in mesh.cells]
    blocks = blocks or [(VERTEX, np.arange(count)[:, None])]
    lengths = [len(nodes) for _, nodes in blocks]
    with path.open("wb") as file:
        file.write(
            b'<?xml version="1.0"?>\n<VTKFile type="UnstructuredGrid" version="1.0" '
            b'byte_order="LittleEndian" header_type="UInt64">\n<UnstructuredGrid>\n'
            b'<Piece NumberOfPoints="%d" NumberOfCells="%d">\n<Points>\n' % (count, sum(lengths))
        )
        _array(file, "Points", positions, "<f8")
        file.write(b"</Points>\n<Cells>\n")
        _array(file, "connectivity", np.concatenate([each.ravel() for _, each in blocks]), "<i4")
        sizes = np.repeat([nodes.shape[1] for _, nodes in blocks], lengths)
        _array(file, "offsets", np.cumsum(sizes), "<i4")
        _array(file, "types", np.repeat([kind for kind, _ in blocks], lengths), "|u1")
        file.write(b'</Cells>\n<PointData Scalars="damage">\n')
        _array(file, "damage", found.over_mesh(found.damage), "<f8")
        _array(file, "range", found.over_mesh(found.max_range), "<f8")
        _array(file, "years", found.over_mesh(found.years), "<f8")
        _array(file, "assessed", found.over_mesh(found.assessed.astype(float)) == 1, "|u1")
        _array(file, "node", mesh.numbers, "<i8")
        file.write(b"</PointData>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n")


def _array(file: IO[bytes], name: str, values: Array, kind: str) -> None:
    """In VTK's binary form: its length in bytes and then the bytes, in base 64."""
    width = f' NumberOfComponents="{values.shape[1]}"' if values.ndim == 2 else ""
    file.write(
        f'<DataArray type="{VTK_TYPES[kind]}" Name="{name}"{width} format="binary">'.encode()
    )
    data = values.astype(kind).tobytes()
    file.write(b64encode(len(data).to_bytes(8, "little") + data))
    file.write(b"</DataArray>\n")
