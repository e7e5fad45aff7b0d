"""Level crossings, counted one slice at a time."""

from collections import Counter
from itertools import groupby, pairwise

from tests.referees.rainflow import reversals


def four_point(values):
    """The closed cycles as (low, high), and the reversals that stay open."""
    closed, stack = [], []
    for point in reversals(values):
        stack.append(point)
        while len(stack) > 3:
            a, b, c, d = stack[-4:]
            if abs(c - b) > min(abs(b - a), abs(d - c)):
                break
            closed.append((min(b, c), max(b, c)))
            del stack[-3:-1]
    return closed, stack


def event_cycles(events):
    """The count of each (low, high), for a list of (whole count, values)."""
    found, halves = Counter(), []
    for count, values in events:
        closed, left = four_point(values)
        for cycle in closed:
            found[cycle] += count
        halves += [(min(pair), max(pair), count) for pair in pairwise(left)]
    bands = list(pairwise(sorted({level for half in halves for level in half[:2]})))
    crossings = [sum(n for low, high, n in halves if low <= a and b <= high) for a, b in bands]
    for height in range(max(crossings, default=0)):
        reached = [(band, n > height) for band, n in zip(bands, crossings, strict=True)]
        for is_reached, run in groupby(reached, lambda each: each[1]):
            stretch = [band for band, _ in run]
            found[stretch[0][0], stretch[-1][1]] += 0.5 if is_reached else 0
    return +found
