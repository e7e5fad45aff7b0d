"""The `thermal` section: the fluid's temperature, and how its heat enters the wall."""

from typing import Annotated, Any, ClassVar, Self

from pydantic import Field, model_validator

from fatigue_cli.case.sections.fields import (
    ABOVE_ZERO,
    WITH_UNIT,
    Level,
    Positive,
    Section,
    Text,
    quantity,
)
from fatigue_cli.case.sections.load.file_options import Column, FileOptions
from fatigue_cli.case.sections.load.history import History
from fatigue_cli.messages import FatigueError, keyed
from fatigue_cli.units import unit_of

FILM_FIX = "Add it: EN 12952-3 takes 1000 W/m2K for steam and 3000 W/m2K for water."


class Temperatures(Section):
    """A `column` of the history's file, or `values` at the history's `times`."""

    column: Column | None = None
    values: Annotated[list[Level], Field(min_length=1)] | None = None
    unit: Text | None = None
    valid_range: Annotated[list[Level], Field(min_length=2, max_length=2)] | None = None

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        if self.one_of("column", "values") == "values":
            self.refuse("valid_range", "applies only to a column")
        try:
            if self.unit:
                unit_of(self.unit, "temperature")
        except FatigueError as error:
            raise keyed(error, "unit") from None
        return self


class Thermal(Temperatures):
    """The fluid's temperature, which acts on the bore through a film coefficient."""

    film_coefficient: Annotated[float, ABOVE_ZERO, quantity("film coefficient"), WITH_UNIT]
    factor: Positive | None = None

    @classmethod
    def filled(cls, given: dict[str, Any]) -> dict[str, Any]:
        if "film_coefficient" not in given:
            raise FatigueError("is missing", FILM_FIX, key="film_coefficient")
        return given


class Future(History):
    """The load to come. Its `thermal` gives its temperatures, if they differ from the history's."""

    thermal: Temperatures | None = None


class TemperatureColumn(FileOptions):
    """How to read the temperatures from a history's files."""

    letter_units: ClassVar[tuple[str, ...]] = ("C", "F", "K")
