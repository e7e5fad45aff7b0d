"""ASME VIII-2, 5.5.5: the structural stress at a weld, on the master curve."""

from collections.abc import Iterator
from math import log
from typing import ClassVar, TypeVar

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.case.model import Case
from fatigue_cli.case.sections.analysis import AsmeStructural
from fatigue_cli.case.sections.material import Material
from fatigue_cli.counting.rainflow import Batch
from fatigue_cli.figures import Heading
from fatigue_cli.messages import Fact, FatigueError, Formula, Notice, fact, mm, mpa
from fatigue_cli.methods.asme_structural.bending import (
    bending_shares,
    cycles_with_bending,
    share_of_pressure,
)
from fatigue_cli.methods.shared.hot_steel import hot_temperature
from fatigue_cli.methods.shared.interface import (
    RANGE,
    Cycle,
    Findings,
    Method,
    Rating,
    scalar_notices,
    weld_notices,
)
from fatigue_cli.methods.shared.power_sum import solve_power_sum
from fatigue_cli.stress.history import StressHistory
from fatigue_cli.stress.point import Point

# Steel, three standard deviations below the mean: N = (CURVE / ΔS)^(1/SLOPE).
CURVE, SLOPE = 11577.9, 0.3195
CRACK_EXPONENT, POISSON = 3.6, 0.3
THINNEST, THICKEST = 16.0, 150.0
# MPa: a carbon steel at room temperature, and less than any steel below the creep range.
COLD_MODULUS, LEAST_MODULUS = 202e3, 150e3
NEEDED = ("elastic_modulus", "yield_strength", "cyclic_coefficient", "cyclic_exponent")

Number = TypeVar("Number", float, Floats)


