"""Crack growth: how many repeats of the history a known surface crack has left."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from math import nan
from typing import Any, ClassVar, Self

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.case.model import Case
from fatigue_cli.case.sections.analysis import CrackGrowth
from fatigue_cli.counting.racetrack import clears_gate
from fatigue_cli.counting.rainflow import Batch, as_given
from fatigue_cli.figures import Heading
from fatigue_cli.messages import Fact, Notice
from fatigue_cli.methods.crack_growth.account import (
    crack_findings,
    critical_notice,
    cycle_working,
    derated_notice,
    with_inspection,
)
from fatigue_cli.methods.crack_growth.course import Course
from fatigue_cli.methods.crack_growth.laws import build_law
from fatigue_cli.methods.crack_growth.life import CrackLife, crack_life, damage_below_gate
from fatigue_cli.methods.crack_growth.reach import reach_under
from fatigue_cli.methods.crack_growth.repeats import Repeat
from fatigue_cli.methods.crack_growth.surface_crack import Size, Stop, intensities
from fatigue_cli.methods.crack_growth.under_load import counted_load, crack_under
from fatigue_cli.methods.crack_growth.validity import (
    check_law,
    checked_wall,
    in_weld,
    range_notices,
)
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
from fatigue_cli.methods.shared.swings import Swings
from fatigue_cli.stress.history import StressHistory
from fatigue_cli.stress.point import Point

# A crack that came through the history has some life under a lower load, even if it could not
# bear the history's highest load again.
ALL_BUT_SPENT = 1 - 1e-6


@dataclass(frozen=True)
class Handover:
    """The crack as the history leaves it to the future load."""

    size: Size
    broken: bool
    share_left: float  # of its life


class CrackGrowthMethod(Method):
    """The history's damage is shared among its cycles as they drive the crack at half life."""

    headings = (RANGE, MEAN, Heading("delta_k", "ΔK", "MPa√m"), DAMAGE)
    heeds_peak = True
    units: ClassVar = {
        "final_depth": "mm",
        "final_half_length": "mm",
        "critical_depth": "mm",
        "delta_k": "MPa√m",
    }
    # These are what `count` finds.
    life: CrackLife
    _below_gate: float  # the damage of the cycles that the filter removed
    _halfway: Size
    _total_drive: float

    def __init__(self, case: Case, point: Point, handover: Handover | None = None) -> None:
        """With a `handover`, this is the method for the future load."""
        super().__init__(case, point)
        assert isinstance(case.analysis, CrackGrowth)
        self._analysis = case.analysis
        self._law_notices = check_law(case.analysis.law)
        self._law = build_law(case.analysis.law)
        self._wall = checked_wall(case, case.analysis, point.wall.net if point.wall else None)
        self._handover = handover
        self._start = handover.size if handover else case.analysis.size
        self._following: CrackGrowthMethod | None = None

    @property
    def properties(self) -> tuple[str, ...]:
        return ("toughness", "elastic_modulus")

    @property
    def needs_means(self) -> bool:
        material = self.case.material
        checks_collapse = material.yield_strength and material.ultimate
        return bool(material.toughness or checks_collapse or self._law.heeds_ratio)

    @property
    def history_counts(self) -> bool:
        return self._analysis.measured == "start"

    def settled(self) -> dict[str, Any]:
        """In a weld the residual stress stays open, so that a stored case is warned of again."""
        if self._analysis.residual_stress is None and not in_weld(self.case.notch):
            return {"analysis.residual_stress": 0.0}
        return {}

    def count(self, stress: StressHistory) -> Iterator[Batch]:
        counted = counted_load(stress)
        crack = crack_under(stress, self.case, self._analysis, self._wall, self._law, self.raiser)
        logged = self._handover is None and self.history_counts
        repeat = Repeat(counted, self.raiser, self._law)
        self.life = crack_life(crack, self._start, repeat, first_is_logged=logged)
        self._below_gate = 0.0
        if counted.smallest_range < counted.gate:
            ungated = Repeat(replace(counted, gate=0.0), self.raiser, self._law)
            self._below_gate = damage_below_gate(self.life, self._start, ungated)
        self._halfway = self.life.whole.size_after(self.life.whole.repeats / 2)
        self._total_drive = 0.0
        for cycles in as_given(counted.batches.replay()):
            kept = clears_gate(cycles.range, counted.gate)
            self._total_drive += float(self._drive(cycles)[kept] @ cycles.count[kept])
        return as_given(counted.batches.replay())

    def _damage(self) -> float | None:
        """Of one repeat, or None if the crack has no life under this load."""
        life = self.life
        if life.damage is None:
            return None
        if self._handover is not None:
            # Over its repeats, the future load uses up the share of the life that was left.
            return None if self._handover.broken else self._handover.share_left * life.damage
        if self.history_counts and self.case.service.future and not life.logged.stop:
            return min(life.damage, ALL_BUT_SPENT)
        return life.damage

    def continued(self) -> Self:
        logged, damage = self.life.logged, self._damage()
        if not self.history_counts:
            handover = Handover(self._start, broken=False, share_left=1.0)
        elif logged.stop or damage is None:
            handover = Handover(logged.size, broken=True, share_left=0.0)
        else:
            handover = Handover(logged.size, broken=False, share_left=1 - damage)
        self._following = following = type(self)(self.case, self.point, handover)
        return following

    def _drive(self, cycles: Batch) -> Floats:
        """How far each cycle moves the crack at half life: depth and half length together."""
        ranges, tops = self.raiser * cycles.range, self.raiser * (cycles.mean + cycles.range / 2)
        return np.asarray(self.life.crack.each_rate(self._halfway, ranges, tops).sum(axis=0))

    def rate(self, cycles: Batch) -> Rating:
        stress, damage = self.raiser * cycles.range, self._damage()
        if damage is None:
            lives = np.full(len(cycles), nan)
        else:
            with np.errstate(divide="ignore", over="ignore"):
                lives = (self._total_drive or 1.0) / (damage * self._drive(cycles))
        deepest, _ = self.life.crack.intensities(self._start)
        return Rating(stress, lives, {"delta_k": stress * deepest})

    def rough_life(self, swings: Swings) -> Floats:
        """The cycles that would double the crack, if it grew on as it starts to."""
        depth, half_length = self._start
        factor = self.raiser * max(
            intensities((min(depth, 0.9 * self._wall), half_length), self._wall)
        )
        ranges = swings.cycles.range
        tops = swings.high.ravel() + (self._analysis.residual_stress or 0.0) / self.raiser
        ratios = np.minimum(1 - ranges / np.maximum(tops, ranges), 0.999)
        return depth / self._law.rate(factor * ranges, ratios)

    def rough_reach(self, stress: StressHistory, highest: Floats) -> Floats:
        crack = crack_under(stress, self.case, self._analysis, self._wall, self._law, self.raiser)
        return reach_under(crack, self._start, self.raiser * highest)

    def note(self, cycles: Batch, rating: Rating) -> None:
        """The whole history was taken in by `count`."""

    def total(self, miner: Damage) -> Damage:
        damage = self._damage()
        if damage is None:
            return Damage(nan, nan)
        share_left = self._handover.share_left if self._handover else 1.0
        return Damage(damage, damage, removed=share_left * self._below_gate)

    def notices(self, stress: StressHistory) -> Iterator[Notice]:
        life = self.life
        leads_to_future = self._handover is None and self.case.service.future is not None
        if life.critical_at_once:
            load_is_past = leads_to_future and not self.history_counts
            if load_is_past and life.stop != Stop.WALL_LIMIT:
                yield derated_notice(life.stop)
            else:
                yield critical_notice(life.stop)
        yield from self._law_notices
        _, half_length = life.logged.size if leads_to_future else life.whole.size
        yield from range_notices(self.case, self._analysis, life.crack, half_length)
        yield from scalar_notices(self.case, stress)

    def _course(self) -> Course:
        if self._following is None or self.life.logged.stop:
            return Course(self.life, future=None)
        return Course(self.life, self._following.life)

    def conclude(self, stress: StressHistory) -> Findings:
        findings = crack_findings(self._course(), self._analysis, self.kf, self.raiser_symbol)
        return replace(findings, facts=(self.notch, *findings.facts))

    def scheduled(self, findings: Findings, remaining_years: float) -> Findings:
        return with_inspection(findings, self._course(), remaining_years)

    def working(self, cycle: Cycle) -> list[Fact]:
        return cycle_working(cycle, self.life.crack, self._start, self.raiser)
