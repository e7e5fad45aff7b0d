"""The `analysis` section: one model for each method's keys."""

from collections.abc import Mapping
from contextlib import suppress
from math import inf
from typing import Annotated, Any, ClassVar, Literal, Self, get_args

from pydantic import BeforeValidator, Field, model_validator

from fatigue_cli.case.sections.curves import WELD_TYPES, BelowKnee, CurveSpec
from fatigue_cli.case.sections.fields import (
    FROM_ZERO,
    OPTION,
    PLAIN,
    WHOLE,
    WITH_UNIT,
    Length,
    NotNegative,
    Positive,
    Section,
    Stress,
    fold,
    quantity,
    tagged,
    whole_number,
)
from fatigue_cli.case.sections.growth_laws import GrowthLaw
from fatigue_cli.messages import FatigueError
from fatigue_cli.units import split_quantity, to_base

MeanStressRule = Literal[
    "goodman", "gerber", "soderberg", "elliptic", "morrow", "walker", "swt", "none"
]
LifeModel = Literal["coffin-manson", "morrow", "morrow-plastic", "swt", "energy"]
NormalStress = Literal["hoop", "axial", "xx", "yy", "zz"]
EquivalentStress = Annotated[Literal["tresca", "mises", "principal", NormalStress], OPTION]
Steel = Annotated[Literal["carbon", "low-alloy", "austenitic"], OPTION]
Residue = Annotated[Literal["half", "repeat"], OPTION]


class Counted(Section):
    residue: Residue = "half"
    ages: ClassVar[bool] = True  # whether the years before the history add to the damage
    most_damage: ClassVar[float] = inf  # that `allowable_damage` can allow
    has_faces: ClassVar[bool] = False  # on which the pressure acts
    takes_heat: ClassVar[bool] = False
    heat_as_tensor: ClassVar[bool] = False

    @classmethod
    def why_unknown(cls, key: str) -> str:
        if cls is AsmeElastic and key == "mean_stress":
            return "the ASME curves already allow for the mean stress, so remove this key"
        if any(key in method.model_fields for method in get_args(AnyAnalysis)):
            return "this method would ignore the key, so remove it or change analysis.method"
        return "unknown key"


class OnCurve(Counted):
    curve: CurveSpec
    below_knee: BelowKnee | None = None

    @classmethod
    def filled(cls, given: dict[str, Any]) -> dict[str, Any]:
        """`below_knee` may stand beside the curve or in it; from here on it is in it."""
        curve = given.get("curve")
        if "below_knee" not in given or not isinstance(curve, Mapping):
            return given
        rule = given.pop("below_knee")
        if fold(curve.get("below_knee", rule)) != fold(rule):
            raise FatigueError("differs from curve.below_knee", "Keep one.", key="below_knee")
        if fold(curve.get("type")) in ("basquin", "semilog", *WELD_TYPES):
            raise FatigueError("does not apply to this curve", "Remove it.", key="below_knee")
        return {**given, "curve": {**curve, "below_knee": rule}}


class StressLife(OnCurve):
    """Miner's sum on an S-N curve, with a mean-stress rule."""

    takes_heat: ClassVar[bool] = True
    method: Literal["stress-life"] = "stress-life"
    equivalent_stress: EquivalentStress = "tresca"
    mean_stress: Annotated[MeanStressRule, OPTION] = "goodman"
    walker_exponent: Annotated[float, Field(gt=0, le=1), PLAIN] | None = None
    local_yielding: bool | None = None

    @classmethod
    def filled(cls, given: dict[str, Any]) -> dict[str, Any]:
        curve = given.get("curve")
        if isinstance(curve, Mapping) and fold(curve.get("type")) in WELD_TYPES:
            given.setdefault("mean_stress", "none")
        if fold(given.get("mean_stress")) == "walker":
            given.setdefault("walker_exponent", 0.5)
        return super().filled(given)

    @model_validator(mode="after")
    def _walker_only(self) -> Self:
        if self.mean_stress != "walker":
            self.refuse("walker_exponent", "applies only with mean_stress: walker")
        return self


class AsmeElastic(Counted):
    """ASME VIII-2, 5.5.3: elastic stress analysis on the smooth-bar curves."""

    takes_heat: ClassVar[bool] = True
    heat_as_tensor: ClassVar[bool] = True
    method: Literal["asme-elastic"]
    equivalent_stress: Annotated[Literal["mises", NormalStress], OPTION] = "mises"
    steel: Steel
    edition: Annotated[Literal[2017, 2015], WHOLE] = 2017
    range_limit: Stress | None = None


