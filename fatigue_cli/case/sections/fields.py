"""The kinds of value that a case file holds, and the base of its sections."""

import re
import unicodedata
from collections.abc import Iterator, Mapping
from functools import partial
from pathlib import Path
from typing import Annotated, Any, get_args

from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    PlainSerializer,
    ValidationInfo,
    WithJsonSchema,
    model_validator,
)

from fatigue_cli.messages import FatigueError, quoted, suggest
from fatigue_cli.units import NUMBER, find_unit, split_quantity, to_base, unit_of

SHORTEST_BARE_LIFE = 1e6  # seconds


class Section(BaseModel):
    """A frozen mapping in which an unknown key, or a key without a value, is an error."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _known_keys(cls, given: Any) -> Any:
        if not isinstance(given, Mapping):
            return given
        known = cls.known_keys()
        for key, value in given.items():
            if key not in known:
                raise FatigueError(cls.why_unknown(key), suggest(key, known), key=str(key))
            if value is None:
                raise FatigueError("has no value", "Give one, or remove the key.", key=key)
        return cls.filled(dict(given))

    @classmethod
    def known_keys(cls) -> list[str]:
        return [field.alias or name for name, field in cls.model_fields.items()]

    @classmethod
    def why_unknown(cls, key: str) -> str:
        return "unknown key"

    @classmethod
    def filled(cls, given: dict[str, Any]) -> dict[str, Any]:
        """The section with the defaults that depend on its other keys."""
        return given

    def one_of(self, *keys: str) -> str:
        """The only one of these keys that is given."""
        given = [key for key in keys if getattr(self, key) is not None]
        if not given:
            raise FatigueError(f"needs one of {', '.join(keys)}", "Add the one that applies.")
        if len(given) > 1:
            raise FatigueError(f"has both {given[0]} and {given[1]}", "Keep only one of them.")
        return given[0]

    def refuse(self, keys: str, cause: str) -> None:
        """Stop at a key that is given and would have no effect."""
        for key in keys.split():
            if key in self.model_fields_set and getattr(self, key) != self._default(key):
                raise FatigueError(cause, "Remove it.", key=key)

    def _default(self, key: str) -> object:
        return type(self).model_fields[key].default


def folder_of(info: ValidationInfo) -> Path:
    """Where the paths of the case that is being validated start."""
    return Path((info.context or {}).get("folder", ""))


def readers_of(hints: Any) -> Iterator[Any]:
    """The functions that read a key's value, from its annotations."""
    for hint in hints:
        if hasattr(hint, "func"):
            yield hint.func
        yield from readers_of(get_args(hint))


def fold(option: object) -> object:
    """An option's name whatever its letter case, and with spaces or underscores for hyphens."""
    if not isinstance(option, str):
        return option
    text = unicodedata.normalize("NFKC", option).strip().lower()
    return text.replace("_", "-").replace(" ", "-")


def tagged(key: str, default: str | None = None) -> BeforeValidator:
    """Prepares a section whose other keys depend on the option under `key`."""

    def prepare(given: Any) -> Any:
        if not isinstance(given, Mapping) or (key not in given and default is None):
            return given
        return {**given, key: fold(given.get(key, default))}

    return BeforeValidator(prepare)


def plain_number(value: object) -> float:
    number, unit = split_quantity(value)
    if unit:
        raise FatigueError(f"{quoted(value)} is not a plain number", "This key takes no unit.")
    return number


def whole_number(value: object) -> int:
    if isinstance(value, int) and not isinstance(value, bool):
        return value
    number = plain_number(value)
    if not number.is_integer():
        raise FatigueError(f"{quoted(value)} is not a whole number", "Round it.")
    return int(number)


def level(value: object) -> float | str:
    """A bare number, or a quantity kept as text until the history's unit is known."""
    if type(value) in (int, float) and abs(value) < 1e300:  # type: ignore[arg-type]
        return float(value)  # type: ignore[arg-type]
    number, unit = split_quantity(value)
    return f"{number!r} {unit}" if unit else number


