"""The `geometry` and `notch` sections."""

from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, WithJsonSchema, model_validator

from fatigue_cli.case.sections.fields import (
    OPTION,
    PLAIN,
    QUANTITY_SCHEMA,
    WHOLE,
    Length,
    Offset,
    Section,
    tagged,
)
from fatigue_cli.case.sections.head_sizes import check_radii, check_room
from fatigue_cli.case.sections.load.further import COMPONENTS_SCHEMA, ratio_or_tensor
from fatigue_cli.case.sections.model_geometry import ModelShape
from fatigue_cli.messages import FatigueError

MOST_ELEMENTS = 1000
FLATTEST = 5  # an ellipsoidal head's radius over its depth
NO_NOZZLE = "only a shell or a head takes a nozzle; give any other's stress with `shape: factor`"
Surface = Annotated[Literal["inner", "outer"], OPTION]


def _require_bore(outer_diameter: float | None, thickness: float) -> None:
    if outer_diameter is not None and 2 * thickness >= outer_diameter:
        raise FatigueError(
            f"a wall of {thickness:g} mm is not thinner than the outer radius, "
            f"{outer_diameter / 2:g} mm",
            "Check the thickness, the diameter and their units.",
            key="thickness",
        )


class Nozzle(Section):
    """A branch in a shell or at a head's pole, assessed at the corner of its bore."""

    outer_diameter: Length | None = None
    inner_diameter: Length | None = None
    thickness: Length
    factor: Annotated[Literal["en-12952"], OPTION] | None = None

    @model_validator(mode="after")
    def _has_a_bore(self) -> Self:
        self.one_of("outer_diameter", "inner_diameter")
        _require_bore(self.outer_diameter, self.thickness)
        return self

    @property
    def outside(self) -> float:
        return self.outer_diameter or (self.inner_diameter or 0.0) + 2 * self.thickness


class Shape(Section):
    @classmethod
    def why_unknown(cls, key: str) -> str:
        return NO_NOZZLE if key == "nozzle" else "unknown key"


class Shell(Shape):
    """A vessel or pipe under internal pressure."""

    shape: Literal["cylinder", "sphere", "torispherical-head", "ellipsoidal-head"]
    outer_diameter: Length | None = None
    inner_diameter: Length | None = None
    thickness: Length
    corrosion_allowance: Offset = 0.0
    surface: Surface = "inner"
    wall: Annotated[Literal["auto", "thin", "thick"], OPTION] = "auto"
    crown_radius: Length | None = None
    knuckle_radius: Length | None = None
    axis_ratio: Annotated[float, Field(ge=1, le=FLATTEST), PLAIN] | None = None
    nozzle: Nozzle | None = None

    @classmethod
    def filled(cls, given: dict[str, Any]) -> dict[str, Any]:
        return {"axis_ratio": 2.0, **given} if given.get("shape") == "ellipsoidal-head" else given

    @model_validator(mode="after")
    def _has_a_wall(self) -> Self:
        self.one_of("outer_diameter", "inner_diameter")
        _require_bore(self.outer_diameter, self.thickness)
        if self.corrosion_allowance >= self.thickness:
            raise FatigueError(
                f"leaves nothing of the {self.thickness:g} mm wall",
                "Make it smaller than the thickness.",
                key="corrosion_allowance",
            )
        self._check_head()
        if self.nozzle:
            self._check_nozzle(self.nozzle)
        return self

    def _check_head(self) -> None:
        if self.shape != "ellipsoidal-head":
            self.refuse("axis_ratio", "applies only to shape: ellipsoidal-head")
        if self.shape != "torispherical-head":
            self.refuse("crown_radius knuckle_radius", "applies only to shape: torispherical-head")
        elif self.crown_radius or self.knuckle_radius or self.nozzle:
            check_radii(self.outer_radius - self.thickness, self.crown_radius, self.knuckle_radius)
        elif self.wall == "thick":
            fix = "Give `crown_radius` and `knuckle_radius`."
            raise FatigueError("a head has no thick-wall formula", fix, key="wall")

    def _check_nozzle(self, nozzle: Nozzle) -> None:
        if self.shape != "cylinder":
            if nozzle.factor:
                cause = "applies only to a nozzle in a cylinder"
                raise FatigueError(cause, "Remove it.", key="nozzle.factor")
            radius = self.outer_radius - self.thickness
            check_room(nozzle.outside, radius, self.crown_radius, self.knuckle_radius)
        if self.surface == "outer":
            raise FatigueError("a nozzle is assessed at its bore", "Use inner.", key="surface")
        if nozzle.thickness <= self.corrosion_allowance:
            fix = "Make it larger than the corrosion allowance."
            raise FatigueError("is all corroded away", fix, key="nozzle.thickness")
        mean = nozzle.outside - nozzle.thickness + self.corrosion_allowance
        if (
            nozzle.outside >= 2 * self.outer_radius * (1 - 1e-9)
            or mean >= 2 * self.outer_radius - self.net_wall
        ):
            cause = f"is as wide as its shell, at {nozzle.outside:g} mm"
            raise FatigueError(
                cause, "Check both diameters; for a tee, use `shape: factor`.", key="nozzle"
            )

    @property
    def outer_radius(self) -> float:
        if self.outer_diameter is not None:
            return self.outer_diameter / 2
        return (self.inner_diameter or 0.0) / 2 + self.thickness

    @property
    def net_wall(self) -> float:
        return self.thickness - self.corrosion_allowance

    @property
    def inner_radius(self) -> float:
        return self.outer_radius - self.net_wall

    @property
    def is_modelled(self) -> bool:
        """Whether its stress comes from finite elements, and not from a formula."""
        if self.shape == "sphere":
            return self.nozzle is not None
        return bool(self.crown_radius or self.axis_ratio)

    @property
    def pole_radius(self) -> float:
        """The inside's radius of curvature at a head's pole, after corrosion; or the shell's."""
        lost = self.corrosion_allowance
        if self.crown_radius:
            return self.crown_radius + lost
        if self.axis_ratio:
            return self.inner_radius**2 / ((self.inner_radius - lost) / self.axis_ratio + lost)
        return self.inner_radius


