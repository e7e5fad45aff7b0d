"""A model's surface coloured by damage: the whole of it, and the worst place from close by."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.cm import ScalarMappable
from matplotlib.colors import ListedColormap, LogNorm
from matplotlib.figure import Figure
from matplotlib.transforms import IdentityTransform

from fatigue_cli.arrays import Array, Floats, Integers
from fatigue_cli.mesh.surface import skin, view_of
from fatigue_cli.report.plots.canvas import BLUE, Plot, finished, plain_log
from fatigue_cli.result.node_map import NodeMap

PIXELS = 560
DECADES = 3
CLOSE = 0.22  # of the whole view's width
# From light to dark, so that grey print keeps the order.
HEAT = ListedColormap(colormaps["inferno_r"](np.linspace(0.02, 0.85, 256)))
NO_VALUE = (0.8, 0.82, 0.85, 1.0)
LIGHT = np.array([-0.35, 0.45, 0.82])


@dataclass(frozen=True)
class _Scene:
    """`seen` has each node's place to the right, up and towards the eye."""

    seen: Floats
    triangles: Integers
    colours: Floats


def surface_plot(nodes: NodeMap) -> Plot:
    """Where the case names its place, the rest of the model has no damage to show."""
    mesh, marked = nodes.mesh, nodes.nodes[nodes.places].tolist()
    values = nodes.over_mesh(nodes.damage) if len(nodes.nodes) > 1 else None
    assert mesh.positions is not None
    triangles = skin(mesh)
    frame = view_of(mesh.positions, triangles, marked[0])
    norm = _scale(values)
    scene = _Scene(mesh.positions @ frame.T, triangles, _colours(values, norm, len(mesh.numbers)))
    sheet = Figure(figsize=(7.2, 3.3))
    whole, near = (sheet.add_axes((left, 0.02, 0.42, 0.92)) for left in (0.005, 0.44))
    low, high = scene.seen[:, :2].min(axis=0), scene.seen[:, :2].max(axis=0)
    width = 1.16 * float((high - low).max()) or 1.0
    _draw(whole, scene, (low + high) / 2, width)
    _draw(near, scene, scene.seen[marked[0], :2], CLOSE * width)
    for number, node in enumerate(marked, 1):
        _mark(whole, scene.seen[node], str(number) if len(marked) > 1 else "")
    _mark(near, scene.seen[marked[0]], f"node {mesh.numbers[marked[0]]}")
    _axes_of(whole, frame)
    whole.set_frame_on(False)
    caption = "The ring is the assessed node, which the second view shows from close by."
    if len(marked) > 1:
        caption = (
            "The rings are the worst places, by their numbers in the table; some may lie behind "
            "the surface. The second view shows the first from close by."
        )
    if norm is None:
        return finished(whole, "The model", caption)
    bar = sheet.colorbar(ScalarMappable(norm, HEAT), sheet.add_axes((0.885, 0.08, 0.02, 0.8)))
    bar.set_label("Damage")
    plain_log(bar.ax.yaxis)
    if values is not None and np.isnan(values).any():
        caption += " Grey is left out."
    return finished(whole, "Damage over the model", caption)


def _scale(values: Floats | None) -> LogNorm | None:
    if values is None:
        return None
    shown = values[np.isfinite(values) & (values > 0)]
    if not len(shown):
        return None
    top = shown.max()
    return LogNorm(np.clip(shown.min(), top / 10**DECADES, top / 2), top, clip=True)


def _colours(values: Floats | None, norm: LogNorm | None, count: int) -> Floats:
    if values is None or norm is None:
        return np.tile(NO_VALUE, (count, 1))
    colours = np.array(HEAT(norm(np.clip(np.nan_to_num(values), norm.vmin, norm.vmax))))
    colours[np.isnan(values)] = NO_VALUE
    return colours


def _draw(axes: Axes, scene: _Scene, centre: Floats, width: float) -> None:
    left, bottom = centre - width / 2
    extent = (left, left + width, bottom, bottom + width)
    if len(scene.triangles):
        pixels = (scene.seen[:, :2] - (left, bottom)) * PIXELS / width
        axes.imshow(_painted(scene, pixels), extent=extent, interpolation="none")
    else:
        darkest_last = np.argsort(-scene.colours[:, :3].sum(axis=1))
        x, y = scene.seen[darkest_last, :2].T
        axes.scatter(x, y, 8, scene.colours[darkest_last], linewidths=0, rasterized=True)
    axes.set(xlim=extent[:2], ylim=extent[2:], xticks=[], yticks=[], aspect="equal")
    axes.spines[:].set(visible=True, color="#bbbbbb")


def _painted(scene: _Scene, pixels: Floats) -> Array:
    """From the back to the front, each triangle that faces the eye, lit by its slant."""
    flat = pixels[scene.triangles]
    within = ((flat.max(axis=1) > 0) & (flat.min(axis=1) < PIXELS)).all(axis=1)
    corners = scene.seen[scene.triangles]
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    shown = np.flatnonzero(within & (normals[:, 2] > 0))
    shown = shown[np.argsort(corners[shown, :, 2].sum(axis=1))]
    triangles, normals = scene.triangles[shown], normals[shown]
    lit = (normals @ LIGHT / np.linalg.norm(normals, axis=1)).clip(0, 1)
    colours = scene.colours[triangles]
    colours[:, :, :3] *= (0.62 + 0.38 * lit)[:, None, None]
    painter: Any = RendererAgg(PIXELS, PIXELS, 72)  # type: ignore[no-untyped-call]
    painter.draw_gouraud_triangles(
        painter.new_gc(), pixels[triangles], colours, IdentityTransform()
    )
    return np.array(painter.buffer_rgba())


def _mark(axes: Axes, seen: Floats, label: str) -> None:
    for colour, line in (("white", 3.2), (BLUE, 1.5)):
        axes.plot(*seen[:2], "o", markersize=10, color=colour, fillstyle="none", mew=line)
    if label:
        box = {"boxstyle": "round,pad=0.15", "color": "white", "alpha": 0.85}
        at = (seen[0], seen[1])
        axes.annotate(label, at, (8, 7), textcoords="offset points", weight="bold", bbox=box)


def _axes_of(axes: Axes, frame: Floats) -> None:
    origin = np.array([0.07, 0.06])
    for name, seen in zip("xyz", frame[:2].T, strict=True):
        if np.hypot(*seen) > 0.1:
            x, y = np.transpose([origin, origin + 0.05 * seen])
            axes.plot(x, y, color="black", linewidth=0.7, transform=axes.transAxes)
            x, y = origin + 0.05 * seen + 0.022 * seen / np.hypot(*seen)
            axes.text(x, y, name, ha="center", va="center", transform=axes.transAxes)
