"""An unwelded part, by its roughness."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import isnan, log

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.case.sections.geometry import Notch
from fatigue_cli.messages import Fact, FatigueError, Formula, Notice, fact, mm, mpa
from fatigue_cli.methods.en_13445.corrections import STRONGEST
from fatigue_cli.methods.en_13445.detail import Steel
from fatigue_cli.methods.en_13445.smooth_bar import (
    FEWEST,
    KNEE,
    SMOOTH,
    SmoothBar,
    size_exponent,
    surface_factor,
)
from fatigue_cli.methods.shared.interface import Cycle, Findings, Rating
from fatigue_cli.stress.notch import WELD_FACTORS

MIRROR = 0.4  # µm. A smaller Rz is more likely a number of mm than a vessel's surface.
FORMULAS = (
    Formula("σ_m = min(K_f × mean, R_p − {K_f Δσ}//2)", "and at least 0, which is our own reading"),
    Formula("R = {46000 MPa}//{√N} + 0.63 R_m − 11.5 MPa"),
    Formula(
        "F_s = 1 − 0.056 {(log_e R_z)}^0.64 log_e R_m + 0.289 {(log_e R_z)}^0.53",
        "with Rz in µm and Rm in N/mm²; at most 1, and 1 below Rz = 6",
    ),
    Formula(
        "F = {({25 mm}//e)}^0.182 F_s, x = max(0, 0.1 log_e N − 0.465)",
        "with the wall e as built, kept between 25 mm and 150 mm",
    ),
    Formula("M = max(0, {0.00035 R_m}//{1 MPa} − 0.1), q = {2 σ_m}//R"),
    Formula("f_m = √{1 − q {M (2 + M)}//{1 + M}}", "up to q = 1/(1 + M)"),
    Formula("f_m = {1 + M/3}//{1 + M} − {q M}//3", "above that"),
    Formula("S = {K_f Δσ}//{f_t f_m F^x} = R", "is solved for N, from 100 to 2×10⁶ cycles"),
    Formula(
        "N = {({2.69 R_m + 89.72 MPa}//S)}^10",
        "past that, with x = 1 and fm as at 2×10⁶; no damage past 10⁸ cycles",
    ),
)
FROM_KT = Formula(
    "K_f = 1 + {1.5 (K_t − 1)}//{1 + 0.5 max(1, {K_t Δσ}//R_D)}", "where RD is R at 2×10⁶ cycles"
)


@dataclass(frozen=True)
class PlottedCurve:
    """The smooth bar's own curve, by amplitude, for the spectrum to be drawn over."""

    bar: SmoothBar

    @property
    def highest(self) -> float:
        return float(self.bar.strength(np.log(FEWEST))) / 2

    def life(self, amplitude: Floats) -> Floats:
        return self.bar.life(2 * amplitude, np.zeros_like(amplitude))


