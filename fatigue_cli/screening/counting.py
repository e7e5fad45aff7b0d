"""Counts any sum of a load's channels, and keeps the channels' levels at each reversal."""

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.counting.chunk import Chunk
from fatigue_cli.counting.rainflow import Batch
from fatigue_cli.counting.reversals import Points, find_reversals
from fatigue_cli.history.spool import Spool
from fatigue_cli.screening.spectrum import Spectrum, spectrum_of
from fatigue_cli.stress.history import StressHistory
from fatigue_cli.stress.point import Point
from fatigue_cli.stress.points.model import Nodes
from fatigue_cli.stress.tensors import HYDROSTATIC, NORMALS, UNIAXIAL

# How many directions may be counted: as many as make so many samples, within these limits.
SAMPLES_COUNTED = 3_000_000
FEWEST_DIRECTIONS, MOST_DIRECTIONS = 32, 200


def channel_probe(nodes: Nodes) -> Point:
    """A point whose stress under the pressure alone is the pressure itself."""
    unit = HYDROSTATIC if nodes.case.analysis.equivalent_stress in NORMALS else UNIAXIAL
    return Point(dict.fromkeys(nodes.channels, unit))


def most_directions(probe: StressHistory) -> int:
    affordable = SAMPLES_COUNTED // max(probe.account().samples, 1)
    return min(max(affordable, FEWEST_DIRECTIONS), MOST_DIRECTIONS)


def counted_along(probe: StressHistory) -> Callable[[Floats], Spectrum]:
    """What counts the probe's load along a direction, which has a weight for each channel."""
    load = probe.load
    if load.has_one_channel:  # which may be a table of cycles, or counted already by a study
        return lambda direction: spectrum_of(direction, _pressure_cycles(probe))
    levels = Spool[Chunk]()
    for rows in _levels(probe):
        levels.add(rows)

    def count(direction: Floats) -> Spectrum:
        def reversals(chunk: Chunk) -> Points:
            signal = np.einsum("ij,j->i", chunk.values, direction)
            index = find_reversals(signal)
            return Points(signal[index], {"levels": chunk.values[index]})

        return spectrum_of(direction, load.counting(levels.replay(), probe.residue, reversals))

    return count


def _pressure_cycles(probe: StressHistory) -> Iterator[Batch]:
    for cycles in probe.cycles():
        start = cycles.start.marked(levels=cycles.start.value[:, None])
        yield replace(cycles, start=start, end=cycles.end.marked(levels=cycles.end.value[:, None]))


def outline_of(probe: StressHistory, directions: Floats) -> Floats:
    """The loads that lie farthest along each direction and against it, in a cycle or not."""
    if probe.load.has_one_channel:
        account = probe.account()
        return np.array([[account.lowest], [account.highest]])
    outline = np.empty((0, directions.shape[1]))
    for rows in _levels(probe):
        loads = np.vstack((outline, rows.values))
        signals = (np.einsum("ij,j->i", loads, direction) for direction in directions)
        outline = loads[np.unique([(each.argmin(), each.argmax()) for each in signals])]
    return outline


def _levels(probe: StressHistory) -> Iterator[Chunk]:
    for rows in probe.playback.rows():
        sizes = [size for _, size in probe.load.timelines[rows.event or 0].channels]
        yield replace(rows, values=rows.values * sizes)
