"""ASME VIII-2, 5.5.3: elastic stress analysis on the smooth-bar curves."""

from collections.abc import Iterator
from functools import partial
from typing import Any, ClassVar, NamedTuple

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.case.model import Case
from fatigue_cli.case.sections.analysis import AsmeElastic
from fatigue_cli.case.sections.material import Material
from fatigue_cli.counting.rainflow import Batch, rainflow, with_own_repeat
from fatigue_cli.curves.asme import asme_curve
from fatigue_cli.figures import Heading
from fatigue_cli.messages import Fact, Formula, Measure, Notice, fact, mpa
from fatigue_cli.methods.asme_elastic.max_min import max_min_cycles
from fatigue_cli.methods.shared.interface import Cycle, Findings, Method, Rating
from fatigue_cli.methods.shared.swings import Swings
from fatigue_cli.stress.history import StressHistory
from fatigue_cli.stress.path import reversals_along, with_mises_range
from fatigue_cli.stress.point import Point
from fatigue_cli.stress.tensors import NORMALS


class Penalty(NamedTuple):
    """The constants of Ke, and the temperature in °C up to which they hold."""

    m: float
    n: float
    hottest: float


PENALTY = {
    "carbon": Penalty(3.0, 0.2, 371),
    "low-alloy": Penalty(2.0, 0.2, 371),
    "austenitic": Penalty(1.7, 0.3, 427),
}
# A path that strays from its line by more than this share of the line is paired max-min.
STRAIGHT = 0.02
MAX_MIN = "paired max-min"
ALONG_WORST = "counted along the worst fixed direction, with ΔS from each one's two instants"


def range_limit(analysis: AsmeElastic, material: Material) -> float:
    """Sps, the range up to which the wall shakes down to elastic action."""
    if analysis.range_limit:
        return analysis.range_limit
    allowable, yielding, ultimate = (
        material.need(key, "asme-elastic without a range_limit")
        for key in ("allowable_stress", "yield_strength", "ultimate_strength")
    )
    return 3 * allowable if yielding / ultimate > 0.7 else max(3 * allowable, 2 * yielding)


