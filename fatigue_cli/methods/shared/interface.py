"""What the pipeline asks of a method."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, ClassVar, NamedTuple, Self

import numpy as np

from fatigue_cli.arrays import Floats, Integers
from fatigue_cli.case.model import Case
from fatigue_cli.case.sections.analysis import Multiaxial
from fatigue_cli.counting.rainflow import Batch
from fatigue_cli.figures import Chart, Heading, Listing
from fatigue_cli.messages import Fact, Formula, Notice, fact
from fatigue_cli.methods.shared.swings import Swings
from fatigue_cli.stress.history import StressHistory
from fatigue_cli.stress.notch import notch_factor, seam_bending
from fatigue_cli.stress.point import Point
from fatigue_cli.stress.tensors import NORMALS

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


class Damage(NamedTuple):
    """Of a load as it is given, of one steady repeat of it, and of what the filter removed."""

    once: float
    steady: float
    removed: float = 0.0


@dataclass(frozen=True)
class Findings:
    """`charts` draws the method's own plots from the worst cycles, if a note asks for them."""

    details: dict[str, Any] = field(default_factory=dict)
    facts: tuple[Fact, ...] = ()
    conclusions: tuple[Fact, ...] = ()  # whole sentences, for the note's first page
    formulas: tuple[Formula, ...] = ()
    limits: tuple[str, ...] = ()  # what the method did not check
    references: tuple[str, ...] = ()
    curve: Any = None  # anything with `life` and `highest`, for the spectrum to be drawn over
    listings: tuple[Listing, ...] = ()
    charts: Callable[[Sequence[Cycle]], Iterable[Chart]] = lambda _: ()
    # The share of the life that is left which a worse curve would have spent in the past already.
    at_stake: float = 0.0


ONE_DIRECTION = 0.05  # how far a path may stray from its line, as a share of that line
RANGE, MEAN = Heading("range", "Range", "MPa"), Heading("mean", "Mean", "MPa")
LIFE, DAMAGE = Heading("life", "Life"), Heading("damage", "Damage")


class Method(ABC):
    """Sees one load: `count`, then `rate` and `note` for each batch, then `total` and the rest."""

    headings: ClassVar[tuple[Heading, ...]]
    # Whether a cycle's rating depends on the passes of a block before and after its own.
    padded: ClassVar[bool] = False
    # Whether it pairs a tensor's instants in its own way, and not along the worst direction.
    pairs_tensors: ClassVar[bool] = False
    # Whether a load's highest stress shortens the life by itself, whatever its cycles.
    heeds_peak: ClassVar[bool] = False
    damage_name: ClassVar[str] = "damage"
    counting: ClassVar[str] = "Cycles are counted exactly, by rainflow (ASTM E1049)"
    # Of the method's own details and columns, unless the name ends in `stress` or `range`.
    units: ClassVar[Mapping[str, str]] = {}

    def __init__(self, case: Case, point: Point) -> None:
        self.case, self.point = case, point
        self.kf, self.notch = notch_factor(case.notch, case.material)
        self.seam = seam_bending(case.notch, point.wall.net if point.wall else None)
        # What takes a nominal stress to the notch.
        self.raiser = self.kf * (1 + self.seam)
        self.raiser_symbol = "K_f (1 + b)" if self.seam else "K_f"
        if self.seam:
            bending = ("; the seam's shape adds bending b = ", self.seam, " of the membrane stress")
            self.notch = fact("Notch", *self.notch.parts, *bending)

    @property
    def properties(self) -> tuple[str, ...]:
        """The keys of `material` that it uses, besides the two strengths. Reports list these."""
        return ()

    @property
    def needs_means(self) -> bool:
        """Whether a table of ranges alone is too little."""
        return True

    @property
    def hottest(self) -> float:
        """In °C. Past the limits of ASME VIII-2's fatigue curves, creep may matter."""
        entry = self.case.material.entry
        return 427.0 if entry and entry.data.get("steel") == "austenitic" else 371.0

    @property
    def history_counts(self) -> bool:
        """False if the history only says how the vessel is used, and its damage is already in."""
        return True

    def scheduled(self, findings: Findings, remaining_years: float) -> Findings:
        """The findings with whatever follows from the life that is left."""
        return findings

    def gate(self, stress: StressHistory) -> float:
        """The case's gate, as a range of the cycles that `count` gives."""
        return stress.gate

    def count(self, stress: StressHistory) -> Iterator[Batch]:
        """The cycles of the load as it is given, and those that close when it repeats."""
        return stress.cycles()

    @abstractmethod
    def rate(self, cycles: Batch) -> Rating:
        """Changes nothing, for it also rates the cycles that the filter removes."""

    def rough_damage(self, cycles: Batch) -> Floats:
        """Ranks the directions of a tensor history. It is infinite beyond the method."""
        with np.errstate(divide="ignore", over="ignore"):
            damage = cycles.count / self.rough_life(Swings.of_one_stress(cycles))
        return np.where(np.isnan(damage), np.inf, damage)

    def rough_life(self, swings: Swings) -> Floats:
        """Screens a model's nodes, before any `count`. It need only rank them as `rate` does."""
        return self.rate(swings.cycles).life

    def rough_reach(self, stress: StressHistory, highest: Floats) -> Floats:
        """The sum of count / `rough_life` at which a point fails, under each highest stress."""
        return np.ones(highest.shape)

    @abstractmethod
    def note(self, cycles: Batch, rating: Rating) -> None:
        """Takes in the cycles that count, for `conclude`."""

    @abstractmethod
    def notices(self, stress: StressHistory) -> Iterable[Notice]:
        """Where the load is outside what the method holds for."""

    @abstractmethod
    def conclude(self, stress: StressHistory) -> Findings: ...

    @abstractmethod
    def working(self, cycle: Cycle) -> list[Fact]:
        """The steps from one cycle's range to its life, for a checker to follow."""

    def settled(self) -> dict[str, Any]:
        """The values that the method chose for dotted keys which the case left open."""
        return {}

    def total(self, miner: Damage) -> Damage:
        """The load's damage, from Miner's sums; NaN if the load is beyond the method."""
        return miner

    def continued(self) -> Self:
        """The method for the load that follows, in whatever state this one left the wall."""
        return type(self)(self.case, self.point)


def notch_peak(cycles: Batch, kf: float) -> float:
    """The largest elastic stress at the notch, of either sign."""
    return kf * float((np.abs(cycles.mean) + cycles.range / 2).max())


def weld_notices(case: Case, point: Point) -> Iterator[Notice]:
    """For a curve that was measured on welds."""
    if point.peak:
        twice = point.peak
    elif case.notch.weld_quality:
        twice = "`notch.weld_quality` adds it too. Remove one of the two."
    else:
        return
    message = f"A weld curve already holds the weld's notch, and {twice}"
    yield Notice("weld-counted-twice", message)


def scalar_notices(case: Case, stress: StressHistory) -> Iterator[Notice]:
    """For a method that takes one stress in place of a tensor."""
    if not stress.is_tensor or stress.rule in NORMALS or stress.path.swing_stray <= ONE_DIRECTION:
        return
    doubt = "The stress changes in more than one direction, and only the worst one was counted"
    fix = "Use `method: findley`"
    if not isinstance(case.analysis, Multiaxial):
        fix += ", or name the stress across a weld with `equivalent_stress`"
    yield Notice("non-proportional", f"{doubt}, so this method can understate the damage. {fix}.")
