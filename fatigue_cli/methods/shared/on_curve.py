"""What the methods that enter an S-N curve have in common."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from fatigue_cli.case.model import Case
from fatigue_cli.case.sections.analysis import OnCurve
from fatigue_cli.case.sections.curves import WELD_TYPES, Pd5500Curve
from fatigue_cli.counting.rainflow import Batch
from fatigue_cli.curves.build import build_curve
from fatigue_cli.curves.estimated import size_factor
from fatigue_cli.messages import Notice
from fatigue_cli.methods.shared.hot_steel import (
    hot_estimate_notices,
    hot_temperature,
    hot_weld_notices,
)
from fatigue_cli.methods.shared.interface import Method, Rating, weld_notices
from fatigue_cli.stress.history import StressHistory
from fatigue_cli.stress.point import Point


class CurveMethod(Method):
    def __init__(self, case: Case, point: Point) -> None:
        super().__init__(case, point)
        assert isinstance(case.analysis, OnCurve)
        self._spec = case.analysis.curve
        self._thickness = point.wall.thickness if point.wall else None
        self.curve = build_curve(self._spec, case.material, self._thickness)
        self._highest = 0.0

    @property
    def properties(self) -> tuple[str, ...]:
        return ("elastic_modulus",) if isinstance(self._spec, Pd5500Curve) else ()

    def settled(self) -> dict[str, Any]:
        if self._spec.type != "estimated":
            return {}
        return {"analysis.curve.size_factor": size_factor(self._spec, self._thickness)}

    def note(self, cycles: Batch, rating: Rating) -> None:
        self._highest = np.fmax(self._highest, np.fmax.reduce(rating.equivalent))

    def notices(self, stress: StressHistory) -> Iterator[Notice]:
        yield from self.curve.notices
        life = self.curve.life(np.array([self._highest]))[0]
        if np.isnan(life):
            message = (
                f"An amplitude of {self._highest:.4g} MPa is above the curve's highest point, "
                f"{self.curve.highest:.4g} MPa, so there is no damage figure. Extend the table."
            )
            yield Notice("outside-curve", message)
        elif life < self.curve.fewest_cycles:
            message = (
                f"A life of {life:.3g} cycles is extrapolated: the curve starts at "
                f"{self.curve.fewest_cycles:g}. Consider `method: strain-life`."
            )
            yield Notice("outside-curve", message)
        if self._spec.type in WELD_TYPES:
            yield from weld_notices(self.case, self.point)
        celsius = hot_temperature(self.case.material, stress)
        if celsius is not None and self._spec.type in WELD_TYPES:
            yield from hot_weld_notices(celsius)
        elif celsius is not None and self._spec.type == "estimated":
            yield from hot_estimate_notices(self._spec, self.case.material, celsius)


def yield_notices(peak: float, **strengths: float | None) -> Iterator[Notice]:
    """For a notch stress that an elastic method should not be trusted with."""
    for name, strength in strengths.items():
        if strength and peak > strength:
            message = (
                f"The elastic stress at the notch reaches {peak:.4g} MPa, above the "
                f"{name.replace('_', ' ')} of {strength:.4g} MPa. Use `method: strain-life`."
            )
            yield Notice("above-yield", message)
            return
