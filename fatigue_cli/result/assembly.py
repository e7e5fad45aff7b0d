"""Gathers what each stage of the pipeline found into one assessment."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict, replace
from math import nan
from typing import Any

from fatigue_cli.figures import Chart
from fatigue_cli.history.timeline import show_span
from fatigue_cli.messages import Fact, fact
from fatigue_cli.methods.shared.interface import Cycle, Findings
from fatigue_cli.result.events import event_charts, event_damages
from fatigue_cli.result.outcome import Assessment, Result, Workings, plain_data
from fatigue_cli.result.periods import periods_of
from fatigue_cli.result.properties import material_facts, unused_properties
from fatigue_cli.result.provenance import provenance_of
from fatigue_cli.service.exposure import Exposure
from fatigue_cli.service.plate_rows import row_facts
from fatigue_cli.service.severity import severity_indicator
from fatigue_cli.service.years import ServiceLife, forecast_notices, future_notices
from fatigue_cli.stress.account import (
    stress_facts,
    stress_formulas,
    stress_limits,
    stress_references,
)
from fatigue_cli.units import DAY


def assessment_of(past: Exposure, future: Exposure | None, life: ServiceLife) -> Assessment:
    method, stress, tally = past.method, past.stress, past.tally
    years = nan if life.remaining_years is None else life.remaining_years
    findings = method.scheduled(method.conclude(stress), years)
    workings = Workings(
        facts=tuple(_facts(past, future, life, findings)),
        findings=_with_the_stress(findings, past, future),
        classes=tally.classes(),
        headings=method.headings,
        worst=tally.worst,
        steps=method.working(tally.worst[0]) if tally.worst else [],
        dated=stress.account().dated,
        listed=stress.listed,
        history_counts=method.history_counts,
        events=event_damages(past),
        future_events=event_damages(future),
        unused_properties=unused_properties(method),
        periods=periods_of(past),
        per_pressure=stress.point.tresca_per_pressure,
        elsewhere=stress.point.remarks.elsewhere,
    )
    return Assessment(_result(past, future, life, findings), workings, method.case, life)


def _result(
    past: Exposure, future: Exposure | None, life: ServiceLife, findings: Findings
) -> Result:
    case, account = past.method.case, past.stress.account()
    damage = None if past.beyond_method else float(past.damage.once)
    stresses, notices = [past.stress], [*case.notices, *past.notices]
    if future:
        stresses.append(future.stress)
        notices += future_notices(past, future, life)
    notices += forecast_notices(past, future, life)
    return Result(
        name=case.name,
        method=case.analysis.method,
        verdict=life.verdict,
        damage=damage,
        repeats_to_failure=plain_data(1 / damage) if damage else None,
        duration_days=account.duration / DAY if account.duration else account.duration,
        remaining_life_years=plain_data(life.remaining_years),
        samples=account.samples,
        skipped=account.skipped,
        cycles=past.tally.cycles,
        max_range=past.tally.max_range,
        details=plain_data(_details(past, findings)),
        warnings=tuple(dict.fromkeys(notices)),
        provenance=provenance_of(case, stresses, past.method.settled()),
        yearly_damage=plain_data(life.yearly),
        total_damage=plain_data(life.total),
    )


def _details(past: Exposure, findings: Findings) -> dict[str, Any]:
    stress, details = past.stress, dict(findings.details)
    if stress.gate:
        details["removed_cycles"] = past.tally.removed
    if stress.load.has_events:
        details["events"] = list(map(asdict, event_damages(past)))
    details |= stress.account().details
    details |= stress.point.remarks.details
    if (severity := severity_indicator(past)) is not None:
        details["ssi"] = severity
    return details


def _facts(
    past: Exposure, future: Exposure | None, life: ServiceLife, findings: Findings
) -> Iterator[Fact]:
    yield from stress_facts(past.method.case, past.stress)
    yield from past.tally.facts(past.stress)
    yield from material_facts(past.method.case.material, unused_properties(past.method))
    yield from row_facts(past.method.case.material)
    yield past.strength.fact
    yield from findings.facts
    if (severity := severity_indicator(past)) is not None:
        yield fact("SSI", severity, " cycles of 13 ksi hoop stress a year")
    if future:
        period = f" a year, from a load that repeats every {show_span(future.duration or 0)}"
        yield fact("Future", "damage ", life.yearly or 0.0, period)


def _with_the_stress(findings: Findings, past: Exposure, future: Exposure | None) -> Findings:
    """A method's findings, with what belongs to the way from the load to its stress."""
    case, stress = past.method.case, past.stress
    limits = [*findings.limits, *stress_limits(case, stress)]
    if not past.strength.checked:
        limits.append("The wall's strength, which needs a shell under pressure and both strengths.")

    def charts(worst: Sequence[Cycle]) -> Iterator[Chart]:
        yield from stress.point.remarks.charts()
        yield from event_charts(stress, "Event")
        if future:
            yield from event_charts(future.stress, "Future event")
        yield from findings.charts(worst)

    return replace(
        findings,
        formulas=(*stress_formulas(case, stress), *findings.formulas),
        limits=tuple(limits),
        references=(*findings.references, *stress_references(case, stress)),
        charts=charts,
    )
