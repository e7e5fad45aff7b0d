"""A batch's rows on one screen."""

from collections.abc import Sequence
from pathlib import Path

from fatigue_cli.report.ranking import Row, ranked, ranking_table, verdict_counts
from fatigue_cli.report.terminal.screen import Screen

MOST_SHOWN = 100


def show_ranking(records: Sequence[Row], out: Path) -> None:
    screen, (rows, measure) = Screen(), ranked(records)
    screen.line(f"{verdict_counts(records)}. Worst first, by {measure}.", "bold")
    # A sweep of one case says its name once, which leaves room for the keys.
    one_case = bool(rows[0]["varied"]) and len({row["name"] for row in rows}) == 1
    if one_case:
        screen.line(rows[0]["name"])
    screen.line()
    screen.table(ranking_table(rows[:MOST_SHOWN], named=not one_case))
    if len(rows) > MOST_SHOWN:
        screen.line(f"and {len(rows) - MOST_SHOWN} more, in summary.csv")
    screen.line()
    screen.path("Files in", out)
