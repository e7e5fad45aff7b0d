"""A head to scale, with the stress along its assessed surface."""

from collections.abc import Callable

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.case.model import Case
from fatigue_cli.case.sections.geometry import Shell
from fatigue_cli.report.display_units import figure
from fatigue_cli.report.note.drawing import WIDTH, Point, Sketch
from fatigue_cli.stress.heads.mesh import grid_of
from fatigue_cli.stress.heads.surface import BORE, CORNER
from fatigue_cli.stress.points.head import assessed_places, model_of
from fatigue_cli.stress.tensors import equivalent, signed_size

# In points: the room for the metal, the foot of that room, and the height of the largest stress.
ROOM_WIDE, ROOM_HIGH, FOOT, STRESS_HIGH = 300, 170, 216, 42
RAYS = 45
SKIRT_SHOWN = 0.4  # of the radius
CAPTION = (
    "To scale, after corrosion. The blue line stands off the wall by the stress on the {surface} "
    "surface{bore}. A dot is an assessed point, with its stress for a pressure p."
)


def head_sketch(case: Case, shell: Shell, name: str, size: Callable[[float], str]) -> Sketch:
    model, rule = model_of(case, shell), case.stress_rule(case.history)
    grid, side = grid_of(model.outline, 1), model.side(shell.surface)
    # A little of the cylinder, or a sphere's upper half, says all.
    below = shell.outer_radius * (SKIRT_SHOWN if model.outline.has_skirt else 1e-9)
    walls = [grid.shell[grid.shell[:, 0, 1] >= -below]]
    lowest = walls[0][..., 1].min()
    if grid.nozzle is not None:
        walls.append(grid.nozzle)
    highest = max(wall[..., 1].max() for wall in walls)
    scale = min(ROOM_WIDE / (2 * shell.outer_radius), ROOM_HIGH / (highest - lowest))

    def on_page(places: Floats) -> list[Point]:
        return [(WIDTH / 2 + scale * r, FOOT - scale * (z - lowest)) for r, z in places]

    caption = CAPTION.format(
        surface=shell.surface, bore=", from the corner of the bore on" if shell.nozzle else ""
    )
    sketch = Sketch(f"Section through the {shell.shape.replace('-', ' ')}", caption=caption)
    for wall in walls:
        edge = np.concatenate((wall[:, 0], wall[-1], wall[::-1, -1], wall[0, ::-1]))
        sketch.metal += [on_page(edge), on_page(edge * [-1, 1])]

    shown = (side.places[:, 1] >= lowest) & ~np.isin(side.parts, (BORE, CORNER))
    places, stress = side.places[shown], np.abs(equivalent(side.tensors[shown], rule))
    outward = _outward(places)
    feet = places + outward * shell.net_wall if shell.surface == "inner" else places
    tips = feet + outward * (stress / stress.max() * STRESS_HIGH / scale)[:, None]
    sketch.curves.append(on_page(np.vstack((feet[0], tips, feet[-1]))))
    distance = side.distance[shown]
    for ray in np.searchsorted(distance, np.linspace(distance[0], distance[-1], RAYS)):
        sketch.hatching.append(on_page(np.array([feet[ray], tips[ray]])))

    for number, index in enumerate(assessed_places(model, shell.surface, rule)):
        (spot,) = on_page(side.places[[index]])
        value = model.corner if shell.nozzle else signed_size(side.tensors[index], rule)
        label = (max(WIDTH / 2, spot[0] - 45 - 30 * number), min(FOOT, spot[1] + 40 - 10 * number))
        sketch.leader(spot, label, f"{name}: {figure(value, 3)} p", mark=True)
    _add_sizes(sketch, shell, scale, size)
    return sketch


def _outward(places: Floats) -> Floats:
    along = np.gradient(places, axis=0)
    across: Floats = along[:, ::-1] * [-1, 1] / np.hypot(*along.T)[:, None]
    return across


def _add_sizes(sketch: Sketch, shell: Shell, scale: float, size: Callable[[float], str]) -> None:
    """As built."""
    half = scale * shell.outer_radius
    words = f"outer diameter {size(2 * shell.outer_radius)}, wall {size(shell.thickness)}"
    if shell.corrosion_allowance:
        words += f" less {size(shell.corrosion_allowance)}"
    sketch.dimension((WIDTH / 2 - half, FOOT + 14), (WIDTH / 2 + half, FOOT + 14), words)
    if shell.crown_radius and shell.knuckle_radius:
        radii = f"crown radius {size(shell.crown_radius)}, knuckle {size(shell.knuckle_radius)}"
        sketch.labels.append(((WIDTH / 2, FOOT + 39), radii))
    if shell.axis_ratio:
        sketch.labels.append(((WIDTH / 2, FOOT + 39), f"axes {shell.axis_ratio:g} to 1"))
    if shell.nozzle:
        words = f"nozzle {size(shell.nozzle.outside)} × {size(shell.nozzle.thickness)}"
        sketch.labels.append(((WIDTH / 4, 24), words))