class Unwelded:
    def __init__(self, notch: Notch, steel: Steel, roughness: float) -> None:
        if steel.ultimate > STRONGEST:
            raise FatigueError(
                f"{steel.ultimate:g} MPa is past EN 13445's curve for unwelded parts, which ends "
                f"at {STRONGEST:g} MPa",
                "Check the value, or use `method: stress-life` with a curve for this steel.",
                key="material.ultimate_strength",
            )
        self._notch, self._steel, self._roughness = notch, steel, roughness
        self._wall_factor = float((25 / steel.wall) ** 0.182)
        self._surface_factor = surface_factor(roughness, steel.ultimate)
        self._bar = SmoothBar(steel.ultimate, self._wall_factor * self._surface_factor)

    def _notch_factor(self, size: Floats) -> Floats:
        notch = self._notch
        if notch.kt:
            relief = 1 + 0.5 * np.maximum(1.0, notch.kt * size / self._bar.endurance)
            return 1 + 1.5 * (notch.kt - 1) / relief
        return np.broadcast_to(self._given_kf, len(size))

    @property
    def _given_kf(self) -> float:
        notch = self._notch
        if notch.weld_quality and notch.weld_surface:
            return WELD_FACTORS[notch.weld_surface][notch.weld_quality - 1]
        return notch.kf or 1.0

    def rate(self, size: Floats, mean: Floats) -> Rating:
        bar, steel, kf = self._bar, self._steel, self._notch_factor(size)
        at_notch = kf * size
        mean = np.maximum(0.0, np.minimum(kf * mean, steel.proof - at_notch / 2))
        life = bar.life(at_notch / steel.heat, mean)
        # The factors at that life, for the report. A cycle beyond the curve has those of its end.
        log_life = np.log(np.fmax(FEWEST, np.minimum(life, KNEE)))
        mean_factor = bar.mean_factor(mean, bar.strength(log_life))
        exponent = np.where(life > KNEE, 1.0, size_exponent(log_life))
        corrected = at_notch / (steel.heat * mean_factor * np.exp(exponent * log(bar.finish)))
        columns = {
            "kf": kf,
            "notch_mean_stress": mean,
            "mean_factor": mean_factor,
            "size_exponent": exponent,
            "corrected_range": corrected,
        }
        return Rating(corrected / 2, life, columns)

    def notices(self, shortest_life: float) -> Iterator[Notice]:
        notch = self._notch
        if isnan(shortest_life):
            message = (
                f"A cycle has a life under {FEWEST:g} cycles, where EN 13445's curve for unwelded "
                "parts ends, so there is no damage figure. Check the load and its unit."
            )
            yield Notice("outside-curve", message)
        if notch.weld_quality or notch.misalignment or notch.peaking:
            message = (
                "The `notch` describes a weld, and `roughness` takes the curve for unwelded "
                "parts, which gives a weld too long a life. Give `analysis.class` in its place."
            )
            yield Notice("outside-validity", message)
        if self._roughness < MIRROR:
            message = (
                f"`analysis.roughness` is in µm, and {self._roughness:g} µm is a mirror finish. "
                f"If it is one, write 1: all values under {SMOOTH:g} give the same life."
            )
            yield Notice("outside-validity", message)

    def findings(self) -> Findings:
        steel, bar = self._steel, self._bar
        curve = fact(
            "Curve",
            f"EN 13445-3 unwelded, Rz {self._roughness:g} µm, Rm ",
            mpa(steel.ultimate),
            *("; ft ", steel.heat, "; Fs ", self._surface_factor),
            *("; Fe ", self._wall_factor, " for e = ", mm(steel.wall)),
        )
        return Findings(
            details={"thickness_factor": self._wall_factor, "surface_factor": self._surface_factor},
            facts=(self._notch_fact(), curve),
            formulas=(FROM_KT, *FORMULAS) if self._notch.kt else FORMULAS,
            limits=("Any weld or weld repair at this place: it is assessed as unwelded.",),
            references=(
                "EN 13445-3, clause 18: the unwelded curve, ft, Fe, Fs and M from two public "
                "transcriptions, and the rest from one. The limits on the mean stress are our own "
                "reading.",
            ),
            curve=PlottedCurve(SmoothBar(bar.ultimate)),
        )

    def _notch_fact(self) -> Fact:
        notch = self._notch
        if not notch.kt:
            return fact("Notch", "Kf ", self._given_kf)
        unused = ", in which the radius has no part" if notch.radius else ""
        return fact("Notch", "Kt ", notch.kt, f", and each cycle's Kf by EN 13445's rule{unused}")

    def working(self, cycle: Cycle, mean: float) -> list[Fact]:
        steel, bar, kf = self._steel, self._bar, cycle["kf"]
        size, at_notch = mpa(cycle["structural_range"]), mpa(kf * cycle["structural_range"])
        steps = []
        if kt := self._notch.kt:
            ratio = (kt, " × ", size, " / ", mpa(bar.endurance))
            steps.append(
                fact("Kf", "1 + 1.5 × ", kt - 1, " / (1 + 0.5 max(1, ", *ratio, ")) = ", kf)
            )
        left = mpa(cycle["notch_mean_stress"])
        bounds = (", kept between 0 and ", mpa(max(0.0, steel.proof - at_notch.value / 2)), ": ")
        wall = ("(", mm(25), " / ", mm(steel.wall), ")^0.182")
        factors = (steel.heat, " × ", cycle["mean_factor"], " × ", bar.finish, "^")
        corrected = mpa(cycle["corrected_range"])
        return [
            *steps,
            fact("Kf Δσ", kf, " × ", size, " = ", at_notch),
            fact("σm", kf, " × ", mpa(mean), *bounds, left),
            fact("F", *wall, " × Fs ", self._surface_factor, " = ", bar.finish),
            self._exponent_step(cycle),
            self._mean_step(cycle),
            fact("S", at_notch, " / (", *factors, cycle["size_exponent"], ") = ", corrected),
            self._on_the_curve(cycle),
        ]

    def _exponent_step(self, cycle: Cycle) -> Fact:
        if cycle["life"] > KNEE:
            return fact("x", "1, past 2×10⁶ cycles")
        return fact("x", "max(0, 0.1 ln N − 0.465) = ", cycle["size_exponent"], ", at the N below")

    def _mean_step(self, cycle: Cycle) -> Fact:
        life = FEWEST if isnan(cycle["life"]) else min(cycle["life"], KNEE)
        strength = float(self._bar.strength(np.log(life)))
        q = 2 * cycle["notch_mean_stress"] / strength
        given = ("M = ", self._bar.sensitivity, " and q = 2σm / ", mpa(strength), " = ", q)
        return fact("fm", *given, ", so fm = ", cycle["mean_factor"])

    def _on_the_curve(self, cycle: Cycle) -> Fact:
        life, corrected = cycle["life"], mpa(cycle["corrected_range"])
        if isnan(life):
            highest = mpa(float(self._bar.strength(np.log(FEWEST))))
            return fact("On the curve", "S is above R at 100 cycles, ", highest)
        if life < KNEE:
            floor = mpa(0.63 * self._steel.ultimate - 11.5)
            return fact(
                "On the curve", "N = (", mpa(46000), " / (", corrected, " − ", floor, "))^2"
            )
        constant = mpa(2.69 * self._steel.ultimate + 89.72)
        bounds = ")^10, at least 2×10⁶, and unbounded past 10⁸"
        return fact("On the curve", "N = (", constant, " / ", corrected, bounds)
