"""What a report says, whether it is shown in a terminal, a page or a workbook."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import isfinite

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.case.units import YEAR
from fatigue_cli.history.timeline import show_span, show_time
from fatigue_cli.methods.base import Cycle
from fatigue_cli.report.wording import Units, figure
from fatigue_cli.result import Assessment, Result, Workings, has_time_base

DAMAGE_COLUMNS = ("range_from", "range_to", "cycles", "damage", "share")
GROWTH_COLUMNS = ("repeats", "years", "depth", "half_length")
# By the end of a result's or a column's name.
UNIT_ENDINGS = {
    "MPa": (
        *("range", "range_from", "range_to", "range_limit", "mean", "stress"),
        *("parameter", "plastic_work", "shear_amplitude"),
    ),
    "mm": ("depth", "half_length"),
    "MPa√m": ("delta_k",),
}


@dataclass(frozen=True)
class Table:
    """Columns are numbers, set to the right, unless they are `worded`. `bars` run from 0 to 1."""

    headers: tuple[str, ...]
    rows: Sequence[tuple[str, ...]]
    worded: tuple[int, ...] = ()
    bars: tuple[float, ...] = ()


def result_unit(key: str) -> str:
    """Empty for a plain number, for a name that says its unit, and for a key of a case."""
    if "." in key.removeprefix("details."):
        return ""
    return next((unit for unit, endings in UNIT_ENDINGS.items() if key.endswith(endings)), "")


def damage_line(result: Result) -> str:
    service = result.provenance["case"]["service"]
    if result.damage is None:
        return "the load is beyond the method, so there is no damage figure"
    name = "usage factor" if result.method == "asme-elastic" else "damage"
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
    details, figures = assessment.result.details, assessment.workings.figures
    tables = {}
    if len(figures.get("growth", ())) > 1:
        tables["Crack growth"] = _growth_table(figures["growth"], units)
    if details.get("uncertainty", {}).get("damage"):
        shares = details["uncertainty"]["shares"]
        given = assessment.result.provenance["case"]["uncertainty"]
        rows = [(key, f"± {given[key]}", percent(share)) for key, share in shares.items()]
        headers = ("Uncertain input", "By", "Share")
        tables["Uncertainty"] = Table(headers, rows, (0,), tuple(shares.values()))
    return tables


def _growth_table(growth: Floats, units: Units) -> Table:
    """The crack at each fifth of its life."""
    repeats = np.linspace(0, growth[-1, 0], 6)
    years, depth, length = (np.interp(repeats, growth[:, 0], column) for column in growth.T[1:])
    columns = {
        "Repeats": repeats,
        "Years": years,
        units.titled("Depth", "mm"): depth * units.scale("mm"),
        units.titled("Half length", "mm"): length * units.scale("mm"),
    }
    if np.isnan(years).any():
        del columns["Years"]
    return Table(
        tuple(columns), [tuple(map(figure, row)) for row in zip(*columns.values(), strict=True)]
    )
