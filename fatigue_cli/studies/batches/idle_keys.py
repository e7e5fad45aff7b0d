"""Finds the keys of a sweep whose values all give the same results."""

from collections import defaultdict
from collections.abc import Iterator

from fatigue_cli.messages import Notice
from fatigue_cli.studies.batches.tasks import Record, Task
from fatigue_cli.studies.no_effect import OF_THE_WHOLE_CASE

FIGURES = ("verdict", "damage", "total_damage", "yearly_damage", "remaining_life_years")
# These act on nothing that is compared here, or only where a limit is crossed.
NOT_JUDGED = {*OF_THE_WHOLE_CASE, "uncertainty", "required_life"}


class IdleKeys:
    def __init__(self) -> None:
        self._rows: list[tuple[Task, Record, str]] = []

    def add(self, task: Task, row: Record) -> None:
        if task.varied:
            places = (row, *row.get("locations", ()))
            figures = repr([[place[key] for key in FIGURES] for place in places])
            self._rows.append((task, row, figures))

    def warn(self) -> None:
        """Only in rows that have damage to move, and that are not told so already."""
        for key in self._idle():
            notice = Notice(
                "no-effect",
                f"No value of {key} in this sweep moves the damage, the years or the verdict. "
                "Check that the case uses it, or try values farther apart.",
            )
            for _, row, _ in self._rows:
                told = (each["message"] for each in row["warnings"] if each["code"] == notice.code)
                if row["damage"] and not any(key in message for message in told):
                    row["warnings"].append(vars(notice))

    def _idle(self) -> Iterator[str]:
        for key in self._rows[0][0].varied if self._rows else ():
            if NOT_JUDGED & set(key.split(".")):
                continue
            alike: dict[str, set[str]] = defaultdict(set)
            for task, _, figures in self._rows:
                others = [value for name, value in task.varied.items() if name != key]
                alike[repr((task.vessel, others))].add(figures)
            if len(alike) < len(self._rows) and all(len(each) == 1 for each in alike.values()):
                yield key
