"""What the report and the note say of a crack."""

from collections.abc import Iterator
from dataclasses import replace
from math import inf

import numpy as np

from fatigue_cli.case.sections.analysis import CrackGrowth
from fatigue_cli.messages import Fact, Measure, Notice, fact, mm, mpa
from fatigue_cli.methods.crack_growth.course import Course
from fatigue_cli.methods.crack_growth.figures import crack_charts, growth_listing
from fatigue_cli.methods.crack_growth.formulas import crack_formulas, crack_limits, crack_references
from fatigue_cli.methods.crack_growth.surface_crack import WALL_LIMIT, Crack, Size, Stop
from fatigue_cli.methods.shared.interface import Cycle, Findings

STOPS = {
    Stop.WALL_LIMIT: f"the crack reaches {WALL_LIMIT:.0%} of the wall",
    Stop.FRACTURE: "the crack breaks at the highest load",
    Stop.COLLAPSE: "the ligament collapses at the highest load",
    Stop.NO_GROWTH: "the crack does not grow",
}
# A crack that is critical from the start may be well past its limit.
STATES = STOPS | {Stop.WALL_LIMIT: f"the crack is through at least {WALL_LIMIT:.0%} of the wall"}
Parts = list[str | float | Measure]


def critical_notice(stop: Stop) -> Notice:
    return Notice("static-failure", f"The crack is critical as it is: {STATES[stop]}.")


def derated_notice(stop: Stop) -> Notice:
    message = (
        f"The crack as measured would not bear the history again: {STOPS[stop]}. "
        "Its life holds only while the load stays within `service.future`."
    )
    return Notice("outside-validity", message)


def crack_findings(course: Course, analysis: CrackGrowth, kf: float, raiser: str) -> Findings:
    """`raiser` is the symbol of what takes a nominal stress to the notch."""
    crack = course.history.crack
    depth_now, half_length_now = course.history.logged.size
    return Findings(
        details={
            "stop": course.last.stop.value,
            "final_depth": depth_now,
            "final_half_length": half_length_now,
            "life_years": course.life_years,
            "kf": kf,
            "critical_depth": course.critical_depth,
        },
        facts=tuple(_facts(course, analysis)),
        conclusions=tuple(_conclusions(course, analysis)),
        formulas=tuple(crack_formulas(crack, raiser)),
        limits=tuple(crack_limits(crack)),
        references=tuple(crack_references(crack)),
        listings=(growth_listing(course.table()),),
        at_stake=course.at_stake,
    )


def with_inspection(findings: Findings, course: Course, remaining_years: float) -> Findings:
    """The next inspection is due at half of the life that is left."""
    interval = remaining_years / 2
    findings = replace(findings, details=findings.details | {"inspection_interval_years": interval})
    if not 0 < interval < inf:
        return replace(findings, charts=lambda _: crack_charts(course, inspection=None))
    due = fact("Inspect", "again within ", interval, " years, half of the life that is left")
    advice = fact("", "Inspect it again within ", float(f"{interval:.3g}"), " years.")
    return replace(
        findings,
        facts=(*findings.facts, due),
        conclusions=(*findings.conclusions, advice),
        charts=lambda _: crack_charts(course, inspection=course.years_logged + interval),
    )


def cycle_working(cycle: Cycle, crack: Crack, size: Size, raiser: float) -> list[Fact]:
    stress = cycle["equivalent_stress"]
    top = raiser * (cycle["mean"] + cycle["range"] / 2)
    deeper, longer = crack.each_rate(size, np.array([stress]), np.array([top]))[:, 0]
    deepest, surface = (Measure(stress * each, "MPa√m") for each in crack.intensities(size))
    return [
        fact("Δσ", raiser, " × ", mpa(cycle["range"]), " = ", mpa(stress)),
        fact("ΔK at first", deepest, " at the deepest point, ", surface, " at the surface"),
        fact("Growth a cycle", *_sized((deeper, longer))),
    ]


def _facts(course: Course, analysis: CrackGrowth) -> Iterator[Fact]:
    crack = course.history.crack
    yield fact("Law", crack.law.words, ", threshold ", Measure(crack.law.threshold, "MPa√m"))
    yield fact("Crack", *_described(crack, analysis))
    if analysis.measured == "start":
        yield fact("Grows to", *_sized(course.history.logged.size), " in this history")
    fracture = "fracture" if crack.toughness else "fracture not checked"
    collapse = "collapse" if crack.line else "collapse not checked"
    yield fact("Checked", f"{fracture}; {collapse}")
    words = STATES if course.last.critical_at_once else STOPS
    stop: Parts = [f"{course.last.stop}: {words[course.last.stop]}"]
    if course.critical_depth is not None:
        stop += [", at a depth of ", mm(course.critical_depth)]
    if course.life_years is not None:
        stop += [" after ", course.life_years, " years"]
    yield fact("Stop", *stop)


def _described(crack: Crack, analysis: CrackGrowth) -> Parts:
    parts: Parts = []
    if crack.axial_radius:
        parts.append("axial, ")
    elif crack.girth:
        parts.append("girth, ")
    parts += [*_sized(analysis.size), ", in a wall of ", mm(crack.wall)]
    if analysis.measured == "end":
        parts.append(", measured after this history")
    if crack.bulging_radius:
        parts.append(", with bulging")
    return parts


def _conclusions(course: Course, analysis: CrackGrowth) -> Iterator[Fact]:
    yield fact("", "The crack was measured at ", *_sized(analysis.size), ".")
    if course.critical_depth is None:
        yield fact("", "It does not grow under this load.")
    elif course.last.critical_at_once:
        state = f", {STATES[course.last.stop]}."
        yield fact("", "Its life has ended: at a depth of ", mm(course.critical_depth), state)
    else:
        ending = f"Its life ends when {STOPS[course.last.stop]}, at a depth of "
        yield fact("", ending, mm(course.critical_depth), ".")


def _sized(size: Size) -> Parts:
    depth, half_length = size
    return ["depth ", mm(depth), ", half length ", mm(half_length)]
