"""What welds and unwelded parts share: the wall, the heat, and plasticity."""

import numpy as np

from fatigue_cli.arrays import Floats

THINNEST, THICKEST = 25.0, 150.0  # mm
STRONGEST = 1000.0  # MPa, the last Rm that the formulas are given for


def effective_wall(thickness: float | None) -> float:
    """e. An unknown wall is taken as the thickest, which has the shortest life."""
    if thickness is None:
        return THICKEST
    return min(max(thickness, THINNEST), THICKEST)


def temperature_factor(steel: str, celsius: float | None) -> float:
    """ft."""
    if celsius is None:
        return 1.0
    if steel == "austenitic":
        return min(1.0, 1.043 - 4.3e-4 * celsius)
    return min(1.0, 1.03 - 1.5e-4 * celsius - 1.5e-6 * celsius**2)


def plasticity_slope(steel: str, ultimate: float) -> float:
    """A."""
    if steel == "austenitic":
        return 0.4
    return float(np.interp(ultimate, (500.0, 800.0), (0.4, 0.5)))


def plasticity_factor(size: Floats, proof: float, slope: float) -> Floats:
    """ke, for a range of `size`."""
    return 1 + slope * np.maximum(0.0, size / (2 * proof) - 1)
