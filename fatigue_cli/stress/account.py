"""What the report says of how a load became a stress."""

from collections.abc import Iterator

from fatigue_cli.case.model import Case
from fatigue_cli.case.sections.geometry import Shell
from fatigue_cli.messages import Fact, Formula, Notice, UnitName, fact, mpa
from fatigue_cli.stress.history import StressHistory
from fatigue_cli.stress.tensors import NORMALS

RULE_NAMES = {"tresca": "Tresca", "mises": "von Mises"}


def stress_facts(case: Case, stress: StressHistory) -> Iterator[Fact]:
    point, history = stress.point, stress.load.history
    rule = RULE_NAMES.get(stress.rule, stress.rule)
    yield from stress.account().facts
    yield from point.remarks.facts
    if point.heat:
        yield _heated_fact(stress)
    elif stress.load.is_pressure and point.membranes:
        yield fact("Stress", stress.gain, f" × pressure ({point.name or rule})")
    elif stress.load.is_pressure:
        yield fact("Stress", stress.gain, " × pressure")
    elif stress.load.is_strain:
        gauges = f"{history.rosette} degree rosette" if history.rosette else "one gauge"
        yield fact("Stress", f"{gauges}, E ", mpa(stress.gain))
    for load in case.loads or ():
        if load.stress is None:  # a model has said which step it is
            continue
        sizes = [part for name, size in load.stress.items() for part in (f", {name} ", mpa(size))]
        yield fact("Plus", f"{load.name}, for each ", UnitName(load.unit or "unit"), *sizes)
    if stress.is_tensor:
        kind = "proportional" if stress.path.proportional else "non-proportional"
        if stress.rule in NORMALS:
            kind += f"; {rule} alone is assessed"
        elif stress.turned_by_method:
            kind += (
                "; counted where the method finds far more damage than where Σ range³ is largest"
            )
        yield fact("Loading", kind)


def stress_notices(stress: StressHistory) -> Iterator[Notice]:
    yield from stress.point.remarks.notices
    yield from (other.warning for other in stress.point.remarks.elsewhere)
    first = stress.load.timelines[0]
    if stress.rule in NORMALS and first.further and not first.has_components:
        quantity = first.main.channels[0]
        if not stress.point.tensors[quantity][NORMALS[stress.rule]]:
            message = (
                f"The history's {quantity} gives no {stress.rule} stress here, so only the loads "
                "were assessed. A single stress or factor acts as xx; check `equivalent_stress`."
            )
            yield Notice("no-effect", message)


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
        others = "Any other loads" if case.loads else "Loads"
        yield f"{others} from piping, supports, wind and weight, and any place that is not listed."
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
    if any(timeline.history.file for timeline in stress.load.timelines):
        yield "Cycles that the log did not catch, between its samples or in its gaps."
    if case.service.age:
        yield "The years before the history, which are taken to have been like it."


def stress_references(case: Case, stress: StressHistory) -> Iterator[str]:
    yield "ASTM E1049, 5.4.4: rainflow counting."
    if any(history.events for history in case.histories):
        yield "ASTM E1049, 5.1: level-crossing counting, which joins the events."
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
