"""The plots of a simulation."""

from collections.abc import Mapping
from math import inf

import numpy as np

from fatigue_cli.messages import printable
from fatigue_cli.report.plots.canvas import (
    BLUE,
    GREY,
    RED,
    Plot,
    finished,
    legend_above,
    new_axes,
    plain_log,
)
from fatigue_cli.report.simulation import LEAST_SHOWN
from fatigue_cli.result.simulation import Simulation

MOST_BARS = 16
LONGEST_NAME = 42


def probability_plots(simulation: Simulation) -> list[Plot]:
    """None without a time base."""
    return [] if simulation.years is None else [_probability_plot(simulation, simulation.years)]


def share_plots(simulation: Simulation) -> list[Plot]:
    """None where nothing has a share."""
    return [_shares_plot(simulation)] if any(each.share for each in simulation.sources) else []


def _probability_plot(simulation: Simulation, percentiles: Mapping[int, float]) -> Plot:
    estimate, required = simulation.estimate, simulation.required_years
    axes = new_axes("Years from today", "Probability of failure", wide=True, height=3.4)
    marked = [years for years in (required, *percentiles.values()) if years and years < inf]
    years = np.geomspace(min(marked, default=1) / 5, max(marked, default=50) * 2, 200)
    found = np.array([simulation.probability_after(each) for each in years])
    shown = [estimate.probability, estimate.allowed or 1, 0.01]
    lowest = max(min(shown) / 20, LEAST_SHOWN)
    axes.set(xscale="log", yscale="log", xlim=(years[0], years[-1]), ylim=(lowest, 1.2))
    axes.plot(years, np.where(found > 0, found, np.nan), color=BLUE, label="Probability")
    reached = {share / 100: at for share, at in percentiles.items() if 0 < at < inf}
    if reached:
        label = f"{', '.join(f'{100 * share:g}' for share in reached)} %"
        axes.plot(list(reached.values()), list(reached), "o", color=BLUE, label=label)
    if required:
        axes.axvline(required, color=RED, linestyle="--", label="Required life")
        low, high = np.maximum(estimate.interval, lowest)
        if low < high:
            axes.plot([required] * 2, [low, high], "_-", color="black", ms=9, label="95 % interval")
    if estimate.allowed:
        axes.axhline(estimate.allowed, color=GREY, linestyle=":", label="Allowed")
    plain_log(axes.xaxis)
    plain_log(axes.yaxis)
    legend_above(axes)
    caption = "That a sample has failed by then, at any of its places."
    if not found.any():
        caption = "No sample fails within these years."
    return finished(axes, "Probability against the years", caption)


def _shares_plot(simulation: Simulation) -> Plot:
    sources = sorted(simulation.sources, key=lambda source: source.share)[-MOST_BARS:]
    axes = new_axes("Share, %", "", wide=True, height=0.9 + 0.28 * len(sources))
    left, bottom, width, height = axes.get_position().bounds
    axes.set_position((left + 0.26, bottom, width - 0.26, height))
    shares = [100 * source.share for source in sources]
    bars = axes.barh(range(len(sources)), shares, height=0.6, color=BLUE)
    axes.bar_label(bars, fmt="%.1f", padding=3)
    axes.set_yticks(range(len(sources)), [printable(s.name[-LONGEST_NAME:]) for s in sources])
    axes.set_xlim(0, 1.1 * max(shares))
    axes.grid(visible=False, axis="y")
    return finished(
        axes, "Shares of the scatter", "In the variance of the logarithm of the damage."
    )
