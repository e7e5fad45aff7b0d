"""A steel's S-N curve from its ultimate strength, as in Xavier (PUC-Rio, 2020)."""

from math import log10

import numpy as np

from fatigue_cli.case.sections.curves import EstimatedCurve
from fatigue_cli.curves.curve import Curve, Line, with_knee
from fatigue_cli.messages import FatigueError, Formula, fact, mpa

# ka = a × Su^b
FINISHES = {
    "polished": (1.0, 0.0),
    "ground": (1.58, -0.086),
    "machined": (4.45, -0.265),
    "cold-rolled": (4.45, -0.265),
    "hot-rolled": (56.1, -0.719),
    "forged": (271.0, -0.995),
}
TEMPERATURE_POLYNOMIAL = (-6.25e-12, 5.93e-9, -3.42e-6, 6.52e-4, 0.988)
HOTTEST_ESTIMATE = 540.0  # °C


def size_factor(spec: EstimatedCurve, wall: float | None) -> float:
    return spec.size_factor or (1.0 if wall is not None and wall < 8 else 0.9)


def temperature_factor(celsius: float | None) -> float:
    if celsius is None:
        return 1.0
    if not 20 - 1e-9 <= celsius <= HOTTEST_ESTIMATE + 1e-9:
        raise FatigueError(
            f"{celsius:g} °C is outside the estimate's range of 20 to 540 °C",
            "Leave it out for a cold wall; for a hotter one, use a measured curve.",
            key="analysis.curve.temperature",
        )
    return float(np.polyval(TEMPERATURE_POLYNOMIAL, celsius))


def estimated_curve(spec: EstimatedCurve, ultimate: float, wall: float | None) -> Curve:
    coefficient, exponent = FINISHES[spec.finish]
    finish = min(1.0, coefficient * ultimate**exponent)
    size, heat = size_factor(spec, wall), temperature_factor(spec.temperature)
    short = heat * (0.67 if ultimate > 1400 else 0.76) * ultimate
    long = finish * size * spec.load_factor * heat * min(ultimate / 2, 700)
    if long >= short:
        fix = "Lower size_factor or load_factor."
        raise FatigueError("its factors make it rise with life", fix, key="analysis.curve")
    slope = 3 / log10(short / long)
    points = (mpa(short), " at 1e3 cycles, ", mpa(long), " at 1e6, slope ", slope)
    return Curve(
        with_knee(Line(slope, long, 1e6), 1e6, spec.below_knee),
        fact("Curve", f"estimated, {spec.finish}: ", *points, f", then {spec.below_knee}"),
        Formula(
            "N = 10^6 {(S_L//σ_eq)}^m",
            "through kθ × 0.76 Su at 10³ cycles (0.67 Su above 1400 MPa) and SL = ka kb kc kθ "
            f"min(Su/2, 700 MPa); ka = {finish:.4g}, kb = {size:g}, kc = {spec.load_factor:g}, "
            f"kθ = {heat:.4g}",
        ),
        reference="The estimated curve: Xavier, Estudo do método SN…, PUC-Rio, 2020.",
        fewest_cycles=1e3,
    )
