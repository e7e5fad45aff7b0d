"""Stress-life: Kf, a mean-stress rule, an S-N curve and Miner's sum."""

from collections.abc import Iterator

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.case.model import Case
from fatigue_cli.case.sections.analysis import StressLife
from fatigue_cli.counting.rainflow import Batch
from fatigue_cli.figures import Heading
from fatigue_cli.messages import Fact, Formula, Notice, fact, mpa
from fatigue_cli.methods.shared.interface import (
    DAMAGE,
    LIFE,
    MEAN,
    RANGE,
    Cycle,
    Findings,
    Rating,
    notch_peak,
    scalar_notices,
)
from fatigue_cli.methods.shared.on_curve import CurveMethod, yield_notices
from fatigue_cli.methods.stress_life.mean_stress import mean_stress_rule, shaken_down
from fatigue_cli.stress.history import StressHistory
from fatigue_cli.stress.point import Point


class StressLifeMethod(CurveMethod):
    headings = (RANGE, MEAN, Heading("equivalent_stress", "Eq.amp", "MPa"), LIFE, DAMAGE)

    def __init__(self, case: Case, point: Point) -> None:
        super().__init__(case, point)
        analysis = case.analysis
        assert isinstance(analysis, StressLife)
        self._rule = mean_stress_rule(analysis, case.material)
        self._yielding = (
            case.material.need("yield_strength", "local_yielding")
            if analysis.local_yielding
            else None
        )
        self._peak = self._mean = 0.0

    @property
    def properties(self) -> tuple[str, ...]:
        if self._rule.name == "morrow":
            return (*super().properties, "fatigue_strength_coefficient")
        return super().properties

    @property
    def needs_means(self) -> bool:
        return self._rule.name != "none"

    def _at_notch(self, size: Floats, mean: Floats) -> tuple[Floats, Floats]:
        amplitude, mean = self.raiser / 2 * size, self.raiser * mean
        return amplitude, shaken_down(amplitude, mean, self._yielding) if self._yielding else mean

    def rate(self, cycles: Batch) -> Rating:
        equivalent = self._rule.equivalent(*self._at_notch(cycles.range, cycles.mean))
        return Rating(equivalent, self.curve.life(equivalent))

    def note(self, cycles: Batch, rating: Rating) -> None:
        super().note(cycles, rating)
        self._peak = max(self._peak, notch_peak(cycles, self.raiser))
        if self._yielding:
            _, mean = self._at_notch(cycles.range, cycles.mean)
            self._mean = max(self._mean, mean.max())
        else:
            self._mean = max(self._mean, self.raiser * cycles.mean.max())

    def notices(self, stress: StressHistory) -> Iterator[Notice]:
        rule, material = self._rule, self.case.material
        if self._mean >= rule.strength:
            message = (
                f"The mean stress at the notch, {self._mean:.4g} MPa, reaches the "
                f"{rule.strength_name} of {rule.strength:.4g} MPa, so there is no damage figure."
            )
            yield Notice("static-failure", message)
        yield from super().notices(stress)
        peak = self._peak
        if stress.is_tensor and not stress.path.proportional:  # a steady stress may lie across
            peak = max(peak, self.raiser * stress.path.largest)
        # Past the ultimate strength, it is past yield whether or not that is given.
        yield from yield_notices(
            peak, ultimate_strength=material.ultimate, yield_strength=material.yield_strength
        )
        yield from scalar_notices(self.case, stress)

    def conclude(self, stress: StressHistory) -> Findings:
        rule = self._rule
        lowered = (
            "with σm at most Sy − σa or zero, since the notch yields" if self._yielding else ""
        )
        strength = (f", {rule.strength_name} ", mpa(rule.strength)) if rule.strength_name else ()
        return Findings(
            details={"kf": self.kf, "max_notch_stress": self._peak},
            facts=(self.notch, fact("Mean stress", rule.name, *strength), self.curve.fact),
            formulas=(
                Formula(
                    f"σ_a = {self.raiser_symbol} range//2, σ_m = {self.raiser_symbol} mean", lowered
                ),
                rule.formula,
                self.curve.formula,
            ),
            limits=(
                "The order of the cycles, and any crack that is already there.",
                "The effect of corrosion and heat on the curve, unless it is one for them.",
            ),
            references=(self.curve.reference,),
            curve=self.curve,
        )

    def working(self, cycle: Cycle) -> list[Fact]:
        amplitude, mean = self.raiser * cycle["range"] / 2, self.raiser * cycle["mean"]
        _, left = self._at_notch(np.array(cycle["range"]), np.array(cycle["mean"]))
        yielded = (", which yielding lowers to ", mpa(float(left))) if left < mean else ()
        by_rule = "" if self._rule.name == "none" else f"by {self._rule.name}: "
        return [
            fact("σa", self.raiser, " × ", mpa(cycle["range"]), " / 2 = ", mpa(amplitude)),
            fact("σm", self.raiser, " × ", mpa(cycle["mean"]), " = ", mpa(mean), *yielded),
            fact("σeq", by_rule, mpa(cycle["equivalent_stress"])),
        ]
