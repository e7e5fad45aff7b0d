"""The `scatter` section, which only `fatigue simulate` reads."""

from collections.abc import Iterator, Mapping
from typing import Annotated, Any, Self

from pydantic import BeforeValidator, Field, model_validator

from fatigue_cli.case.sections.fields import WITH_UNIT, Level, NotNegative, Section, plain_number
from fatigue_cli.messages import FatigueError, quoted
from fatigue_cli.units import split_quantity

DISTRIBUTIONS = ("normal", "lognormal", "uniform")
# Past this a bare coefficient of variation, or a deviation of log10 N, is a percentage by mistake.
WIDEST = 3.0


def fraction(value: object) -> float:
    """A share, written as `0.2` or as `20 %`."""
    number, unit = split_quantity(value)
    if unit in ("%", "percent"):
        return number / 100
    if plain_number(value) > WIDEST:
        cause = f"{quoted(value)} would be {100 * number:g} %"
        raise FatigueError(cause, f"Write '{number:g} %', or {number / 100:g}.")
    return number


Fraction = Annotated[float, Field(ge=0), BeforeValidator(fraction), WITH_UNIT]


class Distribution(Section):
    """How one key scatters about the case's own value."""

    normal: Level | None = None
    lognormal: Fraction | None = None
    uniform: list[Level] | None = None

    @model_validator(mode="after")
    def _one_kind(self) -> Self:
        self.one_of(*DISTRIBUTIONS)
        if self.normal is not None and split_quantity(self.normal)[0] < 0:
            cause = f"{quoted(self.normal)} is negative"
            raise FatigueError(cause, "Give a standard deviation of zero or more.", key="normal")
        if self.uniform is not None and len(self.uniform) != 2:
            raise FatigueError("is not two bounds", "Write [low, high].", key="uniform")
        return self


class LifeScatter(Section):
    """The scatter of log10 N about the mean curve, and where the case's curve lies in it."""

    deviation: Annotated[NotNegative, Field(le=WIDEST)]
    below_mean: Annotated[NotNegative, Field(le=10)] = 0.0


def _by_dotted_key(given: Any) -> Any:
    """A key may be dotted or nested, as `--set` leaves it. Its last part names the distribution."""
    if not isinstance(given, Mapping):
        return given
    found: dict[str, dict[str, Any]] = {}
    for path, value in _leaves(given, ""):
        key, _, kind = path.rpartition(".")
        if not key or kind not in DISTRIBUTIONS:
            fix = (
                "Give the key {normal: deviation}, {lognormal: coefficient of variation} or "
                "{uniform: [low, high]}."
            )
            raise FatigueError("is not a key with a distribution", fix, key=path)
        found.setdefault(key, {})[kind] = value
    return found


def _leaves(given: Mapping[str, Any], prefix: str) -> Iterator[tuple[str, Any]]:
    for key, value in given.items():
        if isinstance(value, Mapping) and value:
            yield from _leaves(value, f"{prefix}{key}.")
        else:
            yield f"{prefix}{key}", value


class Scatter(Section):
    """What scatters, for the probability of failure."""

    inputs: Annotated[dict[str, Distribution], BeforeValidator(_by_dotted_key)] | None = None
    life: LifeScatter | None = None
    miner: Fraction | None = None
    allowed_probability: Annotated[Fraction, Field(gt=0, le=1)] | None = None
