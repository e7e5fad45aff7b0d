"""A history that is written in the case: `values`, `blocks` and `cycles`."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Annotated, Any, Self

from pydantic import BeforeValidator, Field, WithJsonSchema, model_validator

from fatigue_cli.case.sections.fields import (
    FROM_ZERO,
    QUANTITY_SCHEMA,
    WHOLE,
    Level,
    NotNegative,
    Section,
    level,
)
from fatigue_cli.case.sections.load.channels import COMPONENTS, GAUGES, by_role
from fatigue_cli.messages import FatigueError, keyed, quoted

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


def _values(given: Any) -> Series | dict[str, Series]:
    if not isinstance(given, Mapping):
        return _series(given)
    channels = {}
    for role, series in by_role(given, COMPONENTS + GAUGES).items():
        try:
            channels[role] = _series(series)
        except FatigueError as error:
            raise keyed(error, role) from None
    if len({len(series) for series in channels.values()}) > 1:
        lengths = ", ".join(f"{role} has {len(series)}" for role, series in channels.items())
        cause = f"the channels are of unequal length ({lengths})"
        raise FatigueError(cause, "Give every channel one value for each instant.")
    return channels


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
