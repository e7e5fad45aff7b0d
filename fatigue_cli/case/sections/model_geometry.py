"""`shape: model`: the result file of a finite-element model, and where to look in it."""

from collections.abc import Mapping
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from fatigue_cli.case.sections.fields import (
    OPTION,
    WHOLE,
    WITH_UNIT,
    Length,
    Section,
    Text,
    level,
    quantity,
    whole_number,
)
from fatigue_cli.messages import FatigueError, keyed
from fatigue_cli.units import split_quantity, unit_of


def _coordinate(value: object) -> float | str:
    """Kept as it is written, since a bare number is in the model's own unit."""
    return level(value)


Label = Annotated[int, Field(ge=0, lt=10**15), WHOLE]
Coordinate = Annotated[float | str, BeforeValidator(_coordinate), WITH_UNIT]
Ends = Annotated[list[Coordinate], Field(min_length=2, max_length=2)]
Column = Literal[
    "xx", "yy", "zz", "xy", "yz", "xz", "zx", "node", "element", "step", "x", "y", "z", "skip"
]
NEEDED = {
    "pressure": "Give the pressure that the model was solved for, as in '1 MPa'.",
    "stress_unit": "A result file states no units. Give that of its stresses, as in 'MPa' or 'Pa'.",
}


class Box(Section):
    """The nodes between two values of each axis that is named."""

    x: Ends | None = None
    y: Ends | None = None
    z: Ends | None = None

    @model_validator(mode="after")
    def _has_an_axis(self) -> Self:
        if not self.sides:
            raise FatigueError("is an empty box", "Write it as in {z: [0, 20]}.")
        return self

    @property
    def sides(self) -> dict[int, list[float | str]]:
        return {axis: ends for axis, ends in enumerate((self.x, self.y, self.z)) if ends}


def _left_out(given: Any) -> Any:
    """Each entry as a node or as a box, so that a fault is told of the one that was meant."""
    entries = given if isinstance(given, list | tuple) else [given]
    return [_node_or_box(entry) for entry in entries]


def _node_or_box(entry: Any) -> int | Box:
    if isinstance(entry, Mapping):
        return Box.model_validate(entry)
    if not isinstance(entry, list | tuple):
        return whole_number(entry)
    if len(entry) != 2 or not all(isinstance(each, list) and len(each) == 3 for each in entry):
        fix = "Write it as in {x: [0, 50], z: [0, 20]}, or by corners: [[0, 0, 0], [50, 9, 20]]."
        raise FatigueError("has a list that is not a box", fix)
    return Box.model_validate(dict(zip("xyz", map(list, zip(*entry, strict=True)), strict=True)))


Excluded = Annotated[
    list[Label | Box],
    BeforeValidator(_left_out),
]


class ModelShape(Section):
    """The results of a linear finite-element model, with a step for each load."""

    shape: Literal["model"]
    file: Text
    step: Label | None = None
    pressure: Annotated[float, quantity("stress"), WITH_UNIT]
    stress_unit: Text
    length_unit: Text | None = None
    thickness: Length | None = None
    components: list[Annotated[Column, OPTION]] | None = None
    node: Label | None = None
    exclude: Excluded | None = None
    through: Annotated[list[Label], Field(min_length=2, max_length=2)] | None = None

    @classmethod
    def filled(cls, given: dict[str, Any]) -> dict[str, Any]:
        for key, fix in NEEDED.items():
            if key not in given:
                raise FatigueError("is missing", fix, key=key)
        if isinstance(given.get("file"), list):  # as a fleet's table gives any file
            if len(given["file"]) != 1:
                raise FatigueError("is a list", "Name one, with a step for each load.", key="file")
            given["file"] = given["file"][0]
        return given

    @model_validator(mode="after")
    def _units_are_known(self) -> Self:
        if self.pressure == 0:
            raise FatigueError("is zero", NEEDED["pressure"], key="pressure")
        for key, name, kind in (
            ("stress_unit", self.stress_unit, "stress"),
            ("length_unit", self.length_unit or "mm", "length"),
        ):
            try:
                unit_of(name, kind)
            except FatigueError as error:
                raise keyed(error, key) from None
        ends = [end for box in self.boxes for side in box.sides.values() for end in side]
        if not self.length_unit and (self.through or any(split_quantity(end)[1] for end in ends)):
            needs = "`through` needs the wall" if self.through else "a box has a unit"
            fix = "Give the unit of the model's coordinates, as in 'mm'."
            raise FatigueError(f"is missing, and {needs}", fix, key="length_unit")
        return self

    @model_validator(mode="after")
    def _one_place(self) -> Self:
        if self.through and self.node not in (None, self.through[0]):
            cause = "is not the first node of `through`, at which the line is assessed"
            raise FatigueError(cause, "Keep one of the two.", key="node")
        return self

    @property
    def boxes(self) -> list[Box]:
        return [entry for entry in self.exclude or () if isinstance(entry, Box)]

    @property
    def to_mm(self) -> float | None:
        return unit_of(self.length_unit, "length").factor if self.length_unit else None
