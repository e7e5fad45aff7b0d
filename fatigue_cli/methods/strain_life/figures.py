"""The hysteresis loops of the worst cycles."""

from collections.abc import Iterator, Sequence

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.figures import Chart, Scale, Stroke
from fatigue_cli.methods.shared.interface import Cycle
from fatigue_cli.methods.strain_life.hysteresis import NotchResponse

LOOPS_SHOWN = 3


def loop_charts(notch: NotchResponse, worst: Sequence[Cycle]) -> Iterator[Chart]:
    def strain(stress: Floats) -> Floats:
        return stress / notch.modulus + np.sign(stress) * notch.plastic_strain(np.abs(stress))

    loops, strokes = worst[:LOOPS_SHOWN], []
    if not loops:
        return
    for number, loop in enumerate(loops, 1):
        low, high = loop["local_min_stress"], loop["local_max_stress"]
        rise = np.linspace(0, high - low, 60)
        branch = 2 * strain(rise / 2)
        strains = np.append(loop["local_min_strain"] + branch, loop["local_max_strain"] - branch)
        strokes.append(Stroke(100 * strains, np.append(low + rise, high - rise), f"Cycle {number}"))
    peak = max((loop[f"local_{end}_stress"] for loop in loops for end in ("min", "max")), key=abs)
    first = np.linspace(0, peak, 60)
    yield Chart(
        "Hysteresis loops",
        "The worst cycles; the thin line is the cyclic curve.",
        Scale("Local strain, %"),
        Scale("Local stress", "MPa"),
        [*strokes, Stroke(100 * strain(first), first, look="guide")],
        wide=True,
    )
