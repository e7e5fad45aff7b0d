"""How fast a fluid's temperature changes from one of its rows to the next."""

from collections.abc import Generator, Iterable
from typing import NamedTuple

import numpy as np

from fatigue_cli.arrays import Floats, Mask
from fatigue_cli.counting.chunk import Chunk

ALONE = 2.0  # a step's rate over that of either neighbour, from which it is no part of a ramp
SMALLEST = 10.0  # K; below this, a step may be a sensor's noise
FEWEST_ROWS = 12  # of a log. A shorter table lists the corners of a transient


class Step(NamedTuple):
    change: float  # K
    seconds: float


class Swings(NamedTuple):
    """`steepest` is in K/s. `sudden` is a log's largest change that lies within one step."""

    steepest: float
    sudden: Step | None


def watching_swings(chunks: Iterable[Chunk], logged: bool) -> Generator[Chunk, None, Swings]:
    steepest, sudden, rows = 0.0, Step(SMALLEST, 0.0), 0
    times = degrees = np.empty(0)
    for chunk in chunks:
        assert chunk.times is not None
        rows += len(chunk.times)
        times, degrees = np.append(times[-3:], chunk.times), np.append(degrees[-3:], chunk.values)
        changes, seconds = np.diff(degrees), np.abs(np.diff(times))
        with np.errstate(divide="ignore"):
            rates = np.abs(changes) / np.where(changes == 0, 1.0, seconds)
        steepest = rates.max(initial=steepest)
        alone = _alone(rates * np.sign(changes)) & (seconds > 0)
        for index in np.flatnonzero(alone & (np.abs(changes) > abs(sudden.change))):
            if abs(changes[index]) > abs(sudden.change):
                sudden = Step(changes[index], seconds[index])
        yield chunk
    found = logged and rows >= FEWEST_ROWS and sudden.seconds > 0
    return Swings(steepest, sudden if found else None)


def _alone(rates: Floats) -> Mask:
    """The steps whose neighbours do not carry on the same way at a like rate."""
    padded, way = np.pad(rates, 1), np.sign(rates)
    with np.errstate(invalid="ignore"):
        return np.asarray(np.abs(rates) > ALONE * np.fmax(padded[:-2] * way, padded[2:] * way))
