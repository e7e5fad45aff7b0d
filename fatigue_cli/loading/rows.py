"""Reads a timeline as rows of levels, and returns what the reading showed."""

from collections.abc import Generator, Iterable, Iterator
from dataclasses import replace
from itertools import chain
from math import inf
from typing import NamedTuple

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.counting.chunk import Chunk
from fatigue_cli.counting.rainflow import Batch
from fatigue_cli.counting.reversals import Points
from fatigue_cli.history.inline import InlineHistory
from fatigue_cli.history.paired import paired
from fatigue_cli.history.reuse.recorded import Recorded
from fatigue_cli.history.source import Reading
from fatigue_cli.loading.further import require_unit
from fatigue_cli.loading.load import Series, Timeline, in_history
from fatigue_cli.loading.swings import Swings, watching_swings
from fatigue_cli.messages import FatigueError
from fatigue_cli.streams import Stream
from fatigue_cli.units import find_unit

# Beyond this, squares and powers of a stress would overflow.
MOST_LEVEL = 1e50
# In °C. Outside these, a sample is a code for no data.
COLDEST, HOTTEST = -273.15, 2000.0


class Seen(NamedTuple):
    """What one series turned out to hold. Its levels are in its own unit."""

    reading: Reading
    lowest: float
    highest: float
    span: tuple[float, float] | None = None  # its first and its last time
    ends: tuple[float, float] | None = None  # its first and its last level, if it is one series


class Survey(NamedTuple):
    """What a timeline turned out to hold."""

    main: Seen
    further: tuple[Seen, ...] = ()
    fluid: Seen | None = None
    swings: Swings | None = None  # of the fluid

    @property
    def series(self) -> list[Seen]:
        return [each for each in (self.main, *self.further, self.fluid) if each]


def rows_of(timeline: Timeline) -> Generator[Chunk, None, Survey]:
    """One level an instant, or one for each channel; the fluid's temperature is beside them."""
    if timeline.fluid or timeline.further:
        return (yield from _paired_rows(timeline))
    return Survey((yield from _levels(timeline.main, timeline.is_table)))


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
        raise in_history(error, series.key) from None

    def levels(points: Points) -> Points:
        return Points(series.levels(points.value), points.marks)

    return (replace(c, start=levels(c.start), end=levels(c.end)) for c in batches), Survey(seen)


def _levels(series: Series, is_table: bool = False) -> Generator[Chunk, None, Seen]:
    lowest, highest, span, ends = inf, -inf, None, None
    try:
        for chunk in series.source.chunks():
            occurring = chunk.values[chunk.values[:, 2] > 0, :2] if is_table else chunk.values
            if occurring.size:
                low, high = _extremes(series, occurring)
                lowest, highest = min(lowest, low), max(highest, high)
            if is_table:
                levels = np.column_stack((series.levels(chunk.values[:, :2]), chunk.values[:, 2]))
            else:
                levels = series.levels(chunk.values)
            if chunk.times is not None:
                first, last = chunk.times[[0, -1]] + chunk.origin
                span = span[0] if span else first, last
            if levels.ndim == 1:
                ends = ends[0] if ends else levels[0], levels[-1]
            yield replace(chunk, values=levels)
    except FatigueError as error:
        raise in_history(error, series.key) from None
    if lowest > highest:  # a table whose counts are all zero
        lowest = highest = series.offset
    return Seen(series.source.reading(), lowest, highest, span, ends)


def _extremes(series: Series, values: Floats) -> tuple[float, float]:
    ends = [float(values.min()), float(values.max())]
    low, high = sorted(end * series.scale + series.offset for end in ends)
    if not max(abs(low), abs(high)) * series.size < MOST_LEVEL:
        fix = "Check `scale` and `unit`; drop no-data codes with `valid_range`."
        raise FatigueError(f"holds {max(ends, key=abs):g}, which is beyond any load", fix)
    return low, high


