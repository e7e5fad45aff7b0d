"""Rainflow counting, to be read against ASTM E1049 clause by clause."""

import itertools
from collections import Counter


def reversals(values):
    points = []
    for value in values:
        if points and value == points[-1]:
            continue
        if len(points) > 1 and (points[-1] > points[-2]) == (value > points[-1]):
            points.pop()
        points.append(value)
    return points


def count(values):
    """Clause 5.4.4: a list of (from, to, count)."""
    cycles, open_points = [], []
    for point in reversals(values):  # (1) Read the next peak or valley.
        open_points.append(point)
        while len(open_points) >= 3:  # (2) Form X and Y from the three latest points.
            a, b, c = open_points[-3:]
            if abs(c - b) < abs(b - a):  # (3) If X < Y, go on reading.
                break
            if len(open_points) == 3:  # (5) Y holds the starting point: half a cycle.
                cycles.append((a, b, 0.5))
                del open_points[0]
            else:  # (4) Y is one cycle; discard its peak and valley.
                cycles.append((a, b, 1.0))
                del open_points[-3:-1]
    # (6) Each range that is left is half a cycle.
    return cycles + [(a, b, 0.5) for a, b in itertools.pairwise(open_points)]


def count_repeating(values):
    """Clause 5.4.5: the history is arranged to start and end at its highest peak."""
    values = list(values)
    top = values.index(max(values))
    return count(values[top:] + values[: top + 1])


def totals(values, residue="half"):
    """The count of each (range, mean)."""
    found = Counter()
    for a, b, number in count(values) if residue == "half" else count_repeating(values):
        found[abs(b - a), (a + b) / 2] += number
    return found
