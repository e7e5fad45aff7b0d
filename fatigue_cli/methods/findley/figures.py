"""Findley's plots."""

from collections.abc import Iterator, Sequence

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.counting.envelope import peaks
from fatigue_cli.figures import Chart, Scale, Shading, Stroke
from fatigue_cli.methods.findley.plane_search import parameter_map
from fatigue_cli.methods.findley.planes import resolved
from fatigue_cli.methods.shared.interface import Cycle

MOST_INSTANTS = 1500


def plane_charts(
    tensors: Floats, frame: Floats, alpha: float, worst: Sequence[Cycle]
) -> Iterator[Chart]:
    if not worst:
        return
    stresses = resolved(frame, tensors)
    x, y, z = frame[0] if frame[0, 2] >= 0 else -frame[0]
    azimuth, inclination = np.degrees(np.arctan2(y, x)) % 360, np.degrees(np.arccos(min(z, 1)))
    kept = _thinned(np.vstack((tensors, stresses)))[:6]
    yield Chart(
        "Findley parameter over planes",
        "The ring is the critical plane.",
        Scale("Normal's angle about z from x, °", "", (0, 360), range(0, 361, 90)),
        Scale("Normal's angle from z, °", "", (0, 90), range(0, 91, 30)),
        [Stroke([azimuth], [inclination], look="ring")],
        Shading(parameter_map(kept.T, alpha), Scale("Parameter", "MPa")),
    )
    shear, normal = _thinned(stresses)
    yield Chart(
        "Path on the critical plane",
        "With Kf applied.",
        Scale("Normal stress σ", "MPa"),
        Scale("Shear stress τ", "MPa"),
        [Stroke(normal, shear)],
        to_scale=True,
    )


def _thinned(series: Floats) -> Floats:
    """Rows that are time series, with fewer columns and all their peaks."""
    run = 1 + 2 * series.size // MOST_INSTANTS
    if series.shape[1] <= MOST_INSTANTS:
        return series
    return series[:, np.unique(np.concatenate([peaks(row, run) for row in series]))]
