"""How far a crack can grow under a highest stress, for many of a model's nodes at once."""

from dataclasses import replace

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.methods.crack_growth.growth import grow
from fatigue_cli.methods.crack_growth.life import ROUGH
from fatigue_cli.methods.crack_growth.surface_crack import Crack, Size, Spectrum, Stop

TYPICAL_INTENSITY = 15.0  # MPa√m, of the range that sets the crack's way
SIZES = 40
LEAST_PEAK, MOST_PEAK, HALVINGS = 1e-3, 1e6, 25  # MPa


def reach_under(crack: Crack, size: Size, peaks: Floats) -> Floats:
    """The cycles to the stop, over those that would double the depth at the crack's first pace."""
    ranges = np.array([TYPICAL_INTENSITY / max(crack.intensities(size))])
    load = Spectrum(ranges, ranges, np.ones(1), 0.0)
    way = grow(replace(crack, toughness=None, line=None), size, load, tolerance=ROUGH)
    pace = float(crack.each_rate(size, ranges, ranges).max()) / size[0]
    points = way.sampled(SIZES)
    reaches = points[:, 0] * pace
    if not pace:  # a threshold so high gives no way to go by
        points, reaches = points[:1], np.ones(1)
    borne = np.minimum.accumulate([_borne(crack, (each[1], each[2])) for each in points])
    return np.where(peaks >= borne[0], 0.0, np.interp(-peaks, -borne, reaches))


def _borne(crack: Crack, size: Size) -> float:
    """The highest stress that a crack of this size bears."""
    low, high = LEAST_PEAK, MOST_PEAK
    for _ in range(HALVINGS):
        middle = (low * high) ** 0.5
        margins = crack.margins(size, middle)
        if all(margin > 0 for stop, margin in margins.items() if stop != Stop.WALL_LIMIT):
            low = middle
        else:
            high = middle
    return low
