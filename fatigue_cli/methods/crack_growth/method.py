"""Crack growth: how many repeats of the history a known surface crack has left."""

from collections.abc import Iterator
from dataclasses import replace
from math import inf, isfinite, isnan, nan
from typing import ClassVar, Self

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.case.model import Case
from fatigue_cli.case.sections.analysis import CrackGrowth
from fatigue_cli.case.sections.geometry import Shell
from fatigue_cli.counting.racetrack import racetrack
from fatigue_cli.counting.rainflow import Batch, as_given
from fatigue_cli.history.spool import Spool
from fatigue_cli.messages import Fact, Measure, Notice, fact, mm, mpa
from fatigue_cli.methods.crack_growth.assessment_line import AssessmentLine
from fatigue_cli.methods.crack_growth.figures import crack_charts, growth_listing
from fatigue_cli.methods.crack_growth.formulas import LIMITS, NEWMAN_RAJU, OPTION_1, crack_formulas
from fatigue_cli.methods.crack_growth.laws import build_law
from fatigue_cli.methods.crack_growth.repeats import CrackLoad, first_repeat, whole_life
from fatigue_cli.methods.crack_growth.surface_crack import WALL_LIMIT, Crack, Growth
from fatigue_cli.methods.crack_growth.validity import check_law, checked_wall, range_notices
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
from fatigue_cli.stress.shell import membrane_per_pressure
from fatigue_cli.units import YEAR

STOPS = {
    "wall-limit": f"the crack reaches {WALL_LIMIT:.0%} of the wall",
    "fracture": "the crack breaks at the highest load",
    "collapse": "the ligament collapses at the highest load",
    "no-growth": "the crack does not grow",
}
# A crack that came through the history has some life under a lower load, even if it could not
# bear the history's highest load again.
ALL_BUT_SPENT = 1 - 1e-6


