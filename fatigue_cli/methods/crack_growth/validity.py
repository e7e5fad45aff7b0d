"""Refuses a crack or a growth law that cannot be meant, and warns outside each formula's range."""

from collections.abc import Iterator
from math import sqrt

from fatigue_cli.case.model import Case
from fatigue_cli.case.sections.analysis import CrackGrowth
from fatigue_cli.case.sections.geometry import Notch, Shell
from fatigue_cli.case.sections.growth_laws import Bs7910Law, GrowthLaw, HydrogenLaw, PowerLaw
from fatigue_cli.messages import FatigueError, Notice
from fatigue_cli.methods.crack_growth.laws import REFERENCE_HYDROGEN, build_law, line_of
from fatigue_cli.methods.crack_growth.surface_crack import WALL_LIMIT, Crack

# In mm a cycle at a ΔK of 20 MPa√m, where steel in air grows at about 1e-4.
PLAUSIBLE_RATES = (6e-6, 1e-1)
# In MPa√m. A threshold outside these is 31.6 times off, as one in the other metric unit is.
PLAUSIBLE_THRESHOLDS = (0.4, 20.0)
STRONGEST_MARINE = 600.0  # MPa of yield strength
WARMEST_BS_7910, WARMEST_HYDROGEN = 100.0, 50.0  # °C; both are our own caution
THICKEST_SHELL = 10.0  # r/t
TOUGHEST = 600.0  # MPa√m; even a brittle steel's toughness is a larger number in N/mm^1.5


def check_law(spec: GrowthLaw) -> list[Notice]:
    if not isinstance(spec, PowerLaw):
        return []
    threshold, (lowest, highest) = build_law(spec).threshold, PLAUSIBLE_THRESHOLDS
    if threshold > highest or (spec.units == "mm" and 0 < threshold < lowest):
        other = "N/mm^1.5" if threshold > highest else "MPa√m"
        cause = (
            f"{spec.threshold:g} {spec.intensity_unit} fits no metal, and looks as if it were "
            f"in {other}"
        )
        raise FatigueError(cause, "Add its unit, or set `units`.", key="analysis.law.threshold")
    (slowest, fastest), rate = PLAUSIBLE_RATES, _rate_at_20(spec)
    if rate < slowest <= (in_mm := _rate_at_20(spec.model_copy(update={"units": "mm"}))) < fastest:
        raise FatigueError(
            f"{spec.coefficient:g} looks as if it were for mm/cycle and N/mm^1.5",
            "Set `units: mm`; for m/cycle and MPa√m it would be "
            f"{in_mm / 1000 / 20**spec.exponent:.4g}.",
            key="analysis.law.coefficient",
        )
    if slowest <= rate <= fastest:
        return []
    message = (
        f"At 20 MPa√m the law gives {rate:.2g} mm a cycle, where steel in air gives about 1e-4 mm. "
        "Check its coefficient, and `units`."
    )
    return [Notice("implausible-law", message)]


def _rate_at_20(spec: PowerLaw) -> float:
    size, power = line_of(spec)
    return float(size * 20**power)


def checked_wall(case: Case, analysis: CrackGrowth, wall: float | None) -> float:
    depth, half_length = analysis.size
    if wall is None:
        fix = "Give a geometry with a thickness, such as {shape: plate, thickness: 12 mm}."
        raise FatigueError("crack-growth needs the wall", fix, key="geometry")
    if 2 * half_length < depth < WALL_LIMIT * wall:
        key, least = ("length", depth) if analysis.length else ("half_length", depth / 2)
        cause = "is too short for the depth, which is outside the solution's range of shapes"
        raise FatigueError(
            cause, f"Use at least {least:g} mm, which is on the safe side.", key=f"analysis.{key}"
        )
    if analysis.bulging and not isinstance(case.geometry, Shell):
        raise FatigueError("needs a shell", "Remove it.", key="analysis.bulging")
    return wall


def range_notices(
    case: Case, analysis: CrackGrowth, crack: Crack, half_length: float
) -> Iterator[Notice]:
    """`half_length` is the longest that the crack gets."""
    yield from _fracture_notices(case, analysis)
    shell = case.geometry
    if isinstance(shell, Shell) and not crack.bulging_radius:
        yield from _long_crack_notices(half_length, shell.inner_radius, crack.wall)
    for limit in _limits_passed(case, analysis.law, crack.wall):
        yield Notice("outside-validity", f"{limit}, and this case is outside that.")
    if analysis.equivalent_stress == "mises":
        message = (
            "A crack is opened by the stress across it, and a von Mises stress can be less than "
            "that, so the life may be overstated. Remove `analysis.equivalent_stress`."
        )
        yield Notice("outside-validity", message)
    if case.service.allowable_damage > analysis.most_damage:
        message = (
            f"A crack's life ends at its stop, so `service.allowable_damage` is taken as "
            f"{analysis.most_damage:g}, and not {case.service.allowable_damage:g}."
        )
        yield Notice("outside-validity", message)


def _fracture_notices(case: Case, analysis: CrackGrowth) -> Iterator[Notice]:
    toughness, notch = case.material.toughness, case.notch
    if toughness is None:
        yield Notice("no-toughness", "Fracture was not checked. Give `material.toughness`.")
        return
    if toughness > TOUGHEST:
        message = (
            f"A toughness of {toughness:g} MPa√m fits no metal, so fracture was in effect "
            "not checked. If `material.toughness` is in N/mm^1.5, add that unit."
        )
        yield Notice("no-toughness", message)
    if in_weld(notch) and analysis.residual_stress is None:
        message = (
            "The crack is in a weld, and fracture was checked with no residual stress. A weld "
            "that was not stress relieved holds up to its yield strength. Give "
            "`analysis.residual_stress`, or 0 if there is none."
        )
        yield Notice("no-residual-stress", message)


def in_weld(notch: Notch) -> bool:
    return any(key is not None for key in (notch.misalignment, notch.peaking, notch.weld_quality))


def _long_crack_notices(half_length: float, radius: float, wall: float) -> Iterator[Notice]:
    if half_length > sqrt(radius * wall):
        message = (
            f"The half length reaches {half_length:.3g} mm, more than √(rt). Such a crack bulges "
            "the shell, which was left out, so the life is overstated. Set "
            "`analysis.bulging: true`."
        )
        yield Notice("long-crack", message)


def _limits_passed(case: Case, law: GrowthLaw, wall: float) -> Iterator[str]:
    material, shell = case.material, case.geometry
    temperature = material.temperature or 0.0
    if isinstance(law, Bs7910Law):
        if law.environment != "air" and (material.yield_strength or 0) > STRONGEST_MARINE:
            yield f"BS 7910's marine laws hold to a yield strength of {STRONGEST_MARINE:g} MPa"
        if temperature > WARMEST_BS_7910:
            yield f"With no correction for heat, BS 7910's laws are used to {WARMEST_BS_7910:g} °C"
    if isinstance(law, HydrogenLaw):
        if law.hydrogen_pressure > REFERENCE_HYDROGEN:
            yield f"The hydrogen law holds to {REFERENCE_HYDROGEN:g} MPa"
        if material.entry and material.entry.data.get("steel") == "austenitic":
            yield "The hydrogen law is for ferritic steel"
        if temperature > WARMEST_HYDROGEN:
            yield "The hydrogen law holds near room temperature"
    if isinstance(shell, Shell) and shell.inner_radius < THICKEST_SHELL * wall * (1 - 1e-9):
        yield f"The plate's K was compared with a shell's only from r/t = {THICKEST_SHELL:g}"
