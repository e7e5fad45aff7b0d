"""Gathers what each stage of the pipeline found into one assessment."""

from dataclasses import replace
from math import inf, nan

from fatigue_cli.case.sections.material import Material
from fatigue_cli.history.timeline import show_span
from fatigue_cli.messages import Fact, Measure, fact
from fatigue_cli.result.outcome import Assessment, Result, Workings, plain_data
from fatigue_cli.result.provenance import provenance_of
from fatigue_cli.service.exposure import Exposure
from fatigue_cli.service.severity import severity_indicator
from fatigue_cli.service.years import ServiceLife, future_notices
from fatigue_cli.stress.load_account import load_facts, load_limits, load_references
from fatigue_cli.units import DAY

SYMBOLS = {
    "ultimate_strength": ("Su", "MPa"),
    "yield_strength": ("Sy", "MPa"),
    "allowable_stress": ("S", "MPa"),
    "elastic_modulus": ("E", "MPa"),
    "shear_modulus": ("G", "MPa"),
    "poisson_ratio": ("ν", ""),
    "density": ("density", "kg/m3"),
    "cyclic_coefficient": ("K′", "MPa"),
    "cyclic_exponent": ("n′", ""),
    "fatigue_strength_coefficient": ("σf′", "MPa"),
    "fatigue_strength_exponent": ("b", ""),
    "fatigue_ductility_coefficient": ("εf′", ""),
    "fatigue_ductility_exponent": ("c", ""),
    "toughness": ("toughness", "MPa√m"),
    "expansion": ("expansion", "1/K"),
    "conductivity": ("conductivity", "W/mK"),
    "diffusivity": ("diffusivity", "mm2/s"),
}


def assessment_of(past: Exposure, future: Exposure | None, life: ServiceLife) -> Assessment:
    method, load, tally, damage = past.method, past.load, past.tally, past.damage.once
    years = nan if life.remaining_years is None else life.remaining_years
    case, findings, reading = (
        method.case,
        method.scheduled(method.conclude(load), years),
        load.source.reading(),
    )
    loads = [load, future.load] if future else [load]
    notices = [
        *case.notices,
        *past.notices,
        *(future_notices(past, future, life) if future else ()),
    ]
    details = findings.details | ({"removed_cycles": tally.removed} if load.gate else {})
    details |= reading.details
    material = _material_facts(case.material)
    facts = [*load_facts(load), *tally.facts(load), *material, past.strength.fact, *findings.facts]
    if (severity := severity_indicator(past)) is not None:
        details["ssi"] = severity
        facts.append(fact("SSI", severity, " cycles of 13 ksi hoop stress a year"))
    if future:
        period = f" a year, from a load that repeats every {show_span(future.load.duration or 0)}"
        facts.append(fact("Future", "damage ", life.yearly or 0.0, period))
    limits = [*findings.limits, *load_limits(case), *past.strength.unchecked]
    findings = replace(
        findings, limits=tuple(limits), references=(*findings.references, *load_references(case))
    )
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
        yearly_damage=plain_data(life.yearly),
        total_damage=plain_data(life.total),
    )
    workings = Workings(
        facts=tuple(facts),
        findings=findings,
        classes=tally.classes(),
        headings=method.headings,
        worst=tally.worst,
        steps=method.working(tally.worst[0]) if tally.worst else [],
        dated=reading.dated,
        listed=load.listed,
    )
    return Assessment(result, workings, case, life)


def _material_facts(material: Material) -> list[Fact]:
    """With each value that was taken from `base`."""
    parts: list[str | Measure] = [material.name] if material.name else []
    if material.temperature is not None:
        parts += [" at " if parts else "at ", Measure(material.temperature, "°C")]
    for index, key in enumerate(material.taken):
        symbol, unit = SYMBOLS.get(key, (key.replace("_", " "), ""))
        parts += [f"{',' if index else ':'} {symbol} ", Measure(getattr(material, key), unit)]
    if material.temperature is not None and not material.taken:
        parts.append(": the typed values are taken to hold there")
    return [fact("Material", *parts)] if parts else []
