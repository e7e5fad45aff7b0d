"""Events whose tensors turn, as they act on any plane and shear direction."""

from collections.abc import Sequence

import numpy as np

from fatigue_cli.arrays import Floats, Integers
from fatigue_cli.counting.events import joined
from fatigue_cli.counting.rainflow import Batch
from fatigue_cli.counting.reversals import Points
from fatigue_cli.methods.findley.plane_cycles import PlaneCycles, plane_cycles
from fatigue_cli.methods.findley.plane_search import all_frames
from fatigue_cli.methods.findley.planes import cycles_of_shear, resolved
from fatigue_cli.methods.shared.instants import Instants


class EventPlanes:
    """A joined cycle may span any other event, so it takes the largest normal stress of all."""

    axes: tuple[int, ...] = (0, 1, 2)

    def __init__(self, instants: Instants, counts: Sequence[float]) -> None:
        self._instants, self.frames = instants, all_frames()
        self.tensors = np.ascontiguousarray(instants.points.value.T)
        events = instants.points.marks["event"]
        self._events = [(np.flatnonzero(events == n), counts[n]) for n in np.unique(events)]

    def act(self, frame: Floats) -> tuple[Floats, Floats, Floats]:
        shear, normal = resolved(frame, self.tensors)
        found = self._counted(shear, normal)
        return np.abs(shear[found.first] - shear[found.second]) / 2, found.peak, found.count

    def cycles(self, frame: Floats) -> Batch:
        shear, normal = resolved(frame, self.tensors)
        return cycles_of_shear(shear, self._counted(shear, normal), self._instants)

    def _counted(self, shear: Floats, normal: Floats) -> PlaneCycles:
        parts, is_half = [], []
        for rows, times in self._events:
            own = plane_cycles(shear[rows], normal[rows], self._instants.weights[rows], "half")
            parts.append((rows[own.first], rows[own.second], own.count * times, own.peak))
            is_half.append(own.count == 0.5)
        first, second, count, peak = map(np.concatenate, zip(*parts, strict=True))
        half = np.concatenate(is_half)

        def ends(instants: Integers) -> Points:
            event = self._instants.points.marks["event"][instants]
            return Points(shear[instants], {"instant": instants, "event": event})

        whole = joined(Batch(ends(first[half]), ends(second[half]), count[half]))
        closed = ~half & (count > 0)
        return PlaneCycles(
            np.concatenate((first[closed], whole.start.marks["instant"])),
            np.concatenate((second[closed], whole.end.marks["instant"])),
            np.concatenate((count[closed], whole.count)),
            np.concatenate((peak[closed], np.full(len(whole), normal.max()))),
        )
