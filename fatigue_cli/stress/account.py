"""What the report says of how a load became a stress."""

from collections.abc import Iterator

from fatigue_cli.case.model import Case
from fatigue_cli.case.sections.geometry import Shell
from fatigue_cli.messages import Fact, Formula, fact, mpa
from fatigue_cli.stress.history import StressHistory
from fatigue_cli.stress.tensors import NORMALS

RULE_NAMES = {"tresca": "Tresca", "mises": "von Mises"}


def stress_facts(stress: StressHistory) -> Iterator[Fact]:
    load, point = stress.load, stress.point
    rule = RULE_NAMES.get(stress.rule, stress.rule)
    yield from stress.account().facts
    yield from point.remarks.facts
    if point.heat:
        yield _heated_fact(stress)
    elif load.is_pressure and point.membranes:
        yield fact("Stress", stress.gain, f" × pressure ({point.name or rule})")
    elif load.is_pressure:
        yield fact("Stress", stress.gain, " × pressure")
    elif load.is_strain:
        gauges = f"{load.history.rosette} degree rosette" if load.history.rosette else "one gauge"
        yield fact("Stress", f"{gauges}, E ", mpa(stress.gain))
    if stress.is_tensor:
        kind = "proportional" if stress.path.proportional else "non-proportional"
        if stress.rule in NORMALS:
            kind += f"; {rule} alone is assessed"
        yield fact("Loading", kind)


def _heated_fact(stress: StressHistory) -> Fact:
    point, quantity = stress.point, stress.load.history.quantity or "stress"
    tensor = point.tensors[quantity]
    words = f" × {quantity} + thermal stress, in {point.name}"
    if point.direction is None:
        return fact("Stress", tensor[0], ", ", tensor[1], ", ", tensor[2], words)
    return fact("Stress", float(tensor @ point.direction), words)


def stress_formulas(case: Case, stress: StressHistory) -> Iterator[Formula]:
    yield from stress.point.remarks.formulas
    if case.notch.misalignment or case.notch.peaking:
        yield Formula("b = {3 e + 6 d}//t", "for a misalignment e and a peaking d")
    if case.thermal:
        yield Formula(
            "σ_th = α_t {E α (T_mean − T_surface)}//{1 − ν}",
            "from conduction through the wall, with the outside insulated",
        )


def stress_limits(case: Case, stress: StressHistory) -> Iterator[str]:
    """What the way to a nominal stress leaves out."""
    yield "Creep, buckling, and the design code's own checks of the wall and its openings."
    if isinstance(case.geometry, Shell):
        yield "Loads from piping, supports, wind and weight, and any place that is not listed."
    if case.thermal:
        yield (
            "Stratification of the fluid, restraint by piping or supports, and any change of the "
            "properties with temperature."
        )
    else:
        yield "Thermal stress, unless the history holds it."
    yield from stress.point.remarks.limits
    if case.notch.misalignment or case.notch.peaking:
        yield "Ovality, and the re-rounding of a seam under pressure: its bending is plain statics."
    if case.history.file:
        yield "Cycles that the log did not catch, between its samples or in its gaps."
    if case.service.age:
        yield "The years before the history, which are taken to have been like it."


def stress_references(case: Case, stress: StressHistory) -> Iterator[str]:
    yield "ASTM E1049, 5.4.4: rainflow counting."
    yield from stress.point.remarks.references
    if case.notch.weld_quality:
        yield "ASME BPVC VIII-2, paragraph 5.5: the weld-surface factors by quality level."
    if case.thermal:
        yield (
            "Conduction is checked against Dzierwa et al., Optimum Heating of Thick-Walled "
            "Pressure Components Assuming a Quasi-steady State of Temperature Distribution."
        )
    entry = case.material.entry
    if entry and case.material.taken:
        yield f"{case.material.name}: {entry.data.get('source', case.material.base)}."
