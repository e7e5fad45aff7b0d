"""Stress-life: Kf, a mean-stress rule, an S-N curve and Miner's sum."""

from fatigue_cli.case.analysis import StressLife
from fatigue_cli.case.model import Case
from fatigue_cli.counting.rainflow import Batch
from fatigue_cli.messages import Fact, Notice, fact, mpa
from fatigue_cli.methods.shared.figures import Heading
from fatigue_cli.methods.shared.interface import (
    DAMAGE,
    LIFE,
    MEAN,
    RANGE,
    Cycle,
    Findings,
    Rating,
    notch_peak,
    signed_scalar_notices,
)
from fatigue_cli.methods.shared.on_curve import CurveMethod
from fatigue_cli.methods.stress_life.mean_stress import mean_stress_rule
from fatigue_cli.stress.load import Load


class StressLifeMethod(CurveMethod):
    headings = (RANGE, MEAN, Heading("equivalent_stress", "Eq.amp", "MPa"), LIFE, DAMAGE)

    def __init__(self, case: Case) -> None:
        super().__init__(case)
        analysis = case.analysis
        assert isinstance(analysis, StressLife)
        self._rule = mean_stress_rule(analysis, case.material)
        self._peak = self._mean = 0.0

    def rate(self, cycles: Batch) -> Rating:
        equivalent = self._rule.equivalent(self.kf / 2 * cycles.range, self.kf * cycles.mean)
        return Rating(equivalent, self.curve.life(equivalent))

    def note(self, cycles: Batch, rating: Rating) -> None:
        super().note(cycles, rating)
        self._peak = max(self._peak, notch_peak(cycles, self.kf))
        self._mean = max(self._mean, self.kf * cycles.mean.max())

    def conclude(self, load: Load) -> Findings:
        rule = self._rule
        notices = self.curve_notices() + self.strength_notices(self._peak)
        if self._mean >= rule.strength:
            message = (
                f"The mean stress at the notch, {self._mean:.4g} MPa, reaches the "
                f"{rule.strength_name} of {rule.strength:.4g} MPa, so there is no damage figure."
            )
            notices = (Notice("static-failure", message), *notices)
        strength = (f", {rule.strength_name} ", mpa(rule.strength)) if rule.strength_name else ()
        return Findings(
            details={"kf": self.kf, "max_notch_stress": self._peak},
            facts=(self.notch, fact("Mean stress", rule.name, *strength), self.curve.fact),
            notices=notices + signed_scalar_notices(load),
            formulas=(
                "σa = Kf × range / 2, and σm = Kf × mean",
                f"σeq = {rule.formula}",
                self.curve.formula,
            ),
            curve=self.curve,
        )

    def working(self, cycle: Cycle) -> list[Fact]:
        amplitude, mean = self.kf * cycle["range"] / 2, self.kf * cycle["mean"]
        formula = self._rule.formula.partition(",")[0]
        return [
            fact("σa", self.kf, " × ", mpa(cycle["range"]), " / 2 = ", mpa(amplitude)),
            fact("σm", self.kf, " × ", mpa(cycle["mean"]), " = ", mpa(mean)),
            fact("σeq", f"{formula} = ", mpa(cycle["equivalent_stress"])),
        ]
