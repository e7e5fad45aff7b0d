"""What Sines and Findley share: a parameter, its limit β, and the way onto the S-N curve."""

from collections.abc import Iterator
from typing import ClassVar

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.case.model import Case
from fatigue_cli.case.sections.analysis import Multiaxial
from fatigue_cli.figures import Heading
from fatigue_cli.messages import Fact, FatigueError, Formula, Notice, fact, mpa
from fatigue_cli.methods.shared.interface import DAMAGE, LIFE, RANGE, Cycle, Rating
from fatigue_cli.methods.shared.on_curve import CurveMethod, yield_notices
from fatigue_cli.stress.history import StressHistory
from fatigue_cli.stress.point import Point
from fatigue_cli.stress.tensors import mises

ENTRY = Formula("σ_eq = S_L parameter//β")
SOURCE = "as in Bandeira, Análise de fadiga multiaxial…, CEFET/RJ, 2014."
LIMITS = ("Yielding at the notch, the order of the cycles, and any crack that is already there.",)


class MultiaxialMethod(CurveMethod):
    headings = (
        RANGE,
        Heading("parameter", "Param.", "MPa"),
        Heading("equivalent_stress", "Eq.amp", "MPa"),
        LIFE,
        DAMAGE,
    )
    units: ClassVar = {"parameter": "MPa", "shear_amplitude": "MPa"}
    alpha: float
    beta: float

    def __init__(self, case: Case, point: Point) -> None:
        super().__init__(case, point)
        analysis = case.analysis
        assert isinstance(analysis, Multiaxial)
        self._reference = analysis.reference_cycles
        self.limit = self.curve.strength(analysis.reference_cycles)
        if not 0 < self.limit <= self.curve.highest:
            cause = f"the curve has no stress at {analysis.reference_cycles:g} cycles"
            raise FatigueError(cause, "Choose a life on it.", key="analysis.reference_cycles")

    def rated(self, shear: Floats, normal: Floats) -> Rating:
        """From each cycle's nominal shear amplitude and the normal stress that goes with it."""
        parameter = self.raiser * (shear + self.alpha * normal)
        equivalent = self.limit / self.beta * np.maximum(parameter, 0)
        columns = {"shear_amplitude": shear, "normal_stress": normal, "parameter": parameter}
        return Rating(equivalent, self.curve.life(equivalent), columns)

    def notices(self, stress: StressHistory) -> Iterator[Notice]:
        yield from super().notices(stress)
        # A mean stress counts for little in these criteria, even one that breaks the part.
        peak = stress.path.largest if stress.is_tensor else mises(stress.extremes()).max()
        yield from yield_notices(self.raiser * peak, ultimate_strength=self.case.material.ultimate)

    def usage(self, parameter: float) -> tuple[dict[str, float], tuple[Fact, ...]]:
        utilisation = parameter / self.beta
        limit = ("SL ", mpa(self.limit), f" at {self._reference:g} cycles, α ", self.alpha)
        return {"parameter": parameter, "utilisation": utilisation, "kf": self.kf}, (
            self.notch,
            self.curve.fact,
            fact("Limit", *limit, ", β ", mpa(self.beta)),
            fact("Utilisation", utilisation, ", from a parameter of ", mpa(parameter)),
        )

    def working(self, cycle: Cycle) -> list[Fact]:
        shear, normal = mpa(cycle["shear_amplitude"]), mpa(cycle["normal_stress"])
        parameter = mpa(cycle["parameter"])
        entry = (mpa(self.limit), " × ", parameter, " / ", mpa(self.beta))
        return [
            fact(
                "Parameter",
                self.raiser,
                " × (",
                shear,
                " + ",
                self.alpha,
                " × ",
                normal,
                ") = ",
                parameter,
            ),
            fact("σeq", *entry, " = ", mpa(cycle["equivalent_stress"])),
        ]