class AsmeStructuralMethod(Method):
    damage_name = "usage factor"
    units: ClassVar = {"max_structural_range": "MPa"}
    headings = (
        RANGE,
        Heading("elastic_range", "Δσe", "MPa"),
        Heading("mean_factor", "fM"),
        Heading("equivalent_stress", "ΔS", "MPa"),
        Heading("life", "Allowed"),
        Heading("damage", "Usage"),
    )

    def __init__(self, case: Case, point: Point) -> None:
        super().__init__(case, point)
        assert isinstance(case.analysis, AsmeStructural)
        self._environment, material = case.analysis.environment_factor, case.material
        self._modulus, self._yielding, self._coefficient, self._exponent = (
            material.need(key, "asme-structural") for key in NEEDED
        )
        if point.wall is None:
            fix = "Give a geometry with a thickness, such as {shape: plate, thickness: 20 mm}."
            raise FatigueError(
                "is missing, and asme-structural needs the wall",
                fix,
                key="geometry.thickness" if case.geometry else "geometry",
            )
        self._too_thick = point.wall.net > THICKEST
        self._wall = min(max(point.wall.net, THINNEST), THICKEST)
        self._bending = case.analysis.bending_ratio + self.seam
        if point.bending and case.analysis.bending_ratio:
            cause = "would count twice, since `geometry.through` finds the bending"
            raise FatigueError(cause, "Remove it.", key="analysis.bending_ratio")
        own = share_of_pressure(point, case.stress_rule(case.history)) if point.bending else 0.0
        # Under several loads each cycle has its own share, and that of the highest is reported.
        self._load_share = self._reported_share = self._share(own)
        self._heat, self._highest = _temperature_factor(material, self._modulus), 0.0

    @property
    def properties(self) -> tuple[str, ...]:
        return NEEDED

    def _share(self, own: Number) -> Number:
        """rb. A linearised stress holds its `own` bending, which counts in I but raises nothing."""
        return (self._bending + own) / (1 + self._bending)

    @property
    def _ratio(self) -> float:
        share = self._reported_share
        return share / max(1 - share, 1e-9) if self.point.bending else self._bending

    def count(self, stress: StressHistory) -> Iterator[Batch]:
        if self.point.bending and stress.is_tensor:
            return cycles_with_bending(stress)
        return stress.cycles()

    def rate(self, cycles: Batch) -> Rating:
        size, mean = (self.kf * (1 + self._bending) * each for each in (cycles.range, cycles.mean))
        pseudo = self._modulus * self._neuber_strain(size) / (1 - POISSON**2)
        lifted = (mean >= self._yielding / 2) & (mean > size / 2) & (size <= 2 * self._yielding)
        factor = (size / np.where(lifted, mean + size / 2, size)) ** (1 / CRACK_EXPONENT)  # 1 − R
        thickness = self._wall ** ((2 - CRACK_EXPONENT) / (2 * CRACK_EXPONENT))
        columns = {"elastic_range": size, "pseudo_elastic_range": pseudo, "mean_factor": factor}
        mode: Floats | float = _mode_factor(self._load_share)
        if "bending" in cycles.start.marks:
            columns["bending_share"] = self._share(bending_shares(cycles))
            mode = _mode_factor(columns["bending_share"])
        structural = pseudo / (thickness * mode * factor)
        with np.errstate(divide="ignore", over="ignore"):
            life = (self._heat * CURVE / structural) ** (1 / SLOPE) / self._environment
        return Rating(structural, life, columns)

    def _neuber_strain(self, size: Floats) -> Floats:
        """The range of strain, from Neuber's rule on half of the doubled curve."""
        elastic, power = -log(self._modulus), 1 + 1 / self._exponent
        energy = elastic + 2 * np.log(size / 2)
        plastic = -log(self._coefficient) / self._exponent
        return np.asarray(2 * np.exp(energy - solve_power_sum(elastic, 2, plastic, power, energy)))

    def note(self, cycles: Batch, rating: Rating) -> None:
        row = rating.equivalent.argmax()
        if rating.equivalent[row] > self._highest and "bending" in cycles.start.marks:
            self._reported_share = float(rating.columns["bending_share"][row])
        self._highest = max(self._highest, rating.equivalent[row])

    def notices(self, stress: StressHistory) -> Iterator[Notice]:
        if self._highest > self._heat * CURVE:
            message = (
                "A cycle lies above the master curve's life of one cycle, where it does not hold."
            )
            yield Notice("outside-curve", message)
        if self._too_thick:
            message = f"The thickness correction ends at {THICKEST:g} mm, and this wall is thicker."
            yield Notice("outside-validity", message)
        if self._modulus < LEAST_MODULUS:
            message = (
                f"The master curve is for steel, and a modulus of {self._modulus:.6g} MPa is no "
                "steel's. Check `material.elastic_modulus`."
            )
            yield Notice("outside-validity", message)
        yield from self._heat_notices(stress)
        yield from weld_notices(self.case, self.point)
        yield from scalar_notices(self.case, stress)

    def _heat_notices(self, stress: StressHistory) -> Iterator[Notice]:
        celsius = hot_temperature(self.case.material, stress)
        if celsius is None or self._heat < 1:
            return
        message = (
            f"The temperature reaches {celsius:.4g} °C, and the master curve was not lowered for "
            "it. Give the `material.elastic_modulus` at that temperature."
        )
        yield Notice("outside-validity", message)

    def conclude(self, stress: StressHistory) -> Findings:
        heat = ("; fT ", self._heat, ", our own reading of the Code's temperature factor")
        return Findings(
            details={
                "max_structural_range": self._highest,
                "bending_ratio": self._ratio,
                "kf": self.kf,
            },
            facts=(
                self.notch,
                fact(
                    "Weld",
                    "bending ",
                    self._ratio,
                    " × membrane, I ",
                    _mode_factor(self._reported_share),
                    ", t ",
                    mm(self._wall),
                ),
                fact(
                    "Curve",
                    "ASME VIII-2 master curve for steel, −3σ; fE ",
                    self._environment,
                    *heat,
                ),
            ),
            formulas=(
                Formula("Δσ_e = K_f (Δσ_m + Δσ_b), r_b = Δσ_b//{Δσ_m + Δσ_b}"),
                Formula(
                    "Δσ Δε = Δσ_e^2//E, Δε = Δσ//E + 2 {(Δσ//{2 K′})}^{1/n′}, Δσ_k = {E Δε}//{1 "
                    "− 0.3^2}"
                ),
                Formula("I = {1.23 − 0.364 r_b − 0.17 r_b^2}//{1.007 − 0.306 r_b − 0.178 r_b^2}"),
                Formula(
                    "f_M = {(1 − R)}^{1/3.6}",
                    "if the mean is at least Sy/2, R > 0 and Δσe ≤ 2 Sy; else 1",
                ),
                Formula(
                    "ΔS = Δσ_k//{{(t//{1 mm})}^{−1.6/7.2} I f_M}", "with t from 16 mm to 150 mm"
                ),
                Formula("N = 1//f_E {({f_T × 11577.9 MPa}//ΔS)}^{1/0.3195}"),
            ),
            limits=(
                "Shear along the weld, weld improvement, and flaws beyond what fabrication allows.",
            ),
            references=(
                "ASME BPVC VIII-2: paragraph 5.5.5 and its master curve, from one transcription "
                "whose edition is not verified.",
            ),
        )

    def working(self, cycle: Cycle) -> list[Fact]:
        size, pseudo = mpa(cycle["elastic_range"]), mpa(cycle["pseudo_elastic_range"])
        mode = _mode_factor(cycle.get("bending_share", self._load_share))
        divisor = (self._wall ** (-1.6 / 7.2), " × ", mode, " × ", cycle["mean_factor"])
        return [
            fact("Δσe", self.kf, " × ", 1 + self._bending, " × ", mpa(cycle["range"]), " = ", size),
            fact("Δσk", "by Neuber's rule, ", pseudo),
            fact("ΔS", pseudo, " / (", *divisor, ") = ", mpa(cycle["equivalent_stress"])),
        ]


def _mode_factor(share: Number) -> Number:
    """I."""
    return (1.23 - 0.364 * share - 0.17 * share**2) / (1.007 - 0.306 * share - 0.178 * share**2)


def _temperature_factor(material: Material, modulus: float) -> float:
    """The modulus at the material's temperature over that at room temperature, or 1."""
    if material.temperature is None:
        return 1.0
    cold = COLD_MODULUS
    if material.entry and material.entry.table("elastic_modulus"):
        cold = material.entry.value("elastic_modulus", 20.0, material.read)
    return min(1.0, modulus / cold)
