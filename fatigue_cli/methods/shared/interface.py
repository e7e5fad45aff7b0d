"""What the pipeline asks of a method."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, ClassVar

import numpy as np

from fatigue_cli.arrays import Floats, Integers
from fatigue_cli.case.model import Case
from fatigue_cli.counting.racetrack import racetrack
from fatigue_cli.counting.rainflow import Batch
from fatigue_cli.messages import Fact, Notice
from fatigue_cli.methods.shared.figures import Chart, Heading, Listing
from fatigue_cli.stress.load import Load
from fatigue_cli.stress.notch import notch_factor

# One cycle's figures by name: range, mean, count, life, damage, and the method's own.
Cycle = Mapping[str, float]


@dataclass(frozen=True)
class Rating:
    """For each cycle, a life: infinite if it does no damage, NaN if it is beyond the method."""

    equivalent: Floats
    life: Floats
    columns: Mapping[str, Floats] = field(default_factory=dict)

    def __getitem__(self, rows: Integers) -> "Rating":
        columns = {name: column[rows] for name, column in self.columns.items()}
        return Rating(self.equivalent[rows], self.life[rows], columns)

    def damage(self, count: Floats) -> Floats:
        with np.errstate(divide="ignore", over="ignore"):
            return count / self.life


@dataclass(frozen=True)
class Findings:
    """`charts` draws the method's own plots from the worst cycles, if a note asks for them."""

    details: dict[str, Any] = field(default_factory=dict)
    facts: tuple[Fact, ...] = ()
    notices: tuple[Notice, ...] = ()
    formulas: tuple[str, ...] = ()
    curve: Any = None  # anything with `life` and `highest`, for the spectrum to be drawn over
    listings: tuple[Listing, ...] = ()
    charts: Callable[[Sequence[Cycle]], Iterable[Chart]] = lambda _: ()


RANGE, MEAN = Heading("range", "Range", "MPa"), Heading("mean", "Mean", "MPa")
LIFE, DAMAGE = Heading("life", "Life"), Heading("damage", "Damage")


class Method(ABC):
    """The pipeline calls `count`, then `rate` and `note` for each batch, then `conclude`."""

    headings: ClassVar[tuple[Heading, ...]]
    # Whether a cycle's rating depends on the passes of a block before and after its own.
    padded: ClassVar[bool] = False
    damage_name: ClassVar[str] = "damage"
    counting: ClassVar[str] = "Cycles are counted exactly, by rainflow (ASTM E1049)"
    # Of the method's own details and columns, unless the name ends in `stress` or `range`.
    units: ClassVar[Mapping[str, str]] = {}

    def __init__(self, case: Case) -> None:
        self.case = case
        self.kf, self.notch = notch_factor(case.notch, case.material)

    def count(self, load: Load) -> Iterator[Batch]:
        return load.cycles()

    @abstractmethod
    def rate(self, cycles: Batch) -> Rating:
        """Changes nothing, for it also rates the cycles that the filter removes."""

    @abstractmethod
    def note(self, cycles: Batch, rating: Rating) -> None:
        """Takes in the cycles that count, for `conclude`."""

    @abstractmethod
    def conclude(self, load: Load) -> Findings: ...

    @abstractmethod
    def working(self, cycle: Cycle) -> list[Fact]:
        """The steps from one cycle's range to its life, for a checker to follow."""

    def settled(self) -> dict[str, Any]:
        """The values that the method chose for dotted keys which the case left open."""
        return {}

    def total(self, miner_sum: float) -> float:
        """The history's damage; NaN if the load is beyond the method."""
        return miner_sum

    def future_damage(self, load: Load) -> float:
        """The damage of one steady repeat of the load that follows the history."""
        kept = (racetrack(cycles, load.gate)[0] for cycles in self.count(load))
        return sum(float(self.rate(cycles).damage(cycles.count).sum()) for cycles in kept)


def notch_peak(cycles: Batch, kf: float) -> float:
    """The largest elastic stress at the notch, of either sign."""
    return kf * float((np.abs(cycles.mean) + cycles.range / 2).max())


def turning_axes(load: Load, consequence: str) -> tuple[Notice, ...]:
    if not load.is_tensor or load.path.proportional:
        return ()
    message = f"The principal axes turn, so {consequence}. Use `method: findley`."
    return (Notice("non-proportional", message),)


def signed_scalar_notices(load: Load) -> tuple[Notice, ...]:
    return turning_axes(load, "one equivalent stress can miss cycles and understate the damage")
