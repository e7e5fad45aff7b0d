"""A result's tables and headline, the same in a terminal, a page and a workbook."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from math import isfinite

import numpy as np

from fatigue_cli.history.timeline import show_span, show_time
from fatigue_cli.methods.registry import method_class
from fatigue_cli.methods.shared.figures import Listing
from fatigue_cli.methods.shared.interface import Cycle
from fatigue_cli.report.display_units import Units, figure
from fatigue_cli.result.outcome import Assessment, Result, Workings, has_time_base
from fatigue_cli.units import YEAR

DAMAGE_COLUMNS = ("range_from", "range_to", "cycles", "damage", "share")
# The ends of the names that are stresses in every method.
STRESSES = ("range", "range_from", "range_to", "mean", "stress")


@dataclass(frozen=True)
class Table:
    """Columns are numbers, set to the right, unless they are `worded`. `bars` run from 0 to 1."""

    headers: tuple[str, ...]
    rows: Sequence[tuple[str, ...]]
    worded: tuple[int, ...] = ()
    bars: tuple[float, ...] = ()


def result_unit(key: str, methods: Iterable[str]) -> str:
    """Empty for a plain number, for a name that says its unit, and for a key of a case."""
    name = key.removeprefix("details.")
    if "." in name:
        return ""
    own = (method_class(method).units.get(name) for method in methods)
    return next(filter(None, own), "MPa" if name.endswith(STRESSES) else "")


def damage_line(result: Result) -> str:
    service = result.provenance["case"]["service"]
    if result.damage is None:
        return "the load is beyond the method, so there is no damage figure"
    name = method_class(result.method).damage_name
    prior = f" + {figure(service['prior_damage'], 6)} prior" if service["prior_damage"] else ""
    allowed = figure(service["allowable_damage"], 6)
    return f"{name} {figure(result.damage, 6)}{prior}, of {allowed} allowed"


def life_line(result: Result) -> str:
    if result.damage is None:
        return "see the warnings"
    return (
        f"{repeats_to_failure(result)} repeats to failure; remaining life {remaining_life(result)}"
    )


def repeats_to_failure(result: Result) -> str:
    return "unbounded" if result.damage == 0 else figure(result.repeats_to_failure)


def remaining_life(result: Result) -> str:
    years = result.remaining_life_years
    if result.verdict == "fail":
        return "none"
    if years is None:
        return (
            "unbounded"
            if has_time_base(result.duration_days, result.provenance)
            else "needs a duration"
        )
    short = f" ({show_span(years * YEAR)})" if 0 < years < 0.5 else ""
    return f"{figure(years, 3)} years{short}"


def damage_rows(workings: Workings, units: Units) -> list[tuple[float, ...]]:
    """The numbers under `DAMAGE_COLUMNS`. NaN stands for a load beyond the method."""
    total, scale = sum(each.damage for each in workings.classes), units.scale("MPa")
    return [
        (c.low * scale, c.high * scale, c.cycles, c.damage, c.damage / total if total else 0.0)
        for c in workings.classes
    ]


def damage_table(workings: Workings, units: Units) -> Table:
    rows = [row for row in damage_rows(workings, units) if row[2]]
    return Table(
        (units.titled("Range", "MPa"), "Cycles", "Damage", "Share"),
        [
            (
                f"{figure(low, 3)} to {figure(high, 3)}",
                f"{cycles:.12g}",
                figure(damage),
                percent(share),
            )
            for low, high, cycles, damage, share in rows
        ],
        bars=tuple(row[4] if isfinite(row[4]) else 0.0 for row in rows),
    )


def percent(share: float) -> str:
    return f"{share:.1%}" if isfinite(share) else "n/a"


def worst_table(workings: Workings, units: Units, most: int | None = None) -> Table:
    headings = workings.headings
    rows = [
        (
            f"{cycle['count']:.12g}",
            *(figure(units.value(cycle[h.key], h.unit)) for h in headings),
            when(cycle, workings),
        )
        for cycle in workings.worst[:most]
    ]
    titles = (f"{h.title}\n{units.name(h.unit)}".strip() for h in headings)
    return Table(("Count", *titles, "Starts"), rows, worded=(len(headings) + 1,))


def numbered(table: Table) -> Table:
    rows = [(str(number), *row) for number, row in enumerate(table.rows, 1)]
    return Table(("No.", *table.headers), rows, tuple(index + 1 for index in table.worded))


def first_end(cycle: Cycle) -> str:
    return "start" if cycle["start_sample"] <= cycle["end_sample"] else "end"


def when(cycle: Cycle, workings: Workings) -> str:
    first = first_end(cycle)
    if f"{first}_time" in cycle:
        return show_time(
            float(f"{cycle[f'{first}_time']:.{15 if workings.dated else 7}g}"), workings.dated
        )
    return f"{'row' if workings.listed else 'sample'} {cycle[f'{first}_sample']:.0f}"


def method_tables(assessment: Assessment, units: Units) -> dict[str, Table]:
    """The tables that only some cases have, by their titles."""
    details, listings = assessment.result.details, assessment.workings.findings.listings
    tables = {each.title: _digest(each, units) for each in listings if len(each.digest)}
    if details.get("uncertainty", {}).get("damage"):
        shares = details["uncertainty"]["shares"]
        given = assessment.result.provenance["case"]["uncertainty"]
        rows = [(key, f"± {given[key]}", percent(share)) for key, share in shares.items()]
        headers = ("Uncertain input", "By", "Share")
        tables["Uncertainty"] = Table(headers, rows, (0,), tuple(shares.values()))
    return tables


def _digest(listing: Listing, units: Units) -> Table:
    columns = {
        units.titled(heading.title, heading.unit): column * units.scale(heading.unit)
        for heading, column in zip(listing.headings, listing.digest.T, strict=True)
        if not np.isnan(column).any()
    }
    rows = zip(*columns.values(), strict=True)
    return Table(tuple(columns), [tuple(map(figure, row)) for row in rows])
