"""Cuts a table's samples by their number, and not where its blocks of bytes happened to end.

Sums are taken chunk by chunk, and a log's usual step is learnt from its first. So this keeps every
digit and every warning the same, however wide the file is and however it was packed.
"""

from collections.abc import Iterable, Iterator

import numpy as np

from fatigue_cli.tables.stream.block import Samples

CHUNK_ROWS = 1 << 17


def in_even_chunks(blocks: Iterable[Samples]) -> Iterator[Samples]:
    waiting: list[Samples] = []
    room = CHUNK_ROWS
    for block in blocks:
        while len(block.lines) >= room:
            yield _joined([*waiting, block[:room]])
            block, waiting, room = block[room:], [], CHUNK_ROWS
        if len(block.lines):
            waiting.append(block)
            room -= len(block.lines)
    if waiting:
        yield _joined(waiting)


def _joined(parts: list[Samples]) -> Samples:
    if len(parts) == 1:
        return parts[0]
    times = [part.times for part in parts if part.times is not None]
    return Samples(
        np.concatenate([part.values for part in parts]),
        np.concatenate(times) if times else None,
        np.concatenate([part.lines for part in parts]),
    )
