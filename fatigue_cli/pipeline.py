"""history → nominal stress → rainflow → filter → method → result."""

from collections.abc import Sequence
from math import inf, isfinite, nan
from typing import Any

from fatigue_cli.case.geometry import Shell
from fatigue_cli.case.model import Case
from fatigue_cli.case.units import DAY, KSI, YEAR
from fatigue_cli.counting.racetrack import racetrack
from fatigue_cli.counting.rainflow import Batch
from fatigue_cli.curves.estimated import size_factor
from fatigue_cli.history.cache import read_files
from fatigue_cli.history.chunks import Chunk
from fatigue_cli.history.timeline import show_span
from fatigue_cli.messages import Fact, FatigueError, Notice, fact, mpa, plural
from fatigue_cli.methods.base import Method, Rating
from fatigue_cli.methods.choice import method_for
from fatigue_cli.methods.tally import Tally
from fatigue_cli.result import Assessment, Result, Workings, plain_data
from fatigue_cli.stress.load import Load
from fatigue_cli.stress.opening import FileReader, open_loads
from fatigue_cli.stress.vibration import Vibration
from fatigue_cli.version import __version__


class Watcher:
    """Is shown the history and its cycles as they stream past, for files and plots."""

    def begin(self, load: Load) -> None:
        """Before the first chunk."""

    def stress(self, chunk: Chunk) -> None:
        """Nominal stress: one series, six components, or the rows of a cycle table."""

    def cycles(self, cycles: Batch, rating: Rating) -> None:
        """Cycles that passed the filter."""


def assess(
    case: Case, watchers: Sequence[Watcher] = (), reader: FileReader = read_files
) -> Assessment:
    method = method_for(case)
    load, future = open_loads(case, reader, method.padded)
    for watcher in watchers:
        watcher.begin(load)
        load.taps.append(watcher.stress)
    tally = Tally()
    for counted in method.count(load):
        kept, removed = racetrack(counted, load.gate)
        if len(removed):
            tally.remove(removed, method.rate(removed))
        if len(kept):
            rating = method.rate(kept)
            method.note(kept, rating)
            tally.add(kept, rating)
            for watcher in watchers:
                watcher.cycles(kept, rating)
    return _concluded(case, method, load, future, tally)


def _concluded(
    case: Case, method: Method, load: Load, future: Load | None, tally: Tally
) -> Assessment:
    damage, service = method.total(tally.damage), case.service
    yearly = _yearly_damage(method, future) if future else _per_year(damage, load)
    left = service.allowable_damage - service.prior_damage - damage
    findings, reading = method.conclude(load), load.source.reading()
    loads = [load, future] if future else [load]
    notices = [*case.notices, *(notice for each in loads for notice in each.notices())]
    notices += [*findings.notices, *_tally_notices(tally, damage)]
    if future and yearly == inf and left > 0:
        message = "The future load is beyond the method, so no life remains under it."
        notices.append(Notice("future-beyond-method", message))
    details = findings.details | _load_details(case, load, tally)
    result = Result(
        name=case.name,
        method=case.analysis.method,
        verdict="pass" if service.prior_damage + damage <= service.allowable_damage else "fail",
        damage=plain_data(damage),
        repeats_to_failure=plain_data(1 / damage if 0 < damage < inf else nan),
        duration_days=load.duration and load.duration / DAY,
        remaining_life_years=plain_data(_remaining_years(left, yearly)),
        samples=reading.samples,
        skipped=reading.skipped,
        cycles=tally.cycles,
        max_range=tally.max_range,
        details=plain_data(details),
        warnings=tuple(dict.fromkeys(notices)),
        provenance=_provenance(case, loads, details),
    )
    material = [fact("Material", case.material.name)] if case.material.name else []
    facts = (*load.facts(), *_count_facts(load, tally), *material, *findings.facts)
    workings = Workings(
        facts=(*facts, *_service_facts(future, yearly, details)),
        formulas=findings.formulas,
        classes=tally.classes(),
        headings=method.headings,
        worst=tally.worst,
        steps=method.working(tally.worst[0]) if tally.worst else [],
        figures=findings.figures,
        dated=reading.dated,
        listed=load.listed,
    )
    return Assessment(result, workings)


