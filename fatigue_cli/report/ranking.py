"""A batch's rows, worst first."""

from collections import Counter
from collections.abc import Mapping, Sequence
from math import inf
from typing import Any

from fatigue_cli.messages import plural
from fatigue_cli.report.data.records import as_text
from fatigue_cli.report.display_units import figure
from fatigue_cli.report.result_tables import Table
from fatigue_cli.result.outcome import has_time_base

Row = Mapping[str, Any]


def ranked(records: Sequence[Row]) -> tuple[list[Row], str]:
    """The rows in order, and what orders them. Rows that could not be computed come last.

    Histories differ in length, so lives compare better than damages, if every row has one.
    """
    computed = [record for record in records if not record["error"]]
    timed = all(map(_has_time_base, computed))

    def severity(record: Row) -> tuple[float, float]:
        service, life = record["provenance"]["case"]["service"], record["remaining_life_years"]
        damage = inf if record["damage"] is None else record["damage"]
        used = (service["prior_damage"] + damage) / service["allowable_damage"]
        return life if timed and life is not None else inf, -used

    order = sorted(computed, key=severity) + [record for record in records if record["error"]]
    return order, "remaining life" if timed and computed else "the share of allowable damage used"


def _has_time_base(record: Row) -> bool:
    return has_time_base(record["duration_days"], record["provenance"])


def ranking_table(rows: Sequence[Row]) -> Table:
    """A column is left out if no row has anything to say in it."""
    columns = {"Name": [row["name"] for row in rows]}
    columns |= {key: [as_text(row["varied"][key]) for row in rows] for key in rows[0]["varied"]}
    columns["Verdict"] = [row["verdict"] for row in rows]
    worded = tuple(range(len(columns)))
    columns["Damage"] = ["" if row["error"] else figure(row["damage"]) for row in rows]
    optional = {
        "Utilisation": [_cell(row["details"].get("utilisation")) for row in rows],
        "Years left": list(map(_years_left, rows)),
        "Warnings": [_cell(len(row["warnings"]) or None) for row in rows],
    }
    columns |= {title: cells for title, cells in optional.items() if any(cells)}
    return Table(tuple(columns), list(zip(*columns.values(), strict=True)), worded)


def _cell(number: float | None) -> str:
    return "" if number is None else figure(number)


def _years_left(row: Row) -> str:
    if row["error"] or not _has_time_base(row):
        return ""
    years = row["remaining_life_years"]
    return "unbounded" if years is None else figure(years, 3)


def verdict_counts(records: Sequence[Row]) -> str:
    counts = Counter(record["verdict"] for record in records)
    found = (
        f"{counts[verdict]} {verdict}" for verdict in ("fail", "error", "pass") if counts[verdict]
    )
    return f"{plural(len(records), 'run')}: {', '.join(found)}"
