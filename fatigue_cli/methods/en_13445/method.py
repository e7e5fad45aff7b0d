"""EN 13445-3, clause 18: the detailed assessment of a weld by its class, or of an unwelded part."""

from collections.abc import Iterator
from dataclasses import replace
from math import inf

import numpy as np

from fatigue_cli.case.model import Case
from fatigue_cli.case.sections.analysis import En13445
from fatigue_cli.counting.rainflow import Batch
from fatigue_cli.figures import Heading
from fatigue_cli.messages import Fact, FatigueError, Formula, Measure, Notice, fact, mpa
from fatigue_cli.methods.en_13445.corrections import (
    effective_wall,
    plasticity_factor,
    plasticity_slope,
    temperature_factor,
)
from fatigue_cli.methods.en_13445.detail import Detail, Steel
from fatigue_cli.methods.en_13445.unwelded import Unwelded
from fatigue_cli.methods.en_13445.validity import fluid_notices, strength_notices, wall_notices
from fatigue_cli.methods.en_13445.welded import Weld
from fatigue_cli.methods.shared.interface import (
    DAMAGE,
    RANGE,
    Cycle,
    Findings,
    Method,
    Rating,
    scalar_notices,
)
from fatigue_cli.stress.history import StressHistory
from fatigue_cli.stress.point import Point

FERRITIC_HEAT = "f_t = 1.03 − 1.5e-4 T − 1.5e-6 T^2"
AUSTENITIC_HEAT = "f_t = 1.043 − 4.3e-4 T"


class En13445Method(Method):
    headings = (
        RANGE,
        Heading("ke", "ke"),
        Heading("kf", "Kf"),
        Heading("corrected_range", "S", "MPa"),
        Heading("life", "Allowed"),
        DAMAGE,
    )

    def __init__(self, case: Case, point: Point) -> None:
        super().__init__(case, point)
        analysis, material = case.analysis, case.material
        assert isinstance(analysis, En13445)
        self._analysis = analysis
        self._thickness = point.wall.thickness if point.wall else None
        self._steel = Steel(
            ultimate=material.need("ultimate_strength", "en-13445"),
            proof=material.need("yield_strength", "en-13445"),
            wall=effective_wall(self._thickness),
            heat=temperature_factor(analysis.steel, material.temperature),
        )
        if self._steel.heat <= 0:
            raise FatigueError(
                f"{material.temperature:g} °C is far past EN 13445's temperature factor",
                "Check its unit. Creep is not covered.",
                key="material.temperature",
            )
        self._slope = plasticity_slope(analysis.steel, self._steel.ultimate)
        self._detail: Detail
        if analysis.detail is not None:
            self._detail = Weld(case, point, self._steel, analysis.detail)
        else:
            assert analysis.roughness is not None
            self._detail = Unwelded(case.notch, self._steel, analysis.roughness)
        self._shortest, self._highest, self._ke = inf, 0.0, 1.0

    @property
    def needs_means(self) -> bool:
        return self._analysis.roughness is not None

    @property
    def hottest(self) -> float:
        return 427.0 if self._analysis.steel == "austenitic" else 371.0

    def rate(self, cycles: Batch) -> Rating:
        elastic = (1 + self.seam) * cycles.range
        ke = plasticity_factor(elastic, self._steel.proof, self._slope)
        size = ke * elastic
        rating = self._detail.rate(size, (1 + self.seam) * cycles.mean)
        return replace(rating, columns={"ke": ke, "structural_range": size, **rating.columns})

    def note(self, cycles: Batch, rating: Rating) -> None:
        self._shortest = float(np.minimum(self._shortest, rating.life.min()))
        self._highest = max(self._highest, float(rating.columns["corrected_range"].max()))
        self._ke = max(self._ke, float(rating.columns["ke"].max()))

    def notices(self, stress: StressHistory) -> Iterator[Notice]:
        yield from self._detail.notices(self._shortest)
        yield from strength_notices(self._steel.ultimate)
        yield from wall_notices(self._thickness)
        yield from fluid_notices(self._analysis.steel, self.case.material, stress.account())
        yield from scalar_notices(self.case, stress)

    def conclude(self, stress: StressHistory) -> Findings:
        own, steel = self._detail.findings(), self._analysis.steel
        details = {
            "max_corrected_range": self._highest,
            "max_ke": self._ke,
            "temperature_factor": self._steel.heat,
        }
        facts = list(own.facts)
        if self.seam:
            facts.append(fact("Seam", "its shape adds bending b = ", self.seam, " of the stress"))
        limit = ("above 2 Rp = ", mpa(2 * self._steel.proof))
        facts.append(fact("ke", *limit, ", with A ", self._slope, f" for {steel} steel"))
        elastic = "(1 + b) × range" if self.seam else "range"
        formulas = (
            Formula(
                f"Δσ = k_e Δσ_el, Δσ_el = {elastic}, k_e = 1 + A (Δσ_el//{{2 R_p}} − 1)",
                "with ke at least 1; Rp is Sy, and Rm is Su. A is 0.4, but for ferritic steel "
                "rises to 0.5 between Rm = 500 MPa and 800 MPa",
            ),
            Formula(
                AUSTENITIC_HEAT if steel == "austenitic" else FERRITIC_HEAT,
                "at most 1, with the metal temperature T in degrees Celsius",
            ),
        )
        limits = (
            "Clause 17's simplified assessment, bolts, the standard's own check of ratcheting, "
            "and the effect of the fluid on the curve.",
            "How much of the range is thermal: ke is taken from the whole of it, which is our own "
            "reading, and on the safe side.",
        )
        unprinted = "No printed example of clause 18 was found to check these formulas against."
        return replace(
            own,
            details=details | own.details,
            facts=tuple(facts),
            formulas=(*formulas, *own.formulas),
            limits=(*own.limits, *limits),
            references=(*own.references, unprinted),
        )

    def working(self, cycle: Cycle) -> list[Fact]:
        elastic, ke = mpa((1 + self.seam) * cycle["range"]), cycle["ke"]
        limit, steps = mpa(2 * self._steel.proof), []
        if self.seam:
            steps.append(fact("Δσel", 1 + self.seam, " × ", mpa(cycle["range"]), " = ", elastic))
        if ke > 1:
            steps.append(
                fact("ke", "1 + ", self._slope, " × (", elastic, " / ", limit, " − 1) = ", ke)
            )
        else:
            steps.append(fact("ke", "1, since ", elastic, " is within 2 Rp = ", limit))
        return [
            *steps,
            fact("Δσ", ke, " × ", elastic, " = ", mpa(cycle["structural_range"])),
            self._heat_step(),
            *self._detail.working(cycle, (1 + self.seam) * cycle["mean"]),
        ]

    def _heat_step(self) -> Fact:
        celsius = self.case.material.temperature
        if celsius is None:
            return fact("ft", "1, at room temperature")
        return fact("ft", self._steel.heat, " at ", Measure(celsius, "°C"))
