"""A crack's table of growth, and its plots. Rows are repeats, years, depth and half length."""

from collections.abc import Iterator

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.methods.shared.figures import Chart, Heading, Listing, Scale, Stroke

HEADINGS = (
    Heading("repeats", "Repeats"),
    Heading("years", "Years"),
    Heading("depth", "Depth", "mm"),
    Heading("half_length", "Half length", "mm"),
)


def growth_listing(growth: Floats) -> Listing:
    """Its digest is the crack at each fifth of its life."""
    repeats = np.linspace(0, growth[-1, 0], 6 if len(growth) > 1 else 0)
    digest = np.column_stack([np.interp(repeats, growth[:, 0], column) for column in growth.T])
    return Listing("growth", "Crack growth", HEADINGS, growth, digest)


def crack_charts(growth: Floats, wall: float) -> Iterator[Chart]:
    timed = not np.isnan(growth[:, 1]).any()
    ages, across = (growth[:, 1], "Years") if timed else (growth[:, 0], "Repeats")
    if len(growth) > 1:
        yield Chart(
            "Crack size",
            "From the initial crack to the stop.",
            Scale(across, limits=(0, None)),
            Scale("Size", "mm", (0, None)),
            [
                Stroke(ages, growth[:, 2], "Depth"),
                Stroke(ages, growth[:, 3], "Half length"),
                Stroke([0, ages[-1]], [wall, wall], "Wall"),
            ],
        )
    angle, fronts = np.linspace(0, np.pi, 80), []
    for age in np.unique(ages[-1] * np.array([0, 0.5, 0.8, 1])):
        depth, length = (np.interp(age, ages, size) for size in growth.T[2:])
        label = f"{float(f'{age:.2g}'):g}"
        fronts.append(Stroke(length * np.cos(angle), depth * np.sin(angle), label))
    yield Chart(
        "Crack shape",
        f"The front after so many {across.lower()}, through the wall. Not to scale.",
        Scale("Along the surface", "mm"),
        Scale("Depth", "mm", (wall, 0)),
        fronts,
    )
