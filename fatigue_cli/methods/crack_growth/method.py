"""Crack growth: how many repeats of the history a known surface crack has left."""

from collections.abc import Iterable, Iterator
from math import inf, nan, sqrt
from typing import ClassVar, Self

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.case.analysis import CrackGrowth
from fatigue_cli.case.geometry import Shell
from fatigue_cli.case.model import Case
from fatigue_cli.counting.racetrack import racetrack
from fatigue_cli.counting.rainflow import Batch, as_given
from fatigue_cli.history.spool import Spool
from fatigue_cli.messages import Fact, Measure, Notice, fact, mm, mpa
from fatigue_cli.methods.crack_growth.figures import crack_charts, growth_listing
from fatigue_cli.methods.crack_growth.repeats import CrackLoad, first_repeat, whole_life
from fatigue_cli.methods.crack_growth.surface_crack import (
    WALL_LIMIT,
    Crack,
    Growth,
    growth_rate,
    intensities,
)
from fatigue_cli.methods.crack_growth.validity import check_law, checked_wall
from fatigue_cli.methods.shared.figures import Heading
from fatigue_cli.methods.shared.interface import (
    DAMAGE,
    MEAN,
    RANGE,
    Cycle,
    Damage,
    Findings,
    Method,
    Rating,
    scalar_notices,
)
from fatigue_cli.stress.load import Load
from fatigue_cli.units import YEAR

STOPS = {
    "wall-limit": f"the crack reaches {WALL_LIMIT:.0%} of the wall",
    "fracture": "K reaches the toughness",
    "no-growth": "the crack does not grow",
}


