"""Counts any sum of a load's channels, and keeps the channels' levels at each reversal."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from fatigue_cli.arrays import Floats
from fatigue_cli.counting.rainflow import Batch
from fatigue_cli.screening.spectrum import Spectrum, spectrum_of
from fatigue_cli.stress.history import StressHistory
from fatigue_cli.stress.point import Point
from fatigue_cli.stress.points.model import Nodes
from fatigue_cli.stress.tensors import HYDROSTATIC, NORMALS, UNIAXIAL

FEWEST_DIRECTIONS, MOST_DIRECTIONS = 32, 200
SAMPLES_COUNTED = 3_000_000  # over all directions, between those limits


def channel_probe(nodes: Nodes) -> Point:
    """A point whose stress is the pressure itself."""
    unit = HYDROSTATIC if nodes.case.analysis.equivalent_stress in NORMALS else UNIAXIAL
    return Point(dict.fromkeys(nodes.channels, unit))


def most_directions(probe: StressHistory) -> int:
    affordable = SAMPLES_COUNTED // max(probe.account().samples, 1)
    return min(max(affordable, FEWEST_DIRECTIONS), MOST_DIRECTIONS)


def counted_along(probe: StressHistory) -> Callable[[Floats], Spectrum]:
    return lambda direction: spectrum_of(direction, _pressure_cycles(probe))


def _pressure_cycles(probe: StressHistory) -> Iterator[Batch]:
    for cycles in probe.cycles():
        start, end = (
            each.marked(levels=each.value[:, None]) for each in (cycles.start, cycles.end)
        )
        yield replace(cycles, start=start, end=end)
