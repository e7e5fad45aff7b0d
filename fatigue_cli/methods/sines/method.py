"""Sines: octahedral shear amplitude plus a share of the hydrostatic mean."""

from collections.abc import Iterator
from dataclasses import replace
from math import sqrt

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.case.model import Case
from fatigue_cli.case.sections.analysis import Sines
from fatigue_cli.counting.rainflow import Batch
from fatigue_cli.messages import Formula, Notice
from fatigue_cli.methods.shared.interface import Findings, Rating, scalar_notices
from fatigue_cli.methods.shared.multiaxial import ENTRY, LIMITS, SOURCE, MultiaxialMethod
from fatigue_cli.methods.shared.swings import Swings
from fatigue_cli.stress.history import StressHistory
from fatigue_cli.stress.point import Point
from fatigue_cli.stress.tensors import mises

OCTAHEDRAL = sqrt(2) / 3  # of the von Mises stress


class SinesMethod(MultiaxialMethod):
    pairs_tensors = True

    def __init__(self, case: Case, point: Point) -> None:
        super().__init__(case, point)
        analysis = case.analysis
        assert isinstance(analysis, Sines)
        self.alpha = OCTAHEDRAL * self.limit / case.material.need("ultimate_strength", "sines")
        self.beta = OCTAHEDRAL * self.limit
        self._widest, self._swing = 0.0, np.zeros(6)

    def count(self, stress: StressHistory) -> Iterator[Batch]:
        if stress.is_tensor:
            return stress.path.cycles(stress.residue)
        return (
            replace(
                cycles,
                start=cycles.start.marked(tensor=np.outer(cycles.start.value, stress.shape)),
                end=cycles.end.marked(tensor=np.outer(cycles.end.value, stress.shape)),
            )
            for cycles in stress.cycles()
        )

    def _rate_swings(self, ranges: Floats, means: Floats) -> Rating:
        return self.rated(OCTAHEDRAL * mises(ranges) / 2, means[:, :3].sum(axis=1))

    def rate(self, cycles: Batch) -> Rating:
        start, end = cycles.start.marks["tensor"], cycles.end.marks["tensor"]
        return self._rate_swings(end - start, (start + end) / 2)

    def rough_life(self, swings: Swings) -> Floats:
        return self.rate(swings.by_mises()).life

    def note(self, cycles: Batch, rating: Rating) -> None:
        super().note(cycles, rating)
        row = cycles.range.argmax()
        if cycles.range[row] > self._widest:
            self._widest = cycles.range[row]
            self._swing = cycles.end.marks["tensor"][row] - cycles.start.marks["tensor"][row]

    def notices(self, stress: StressHistory) -> Iterator[Notice]:
        yield from super().notices(stress)
        yield from scalar_notices(self.case, stress)

    def conclude(self, stress: StressHistory) -> Findings:
        one, other = (
            (stress.path.lowest, stress.path.highest) if stress.is_tensor else stress.extremes()
        )
        ranges = np.copysign(other - one, self._swing)
        whole = self._rate_swings(ranges[None], (one + other)[None] / 2)
        details, facts = self.usage(whole.columns["parameter"][0])
        return Findings(
            details=details,
            facts=facts,
            formulas=(
                Formula(
                    f"parameter = {self.raiser_symbol} (Δτ_oct//2 + α "
                    f"{{(σ_xx + σ_yy + σ_zz)}}_mean)"
                ),
                Formula("α = √2//3 S_L//S_u, β = √2//3 S_L"),
                ENTRY,
                self.curve.formula,
            ),
            limits=("Loads whose principal axes turn.", *LIMITS),
            references=(f"Sines's criterion, {SOURCE}", self.curve.reference),
            curve=self.curve,
        )
