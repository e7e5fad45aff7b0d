"""A crack's life under the repeats of one load.

Over a long life the order of the cycles within a repeat does not matter, and the crack grows
under their whole spectrum. Over a short one it does, and the last repeats are taken in stages.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from math import floor

from fatigue_cli.methods.crack_growth.repeats import Repeat
from fatigue_cli.methods.crack_growth.surface_crack import Crack, Growth, Size, Spectrum, Stop

LONG_LIFE = 300  # repeats
POINTS = 101


@dataclass(frozen=True)
class CrackLife:
    crack: Crack
    peak: float  # the highest stress at the notch
    duration: float | None  # of one repeat, in seconds
    logged: Growth  # what has happened already: the first repeat, or nothing
    whole: Growth  # from the start to the stop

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
    evenly = crack.grow(size, repeat.whole, points=POINTS)
    order_matters = evenly.stop != Stop.NO_GROWTH and 0 < evenly.repeats < LONG_LIFE

    if not first_is_logged:
        logged = Growth.standing(size)
    elif order_matters:
        logged = _in_stages(crack, size, repeat.stages)
    else:
        logged = crack.grow(size, repeat.whole, 1.0)

    if not order_matters:
        whole = evenly
    elif evenly.repeats < 2:
        whole = _to_the_stop(crack, logged, repeat)
    else:
        early = crack.grow(size, repeat.whole, floor(evenly.repeats) - 1, POINTS)
        whole = _to_the_stop(crack, early, repeat)
    if whole.stop is None:
        whole = evenly
    return CrackLife(crack, repeat.whole.peak, repeat.duration, logged, whole)


def _to_the_stop(crack: Crack, growth: Growth, repeat: Repeat) -> Growth:
    """It is due within two repeats. If the order holds it back far longer, there is none."""
    stages = [replace(stage, peak=repeat.whole.peak) for stage in repeat.stages]
    for _ in range(4):
        if growth.stop:
            break
        growth = growth.then(_in_stages(crack, growth.size, stages))
    return growth


def _in_stages(crack: Crack, size: Size, stages: Sequence[Spectrum]) -> Growth:
    """Through one repeat."""
    growth = Growth.standing(size)
    points = max(2, POINTS // len(stages))
    for stage in stages:
        growth = growth.then(crack.grow(growth.size, stage, 1.0, points))
        if growth.stop:
            break
    return Growth(growth.path / [len(stages), 1, 1], growth.stop)
