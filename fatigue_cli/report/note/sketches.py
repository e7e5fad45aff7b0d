"""Sections through the walls, to scale, as shapes that a page or a workbook can draw."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from math import cos, radians, sin, sqrt

from fatigue_cli.case.model import Case
from fatigue_cli.case.sections.geometry import Plate, Shell, Tube
from fatigue_cli.messages import mm
from fatigue_cli.report.display_units import Units
from fatigue_cli.report.note.crack_sketch import crack_sketch
from fatigue_cli.report.note.drawing import WIDTH, Point, Sketch
from fatigue_cli.report.note.head_sketch import head_sketch
from fatigue_cli.report.wording import crack_of
from fatigue_cli.result.outcome import Assessment

RADIUS = 92
MOST_SKETCHES = 8


def sketches(places: Sequence[Assessment], units: Units) -> list[Sketch]:
    """One for each different wall, and each crack. Points carry the numbers of their locations."""
    walls: defaultdict[tuple[object, ...], list[tuple[str, Case]]] = defaultdict(list)
    cracks = []
    for number, place in enumerate(places, 1):
        case, name = place.given, str(number) if len(places) > 1 else ""
        if crack := crack_of(place):
            cracks.append((place, crack, name))
            if not isinstance(case.geometry, Shell | Tube):
                continue  # the crack's sketch shows all that is known of the wall
        if case.geometry and case.thickness and case.geometry.shape != "model":
            walls[case.geometry.shape, _size(case), case.thickness, _head(case)].append(
                (name or "assessed", case)
            )
    return [
        *(_sketch(alike, units) for alike in list(walls.values())[:MOST_SKETCHES]),
        *(crack_sketch(*each, units) for each in cracks[:MOST_SKETCHES]),
    ]


def _size(case: Case) -> float:
    if isinstance(case.geometry, Shell):
        return case.geometry.outer_radius
    return case.geometry.length if isinstance(case.geometry, Tube) else 0.0


def _head(case: Case) -> tuple[Shell, str] | None:
    """All that the drawing of a head's stress depends on, if the case has one."""
    wall = case.geometry
    if isinstance(wall, Shell) and wall.is_modelled and case.history.quantity == "pressure":
        return wall, case.stress_rule(case.history)
    return None


def _sketch(places: list[tuple[str, Case]], units: Units) -> Sketch:
    def size(length: float) -> str:
        return units.show(mm(length))

    _, case = places[0]
    wall, names = case.geometry, ", ".join(name for name, _ in places)
    if isinstance(wall, Shell):
        if _head(case):
            return head_sketch(case, wall, names, size)
        return _ring(wall, places, size)
    assert wall and wall.thickness
    tube = wall if isinstance(wall, Tube) else None
    sketch = Sketch("Tube, clamped on the left" if tube else "Section through the wall")
    length, depth = (
        (tube.length, tube.outer_diameter) if tube else (6 * wall.thickness, wall.thickness)
    )
    scale = min(300 / length, 130 / depth)
    left, right, top, bottom = (
        210 - scale * length / 2,
        210 + scale * length / 2,
        125 - scale * depth / 2,
        125 + scale * depth / 2,
    )
    for start in (top, bottom - scale * wall.thickness):
        end = start + scale * wall.thickness
        sketch.metal.append([(left, start), (right, start), (right, end), (left, end)])
    sketch.leader((right - 20, top), (right - 20, top - 36), f"wall {size(wall.thickness)}")
    if tube:
        sketch.lines.append([(left, top - 18), (left, bottom + 18)])
        sketch.dimension(
            (left, bottom + 30), (right, bottom + 30), f"{size(length)} long, {size(depth)} outside"
        )
    inner = isinstance(wall, Plate) and wall.surface != "outer" and places[0][1].thermal
    spot = (left, top) if tube else (180, bottom if inner else top)
    sketch.leader(
        spot,
        (spot[0] + 20, spot[1] + (36 if inner else -36)),
        names + " (wetted)" * bool(inner),
        mark=True,
    )
    return sketch


def _ring(shell: Shell, places: list[tuple[str, Case]], size: Callable[[float], str]) -> Sketch:
    shape = "head, at its rim" if shell.shape.endswith("head") else shell.shape
    sketch, scale = Sketch(f"Section through the {shape}"), RADIUS / shell.outer_radius
    bore = RADIUS - scale * shell.thickness

    def at(radius: float, degrees: float, aside: float = 0.0) -> Point:
        along, across = cos(radians(degrees)), sin(radians(degrees))
        return 210 + radius * along - aside * across, 140 - radius * across - aside * along

    sketch.metal.append(
        [at(RADIUS, d) for d in range(0, 361, 3)] + [at(bore, d) for d in range(360, -1, -3)]
    )
    sketch.dimension(
        (210 - RADIUS, 244), (210 + RADIUS, 244), f"outer diameter {size(2 * shell.outer_radius)}"
    )
    sketch.leader(at(RADIUS, 330), (352, 196), "")
    sketch.labels.append(((362, 204), f"wall {size(shell.thickness)}"))
    if shell.corrosion_allowance:
        sketch.labels.append(((362, 218), f"less {size(shell.corrosion_allowance)}"))
    for index, (name, case) in enumerate(places):
        angle = 90 if len(places) == 1 else 170 - 160 * index / (len(places) - 1)
        wall = case.geometry
        assert isinstance(wall, Shell)
        if not wall.nozzle:
            outside = wall.surface == "outer"
            sketch.leader(
                at(RADIUS if outside else bore, angle),
                at(RADIUS + 26 if outside else bore - 26, angle),
                name,
                True,
            )
            continue
        half, side = scale * wall.nozzle.outside / 2, scale * wall.nozzle.thickness
        root = sqrt(max(bore**2 - (half - side) ** 2, 0))
        for near, far in ((half - side, half), (side - half, -half)):
            sketch.metal.append(
                [
                    at(r, angle, a)
                    for r, a in ((root, near), (RADIUS + 20, near), (RADIUS + 20, far), (root, far))
                ]
            )
        sketch.leader(at(root, angle, half - side), at(root - 26, angle, half - side), name, True)
        x, y = at(RADIUS + 34, angle)
        words = f"{size(wall.nozzle.outside)} × {size(wall.nozzle.thickness)}"
        sideways, room = cos(radians(angle)), 3.6 * len(words)  # half the label's width
        x = min(max(x + 40 * sideways, room), WIDTH - room)
        sketch.labels.append(((x, y - (half + 10) * sideways**4), words))
    return sketch
