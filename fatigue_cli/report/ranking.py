"""A batch's rows, worst first."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any

from fatigue_cli.messages import plural
from fatigue_cli.report.data.records import as_text
from fatigue_cli.report.display_units import figure, rounded
from fatigue_cli.report.result_tables import Table
from fatigue_cli.report.wording import crack_of, share_used
from fatigue_cli.result.outcome import Assessment
from fatigue_cli.result.urgency import (
    has_time_base,
    urgency,
    years_compare,
)

Row = Mapping[str, Any]


def ranked(records: Sequence[Row]) -> tuple[list[Row], str]:
    """The rows in order, and what orders them. Rows that could not be computed come last.

    Histories differ in length, so lives compare better than damages, if every row has one.
    """
    computed = [record for record in records if not record["error"]]
    by_years = years_compare(computed) and any(map(has_time_base, computed))
    order = sorted(computed, key=lambda record: urgency(record, by_years))
    order += [record for record in records if record["error"]]
    return order, "remaining life" if by_years else "the share of allowable damage used"


def ranking_table(rows: Sequence[Row], named: bool = True) -> Table:
    """A column is left out if no row has anything to say in it."""
    columns = {"Name": [row["name"] for row in rows]} if named else {}
    columns |= {key: [as_text(row["varied"][key]) for row in rows] for key in rows[0]["varied"]}
    columns["Verdict"] = [row["verdict"] for row in rows]
    if any(row.get("governing") for row in rows):
        columns["Governing"] = [row.get("governing") or "" for row in rows]
    worded = tuple(range(len(columns)))
    columns["Damage"] = ["" if row["error"] else rounded(row["damage"]) for row in rows]
    optional = {
        "In all": [
            _cell(row["total_damage"]) if row["total_damage"] != row["damage"] else ""
            for row in rows
        ],
        "Utilisation": [_cell(row["details"].get("utilisation")) for row in rows],
        "Years left": _years_left(rows),
        "Warnings": [_cell(len(row["warnings"]) or None) for row in rows],
    }
    columns |= {title: cells for title, cells in optional.items() if any(cells)}
    return Table(tuple(columns), list(zip(*columns.values(), strict=True)), worded)


def location_table(vessel: Assessment, numbered: bool = False) -> Table:
    """A vessel's locations, the governing one first."""
    places = [place.result for place in vessel.by_urgency]
    numbers = {place.name: number for number, place in enumerate(vessel.result.locations, 1)}
    columns = {
        "Location": [
            f"{numbers[place.name]}. {place.name}" if numbered else place.name for place in places
        ],
        "Method": [place.method for place in places],
        "Verdict": [place.verdict for place in places],
        "Damage": [figure(place.damage, 3) for place in places],
        "Life used": list(map(_life_used, vessel.by_urgency)),
    }
    if any(years := _years_left([vars(place) for place in places])):
        columns["Years left"] = years
    return Table(tuple(columns), list(zip(*columns.values(), strict=True)), (0, 1, 2))


def _life_used(place: Assessment) -> str:
    if crack := crack_of(place):
        return crack.share
    life = place.life
    return share_used(None if life.total is None else life.total / life.allowable)


def _cell(number: float | None) -> str:
    return "" if number is None else rounded(number)


def _years_left(rows: Sequence[Row]) -> list[str]:
    """All blank if no row has a time base."""
    any_timed = any(not row.get("error") and has_time_base(row) for row in rows)

    def cell(row: Row) -> str:
        if row.get("error") or not any_timed:
            return ""
        if not has_time_base(row):
            return "unknown"
        years = row["remaining_life_years"]
        return "unbounded" if years is None else rounded(years)

    return list(map(cell, rows))


def verdict_counts(records: Sequence[Row]) -> str:
    counts = Counter(record["verdict"] for record in records)
    found = (
        f"{counts[verdict]} {verdict}" for verdict in ("fail", "error", "pass") if counts[verdict]
    )
    return f"{plural(len(records), 'run')}: {', '.join(found)}"
