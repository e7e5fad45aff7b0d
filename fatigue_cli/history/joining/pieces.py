"""Joins the samples of short files, since a chunk costs much the same whatever its length."""

from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.threads import LONG_ROWS

ENOUGH = 100_000  # rows


class Piece(NamedTuple):
    """Consecutive samples of a history, from one file or several. See `Chunk`."""

    values: Floats
    times: Floats | None
    lines: Floats | None
    place: Callable[[int], str]  # names a row's file and line
    progress: float
    origin: float


def joined(pieces: Iterable[Piece]) -> Iterator[Piece]:
    """The first stays alone, so that what is learnt of a log's usual step is of one file."""
    stream = iter(pieces)
    if first := next(stream, None):
        yield first
    waiting: list[Piece] = []
    rows = 0
    for piece in stream:
        waiting.append(piece)
        rows += len(piece.values)
        if len(piece.values) >= LONG_ROWS or rows >= ENOUGH:
            yield _as_one(waiting)
            waiting, rows = [], 0
    if waiting:
        yield _as_one(waiting)


def _as_one(pieces: list[Piece]) -> Piece:
    if len(pieces) == 1:
        return pieces[0]
    starts = [0, *accumulate(len(piece.values) for piece in pieces[:-1])]

    def place(row: int) -> str:
        index = bisect_right(starts, row) - 1
        return pieces[index].place(row - starts[index])

    times = [piece.times for piece in pieces if piece.times is not None]
    lines = [piece.lines for piece in pieces if piece.lines is not None]
    return Piece(
        np.concatenate([piece.values for piece in pieces]),
        np.concatenate(times) if times else None,
        np.concatenate(lines) if lines else None,
        place,
        pieces[-1].progress,
        pieces[0].origin,
    )
