"""A whole case: its sections, and the rules that hold between them."""

from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Any, Self, get_args

from pydantic import BeforeValidator, Field, PrivateAttr, model_validator

from fatigue_cli.case.analysis import Analysis, NormalStress
from fatigue_cli.case.fields import Duration, Level, NotNegative, Positive, Section, Text, fold
from fatigue_cli.case.geometry import Factor, Geometry, Notch, Shell, Tube
from fatigue_cli.case.history import COMPONENTS, History
from fatigue_cli.case.material import Material
from fatigue_cli.messages import FatigueError, Notice
from fatigue_cli.units import split_quantity


class Filter(Section):
    """The racetrack: cycles with a range below `gate` are removed."""

    gate: Level = 0.0

    @model_validator(mode="after")
    def _not_negative(self) -> Self:
        if split_quantity(self.gate)[0] < 0:
            raise FatigueError("is negative", "Give a width of zero or more.", key="gate")
        return self


class Service(Section):
    """The damage allowed, the damage done before this history, and the load to come."""

    allowable_damage: Positive = 1.0
    prior_damage: NotNegative = 0.0
    future: History | None = None
    age: Duration | None = None
    required_life: Duration | None = None


def dotted(given: Any) -> Any:
    """Nested mappings as one mapping of dotted keys."""
    if not isinstance(given, Mapping):
        return given
    flat: dict[str, Any] = {}
    for key, value in given.items():
        if isinstance(value, Mapping):
            flat |= {f"{key}.{inner}": item for inner, item in dotted(value).items()}
        else:
            flat[str(key)] = value
    return flat


class Case(Section):
    """One fatigue assessment."""

    name: Text = "case"
    material: Material = Field(default_factory=Material)
    geometry: Geometry | None = None
    history: History
    notch: Notch = Field(default_factory=Notch)
    filter: Filter = Field(default_factory=Filter)
    analysis: Analysis
    service: Service = Field(default_factory=Service)
    uncertainty: Annotated[dict[str, Any], BeforeValidator(dotted)] | None = None
    expect: Annotated[dict[str, Any], BeforeValidator(dotted)] | None = None

    _folder: Path = PrivateAttr(default=Path())
    _notices: tuple[Notice, ...] = PrivateAttr(default=())

    @classmethod
    def filled(cls, given: dict[str, Any]) -> dict[str, Any]:
        history, service = given.get("history"), given.get("service")
        future = service.get("future") if isinstance(service, Mapping) else None
        if isinstance(history, Mapping) and isinstance(future, Mapping) and "forcing" not in future:
            inherited = {"quantity": fold(history["quantity"])} if "quantity" in history else {}
            given["service"] = {**given["service"], "future": {**inherited, **future}}
        return given

    @model_validator(mode="after")
    def _geometry_fits_load(self) -> Self:
        for key, history in (("history", self.history), ("service.future", self.service.future)):
            if history is None:
                continue
            if history.quantity == "pressure" and not isinstance(self.geometry, Shell | Factor):
                raise FatigueError(
                    f"cannot turn the pressure of {key} into a stress",
                    "Give geometry.shape: cylinder, sphere, torispherical-head or factor.",
                    key="geometry",
                )
            if history.forcing and not isinstance(self.geometry, Tube):
                fix = "Give a geometry with shape: tube."
                raise FatigueError("needs a tube to act on", fix, key=f"{key}.forcing")
        loads = [self.history, self.service.future or self.history]
        if isinstance(self.geometry, Factor) and all(h.quantity != "pressure" for h in loads):
            raise FatigueError(
                "would be ignored, because the history is not a pressure",
                "Use history.scale to multiply a stress.",
                key="geometry.stress_per_pressure",
            )
        return self

    @model_validator(mode="after")
    def _named_stress_exists(self) -> Self:
        rule, history = getattr(self.analysis, "equivalent_stress", ""), self.history
        pressed = history.quantity == "pressure" and isinstance(self.geometry, Shell)
        given = [name for name in history.channels if name in COMPONENTS]
        known = (
            ["hoop", "axial"] if pressed else ["xx", "yy"] if history.rosette else given or ["xx"]
        )
        if rule in get_args(NormalStress) and rule not in known:
            fix = "Name hoop or axial for a shell under pressure, or a component of a tensor."
            cause = f"this load has no {rule} stress"
            raise FatigueError(cause, fix, key="analysis.equivalent_stress")
        return self

    @property
    def folder(self) -> Path:
        """Where the case's paths start from."""
        return self._folder

    @property
    def notices(self) -> tuple[Notice, ...]:
        return self._notices

    @property
    def thickness(self) -> float | None:
        return self.geometry.thickness if self.geometry else None

    def as_data(self) -> dict[str, Any]:
        """The case in base units with its defaults filled in, itself a valid case."""
        return self.model_dump(mode="json", by_alias=True, exclude_none=True, exclude={"expect"})
