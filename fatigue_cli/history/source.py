"""What every source of a history offers, and its account of what was read."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Protocol

from fatigue_cli.case.sections.load.file_options import FileOptions
from fatigue_cli.counting.chunk import Chunk
from fatigue_cli.messages import Fact, Notice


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
    unit_label: str | None = None  # as the file has it, whether or not it is a known unit
    series: tuple[object, ...] = ()  # tells which of a file's series was read
    details: Mapping[str, Any] = field(default_factory=dict)  # for the result
    dates: tuple[float, float] | None = None  # its earliest and latest time, if it is dated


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


# From the options, their folder, the case's unit, and whether a span is needed.
FileReader = Callable[[FileOptions, Path, str | None, bool], Source]
