"""Strain-life: each rainflow cycle as a hysteresis loop at the notch."""

from collections.abc import Iterable, Iterator
from dataclasses import asdict, replace
from functools import partial
from typing import ClassVar, Self

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.case.model import Case
from fatigue_cli.case.sections.analysis import StrainLife
from fatigue_cli.counting.chunk import Chunk
from fatigue_cli.counting.events import largest_first
from fatigue_cli.counting.rainflow import Batch, rainflow, with_own_repeat
from fatigue_cli.counting.reversals import Points, reversals_of
from fatigue_cli.figures import Heading
from fatigue_cli.history.spool import Spool
from fatigue_cli.messages import Fact, FatigueError, Formula, Notice, fact, mpa
from fatigue_cli.methods.shared.interface import (
    DAMAGE,
    LIFE,
    RANGE,
    Cycle,
    Findings,
    Method,
    Rating,
    scalar_notices,
)
from fatigue_cli.methods.shared.swings import Swings
from fatigue_cli.methods.strain_life.figures import loop_charts
from fatigue_cli.methods.strain_life.hysteresis import GaugeResponse, Hysteresis, NotchResponse
from fatigue_cli.methods.strain_life.life_models import FORMULAS, Loops, StrainLifeCurve
from fatigue_cli.stress.history import StressHistory
from fatigue_cli.stress.point import Point

CYCLIC = ("elastic_modulus", "cyclic_coefficient", "cyclic_exponent")
DUCTILITY = "fatigue_ductility_coefficient"
FATIGUE = (
    "fatigue_strength_coefficient",
    "fatigue_strength_exponent",
    DUCTILITY,
    "fatigue_ductility_exponent",
)


def _in_nominal_stress(cycles: Batch) -> Batch:
    start, end = (replace(each, value=each.marks["nominal"]) for each in (cycles.start, cycles.end))
    return replace(cycles, start=start, end=end)


def _tables(stress: StressHistory) -> Spool[Batch]:
    """A table's rows as they stand. Events have no order, so their largest cycles come first."""
    tables = Spool[Batch]()
    if not stress.load.has_events:
        for table in stress.cycles():
            tables.add(table)
    elif cycles := largest_first(stress.cycles()):
        tables.add(cycles)
    return tables


