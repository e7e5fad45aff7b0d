"""One numeric key of a case, as a number that a study can move and write back."""

from typing import NamedTuple

from fatigue_cli.case.bare_units import as_bare, bare_unit, spelled
from fatigue_cli.case.draft import Draft
from fatigue_cli.case.keys import flatten, lookup
from fatigue_cli.messages import FatigueError, quoted
from fatigue_cli.result.outcome import Assessment
from fatigue_cli.units import split_quantity, to_base

DEPTH = "analysis.depth"
WALL = ("geometry.thickness", "geometry.corrosion_allowance")
PERCENT = ("%", "percent")


class NumericInput(NamedTuple):
    """`value` is a bare number of `unit`. A crack's depth has its `wall`, in mm.

    A depth that the case gives in percent stays in percent, and so follows a wall that moves.
    """

    value: float
    unit: str
    whole: bool = False
    wall: float | None = None

    def written(self, value: float) -> float | str:
        """Another value, as a case would give it."""
        return f"{value!r} %" if self.unit == "%" else spelled(value, self.unit)

    def level(self, given: object) -> float:
        """Another value, from how a case would give it."""
        number, name = split_quantity(given)
        if self.wall is None:
            return as_bare(given, self.unit)
        depth = number / 100 * self.wall if name in PERCENT else to_base(given, "length")
        return 100 * depth / self.wall if self.unit == "%" else depth

    def spread(self, given: object) -> float:
        """The size of a ± or a deviation. A percentage is of the value, unless that is one too."""
        text = str(given).removeprefix("±").removeprefix("+/-")
        number, name = split_quantity(text)
        if number < 0:
            raise FatigueError(f"{quoted(text)} is negative", "Give its size, without a sign.")
        if self.wall and self.unit == "%":
            return self.level(text)
        if name in PERCENT:
            return abs(self.value) * number / 100
        return as_bare(text, self.unit, difference=True)


def as_settled(draft: Draft, assessment: Assessment, key: str) -> tuple[object, str]:
    """A key's value and its bare unit. `draft` has no locations, and `assessment` is its own.

    The result holds what the run settled, but not all that a location was given: its wall may be
    the corroded one, and its own history may have displaced the vessel's future.
    """
    if draft.location and key in WALL and key in dict(flatten(draft.data)):
        return to_base(lookup(draft.data, key), "length"), "mm"
    if key.startswith("service.future.") and not assessment.given.service.future:
        return lookup(draft.case.as_data(), key), bare_unit(draft.case, key)
    return lookup(assessment.result.provenance["case"], key), bare_unit(assessment.case, key)


def numeric_input(draft: Draft, assessment: Assessment, key: str) -> NumericInput:
    found, unit = as_settled(draft, assessment, key)
    if isinstance(found, dict | list):
        raise FatigueError("is not one number", "Name a key under it.")
    value = as_bare(found, unit)
    if key != DEPTH:
        return NumericInput(value, unit, whole=isinstance(found, int))
    wall = assessment.case.net_wall
    number, name = split_quantity(lookup(draft.data, key))
    if name in PERCENT:
        return NumericInput(number, "%", wall=wall)
    return NumericInput(value, unit, wall=wall)
