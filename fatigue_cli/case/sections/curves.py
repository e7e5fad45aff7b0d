"""The `analysis.curve` section."""

from itertools import pairwise
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from fatigue_cli.case.sections.fields import (
    OPTION,
    WITH_UNIT,
    Negative,
    Number,
    Positive,
    Section,
    Stress,
    Text,
    quantity,
    tagged,
)
from fatigue_cli.messages import FatigueError

Basis = Annotated[Literal["amplitude", "range"], OPTION]
BelowKnee = Annotated[Literal["haibach", "cutoff", "extend"], OPTION]
Finish = Literal["polished", "ground", "machined", "cold-rolled", "hot-rolled", "forged"]


class EstimatedCurve(Section):
    """A curve for a steel, estimated from its ultimate strength."""

    type: Literal["estimated"]
    finish: Annotated[Finish, OPTION]
    temperature: Annotated[float, quantity("temperature"), WITH_UNIT] | None = None
    size_factor: Positive | None = None
    load_factor: Positive = 1.0
    below_knee: BelowKnee = "haibach"


class BasquinCurve(Section):
    """amplitude = coefficient × (2N)^exponent."""

    type: Literal["basquin"]
    coefficient: Stress
    exponent: Negative


class PowerCurve(Section):
    """A straight log-log line through `cycles` at an `amplitude` or a `range`."""

    type: Literal["power"]
    slope: Positive
    cycles: Positive
    amplitude: Stress | None = None
    range: Stress | None = None
    knee_cycles: Positive | None = None
    below_knee: BelowKnee | None = None

    @classmethod
    def filled(cls, given: dict[str, Any]) -> dict[str, Any]:
        return {"below_knee": "haibach", **given} if "knee_cycles" in given else given

    @model_validator(mode="after")
    def _one_point(self) -> Self:
        self.one_of("amplitude", "range")
        if self.knee_cycles is None and self.below_knee is not None:
            fix = "Add knee_cycles, or remove below_knee."
            raise FatigueError("this curve has no knee", fix, key="below_knee")
        return self


class SemilogCurve(Section):
    """log10 N = intercept + slope × S, with S in MPa."""

    type: Literal["semilog"]
    intercept: Number
    slope: Negative
    basis: Basis


class TableCurve(Section):
    """Points [N, S], joined by straight log-log lines. The last point is the knee."""

    type: Literal["table"]
    basis: Basis
    points: Annotated[list[tuple[Positive, Stress]], Field(min_length=2)]
    below_knee: BelowKnee = "haibach"

    @model_validator(mode="after")
    def _falls(self) -> Self:
        for (cycles, stress), (more, lower) in pairwise(sorted(self.points)):
            if more == cycles or lower >= stress:
                raise FatigueError(
                    f"the stress does not fall from [{cycles:g}, {stress:g}] to "
                    f"[{more:g}, {lower:g}]",
                    "Each point is [cycles, stress]. For an endurance limit, end the table there "
                    "and set below_knee: cutoff.",
                    key="points",
                )
        return self


class WeldCurve(Section):
    detail: Annotated[Text, Field(alias="class")]


class DnvCurve(WeldCurve):
    """A weld class of DNV-RP-C203 (2016)."""

    type: Literal["dnv-c203"]
    environment: Annotated[Literal["air", "cathodic", "free-corrosion"], OPTION] = "air"


class EurocodeCurve(WeldCurve):
    """A detail category of EN 1993-1-9:2005."""

    type: Literal["en-1993"]
    partial_factor: Positive = 1.0


class Pd5500Curve(WeldCurve):
    """A weld class of PD 5500 Annex C (2000)."""

    type: Literal["pd-5500"]


WELD_TYPES = ("dnv-c203", "en-1993", "pd-5500")
CurveSpec = Annotated[
    EstimatedCurve
    | BasquinCurve
    | PowerCurve
    | SemilogCurve
    | TableCurve
    | DnvCurve
    | EurocodeCurve
    | Pd5500Curve,
    Field(discriminator="type"),
    tagged("type"),
]
