"""A weld, by its class."""

from collections.abc import Iterator

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.case.model import Case
from fatigue_cli.curves.curve import Curve, Line
from fatigue_cli.messages import Fact, Formula, Notice, fact, mm, mpa
from fatigue_cli.methods.en_13445.detail import Steel
from fatigue_cli.methods.shared.interface import Cycle, Findings, Rating, weld_notices
from fatigue_cli.stress.notch import notch_factor
from fatigue_cli.stress.point import Point

CLASS_LIFE, KNEE, CUT_OFF = 2e6, 5e6, 1e8
FEWEST = 100.0  # our own caution: the unwelded curve ends there too


def class_curve(weld_class: int) -> Curve:
    steep = Line(3, weld_class / 2, CLASS_LIFE).ending_at(KNEE)
    return Curve(
        (steep, steep.continued(5).ending_at(CUT_OFF)),
        fact("Curve", f"EN 13445-3 weld class {weld_class}"),
        Formula(
            f"N = 2 × 10^6 {{({{{weld_class} MPa}}//S)}}^3",
            "to 5×10⁶ cycles, then slope 5 to 10⁸, then no damage",
        ),
    )


class Weld:
    def __init__(self, case: Case, point: Point, steel: Steel, weld_class: int) -> None:
        self._case, self._point, self._steel, self._class = case, point, steel, weld_class
        # A concentration of the structure is too wide for a radius to soften it.
        self._kf, self._notch = notch_factor(
            case.notch.model_copy(update={"radius": None}), case.material
        )
        if case.notch.radius:
            self._notch = fact(self._notch.label, *self._notch.parts, "; the radius has no part")
        self._wall_factor = float((25 / steel.wall) ** 0.25)
        self._curve = class_curve(weld_class)

    def rate(self, size: Floats, mean: Floats) -> Rating:
        corrected = size * (self._kf / (self._steel.heat * self._wall_factor))
        columns = {"kf": np.broadcast_to(self._kf, len(size)), "corrected_range": corrected}
        return Rating(corrected / 2, self._curve.life(corrected / 2), columns)

    def notices(self, shortest_life: float) -> Iterator[Notice]:
        if shortest_life < FEWEST:
            message = (
                f"A life of {shortest_life:.3g} cycles is extrapolated: the class's curve is not "
                f"known under {FEWEST:g}. Check the load and its unit."
            )
            yield Notice("outside-curve", message)
        if self._point.peak:
            message = (
                "A weld class already holds the weld's notch, and this place has a peak stress, "
                "so the notch counts twice. For unwelded metal, give `analysis.roughness` in "
                "place of `class`. For a weld, assess its structural stress, which on a model "
                "`geometry.through` gives."
            )
            yield Notice("weld-counted-twice", message)
        else:
            yield from weld_notices(self._case, self._point)

    def findings(self) -> Findings:
        steel = self._steel
        factors = ("; ft ", steel.heat, "; few ", self._wall_factor, " for e = ", mm(steel.wall))
        return Findings(
            details={"kf": self._kf, "thickness_factor": self._wall_factor},
            facts=(self._notch, fact("Curve", *self._curve.fact.parts, *factors)),
            formulas=(
                Formula(
                    "S = {K_f Δσ}//{f_t f_ew}, f_ew = {({25 mm}//e)}^0.25",
                    "with the wall e as built, kept between 25 mm and 150 mm",
                ),
                self._curve.formula,
            ),
            limits=(
                "The choice of the weld's class, and the inspection that the class calls for.",
            ),
            references=(
                "EN 13445-3, clause 18: the weld curves, their thickness factor and ke from one "
                "public transcription, and ft from two. Classes 56 and 45, and the cut-off at 10⁸ "
                "cycles, are taken from the curve of the same shape in EN 1993-1-9.",
            ),
            curve=self._curve,
        )

    def working(self, cycle: Cycle, mean: float) -> list[Fact]:
        steel, corrected = self._steel, mpa(cycle["corrected_range"])
        divisor = (" / (", steel.heat, " × ", self._wall_factor, ") = ")
        return [
            fact("few", "(", mm(25), " / ", mm(steel.wall), ")^0.25 = ", self._wall_factor),
            fact("S", self._kf, " × ", mpa(cycle["structural_range"]), *divisor, corrected),
            self._on_the_curve(cycle),
        ]

    def _on_the_curve(self, cycle: Cycle) -> Fact:
        knee, cut_off = (2 * line.lowest for line in self._curve.lines)
        corrected = mpa(cycle["corrected_range"])
        if np.isinf(cycle["life"]):
            return fact("On the curve", "S is below the cut-off, ", mpa(cut_off))
        if corrected.value < knee:
            return fact("On the curve", "N = 5×10⁶ × (", mpa(knee), " / ", corrected, ")^5")
        return fact("On the curve", "N = 2×10⁶ × (", mpa(self._class), " / ", corrected, ")^3")
