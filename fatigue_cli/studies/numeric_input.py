"""One numeric key of a case, as a number that a study can move and write back."""

from dataclasses import dataclass

from fatigue_cli.case.bare_units import as_bare, bare_unit, spelled
from fatigue_cli.case.draft import Draft
from fatigue_cli.case.keys import lookup
from fatigue_cli.messages import FatigueError, quoted
from fatigue_cli.result.outcome import Assessment
from fatigue_cli.units import split_quantity, to_base

DEPTH = "analysis.depth"
PERCENT = ("%", "percent")


@dataclass(frozen=True)
class NumericInput:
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


def numeric_input(draft: Draft, assessment: Assessment, key: str) -> NumericInput:
    """`draft` has no locations, and `assessment` is its own: that knows what the run settled."""
    found = lookup(assessment.result.provenance["case"], key)
    if isinstance(found, dict | list):
        raise FatigueError("is not one number", "Name a key under it.")
    unit = bare_unit(assessment.case, key)
    value = as_bare(found, unit)
    if key != DEPTH:
        return NumericInput(value, unit, whole=isinstance(found, int))
    wall = assessment.case.net_wall
    number, name = split_quantity(lookup(draft.data, key))
    if name in PERCENT:
        return NumericInput(number, "%", wall=wall)
    return NumericInput(value, unit, wall=wall)