def _paired_rows(timeline: Timeline) -> Generator[Chunk, None, Survey]:
    """Series meet by their times; without times, by their rows."""
    main, further = Stream(_levels(timeline.main)), [Stream(_levels(s)) for s in timeline.further]
    opening = next(iter(main))
    origin = None if opening.times is None else opening.origin
    if timeline.fluid and origin is None:
        raise _no_times(timeline.fluid.key)
    rows = _placed(chain([opening], main), origin, timeline.main.key)
    for series, chunks in zip(timeline.further, further, strict=True):
        rows = paired(rows, _placed(chunks, origin, series.key))
    if timeline.fluid is None:
        for chunk in rows:
            yield replace(chunk, times=None) if origin is None else chunk
        survey = Survey(main.result(), tuple(each.result() for each in further))
    else:
        fluid = Stream(_levels(timeline.fluid))
        logged = not isinstance(timeline.fluid.source, InlineHistory)
        degrees = _possible(_placed(fluid, origin, timeline.fluid.key), timeline.fluid.key)
        swings = Stream(watching_swings(degrees, logged))
        for chunk in paired(rows, swings):
            levels = chunk.values[:, :-1] if further else chunk.values[:, 0]
            yield replace(chunk, values=levels, beside={"fluid": chunk.values[:, -1]})
        seen = tuple(each.result() for each in further)
        survey = Survey(main.result(), seen, fluid.result(), swings.result())
    _require_agreement(timeline, survey)
    return survey


def _placed(chunks: Iterable[Chunk], origin: float | None, key: str) -> Iterator[Chunk]:
    """With times that count from the history's `origin`; if it has none, with its row numbers."""
    for chunk in chunks:
        if origin is not None and chunk.times is not None:
            yield replace(chunk, times=chunk.times + (chunk.origin - origin))
        elif origin is not None or chunk.times is not None:
            raise _no_times(key)
        elif chunk.lines is not None:
            yield replace(chunk, times=chunk.lines)
        else:
            yield replace(chunk, times=chunk.first + np.arange(float(len(chunk.values))))


def _no_times(key: str) -> FatigueError:
    fix = "Use a file whose times can be read, or give `times` beside `values`."
    return FatigueError("needs the time of each sample, and there is no time base", fix, key=key)


def _possible(temperatures: Iterable[Chunk], key: str) -> Iterator[Chunk]:
    for chunk in temperatures:
        for celsius in (chunk.values.min(), chunk.values.max()):
            if not COLDEST <= celsius <= HOTTEST:
                fix = "Check `thermal.unit`; drop no-data codes with `thermal.valid_range`."
                raise FatigueError(f"holds {celsius:g} °C, which no fluid has", fix, key=key)
        yield chunk


def _require_agreement(timeline: Timeline, survey: Survey) -> None:
    main = survey.main
    for series, seen in zip(timeline.further, survey.further, strict=True):
        _require_beside(main, seen, series.key)
        label = seen.reading.unit_label
        if label and not (series.source.unit or find_unit(series.unit_name)):  # labels alone
            require_unit(series.unit_name, label, series.scale, f"{series.key}.unit")
    if timeline.fluid and survey.fluid:
        _require_beside(main, survey.fluid, timeline.fluid.key)
        if main.reading.series and main.reading.series == survey.fluid.reading.series:
            fix = "Name the temperature's own `column` or `tag`."
            raise FatigueError("reads the same series as the history", fix, key=timeline.fluid.key)


def _require_beside(main: Seen, other: Seen, key: str) -> None:
    if not (main.span and other.span):
        if main.reading.files != other.reading.files:  # whose rows say nothing of each other
            raise _no_times(key)
        return
    if main.reading.dated != other.reading.dated:
        cause = "and the history must both have dates, or both elapsed times"
        raise FatigueError(cause, "Export both in one way.", key=key)
    if other.span[0] > main.span[1] or other.span[1] < main.span[0]:
        cause = "has no time in common with the history"
        raise FatigueError(cause, "Check both files, and their time columns.", key=key)
