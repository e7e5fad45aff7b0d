"""The plots of a sweep and of a fitted curve."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from fatigue_cli.messages import FatigueError, plural, printable
from fatigue_cli.report.data.records import as_text
from fatigue_cli.report.display_units import Units
from fatigue_cli.report.plots.canvas import (
    BLUE,
    MARKERS,
    RED,
    Plot,
    finished,
    legend_above,
    line_style,
    new_axes,
    plain_log,
)
from fatigue_cli.units import split_quantity

if TYPE_CHECKING:
    from fatigue_cli.curves.fitting import Fit

Row = Mapping[str, Any]
MOST_LINES = 12
MOST_NAMED_TICKS = 8


def sweep_plots(records: Sequence[Row]) -> Iterator[Plot]:
    """Each result against each varied key, with a line for each setting of the rest."""
    for key in records[0]["varied"]:
        for title in ("Damage", "Utilisation"):
            rows = [record for record in records if _result(record, title) is not None]
            if rows:
                yield _sweep_plot(rows, key, title, records)


def _result(record: Row, title: str) -> Any:
    return record["damage"] if title == "Damage" else record["details"].get("utilisation")


def _setting(record: Row, key: str) -> str:
    return as_text(record["varied"][key])


def _sweep_plot(rows: list[Row], key: str, title: str, records: Sequence[Row]) -> Plot:
    settings = list(dict.fromkeys(_setting(record, key) for record in records))
    places, unit = _places(settings)
    axes = new_axes(_short(f"{key}, {unit}" if unit else key, 70), title, wide=True, height=3)
    lines: defaultdict[tuple[str, ...], list[tuple[float, float]]] = defaultdict(list)
    for row in rows:
        rest = (_setting(row, other) for other in row["varied"] if other != key)
        name = "" if key == "name" else row["name"]
        lines[row["case"], name, *rest].append((places[_setting(row, key)], _result(row, title)))
    shown = sorted(lines, key=lambda line: -max(y for _, y in lines[line]))[:MOST_LINES]
    drawn = []
    for index, line in enumerate(shown):
        style = line_style(index, marker=MARKERS[(index + index // 6) % 6])
        drawn += axes.plot(*zip(*sorted(lines[line]), strict=True), **style)
    results = [y for line in shown for _, y in lines[line]]
    if 0 < 30 * min(results) < max(results):
        axes.set_yscale("log")
        plain_log(axes.yaxis)
    if unit is None:
        named = settings[:: 1 + (len(settings) - 1) // MOST_NAMED_TICKS]
        width = 60 // len(named)
        axes.set_xticks([places[text] for text in named], [_short(text, width) for text in named])
    if len(shown) > 1:
        left, bottom, across, height = axes.get_position().bounds
        axes.set_position((left, bottom, across - 0.27, height))
        others = ", ".join(other.rpartition(".")[2] for other in rows[0]["varied"] if other != key)
        place: Any = {"loc": "center left", "bbox_to_anchor": (1.01, 0.5)}
        axes.legend(drawn, _labels(shown), title=_short(others, 28), **place)
    caption = f"The {MOST_LINES} worst of {len(lines)} lines." if len(lines) > MOST_LINES else ""
    if len(rows) < len(records):
        caption += f" Left out, for want of a figure: {plural(len(records) - len(rows), 'run')}."
    return finished(axes, f"{title} against {key}", caption)


def _places(settings: list[str]) -> tuple[dict[str, float], str | None]:
    """Where each setting lies, and their one unit; that is None if they are only in order."""
    try:
        numbers, units = zip(*map(split_quantity, settings), strict=True)
        if len(set(units)) == 1:
            return dict(zip(settings, numbers, strict=True)), units[0]
    except FatigueError:
        pass
    return {text: index for index, text in enumerate(settings)}, None


def _labels(lines: list[tuple[str, ...]]) -> list[str]:
    """What tells the lines apart. A case's file is named only if nothing else does."""
    differ = [part for part in range(len(lines[0])) if len({line[part] for line in lines}) > 1]
    if len({line[1:] for line in lines}) == len(lines):
        differ = [part for part in differ if part]
    return [", ".join(_short(line[part], 28 // len(differ)) for part in differ) for line in lines]


def _short(text: str, width: int) -> str:
    return printable(text if len(text) <= width else f"{text[: width - 1]}…")


def fit_plot(fit: "Fit", units: Units) -> Plot:
    tests, scale = fit.specimens, units.scale("MPa")
    up = units.titled(f"Stress {fit.basis}", "MPa")
    axes = new_axes("Cycles", up, wide=True, height=4.2)
    stress = np.linspace(tests.stress.min(), tests.stress.max(), 60)
    median, band = fit.median(stress), fit.band(stress)
    low, high = (10 ** np.clip(median + side * band, -30, 30) for side in (-1, 1))
    label = f"{100 * fit.confidence:g} % band"
    axes.fill_betweenx(stress * scale, low, high, color="#d0e4f0", label=label)
    axes.plot(10**median, stress * scale, color=BLUE, label="Median")
    axes.plot(10 ** fit.design(stress), stress * scale, "--", color=RED, label="Design curve")
    for rows, marker, name in ((~tests.runout, "o", "Failures"), (tests.runout, ">", "Runouts")):
        if rows.any():
            face = "white" if name == "Runouts" else "black"
            points = tests.cycles[rows], tests.stress[rows] * scale
            axes.plot(*points, marker, color="black", markerfacecolor=face, label=name)
    axes.set_xscale("log")
    plain_log(axes.xaxis)
    if fit.model == "power" and stress[-1] > 4 * stress[0]:
        axes.set_yscale("log")
        plain_log(axes.yaxis)
    legend_above(axes)
    return finished(axes, "Tests and fitted curve")