class AsmeStructural(Counted):
    """ASME VIII-2, 5.5.5: the structural stress at a weld, on the master curve."""

    method: Literal["asme-structural"]
    equivalent_stress: EquivalentStress | None = None
    bending_ratio: NotNegative = 0.0
    environment_factor: Annotated[float, Field(ge=1), PLAIN]

    @classmethod
    def filled(cls, given: dict[str, Any]) -> dict[str, Any]:
        if "environment_factor" not in given:
            fix = "Add it: 1 in air, and more in a fluid that attacks the weld, as the Code says."
            raise FatigueError("is missing", fix, key="environment_factor")
        return given


def _class_number(value: object) -> object:
    """What is no number is left as it is, to be refused with the list of classes."""
    with suppress(FatigueError):
        return whole_number(value)
    return str(value)


def _micrometres(value: object) -> float:
    number, unit = split_quantity(value)
    return 1000 * to_base(value, "length") if unit else number


WeldClass = Annotated[
    Literal[100, 90, 80, 71, 63, 56, 50, 45, 40, 32], BeforeValidator(_class_number)
]
Roughness = Annotated[float, Field(gt=0, le=1000), BeforeValidator(_micrometres), WITH_UNIT]


class En13445(Counted):
    """EN 13445-3, clause 18: a weld by its class, or an unwelded part by its roughness."""

    takes_heat: ClassVar[bool] = True
    method: Literal["en-13445"]
    equivalent_stress: EquivalentStress = "tresca"
    steel: Steel
    detail: WeldClass | None = Field(default=None, alias="class")
    roughness: Roughness | None = None

    @model_validator(mode="after")
    def _welded_or_not(self) -> Self:
        fix = "Give a weld its class, or an unwelded part its roughness, Rz in µm."
        if self.detail is None and self.roughness is None:
            raise FatigueError("needs one of class, roughness", fix)
        if self.detail is not None and self.roughness is not None:
            raise FatigueError("has both class and roughness", fix)
        return self


class StrainLife(Counted):
    """Local stress and strain at a notch that yields."""

    takes_heat: ClassVar[bool] = True
    method: Literal["strain-life"]
    equivalent_stress: EquivalentStress = "tresca"
    notch_rule: Annotated[Literal["neuber", "glinka", "ye"], OPTION] = "neuber"
    nominal: Annotated[Literal["elastoplastic", "elastic"], OPTION] = "elastoplastic"
    model: Annotated[LifeModel, OPTION] = "swt"


class CrackGrowth(Counted):
    """A semi-elliptical surface crack, grown until it breaks or nearly leaks."""

    ages: ClassVar[bool] = False
    most_damage: ClassVar[float] = 1.0  # the crack's stop
    has_faces: ClassVar[bool] = True
    method: Literal["crack-growth"]
    equivalent_stress: EquivalentStress = "tresca"
    depth: Length
    half_length: Length | None = None
    length: Length | None = None
    law: GrowthLaw
    measured: Annotated[Literal["start", "end"], OPTION] = "start"
    bulging: bool | None = None
    residual_stress: Annotated[float, FROM_ZERO, quantity("stress"), WITH_UNIT] | None = None

    @model_validator(mode="after")
    def _one_length(self) -> Self:
        self.one_of("half_length", "length")
        return self

    @property
    def size(self) -> tuple[float, float]:
        return self.depth, self.half_length or (self.length or 0.0) / 2


class Multiaxial(OnCurve):
    equivalent_stress: ClassVar[str] = "mises"  # in which their ranges are reported
    reference_cycles: Positive = 1e7


class Sines(Multiaxial):
    """Octahedral shear range and hydrostatic mean, for proportional loads."""

    method: Literal["sines"]


class Findley(Multiaxial):
    """Shear range and normal stress on the critical plane."""

    method: Literal["findley"]
    torsion_ratio: Annotated[float, PLAIN]

    @model_validator(mode="after")
    def _ratio_in_range(self) -> Self:
        if not 1 < self.torsion_ratio <= 2:
            raise FatigueError(
                f"{self.torsion_ratio:g} is not between 1 and 2",
                "It is the fatigue limit in reversed tension over that in reversed torsion.",
                key="torsion_ratio",
            )
        return self


AnyAnalysis = (
    StressLife | AsmeElastic | AsmeStructural | En13445 | StrainLife | CrackGrowth | Sines | Findley
)
Analysis = Annotated[AnyAnalysis, Field(discriminator="method"), tagged("method", "stress-life")]


def analysis_model(method: object) -> type[Counted]:
    """Raises `KeyError` for a name that is no method's."""
    models = {
        get_args(each.model_fields["method"].annotation)[0]: each for each in get_args(AnyAnalysis)
    }
    model: type[Counted] = models[fold(method)]
    return model
