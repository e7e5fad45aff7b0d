"""Growth laws, all as mm a cycle against ΔK in MPa√m."""

from dataclasses import dataclass
from functools import reduce
from math import exp, sqrt

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.case.sections.growth_laws import SYSTEMS, Bs7910Law, GrowthLaw, HydrogenLaw
from fatigue_cli.messages import Formula
from fatigue_cli.units import unit_of

PER_MM = sqrt(1000)  # N/mm^1.5 in one MPa√m
# Growth starts over this share of the threshold, so that a tip which hovers there cannot chatter.
ONSET = 1e-5
# BS 7910, in mm and N/mm^1.5: mean plus two standard deviations, for R ≥ 0.5. Each line is A and m.
BS_7910: dict[str, dict[str, tuple[tuple[float, float], ...]]] = {
    "bs7910": {
        "air": ((2.1e-17, 5.1), (1.29e-12, 2.88)),
        "cathodic": ((2.1e-17, 5.1), (2.02e-11, 2.67)),
        "free-corrosion": ((1.72e-13, 3.42), (7.48e-7, 1.11)),
    },
    "bs7910-simple": {
        "air": ((5.21e-13, 3.0),),
        "cathodic": ((2.3e-12, 3.0),),
        "free-corrosion": ((2.3e-12, 3.0),),
    },
}
SYSTEM_NAMES = {"si": "SI", "mm": "newton and millimetre", "us": "US"}
BS_7910_THRESHOLD = 63.0
REFERENCE_HYDROGEN = 106.0  # MPa


@dataclass(frozen=True)
class Law:
    """The lowest of some `lines`, each A and m. `fugacity` makes it the law in hydrogen."""

    lines: tuple[tuple[float, float], ...]
    threshold: float
    words: str
    formula: Formula
    reference: str = "The growth law is the case's own."
    from_threshold: bool = False
    fugacity: float = 0.0  # over that at the reference pressure

    def rate(self, intensity: Floats, ratio: Floats) -> Floats:
        """`ratio` is R, which only hydrogen heeds."""
        excess = np.maximum(intensity - self.threshold, 0)
        driver = excess if self.from_threshold else intensity
        rate: Floats = reduce(np.minimum, (size * driver**power for size, power in self.lines))
        if self.fugacity:
            low = 3.5e-11 * sqrt(self.fugacity) * (1 + 0.4286 * ratio) * intensity**6.5
            return np.maximum(
                rate, np.minimum(low, 1.5e-8 * (1 + 2 * ratio) * intensity**3.66) / (1 - ratio)
            )
        if self.threshold and not self.from_threshold:
            rate *= np.minimum(excess / (ONSET * self.threshold), 1)
        return rate


def build_law(spec: GrowthLaw) -> Law:
    if isinstance(spec, Bs7910Law):
        printed = BS_7910[spec.type][spec.environment]
        named = " and ".join(f"A {size:g}, m {power:g}" for size, power in printed)
        return Law(
            tuple((size * PER_MM**power, power) for size, power in printed),
            0.0 if spec.environment == "free-corrosion" else BS_7910_THRESHOLD / PER_MM,
            f"{spec.type}, {spec.environment}",
            Formula(
                "da//dN = A ΔK^m",
                "above the threshold; the lowest of the standard's lines, in its own "
                f"units: {named}",
            ),
            "BS 7910: the growth laws for steel, at the mean plus two standard deviations and "
            "R ≥ 0.5.",
        )
    if isinstance(spec, HydrogenLaw):
        return Law(
            ((6.89e-9, 3.0),),
            0.0,
            "hydrogen, ferritic steel",
            Formula(
                "da//dN = max(6.89e-12 ΔK^3, min(3.5e-14 {1 + 0.4286 R}//{1 − R} ΔK^6.5 √{f//f_0}, "
                "1.5e-11 {1 + 2 R}//{1 − R} ΔK^3.66))",
                "in SI units, with f the fugacity and f0 that at 106 MPa",
            ),
            "ASME Code Case 2938, as Sandia's HELPR has it.",
            fugacity=_fugacity(spec.hydrogen_pressure) / _fugacity(REFERENCE_HYDROGEN),
        )
    intensity = unit_of(spec.intensity_unit, "stress intensity").factor
    math = "da//dN = A ΔK^m" if spec.type == "paris" else "da//dN = A {(ΔK − ΔK_th)}^m"
    return Law(
        ((spec.coefficient * SYSTEMS[spec.units][1] / intensity**spec.exponent, spec.exponent),),
        spec.threshold * intensity,
        f"{spec.type}, A {spec.coefficient:g} and m {spec.exponent:g} in "
        f"{SYSTEM_NAMES[spec.units]} units",
        Formula(math, "above the threshold"),
        from_threshold=spec.type == "elber",
    )


def _fugacity(pressure: float) -> float:
    return pressure * exp(15.84 * pressure / (8.314 * 293))
