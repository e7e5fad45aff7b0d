"""A whole case: its sections, and the rules that hold between them."""

from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Annotated, Any, Self

from pydantic import BeforeValidator, Field, PrivateAttr, ValidationInfo, model_validator

from fatigue_cli.case.library import find_entry
from fatigue_cli.case.load_rules import check_heat, check_loads, check_named_stress
from fatigue_cli.case.sections.analysis import Analysis, OnCurve, analysis_model
from fatigue_cli.case.sections.curves import EstimatedCurve
from fatigue_cli.case.sections.fields import (
    Age,
    Level,
    Lifetime,
    NotNegative,
    Positive,
    Section,
    Text,
    fold,
    folder_of,
)
from fatigue_cli.case.sections.geometry import Factor, Geometry, Notch, Shell, Tube
from fatigue_cli.case.sections.load.further import FurtherLoad
from fatigue_cli.case.sections.load.history import Future, History
from fatigue_cli.case.sections.load.thermal import Thermal
from fatigue_cli.case.sections.material import Material
from fatigue_cli.case.sections.model_geometry import ModelShape
from fatigue_cli.case.sections.scatter import Scatter
from fatigue_cli.messages import FatigueError, Notice
from fatigue_cli.units import split_quantity, to_base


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
    future: Future | None = None
    age: Age | None = None
    required_life: Lifetime | None = None


