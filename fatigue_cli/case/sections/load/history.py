"""The `history` section: what the load is, and where it comes from."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from fatigue_cli.case.sections.fields import (
    OPTION,
    WHOLE,
    Duration,
    Level,
    Scale,
    Text,
    split_scale,
)
from fatigue_cli.case.sections.load.channels import (
    CYCLE_COLUMNS,
    GAUGES,
    TABLE_COLUMNS,
    check_table_columns,
)
from fatigue_cli.case.sections.load.file_options import FileOptions
from fatigue_cli.case.sections.load.forcing import Damping, Forcing
from fatigue_cli.case.sections.load.listed import Block, CycleRow, Values
from fatigue_cli.case.sections.moments import Moment
from fatigue_cli.messages import FatigueError, keyed
from fatigue_cli.units import find_unit, unit_of


class History(FileOptions):
    """The load: a quantity, its unit, and one of file, values, blocks, cycles or forcing."""

    quantity: Annotated[Literal["pressure", "stress", "strain"], OPTION] | None = None
    unit: Text | None = None
    duration: Duration | None = None
    scale: Scale = 1.0
    offset: Level = 0.0
    rosette: Annotated[Literal[45, 60, 90], WHOLE] | None = None
    values: Values | None = None
    times: Annotated[list[Moment], Field(min_length=2)] | None = None
    blocks: Annotated[list[Block], Field(min_length=1)] | None = None
    cycles: Annotated[list[CycleRow], Field(min_length=1)] | None = None
    forcing: Forcing | None = None
    damping: Damping | None = None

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
    def _one_source(self) -> Self:
        source = self.one_of("file", "values", "blocks", "cycles", "forcing")
        if source != "file":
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
            return self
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
        self._check_channels()
        return self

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
