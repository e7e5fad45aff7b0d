"""Reads a timeline as rows of levels, and returns what the reading showed."""

from collections.abc import Generator, Iterable, Iterator
from dataclasses import dataclass, replace
from math import inf

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.counting.chunk import Chunk
from fatigue_cli.counting.rainflow import Batch
from fatigue_cli.counting.reversals import Points
from fatigue_cli.history.inline import InlineHistory
from fatigue_cli.history.paired import paired
from fatigue_cli.history.reuse.recorded import Recorded
from fatigue_cli.history.source import Reading
from fatigue_cli.loading.load import Series, Timeline, in_history
from fatigue_cli.loading.swings import Swings, watching_swings
from fatigue_cli.messages import FatigueError
from fatigue_cli.streams import Stream

# Beyond this, squares and powers of a stress would overflow.
MOST_LEVEL = 1e50
# In °C. Outside these, a sample is a code for no data.
COLDEST, HOTTEST = -273.15, 2000.0


@dataclass(frozen=True)
class Seen:
    """What one series turned out to hold. Its levels are in its own unit."""

    reading: Reading
    lowest: float
    highest: float
    span: tuple[float, float] | None = None  # its first and its last time


@dataclass(frozen=True)
class Survey:
    """What a timeline turned out to hold."""

    main: Seen
    fluid: Seen | None = None
    swings: Swings | None = None  # of the fluid


def rows_of(timeline: Timeline) -> Generator[Chunk, None, Survey]:
    """One level an instant, or one for each channel; the fluid's temperature is beside them."""
    try:
        if timeline.fluid is None:
            return Survey((yield from _levels(timeline.main, timeline.is_table)))
        return (yield from _with_fluid(timeline.main, timeline.fluid))
    except FatigueError as error:
        raise in_history(error, timeline.key) from None


def stored_cycles(timeline: Timeline, residue: str) -> tuple[Iterator[Batch], Survey] | None:
    """Scaling a series moves no reversal, so a study counts it once, in its file's unit."""
    series = timeline.main
    if not isinstance(series.source, Recorded) or not series.scale:
        return None
    try:
        counted = series.source.counted(residue)
        if counted is None:
            return None
        ends, batches = counted
        seen = Seen(series.source.reading(), *_extremes(series, ends))
    except FatigueError as error:
        raise in_history(error, timeline.key) from None

    def levels(points: Points) -> Points:
        return Points(series.levels(points.value), points.marks)

    return (replace(c, start=levels(c.start), end=levels(c.end)) for c in batches), Survey(seen)


def _levels(series: Series, is_table: bool = False) -> Generator[Chunk, None, Seen]:
    lowest, highest, span = inf, -inf, None
    for chunk in series.source.chunks():
        values = chunk.values
        if chunk.times is not None:
            span = span[0] if span else chunk.times[0], chunk.times[-1]
        if is_table:
            ends, counts = values[:, :2], values[:, 2]
            values = ends[counts > 0]
        if values.size:
            low, high = _extremes(series, values)
            lowest, highest = min(lowest, low), max(highest, high)
        if is_table:
            yield replace(chunk, values=np.column_stack((series.levels(ends), counts)))
        else:
            yield replace(chunk, values=series.levels(values))
    if lowest > highest:  # a table whose counts are all zero
        lowest = highest = series.offset
    return Seen(series.source.reading(), lowest, highest, span)


def _extremes(series: Series, values: Floats) -> tuple[float, float]:
    ends = [float(values.min()), float(values.max())]
    low, high = sorted(end * series.scale + series.offset for end in ends)
    if not max(abs(low), abs(high)) * series.size < MOST_LEVEL:
        fix = "Check `scale` and `unit`; drop no-data codes with `valid_range`."
        raise FatigueError(f"holds {max(ends, key=abs):g}, which is beyond any load", fix)
    return low, high


def _with_fluid(main: Series, fluid: Series) -> Generator[Chunk, None, Survey]:
    load, degrees = Stream(_levels(main)), Stream(_levels(fluid))
    logged = not isinstance(fluid.source, InlineHistory)
    swings = Stream(watching_swings(_possible(_timed(degrees)), logged))
    for chunk in paired(_timed(load), swings):
        yield replace(chunk, values=chunk.values[:, 0], beside={"fluid": chunk.values[:, -1]})
    _require_beside(load.result(), degrees.result(), "thermal")
    if load.result().reading.series == degrees.result().reading.series != ():
        fix = "Name the temperature's own `column` or `tag`."
        raise FatigueError("reads the same series as the history", fix, key="thermal")
    return Survey(load.result(), degrees.result(), swings.result())


def _require_beside(main: Seen, other: Seen, key: str) -> None:
    if not (main.span and other.span):
        return
    if main.reading.dated != other.reading.dated:
        cause = "and the history must both have dates, or both elapsed times"
        raise FatigueError(cause, "Export both in one way.", key=key)
    if other.span[0] > main.span[1] or other.span[1] < main.span[0]:
        cause = "has no time in common with the history"
        raise FatigueError(cause, "Check both files, and their time columns.", key=key)


def _possible(temperatures: Iterable[Chunk]) -> Iterator[Chunk]:
    for chunk in temperatures:
        for celsius in (chunk.values.min(), chunk.values.max()):
            if not COLDEST <= celsius <= HOTTEST:
                fix = "Check `thermal.unit`; drop no-data codes with `thermal.valid_range`."
                raise FatigueError(f"holds {celsius:g} °C, which no fluid has", fix, key="thermal")
        yield chunk


def _timed(chunks: Iterable[Chunk]) -> Iterator[Chunk]:
    for chunk in chunks:
        if chunk.times is None:
            fix = "Use a file whose times can be read, or give `times` beside `values`."
            raise FatigueError(
                "needs the time of each sample, and there is no time base", fix, key="thermal"
            )
        yield chunk
