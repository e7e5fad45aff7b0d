"""A result's tables, the same in a terminal, a page and a workbook."""

from collections.abc import Iterable, Sequence
from math import inf, isfinite
from typing import NamedTuple

import numpy as np

from fatigue_cli.figures import Listing
from fatigue_cli.history.timeline import show_time
from fatigue_cli.methods.registry import method_class
from fatigue_cli.methods.shared.interface import Cycle
from fatigue_cli.report.display_units import Units, figure, rounded
from fatigue_cli.result.events import EventDamage
from fatigue_cli.result.node_map import NodeMap
from fatigue_cli.result.outcome import Assessment, Workings
from fatigue_cli.watcher import Watcher

DAMAGE_COLUMNS = ("range_from", "range_to", "cycles", "damage", "share")
# The ends of the names that are stresses in every method.
STRESSES = ("range", "range_from", "range_to", "mean", "stress")
SHARE_COLUMNS = {
    "Share in\ndamage": "shares",
    "Share in\ntotal": "total_shares",
    "Share in\nyears": "life_shares",
}


class Table(NamedTuple):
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


class RoundClasses(Watcher):
    """Asks a run for classes of range that are round in these units."""

    records = False

    def __init__(self, units: Units) -> None:
        self.class_unit = units.class_unit


def damage_rows(workings: Workings, units: Units) -> list[tuple[float, ...]]:
    """The numbers under `DAMAGE_COLUMNS`. NaN stands for a load beyond the method."""
    classes = workings.classes[units.class_unit]
    total = sum(each.damage for each in classes)
    return [
        (c.low, c.high, c.cycles, c.damage, c.damage / total if total else 0.0) for c in classes
    ]


def damage_table(workings: Workings, units: Units) -> Table:
    rows = [row for row in damage_rows(workings, units) if row[2]]
    return Table(
        (units.titled("Range", "MPa"), "Cycles", "Damage", "Share"),
        [
            (
                f"{figure(low, 3)} to {figure(high, 3)}",
                f"{cycles:.12g}",
                rounded(damage),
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
            *(
                (rounded if h.key in ("life", "damage") else figure)(
                    units.value(cycle[h.key], h.unit)
                )
                for h in headings
            ),
            when(cycle, workings),
        )
        for cycle in workings.worst[:most]
    ]
    titles = (f"{h.title}\n{units.name(h.unit)}".strip() for h in headings)
    origin = "Events" if workings.events else "Starts"
    return Table(("Count", *titles, origin), rows, worded=(len(headings) + 1,))


def numbered(table: Table) -> Table:
    rows = [(str(number), *row) for number, row in enumerate(table.rows, 1)]
    return Table(("No.", *table.headers), rows, tuple(index + 1 for index in table.worded))


def first_end(cycle: Cycle) -> str:
    return "start" if cycle["start_sample"] <= cycle["end_sample"] else "end"


def when(cycle: Cycle, workings: Workings) -> str:
    first = first_end(cycle)
    if "start_event" in cycle:
        ends = (workings.events[int(cycle[f"{end}_event"]) - 1].name for end in ("start", "end"))
        return " + ".join(dict.fromkeys(ends))
    if f"{first}_time" in cycle:
        return show_time(
            float(f"{cycle[f'{first}_time']:.{15 if workings.dated else 7}g}"), workings.dated
        )
    return f"{'row' if workings.listed else 'sample'} {cycle[f'{first}_sample']:.0f}"


def event_tables(workings: Workings) -> dict[str, Table]:
    """The events of the history and of the future, the most damaging first."""
    lists = {"Events": workings.events, "Future events": workings.future_events}
    return {title: _event_table(title, events) for title, events in lists.items() if events}


def _event_table(title: str, events: Sequence[EventDamage]) -> Table:
    ranked = sorted(events, key=lambda each: -inf if each.damage is None else -each.damage)
    total = sum(inf if each.damage is None else each.damage for each in events)
    shares = [(each.damage or 0.0) / total if total else 0.0 for each in ranked]
    rows = [
        (
            each.name,
            f"{each.count:.12g}",
            rounded(each.damage),
            percent(share if total < inf else inf),
        )
        for each, share in zip(ranked, shares, strict=True)
    ]
    return Table((title.removesuffix("s"), "Count", "Damage", "Share"), rows, (0,), tuple(shares))


def method_tables(assessment: Assessment, units: Units) -> dict[str, Table]:
    """The tables that only some cases have, by their titles."""
    details, listings = assessment.result.details, assessment.workings.findings.listings
    tables = event_tables(assessment.workings)
    tables |= {each.title: _digest(each, units) for each in listings if len(each.digest)}
    nodes = assessment.workings.nodes
    if nodes and len(nodes.places) > 1:
        tables["Worst places"] = _places_table(nodes, units)
    if "uncertainty" in details and (table := _uncertainty_table(assessment, units)):
        tables["Uncertainty"] = table
    return tables


def _uncertainty_table(assessment: Assessment, units: Units) -> Table | None:
    """A column of shares for each result that has a ±, and for the total only if it differs."""
    found, columns = assessment.result.details["uncertainty"], dict[str, list[str]]()
    given = assessment.result.provenance["case"]["uncertainty"]
    for title, name in SHARE_COLUMNS.items():
        if any(found[name].values()):
            cells = [percent(found[name][key]) for key in given]
            if name != "total_shares" or cells not in columns.values():
                columns[title] = cells
    if not columns:
        return None
    spreads = [units.text(f"± {spread}") for spread in given.values()]
    rows = list(zip(given, spreads, *columns.values(), strict=True))
    return Table(("Uncertain input", "By", *columns), rows, worded=(0,))


def _places_table(nodes: NodeMap, units: Units) -> Table:
    places, mesh = nodes.places, nodes.mesh
    assert mesh.positions is not None
    unit = "mm" if nodes.to_mm else ""
    positions = mesh.positions[nodes.nodes[places]] * (nodes.to_mm or 1.0) * units.scale(unit)
    positions[np.abs(positions) < 1e-9 * np.abs(positions).max()] = 0
    columns = {
        "Place": [str(number) for number in range(1, len(places) + 1)],
        "Node": [str(number) for number in mesh.numbers[nodes.nodes[places]]],
    }
    for axis, along in zip("xyz", positions.T, strict=True):
        columns[units.titled(axis, unit)] = [figure(value) for value in along]
    ranges = nodes.max_range[places] * units.scale("MPa")
    columns[units.titled("Range", "MPa")] = [figure(value) for value in ranges]
    columns["Damage"] = [rounded(value) for value in nodes.damage[places]]
    if not np.isnan(nodes.years[0]):
        columns["Years"] = [rounded(value) for value in nodes.years[places]]
    return Table(tuple(columns), list(zip(*columns.values(), strict=True)))


def _digest(listing: Listing, units: Units) -> Table:
    columns = {
        units.titled(heading.title, heading.unit): column * units.scale(heading.unit)
        for heading, column in zip(listing.headings, listing.digest.T, strict=True)
        if not np.isnan(column).any()
    }
    rows = zip(*columns.values(), strict=True)
    return Table(tuple(columns), [tuple(map(figure, row)) for row in rows])
