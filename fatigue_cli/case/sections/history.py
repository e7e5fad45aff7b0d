"""The `history` section: what the load is, and where it comes from."""

import os
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import fields
from typing import Annotated, Any, ClassVar, Literal, Self

from pydantic import BeforeValidator, Field, WithJsonSchema, model_validator

from fatigue_cli.case.sections.fields import (
    FROM_ZERO,
    OPTION,
    QUANTITY_SCHEMA,
    WHOLE,
    WITH_UNIT,
    Duration,
    Level,
    NotNegative,
    Scale,
    Section,
    Text,
    fold,
    level,
    quantity,
    split_scale,
)
from fatigue_cli.case.sections.moments import Moment
from fatigue_cli.messages import FatigueError, keyed, quoted, suggest
from fatigue_cli.tables.table import Request
from fatigue_cli.units import find_unit, unit_of

COMPONENTS = ("xx", "yy", "zz", "xy", "yz", "xz")
GAUGES = ("a", "b", "c")
CYCLE_COLUMNS = ("min", "max", "count")
# The other ways to name a table's columns, in their standard order.
RANGE_COLUMNS = ("range", "mean")
EXTREMES = ("lowest", "highest")
TABLE_COLUMNS = (*RANGE_COLUMNS, *CYCLE_COLUMNS, *EXTREMES)

Series = list[float | str]


def _series(given: Any) -> Series:
    if isinstance(given, str | Mapping) or not isinstance(given, Iterable):
        raise FatigueError(f"{quoted(given)} is not a list", "Write it as in [0, 10, 0].")
    series = []
    for index, value in enumerate(given):
        try:
            series.append(level(value))
        except FatigueError as error:
            raise keyed(error, str(index)) from None
    if not series:
        raise FatigueError("is empty", "Give at least one value.")
    return series


def _roles(given: Mapping[Any, Any], known: tuple[str, ...]) -> dict[str, Any]:
    """A mapping with its keys checked, and in their standard order."""
    folded = {fold(role): value for role, value in given.items()}
    for role in folded:
        if role not in known:
            raise FatigueError("unknown channel", suggest(role, known), key=str(role))
    if not folded or len(folded) < len(given):
        raise FatigueError("names no channel, or one twice", f"Use each of {known} once at most.")
    return {role: folded[role] for role in known if role in folded}


def _values(given: Any) -> Series | dict[str, Series]:
    if not isinstance(given, Mapping):
        return _series(given)
    channels = {}
    for role, series in _roles(given, COMPONENTS + GAUGES).items():
        try:
            channels[role] = _series(series)
        except FatigueError as error:
            raise keyed(error, role) from None
    if len({len(series) for series in channels.values()}) > 1:
        lengths = ", ".join(f"{role} has {len(series)}" for role, series in channels.items())
        cause = f"the channels are of unequal length ({lengths})"
        raise FatigueError(cause, "Give every channel one value for each instant.")
    return channels


def _column(given: Any) -> int | str:
    if isinstance(given, bool) or not isinstance(given, int | str | float) or given == 0:
        raise FatigueError(f"{quoted(given)} is not a column", "Give its name, or count from 1.")
    return given if isinstance(given, int) else str(given)


def _columns(given: Any) -> Any:
    known = COMPONENTS + GAUGES + TABLE_COLUMNS
    return _roles(given, known) if isinstance(given, Mapping) else given


def _paths(given: Any) -> list[str]:
    paths = list(given) if isinstance(given, list | tuple) else [given]
    if not paths or not all(isinstance(path, str | os.PathLike) and str(path) for path in paths):
        raise FatigueError(f"{quoted(given)} is not a path", "Give a path, a list or a glob.")
    return [str(path) for path in paths]


def _file(given: Any) -> str | list[str]:
    paths = _paths(given)
    return paths if len(paths) > 1 else paths[0]


def _decimal(given: Any) -> Any:
    return {"point": ".", "dot": ".", "comma": ","}.get(str(fold(given)), given)


def _delimiter(given: Any) -> str:
    names = {"tab": "\t", "\\t": "\t", "space": " ", "comma": ",", "semicolon": ";", "pipe": "|"}
    mark = names.get(str(fold(given)), str(given))
    if len(mark) != 1 or not mark.isascii() or mark.isalnum() or mark in '"\r\n':
        fix = "Give one character in quotes, or tab, space, comma, semicolon or pipe."
        raise FatigueError(f"{quoted(given)} is not a delimiter", fix)
    return mark


