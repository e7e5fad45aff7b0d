"""Gathers what each stage of the pipeline found into one assessment."""

from math import inf, nan

from fatigue_cli.messages import fact
from fatigue_cli.methods.shared.interface import Method
from fatigue_cli.methods.shared.tally import Tally
from fatigue_cli.result.outcome import Assessment, Result, Workings, plain_data
from fatigue_cli.result.provenance import provenance_of
from fatigue_cli.service.severity import severity_indicator
from fatigue_cli.service.years import ServiceLife
from fatigue_cli.stress.load import Load
from fatigue_cli.units import DAY


def assessment_of(
    method: Method, load: Load, future: Load | None, tally: Tally, life: ServiceLife
) -> Assessment:
    case, damage = method.case, life.damage
    findings, reading = method.conclude(load), load.source.reading()
    loads = [load, future] if future else [load]
    notices = [*case.notices, *(notice for each in loads for notice in each.notices())]
    notices += [*findings.notices, *tally.notices(damage), *life.notices]
    details = findings.details | ({"removed_cycles": tally.removed} if load.gate else {})
    details |= reading.details
    material = [fact("Material", case.material.name)] if case.material.name else []
    facts = [*load.facts(), *tally.facts(load), *material, *findings.facts]
    if (severity := severity_indicator(case, load, tally.cubes)) is not None:
        details["ssi"] = severity
        facts.append(fact("SSI", severity, " cycles of 13 ksi hoop stress a year"))
    result = Result(
        name=case.name,
        method=case.analysis.method,
        verdict=life.verdict,
        damage=plain_data(damage),
        repeats_to_failure=plain_data(1 / damage if 0 < damage < inf else nan),
        duration_days=load.duration and load.duration / DAY,
        remaining_life_years=plain_data(life.remaining_years),
        samples=reading.samples,
        skipped=reading.skipped,
        cycles=tally.cycles,
        max_range=tally.max_range,
        details=plain_data(details),
        warnings=tuple(dict.fromkeys(notices)),
        provenance=provenance_of(case, loads, method.settled()),
    )
    workings = Workings(
        facts=(*facts, *life.facts),
        findings=findings,
        classes=tally.classes(),
        headings=method.headings,
        worst=tally.worst,
        steps=method.working(tally.worst[0]) if tally.worst else [],
        dated=reading.dated,
        listed=load.listed,
    )
    return Assessment(result, workings)
