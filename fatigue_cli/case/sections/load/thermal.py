"""The `thermal` section: the fluid's temperature, and how its heat enters the wall."""

from typing import Annotated, Any, ClassVar, Self

from pydantic import model_validator

from fatigue_cli.case.sections.fields import (
    ABOVE_ZERO,
    WITH_UNIT,
    Positive,
    quantity,
)
from fatigue_cli.case.sections.load.beside import Beside, BesideOptions
from fatigue_cli.messages import FatigueError, keyed
from fatigue_cli.units import unit_of

FILM_FIX = "Add it: EN 12952-3 takes 1000 W/m2K for steam and 3000 W/m2K for water."


class Temperatures(Beside):
    """The fluid's temperatures: a column or tag, or `values` at the history's `times`."""

    @model_validator(mode="after")
    def _is_a_temperature(self) -> Self:
        try:
            if self.unit:
                unit_of(self.unit, "temperature")
        except FatigueError as error:
            raise keyed(error, "unit") from None
        return self


class Thermal(Temperatures):
    """The fluid's temperature, which acts on the bore through a film coefficient."""

    may_lack_source: ClassVar[bool] = True
    film_coefficient: Annotated[float, ABOVE_ZERO, quantity("film coefficient"), WITH_UNIT]
    factor: Positive | None = None

    @classmethod
    def filled(cls, given: dict[str, Any]) -> dict[str, Any]:
        if "film_coefficient" not in given:
            raise FatigueError("is missing", FILM_FIX, key="film_coefficient")
        return given


class TemperatureColumn(BesideOptions):
    """How to read the temperatures from a history's files."""

    letter_units: ClassVar[tuple[str, ...]] = ("C", "F", "K")
    needs_times: ClassVar[bool] = True
