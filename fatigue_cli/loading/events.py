"""What must hold of a list of events as a whole."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from fatigue_cli.counting.events import TOUCHING
from fatigue_cli.history.timeline import show_span
from fatigue_cli.loading.load import Load
from fatigue_cli.loading.rows import Seen, Survey
from fatigue_cli.messages import FatigueError, Notice, quoted

# Events that take a level one way more often than back are remarked past these shares: of the
# events that pass it, and of the whole span of the levels.
UNEVEN, NARROW = 0.1, 0.1
SMALL_CHANGE = 20.0  # K


def require_time_for(load: Load, surveys: Sequence[Survey]) -> None:
    duration = load.history.duration
    taken = {
        timeline.part.name: timeline.part.count
        * (timeline.history.duration or survey.main.reading.duration or 0.0)
        for timeline, survey in zip(load.timelines, surveys, strict=True)
    }
    if duration and sum(taken.values()) > duration * (1 + 1e-9):
        longest = max(taken, key=taken.__getitem__)
        cause = (
            f"is {show_span(duration)}, but the events take {show_span(sum(taken.values()))} "
            f"together, of which {quoted(longest)} takes {show_span(taken[longest])}"
        )
        fix = "Check the counts and the times, or lengthen it."
        raise FatigueError(cause, fix, key=f"{load.key}.duration")


class Moves(NamedTuple):
    """Where each event starts and ends in one series. `least` is a width too small to matter."""

    name: str
    unit: str
    ends: list[tuple[float, float]]
    least: float


def balance_notices(load: Load, surveys: Sequence[Survey]) -> Iterator[Notice]:
    """A start that no stop follows is only half a cycle, so such a list does too little damage."""
    for moves in _moves(load, surveys):
        first, last = np.array(moves.ends).T
        levels = np.unique(moves.ends)
        middles = (levels[1:] + levels[:-1])[:, None] / 2
        up = ((first < middles) & (middles < last)) @ load.counts
        down = ((last < middles) & (middles < first)) @ load.counts
        widths = np.diff(levels) * (np.abs(up - down) > np.maximum(UNEVEN * (up + down), 1))
        if widths.sum() > moves.least:
            at = widths.argmax()
            level = f"{middles[at].item():.4g} {moves.unit}".strip()
            message = (
                f"From their first values to their last, the events take the {moves.name} up "
                f"through {level} {up[at]:.6g} times, and down {down[at]:.6g} times. A way back "
                "that is not listed does no damage: add it as an event."
            )
            yield Notice("open-history", message)
            return


def gap_notices(load: Load, surveys: Sequence[Survey]) -> Iterator[Notice]:
    """Events whose levels never meet are not joined, although the vessel passes between them."""
    if any(timeline.has_components for timeline in load.timelines):
        return
    reaches = []
    for number in load.happening:
        timeline, seen = load.timelines[number], surveys[number].main
        size = timeline.main.size / load.unit.factor
        reaches.append((size * seen.lowest, size * seen.highest, timeline.part.name))
    (lowest, reached, below), *others = sorted(reaches)
    span = max(high for _, high, _ in reaches) - lowest
    for low, high, name in others:
        if low - reached > TOUCHING * span:
            message = (
                f"No event goes from {reached:.6g} {load.unit_name}, the top of {quoted(below)}, "
                f"to {low:.6g} {load.unit_name}, the bottom of {quoted(name)}. So no cycle spans "
                "both: add the event that leads from one to the other."
            )
            yield Notice("open-history", message)
            return
        if high > reached:
            reached, below = high, name


def _moves(load: Load, surveys: Sequence[Survey]) -> Iterator[Moves]:
    sizes = [timeline.main.size / load.unit.factor for timeline in load.timelines]
    mains = [survey.main for survey in surveys]
    yield from _of_series(load.history.quantity or "", load.unit_name, mains, sizes)
    for index, series in enumerate(load.timelines[0].further):
        sizes = [timeline.further[index].size / series.size for timeline in load.timelines]
        seen = [survey.further[index] for survey in surveys]
        yield from _of_series(f"load {quoted(series.name)}", series.unit_name, seen, sizes)
    if fluids := [survey.fluid.ends for survey in surveys if survey.fluid and survey.fluid.ends]:
        yield Moves("fluid", "°C", fluids, SMALL_CHANGE)


def _of_series(name: str, unit: str, seen: list[Seen], sizes: list[float]) -> Iterator[Moves]:
    ends, levels = [], []
    for each, size in zip(seen, sizes, strict=True):
        if each.ends is None:  # a tensor, which has no one level
            return
        ends.append((size * each.ends[0], size * each.ends[1]))
        levels += [size * each.lowest, size * each.highest]
    yield Moves(name, unit, ends, NARROW * (max(levels) - min(levels)))
