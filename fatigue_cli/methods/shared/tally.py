"""Miner's sum as cycles stream past, with the few figures that a report keeps of them."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from math import ceil, inf, isfinite, log10
from typing import NamedTuple

import numpy as np

from fatigue_cli.arrays import Array, Floats, Integers
from fatigue_cli.counting.rainflow import Batch
from fatigue_cli.messages import Fact, Notice, fact, mpa, plural
from fatigue_cli.methods.shared.diary import Diary
from fatigue_cli.methods.shared.interface import Cycle, Damage, Rating
from fatigue_cli.stress.history import StressHistory

WORST = 5
BINS = 1000
MOST_CLASSES = 10


class RangeClass(NamedTuple):
    """The cycles whose range is above `low` and at most `high`. Damage is NaN if any is beyond."""

    low: float
    high: float
    cycles: float
    damage: float


def cycle_columns(cycles: Batch, rating: Rating | None = None) -> dict[str, Array]:
    """Cycles as the columns of a table. Samples and events are counted from 1."""
    start, end = cycles.start.marks, cycles.end.marks
    columns = {"range": cycles.range, "mean": cycles.mean, "count": cycles.count}
    columns |= {"start_sample": start["sample"] + 1, "end_sample": end["sample"] + 1}
    if "event" in start:
        columns |= {"start_event": start["event"] + 1, "end_event": end["event"] + 1}
    if "time" in start:
        columns |= {"start_time": start["time"], "end_time": end["time"]}
    if rating:
        columns |= {"equivalent_stress": rating.equivalent, "life": rating.life}
        columns |= {"damage": rating.damage(cycles.count), **rating.columns}
    return columns


class RangeBins:
    """Fine bins a power of ten wide in some `unit`, which add up exactly to any round class."""

    def __init__(self, unit: float) -> None:
        self._unit, self._power, self._bins = unit, -300, np.zeros((2, BINS))

    def add(self, cycles: Batch, damage: Floats, largest: float) -> None:
        power = ceil(log10(max(largest / self._unit, 1e-290) / BINS) - 1e-12)
        if power > self._power:
            merged = self._bins.reshape(2, -1, 10 ** min(power - self._power, 3)).sum(axis=2)
            self._bins = np.zeros((2, BINS))
            self._bins[:, : merged.shape[1]], self._power = merged, power
        bins = (cycles.range * ((1 - 1e-11) / 10.0**self._power / self._unit)).astype(np.int64)
        self._bins += [np.bincount(bins, weights, BINS) for weights in (cycles.count, damage)]

    def classes(self) -> list[RangeClass]:
        used = np.flatnonzero(self._bins[0])
        if not len(used):
            return []
        width = next(w for w in (10, 20, 50, 100) if used[-1] < w * MOST_CLASSES)
        cycles, damage = self._bins.reshape(2, -1, width).sum(axis=2).tolist()
        edges = [float(f"{index * width}e{self._power}") for index in range(used[-1] // width + 2)]
        return list(map(RangeClass, edges, edges[1:], cycles, damage))


class Tally:
    """Classes of range are kept in MPa, and in each of `class_units`."""

    def __init__(self, class_units: Collection[float] = (), diary: Diary | None = None) -> None:
        self.diary = diary
        self.cycles = self.damage = self.max_range = self.cubes = 0.0
        self.removed = self.removed_damage = self.steady_damage = 0.0
        self.worst: list[Cycle] = []
        self.by_event: defaultdict[int, float] = defaultdict(float)
        self._bins = {unit: RangeBins(unit) for unit in {1.0, *class_units}}

    def add(self, cycles: Batch, rating: Rating) -> None:
        damage = rating.damage(cycles.count)
        total = float(damage.sum())
        self.steady_damage += total if cycles.part != "open" else 0.0
        if "event" in cycles.start.marks:  # a cycle's damage is shared by the events of its ends
            for end in (cycles.start, cycles.end):
                for event in np.unique(end.marks["event"]).tolist():
                    self.by_event[event] += float(damage[end.marks["event"] == event].sum()) / 2
        if cycles.part == "closing":
            return
        self.cycles += float(cycles.count.sum())
        self.damage += total
        if self.diary:
            self.diary.add(cycles, damage)
        self.cubes += float(np.einsum("i,i,i", cycles.count, cycles.range, cycles.range**2))
        self.max_range = max(self.max_range, float(cycles.range.max()))
        for bins in self._bins.values():
            bins.add(cycles, damage, self.max_range)
        rows = self._contenders(cycles, damage)
        if len(rows):
            columns = cycle_columns(cycles[rows], rating[rows])
            found = zip(*(column.tolist() for column in columns.values()), strict=True)
            self.worst += [dict(zip(columns, cycle, strict=True)) for cycle in found]
            self.worst = sorted(self.worst, key=_rank)[:WORST]

    @property
    def sums(self) -> Damage:
        return Damage(self.damage, self.steady_damage, self.removed_damage)

    def remove(self, cycles: Batch, rating: Rating) -> None:
        self.removed += float(cycles.count.sum())
        self.removed_damage += float(rating.damage(cycles.count).sum())

    def facts(self, stress: StressHistory) -> Iterator[Fact]:
        residue = {"half": "residue as half cycles", "repeat": "history repeats"}[stress.residue]
        number = f"{self.cycles:.15g}" if stress.listed else f"{self.cycles:.15g} ({residue})"
        yield fact("Cycles", f"{number}, largest range ", mpa(self.max_range))
        if stress.gate:
            removed = f"removed {plural(self.removed, 'cycle')} below "
            yield fact("Filter", removed, mpa(stress.gate))

    def notices(self, damage: Damage) -> Iterator[Notice]:
        if not self.cycles + self.removed:
            message = "The history has no cycles, so it does no damage. Is this the right column?"
            yield Notice("flat-history", message)
        whole = damage.once + damage.removed
        if self.removed and isfinite(damage.once) and not damage.removed <= 0.01 * whole < inf:
            share = (
                f"{damage.removed / whole:.1%} of the damage" if isfinite(whole) else "a failure"
            )
            message = f"The cycles that the filter removed held {share}. Lower `filter.gate`."
            yield Notice("filter-damage", message)
        if isfinite(damage.once) and not damage.steady <= 1.1 * damage.once:
            ratio = damage.steady / damage.once if damage.once else inf
            more = f"{ratio - 1:.0%} more" if ratio < 100 else "far more"
            message = (
                f"The history ends with open cycles. Closed by its next repeat, they do {more} "
                "damage; years allow for that, but `damage` does not. Set "
                "`analysis.residue: repeat` if this is one period of the load."
            )
            yield Notice("open-history", message)

    def classes(self) -> dict[float, list[RangeClass]]:
        return {unit: bins.classes() for unit, bins in self._bins.items()}

    def _contenders(self, cycles: Batch, damage: Floats) -> Integers:
        """The few of a batch that may be among the worst: by damage, then range, then place."""
        severity = np.where(np.isnan(damage), np.inf, damage)
        least, narrowest, _ = _rank(self.worst[-1]) if len(self.worst) == WORST else (0, 0, 0)
        wide = (severity == -least) & (cycles.range >= -narrowest)
        rows = np.flatnonzero((severity > -least) | wide)
        if len(rows) > 1000:
            rows = rows[severity[rows] >= np.partition(severity[rows], -WORST)[-WORST]]
        keys = (cycles.start.marks["sample"][rows], -cycles.range[rows], -severity[rows])
        return rows[np.lexsort(keys)[:WORST]]


def _rank(cycle: Cycle) -> tuple[float, float, float]:
    damage = np.inf if np.isnan(cycle["damage"]) else cycle["damage"]
    return -damage, -cycle["range"], cycle["start_sample"]
