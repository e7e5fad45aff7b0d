"""A crack's life under the repeats of one load.

Over a long life the order of the cycles within a repeat does not matter, and the crack grows
under their whole spectrum. Over a short one it does, and the last repeats are taken in stages.
"""

from dataclasses import dataclass, replace
from math import floor

from fatigue_cli.methods.crack_growth.growth import Growth, at_rest, grow
from fatigue_cli.methods.crack_growth.repeats import Repeat, as_one
from fatigue_cli.methods.crack_growth.surface_crack import Crack, Size, Stop

# In repeats. In a long life, order moves nothing. In a short one, the crack changes so much within
# a repeat that the order also moves its size at the end of that repeat.
LONG_LIFE, SHORT_LIFE = 300, 20
ROUGH = 3e-5  # a tolerance that gives a life to about 0.1 %, which is enough for a warning
LITTLE_GROWTH = 1.03  # over which the order of the cycles moves nothing


@dataclass(frozen=True)
class CrackLife:
    crack: Crack
    peak: float  # the highest stress at the notch
    duration: float | None  # of one repeat, in seconds
    logged: Growth  # what has happened already: the first repeat, or nothing
    whole: Growth  # from the start to the stop
    evenly: Growth  # the same, with the cycles spread evenly over each repeat

    @property
    def stop(self) -> Stop:
        return self.whole.stop or Stop.NO_GROWTH

    @property
    def critical_at_once(self) -> bool:
        return self.stop != Stop.NO_GROWTH and self.whole.repeats == 0

    @property
    def damage(self) -> float | None:
        """The share of the life that one repeat takes, if there is any life."""
        if self.stop == Stop.NO_GROWTH:
            return 0.0
        if self.critical_at_once:
            return None
        return 1 / self.whole.repeats


def crack_life(crack: Crack, size: Size, repeat: Repeat, *, first_is_logged: bool) -> CrackLife:
    """In a logged repeat, each peak came when it came. In any other, the highest can come on any
    day, so the life ends at the size that could not bear it."""
    evenly = grow(crack, size, repeat.whole)
    has_life = evenly.stop != Stop.NO_GROWTH and evenly.repeats > 0

    if not first_is_logged:
        logged = Growth.standing(size)
    elif has_life and evenly.repeats < SHORT_LIFE:
        logged = _one_more_repeat(crack, Growth.standing(size), repeat, logged=True)
    else:
        logged = grow(crack, size, repeat.whole, until=1.0)

    if not has_life or evenly.repeats >= LONG_LIFE:
        whole = evenly
    elif evenly.repeats >= SHORT_LIFE:
        whole = _to_the_stop(crack, evenly.until(floor(evenly.repeats)), repeat)
    elif evenly.repeats >= 2:
        whole = _to_the_stop(crack, evenly.until(floor(evenly.repeats) - 1), repeat)
    else:
        whole = _to_the_stop(crack, logged, repeat)
    if whole.stop is None:  # the order holds the crack back for long: do not rely on that
        whole = evenly
    return CrackLife(crack, repeat.whole.peak, repeat.duration, logged, whole, evenly)


def damage_below_gate(life: CrackLife, size: Size, ungated: Repeat) -> float:
    """What the cycles that the filter removed would add to the damage of one repeat."""
    if life.critical_at_once:
        return 0.0
    with_all = grow(life.crack, size, ungated.whole, tolerance=ROUGH)
    if with_all.stop == Stop.NO_GROWTH:
        return 0.0
    if life.stop == Stop.NO_GROWTH:
        return 1 / with_all.repeats
    return max(1 / with_all.repeats - 1 / life.evenly.repeats, 0.0)


def _to_the_stop(crack: Crack, growth: Growth, repeat: Repeat) -> Growth:
    """The stop is due within two repeats, and is given four."""
    for _ in range(4):
        if growth.stop:
            break
        growth = _one_more_repeat(crack, growth, repeat, logged=False)
    return growth


def _one_more_repeat(crack: Crack, growth: Growth, repeat: Repeat, *, logged: bool) -> Growth:
    """Stage by stage, from the end of a whole repeat."""
    if not logged and (stop := crack.stop_at(growth.size, repeat.whole.peak)):
        return Growth(growth.points, stop)
    start, points = growth.repeats, list(growth.points)
    # Stages in a row are taken as one, unless the crack stops in them or grows much.
    waiting = [repeat.stages] if repeat.stages else []
    while waiting:
        stages, last = waiting.pop(), points[-1]
        stage = as_one(stages)
        load = stage.load if logged else replace(stage.load, peak=repeat.whole.peak)
        part = grow(crack, last.size, load, start + stage.begins, start + stage.ends)
        depth, half_length = part.size
        grew_much = max(depth / last.depth, half_length / last.half_length) > LITTLE_GROWTH
        if len(stages) > 1 and (part.stop or grew_much):
            half = len(stages) // 2
            waiting += [stages[half:], stages[:half]]
            continue
        points += [*at_rest(last.size, last.repeats, start + stage.begins), *part.points]
        if part.stop:
            return Growth(tuple(points), part.stop)
    last = points[-1]
    return Growth((*points, *at_rest(last.size, last.repeats, start + 1)), None)
