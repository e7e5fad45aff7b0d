"""The five strain-life models, each solved for the life of a loop."""

from dataclasses import dataclass
from math import log

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.messages import Formula
from fatigue_cli.methods.shared.power_sum import solve_power_sum

FORMULAS = {
    "coffin-manson": Formula("ε_a = σ′_f//E {(2N)}^b + ε′_f {(2N)}^c"),
    "morrow": Formula("ε_a = {σ′_f − σ_m}//E {(2N)}^b + ε′_f {(2N)}^c"),
    "morrow-plastic": Formula(
        "ε_a = {σ′_f − σ_m}//E {(2N)}^b + ε′_f {(1 − σ_m//σ′_f)}^{c/b} {(2N)}^c"
    ),
    "swt": Formula(
        "σ_max ε_a = σ′_f^2//E {(2N)}^{2b} + σ′_f ε′_f {(2N)}^{b + c}", "with no damage if σmax ≤ 0"
    ),
    "energy": Formula("Δσ Δε_p = 4 σ′_f ε′_f {(2N)}^{b + c}"),
}


@dataclass(frozen=True)
class Loops:
    lowest: Floats
    highest: Floats
    strain_amplitude: Floats
    plastic_range: Floats

    @property
    def mean(self) -> Floats:
        return (self.lowest + self.highest) / 2


@dataclass(frozen=True)
class StrainLifeCurve:
    modulus: float
    strength: float  # σf′
    b: float
    ductility: float  # εf′
    c: float

    def life(self, model: str, loops: Loops) -> Floats:
        """NaN where the mean stress reaches σf′."""
        room = 1 - loops.mean / self.strength
        driver = {
            "swt": loops.highest * loops.strain_amplitude,
            "energy": (loops.highest - loops.lowest) * loops.plastic_range,
        }.get(model, loops.strain_amplitude)
        life = np.where(room > 0, np.inf, np.nan)
        rows = np.flatnonzero((room > 0) & (driver > 0))
        reversals = self._log_reversals(model, np.log(driver[rows]), np.log(room[rows]))
        with np.errstate(over="ignore"):
            life[rows] = np.exp(reversals) / 2
        return life

    def _log_reversals(self, model: str, driver: Floats, room: Floats) -> Floats:
        b, c, strength = self.b, self.c, log(self.strength)
        elastic, plastic = log(self.strength / self.modulus), log(self.ductility)
        if model == "energy":
            return (driver - log(4) - strength - plastic) / (b + c)
        if model == "swt":
            return solve_power_sum(elastic + strength, 2 * b, plastic + strength, b + c, driver)
        if model == "coffin-manson":
            return solve_power_sum(elastic, b, plastic, c, driver)
        shift = room * c / b if model == "morrow-plastic" else 0.0
        return solve_power_sum(elastic + room, b, plastic + shift, c, driver)