def stress_ratio(value: object) -> float:
    """A stress for each unit of pressure, such as `37.5` or `3.75 MPa/bar`."""
    number, unit = split_quantity(value)
    stress, _, pressure = unit.partition("/")
    if unit and not pressure:
        raise FatigueError(
            f"{quoted(value)} is not a stress per pressure", "Write it as in '3.75 MPa/bar'."
        )
    return (
        number * unit_of(stress, "stress").factor / unit_of(pressure, "stress").factor
        if unit
        else number
    )


def split_scale(value: object) -> tuple[float, str, str]:
    """A factor, and if it is written as in `10 bar/mA`, the units that it gives and takes."""
    number, name = split_quantity(value)
    for slash in reversed(list(re.finditer("/", name))):
        gives, takes = name[: slash.start()].strip(), name[slash.end() :].strip().strip("()")
        if find_unit(gives) and takes:
            return number, gives, takes
    if name:
        fix = "Write a plain number, or one unit for another, as in '10 bar/mA'."
        raise FatigueError(f"{quoted(value)} is not a scale", fix)
    return number, "", ""


def scale(value: object) -> float | str:
    number, gives, takes = split_scale(value)
    return f"{workable(number)!r} {gives}/{takes}" if gives else workable(number)


def text(value: object) -> object:
    return str(value) if isinstance(value, int | float) and not isinstance(value, bool) else value


def workable(value: object, kind: str | None = None) -> float:
    """Past these sizes, the powers that the formulas take would overflow."""
    number = to_base(value, kind) if kind else plain_number(value)
    if number and not 1e-50 < abs(number) < 1e50:
        raise FatigueError(f"{quoted(value)} is beyond any real value", "Check its exponent.")
    return number


def check_lifetime(value: object) -> None:
    """Whoever writes a life of `20` means years, and as 20 seconds it would always be met."""
    number, unit = split_quantity(value)
    if not unit and 0 < number < SHORTEST_BARE_LIFE:
        cause = f"{number:g} has no unit, and would be taken as seconds"
        raise FatigueError(cause, f"Add one, as in '{number:g} years'.")


def _lifetime(value: object, kind: str) -> float:
    check_lifetime(value)
    return workable(value, kind)


def _as_written(seconds: float) -> float | str:
    return seconds if seconds >= SHORTEST_BARE_LIFE else f"{seconds!r} s"


def quantity(kind: str) -> BeforeValidator:
    return BeforeValidator(partial(workable, kind=kind))


QUANTITY_SCHEMA: dict[str, Any] = {
    "anyOf": [{"type": "number"}, {"type": "string", "pattern": f"^ *{NUMBER}"}]
}
WITH_UNIT = WithJsonSchema(QUANTITY_SCHEMA)
OPTION = BeforeValidator(fold)
WHOLE = BeforeValidator(whole_number)
PLAIN = BeforeValidator(workable)
ABOVE_ZERO = Field(gt=0)
FROM_ZERO = Field(ge=0)

Text = Annotated[str, BeforeValidator(text), WithJsonSchema({"type": ["string", "number"]})]
Number = Annotated[float, PLAIN]
Positive = Annotated[float, ABOVE_ZERO, PLAIN]
Negative = Annotated[float, Field(lt=0), PLAIN]
NotNegative = Annotated[float, FROM_ZERO, PLAIN]
Count = Annotated[int, Field(ge=1), WHOLE]
Level = Annotated[float | str, BeforeValidator(level), WITH_UNIT]
Scale = Annotated[float | str, BeforeValidator(scale), WITH_UNIT]
Stress = Annotated[float, ABOVE_ZERO, quantity("stress"), WITH_UNIT]
Length = Annotated[float, ABOVE_ZERO, quantity("length"), WITH_UNIT]
Offset = Annotated[float, FROM_ZERO, quantity("length"), WITH_UNIT]
Temperature = Annotated[float, Field(gt=-273.15), quantity("temperature"), WITH_UNIT]
Duration = Annotated[float, ABOVE_ZERO, quantity("time"), WITH_UNIT]
_IN_YEARS = BeforeValidator(partial(_lifetime, kind="time"))
Lifetime = Annotated[float, ABOVE_ZERO, _IN_YEARS, PlainSerializer(_as_written), WITH_UNIT]
Age = Annotated[float, FROM_ZERO, _IN_YEARS, PlainSerializer(_as_written), WITH_UNIT]
