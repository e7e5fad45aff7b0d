"""The style that all plots share, and their way into a page."""

import html
import io
import re
import threading
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib import colormaps, dates, rc_context, rcdefaults
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.backends.backend_svg import FigureCanvasSVG
from matplotlib.colors import ListedColormap
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter, NullLocator

from fatigue_cli.report.display_units import figure

# Okabe and Ito's colours, which colour-blind readers can tell apart. In grey, the dashes do it.
BLUE, RED, GREY = "#0072B2", "#D55E00", "#777777"
COLOURS = (BLUE, RED, "#000000", "#009E73", "#CC79A7", "#E69F00")
DASHES = ("-", "--", ":", "-.", (0, (6, 1.5)), (0, (3, 1, 1, 1, 1, 1)))
MARKERS = "osD^vP"
# From light to dark, without the palest, which grey print would lose.
SHADES = ListedColormap(colormaps["cividis_r"](np.linspace(0.12, 1, 256)))
STYLE: Any = {
    "font.size": 8,
    "font.sans-serif": ["DejaVu Sans"],
    "svg.fonttype": "none",
    "text.parse_math": False,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.formatter.useoffset": False,
    "axes.formatter.limits": (-3, 6),
    "grid.color": "#e6e6e6",
    "lines.linewidth": 1.2,
    "lines.markersize": 4,
    "legend.frameon": False,
    "legend.fontsize": 7.5,
}
# Matplotlib's settings are global, and a cluster's worker draws in several threads.
_lock = threading.Lock()


@dataclass(frozen=True)
class Plot:
    title: str
    caption: str
    svg: str
    wide: bool


@contextmanager
def drawing() -> Iterator[None]:
    """Plots are made inside this, whatever the user's own Matplotlib settings are."""
    with _lock, rc_context(), warnings.catch_warnings():
        rcdefaults()
        warnings.simplefilter("ignore", UserWarning)  # of glyphs that only the browser needs
        with rc_context(STYLE):
            yield


def new_axes(across: str, up: str, *, wide: bool = False, height: float = 2.6) -> Axes:
    """Margins are fixed, because fitting them would draw everything twice."""
    width = 7.2 if wide else 3.55
    box = (0.68 / width, 0.5 / height, 1 - 0.86 / width, 1 - 0.8 / height)
    axes = Figure(figsize=(width, height)).add_axes(box)
    axes.set(xlabel=across, ylabel=up)
    return axes


def line_style(index: int, **more: Any) -> dict[str, Any]:
    index %= len(COLOURS)
    return {"color": COLOURS[index], "linestyle": DASHES[index], **more}


def legend_above(axes: Axes) -> None:
    """Outside the axes, where it hides no data."""
    options: Any = {"borderaxespad": 0.1, "columnspacing": 1.0, "handlelength": 1.8}
    axes.legend(loc="lower right", bbox_to_anchor=(1, 1), ncols=7, **options)


def plain_log(axis: Axis) -> None:
    """Ticks without mathtext on a logarithmic axis, whose limits are already set."""
    low, high = axis.get_view_interval()
    steps = (1, 1.5, 2, 3, 5, 7) if high < 12 * low else (1, 2, 5) if high < 300 * low else (1,)
    axis.set_major_locator(LogLocator(subs=steps, numticks=7))
    axis.set_major_formatter(FuncFormatter(lambda value, _: tick_label(value)))
    axis.set_minor_locator(NullLocator())
    axis.set_minor_formatter(NullFormatter())


def date_ticks(axes: Axes) -> None:
    locator = dates.AutoDateLocator(maxticks=9)  # type: ignore[no-untyped-call]
    axes.xaxis.set_major_locator(locator)
    axes.xaxis.set_major_formatter(dates.ConciseDateFormatter(locator))  # type: ignore[no-untyped-call]


def tick_label(value: float) -> str:
    return figure(value) if value < 1e4 else re.sub(r"(\.0)?e\+0?", "e", f"{value:.1e}")


def add_colour_bar(axes: Axes, shaded: Any, label: str) -> Any:
    left, bottom, width, height = axes.get_position().bounds
    axes.set_position((left, bottom, width - 0.19, height))
    beside = axes.figure.add_axes((left + width - 0.17, bottom, 0.03, height))
    return axes.figure.colorbar(shaded, beside, label=label)


def finished(axes: Axes, title: str, caption: str = "") -> Plot:
    sheet, text = axes.figure, io.StringIO()
    assert isinstance(sheet, Figure)
    # The salt keeps the ids the same from run to run, and apart from plot to plot.
    with rc_context({"svg.hashsalt": title}):
        metadata = dict.fromkeys(("Creator", "Date", "Format", "Type"))
        FigureCanvasSVG(sheet).print_svg(text, metadata=metadata)  # type: ignore[no-untyped-call]
    drawn = text.getvalue()
    head, _, body = drawn[drawn.index("<svg") :].partition(">")
    body = re.sub(r'<g id="[^"]*"', "<g", re.sub(r"\s*\n\s*", " ", body))
    box = re.findall(r'viewBox="[^"]*"', head)[0]
    svg = f'<svg {box} role="img" aria-label="{html.escape(title)}">{body}'
    return Plot(title, caption, svg, wide=sheet.get_figwidth() > 5)
