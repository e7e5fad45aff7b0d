"""The `analysis.law` section: how fast a crack grows."""

from contextlib import suppress
from typing import Annotated, Any, Literal

from pydantic import Field

from fatigue_cli.case.sections.fields import (
    FROM_ZERO,
    OPTION,
    PLAIN,
    WITH_UNIT,
    Positive,
    Section,
    fold,
    quantity,
    tagged,
)
from fatigue_cli.messages import FatigueError
from fatigue_cli.units import INCH, split_quantity, to_base, unit_of

# The unit of ΔK in each system, and the mm in its unit of growth.
SYSTEMS = {"si": ("MPa√m", 1000.0), "mm": ("N/mm^1.5", 1.0), "us": ("ksi√in", INCH)}


class PowerLaw(Section):
    """Paris's or Elber's law, with its constants in the `units` that its source prints."""

    type: Literal["paris", "elber"]
    units: Annotated[Literal["si", "mm", "us"], OPTION] = "si"
    coefficient: Positive
    exponent: Annotated[float, Field(gt=0, le=20), PLAIN]
    threshold: Annotated[float, FROM_ZERO, quantity("stress intensity"), WITH_UNIT] = 0.0

    @classmethod
    def filled(cls, given: dict[str, Any]) -> dict[str, Any]:
        """A threshold is kept in the law's own units, as a bare one is written."""
        with suppress(FatigueError, KeyError):  # each key explains its own faults
            own = unit_of(SYSTEMS[str(fold(given["units"]))][0], "stress intensity")
            if split_quantity(given["threshold"])[1]:
                return given | {"threshold": own.from_base(to_base(given["threshold"], own.kind))}
        return given

    @property
    def intensity_unit(self) -> str:
        return SYSTEMS[self.units][0]


class Bs7910Law(Section):
    """BS 7910's laws for steel: of two stages, or the simple one."""

    type: Literal["bs7910", "bs7910-simple"]
    environment: Annotated[Literal["air", "cathodic", "free-corrosion"], OPTION] = "air"


class HydrogenLaw(Section):
    """Ferritic steel in hydrogen gas, by ASME Code Case 2938."""

    type: Literal["hydrogen"]
    hydrogen_pressure: Annotated[float, Field(gt=0, le=1000), quantity("stress"), WITH_UNIT]


GrowthLaw = Annotated[
    PowerLaw | Bs7910Law | HydrogenLaw, Field(discriminator="type"), tagged("type")
]
