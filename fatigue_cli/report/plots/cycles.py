"""Plots of the counted cycles: their matrix, their spectrum and their classes."""

from typing import Any

import numpy as np
from matplotlib.colors import BoundaryNorm

from fatigue_cli.arrays import Floats
from fatigue_cli.report.display_units import Units, figure
from fatigue_cli.report.plots.canvas import (
    BLUE,
    GREY,
    RED,
    SHADES,
    Plot,
    add_colour_bar,
    finished,
    legend_above,
    new_axes,
    plain_log,
    tick_label,
)
from fatigue_cli.report.plots.thinned_history import ThinnedHistory
from fatigue_cli.report.result_tables import damage_rows
from fatigue_cli.result.outcome import Workings

CELLS = 20
MOST_STEPS = 600


def matrix_plot(thinned: ThinnedHistory, units: Units) -> Plot:
    means, ranges = thinned.matrix.points * units.scale("MPa")
    axes = new_axes(units.titled("Mean", "MPa"), units.titled("Range", "MPa"))
    margin = max(0.03 * np.ptp(means), (0.2 * ranges.max() - np.ptp(means)) / 2)
    limits = (means.min() - margin, means.max() + margin), (0, 1.03 * ranges.max())
    counts, *edges = np.histogram2d(means, ranges, CELLS, limits, weights=thinned.matrix.weights)
    lowest, highest = np.floor(np.log10([counts[counts > 0].min(), counts.max()]))
    levels = 10 ** np.arange(lowest, max(highest, lowest + 1) + 1.5)
    filled = np.ma.masked_equal(counts.T, 0)
    mesh = axes.pcolormesh(*edges, filled, cmap=SHADES, norm=BoundaryNorm(levels, 256))
    shown = levels[:: 1 + len(levels) // 9]
    add_colour_bar(axes, mesh, "Cycles").set_ticks(shown, labels=list(map(tick_label, shown)))
    axes.locator_params("x", nbins=4)
    return finished(axes, "Rainflow matrix", "Binned for display only.")


def spectrum_plot(thinned: ThinnedHistory, curve: Any, units: Units) -> Plot:
    """Over the S-N curve, if the method has one and any cycle is on it."""
    scale, on_curve = units.scale("MPa"), curve is not None and thinned.spectrum.points.any()
    cloud = thinned.spectrum if on_curve else thinned.matrix
    stress, exceeded = _exceedance(cloud.points[-1], cloud.weights)
    up = "Equivalent amplitude" if on_curve else "Nominal range"
    axes = new_axes("Cycles", units.titled(up, "MPa"))
    axes.set(xscale="log", yscale="log")
    left, right = min(exceeded[0] / 2, 1), 5 * exceeded[-1]
    bottom, top = max(stress[-1] / 2, stress[0] / 200), 1.5 * stress[0]
    if on_curve:
        amplitude = np.geomspace(1e-2, min(curve.highest * (1 - 1e-9), 1e5), 1500)
        life = np.minimum(curve.life(amplitude), 1e30)
        axes.plot(life, amplitude * scale, "--", color=RED, label="S-N curve")
        right = max(right, 1e9)
        top = max(top, 1.2 * amplitude[life >= 1e2].max(initial=0))
        bottom = min(bottom, 0.7 * amplitude[life <= right].min(initial=np.inf))
    across, heights = np.append([left], np.append(exceeded, exceeded[-1])), [stress[0], *stress]
    axes.step(across, np.append(heights, bottom / 2) * scale, color=BLUE, label="Spectrum")
    axes.set(xlim=(left, right), ylim=(bottom * scale, top * scale))
    plain_log(axes.xaxis)
    plain_log(axes.yaxis)
    legend_above(axes)
    title = "Spectrum over the S-N curve" if on_curve else "Spectrum"
    return finished(axes, title, "Cycles are cumulative.")


def _exceedance(stress: Floats, counts: Floats) -> tuple[Floats, Floats]:
    order = np.argsort(-stress)[: np.count_nonzero(stress > 0)]
    rows = np.unique(np.geomspace(1, len(order), MOST_STEPS).round().astype(int)) - 1
    return stress[order][rows], np.cumsum(counts[order])[rows]


def class_plot(workings: Workings, units: Units) -> Plot:
    low, high, cycles, _, share = np.array(damage_rows(workings, units)).T
    axes = new_axes(units.titled("Nominal range", "MPa"), "Share, %", wide=True, height=1.9)
    middle, width = (low + high) / 2, 0.42 * (high - low)
    hollow: Any = {"facecolor": "white", "edgecolor": GREY, "hatch": "////"}
    axes.bar(middle - width / 2, 100 * cycles / cycles.sum(), width, label="Cycles", **hollow)
    if np.nansum(share):
        axes.bar(middle + width / 2, 100 * share, width, color=BLUE, label="Damage")
    edges = np.append(low, high[-1])
    axes.set_xticks(edges, [figure(edge, 3) for edge in edges])
    axes.set_xlim(0, high[-1])
    legend_above(axes)
    return finished(axes, "Damage by range class", "Each class's share of the whole.")
