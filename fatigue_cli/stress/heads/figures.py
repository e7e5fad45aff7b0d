"""The chart of the stress along a head."""

from collections.abc import Iterator

import numpy as np

from fatigue_cli.figures import Chart, Scale, Stroke
from fatigue_cli.stress.account import RULE_NAMES
from fatigue_cli.stress.heads.surface import CORNER, Surface
from fatigue_cli.stress.tensors import NORMALS, equivalent


def surface_charts(side: Surface, surface: str, rule: str, assessed: int) -> Iterator[Chart]:
    distance, start = side.distance, "pole"
    if CORNER in side.parts:
        distance, start = distance - distance[side.parts.index(CORNER)], CORNER
    stress = equivalent(side.tensors, rule)
    strokes = [
        Stroke(distance, side.tensors[:, 0], "Hoop"),
        Stroke(distance, side.tensors[:, 1], "Meridional"),
    ]
    if rule not in NORMALS:
        strokes.append(Stroke(distance, stress, RULE_NAMES.get(rule, rule)))
    strokes.append(Stroke([distance[assessed]], [stress[assessed]], "Assessed", "ring"))

    heights = np.array([side.tensors[:, :2].min(), max(side.tensors.max(), stress.max())])
    for index in range(1, len(distance)):
        if side.parts[index] != side.parts[index - 1]:
            strokes.append(Stroke(np.full(2, distance[index]), heights, look="guide"))
    parts = [part for part in dict.fromkeys(side.parts) if part != CORNER]
    yield Chart(
        f"Stress along the {surface} surface",
        f"For a pressure of one. From left to right, between the lines: {', '.join(parts)}.",
        Scale(f"Distance from the {start}", "mm"),
        Scale("Stress / pressure"),
        strokes,
        wide=True,
    )