def _per_year(amount: float, load: Load) -> float | None:
    return amount * YEAR / load.duration if load.duration else None


def _yearly_damage(method: Method, future: Load) -> float:
    yearly = _per_year(method.future_damage(future), future)
    if yearly is None:
        fix = "Say how long one repeat of the future load takes."
        raise FatigueError("is missing", fix, key="service.future.duration")
    return yearly if isfinite(yearly) else inf


def _remaining_years(left: float, yearly: float | None) -> float:
    """NaN without a time base. `left` is NaN where the load is beyond the method."""
    if yearly is None:
        return nan
    if not left > 0:
        return 0.0
    return left / yearly if yearly else inf


def _tally_notices(tally: Tally, damage: float) -> list[Notice]:
    notices = []
    if not tally.cycles + tally.removed:
        message = "The history has no cycles, so it does no damage. Is this the right column?"
        notices.append(Notice("flat-history", message))
    whole = damage + tally.removed_damage
    if tally.removed and isfinite(damage) and not tally.removed_damage <= 0.01 * whole:
        share = (
            f"{tally.removed_damage / whole:.1%} of the damage" if isfinite(whole) else "a failure"
        )
        message = f"The cycles that the filter removed held {share}. Lower `filter.gate`."
        notices.append(Notice("filter-damage", message))
    return notices


def _load_details(case: Case, load: Load, tally: Tally) -> dict[str, Any]:
    details: dict[str, Any] = {}
    if load.gate:
        details["removed_cycles"] = tally.removed
    if isinstance(load.source, Vibration):
        details["natural_frequencies"] = load.source.natural_frequencies
    pipe = case.geometry
    pressed = load.history.quantity == "pressure" and load.duration
    if pressed and isinstance(pipe, Shell) and pipe.shape == "cylinder":
        hoop = pipe.outer_radius / pipe.net_wall * load.unit.factor / load.per_unit
        details["ssi"] = _per_year(tally.cubes * (hoop / (13 * KSI)) ** 3, load)
    return details


def _count_facts(load: Load, tally: Tally) -> list[Fact]:
    residue = {"half": "residue as half cycles", "repeat": "history repeats"}[load.residue]
    words = f"{tally.cycles:.15g}{'' if load.listed else f' ({residue})'}, largest range "
    facts = [fact("Cycles", words, mpa(tally.max_range))]
    if load.gate:
        facts.append(
            fact("Filter", f"removed {plural(tally.removed, 'cycle')} below ", mpa(load.gate))
        )
    return facts


def _service_facts(
    future: Load | None, yearly: float | None, details: dict[str, Any]
) -> list[Fact]:
    facts = []
    if "ssi" in details:
        facts.append(fact("SSI", details["ssi"], " cycles of 13 ksi hoop stress a year"))
    if future and yearly is not None:
        period = show_span(future.duration or 0)
        facts.append(
            fact("Future", "damage ", yearly, f" a year, from a load that repeats every {period}")
        )
    return facts


def _provenance(case: Case, loads: list[Load], details: dict[str, Any]) -> dict[str, Any]:
    data = case.as_data()
    for load, history in zip(loads, (data["history"], data["service"].get("future")), strict=False):
        if not load.history.forcing:
            history.setdefault("unit", load.source.unit)
    curve = getattr(case.analysis, "curve", None)
    if curve and curve.type == "estimated":
        data["analysis"]["curve"]["size_factor"] = size_factor(curve, case.thickness)
    if "range_limit" in details:
        data["analysis"]["range_limit"] = details["range_limit"]
    files = [file for load in loads for file in load.source.reading().files]
    return {
        "version": __version__,
        "case": data,
        "files": [{"path": name, "sha256": digest} for name, digest in dict.fromkeys(files)],
    }
