"""What the report says of a load: where its stress came from, and what is doubtful in that."""

from collections.abc import Iterator
from math import inf

from fatigue_cli.case.model import Case
from fatigue_cli.case.sections.geometry import Shell
from fatigue_cli.history.timeline import show_span
from fatigue_cli.messages import Fact, Measure, Notice, UnitName, fact, mm, mpa
from fatigue_cli.stress.load import Load
from fatigue_cli.stress.nozzle import pressure_concentration
from fatigue_cli.stress.shell import is_thin, lame_excess
from fatigue_cli.stress.tensors import NORMALS
from fatigue_cli.units import find_unit, split_quantity

RULE_NAMES = {"tresca": "Tresca", "mises": "von Mises"}
VACUUM = -0.02  # MPa
THIN_ERROR = 0.03
LONGER = 1.5  # a `duration` over the span of the times


def load_facts(load: Load) -> list[Fact]:
    history, shell, reading = load.history, load.shell, load.source.reading()
    rule, ratio = RULE_NAMES.get(load.rule, load.rule), load.per_unit / load.unit.factor
    read = f"{reading.samples}{' rows' * load.listed}, {history.quantity or 'stress'} in "
    words = [f", over {show_span(load.duration)}"] if load.duration else []
    words += [f", {reading.skipped} skipped"] if reading.skipped else []
    facts = [
        *reading.facts,
        fact("Samples", read, UnitName(load.source.unit or load.scaling.name), *words),
    ]
    if history.scale != 1 or load.offset:
        scaling = ("value × ", load.scaling.factor, " + ", Measure(load.offset, load.scaling.name))
        facts.append(fact("Scaled", *scaling))
    if shell:
        wall = f" ({'thin' if is_thin(shell) else 'thick'}), {shell.surface} surface"
        size = (", outer diameter ", mm(2 * shell.outer_radius), ", wall ", mm(shell.net_wall))
        facts.append(fact("Geometry", shell.shape, *size, wall))
    if shell and shell.nozzle:
        branch = (
            "outer diameter ",
            mm(shell.nozzle.outside),
            ", wall ",
            mm(shell.nozzle.thickness - shell.corrosion_allowance),
        )
        unverified = " by EN 12952-3, whose range of validity and weld corrections are not verified"
        facts.append(fact("Nozzle", *branch, "; αm ", pressure_concentration(shell), unverified))
        rule = "peak at the corner of the bore"
    if load.direction:
        gains = [part for gain in load.direction.gains for part in (", ", gain)][1:]
        facts.append(
            fact(
                "Stress",
                *gains,
                f" × {history.quantity} + thermal stress, in {load.direction.name}",
            )
        )
    elif history.quantity == "pressure":
        facts.append(fact("Stress", ratio, " × pressure", f" ({rule})" if shell else ""))
    elif history.quantity == "strain":
        gauges = f"{history.rosette} degree rosette" if history.rosette else "one gauge"
        facts.append(fact("Stress", f"{gauges}, E ", mpa(ratio)))
    if load.is_tensor:
        named = f"; {rule} alone is assessed" * (load.rule in NORMALS)
        facts.append(fact("Loading", f"{'non-' * (not load.path.proportional)}proportional{named}"))
    return facts


def load_limits(case: Case) -> Iterator[str]:
    """What the way to a nominal stress leaves out."""
    shell = case.geometry if isinstance(case.geometry, Shell) else None
    yield "Creep, buckling, and the design code's own checks of the wall and its openings."
    if shell:
        yield "Loads from piping, supports, wind and weight, and any place that is not listed."
    if case.thermal:
        yield (
            "Stratification of the fluid, restraint by piping or supports, and any change of the "
            "properties with temperature."
        )
    else:
        yield "Thermal stress, unless the history holds it."
    if shell and shell.nozzle:
        yield (
            "The nozzle formula's range of validity and its corrections for weld types, which "
            "are not verified."
        )
    if case.notch.misalignment or case.notch.peaking:
        yield "Ovality, and the re-rounding of a seam under pressure: its bending is plain statics."
    if case.history.file:
        yield "Cycles that the log did not catch, between its samples or in its gaps."
    if case.service.age:
        yield "The years before the history, which are taken to have been like it."


def load_references(case: Case) -> Iterator[str]:
    yield "ASTM E1049, 5.4.4: rainflow counting."
    if isinstance(case.geometry, Shell) and case.geometry.nozzle:
        yield "EN 12952-3: the factors of a nozzle in a cylinder, from one transcription."
    if case.geometry and case.geometry.shape == "torispherical-head":
        yield "Bickell and Ruiz's empirical stresses in a torispherical head."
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


def load_notices(load: Load) -> Iterator[Notice]:
    history, reading = load.history, load.source.reading()
    yield from load.scaling.notices
    # A scale says what the values are, whatever the file calls them.
    yield from (n for n in reading.notices if n.code != "assumed-unit" or history.scale == 1)
    if history.quantity == "pressure":
        yield from _pressure_notices(load)
    span = (reading.duration or inf) * reading.samples / max(reading.samples - 1, 1)
    if history.duration and history.duration > LONGER * span:
        message = (
            f"`duration` is {show_span(history.duration)}, but the times span only "
            f"{show_span(reading.duration or 0)}, and the life grows with it. If that is how long "
            "the vessel has served, give it as `service.age`."
        )
        yield Notice("duration-mismatch", message)
    past = load.case.history
    scaled = past.scale != 1 or split_quantity(past.offset)[0] != 0
    if history is not past and scaled and not history.model_fields_set & {"scale", "offset"}:
        message = (
            "It does not take the history's `scale` and `offset`. State its own, even if that is "
            "`scale: 1`."
        )
        yield Notice("future-scale", message)


def _pressure_notices(load: Load) -> Iterator[Notice]:
    shell, given = load.shell, find_unit(load.history.unit or "")
    if shell and shell.shape == "torispherical-head":
        message = (
            "The head's stress is an empirical estimate, and strains measured on a real head "
            "gave more. Prefer `shape: factor` from a finite-element run or a gauge."
        )
        yield Notice("empirical-head", message)
    elif shell and not shell.nozzle and (excess := lame_excess(shell, load.rule)) > THIN_ERROR:
        message = (
            f"Lamé's stress is {excess:.1%} above that of the thin-wall formula, which was used. "
            "Set `geometry.wall: thick`."
        )
        yield Notice("thin-wall", message)
    if (load.unit.absolute or (given and given.absolute)) and not load.offset:
        message = (
            "The pressure is absolute and was taken as gauge, which overstates the mean "
            "stress. Set `offset: -1 atm` to correct it."
        )
        yield Notice("absolute-pressure", message)
    if load.pressures[0] < VACUUM:
        message = (
            f"The pressure falls to {load.pressures[0]:.3g} MPa, and buckling under outside "
            "pressure is not checked. If that sample is not real, drop it with `valid_range`."
        )
        yield Notice("external-pressure", message)
