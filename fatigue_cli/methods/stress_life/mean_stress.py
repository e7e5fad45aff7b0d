"""Mean-stress rules: the fully reversed amplitude that is as damaging as a cycle with a mean."""

from typing import NamedTuple

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.case.sections.analysis import StressLife
from fatigue_cli.case.sections.material import Material
from fatigue_cli.messages import Formula

# σeq = σa / (1 − (σm / strength)^power)^root
DIVIDING = {
    "goodman": ("ultimate_strength", 1, 1.0, "σ_a//{1 − σ_m/S_u}"),
    "gerber": ("ultimate_strength", 2, 1.0, "σ_a//{1 − {(σ_m/S_u)}^2}"),
    "soderberg": ("yield_strength", 1, 1.0, "σ_a//{1 − σ_m/S_y}"),
    "elliptic": ("yield_strength", 2, 0.5, "σ_a//√{1 − {(σ_m/S_y)}^2}"),
    "morrow": ("fatigue_strength_coefficient", 1, 1.0, "σ_a//{1 − σ_m/σ′_f}"),
}


class MeanStressRule(NamedTuple):
    name: str
    formula: Formula
    strength_name: str = ""
    strength: float = np.inf
    exponent: float = 1.0  # Walker's

    def equivalent(self, amplitude: Floats, mean: Floats) -> Floats:
        """NaN where the mean reaches the strength."""
        if self.name == "none":
            return amplitude
        if self.name in DIVIDING:
            _, power, root, _ = DIVIDING[self.name]
            room = 1 - (np.maximum(mean, 0) / self.strength) ** power
            room[room <= 0] = np.nan
            return np.asarray(amplitude / room**root)
        peak = np.maximum(mean + amplitude, 0)
        return np.asarray(peak ** (1 - self.exponent) * amplitude**self.exponent * (peak > 0))


def shaken_down(amplitude: Floats, mean: Floats, yielding: float) -> Floats:
    """The mean that is left once the notch has yielded under the cycle's peak."""
    return np.minimum(mean, np.maximum(yielding - amplitude, 0))


def mean_stress_rule(analysis: StressLife, material: Material) -> MeanStressRule:
    name = analysis.mean_stress
    if name in DIVIDING:
        key, _, _, formula = DIVIDING[name]
        strength = material.need(key, f"the {name} mean-stress rule")
        stated = Formula(f"σ_eq = {formula}", "with a compressive σm taken as zero")
        return MeanStressRule(name, stated, key.replace("_", " "), strength)
    if name == "none":
        return MeanStressRule(name, Formula("σ_eq = σ_a"))
    exponent = analysis.walker_exponent or 0.5
    stated = Formula(
        f"σ_eq = σ_max^{1 - exponent:g} σ_a^{exponent:g}", "with no damage if σmax ≤ 0"
    )
    return MeanStressRule(name, stated, exponent=exponent)
