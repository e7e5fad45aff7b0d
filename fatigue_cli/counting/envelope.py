"""Thins a signal for display, without losing a peak."""

import numpy as np

from fatigue_cli.arrays import Floats, Integers


def peaks(values: Floats, run: int) -> Integers:
    """Where the lowest and the highest of each run of values lie, and both ends."""
    whole = len(values) // run * run
    runs, rest = values[:whole].reshape(-1, run), values[whole:]
    starts = np.arange(0, whole, run)
    found = [[0, len(values) - 1], starts + runs.argmin(axis=1), starts + runs.argmax(axis=1)]
    if len(rest):
        found.append([whole + int(rest.argmin()), whole + int(rest.argmax())])
    return np.unique(np.concatenate(found))
