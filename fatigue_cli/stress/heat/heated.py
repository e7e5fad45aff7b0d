"""A timeline's rows with the thermal stress beside them, and the peaks between the rows."""

from collections.abc import Generator, Sequence
from dataclasses import dataclass

from fatigue_cli.counting.chunk import Chunk
from fatigue_cli.loading.load import Timeline
from fatigue_cli.loading.rows import Survey, rows_of
from fatigue_cli.streams import Stream
from fatigue_cli.stress.heat.transient import Transient
from fatigue_cli.stress.point import Point


@dataclass(frozen=True)
class Heating:
    """The lowest and the highest thermal stress of a timeline."""

    lowest: float
    highest: float


def heated_rows(
    timeline: Timeline, points: Sequence[Point]
) -> Generator[Chunk, None, tuple[Survey, Heating]]:
    """The `points` share one wall. Each peak of each one's stress becomes a row."""
    heat = points[0].heat
    assert heat
    transient = Transient(heat.modes, _gains(timeline, points))
    rows, count, lowest, highest = Stream(rows_of(timeline)), 0, 0.0, 0.0
    for chunk in rows:
        assert chunk.times is not None
        times, levels, fluid, stress = transient.follow(
            chunk.times, chunk.values, chunk.beside["fluid"]
        )
        lowest, highest = stress.min(initial=lowest), stress.max(initial=highest)
        yield Chunk(levels, count, times, beside={"thermal": stress, "fluid": fluid})
        count += len(times)
    return rows.result(), Heating(lowest, highest)


def _gains(timeline: Timeline, points: Sequence[Point]) -> list[float]:
    """The stress for one level of the load, in each direction that the thermal stress adds to."""
    gains = []
    for point in points:
        tensor = point.tensors[timeline.channels[0]] * timeline.main.size
        if point.direction is None:
            gains += [tensor[0], tensor[1]]
        else:
            gains.append(tensor @ point.direction)
    return gains
