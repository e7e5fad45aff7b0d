"""The plots that belong to one method: hysteresis loops, crack growth and critical planes."""

from collections.abc import Iterator

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.methods.hysteresis import NotchResponse
from fatigue_cli.methods.plane_search import parameter_map
from fatigue_cli.methods.planes import resolved
from fatigue_cli.report.plots.canvas import (
    BLUE,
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
from fatigue_cli.report.sketch import peaks
from fatigue_cli.report.wording import Units, figure
from fatigue_cli.result import Workings

LOOPS_SHOWN = 3
MOST_INSTANTS = 1500


def method_plots(workings: Workings, units: Units) -> Iterator[Plot]:
    figures = workings.figures
    if "loops" in figures and workings.worst:
        yield _loop_plot(figures["loops"], workings, units)
    if "growth" in figures:
        if len(figures["growth"]) > 1:
            yield _growth_plot(figures["growth"], figures["wall"], units)
        yield _shape_plot(figures["growth"], figures["wall"], units)
    if "planes" in figures and workings.worst:
        tensors, frame, alpha = figures["planes"]
        yield _plane_plot(tensors, frame, alpha, units)
        yield _path_plot(resolved(frame, tensors), units)


def _loop_plot(notch: NotchResponse, workings: Workings, units: Units) -> Plot:
    axes = new_axes("Local strain, %", units.titled("Local stress", "MPa"), wide=True, height=3)
    scale = units.scale("MPa")

    def strain(stress: Floats) -> Floats:
        return stress / notch.modulus + np.sign(stress) * notch.plastic_strain(np.abs(stress))

    loops = workings.worst[:LOOPS_SHOWN]
    for index, loop in enumerate(loops):
        low, high = loop["local_min_stress"], loop["local_max_stress"]
        rise = np.linspace(0, high - low, 60)
        branch = 2 * strain(rise / 2)
        strains = np.append(loop["local_min_strain"] + branch, loop["local_max_strain"] - branch)
        stresses = np.append(low + rise, high - rise)
        axes.plot(100 * strains, stresses * scale, label=f"Cycle {index + 1}", **line_style(index))
    peak = max((loop[f"local_{end}_stress"] for loop in loops for end in ("min", "max")), key=abs)
    first = np.linspace(0, peak, 60)
    axes.plot(100 * strain(first), first * scale, color=GREY, linewidth=0.7, zorder=1.9)
    axes.locator_params("x", nbins=5)
    legend_above(axes)
    return finished(
        axes, "Hysteresis loops", "The worst cycles; the thin line is the cyclic curve."
    )


def _ages(growth: Floats) -> tuple[Floats, str]:
    return (growth[:, 0], "Repeats") if np.isnan(growth[:, 1]).any() else (growth[:, 1], "Years")


def _growth_plot(growth: Floats, wall: float, units: Units) -> Plot:
    (ages, across), scale = _ages(growth), units.scale("mm")
    axes = new_axes(across, units.titled("Size", "mm"))
    axes.plot(ages, growth[:, 2] * scale, label="Depth", **line_style(0))
    axes.plot(ages, growth[:, 3] * scale, label="Half length", **line_style(1))
    axes.axhline(wall * scale, label="Wall", **line_style(2))
    axes.set(xlim=(0, None), ylim=(0, None))
    axes.locator_params("x", nbins=5)
    legend_above(axes)
    return finished(axes, "Crack size", "From the initial crack to the stop.")


def _shape_plot(growth: Floats, wall: float, units: Units) -> Plot:
    (ages, across), scale = _ages(growth), units.scale("mm")
    axes = new_axes(units.titled("Along the surface", "mm"), units.titled("Depth", "mm"))
    angle, shown = np.linspace(0, np.pi, 80), np.unique(ages[-1] * np.array([0, 0.5, 0.8, 1]))
    for index, age in enumerate(shown):
        depth, length = (np.interp(age, ages, size) * scale for size in growth.T[2:])
        label = figure(float(f"{age:.2g}"), 2)
        axes.plot(length * np.cos(angle), depth * np.sin(angle), label=label, **line_style(index))
    axes.set_ylim(wall * scale, 0)
    axes.spines["top"].set_visible(True)
    legend_above(axes)
    caption = f"The front after so many {across.lower()}, through the wall. Not to scale."
    return finished(axes, "Crack shape", caption)


def _thinned(series: Floats) -> Floats:
    """Rows that are time series, with fewer columns and all their peaks."""
    run = 1 + 2 * series.size // MOST_INSTANTS
    if series.shape[1] <= MOST_INSTANTS:
        return series
    return series[:, np.unique(np.concatenate([peaks(row, run) for row in series]))]


def _plane_plot(tensors: Floats, frame: Floats, alpha: float, units: Units) -> Plot:
    axes = new_axes("Normal's angle about z from x, °", "Normal's angle from z, °")
    kept = _thinned(np.vstack((tensors, resolved(frame, tensors))))[:6]
    values = parameter_map(kept.T, alpha) * units.scale("MPa")
    grid = np.linspace(0, 360, values.shape[1]), np.linspace(0, 90, values.shape[0])
    shaded = axes.contourf(*grid, values, 8, cmap=SHADES)
    add_colour_bar(axes, shaded, units.titled("Parameter", "MPa"))
    x, y, z = frame[0] if frame[0, 2] >= 0 else -frame[0]
    found = np.degrees(np.arctan2(y, x)) % 360, np.degrees(np.arccos(min(z, 1)))
    axes.plot(*found, "o", color="white", markeredgecolor=RED, markersize=7, clip_on=False)
    axes.set(xticks=range(0, 361, 90), yticks=range(0, 91, 30))
    return finished(axes, "Findley parameter over planes", "The ring is the critical plane.")


def _path_plot(stresses: Floats, units: Units) -> Plot:
    axes = new_axes(units.titled("Normal stress σ", "MPa"), units.titled("Shear stress τ", "MPa"))
    shear, normal = _thinned(stresses) * units.scale("MPa")
    axes.plot(normal, shear, color=BLUE, linewidth=0.7, marker="." if len(shear) < 50 else "")
    axes.set_aspect("equal", adjustable="datalim")
    axes.locator_params("x", nbins=5)
    return finished(axes, "Path on the critical plane", "With Kf applied.")
