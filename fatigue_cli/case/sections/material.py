"""The `material` section."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import cache
from typing import Annotated, Any, Self

from pydantic import Field, PrivateAttr, ValidationInfo, model_validator

from fatigue_cli.case.library import STRENGTHS, Entry, find_entry, library_names
from fatigue_cli.case.sections.fields import (
    ABOVE_ZERO,
    PLAIN,
    WITH_UNIT,
    Negative,
    Positive,
    Section,
    Stress,
    Temperature,
    Text,
    folder_of,
    quantity,
    readers_of,
)
from fatigue_cli.messages import FatigueError, keyed, placed, suggest

STRENGTH_PER_BRINELL = 3.4
# No structural material is this strong, or this soft: the unit must be wrong or missing.
MOST_STRENGTH = 10_000.0
MODULUS_RANGE = (500.0, 1.3e6)
THERMAL_RANGES = {
    "expansion": (1e-7, 3e-4, "12e-6 /K"),
    "conductivity": (0.1, 2500.0, "50 W/mK"),
    "diffusivity": (0.05, 1500.0, "14 mm2/s"),
}


class Material(Section):
    """Properties of the wall. Give only those that the method needs, or start from `base`."""

    base: Annotated[Text, Field(examples=library_names())] | None = None
    temperature: Temperature | None = None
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
    expansion: Annotated[float, ABOVE_ZERO, quantity("expansion"), WITH_UNIT] | None = None
    conductivity: Annotated[float, ABOVE_ZERO, quantity("conductivity"), WITH_UNIT] | None = None
    diffusivity: Annotated[float, ABOVE_ZERO, quantity("diffusivity"), WITH_UNIT] | None = None

    _entry: Entry | None = PrivateAttr(default=None)
    _taken: tuple[str, ...] = PrivateAttr(default=())

    @model_validator(mode="wrap")
    @classmethod
    def _from_base(cls, given: Any, validate: Callable[[Any], Self], info: ValidationInfo) -> Self:
        if not isinstance(given, Mapping) or given.get("base") is None:
            return validate(given)
        wall = (info.context or {}).get("wall")  # which the case puts there
        entry = replace(find_entry(given["base"], folder_of(info)), wall=wall)
        temperature = given.get("temperature", entry.data.get("temperature"))
        celsius = None if temperature is None else cls.read("temperature", temperature)
        replaced = set(given)
        if STRENGTHS & replaced:
            replaced |= STRENGTHS
        if celsius is not None and celsius > entry.hottest(replaced) + 1e-9:
            raise FatigueError(
                f"{celsius:g} °C is past the table of {given['base']}, which ends at "
                f"{entry.hottest(replaced):g} °C",
                "Give your own values for that temperature. Creep is not covered.",
                key="temperature",
            )
        try:
            values = {
                key: entry.value(key, celsius, cls.read)
                for key in entry.properties
                if key not in replaced
            }
            taken = {
                key: cls.read(key, value) for key, value in values.items() if value is not None
            }
        except FatigueError as error:
            raise placed(error, str(given["base"])) from None
        base = entry.path.stem if entry.built_in else str(given["base"])
        material = validate(
            {"name": entry.data.get("name", entry.path.stem), **taken, **given, "base": base}
        )
        material._entry, material._taken = entry, tuple(taken)
        return material

    @classmethod
    def read(cls, key: str, value: object) -> float:
        """One property in its base unit."""
        reader = _reader_of(key)
        try:
            return reader(value)
        except FatigueError as error:
            raise keyed(error, key) from None

    @property
    def entry(self) -> Entry | None:
        return self._entry

    @property
    def taken(self) -> tuple[str, ...]:
        """The properties that came from `base`."""
        return self._taken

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
        for key, (low, high, example) in THERMAL_RANGES.items():
            if not low <= (getattr(self, key) or low) <= high:
                cause = f"{getattr(self, key):g} is not plausible for a wall"
                raise FatigueError(cause, f"Add its unit, as in '{example}'.", key=key)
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

    def most_allowable(self, steel: str | None) -> float | None:
        """ASME's S is at most Su/2.4, and Sy/1.5 or in austenitic steel 0.9 Sy."""
        if not (self.ultimate and self.yield_strength):
            return None
        share = 0.9 if steel == "austenitic" else 1 / 1.5
        return min(self.ultimate / 2.4, share * self.yield_strength)

    def need(self, key: str, user: str) -> float:
        """A property that `user`, a rule or a method, cannot do without."""
        value: float | None = self.ultimate if key == "ultimate_strength" else getattr(self, key)
        if value is None:
            fix = "Add it, or start from a library entry with material.base."
            if self.base:
                fix = f"Give it, since {self.base} lacks it."
            raise FatigueError(f"is missing, and {user} needs it", fix, key=f"material.{key}")
        return value


@cache
def _reader_of(key: str) -> Callable[[object], float]:
    field = Material.model_fields.get(key) if key not in ("base", "name") else None
    if field is None:
        raise FatigueError("unknown property", suggest(key, Material.model_fields), key=key)
    reader: Callable[[object], float] = next(readers_of([field.annotation]))
    return reader
