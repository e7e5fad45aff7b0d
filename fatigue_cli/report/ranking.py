"""A batch's rows, worst first."""

from collections import Counter
from collections.abc import Mapping, Sequence
from math import inf
from typing import Any

from fatigue_cli.messages import plural
from fatigue_cli.report.conclusion import share_used
from fatigue_cli.report.data.records import as_text
from fatigue_cli.report.display_units import figure, rounded
from fatigue_cli.report.result_tables import Table
from fatigue_cli.result.outcome import Result, allowable_of, has_time_base, urgency

Row = Mapping[str, Any]


def ranked(records: Sequence[Row]) -> tuple[list[Row], str]:
    """The rows in order, and what orders them. Rows that could not be computed come last.

    Histories differ in length, so lives compare better than damages, if every row has one.
    """
    computed = [record for record in records if not record["error"]]
    timed = all(map(has_time_base, computed))

    def severity(record: Row) -> tuple[float, ...]:
        life, total = record["remaining_life_years"], record["total_damage"]
        used = inf if total is None else total / allowable_of(record)
        return record["verdict"] == "pass", life if timed and life is not None else inf, -used

    order = sorted(computed, key=severity) + [record for record in records if record["error"]]
    return order, "remaining life" if timed and computed else "the share of allowable damage used"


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
        "Years left": list(map(_years_left, rows)),
        "Warnings": [_cell(len(row["warnings"]) or None) for row in rows],
    }
    columns |= {title: cells for title, cells in optional.items() if any(cells)}
    return Table(tuple(columns), list(zip(*columns.values(), strict=True)), worded)


def location_table(result: Result, numbered: bool = False) -> Table:
    """A vessel's locations, the governing one first."""
    rows = []
    for number, each in sorted(enumerate(result.locations, 1), key=lambda item: urgency(item[1])):
        record = each.to_dict() | {"error": None}
        used = None if each.total_damage is None else each.total_damage / allowable_of(record)
        rows.append(
            (
                f"{number}. {each.name}" if numbered else each.name,
                each.method,
                each.verdict,
                figure(each.damage, 3),
                share_used(used),
                _years_left(record),
            )
        )
    headers = ("Location", "Method", "Verdict", "Damage", "Life used", "Years left")
    shown = len(headers) - (not any(row[-1] for row in rows))
    return Table(headers[:shown], [row[:shown] for row in rows], (0, 1, 2))


def _cell(number: float | None) -> str:
    return "" if number is None else rounded(number)


def _years_left(row: Row) -> str:
    if row["error"] or not has_time_base(row):
        return ""
    years = row["remaining_life_years"]
    return "unbounded" if years is None else rounded(years)


def verdict_counts(records: Sequence[Row]) -> str:
    counts = Counter(record["verdict"] for record in records)
    found = (
        f"{counts[verdict]} {verdict}" for verdict in ("fail", "error", "pass") if counts[verdict]
    )
    return f"{plural(len(records), 'run')}: {', '.join(found)}"
