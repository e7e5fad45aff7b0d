"""Solves A x^p + B x^q = C on arrays: the equation of a notch rule, and of a strain-life curve."""

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.messages import FatigueError

MOST_STEPS = 100


def solve_power_sum(a: Floats | float, p: float, b: Floats | float, q: float, c: Floats) -> Floats:
    """log x, from log A, log B and log C. The exponents have one sign.

    In logarithms the left side is convex, so Newton's method closes in from one side.
    """
    one, other = (c - a) / p, (c - b) / q
    x: Floats = np.minimum(one, other) if p > 0 else np.maximum(one, other)
    for _ in range(MOST_STEPS):
        first, second = np.exp(a + p * x - c), np.exp(b + q * x - c)
        error = np.log(first + second)
        x -= error * (first + second) / (p * first + q * second)
        if np.all(np.abs(error) < 1e-9):  # and the step just taken squared it
            return x
    fix = "Check the material's cyclic and fatigue constants."
    raise FatigueError("the strain-life equations did not converge", fix, key="material")
