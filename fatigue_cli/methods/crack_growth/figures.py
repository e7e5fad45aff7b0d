"""A crack's table of growth, and its plots. Rows are repeats, years, depth and half length."""

from collections.abc import Iterator

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.figures import Chart, Heading, Listing, Scale, Stroke
from fatigue_cli.methods.crack_growth.assessment_line import AssessmentLine
from fatigue_cli.methods.crack_growth.course import Course
from fatigue_cli.methods.crack_growth.surface_crack import Crack, Size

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


def crack_charts(course: Course, inspection: float | None) -> Iterator[Chart]:
    """`inspection` is in years from the measurement."""
    crack = course.last.crack
    repeats, years, depths, half_lengths = course.table().T
    ages, across = (repeats, "Repeats") if course.last.duration is None else (years, "Years")
    if len(ages) > 1:
        strokes = [Stroke(ages, depths, "Depth")]
        if course.critical_depth is not None:
            strokes.append(Stroke([0, ages[-1]], [course.critical_depth] * 2, "Critical"))
        if inspection is not None:
            depth_then = np.interp(inspection, ages, depths)
            strokes.append(Stroke([inspection], [depth_then], "Inspect", "ring"))
        yield Chart(
            "Crack size",
            "To the stop. The top is the wall.",
            Scale(across, limits=(0, None)),
            Scale("Depth", "mm", (0, crack.wall)),
            strokes,
            leading=True,
        )
    if crack.line:
        sizes = list(zip(depths.tolist(), half_lengths.tolist(), strict=True))
        yield _assessment_diagram(sizes, crack, crack.line, course.last.peak)
    angle, fronts = np.linspace(0, np.pi, 80), []
    for age in np.unique(ages[-1] * np.array([0, 0.5, 0.8, 1])):
        depth, length = np.interp(age, ages, depths), np.interp(age, ages, half_lengths)
        label = f"{float(f'{age:.2g}'):g}"
        fronts.append(Stroke(length * np.cos(angle), depth * np.sin(angle), label))
    yield Chart(
        "Crack shape",
        f"The front after so many {across.lower()}, through the wall. Not to scale.",
        Scale("Along the surface", "mm"),
        Scale("Depth", "mm", (crack.wall, 0)),
        fronts,
    )


def _assessment_diagram(
    sizes: list[Size], crack: Crack, line: AssessmentLine, peak: float
) -> Chart:
    ratios = np.linspace(0, line.cutoff, 80)
    load_ratios, toughness_ratios = np.array([crack.point(size, peak) for size in sizes]).T
    caption = "The crack's path at the highest load."
    if not crack.toughness:
        caption += " Without a toughness, Kr is drawn as zero."
    return Chart(
        "Failure assessment diagram",
        caption,
        Scale("Load ratio Lr", limits=(0, None)),
        Scale("Toughness ratio Kr", limits=(0, None)),
        [
            Stroke(load_ratios, toughness_ratios, "Path"),
            Stroke([*ratios, line.cutoff], [*map(line.height, ratios), 0], "Limit"),
            Stroke(load_ratios[:1], toughness_ratios[:1], "As measured", "ring"),
        ],
    )
