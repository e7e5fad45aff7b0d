"""Plots against time: the stress, and the damage as it accumulates."""

from collections.abc import Callable, Iterator

import numpy as np
from matplotlib.axes import Axes

from fatigue_cli.arrays import Floats
from fatigue_cli.history.timeline import span_unit
from fatigue_cli.report.display_units import Units
from fatigue_cli.report.plots.canvas import (
    BLUE,
    RED,
    Plot,
    date_ticks,
    finished,
    legend_above,
    line_style,
    new_axes,
)
from fatigue_cli.report.plots.thinned_history import ThinnedHistory
from fatigue_cli.report.result_tables import first_end
from fatigue_cli.result.outcome import Workings
from fatigue_cli.units import DAY

Placing = Callable[[Floats], Floats]


def _time_axes(
    thinned: ThinnedHistory, workings: Workings, up: str, height: float
) -> tuple[Axes, Placing]:
    """Axes across the whole history, and what turns a thinned's places into theirs."""
    first, last = thinned.extent()
    label, size = "Row" if workings.listed else "Sample", 1.0
    dated = thinned.timed and workings.dated and last - first > 5
    if dated:
        label, size = "Time", DAY
    elif thinned.timed:
        name, size = span_unit(last - first)
        label = f"Time, {name}"
    origin = first if workings.dated and not dated else 0.0
    axes = new_axes(label, up, wide=True, height=height)
    if dated:
        date_ticks(axes)
    elif not thinned.timed:
        axes.locator_params("x", integer=True)
    margin = 0.5 if workings.listed or last == first else 0.015 * (last - first)
    axes.set_xlim((first - margin - origin) / size, (last + margin - origin) / size)
    return axes, lambda places: (np.asarray(places, dtype=float) - origin) / size


def heat_plots(thinned: ThinnedHistory, workings: Workings, units: Units) -> Iterator[Plot]:
    for name, title, unit in (
        ("fluid", "Fluid temperature", "°C"),
        ("thermal", "Thermal stress", "MPa"),
    ):
        if trace := thinned.beside.get(name):
            axes, place = _time_axes(thinned, workings, units.titled(title, unit), 1.9)
            zero = units.value(0.0, unit)
            axes.plot(
                place(trace.x),
                trace.y * (units.value(1.0, unit) - zero) + zero,
                color=BLUE,
                linewidth=0.7,
            )
            yield finished(axes, title)


def history_plot(thinned: ThinnedHistory, workings: Workings, units: Units) -> Plot:
    scale = units.scale("MPa")
    up = "Total stress" if thinned.beside else "Nominal stress"
    axes, place = _time_axes(thinned, workings, units.titled(up, "MPa"), 2.5)
    traces = {name: trace for name, trace in thinned.traces.items() if trace.y.any() or not name}
    if workings.listed:
        for index, name in enumerate(("min", "max")):
            trace = thinned.traces[name]
            axes.plot(trace.x, trace.y * scale, "v^"[index], color=BLUE, label=name)
    for index, (name, trace) in enumerate({} if workings.listed else traces.items()):
        dot = "o" if len(trace.x) == 1 else ""
        style = line_style(index, linewidth=0.7, marker=dot)
        axes.plot(place(trace.x), trace.y * scale, label=name, **style)
    for (start, end), (low, high) in thinned.blocks.items():
        band = place(np.array([start, end])), low * scale, high * scale
        axes.fill_between(*band, facecolor="#b3d5e8", edgecolor=BLUE, linewidth=0.4, zorder=2.5)
    if any(traces):
        legend_above(axes)
    _mark_worst(axes, place, thinned, workings, scale)
    caption = "The numbers mark where the worst cycles start." if workings.worst else ""
    caption += " A band is a block that repeats." if thinned.blocks else ""
    caption += " xx is hoop, yy axial, zz radial." if thinned.beside and "zz" in traces else ""
    return finished(axes, "Total stress" if thinned.beside else "History", caption)


def _mark_worst(
    axes: Axes, place: Placing, thinned: ThinnedHistory, workings: Workings, scale: float
) -> None:
    left, right = axes.get_xlim()
    mark, scalar = "time" if thinned.timed else "sample", "xx" not in thinned.traces
    starts = place(np.array([cycle[f"{first_end(cycle)}_{mark}"] for cycle in workings.worst]))
    for start, cycle in zip(starts, workings.worst, strict=True):
        if scalar:
            ends = (cycle["mean"] + np.array([-0.5, 0.5]) * cycle["range"]) * scale
            axes.plot([start, start], ends, color=RED, marker="_", markersize=7, zorder=3)
        else:
            axes.axvline(start, color="#555555", linewidth=0.7, zorder=3)
    bottom, top = axes.get_ylim()
    axes.set_ylim(bottom, top + 0.1 * (top - bottom))
    groups: list[list[int]] = []
    for index in np.argsort(starts, kind="stable"):
        if not groups or starts[index] - starts[groups[-1][-1]] > 0.07 * (right - left):
            groups.append([])
        groups[-1].append(int(index))
    for group in groups:
        label = ",".join(str(index + 1) for index in group)
        share = np.clip((starts[group].mean() - left) / (right - left), 0.006 * len(label), 0.97)
        backing = {"facecolor": "white", "edgecolor": "none", "pad": 1}
        axes.text(
            share, 0.94, label, transform=axes.transAxes, ha="center", color=RED, bbox=backing
        )


def accumulation_plot(thinned: ThinnedHistory, workings: Workings) -> Plot:
    axes, place = _time_axes(thinned, workings, "Damage", 1.9)
    first, last = thinned.extent()
    order = np.argsort(thinned.damage.points[0], kind="stable")
    places = np.concatenate(([first], thinned.damage.points[0][order], [last]))
    total = np.cumsum(np.concatenate(([0], thinned.damage.weights[order], [0])))
    axes.step(place(places), total, where="post", color=BLUE)
    axes.ticklabel_format(axis="y", scilimits=(-2, 4))
    axes.set_ylim(0, 1.05 * total[-1])
    return finished(axes, "Accumulated damage", "Each cycle is added at its later reversal.")
