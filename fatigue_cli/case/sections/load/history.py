"""The `history` section: what the load is, and where it comes from."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from fatigue_cli.case.sections.fields import (
    OPTION,
    WHOLE,
    Level,
    Scale,
    split_scale,
)
from fatigue_cli.case.sections.load.channels import (
    CYCLE_COLUMNS,
    GAUGES,
    TABLE_COLUMNS,
    check_table_columns,
)
from fatigue_cli.case.sections.load.events import Event, Programme
from fatigue_cli.case.sections.load.file_options import FileOptions
from fatigue_cli.case.sections.load.forcing import Damping, Forcing
from fatigue_cli.case.sections.load.further import LoadSource, LoadSources, require_distinct
from fatigue_cli.case.sections.load.listed import Block, CycleRow
from fatigue_cli.case.sections.load.thermal import Temperatures
from fatigue_cli.messages import FatigueError, keyed, quoted
from fatigue_cli.units import find_unit, unit_of

MOST_EVENTS = 1000


@dataclass(frozen=True)
class Part:
    """One timeline of a history: the whole of it, or one event. `key` is its place in the case."""

    key: str
    history: "History"
    thermal: Temperatures | None  # its own, which replace those of the case
    loads: Mapping[str, LoadSource]
    name: str = ""
    count: float = 1.0

    @property
    def label(self) -> str:
        if self.name:
            return f"event {quoted(self.name)}"
        return "the history" if self.key == "history" else "the future"


class History(Programme):
    """The load: a quantity, its unit, and one of file, values, blocks, cycles, events, forcing."""

    quantity: Annotated[Literal["pressure", "stress", "strain"], OPTION] | None = None
    scale: Scale = 1.0
    offset: Level = 0.0
    rosette: Annotated[Literal[45, 60, 90], WHOLE] | None = None
    cycles: Annotated[list[CycleRow], Field(min_length=1)] | None = None
    events: Annotated[list[Event], Field(min_length=1, max_length=MOST_EVENTS)] | None = None
    forcing: Forcing | None = None
    damping: Damping | None = None

    def parts(self, key: str) -> list[Part]:
        """`key` is this history's own place in the case."""
        whole = self._whole(key)
        if not self.events:
            return [whole]
        return [
            Part(
                f"{key}.events.{index}",
                self._of_event(event),
                event.thermal or whole.thermal,
                {**whole.loads, **(event.loads or {})},
                event.name,
                event.count,
            )
            for index, event in enumerate(self.events)
        ]

    def _whole(self, key: str) -> Part:
        return Part(key, self, None, {})

    def _of_event(self, event: Event) -> "History":
        return History.model_construct(**event.over(self))

    @property
    def kind(self) -> str:
        """The kind of unit that the values are in."""
        return "strain" if self.quantity == "strain" else "stress"

    @property
    def programme(self) -> Block:
        """Inline `values` or `blocks` as one block."""
        return Block.model_construct(values=self.values, blocks=self.blocks)

    @property
    def channels(self) -> tuple[str, ...]:
        if self.cycles:
            return CYCLE_COLUMNS
        first = next(self.programme.leaves(), None)
        return tuple(first) if isinstance(first, dict) else self.file_channels

    @model_validator(mode="after")
    def _is_sound(self) -> Self:
        self._check_source()
        require_distinct([event.name for event in self.events or ()], "events", "event")
        for index, event in enumerate(self.events or ()):
            try:
                history = self._of_event(event)
                history._check_source()
                if "min" in history.channels:
                    fix = "Give its log; a table of cycles can be a history of its own."
                    raise FatigueError("an event runs in time", fix, key="columns")
            except FatigueError as error:
                raise keyed(error, f"events.{index}") from None
        return self

    def _check_source(self) -> None:
        source = self.one_of("file", "values", "blocks", "cycles", "events", "forcing")
        if not (self.file or any(event.file for event in self.events or ())):
            self.refuse(" ".join(FileOptions.model_fields), "applies only to a file")
        if source != "values":
            self.refuse("times", "applies only beside values")
        if self.column is not None:
            self.one_of("column", "columns")
        if source == "forcing":
            self.refuse("quantity unit offset rosette", "does not apply to forcing")
            if isinstance(self.scale, str):
                raise FatigueError("takes no unit under forcing", "Remove the unit.", key="scale")
            if self.duration is None:
                raise FatigueError("is missing", "Say how long the tube shakes.", key="duration")
            return
        self.refuse("damping", "applies only to forcing")
        if self.quantity is None:
            fix = "Say whether the values are pressure, stress or strain."
            raise FatigueError("is missing", fix, key="quantity")
        _, gives, takes = split_scale(self.scale)
        # Beside a scale with units, `unit` may be that of the values before it.
        before = find_unit(self.unit or "") and find_unit(takes)
        for key, name in (("scale", gives), ("unit", None if before else self.unit)):
            try:
                if name:
                    unit_of(name, self.kind)
            except FatigueError as error:
                raise keyed(error, key) from None
        if source != "events":
            self._check_channels()

    def _check_channels(self) -> None:
        channels = self.channels
        if any(
            (tuple(v) if isinstance(v, dict) else ()) != channels for v in self.programme.leaves()
        ):
            raise FatigueError("differ in their channels", "Give each the same.", key="blocks")
        if self.rosette is not None or set(channels) & set(GAUGES):
            self._check_rosette(channels)
        elif set(self.columns or channels) & set(TABLE_COLUMNS):
            check_table_columns(tuple(self.columns or channels))
        elif channels and self.quantity != "stress":
            cause = f"is {self.quantity}, but {', '.join(channels)} are components of stress"
            raise FatigueError(cause, "Use quantity: stress, or one series.", key="quantity")

    def _check_rosette(self, channels: tuple[str, ...]) -> None:
        if self.rosette is None:
            fix = "Give the angle between the gauges: 45, 60 or 90."
            raise FatigueError("is missing", fix, key="rosette")
        if self.quantity != "strain":
            raise FatigueError("a rosette measures strain", "Use quantity: strain.", key="quantity")
        wanted = GAUGES[:2] if self.rosette == 90 else GAUGES
        if channels != wanted:
            absent = [gauge for gauge in wanted if gauge not in channels]
            cause = f"gauge {absent[0]} is missing" if absent else "has channels too many"
            fix = f"A {self.rosette} degree rosette has the gauges {', '.join(wanted)}."
            raise FatigueError(cause, fix, key="columns" if self.file else "values")


class Future(History):
    """The load to come, with its temperatures and its further loads where they are its own."""

    thermal: Temperatures | None = None
    loads: LoadSources | None = None

    def _whole(self, key: str) -> Part:
        return Part(key, self, self.thermal, self.loads or {})
