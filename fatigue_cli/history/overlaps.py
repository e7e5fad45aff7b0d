"""Joins exports that overlap in time, if they agree about the time that they share."""

import numpy as np

from fatigue_cli.arrays import Integers, Mask
from fatigue_cli.history.spool import Spool
from fatigue_cli.history.timeline import clocks_went_back, show_time
from fatigue_cli.messages import FatigueError
from fatigue_cli.tables.layout.plan import Plan
from fatigue_cli.tables.stream.samples import Samples
from fatigue_cli.units import DAY


class Overlaps:
    """Remembers what the earlier files held, on disk, to compare each later one with it."""

    def __init__(self) -> None:
        self._spool = Spool[Samples]()
        self._blocks: list[tuple[float, float, str]] = []  # first time, last time, file
        self._known = 0  # how many of them are of earlier files
        self._fresh = self._judging = False
        self.merged = 0

    def next_file(self) -> None:
        self._known, self._fresh, self._judging = len(self._blocks), True, True

    def new_rows(self, samples: Samples, plan: Plan) -> Samples:
        """The samples whose time no earlier file covers."""
        times, earlier = samples.times, self._blocks[: self._known]
        assert times is not None
        shared = np.zeros(len(times), dtype=np.bool_)
        for name in dict.fromkeys(name for *_, name in earlier) if self._judging else ():
            own = [
                (index, low, high)
                for index, (low, high, file) in enumerate(earlier)
                if file == name
            ]
            inside = (times >= min(b[1] for b in own)) & (times <= max(b[2] for b in own))
            if inside.any():
                shared |= self._agreeing(samples, np.flatnonzero(inside), own, name, plan)
        self._fresh, self.merged = False, self.merged + int(shared.sum())
        if shared.any():
            samples = Samples(samples.values[~shared], times[~shared], samples.lines[~shared])
        if samples.times is not None and len(samples.times):
            self._spool.add(samples)
            self._blocks.append((samples.times.min(), samples.times.max(), plan.table.name))
        return samples

    def _agreeing(
        self,
        samples: Samples,
        rows: Integers,
        own: list[tuple[int, float, float]],
        name: str,
        plan: Plan,
    ) -> Mask:
        assert samples.times is not None
        times, values = samples.times[rows], samples.values[rows]
        near = [index for index, low, high in own if high >= times.min() and low <= times.max()]
        near = near or [min(own, key=lambda block: abs(block[2] - times.min()))[0]]
        blocks = [self._spool.item(i) for i, *_ in own if near[0] - 1 <= i <= near[-1] + 1]
        known_times = np.concatenate([block.times for block in blocks if block.times is not None])
        order = np.argsort(known_times, kind="stable")
        known_times, known = known_times[order], np.concatenate([b.values for b in blocks])[order]
        # At a time that the earlier file lacks, a value between its neighbours adds no cycle.
        first = np.searchsorted(known_times, times - 1e-4).clip(max=len(order) - 1)
        last = (np.searchsorted(known_times, times + 1e-4) - 1).clip(0)
        low, high = np.minimum(known[first], known[last]), np.maximum(known[first], known[last])
        for row in np.flatnonzero(last - first > 1):
            same_time = known[first[row] : last[row] + 1]
            low[row], high[row] = same_time.min(axis=0), same_time.max(axis=0)
        rounding = 1e-6 * np.abs(known).max(axis=0)
        wrong = np.flatnonzero(((values < low - rounding) | (values > high + rounding)).any(axis=1))
        shared = np.zeros(len(samples.times), dtype=np.bool_)
        coarse = times.min() == known_times[-1] and np.any(np.diff(known_times[-50:]) == 0)
        repeated_hour = (
            self._fresh
            and clocks_went_back(times[0] - known_times[-1], times[0])
            and _is_sunday(times[0])
        )
        if coarse or (len(wrong) and repeated_hour):  # the same times are not the same instants
            self._judging = False
        elif len(wrong):
            row = wrong[0]
            raise FatigueError(
                f"overlaps {name} in time, and disagrees with it at {show_time(times[row], True)}: "
                f"{values[row, 0]:.10g} against {known[first[row], 0]:.10g}",
                "Check that both are the same sensor in the same time zone, or cut the shared time "
                "from one.",
                where=plan.table.place(samples.lines[rows[row]]),
            )
        else:
            shared[rows] = True
        return shared


def _is_sunday(time: float) -> bool:
    return int(time // DAY) % 7 == 3
