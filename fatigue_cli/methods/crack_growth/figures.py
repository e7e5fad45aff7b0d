"""A crack's table of growth, and its plots. Rows are repeats, years, depth and half length."""

from collections.abc import Iterator
from math import isfinite

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.methods.crack_growth.assessment_line import AssessmentLine
from fatigue_cli.methods.crack_growth.surface_crack import Crack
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


def crack_charts(
    growth: Floats, crack: Crack, peak: float, inspection: float, critical: float
) -> Iterator[Chart]:
    """`inspection` is in years, and like the `critical` depth it is NaN if there is none."""
    timed, wall = not np.isnan(growth[:, 1]).any(), crack.wall
    ages, across = (growth[:, 1], "Years") if timed else (growth[:, 0], "Repeats")
    if len(growth) > 1:
        strokes = [Stroke(ages, growth[:, 2], "Depth")]
        strokes += [Stroke([0, ages[-1]], [critical] * 2, "Critical")] * isfinite(critical)
        due = Stroke([inspection], [np.interp(inspection, ages, growth[:, 2])], "Inspect", "ring")
        strokes += [due] * (timed and isfinite(inspection))
        up = Scale("Depth", "mm", (0, wall))
        yield Chart(
            "Crack size",
            "To the stop. The top is the wall.",
            Scale(across, limits=(0, None)),
            up,
            strokes,
        )
    if crack.line:
        yield _assessment_diagram(growth, crack, crack.line, peak)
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


def _assessment_diagram(growth: Floats, crack: Crack, line: AssessmentLine, peak: float) -> Chart:
    ratios = np.linspace(0, line.cutoff, 80)
    path = np.array([crack.point((depth, length), peak) for depth, length in growth[:, 2:]]).T
    unknown = " Without a toughness, Kr is drawn as zero." * (not crack.toughness)
    return Chart(
        "Failure assessment diagram",
        f"The crack's path at the highest load.{unknown}",
        Scale("Load ratio Lr", limits=(0, None)),
        Scale("Toughness ratio Kr", limits=(0, None)),
        [
            Stroke(path[0], path[1], "Path"),
            Stroke([*ratios, line.cutoff], [*map(line.height, ratios), 0], "Limit"),
            Stroke(path[0, :1], path[1, :1], "As measured", "ring"),
        ],
    )