class StrainLifeMethod(Method):
    padded = True
    units: ClassVar = {"plastic_work": "MPa"}
    headings = (
        RANGE,
        Heading("local_min_stress", "σmin", "MPa"),
        Heading("local_max_stress", "σmax", "MPa"),
        Heading("strain_amplitude", "εa"),
        LIFE,
        DAMAGE,
    )

    def __init__(self, case: Case, point: Point) -> None:
        super().__init__(case, point)
        analysis = case.analysis
        assert isinstance(analysis, StrainLife)
        modulus, coefficient, exponent, *fatigue = (
            case.material.need(key, "strain-life") for key in CYCLIC + FATIGUE
        )
        if case.material.need(DUCTILITY, "strain-life") > 10:
            fix = "Give it as a strain, not in percent."
            raise FatigueError("is not plausible", fix, key=f"material.{DUCTILITY}")
        # A measured strain is the true one, so its nominal stress cannot be taken as elastic.
        elastic = analysis.nominal == "elastic" and case.history.quantity != "strain"
        self._analysis = analysis
        self._response = NotchResponse(
            modulus, coefficient, exponent, self.kf, analysis.notch_rule, elastic
        )
        self._curve = StrainLifeCurve(modulus, *fatigue)
        self._notch = Hysteresis(self._response)
        self._gauge_response = GaugeResponse(**asdict(self._response))
        self._gauge = Hysteresis(self._gauge_response)
        self._damage = dict.fromkeys(FORMULAS, 0.0)
        self._peak, self._mean = -np.inf, -np.inf

    @property
    def properties(self) -> tuple[str, ...]:
        return CYCLIC + FATIGUE

    @property
    def needs_means(self) -> bool:
        return self._analysis.model not in ("coffin-manson", "energy")

    def continued(self) -> Self:
        following = super().continued()
        following._notch, following._gauge = self._notch, self._gauge
        return following

    def gate(self, stress: StressHistory) -> float:
        """A measured strain's cycles are counted in the stress of the cyclic curve."""
        if not stress.load.is_strain:
            return stress.gate
        return 2 * self._gauge_response.stress(np.array([stress.gate / 2])).item()

    def count(self, stress: StressHistory) -> Iterator[Batch]:
        """A first pass settles the notch into its steady loops, which a second one counts."""
        if stress.listed:
            tables = _tables(stress)
            first, steady = (self._of_tables(stress, tables.replay()) for _ in range(2))
        else:
            spool = Spool[Chunk]()
            first = self._of_timeline(stress, spool.keeping(stress.scalars()), "half")
            steady = self._steady(stress, spool)
        if stress.residue == "half":
            yield from with_own_repeat(first, lambda: steady)
            return
        for _ in first:
            pass
        yield from steady

    def _steady(self, stress: StressHistory, first: Spool[Chunk]) -> Iterator[Batch]:
        if not stress.repeat_differs:
            yield from self._of_timeline(stress, first.replay(), "repeat")
            return
        for _ in self._of_timeline(stress, stress.steady_scalars(), "half"):  # to settle again
            pass
        yield from self._of_timeline(stress, stress.steady_scalars(), "repeat")

    def _followed(self, points: Points, measured: bool) -> Points:
        """The next reversals, marked with what the notch does at each."""
        nominal = points.value
        if measured:
            nominal, _ = self._gauge.follow(points.value)
            points = points.marked(nominal=nominal)
        local, plastic = self._notch.follow(nominal * (1 + self.seam))
        return points.marked(stress=local, plastic=plastic)

    def _of_timeline(
        self, stress: StressHistory, chunks: Iterable[Chunk], residue: str
    ) -> Iterator[Batch]:
        measured = stress.load.is_strain
        counted = rainflow(chunks, residue, lambda c: self._followed(reversals_of(c), measured))
        return map(_in_nominal_stress, counted) if measured else counted

    def _of_tables(self, stress: StressHistory, tables: Iterable[Batch]) -> Iterator[Batch]:
        """The rows are applied in order, and each gives the loop that it settles into."""
        for table in tables:
            levels = np.column_stack((table.start.value, table.end.value) * 2).ravel()
            local = self._followed(Points(levels), stress.load.is_strain)
            start = table.start.marked(**local[2::4].marks)
            cycles = Batch(start, table.end.marked(**local[3::4].marks), table.count)
            yield _in_nominal_stress(cycles) if stress.load.is_strain else cycles

    def _loops(self, cycles: Batch) -> Loops:
        start, end = cycles.start.marks, cycles.end.marks
        stresses = start["stress"], end["stress"]
        lowest, highest = np.minimum(*stresses), np.maximum(*stresses)
        plastic = np.abs(end["plastic"] - start["plastic"])
        amplitude = ((highest - lowest) / self._curve.modulus + plastic) / 2
        return Loops(lowest, highest, amplitude, plastic)

    def rate(self, cycles: Batch) -> Rating:
        loops, n = self._loops(cycles), self._response.exponent
        start, end = cycles.start.marks, cycles.end.marks
        middle = loops.mean / self._curve.modulus + (start["plastic"] + end["plastic"]) / 2
        stress_range = loops.highest - loops.lowest
        columns = {
            "local_min_stress": loops.lowest,
            "local_max_stress": loops.highest,
            "local_min_strain": middle - loops.strain_amplitude,
            "local_max_strain": middle + loops.strain_amplitude,
            "strain_amplitude": loops.strain_amplitude,
            "plastic_work": (1 - n) / (1 + n) * stress_range * loops.plastic_range,
        }
        return Rating(stress_range / 2, self._curve.life(self._analysis.model, loops), columns)

    def rough_life(self, swings: Swings) -> Floats:
        """Each loop is taken to hang from the rising branch of the history's largest one."""

        def rise(nominal: Floats) -> Floats:
            return 2 * self._response.stress(nominal.clip(min=0) * (1 + self.seam) / 2)

        lowest, highest, cycles = swings.lowest, swings.highest, swings.cycles
        from_the_top = rise(2 * highest) / 2 - rise(highest - lowest)
        bottom = np.where(highest >= -lowest, from_the_top, -rise(-2 * lowest) / 2)
        top = swings.for_each_cycle(bottom) + rise((swings.high - lowest[:, None]).ravel())
        size = rise(cycles.range)
        plastic = 2 * self._response.plastic_strain(size / 2)
        loops = Loops(top - size, top, (size / self._curve.modulus + plastic) / 2, plastic)
        return self._curve.life(self._analysis.model, loops)

    def note(self, cycles: Batch, rating: Rating) -> None:
        loops = self._loops(cycles)
        for model in FORMULAS:
            life = rating.life if model == self._analysis.model else self._curve.life(model, loops)
            self._damage[model] += float(Rating(rating.equivalent, life).damage(cycles.count).sum())
        self._peak = max(self._peak, loops.highest.max())
        self._mean = max(self._mean, loops.mean.max())

    def notices(self, stress: StressHistory) -> Iterator[Notice]:
        if self._mean >= self._curve.strength:
            message = (
                f"The local mean stress, {self._mean:.4g} MPa, reaches the fatigue strength "
                f"coefficient of {self._curve.strength:.4g} MPa, so there is no damage figure."
            )
            yield Notice("static-failure", message)
        yield from scalar_notices(self.case, stress)

    def conclude(self, stress: StressHistory) -> Findings:
        analysis, elastic = self._analysis, self._response.elastic_nominal
        kind = "elastic" if elastic else "elastoplastic"
        source = " at the measured strain" if stress.load.is_strain else ""
        peak = self._peak if np.isfinite(self._peak) else 0.0
        rule = f"{analysis.notch_rule}, {kind} nominal stress{source}; local peak "
        nominal = "{(K_t S)}^2//E" if elastic else "K_t^2 W(S)"
        models: list[str | float] = []
        for model, damage in self._damage.items():
            models += [", ", f"{model} ", damage, " (governs)" if model == analysis.model else ""]
        return Findings(
            details={"damage_by_model": self._damage, "max_local_stress": peak, "kf": self.kf},
            facts=(self.notch, fact("Notch rule", rule, mpa(peak)), fact("Damage by", *models[1:])),
            formulas=(
                Formula(
                    "ε = σ//E + {(σ//K′)}^{1/n′}", "doubled after a reversal, with material memory"
                ),
                Formula(
                    f"W(σ) = σ^2//E + {self._response.share:.4g} σ {{(σ//K′)}}^{{1/n′}} = {nominal}"
                ),
                FORMULAS[analysis.model],
            ),
            limits=(
                "The growth of a crack once it has started, and welds, which start with flaws.",
                "Ratcheting, the relaxation of mean stress, and more than one stress at the notch.",
            ),
            references=(
                "Notch rules and life models as in Castro and Meggiolaro, Fadiga em dutos, COTEQ, "
                "2002, and Brito, Aplicação de métodos de energia…, UnB, 2022.",
            ),
            charts=partial(loop_charts, self._response),
        )

    def working(self, cycle: Cycle) -> list[Fact]:
        low, high = cycle["local_min_stress"], cycle["local_max_stress"]
        strains = (cycle["local_min_strain"], " to ", cycle["local_max_strain"])
        return [
            fact("Local stress", mpa(low), " to ", mpa(high), ", so σm = ", mpa((low + high) / 2)),
            fact("Local strain", *strains, ", so εa = ", cycle["strain_amplitude"]),
            fact("Plastic work", mpa(cycle["plastic_work"])),
        ]
