"""The pieces in which a history travels, and the account of what was read."""

import pickle
import tempfile
import weakref
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Generic, Protocol, TypeVar

from fatigue_cli.arrays import Floats
from fatigue_cli.messages import Fact, Notice


@dataclass(frozen=True)
class Chunk:
    """Consecutive samples: one value each, or a row of channels each.

    A chunk with a `weight` stands for that many identical passes of a block, which between them
    fill the samples of `stretch`. Every cycle that closes in it counts `weight` times.
    """

    values: Floats
    first: int = 0
    times: Floats | None = None
    weight: float = 1.0
    stretch: tuple[int, int] | None = None
    progress: float = 1.0  # the share of the history that has been read


@dataclass(frozen=True)
class Reading:
    """What a history turned out to hold. Times are seconds, since 1970 if `dated`."""

    samples: int
    skipped: int = 0
    duration: float | None = None
    dated: bool = False
    facts: tuple[Fact, ...] = ()
    notices: tuple[Notice, ...] = ()
    files: tuple[tuple[str, str], ...] = ()  # name and SHA-256


class Source(Protocol):
    """A history in its own unit. It can be read more than once."""

    @property
    def unit(self) -> str | None: ...

    @property
    def channels(self) -> tuple[str, ...]:
        """The role of each column of a chunk; empty for a single series."""

    @property
    def dated(self) -> bool: ...

    def chunks(self) -> Iterator[Chunk]: ...

    def reading(self) -> Reading:
        """Complete once `chunks` has run to its end."""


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

    def replay(self, *, backwards: bool = False) -> Iterator[Item]:
        for offset in self._offsets[:: -1 if backwards else 1]:
            self._file.seek(offset)
            yield pickle.load(self._file)