class Document(Section):
    """The title block of the calculation note."""

    number: Text | None = None
    revision: Text | None = None
    project: Text | None = None
    prepared_by: Text | None = None
    checked_by: Text | None = None
    notes: Text | None = None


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
    document: Document | None = None
    material: Material = Field(default_factory=Material)
    geometry: Geometry | None = None
    history: History
    thermal: Thermal | None = None
    loads: list[FurtherLoad] | None = None
    notch: Notch = Field(default_factory=Notch)
    filter: Filter = Field(default_factory=Filter)
    analysis: Analysis
    service: Service = Field(default_factory=Service)
    uncertainty: Annotated[dict[str, Any], BeforeValidator(dotted)] | None = None
    scatter: Scatter | None = None
    expect: Annotated[dict[str, Any], BeforeValidator(dotted)] | None = None

    _folder: Path = PrivateAttr(default=Path())
    _notices: tuple[Notice, ...] = PrivateAttr(default=())

    @classmethod
    def known_keys(cls) -> list[str]:
        """A case with `locations` is split into one case for each before it gets here."""
        return [*cls.model_fields, "locations"]

    @model_validator(mode="before")
    @classmethod
    def _wall_for_base(cls, given: Any, info: ValidationInfo) -> Any:
        """A plate's strength depends on its thickness, which the material's section cannot see."""
        with suppress(FatigueError, LookupError, TypeError):  # each section explains its own faults
            if info.context is not None:
                info.context["wall"] = to_base(given["geometry"]["thickness"], "length")
        return given

    @model_validator(mode="before")
    @classmethod
    def _steel_from_base(cls, given: Any, info: ValidationInfo) -> Any:
        with suppress(FatigueError, LookupError, TypeError):  # each section explains its own faults
            if "steel" in analysis_model(given["analysis"]["method"]).model_fields:
                steel = find_entry(given["material"]["base"], folder_of(info)).data["steel"]
                return {**given, "analysis": {"steel": steel, **given["analysis"]}}
        return given

    @classmethod
    def filled(cls, given: dict[str, Any]) -> dict[str, Any]:
        history, service = given.get("history"), given.get("service")
        future = service.get("future") if isinstance(service, Mapping) else None
        if isinstance(history, Mapping) and isinstance(future, Mapping) and "forcing" not in future:
            inherited = {"quantity": fold(history["quantity"])} if "quantity" in history else {}
            given["service"] = {**given["service"], "future": {**inherited, **future}}
        with suppress(ValueError, LookupError, TypeError):  # each section explains its own faults
            share, unit = split_quantity(given["analysis"]["depth"])
            if unit in ("%", "percent"):
                wall = given["geometry"]
                net = to_base(wall["thickness"], "length") - to_base(
                    dict(wall).get("corrosion_allowance", 0), "length"
                )
                given["analysis"] = {**given["analysis"], "depth": f"{share / 100 * net!r} mm"}
        return given

    @model_validator(mode="after")
    def _geometry_fits_load(self) -> Self:
        for key, history in (("history", self.history), ("service.future", self.service.future)):
            if history is None:
                continue
            if history.quantity == "pressure" and not isinstance(
                self.geometry, Shell | Factor | ModelShape
            ):
                raise FatigueError(
                    f"cannot turn the pressure of {key} into a stress",
                    "Give geometry.shape: cylinder, sphere, torispherical-head, ellipsoidal-head, "
                    "factor or model.",
                    key="geometry",
                )
            if history.quantity != "pressure" and isinstance(self.geometry, ModelShape):
                fix = "Give `quantity: pressure`, and any other load under `loads`."
                raise FatigueError("must be a pressure, for a model", fix, key=f"{key}.quantity")
            if history.forcing and not isinstance(self.geometry, Tube):
                fix = "Give a geometry with shape: tube."
                raise FatigueError("needs a tube to act on", fix, key=f"{key}.forcing")
        pressed = any(history.quantity == "pressure" for history in self.histories)
        if isinstance(self.geometry, Factor) and not pressed:
            raise FatigueError(
                "would be ignored, because the history is not a pressure",
                "Use history.scale to multiply a stress.",
                key="geometry.stress_per_pressure",
            )
        return self

    @model_validator(mode="after")
    def _sections_agree(self) -> Self:
        curve = self.analysis.curve if isinstance(self.analysis, OnCurve) else None
        own_heat = isinstance(curve, EstimatedCurve) and curve.temperature is not None
        if own_heat and self.material.temperature is not None:
            cause = "cannot stand beside material.temperature, or the heat would count twice"
            raise FatigueError(cause, "Keep one.", key="analysis.curve.temperature")
        has_wall = self.net_wall or (
            isinstance(self.geometry, ModelShape) and self.geometry.through
        )
        if (self.notch.misalignment or self.notch.peaking) and not has_wall:
            raise FatigueError(
                "is missing, and a seam's shape needs the wall", "Add it.", key="geometry.thickness"
            )
        if isinstance(self.geometry, Shell) and self.geometry.nozzle:
            if self.history.quantity != "pressure":
                cause = "would be ignored, because the history is not a pressure"
                raise FatigueError(cause, "Remove it.", key="geometry.nozzle")
            if self.analysis.equivalent_stress == "axial":
                cause = "a nozzle's corner has one peak stress"
                raise FatigueError(cause, "Remove it.", key="analysis.equivalent_stress")
        if self.service.age is not None and not self.analysis.ages:
            cause = "does not apply to a crack, which is as it was measured"
            fix = "Remove it. With `measured: end`, the history is only a forecast."
            raise FatigueError(cause, fix, key="service.age")
        return self

    @model_validator(mode="after")
    def _channels_fit(self) -> Self:
        check_heat(self)
        check_loads(self)
        check_named_stress(self)
        return self

    @property
    def folder(self) -> Path:
        """Where the case's paths start from."""
        return self._folder

    @property
    def notices(self) -> tuple[Notice, ...]:
        return self._notices

    @property
    def histories(self) -> tuple[History, ...]:
        """The past, and the future if there is one."""
        future = self.service.future
        return (self.history, future) if future else (self.history,)

    def stress_rule(self, history: History) -> str:
        """The equivalent stress. Only the master curve leaves it to the load."""
        if self.analysis.equivalent_stress:
            return self.analysis.equivalent_stress
        if history.quantity == "pressure" and isinstance(self.geometry, Shell):
            if self.loads and not self.has_head_model:
                return "principal"  # which is the hoop stress, until a load outdoes it
            return "tresca" if self.has_head_model else "hoop"  # a knuckle bends along its meridian
        return "tresca"

    @property
    def has_head_model(self) -> bool:
        return isinstance(self.geometry, Shell) and self.geometry.is_modelled

    @property
    def thickness(self) -> float | None:
        if isinstance(self.geometry, ModelShape) and self.geometry.through:
            return None  # the line's length is the wall, and only the model knows it
        return self.geometry.thickness if self.geometry else None

    @property
    def net_wall(self) -> float | None:
        return self.geometry.net_wall if isinstance(self.geometry, Shell) else self.thickness

    def as_data(self) -> dict[str, Any]:
        """The case in base units with its defaults filled in, itself a valid case."""
        return self.model_dump(
            mode="json", by_alias=True, exclude_none=True, exclude={"expect", "scatter"}
        )
