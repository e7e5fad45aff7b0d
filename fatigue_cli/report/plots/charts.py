"""Draws the charts that a method describes."""

from typing import Any

import numpy as np

from fatigue_cli.figures import Chart
from fatigue_cli.report.display_units import Units
from fatigue_cli.report.plots.canvas import (
    GREY,
    RED,
    SHADES,
    Plot,
    add_colour_bar,
    finished,
    legend_above,
    line_style,
    new_axes,
)


def chart_plot(chart: Chart, units: Units) -> Plot:
    across, up = (units.titled(scale.title, scale.unit) for scale in (chart.across, chart.up))
    axes = new_axes(across, up, wide=chart.wide, height=3 if chart.wide else 2.6)
    if chart.shading:
        values, scale = chart.shading.values, chart.shading.scale
        grid = (
            np.linspace(side.limits[0] or 0, side.limits[1] or 0, size) * units.scale(side.unit)
            for side, size in zip((chart.across, chart.up), values.shape[::-1], strict=True)
        )
        shaded = axes.contourf(*grid, values * units.scale(scale.unit), 8, cmap=SHADES)
        add_colour_bar(axes, shaded, units.titled(scale.title, scale.unit))
    lines = 0
    for stroke in chart.strokes:
        x = np.multiply(stroke.x, units.scale(chart.across.unit))
        y = np.multiply(stroke.y, units.scale(chart.up.unit))
        axes.plot(x, y, label=stroke.label, **_style(stroke.look, lines, len(x)))
        lines += stroke.look == "line"
    axes.locator_params("x", nbins=5)
    for name, side in (("x", chart.across), ("y", chart.up)):
        factor = units.scale(side.unit)
        axes.set(**{f"{name}lim": [end and end * factor for end in side.limits]})
        if side.ticks:
            axes.set(**{f"{name}ticks": side.ticks})
    if chart.to_scale:
        axes.autoscale()
        axes.set_aspect("equal", adjustable="datalim")
    if any(stroke.label for stroke in chart.strokes):
        legend_above(axes)
    return finished(axes, chart.title, chart.caption)


def _style(look: str, index: int, points: int) -> dict[str, Any]:
    if look == "guide":
        return {"color": GREY, "linewidth": 0.7, "zorder": 1.9}
    if look == "ring":
        ring = {"marker": "o", "markersize": 7, "markeredgecolor": RED, "clip_on": False}
        return {"color": "white", "linestyle": "", **ring}
    return line_style(index, linewidth=0.7 if points > 500 else 1.2)
