"""Strain-life: each rainflow cycle as a hysteresis loop at the notch."""

from collections.abc import Iterator
from functools import partial
from typing import ClassVar

import numpy as np

from fatigue_cli.case.analysis import StrainLife
from fatigue_cli.case.model import Case
from fatigue_cli.counting.chunk import Chunk
from fatigue_cli.counting.rainflow import Batch, rainflow
from fatigue_cli.counting.reversals import Points, reversals_of
from fatigue_cli.history.spool import Spool
from fatigue_cli.messages import Fact, FatigueError, Notice, fact, mpa
from fatigue_cli.methods.shared.figures import Heading
from fatigue_cli.methods.shared.interface import (
    DAMAGE,
    LIFE,
    RANGE,
    Cycle,
    Findings,
    Method,
    Rating,
    signed_scalar_notices,
)
from fatigue_cli.methods.strain_life.figures import loop_charts
from fatigue_cli.methods.strain_life.hysteresis import Hysteresis, NotchResponse
from fatigue_cli.methods.strain_life.life_models import FORMULAS, Loops, StrainLifeCurve
from fatigue_cli.stress.load import Load

CYCLIC = ("elastic_modulus", "cyclic_coefficient", "cyclic_exponent")
FATIGUE = (
    "fatigue_strength_coefficient",
    "fatigue_strength_exponent",
    "fatigue_ductility_coefficient",
    "fatigue_ductility_exponent",
)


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

    def __init__(self, case: Case) -> None:
        super().__init__(case)
        analysis = case.analysis
        assert isinstance(analysis, StrainLife)
        modulus, coefficient, exponent, *fatigue = (
            case.material.need(key, "strain-life") for key in CYCLIC + FATIGUE
        )
        if fatigue[2] > 10:
            fix = "Give it as a strain, not in percent."
            raise FatigueError("is not plausible", fix, key=f"material.{FATIGUE[2]}")
        elastic = analysis.nominal == "elastic"
        self._analysis = analysis
        self._response = NotchResponse(
            modulus, coefficient, exponent, self.kf, analysis.notch_rule, elastic
        )
        self._curve = StrainLifeCurve(modulus, *fatigue)
        self._notch = Hysteresis(self._response)
        self._damage = dict.fromkeys(FORMULAS, 0.0)
        self._peak, self._mean = -np.inf, -np.inf

    def count(self, load: Load) -> Iterator[Batch]:
        if load.listed:
            tables = list(load.cycles())
            for table in tables if load.residue == "repeat" else ():
                self._listed_loops(table)
            return map(self._listed_loops, tables)
        chunks = load.scalars()
        if load.residue == "repeat":  # a first pass settles the notch into its steady loops
            spool = Spool[Chunk]()
            for chunk in chunks:
                self._notch.follow(reversals_of(chunk).value)
                spool.add(chunk)
            chunks = spool.replay()
        return rainflow(chunks, load.residue, self._local_reversals)

    def _local_reversals(self, chunk: Chunk) -> Points:
        points = reversals_of(chunk)
        stress, plastic = self._notch.follow(points.value)
        return points.marked(stress=stress, plastic=plastic)

    def _listed_loops(self, table: Batch) -> Batch:
        """The rows are applied in order, and each gives the loop that it settles into."""
        levels = np.column_stack((table.start.value, table.end.value) * 2)
        stress, plastic = self._notch.follow(levels.ravel())
        start = table.start.marked(stress=stress[2::4], plastic=plastic[2::4])
        end = table.end.marked(stress=stress[3::4], plastic=plastic[3::4])
        return Batch(start, end, table.count)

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

    def note(self, cycles: Batch, rating: Rating) -> None:
        loops = self._loops(cycles)
        for model in FORMULAS:
            life = rating.life if model == self._analysis.model else self._curve.life(model, loops)
            self._damage[model] += float(Rating(rating.equivalent, life).damage(cycles.count).sum())
        self._peak = max(self._peak, loops.highest.max())
        self._mean = max(self._mean, loops.mean.max())

    def conclude(self, load: Load) -> Findings:
        analysis, notices = self._analysis, signed_scalar_notices(load)
        if self._mean >= self._curve.strength:
            message = (
                f"The local mean stress, {self._mean:.4g} MPa, reaches the fatigue strength "
                f"coefficient of {self._curve.strength:.4g} MPa, so there is no damage figure."
            )
            notices = (Notice("static-failure", message), *notices)
        peak = self._peak if np.isfinite(self._peak) else 0.0
        rule = f"{analysis.notch_rule}, {analysis.nominal} nominal stress; local peak "
        nominal = "(Kt S)²/E" if analysis.nominal == "elastic" else "Kt² W(S)"
        models = [
            part
            for model, damage in self._damage.items()
            for part in (", ", f"{model} ", damage, " (governs)" * (model == analysis.model))
        ]
        return Findings(
            details={"damage_by_model": self._damage, "max_local_stress": peak, "kf": self.kf},
            facts=(self.notch, fact("Notch rule", rule, mpa(peak)), fact("Damage by", *models[1:])),
            notices=notices,
            formulas=(
                "ε = σ/E + (σ/K′)^(1/n′), doubled after a reversal, with material memory",
                f"W(σ) = {nominal}, where W(σ) = σ²/E + {self._response.share:.4g} σ (σ/K′)^(1/n′)",
                FORMULAS[analysis.model],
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
