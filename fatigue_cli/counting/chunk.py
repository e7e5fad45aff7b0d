"""The pieces in which a long signal travels."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from fatigue_cli.arrays import Floats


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
    origin: float = 0.0  # the time on its file's own clock from which `times` count
    event: int | None = None  # its number, in a history of events
    lines: Floats | None = None  # which tell a file's rows apart where it has no times
    beside: Mapping[str, Floats] = field(default_factory=dict)  # other series at the same instants
