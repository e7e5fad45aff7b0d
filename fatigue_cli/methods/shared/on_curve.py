"""What the methods that enter an S-N curve have in common."""

from typing import Any

import numpy as np

from fatigue_cli.case.analysis import OnCurve
from fatigue_cli.case.model import Case
from fatigue_cli.counting.rainflow import Batch
from fatigue_cli.curves.build import build_curve
from fatigue_cli.curves.estimated import size_factor
from fatigue_cli.messages import Notice
from fatigue_cli.methods.shared.interface import Method, Rating


class CurveMethod(Method):
    def __init__(self, case: Case) -> None:
        super().__init__(case)
        assert isinstance(case.analysis, OnCurve)
        self._spec = case.analysis.curve
        self.curve = build_curve(self._spec, case.material, case.thickness)
        self._highest = 0.0

    def settled(self) -> dict[str, Any]:
        if self._spec.type != "estimated":
            return {}
        return {"analysis.curve.size_factor": size_factor(self._spec, self.case.thickness)}

    def note(self, cycles: Batch, rating: Rating) -> None:
        self._highest = np.fmax(self._highest, np.fmax.reduce(rating.equivalent))

    def curve_notices(self) -> tuple[Notice, ...]:
        life = self.curve.life(np.array([self._highest]))[0]
        if np.isnan(life):
            message = (
                f"An amplitude of {self._highest:.4g} MPa is above the curve's highest point, "
                f"{self.curve.highest:.4g} MPa, so there is no damage figure. Extend the table."
            )
        elif life < self.curve.fewest_cycles:
            message = (
                f"A life of {life:.3g} cycles is extrapolated: the curve starts at "
                f"{self.curve.fewest_cycles:g}. Consider `method: strain-life`."
            )
        else:
            return self.curve.notices
        return (*self.curve.notices, Notice("outside-curve", message))

    def strength_notices(self, peak: float) -> tuple[Notice, ...]:
        """Warnings for a notch stress that an elastic method should not be trusted with."""
        material = self.case.material
        # Past the ultimate strength, it is past yield whether or not that is given.
        for name, strength in (("ultimate", material.ultimate), ("yield", material.yield_strength)):
            if strength and peak > strength:
                message = (
                    f"The elastic stress at the notch reaches {peak:.4g} MPa, above the {name} "
                    f"strength of {strength:.4g} MPa. Use `method: strain-life`."
                )
                return (Notice("above-yield", message),)
        return ()
