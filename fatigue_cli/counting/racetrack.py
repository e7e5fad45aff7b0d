"""The racetrack filter, applied by its outcome.

A racetrack of width `gate` removes the cycles whose range is below the gate and leaves every other
peak as it was. Sorting the counted cycles gives exactly that, and keeps the removed ones at hand,
so that the report can say how much damage they held.
"""

import numpy as np

from fatigue_cli.arrays import Floats, Mask
from fatigue_cli.counting.rainflow import Batch


def clears_gate(ranges: Floats, gate: float) -> Mask:
    # In binary 0.3 - 0.1 falls just short of 0.2; a range that equals the gate must stay.
    return ranges >= gate * (1 - 1e-9)


def racetrack(cycles: Batch, gate: float) -> tuple[Batch, Batch]:
    """The cycles that are kept, and those that are removed."""
    if not gate:
        return cycles, cycles[np.arange(0)]
    kept = clears_gate(cycles.range, gate)
    return cycles[np.flatnonzero(kept)], cycles[np.flatnonzero(~kept)]
