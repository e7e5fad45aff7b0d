"""What happens to the vessel. The past and the future are two values of `Load`."""

from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property, partial

from fatigue_cli.arrays import Floats
from fatigue_cli.case.sections.load.history import History, Part
from fatigue_cli.counting.events import count_events
from fatigue_cli.counting.rainflow import Counting, rainflow
from fatigue_cli.history.source import Source
from fatigue_cli.messages import FatigueError, Notice, is_placed, key_of, keyed
from fatigue_cli.units import Unit, find_unit, unit_of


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
    name: str = ""  # of a further load
    key: str = ""  # its place in the case
    notices: tuple[Notice, ...] = ()

    def levels(self, values: Floats) -> Floats:
        if self.scale == 1 and not self.offset:
            return values
        return values * self.scale + self.offset


@dataclass(frozen=True)
class Timeline:
    """Channels over one stretch of time: a whole history, or one event.

    `main` is the history's own quantity, in `unit`. `fluid` is in °C.
    """

    part: Part
    unit: Unit
    main: Series
    further: tuple[Series, ...] = ()
    fluid: Series | None = None

    @property
    def history(self) -> History:
        return self.part.history

    @property
    def is_table(self) -> bool:
        """Whether it holds cycles that are counted already, as rows of min, max and count."""
        return "min" in self.main.source.channels

    @property
    def has_components(self) -> bool:
        """Whether it is a tensor or a rosette, and not one series."""
        return bool(self.main.source.channels) and not self.is_table

    @property
    def channels(self) -> list[tuple[str, float]]:
        """The name and the `size` of each column of its rows."""
        return [(name, each.size) for each in (self.main, *self.further) for name in each.channels]


@dataclass(frozen=True)
class Load:
    """One timeline, or events with counts.

    `key` is its place in the case. `residue` says whether a timeline ends open or repeats.
    """

    key: str
    history: History
    timelines: tuple[Timeline, ...]
    residue: str

    @property
    def has_events(self) -> bool:
        return self.history.events is not None

    @property
    def counts(self) -> list[float]:
        return [timeline.part.count for timeline in self.timelines]

    @cached_property
    def happening(self) -> Collection[int]:
        """The numbers of the timelines that take place. If none does, all stand, to no effect."""
        numbers = {number for number, count in enumerate(self.counts) if count}
        return numbers or range(len(self.timelines))

    @property
    def counting(self) -> Counting:
        return partial(count_events, self.counts) if self.has_events else rainflow

    @property
    def unit_name(self) -> str:
        """That of bare levels, such as a gate."""
        stated = find_unit(self.history.unit or "")
        if self.has_events and stated and stated.kind == self.history.kind:
            return self.history.unit or ""
        return self.timelines[0].main.unit_name

    @property
    def unit(self) -> Unit:
        return unit_of(self.unit_name, self.history.kind)

    @property
    def is_table(self) -> bool:
        return self.timelines[0].is_table

    @property
    def has_one_channel(self) -> bool:
        return not any(each.has_components or each.further for each in self.timelines)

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


def load_channel(name: str) -> str:
    """The name under which a point has the stress of a further load."""
    return f"load {name}"


def in_history(error: FatigueError, key: str) -> FatigueError:
    """The error under the history's key, unless it belongs to a file or to another section."""
    sections = ("material", "thermal", "loads", "service", "history")
    if is_placed(error) or key_of(error).startswith(sections):
        return error
    return keyed(error, key)