class AsmeElasticMethod(Method):
    padded = True
    pairs_tensors = True
    damage_name = "usage factor"
    counting = f"{Method.counting}, or paired max-min in a timeline that is not proportional"
    units: ClassVar = {"range_limit": "MPa"}
    headings = (
        Heading("range", "ΔS", "MPa"),
        Heading("ke", "Ke"),
        Heading("kf", "Kf"),
        Heading("equivalent_stress", "Salt", "MPa"),
        Heading("life", "Allowed"),
        Heading("damage", "Usage"),
    )

    def __init__(self, case: Case, point: Point) -> None:
        super().__init__(case, point)
        analysis = case.analysis
        assert isinstance(analysis, AsmeElastic)
        material, self._analysis = case.material, analysis
        self._modulus = material.need("elastic_modulus", "asme-elastic")
        ferritic = analysis.steel != "austenitic"
        ultimate = material.need("ultimate_strength", "a ferritic curve") if ferritic else None
        self._curve = asme_curve(analysis.edition, self._modulus, ultimate)
        self._limit = range_limit(analysis, material)
        self._alternating, self._ke = 0.0, 1.0
        self._counting = ""  # how a load was counted that is not proportional

    @property
    def properties(self) -> tuple[str, ...]:
        if self._analysis.range_limit:
            return ("elastic_modulus",)
        return ("elastic_modulus", "allowable_stress")

    @property
    def needs_means(self) -> bool:
        return False

    def settled(self) -> dict[str, Any]:
        return {"analysis.range_limit": self._limit}

    def count(self, stress: StressHistory) -> Iterator[Batch]:
        if not stress.is_tensor or stress.rule in NORMALS:
            return stress.cycles()
        if stress.point.heat and stress.repeat_differs:
            return with_own_repeat(self._of_tensors(stress), lambda: self._of_repeat(stress))
        return self._of_tensors(stress)

    def _of_repeat(self, stress: StressHistory) -> Iterator[Batch]:
        """A long history's steady repeat needs no direction of its own."""
        if self._counting == ALONG_WORST:
            direction = stress.direction(stress.residue)
            if direction.settled:
                reversals = partial(reversals_along, direction.weights)
                return map(
                    with_mises_range, rainflow(stress.repeated.chunks(), "repeat", reversals)
                )
        return self._of_tensors(stress.repeated)

    def _of_tensors(self, stress: StressHistory) -> Iterator[Batch]:
        """ΔS is always the von Mises value of the difference between a cycle's two instants."""
        path, residue = stress.path, stress.residue
        if path.swing_stray <= STRAIGHT:
            return path.cycles(residue)
        paired = None
        if not stress.load.has_events:
            paired = max_min_cycles(path, residue, stress.gate, stress.point.heat is not None)
        self._counting = self._counting or (MAX_MIN if paired else ALONG_WORST)
        if paired:
            return paired
        return map(with_mises_range, path.along(stress.direction(residue).weights, residue))

    def rate(self, cycles: Batch) -> Rating:
        m, n, _ = PENALTY[self._analysis.steel]
        size = cycles.range * (1 + self.seam) if self.seam else cycles.range
        ke = np.clip(1 + (1 - n) / (n * (m - 1)) * (size / self._limit - 1), 1, 1 / n)
        alternating = self.kf / 2 * ke * size
        columns = {"ke": ke, "kf": np.broadcast_to(self.kf, len(ke))}
        return Rating(alternating, self._curve.life(alternating), columns)

    def rough_life(self, swings: Swings) -> Floats:
        if swings.has_one_load or self._analysis.equivalent_stress in NORMALS:
            return super().rough_life(swings)
        return self.rate(swings.by_mises()).life

    def note(self, cycles: Batch, rating: Rating) -> None:
        self._alternating = max(self._alternating, rating.equivalent.max())
        self._ke = max(self._ke, rating.columns["ke"].max())

    @property
    def hottest(self) -> float:
        return PENALTY[self._analysis.steel].hottest

    def notices(self, stress: StressHistory) -> Iterator[Notice]:
        if self._alternating > self._curve.highest:
            message = (
                f"Salt reaches {self._alternating:.5g} MPa, above the end of the curve at "
                f"{self._curve.highest:.5g} MPa, so there is no usage factor."
            )
            yield Notice("outside-curve", message)
        # Heat and pressure are never in step, and leave the principal axes where they are.
        if self._counting and not (stress.point.heat and stress.load.has_one_channel):
            message = f"The load is not proportional, so its cycles were {self._counting}."
            if self._counting == MAX_MIN and not stress.gate:
                message += " Noise is paired too, unless `filter.gate` removes it."
            yield Notice("non-proportional", message)

    def conclude(self, stress: StressHistory) -> Findings:
        steel, edition = self._analysis.steel, self._analysis.edition
        m, n, hottest = PENALTY[steel]
        counting = [fact("Counting", f"the cycles were {self._counting}")] if self._counting else []
        return Findings(
            details={
                "max_alternating_stress": self._alternating,
                "max_ke": self._ke,
                "kf": self.kf,
                "range_limit": self._limit,
            },
            facts=(
                *counting,
                self.notch,
                fact("Curve", f"ASME VIII-2 ({edition}), {steel} steel, E ", mpa(self._modulus)),
                fact(
                    "Ke",
                    "Sps ",
                    mpa(self._limit),
                    f", m {m:g}, n {n:g}; valid to ",
                    Measure(hottest, "°C"),
                ),
            ),
            formulas=(
                Formula(
                    "ΔS",
                    "is the von Mises value of the differences of the stress components, times 1 "
                    "+ b at a seam",
                ),
                Formula("K_e = 1 + {1 − n}//{n (m − 1)} (ΔS//S_ps − 1)", "kept between 1 and 1/n"),
                Formula("S_alt = {K_f K_e ΔS}//2"),
                Formula(
                    "N = 10^X",
                    f"with X from the {edition} fit of the design curve, entered at Sa, which is "
                    "Salt in ksi corrected for E"
                    + (", or at Y = log10 Sa" if edition == 2017 else ""),
                ),
            ),
            limits=(
                "Ratcheting, the Code's screening rules, bolts, and the effect of the fluid on "
                "the curve.",
                "How much of the range is peak or local thermal stress: Ke is taken from the "
                "whole of it, which is on the safe side.",
            ),
            references=(
                f"ASME BPVC VIII-2 ({edition}): paragraph 5.5.3, and the smooth-bar curves of "
                "Annex 3-F.",
            ),
            curve=self._curve,
        )

    def working(self, cycle: Cycle) -> list[Fact]:
        size, salt = mpa(cycle["range"] * (1 + self.seam)), cycle["equivalent_stress"]
        entered, modulus = (self._curve.ksi_per_mpa * each for each in (salt, self._modulus))
        steps = []
        if self.seam:
            steps.append(fact("ΔS", 1 + self.seam, " × ", mpa(cycle["range"]), " = ", size))
        return [
            *steps,
            fact("Ke", "ΔS/Sps = ", size, " / ", mpa(self._limit), ", so Ke = ", cycle["ke"]),
            fact("Salt", self.kf, " × ", cycle["ke"], " × ", size, " / 2 = ", mpa(salt)),
            fact("On the curve", "Sa = Salt × ", modulus, " ksi / E = ", entered, " ksi"),
            *self._curve.working(salt),
        ]
