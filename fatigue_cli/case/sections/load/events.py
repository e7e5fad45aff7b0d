"""One of a history's `events`: a design transient or a log, and how often it happens."""

from typing import Annotated, Any, Self

from pydantic import Field, model_validator

from fatigue_cli.case.sections.fields import Duration, Level, NotNegative, Scale, Text
from fatigue_cli.case.sections.load.file_options import FileOptions
from fatigue_cli.case.sections.load.further import LoadSources
from fatigue_cli.case.sections.load.listed import Block, Values
from fatigue_cli.case.sections.load.thermal import Temperatures
from fatigue_cli.case.sections.moments import Moment
from fatigue_cli.messages import FatigueError
from fatigue_cli.units import split_quantity

OWN_KEYS = ("name", "count", "thermal", "loads")


class Programme(FileOptions):
    """The keys that say where a series of values is, and its unit."""

    unit: Text | None = None
    duration: Duration | None = None
    values: Values | None = None
    times: Annotated[list[Moment], Field(min_length=2)] | None = None
    blocks: Annotated[list[Block], Field(min_length=1)] | None = None

    def stated(self) -> dict[str, Any]:
        """The keys that differ from their defaults."""
        fields = type(self).model_fields
        return {name: value for name, value in self if value != fields[name].default}


class Event(Programme):
    """It takes the history's quantity, and any unit, scale or file option that it does not give."""

    name: Text
    count: NotNegative
    # Here `scale: 1` and `offset: 0` say something, so they are not the defaults.
    scale: Scale | None = None
    offset: Level | None = None
    thermal: Temperatures | None = None
    loads: LoadSources | None = None

    @classmethod
    def why_unknown(cls, key: str) -> str:
        if key == "cycles":
            return "an event runs in time, so give its corners as `values`"
        return "belongs to the whole history" if key in ("quantity", "rosette") else "unknown key"

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        if not self.name.strip():
            raise FatigueError("is empty", "Give each event a name.", key="name")
        self.one_of("file", "values", "blocks")
        return self

    def over(self, history: Programme) -> dict[str, Any]:
        """The keys of this event as a history of its own."""
        own = {name: value for name, value in self.stated().items() if name not in OWN_KEYS}
        shared = history.stated()
        for key in ("scale", "offset"):
            if key in own and key in shared and own[key] != shared[key]:
                cause = "is given for the whole history too, and it is unclear whether both apply"
                raise FatigueError(cause, "Give it for the history, or for each event.", key=key)
        left_out = ["events", "duration", "thermal", "loads"]
        if not self.file:
            left_out += FileOptions.model_fields
        if self.column is not None or self.columns is not None:
            left_out += ["column", "columns"]
        shared = {name: value for name, value in shared.items() if name not in left_out}
        if self.unit and history.unit:  # bare levels stay in the unit that they were given in
            if "offset" in shared:
                shared["offset"] = _in(history.unit, shared["offset"])
            if "valid_range" in shared:
                shared["valid_range"] = [_in(history.unit, end) for end in shared["valid_range"]]
        return shared | own


def _in(unit: str, level: float | str) -> float | str:
    _, own_unit = split_quantity(level)
    return level if own_unit else f"{level} {unit}"
