"""Columns of cells, held by Arrow.

Arrays cross between Arrow and NumPy as raw buffers, because Arrow's own converters import pandas.
"""

import sys
from collections.abc import Sequence
from importlib import import_module
from typing import Any

import numpy as np
import pyarrow as pa

from fatigue_cli.arrays import Array, Integers, Mask

# An Arrow array without nulls: of strings, unless a workbook's column is all numbers or all times.
Cells = Any
FEW = 2000


class Typed(str):
    """A number that a workbook holds as a number, so that it says nothing of decimal marks."""


def kernels_loaded() -> bool:
    """Whether Arrow's `cast` and `take` are imported, which takes a tenth of a small run."""
    return "pyarrow.compute" in sys.modules


def are_few(cells: Cells) -> bool:
    """So few plain cells are converted sooner by NumPy than Arrow's casts are imported."""
    return len(cells) <= FEW and not kernels_loaded()


def expect_many() -> None:
    """Many short columns will follow, which repay the import."""
    import_module("pyarrow.compute")


def cells_of(texts: Sequence[str]) -> Cells:
    joined = "".join(texts).encode()
    sizes = map(len, texts) if joined.isascii() else (len(text.encode()) for text in texts)
    offsets = np.zeros(len(texts) + 1, dtype=np.int32)
    np.cumsum(np.fromiter(sizes, np.int32, len(texts)), out=offsets[1:])
    return from_bytes(offsets, joined)


def from_numpy(values: Array, valid: Mask | None = None) -> Any:
    """An Arrow array of 64-bit numbers or times."""
    buffers = [_bitmap(valid), pa.py_buffer(np.ascontiguousarray(values).view(np.int64))]
    return pa.Array.from_buffers(pa.from_numpy_dtype(values.dtype), len(values), buffers)


def as_strings(cells: Cells) -> Cells:
    return cells if cells.type == pa.string() else cells.cast(pa.string())


def from_bytes(offsets: Array, data: bytes | Array, valid: Mask | None = None) -> Cells:
    buffers = [_bitmap(valid), pa.py_buffer(offsets), pa.py_buffer(data)]
    return pa.Array.from_buffers(pa.string(), len(offsets) - 1, buffers)


def _bitmap(valid: Mask | None) -> Any:
    return None if valid is None else pa.py_buffer(np.packbits(valid, bitorder="little"))


def starts_of(strings: Cells) -> Array:
    """Where each string starts in its array's text, and where the last ends."""
    return np.frombuffer(strings.buffers()[1], np.int32, len(strings) + 1, 4 * strings.offset)


def as_bytes(cells: Cells) -> tuple[Array, bytes]:
    """Where each cell starts, and the text of them all."""
    strings = as_strings(cells)
    starts, data = starts_of(strings), strings.buffers()[2]
    return starts, data[: starts[-1]].to_pybytes() if data else b""


def as_numpy(array: Any, dtype: type) -> Array:
    size = np.dtype(dtype).itemsize
    return np.frombuffer(array.buffers()[1], dtype, len(array), size * array.offset)


def is_empty(cells: Cells) -> Mask:
    if cells.type != pa.string():
        return np.zeros(len(cells), dtype=np.bool_)
    starts = starts_of(cells)
    empty: Mask = starts[1:] == starts[:-1]
    return empty


def take(cells: Cells, index: Integers) -> Cells:
    return cells.take(from_numpy(np.asarray(index, dtype=np.int64)))


def copied(cells: Cells) -> Cells:
    """A slice would keep its whole block in memory."""
    return pa.concat_arrays([cells])


def distinct(cells: Cells) -> tuple[list[str], Array]:
    """The different texts in order of appearance, and which of them each cell holds."""
    if not len(cells):
        return [], np.zeros(0, dtype=np.int32)
    encoded = as_strings(cells).dictionary_encode()
    return encoded.dictionary.to_pylist(), as_numpy(encoded.indices, np.int32)


def text_at(cells: Cells, row: int) -> str:
    return str(as_strings(cells.slice(int(row), 1)).to_pylist()[0]).strip()


def texts_of(cells: Cells) -> list[str]:
    """As the head of a table holds them."""
    if cells.type == pa.float64():
        numbers = as_numpy(cells, np.float64).tolist()
        return [
            Typed(repr(number).removesuffix(".0")) if number == number else "" for number in numbers
        ]
    return [text.strip() for text in as_strings(cells).to_pylist()]
