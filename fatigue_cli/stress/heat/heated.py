"""A timeline's rows with the thermal stress beside them, and the peaks between the rows."""

from collections.abc import Generator, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.counting.chunk import Chunk
from fatigue_cli.history.spool import Spool
from fatigue_cli.loading.load import Timeline
from fatigue_cli.loading.rows import Survey, rows_of
from fatigue_cli.streams import Stream
from fatigue_cli.stress.heat.conduction import WallModes, lags_after
from fatigue_cli.stress.heat.transient import Transient
from fatigue_cli.stress.point import Point

FORGOTTEN = 16.0  # time constants, after which a ten-millionth of the wall's first state is left
HOLD = np.array([0.25, 0.5, 1, 2, 4, 40])  # time constants, at which a settling wall gets a row


@dataclass(frozen=True, eq=False)
class Heated:
    """One pass of a timeline over a wall that started at the first fluid temperature."""

    rows: Spool[Chunk]
    survey: Survey
    lowest: float  # thermal stress
    highest: float
    steepest: float  # K/s, and infinite for a step
    modes: WallModes
    gains: Floats
    lags: Floats  # the state that it leaves the wall in

    @property
    def ends(self) -> tuple[Chunk, Chunk]:
        """Its first and its last row."""
        return _part(self.rows.item(0), slice(1)), _part(self.rows.item(-1), slice(-1, None))


def first_pass(
    timeline: Timeline, points: Sequence[Point], settles: bool
) -> Generator[Chunk, None, Heated]:
    """The `points` share one wall. Each peak of each one's stress becomes a row.

    Where it `settles`, the last values are held until the thermal stress is gone.
    """
    heat = points[0].heat
    assert heat
    gains = _gains(timeline, points)
    transient, spool, rows = Transient(heat.modes, gains), Spool[Chunk](), Stream(rows_of(timeline))
    lowest = highest = 0.0
    for chunk in _numbered(map(transient.follow, _held(rows, heat.modes) if settles else rows)):
        stress = chunk.beside["thermal"]
        lowest, highest = stress.min(initial=lowest), stress.max(initial=highest)
        spool.add(chunk)
        yield chunk
    survey = rows.result()
    assert survey.swings
    steepest = survey.swings.steepest
    return Heated(spool, survey, lowest, highest, steepest, heat.modes, gains, transient.lags)


def _held(rows: Iterable[Chunk], modes: WallModes) -> Iterator[Chunk]:
    for chunk in rows:
        yield chunk
    last = _part(chunk, slice(-1, None))
    assert last.times is not None
    fluid = np.repeat(last.beside["fluid"], len(HOLD))
    times = last.times + HOLD / modes.rates[0]
    yield Chunk(np.repeat(last.values, len(HOLD), axis=0), times=times, beside={"fluid": fluid})


def steady_pass(heated: Heated) -> Iterator[Chunk]:
    """One of endless repeats, each of which finds the wall as the one before left it."""
    start, join = _carried_over(heated)
    return _numbered(chain(_restarted(heated, start, whole=True), [join]))


def steady_extremes(heated: Heated) -> tuple[float, float]:
    """The lowest and the highest thermal stress of the first pass and of a steady one."""
    start, join = _carried_over(heated)
    lowest, highest = heated.lowest, heated.highest
    for chunk in chain(_restarted(heated, start, whole=False), [join]):
        stress = chunk.beside["thermal"]
        lowest, highest = stress.min(initial=lowest), stress.max(initial=highest)
    return lowest, highest


def _carried_over(heated: Heated) -> tuple[Floats, Chunk]:
    """The lags at the start of a steady pass, and the rows that join its end to the next start."""
    (first, last), rates = heated.ends, heated.modes.rates
    assert first.times is not None and last.times is not None
    # The last temperature is joined to the first as fast as the history ever changes.
    change = first.beside["fluid"] - last.beside["fluid"]
    joining = np.abs(change) / (heated.steepest or 1.0)
    span = last.times[0] - first.times[0]
    # The wall is linear, so what each pass leaves adds up as a geometric series.
    (left,) = lags_after(heated.lags, rates, joining, change)
    start = left / -np.expm1(-rates * max(span + joining[0], 1e-9))
    ending = Transient(heated.modes, heated.gains, heated.lags + start * np.exp(-rates * span))
    ending.follow(last)
    return start, ending.follow(replace(first, times=last.times + joining))


def _restarted(heated: Heated, start: Floats, whole: bool) -> Iterator[Chunk]:
    """The rows from another state of the wall, until it is forgotten or for the `whole` pass."""
    transient, horizon = Transient(heated.modes, heated.gains, start), None
    for chunk in heated.rows.replay():
        assert chunk.times is not None
        if horizon is None:
            horizon = chunk.times[0] + FORGOTTEN / heated.modes.rates[0]
        early = int(np.searchsorted(chunk.times, horizon, side="right"))
        if early < len(chunk.times) and transient.time <= horizon:
            early += 1  # the step that crosses the horizon has its own peaks
        if early:
            yield transient.follow(_part(chunk, slice(early)))
        if early < len(chunk.times):
            if not whole:
                return
            yield _part(chunk, slice(early, None))


def _part(chunk: Chunk, rows: slice) -> Chunk:
    assert chunk.times is not None
    beside = {name: values[rows] for name, values in chunk.beside.items()}
    return Chunk(chunk.values[rows], times=chunk.times[rows], beside=beside)


def _numbered(chunks: Iterable[Chunk]) -> Iterator[Chunk]:
    count = 0
    for chunk in chunks:
        yield replace(chunk, first=count)
        count += len(chunk.values)


def _gains(timeline: Timeline, points: Sequence[Point]) -> Floats:
    """A row for each direction that the thermal stress adds to: each channel's stress in it."""
    gains = []
    for point in points:
        tensors = point.unit_tensors(timeline)
        if point.direction is None:
            gains += [tensors[:, 0], tensors[:, 1]]
        else:
            gains.append(tensors @ point.direction)
    return np.array(gains)