class CrackGrowthMethod(Method):
    """The history's damage is shared among its cycles as they drive the crack at half life."""

    headings = (RANGE, MEAN, Heading("delta_k", "ΔK", "MPa√m"), DAMAGE)
    units: ClassVar = {
        "final_depth": "mm",
        "final_half_length": "mm",
        "critical_depth": "mm",
        "delta_k": "MPa√m",
    }
    _crack: Crack
    _life: Growth
    _first: Growth  # in the history itself

    def __init__(self, case: Case) -> None:
        super().__init__(case)
        assert isinstance(case.analysis, CrackGrowth)
        self._analysis = analysis = case.analysis
        self._notices, self._law = check_law(analysis.law), build_law(analysis.law)
        self._wall = checked_wall(case, analysis)
        self._start = self._halfway = analysis.size
        self._damage = self._damage_per_mm = self._removed = self._peak = 0.0
        self._left, self._duration = 1.0, nan
        self._future: CrackGrowthMethod | None = None
        yielding, ultimate = case.material.yield_strength, case.material.ultimate
        self._line = (
            AssessmentLine(yielding, ultimate, case.material.elastic_modulus)
            if yielding and ultimate
            else None
        )

    @property
    def needs_means(self) -> bool:
        return bool(self.case.material.toughness or self._line or self._law.fugacity)

    @property
    def history_counts(self) -> bool:
        return self._analysis.measured == "start"

    def continued(self) -> Self:
        self._future = following = super().continued()
        following._start = following._halfway = self._first.size
        used = self._damage if self.history_counts else 0.0
        following._left = 1 - used if used < 1 else nan
        return following

    def _crack_under(self, load: Load) -> Crack:
        shell = self.case.geometry if isinstance(self.case.geometry, Shell) else None
        axial = shell is not None and shell.shape == "cylinder" and load.rule != "axial"
        outside, bulging = shell is not None and shell.surface == "outer", self._analysis.bulging
        bulges = axial and outside if bulging is None else bulging
        pressed = load.shell if axial else None
        membrane = (
            membrane_per_pressure(pressed) * load.unit.factor / load.per_unit if pressed else 1.0
        )
        return Crack(
            self._wall,
            self._law,
            self.case.material.toughness,
            self._line,
            self._analysis.residual_stress or 0.0,
            bulging_radius=shell.inner_radius + self._wall / 2 if shell and bulges else None,
            axial_radius=shell.inner_radius + self._wall * outside if shell and axial else None,
            membrane=membrane / self.raiser,
        )

    def count(self, load: Load) -> Iterator[Batch]:
        counted, smallest = Spool[Batch](), inf
        for cycles in load.cycles():
            counted.add(cycles)
            smallest = cycles.range.min(initial=smallest)
        crack, repeat = (
            self._crack_under(load),
            CrackLoad(counted, load, self.raiser, load.gate, self._law),
        )
        self._crack, self._peak, self._duration = crack, repeat.whole.peak, load.duration or nan
        logged = self.history_counts and load.key == "history"
        self._life = whole_life(crack, self._start, repeat, logged=logged)
        self._first, self._damage = Growth(self._life.path[:1], None), _damage_of(self._life)
        if logged:
            self._first = first_repeat(crack, self._start, repeat, self._life)
            if self.case.service.future and not self._first.stop:
                self._damage = min(self._damage, ALL_BUT_SPENT)
        if smallest < load.gate:
            whole = whole_life(
                crack,
                self._start,
                CrackLoad(counted, load, self.raiser, 0, self._law),
                logged=logged,
            )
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
        ranges, tops = self.raiser * cycles.range, self.raiser * (cycles.mean + cycles.range / 2)
        return np.asarray(self._crack.each_rate(self._halfway, ranges, tops).sum(axis=0))

    def rate(self, cycles: Batch) -> Rating:
        with np.errstate(divide="ignore", over="ignore"):
            life = 1 / (self._damage_per_mm * self._drive(cycles))
        stress = self.raiser * cycles.range
        return Rating(stress, life, {"delta_k": stress * self._crack.intensities(self._start)[0]})

    def note(self, cycles: Batch, rating: Rating) -> None:
        """The whole history was taken in by `count`."""

    def total(self, miner: Damage) -> Damage:
        """A future load uses up, over its repeats, the share of the life that the history left."""
        damage = self._left * self._damage
        return Damage(damage, damage, self._left * self._removed)

    def notices(self, load: Load) -> Iterator[Notice]:
        past_use = load.key == "history" and not self.history_counts and self.case.service.future
        if isnan(self._damage) and past_use and self._life.stop != "wall-limit":
            message = (
                f"The crack as measured would not bear the history again: {STOPS[self._life.stop or '']}. "
                "Its life holds only while the load stays within `service.future`."
            )
            yield Notice("outside-validity", message)
        elif isnan(self._damage):
            message = f"The crack is critical as it is: {STOPS[self._life.stop or '']}."
            yield Notice("static-failure", message)
        yield from self._notices
        half_length = (self._first if self._future else self._life).size[1]
        yield from range_notices(self.case, self._analysis, self._crack, half_length)
        yield from scalar_notices(load)

    @property
    def _last(self) -> "CrackGrowthMethod":
        """The one whose load takes the crack to its stop."""
        return self._future if self._future and self._future._left > 0 else self

    def _table(self) -> Floats:
        """Rows of repeats, years, depth and half length. Repeats of `future` follow the history."""
        last, logged = self._last, self._first.repeats
        growth = self._life if last is self else self._first.then(last._life)
        repeats = growth.path[:, 0]
        past = 0.0 if last is not self and isnan(self._duration) else self._duration
        years = (
            np.minimum(repeats, logged) * past + np.maximum(repeats - logged, 0) * last._duration
        ) / YEAR
        return np.column_stack((repeats, years, growth.path[:, 1:]))[
            np.diff(repeats, prepend=-1) > 0
        ]

    def conclude(self, load: Load) -> Findings:
        crack, table, stop = self._crack, self._table(), self._last._life.stop or ""
        years, critical = table[-1, 1:3] if stop != "no-growth" else (nan, nan)
        when = (" after ", years, " years") if isfinite(years) else ()
        deep = (", at a depth of ", mm(critical)) if isfinite(critical) else ()
        kind = "axial, " if crack.axial_radius else "girth, " if load.rule == "axial" else ""
        sized = ", measured after this history" * (
            not self.history_counts
        ) + ", with bulging" * bool(crack.bulging_radius)
        checked = {"fracture": crack.toughness, "collapse": crack.line}
        return Findings(
            details={
                "stop": stop,
                "final_depth": self._first.size[0],
                "final_half_length": self._first.size[1],
                "life_years": years,
                "kf": self.kf,
                "critical_depth": critical,
            },
            facts=(
                self.notch,
                fact("Law", self._law.words, ", threshold ", Measure(self._law.threshold, "MPa√m")),
                fact(
                    "Crack", kind, *_sized(*self._start), ", in a wall of ", mm(crack.wall), sized
                ),
                *[fact("Grows to", *_sized(*self._first.size), " in this history")]
                * self.history_counts,
                fact(
                    "Checked",
                    "; ".join(f"{name}{' not checked' * (not by)}" for name, by in checked.items()),
                ),
                fact("Stop", f"{stop}: {STOPS[stop]}", *deep, *when),
            ),
            conclusions=(
                fact("", "The crack was measured at ", *_sized(*self._start), "."),
                fact("", f"Its life ends when {STOPS[stop]}", *deep, ".")
                if deep
                else fact("", "It does not grow under this load."),
            ),
            formulas=tuple(crack_formulas(crack, self.raiser_symbol)),
            limits=(
                *LIMITS,
                *(
                    f"{name.capitalize()}, for want of the material's values."
                    for name, by in checked.items()
                    if not by
                ),
            ),
            references=(NEWMAN_RAJU, self._law.reference, *[OPTION_1] * bool(crack.line)),
            listings=(growth_listing(table),),
        )

    def scheduled(self, findings: Findings, remaining_years: float) -> Findings:
        interval, table, last = remaining_years / 2, findings.listings[0].rows, self._last
        now = float(np.nan_to_num(self._first.repeats * self._duration / YEAR))
        due = [fact("Inspect", "again within ", interval, " years, half of the life that is left")]
        advice = [fact("", "Inspect it again within ", float(f"{interval:.3g}"), " years.")]
        return replace(
            findings,
            conclusions=(*findings.conclusions, *advice * (0 < interval < inf)),
            details=findings.details | {"inspection_interval_years": interval},
            facts=(*findings.facts, *due * (0 < interval < inf)),
            charts=lambda _: crack_charts(
                table, last._crack, last._peak, now + interval, findings.details["critical_depth"]
            ),
        )

    def working(self, cycle: Cycle) -> list[Fact]:
        size, top = cycle["equivalent_stress"], self.raiser * (cycle["mean"] + cycle["range"] / 2)
        rates = self._crack.each_rate(self._start, np.array([size]), np.array([top]))[:, 0]
        deepest, surface = (
            Measure(size * each, "MPa√m") for each in self._crack.intensities(self._start)
        )
        return [
            fact("Δσ", self.raiser, " × ", mpa(cycle["range"]), " = ", mpa(size)),
            fact("ΔK at first", deepest, " at the deepest point, ", surface, " at the surface"),
            fact("Growth a cycle", *_sized(*rates)),
        ]


def _damage_of(life: Growth) -> float:
    return 0.0 if life.stop == "no-growth" else 1 / life.repeats if life.repeats else nan


def _sized(depth: float, half_length: float) -> tuple[str | Measure, ...]:
    return "depth ", mm(depth), ", half length ", mm(half_length)
