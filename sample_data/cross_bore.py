"""Writes cross-bore.inp, a synthetic model for CalculiX: `ccx cross-bore` then solves it.

It is an eighth of a closed pipe with a hole through it, in mm and MPa. The pipe lies along z and
the hole along x. Step 1 is a pressure of 1 MPa, and step 2 a pull of 1 kN on the whole pipe.
"""

from itertools import product
from math import asin, cos, pi, sin
from pathlib import Path

BORE, OUTSIDE, HOLE, LENGTH = 100.0, 120.0, 15.0, 160.0  # three radii, and half the length
THROUGH, AWAY, AROUND = 2, 6, 8  # elements through the wall, away from the hole, and around it
CORNERS = [(0, 0, 0), (2, 0, 0), (2, 2, 0), (0, 2, 0), (0, 0, 2), (2, 0, 2), (2, 2, 2), (0, 2, 2)]
EDGES = ["01", "12", "23", "30", "45", "56", "67", "74", "04", "15", "26", "37"]


def position(through, away, around):
    """Each goes from 0 to 1."""
    radius = BORE + (OUTSIDE - BORE) * through
    near = asin(HOLE * cos(around * pi / 2) / radius), HOLE * sin(around * pi / 2)
    far = pi / 2 * min(1, 2 - 2 * around), LENGTH * min(1, 2 * around)
    share = (30**away - 1) / 29  # small elements at the hole
    angle, z = (a + (b - a) * share for a, b in zip(near, far, strict=True))
    return radius * cos(angle), radius * sin(angle), z


def deck():
    middles = [
        tuple((a + b) // 2 for a, b in zip(CORNERS[int(one)], CORNERS[int(other)], strict=True))
        for one, other in EDGES
    ]
    grid = product(range(2 * AWAY + 1), range(2 * AROUND + 1), range(2 * THROUGH + 1))
    places = [(i, j, k) for j, k, i in grid if i % 2 + j % 2 + k % 2 < 2]
    numbers = {place: number for number, place in enumerate(places, 1)}
    points = {
        number: position(i / 2 / THROUGH, j / 2 / AWAY, k / 2 / AROUND)
        for (i, j, k), number in numbers.items()
    }
    lines = ["** Synthetic: written by cross_bore.py", "*NODE, NSET=NALL"]
    lines += [f"{number}, {x:.5f}, {y:.5f}, {z:.5f}" for number, (x, y, z) in points.items()]
    lines.append("*ELEMENT, TYPE=C3D20R, ELSET=EALL")
    pressed, pulled = [], []
    for number, (i, j, k) in enumerate(product(range(THROUGH), range(AWAY), range(AROUND)), 1):
        nodes = [str(numbers[2 * i + a, 2 * j + b, 2 * k + c]) for a, b, c in CORNERS + middles]
        lines += [f"{number}, {', '.join(nodes[:15])},", ", ".join(nodes[15:])]
        if i == 0:
            pressed.append(f"{number}, P6, 1.")
        if j == 0:
            pressed.append(f"{number}, P3, 1.")
        if j == AWAY - 1 and k >= AROUND / 2:
            pulled.append(number)
    lines += ["*MATERIAL, NAME=STEEL", "*ELASTIC", "200000., 0.3"]
    lines += ["*SOLID SECTION, ELSET=EALL, MATERIAL=STEEL", "*BOUNDARY"]
    for number, point in points.items():
        lines += [f"{number}, {axis + 1}" for axis in range(3) if abs(point[axis]) < 1e-6]
    area = pi * (OUTSIDE**2 - BORE**2)
    for loads, force in ((pressed, pi * BORE**2), ([], 1000.0)):
        lines += ["*STEP", "*STATIC", "*DLOAD, OP=NEW", *loads]
        lines += [f"{number}, P5, {-force / area:.7f}" for number in pulled]
        lines += ["*ELEMENT OUTPUT", "S, NOE", "*END STEP"]
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    Path(__file__).with_name("cross-bore.inp").write_text(deck())
