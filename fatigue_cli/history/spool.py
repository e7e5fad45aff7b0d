"""Sets a stream aside, to be read again."""

import pickle
import tempfile
import threading
import weakref
from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import IO, Generic, TypeVar

from fatigue_cli.history.scratch import naming_scratch

Item = TypeVar("Item")
FEW = 3  # as many as a short history has, and a study sets thousands of those aside


def discard(file: IO[bytes]) -> None:
    with suppress(OSError):  # on a full disk, what is still buffered cannot be written
        file.close()


class Spool(Generic[Item]):
    """Chunks set aside to be read again: in a `file`, or on disk once they outgrow 32 MB."""

    def __init__(self, file: IO[bytes] | None = None, offsets: list[int] | None = None) -> None:
        self.file = file or tempfile.SpooledTemporaryFile(32 << 20)  # noqa: SIM115
        self.offsets, self._lock = offsets or [], threading.Lock()
        self._first: list[Item] = []
        self._unwritten = 0 if file else FEW
        weakref.finalize(self, discard, self.file)

    def add(self, item: Item) -> None:
        if len(self._first) < self._unwritten:
            self._first.append(item)
            self.offsets.append(0)
            return
        with self._lock, naming_scratch():
            self.offsets.append(self.file.seek(0, 2))
            pickle.dump(item, self.file, pickle.HIGHEST_PROTOCOL)
            self.file.flush()

    def keeping(self, items: Iterable[Item]) -> Iterator[Item]:
        """The items, each added as it goes by."""
        for item in items:
            self.add(item)
            yield item

    def item(self, index: int) -> Item:
        index = range(len(self.offsets))[index]
        if index < len(self._first):
            return self._first[index]
        with self._lock:
            self.file.seek(self.offsets[index])
            found: Item = pickle.load(self.file)
        return found

    def replay(self, *, backwards: bool = False) -> Iterator[Item]:
        return map(self.item, range(len(self.offsets))[:: -1 if backwards else 1])