class CrackGrowthMethod(Method):
    """The history's damage is shared among its cycles as they drive the crack at half life."""

    headings = (RANGE, MEAN, Heading("delta_k", "ΔK", "MPa√m"), DAMAGE)
    units: ClassVar = {"final_depth": "mm", "final_half_length": "mm", "delta_k": "MPa√m"}
    _life: Growth
    _first: Growth

    def __init__(self, case: Case) -> None:
        super().__init__(case)
        analysis = case.analysis
        assert isinstance(analysis, CrackGrowth)
        self._notices = check_law(analysis.law)
        self._crack = Crack(checked_wall(case, analysis), analysis.law, case.material.toughness)
        self._start = self._halfway = (analysis.depth, analysis.half_length)
        self._damage = self._damage_per_mm = self._removed = 0.0
        self._left, self._duration = 1.0, nan
        self._future: CrackGrowthMethod | None = None

    @property
    def needs_means(self) -> bool:
        return self._crack.toughness is not None

    def continued(self) -> Self:
        self._future = following = super().continued()
        following._start = following._halfway = self._first.size
        following._left = 1 - self._damage if self._damage < 1 else nan
        return following

    def count(self, load: Load) -> Iterator[Batch]:
        counted, smallest = Spool[Batch](), inf
        for cycles in load.cycles():
            counted.add(cycles)
            smallest = cycles.range.min(initial=smallest)
        repeat, self._duration = CrackLoad(counted, load, self.kf, load.gate), load.duration or nan
        self._life = whole_life(self._crack, self._start, repeat)
        self._first = first_repeat(self._crack, self._start, repeat, self._life)
        self._damage = _damage_of(self._life)
        if smallest < load.gate:
            whole = whole_life(self._crack, self._start, CrackLoad(counted, load, self.kf, 0))
            self._removed = _damage_of(whole) - self._damage
        if self._life.stop != "no-growth":
            repeats, depths, lengths = self._life.path.T
            half = self._life.repeats / 2
            self._halfway = np.interp(half, repeats, depths), np.interp(half, repeats, lengths)
            kept = (racetrack(cycles, load.gate)[0] for cycles in as_given(counted.replay()))
            drive = sum(float(self._drive(cycles) @ cycles.count) for cycles in kept)
            self._damage_per_mm = self._damage / drive if drive else self._damage
        return as_given(counted.replay())

    def _drive(self, cycles: Batch) -> Floats:
        ranges = np.outer(intensities(self._halfway, self._crack.wall), self.kf * cycles.range)
        return np.asarray(growth_rate(self._crack.law, ranges).sum(axis=0))

    def rate(self, cycles: Batch) -> Rating:
        with np.errstate(divide="ignore", over="ignore"):
            life = 1 / (self._damage_per_mm * self._drive(cycles))
        stress, deepest = self.kf * cycles.range, intensities(self._start, self._crack.wall)[0]
        return Rating(stress, life, {"delta_k": stress * deepest})

    def note(self, cycles: Batch, rating: Rating) -> None:
        """The whole history was taken in by `count`."""

    def total(self, miner: Damage) -> Damage:
        """A future load uses up, over its repeats, the share of the life that the history left."""
        damage = self._left * self._damage
        return Damage(damage, damage, self._left * self._removed)

    def _table(self, duration: float) -> Floats:
        """Rows of repeats, years, depth and half length. Repeats of `future` follow the first."""
        growth = (
            self._first.then(self._future._life)
            if self._future and not self._first.stop
            else self._life
        )
        repeats = growth.path[:, 0]
        later = self._future._duration if self._future else duration
        past = 0.0 if self._future and np.isnan(duration) else duration
        years = (np.minimum(repeats, 1) * past + np.maximum(repeats - 1, 0) * later) / YEAR
        table = np.column_stack((repeats, years, growth.path[:, 1:]))
        return table[np.diff(repeats, prepend=-1) > 0]

    def conclude(self, load: Load) -> Findings:
        law, table = self._crack.law, self._table(load.duration or nan)
        stop = (self._future if self._future and not self._first.stop else self)._life.stop or ""
        years = table[-1, 1] if stop != "no-growth" else nan
        when = (" after ", years, " years") if np.isfinite(years) else ()
        excess = "ΔK^m above the threshold" if law.type == "paris" else "(ΔK − threshold)^m"
        constants = f"{law.type}, A {law.coefficient:g}, m {law.exponent:g}, threshold "
        return Findings(
            details={
                "stop": stop,
                "final_depth": self._first.size[0],
                "final_half_length": self._first.size[1],
                "life_years": years,
                "kf": self.kf,
            },
            facts=(
                self.notch,
                fact("Law", constants, law.threshold, " (in m/cycle and MPa√m)"),
                fact("Crack", *_sized(*self._start), ", in a wall of ", mm(self._crack.wall)),
                fact("Grows to", *_sized(*self._first.size), " in this history"),
                fact("Stop", f"{stop}: {STOPS[stop]}", *when),
            ),
            formulas=(
                "ΔK = Kf × range × √(πa/Q) (M1 + M2 (a/t)² + M3 (a/t)⁴) g fφ, by Newman and Raju",
                f"da/dN = A {excess}, at the deepest point and at the surface",
                "The history's damage is 1 / its repeats to the stop, shared among its cycles as "
                "they drive the crack at half life",
            ),
            listings=(growth_listing(table),),
            charts=lambda _: crack_charts(table, self._crack.wall),
        )

    def notices(self, load: Load) -> Iterable[Notice]:
        notices, shell = [*self._notices, *scalar_notices(load)], self.case.geometry
        half_length = (self._first if self._future else self._life).size[1]
        if np.isnan(self._damage):
            message = "K already reaches the toughness at the peak stress: the crack is critical."
            notices.append(Notice("static-failure", message))
        if isinstance(shell, Shell) and half_length > sqrt(shell.inner_radius * shell.net_wall):
            message = (
                f"The half length reaches {half_length:.3g} mm, more than √(rt). Such a crack "
                "bulges the shell, which is left out, so the life is overstated."
            )
            notices.append(Notice("long-crack", message))
        return tuple(notices)

    def working(self, cycle: Cycle) -> list[Fact]:
        ranges = cycle["equivalent_stress"] * intensities(self._start, self._crack.wall)
        rates = growth_rate(self._crack.law, ranges)
        deepest, surface = (Measure(size, "MPa√m") for size in ranges)
        return [
            fact("Δσ", self.kf, " × ", mpa(cycle["range"]), " = ", mpa(cycle["equivalent_stress"])),
            fact("ΔK at first", deepest, " at the deepest point, ", surface, " at the surface"),
            fact("Growth a cycle", *_sized(*rates)),
        ]


def _damage_of(life: Growth) -> float:
    return 0.0 if life.stop == "no-growth" else 1 / life.repeats if life.repeats else nan


def _sized(depth: float, half_length: float) -> tuple[str | Measure, ...]:
    return "depth ", mm(depth), ", half length ", mm(half_length)
