"""A history that is read once and counted once, in its own unit, and from then on replayed."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.counting.chunk import Chunk
from fatigue_cli.counting.rainflow import Batch, as_repeated, rainflow
from fatigue_cli.history.reuse.store import Store
from fatigue_cli.history.source import Reading, Source
from fatigue_cli.history.spool import Spool

MOST_HISTORIES = 16


class Recorded:
    """The last item of each stream that it keeps sums up the others."""

    def __init__(self, store: Store, key: object, opening: Callable[[], Source]) -> None:
        self._store, self._key, self._opening = store, key, opening
        self._kept = store.open("history", key)
        self._reading = Reading(0)
        if self._kept:
            self.unit, self.channels, self.dated, self._reading = self._kept.item(-1)
        else:
            source = self._source
            self.unit, self.channels, self.dated = source.unit, source.channels, source.dated

    @cached_property
    def _source(self) -> Source:
        return self._opening()

    def reading(self) -> Reading:
        return self._reading

    def chunks(self) -> Iterator[Chunk]:
        if self._kept:
            yield from _items(self._kept)
            return
        with self._store.writing("history", self._key, MOST_HISTORIES) as spool:
            for chunk in self._source.chunks():
                spool.add(chunk)
                yield chunk
            self._reading = self._source.reading()
            spool.add((self.unit, self.channels, self.dated, self._reading))
        self._kept = self._store.open("history", self._key)

    def counted(self, residue: str) -> tuple[Floats, Iterator[Batch]] | None:
        """Of one series: its lowest and highest value, and its cycles."""
        kept = self._kept and self._store.open("cycles", self._key)
        if not kept and not self._store.full:
            self._count()
            kept = self._store.open("cycles", self._key)
        if not kept:
            return None
        cycles = _items(kept)
        if residue == "repeat":
            cycles = (replace(each, part="closed") for each in as_repeated(cycles))
        return kept.item(-1), cycles

    def _count(self) -> None:
        with self._store.writing("cycles", self._key, MOST_HISTORIES) as spool:
            ends = np.array([np.inf, -np.inf])

            def followed() -> Iterator[Chunk]:
                for chunk in self.chunks():
                    ends[:] = chunk.values.min(initial=ends[0]), chunk.values.max(initial=ends[1])
                    yield chunk

            for cycles in rainflow(followed()):
                spool.add(cycles)
            spool.add(ends)


def _items(spool: Spool[Any]) -> Iterator[Any]:
    return map(spool.item, range(len(spool.offsets) - 1))
