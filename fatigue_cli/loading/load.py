"""What happens to the vessel. The past and the future are two values of `Load`."""

from dataclasses import dataclass

from fatigue_cli.arrays import Floats
from fatigue_cli.case.sections.load.history import History
from fatigue_cli.history.source import Source
from fatigue_cli.messages import FatigueError, Notice, is_placed, key_of, keyed
from fatigue_cli.units import Unit


@dataclass(frozen=True)
class Series:
    """One source of values. Scaled and offset they are levels, in the unit called `unit_name`.

    `channels` names its columns, as a point names its unit tensors. `size` is one of its unit in
    theirs, such as 0.1 MPa for a bar.
    """

    source: Source
    channels: tuple[str, ...]
    unit_name: str
    size: float = 1.0
    scale: float = 1.0
    offset: float = 0.0
    notices: tuple[Notice, ...] = ()

    def levels(self, values: Floats) -> Floats:
        if self.scale == 1 and not self.offset:
            return values
        return values * self.scale + self.offset


@dataclass(frozen=True)
class Timeline:
    """Channels over one stretch of time. `key` is its place in the case.

    `main` is the history's own quantity, in `unit`. `fluid` is in °C.
    """

    key: str
    history: History
    unit: Unit
    main: Series
    fluid: Series | None = None

    @property
    def is_table(self) -> bool:
        """Whether it holds cycles that are counted already, as rows of min, max and count."""
        return "min" in self.main.source.channels

    @property
    def has_components(self) -> bool:
        """Whether it is a tensor or a rosette, and not one series."""
        return bool(self.main.source.channels) and not self.is_table

    @property
    def channels(self) -> tuple[str, ...]:
        return self.main.channels

    @property
    def sizes(self) -> tuple[float, ...]:
        return (self.main.size,) * len(self.main.channels)


@dataclass(frozen=True)
class Load:
    """`key` is its place in the case. `residue` says whether it ends open or repeats."""

    key: str
    history: History
    timeline: Timeline
    residue: str

    @property
    def is_pressure(self) -> bool:
        return self.history.quantity == "pressure"

    @property
    def is_strain(self) -> bool:
        return self.history.quantity == "strain"


def channels_of(history: History) -> tuple[str, ...]:
    """The names under which a point has the stress of the history's own quantity."""
    if history.forcing:
        return ("tube axial", "tube torsion", "tube bending")
    if history.rosette:
        return tuple(f"{history.rosette} degree gauge {gauge}" for gauge in history.channels)
    if history.channels and "min" not in history.channels:
        return history.channels
    return (history.quantity or "stress",)


def in_history(error: FatigueError, key: str) -> FatigueError:
    """The error under the history's key, unless it belongs to a file or to another section."""
    if is_placed(error) or key_of(error).startswith(("material", "thermal", "service", "history")):
        return error
    return keyed(error, key)
