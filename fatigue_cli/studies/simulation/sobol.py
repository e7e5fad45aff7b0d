"""Scrambled Sobol points.

SciPy has them, but to import its statistics takes longer than to assess a thousand cracks. A test
holds these to SciPy's.
"""

import numpy as np

from fatigue_cli.arrays import Floats, Integers

BITS = 30
# From the second dimension on: a primitive polynomial, as its bits, and its first direction
# numbers. They are Joe and Kuo's (2008), as SciPy carries them.
# fmt: off
DIRECTIONS = {
    3: (1,), 7: (1, 3), 11: (1, 3, 1), 13: (1, 1, 1), 19: (1, 1, 3, 3), 25: (1, 3, 5, 13),
    37: (1, 1, 5, 5, 17), 41: (1, 1, 5, 5, 5), 47: (1, 1, 7, 11, 19), 55: (1, 1, 5, 1, 1),
    59: (1, 1, 1, 3, 11), 61: (1, 3, 5, 5, 31), 67: (1, 3, 3, 9, 7, 49), 91: (1, 1, 1, 15, 21, 21),
    97: (1, 3, 1, 13, 27, 49), 103: (1, 1, 1, 15, 7, 5), 109: (1, 3, 1, 15, 13, 25),
    115: (1, 1, 5, 5, 19, 61), 131: (1, 3, 7, 11, 23, 15, 103),
}
# fmt: on


def scrambled_points(count: int, dimensions: int, seed: int) -> Floats:
    """A row for each point, strictly inside the unit cube. Past the table, plain random numbers."""
    random, table = np.random.default_rng(seed), direction_numbers()
    points = np.empty((count, dimensions))
    for dimension in range(dimensions):
        if dimension < len(table):
            shift = random.integers(1 << BITS)
            whole = sequence(_scrambled(table[dimension], random), count) ^ shift
        else:
            whole = random.integers(1 << BITS, size=count)
        points[:, dimension] = (whole + 0.5) / (1 << BITS)
    return points


def direction_numbers() -> list[list[int]]:
    """For each dimension, a binary fraction of `BITS` digits for each bit of a point's number."""
    table = [[1] * BITS]
    for polynomial, first in DIRECTIONS.items():
        odd, degree = list(first), len(first)
        while len(odd) < BITS:
            following = odd[-degree]
            for back in range(1, degree + 1):
                if (polynomial >> (degree - back)) & 1:
                    following ^= odd[-back] << back
            odd.append(following)
        table.append(odd)
    return [[number << (BITS - 1 - bit) for bit, number in enumerate(odd)] for odd in table]


def sequence(directions: list[int], count: int) -> Integers:
    """Each point is the exclusive or of the directions for the set bits of its number."""
    points = np.zeros(1, dtype=np.int64)
    for direction in directions[: (count - 1).bit_length()]:
        points = np.concatenate((points, points ^ direction))
    return points[:count]


def _scrambled(directions: list[int], random: np.random.Generator) -> list[int]:
    """Matoušek's linear scramble: each digit flips a random choice of the digits below it."""
    scrambled = np.zeros(BITS, dtype=np.int64)
    for digit in range(BITS):
        flips = (1 << digit) | int(random.integers(1 << digit))
        scrambled ^= flips * ((np.array(directions) >> digit) & 1)
    return [int(each) for each in scrambled]