_LIST = {"type": "array", "items": QUANTITY_SCHEMA, "minItems": 1}
_CHANNELS = {
    "type": "object",
    "properties": dict.fromkeys(COMPONENTS + GAUGES, _LIST),
    "additionalProperties": False,
}
Values = Annotated[
    Series | dict[str, Series],
    BeforeValidator(_values),
    WithJsonSchema({"anyOf": [_LIST, _CHANNELS]}),
]
Column = Annotated[int | str, BeforeValidator(_column)]


class Block(Section):
    """Values, or further blocks, that run `repeat` times."""

    repeat: Annotated[int, FROM_ZERO, WHOLE] = 1
    values: Values | None = None
    blocks: Annotated[list["Block"], Field(min_length=1)] | None = None

    @model_validator(mode="after")
    def _one_content(self) -> Self:
        self.one_of("values", "blocks")
        return self

    def leaves(self) -> Iterator[Series | dict[str, Series]]:
        if self.values is not None:
            yield self.values
        for block in self.blocks or ():
            yield from block.leaves()


class CycleRow(Section):
    """`count` cycles between two levels."""

    min: Level
    max: Level
    count: NotNegative = 1.0


class Harmonic(Section):
    frequency: Annotated[float, FROM_ZERO, quantity("frequency"), WITH_UNIT]
    phase: Annotated[float, quantity("angle"), WITH_UNIT] = 0.0


class HarmonicForce(Harmonic):
    """amplitude × sin(frequency × t + phase); bare numbers are in N, rad/s and degrees."""

    amplitude: Annotated[float, quantity("force"), WITH_UNIT]


class HarmonicTorque(Harmonic):
    """amplitude × sin(frequency × t + phase); bare numbers are in N.mm, rad/s and degrees."""

    amplitude: Annotated[float, quantity("moment"), WITH_UNIT]


class Forcing(Section):
    """Loads at a tube's free end: a force along it, a torque, and a force across it."""

    axial: HarmonicForce | None = None
    torsion: HarmonicTorque | None = None
    bending: HarmonicForce | None = None

    @model_validator(mode="after")
    def _some_load(self) -> Self:
        if not self.model_fields_set:
            raise FatigueError("has no load", "Add axial, torsion or bending.")
        return self


class Damping(Section):
    """Rayleigh damping: `mass` (in 1/s) times the mass matrix plus `stiffness` (in s) times K."""

    mass: NotNegative = 0.0
    stiffness: NotNegative = 0.0


class FileOptions(Section):
    """How to read a table. Each key overrides what would be detected."""

    letter_units: ClassVar[tuple[str, ...]] = ()  # lone letters in brackets that are units here
    loads_only: ClassVar[bool] = False
    file: Annotated[str | list[str], BeforeValidator(_file)] | None = None
    column: Column | None = None
    columns: Annotated[dict[str, Column], BeforeValidator(_columns)] | None = None
    time_column: Column | None = None
    quality_column: Column | None = None
    tag: Text | None = None
    start: Moment | None = None
    end: Moment | None = None
    sheet: Text | None = None
    missing: Annotated[Literal["skip", "error"], OPTION] = "skip"
    valid_range: Annotated[list[Level], Field(min_length=2, max_length=2)] | None = None
    delimiter: Annotated[str, BeforeValidator(_delimiter)] | None = None
    decimal: Annotated[Literal[".", ","], BeforeValidator(_decimal)] | None = None
    encoding: Text | None = None
    header_row: Annotated[int, FROM_ZERO, WHOLE] | None = None
    day_first: bool | None = None

    @property
    def paths(self) -> list[str]:
        return _paths(self.file)

    @property
    def file_channels(self) -> tuple[str, ...]:
        """Those that the `columns` become: any table of cycles has a min, a max and a count."""
        roles = tuple(self.columns or ())
        return (
            () if roles == EXTREMES else CYCLE_COLUMNS if set(roles) & set(TABLE_COLUMNS) else roles
        )

    @property
    def lacks_means(self) -> bool:
        return "range" in (self.columns or ()) and "mean" not in (self.columns or ())

    @property
    def request(self) -> Request:
        return Request(**{item.name: getattr(self, item.name) for item in fields(Request)})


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


def check_table_columns(roles: tuple[str, ...]) -> None:
    counted = tuple(role for role in roles if role != "count")
    if roles != EXTREMES and counted not in (CYCLE_COLUMNS[:2], RANGE_COLUMNS, RANGE_COLUMNS[:1]):
        fix = (
            "A table of cycles has min and max, or range and perhaps mean, and perhaps count. "
            "A recorder's extremes are lowest and highest."
        )
        raise FatigueError(f"has {', '.join(roles)}", fix, key="columns")
