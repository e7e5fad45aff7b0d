"""Sets a stream aside, to be read again."""

import pickle
import tempfile
import weakref
from collections.abc import Iterator
from typing import Generic, TypeVar

Item = TypeVar("Item")


class Spool(Generic[Item]):
    """Chunks set aside to be read again, on disk once they outgrow 32 MB."""

    def __init__(self) -> None:
        self._file = tempfile.SpooledTemporaryFile(32 << 20)  # noqa: SIM115
        self._offsets: list[int] = []
        weakref.finalize(self, self._file.close)

    def add(self, item: Item) -> None:
        self._offsets.append(self._file.seek(0, 2))
        pickle.dump(item, self._file, pickle.HIGHEST_PROTOCOL)

    def item(self, index: int) -> Item:
        self._file.seek(self._offsets[index])
        found: Item = pickle.load(self._file)
        return found

    def replay(self, *, backwards: bool = False) -> Iterator[Item]:
        return map(self.item, range(len(self._offsets))[:: -1 if backwards else 1])
