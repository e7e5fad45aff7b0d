"""Results as JSON and as small CSV files, always in MPa and mm."""

import csv
import json
from collections.abc import Iterable, Mapping, Sequence
from math import isfinite
from pathlib import Path
from typing import Any

from fatigue_cli.case.keys import flatten
from fatigue_cli.messages import printable

LEADING = ("name", "verdict", "damage")
SCALARS = (
    *("repeats_to_failure", "remaining_life_years", "duration_days"),
    *("samples", "skipped", "cycles", "max_range", "method"),
)


# Later than format 1's own columns, whose places scripts may rely on.
TRAILING: tuple[str, ...] = ("yearly_damage", "total_damage", "governing")
TRAILING += ("details.critical_depth", "details.inspection_interval_years")
# Later again.
LAST = ("details.uncertainty.total_", "details.uncertainty.remaining_", "details.uncertainty.life_")


def as_json(data: Any) -> str:
    return json.dumps(data, indent=2, allow_nan=False) + "\n"


def as_text(value: Any) -> str:
    """A case's value as its file would write it."""
    return value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)


def write_csv(path: Path, header: Sequence[str], rows: Iterable[Sequence[Any]]) -> None:
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerows(map(_cell, row) for row in (header, *rows))


def summary_row(record: Mapping[str, Any]) -> dict[str, Any]:
    """A result's scalars. Those that every method has come first, so that files can be joined."""
    row: dict[str, Any] = {key: record.get(key) for key in LEADING} | record.get("varied", {})
    row |= {key: record.get(key) for key in SCALARS}
    row["warnings"] = " ".join(warning["code"] for warning in record.get("warnings", ()))
    row["error"] = record.get("error")
    row |= {key: record[key] for key in ("case", "folder") if key in record}
    details = flatten(record.get("details", {}), "details.")
    row |= {key: value for key, value in details if not key.rpartition(".")[2].isdecimal()}
    return row | {key: record[key] for key in TRAILING if key in record}


def summary_table(records: Iterable[Mapping[str, Any]]) -> tuple[list[str], list[list[Any]]]:
    rows = [summary_row(record) for record in records]
    keys = dict.fromkeys(key for row in rows for key in row)
    header = sorted(keys, key=lambda key: (key.startswith(LAST), key in TRAILING))
    return header, [[row.get(key) for key in header] for row in rows]


def _cell(value: Any) -> Any:
    if value is None or isinstance(value, int | float):
        return None if isinstance(value, float) and not isfinite(value) else value
    text = printable(as_text(value))
    # A spreadsheet would run these as formulas.
    return f"'{text}" if text.lstrip()[:1] in ("=", "+", "-", "@") else text
