"""The harmonic loads that shake a tube."""

from typing import Annotated, Self

from pydantic import model_validator

from fatigue_cli.case.sections.fields import (
    FROM_ZERO,
    WITH_UNIT,
    NotNegative,
    Section,
    quantity,
)
from fatigue_cli.messages import FatigueError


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
