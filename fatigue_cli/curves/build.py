"""The curve that a case asks for."""

from dataclasses import replace
from itertools import pairwise
from math import log

from fatigue_cli.case.sections import curves as specs
from fatigue_cli.case.sections.material import Material
from fatigue_cli.curves.curve import Curve, Line, Semilog, with_knee
from fatigue_cli.curves.estimated import estimated_curve
from fatigue_cli.curves.welds import dnv_curve, eurocode_curve, pd5500_curve
from fatigue_cli.messages import Formula, Measure, fact, mpa

PER_AMPLITUDE = {"amplitude": 1, "range": 2}


def build_curve(spec: specs.CurveSpec, material: Material, wall: float | None) -> Curve:
    curve = _curve(spec, material, wall)
    if material.temperature is None or spec.type == "estimated":
        return curve
    unchanged = ("; not corrected for ", Measure(material.temperature, "°C"))
    return replace(curve, fact=fact("Curve", *curve.fact.parts, *unchanged))


def _curve(spec: specs.CurveSpec, material: Material, wall: float | None) -> Curve:
    match spec:
        case specs.EstimatedCurve():
            ultimate = material.need("ultimate_strength", "an estimated curve")
            return estimated_curve(spec, ultimate, wall)
        case specs.BasquinCurve():
            words = ("Basquin, coefficient ", mpa(spec.coefficient), ", exponent ", spec.exponent)
            line = Line(-1 / spec.exponent, spec.coefficient, 0.5)
            return Curve((line,), fact("Curve", *words), Formula("σ_eq = σ′_f (2N)^b"))
        case specs.PowerCurve():
            return _power(spec)
        case specs.SemilogCurve():
            math = f"log_10 N = {spec.intercept:g} − {-spec.slope:g} S//{{1 MPa}}"
            semilog = Semilog(spec.intercept, spec.slope * PER_AMPLITUDE[spec.basis])
            return Curve(
                (semilog,),
                fact(
                    "Curve",
                    f"semilog: log10 N = {spec.intercept:g} - {spec.basis} / ",
                    mpa(-1 / spec.slope),
                ),
                Formula(math, f"with S the {spec.basis}"),
            )
        case specs.TableCurve():
            return _table(spec)
        case specs.DnvCurve():
            return dnv_curve(spec, wall)
        case specs.EurocodeCurve():
            return eurocode_curve(spec, wall)
        case specs.Pd5500Curve():
            return pd5500_curve(spec, wall, material.elastic_modulus)


def _power(spec: specs.PowerCurve) -> Curve:
    basis = spec.one_of("amplitude", "range")
    stress = getattr(spec, basis)
    line = Line(spec.slope, stress / PER_AMPLITUDE[basis], spec.cycles)
    knee = f"; {spec.below_knee} past {spec.knee_cycles:g}" if spec.knee_cycles else ""
    point = (f" through {basis} ", mpa(stress), f" at {spec.cycles:g} cycles{knee}")
    return Curve(
        with_knee(line, spec.knee_cycles, spec.below_knee) if spec.knee_cycles else (line,),
        fact("Curve", "slope ", spec.slope, *point),
        Formula("N = N_0 {(σ_0//σ_eq)}^m", "with σ0 the amplitude at N0 cycles"),
    )


def _table(spec: specs.TableCurve) -> Curve:
    points = [
        (cycles, stress / PER_AMPLITUDE[spec.basis]) for cycles, stress in sorted(spec.points)
    ]
    lines = [
        Line(log(more / cycles) / log(stress / lower), stress, cycles, lower)
        for (cycles, stress), (more, lower) in pairwise(points)
    ]
    last = Line(lines[-1].slope, points[-1][1], points[-1][0])
    return Curve(
        (*lines[:-1], *with_knee(last, last.cycles, spec.below_knee)),
        fact("Curve", f"table of {len(points)} {spec.basis}s; {spec.below_knee} past the last"),
        Formula("log N", "is interpolated linearly in log σeq between the table's points"),
        highest=points[0][1],
    )