class Factor(Shape):
    """Any shape whose stress per unit of pressure is known from a model or a gauge."""

    shape: Literal["factor"]
    stress_per_pressure: Annotated[
        float | dict[str, float],
        BeforeValidator(ratio_or_tensor),
        WithJsonSchema({"anyOf": [*QUANTITY_SCHEMA["anyOf"], COMPONENTS_SCHEMA]}),
    ]
    thickness: Length | None = None

    @property
    def is_tensor(self) -> bool:
        return isinstance(self.stress_per_pressure, dict)

    @property
    def components(self) -> dict[str, float]:
        given = self.stress_per_pressure
        return given if isinstance(given, dict) else {"xx": given}

    @model_validator(mode="after")
    def _not_zero(self) -> Self:
        if not any(self.components.values()):
            fix = "Give the stress that one unit of pressure causes."
            raise FatigueError("is zero", fix, key="stress_per_pressure")
        return self


class Plate(Shape):
    """A wall whose stress history is given."""

    shape: Literal["plate"]
    surface: Surface | None = None
    thickness: Length


class Tube(Shape):
    """A tube clamped at one end and shaken at the other by `history.forcing`."""

    shape: Literal["tube"]
    outer_diameter: Length
    thickness: Length
    length: Length
    elements: Annotated[int, Field(ge=1, le=MOST_ELEMENTS), WHOLE] = 10

    @model_validator(mode="after")
    def _has_a_bore(self) -> Self:
        _require_bore(self.outer_diameter, self.thickness)
        return self


Geometry = Annotated[
    Shell | Factor | Plate | Tube | ModelShape, Field(discriminator="shape"), tagged("shape")
]
Concentration = Annotated[float, Field(ge=1), PLAIN]


class Notch(Section):
    """The stress raiser, as kf, as kt and a radius, or as a weld's quality; and a seam's shape."""

    kf: Concentration | None = None
    kt: Concentration | None = None
    radius: Length | None = None
    weld_quality: Annotated[int, Field(ge=1, le=7), WHOLE] | None = None
    weld_surface: Annotated[Literal["as-welded", "machined"], OPTION] | None = None
    misalignment: Offset | None = None
    peaking: Offset | None = None

    @classmethod
    def filled(cls, given: dict[str, Any]) -> dict[str, Any]:
        if "weld_quality" in given:
            return {"weld_surface": "as-welded", **given}
        return given if set(given) - {"misalignment", "peaking"} else {"kf": 1.0, **given}

    @model_validator(mode="after")
    def _one_factor(self) -> Self:
        source = self.one_of("kf", "kt", "weld_quality")
        if source != "kt":
            self.refuse("radius", "applies only with kt")
        if source != "weld_quality":
            self.refuse("weld_surface", "applies only with weld_quality")
        return self
