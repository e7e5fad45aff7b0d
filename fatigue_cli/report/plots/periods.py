"""The damage of each month, or day, of a dated log."""

import numpy as np
from matplotlib import dates

from fatigue_cli.report.display_units import rounded
from fatigue_cli.report.plots.canvas import BLUE, Plot, date_ticks, finished, new_axes
from fatigue_cli.result.periods import Periods


def periods_plot(periods: Periods, *, has_gaps: bool) -> Plot:
    """For periods whose damages are all known, and not all zero."""
    axes = new_axes("", "Share, %", wide=True, height=1.9)
    edges = dates.date2num(periods.edges)  # type: ignore[no-untyped-call]
    total, widths = periods.damage.sum(), np.diff(edges)
    shares = 100 * periods.damage / total
    axes.bar(edges[:-1] + widths / 2, shares, 0.85 * widths, color=BLUE)
    axes.set_xlim(edges[0], edges[-1])
    date_ticks(axes)
    worst = int(shares.argmax())
    name = periods.edges[worst].strftime("%B %Y")
    if periods.unit == "day":
        name = f"{periods.edges[worst].day} {name}"
    caption = (
        f"{name} did the most: {shares[worst]:.3g} % of the log's {rounded(total)}. "
        "Each half of a cycle counts where it ends."
    )
    if has_gaps:
        caption += f" The log has gaps, so a low {periods.unit} may be one that was not logged."
    return finished(axes, f"Damage by {periods.unit}", caption)
