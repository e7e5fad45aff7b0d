"""The `material` section and the library that `base` draws on."""

from typing import Annotated, Any, Self

from pydantic import Field, model_validator

from fatigue_cli.case.fields import (
    ABOVE_ZERO,
    PLAIN,
    WITH_UNIT,
    Negative,
    Positive,
    Section,
    Stress,
    Text,
    fold,
    quantity,
)
from fatigue_cli.messages import FatigueError, quoted, suggest

STRENGTH_PER_BRINELL = 3.4
# No structural material is this strong, or this soft: the unit must be wrong or missing.
MOST_STRENGTH = 10_000.0
MODULUS_RANGE = (500.0, 1.3e6)

# Stresses in MPa. docs/case-file.md gives each entry's source.
LIBRARY: dict[str, dict[str, float]] = {
    "aisi-321": {"ultimate_strength": 515},
    "aisi-316l": {
        "ultimate_strength": 485,
        "yield_strength": 170,
        "allowable_stress": 115,
        "elastic_modulus": 195_000,
        "poisson_ratio": 0.31,
    },
    "sae-1008": {
        "ultimate_strength": 275,
        "yield_strength": 140,
        "allowable_stress": 78.8,
        "elastic_modulus": 202_000,
        "poisson_ratio": 0.3,
    },
    "api-5l-b": {
        "ultimate_strength": 423,
        "yield_strength": 294,
        "elastic_modulus": 208_000,
        "cyclic_coefficient": 1229,
        "cyclic_exponent": 0.24,
        "fatigue_strength_coefficient": 964,
        "fatigue_strength_exponent": -0.145,
        "fatigue_ductility_coefficient": 0.36,
        "fatigue_ductility_exponent": -0.55,
    },
    "sae-1045": {
        "elastic_modulus": 202_000,
        "cyclic_coefficient": 1258,
        "cyclic_exponent": 0.208,
        "fatigue_strength_coefficient": 948,
        "fatigue_strength_exponent": -0.092,
        "fatigue_ductility_coefficient": 0.26,
        "fatigue_ductility_exponent": -0.445,
    },
    "sae-1020": {
        "ultimate_strength": 441,
        "yield_strength": 252,
        "elastic_modulus": 207_000,
        "fatigue_strength_coefficient": 1384,
        "fatigue_strength_exponent": -0.156,
    },
    "sae-4340": {
        "ultimate_strength": 1020,
        "yield_strength": 950,
        "fatigue_strength_coefficient": 1917,
        "fatigue_strength_exponent": -0.099,
    },
}


class Material(Section):
    """Properties of the wall. Give only those that the method needs, or start from `base`."""

    base: Annotated[str, Field(examples=list(LIBRARY))] | None = None
    name: Text | None = None
    ultimate_strength: Stress | None = None
    hardness: Annotated[float, ABOVE_ZERO, quantity("hardness"), WITH_UNIT] | None = None
    yield_strength: Stress | None = None
    allowable_stress: Stress | None = None
    elastic_modulus: Stress | None = None
    poisson_ratio: Annotated[float, Field(ge=0, le=0.5), PLAIN] | None = None
    shear_modulus: Stress | None = None
    density: Annotated[float, ABOVE_ZERO, quantity("density"), WITH_UNIT] | None = None
    cyclic_coefficient: Stress | None = None
    cyclic_exponent: Annotated[float, Field(gt=0, lt=1), PLAIN] | None = None
    fatigue_strength_coefficient: Stress | None = None
    fatigue_strength_exponent: Negative | None = None
    fatigue_ductility_coefficient: Positive | None = None
    fatigue_ductility_exponent: Negative | None = None
    toughness: Annotated[float, ABOVE_ZERO, quantity("stress intensity"), WITH_UNIT] | None = None

    @classmethod
    def filled(cls, given: dict[str, Any]) -> dict[str, Any]:
        if "base" not in given:
            return given
        base = str(fold(given["base"]))
        if base not in LIBRARY:
            cause = f"{quoted(given['base'])} is not in the library"
            raise FatigueError(cause, suggest(base, LIBRARY), key="base")
        entry = dict(LIBRARY[base])
        if "hardness" in given:
            entry.pop("ultimate_strength", None)
        return {"name": base.upper(), **entry, **given, "base": base}

    @model_validator(mode="after")
    def _plausible(self) -> Self:
        if self.hardness is not None:
            self.one_of("ultimate_strength", "hardness")
        unit_fix = "A bare number is in MPa: add the unit, as in '515 MPa' or '200 GPa'."
        for key in ("ultimate_strength", "yield_strength", "allowable_stress"):
            if (getattr(self, key) or 0) > MOST_STRENGTH:
                cause = f"{getattr(self, key):g} MPa is beyond any material"
                raise FatigueError(cause, unit_fix, key=key)
        for key in ("elastic_modulus", "shear_modulus"):
            modulus = getattr(self, key)
            if modulus and not MODULUS_RANGE[0] <= modulus <= MODULUS_RANGE[1]:
                raise FatigueError(f"{modulus:g} MPa is not a plausible modulus", unit_fix, key=key)
        if self.ultimate and (self.yield_strength or 0) > self.ultimate:
            raise FatigueError(
                f"{self.yield_strength:g} MPa exceeds the ultimate strength, {self.ultimate:g} MPa",
                "Check both values and their units.",
                key="yield_strength",
            )
        return self

    @property
    def ultimate(self) -> float | None:
        return self.hardness * STRENGTH_PER_BRINELL if self.hardness else self.ultimate_strength

    def need(self, key: str, user: str) -> float:
        """A property that `user`, a rule or a method, cannot do without."""
        value: float | None = self.ultimate if key == "ultimate_strength" else getattr(self, key)
        if value is None:
            raise FatigueError(
                f"is missing, and {user} needs it",
                "Add it, or start from a library entry with material.base.",
                key=f"material.{key}",
            )
        return value
