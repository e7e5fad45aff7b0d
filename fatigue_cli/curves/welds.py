"""The weld curves of the codes. Their constants are for stress ranges, as the codes give them."""

from collections.abc import Mapping
from math import isclose
from typing import TypeVar

from fatigue_cli.case.sections.curves import DnvCurve, EurocodeCurve, Pd5500Curve
from fatigue_cli.curves.curve import Curve, Line
from fatigue_cli.messages import Fact, FatigueError, Formula, Notice, fact, quoted

Entry = TypeVar("Entry")

# DNV-RP-C203, 2016: m; log a in air, with cathodic protection, past the knee, freely corroding; k.
DNV_C203 = {
    "B1": (4, 15.117, 14.917, 17.146, 12.436, 0.0),
    "B2": (4, 14.885, 14.685, 16.856, 12.262, 0.0),
    "C": (3, 12.592, 12.192, 16.320, 12.115, 0.05),
    "C1": (3, 12.449, 12.049, 16.081, 11.972, 0.10),
    "C2": (3, 12.301, 11.901, 15.835, 11.824, 0.15),
    "D": (3, 12.164, 11.764, 15.606, 11.687, 0.20),
    "E": (3, 12.010, 11.610, 15.350, 11.533, 0.20),
    "F": (3, 11.855, 11.455, 15.091, 11.378, 0.25),
    "F1": (3, 11.699, 11.299, 14.832, 11.222, 0.25),
    "F3": (3, 11.546, 11.146, 14.576, 11.068, 0.25),
    "G": (3, 11.398, 10.998, 14.330, 10.921, 0.25),
    "W1": (3, 11.261, 10.861, 14.101, 10.784, 0.25),
    "W2": (3, 11.107, 10.707, 13.845, 10.630, 0.25),
    "W3": (3, 10.970, 10.570, 13.617, 10.493, 0.25),
}
# EN 1993-1-9:2005: a category is the range at two million cycles.
EN_1993 = {str(c): c for c in (160, 140, 125, 112, 100, 90, 80, 71, 63, 56, 50, 45, 40, 36)}
# PD 5500 Annex C, 2000: m and A.
PD_5500 = {
    "C": (3.5, 4.22e13),
    "D": (3.0, 1.52e12),
    "E": (3.0, 1.04e12),
    "F": (3.0, 6.33e11),
    "F2": (3.0, 4.31e11),
    "G": (3.0, 2.50e11),
    "W": (3.0, 1.58e11),
}


def dnv_curve(spec: DnvCurve, wall: float | None) -> Curve:
    name, (slope, air, cathodic, past_knee, corroding, exponent) = _entry(DNV_C203, spec.detail)
    if spec.environment == "free-corrosion" and name in ("C", "C1"):
        exponent = 0.15
    correction = max(1, (wall or 0) / 25) ** exponent
    unit_range = 0.5 / correction  # the amplitude whose corrected range is 1 MPa
    if spec.environment == "free-corrosion":
        lines: tuple[Line, ...] = (Line(3, unit_range, 10**corroding),)
        constants = f"m = 3, log a = {corroding}"
    else:
        intercept, knee = (air, 1e7) if spec.environment == "air" else (cathodic, 1e6)
        first = Line(slope, unit_range, 10**intercept).ending_at(knee)
        lines = (first, Line(5, unit_range, 10**past_knee))
        constants = f"m = {slope}, log a = {intercept} to {knee:.0e} cycles; then 5 and {past_knee}"
    return Curve(
        lines,
        _fact(f"DNV-RP-C203 (2016) class {name}, {spec.environment}", wall, correction),
        Formula(
            f"log N = log a − m log({{2 σ_eq}}//{{1 MPa}} {{max(1, t//{{25 mm}})}}^{exponent:g})",
            constants,
        ),
        reference=f"DNV-RP-C203 (2016): the S-N curve of class {name}, {spec.environment}.",
    )


def eurocode_curve(spec: EurocodeCurve, wall: float | None) -> Curve:
    name, category = _entry(EN_1993, spec.detail.removesuffix(".0"))
    correction = max(1, (wall or 0) / 25) ** 0.2
    first = Line(3, category / 2 / correction / spec.partial_factor, 2e6).ending_at(5e6)
    title = f"EN 1993-1-9:2005 category {name}, partial factor {spec.partial_factor:g}"
    return Curve(
        (first, first.continued(5).ending_at(1e8)),
        _fact(title, wall, correction),
        Formula(
            f"N = 2 × 10^6 {{({{{category} MPa}}//S)}}^3, S = 2 σ_eq γ "
            f"{{max(1, t//{{25 mm}})}}^0.2",
            "to 5×10⁶ cycles, then slope 5 to 10⁸, then no damage",
        ),
        reference=f"EN 1993-1-9:2005: the fatigue strength of detail category {name}.",
    )


def pd5500_curve(spec: Pd5500Curve, wall: float | None, modulus: float | None) -> Curve:
    name, (slope, constant) = _entry(PD_5500, spec.detail)
    first = Line(slope, 0.5, constant).ending_at(1e7)
    message = (
        "The PD 5500 curves hold for E = 209000 MPa and walls to 22 mm. This case differs, and the "
        "code's corrections were not applied: put them in Kf."
    )
    differs = (wall or 0) > 22 or not isclose(modulus or 209e3, 209e3, rel_tol=1e-3)
    return Curve(
        (first, first.continued(slope + 2)),
        fact("Curve", f"PD 5500 Annex C (2000) class {name}; no thickness or modulus correction"),
        Formula(
            f"N = {constant:g} {{({{1 MPa}}//{{2 σ_eq}})}}^{slope:g}",
            f"to 10⁷ cycles, then slope {slope + 2:g}",
        ),
        reference=f"PD 5500:2000, Annex C: the curve of class {name}.",
        notices=(Notice("uncorrected-curve", message),) if differs else (),
    )


def _entry(table: Mapping[str, Entry], detail: str) -> tuple[str, Entry]:
    name = detail.strip().upper()
    if name not in table:
        fix = f"Choose from: {', '.join(table)}."
        raise FatigueError(f"{quoted(detail)} is not a class", fix, key="analysis.curve.class")
    return name, table[name]


def _fact(title: str, wall: float | None, correction: float) -> Fact:
    if wall is None:
        return fact("Curve", f"{title}; no thickness given, so no thickness correction")
    return fact("Curve", f"{title}; thickness correction ", correction)
