"""A study's histories with their closed cycles merged by range, and held in memory."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cached_property
from pathlib import Path

from fatigue_cli.arrays import Floats
from fatigue_cli.counting.merging import merged_by_range
from fatigue_cli.counting.rainflow import Batch, as_repeated, join_batches
from fatigue_cli.history.reuse.cache import HistoryCache
from fatigue_cli.history.reuse.recorded import MOST_HISTORIES, Recorded
from fatigue_cli.history.source import Source

# Fewer cycles than this are rated as they are, in about the time that a case takes to validate.
WORTH_MERGING = 10_000


class MergedHistory(Recorded):
    """The cycles that stay open, among them the largest and the highest, are kept as they are."""

    shortened = False

    def counted(self, residue: str) -> tuple[Floats, Iterator[Batch]] | None:
        if self._held is None:
            return None
        ends, cycles = self._held
        if residue == "repeat":
            return ends, (replace(each, part="closed") for each in as_repeated(cycles))
        return ends, iter(cycles)

    @cached_property
    def _held(self) -> tuple[Floats, list[Batch]] | None:
        counted = super().counted("half")
        if counted is None:
            return None
        ends, batches = counted
        closed, residue = list[Batch](), list[Batch]()
        for cycles in batches:
            if cycles.part != "closed":
                residue.append(cycles)
                continue
            closed.append(cycles)
            if sum(map(len, closed)) > WORTH_MERGING:
                closed, self.shortened = [merged_by_range(join_batches(closed))], True
        if closed and self.shortened:
            closed = [merged_by_range(join_batches(closed))]
        return ends, [*closed, *residue]


class MergingCache(HistoryCache):
    def __init__(self, folder: Path | None = None, *, several_series: bool = False) -> None:
        super().__init__(folder, several_series=several_series)
        self._histories: dict[str, MergedHistory] = {}

    @property
    def shortened(self) -> bool:
        """Whether any history that was counted had enough cycles to merge."""
        return any(each.shortened for each in self._histories.values())

    def _recorded(self, key: object, opening: Callable[[], Source]) -> Recorded:
        if repr(key) not in self._histories:
            if len(self._histories) > MOST_HISTORIES:  # as when a key of the reading is drawn
                self._histories.clear()
            self._histories[repr(key)] = MergedHistory(self._store, key, opening)
        return self._histories[repr(key)]
