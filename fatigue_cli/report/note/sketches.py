"""Sections through the walls, to scale, as shapes that a page or a workbook can draw."""

import html
import io
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from math import cos, hypot, radians, sin, sqrt

from fatigue_cli.case.model import Case
from fatigue_cli.case.sections.geometry import Plate, Shell, Tube
from fatigue_cli.messages import mm
from fatigue_cli.report.display_units import Units

WIDTH, HEIGHT, RADIUS = 420, 270, 92
MOST_SKETCHES = 6
Point = tuple[float, float]


@dataclass
class Sketch:
    """In points from the top left. A mark is an assessed point, its label and the label's place."""

    title: str
    metal: list[list[Point]] = field(default_factory=list)
    lines: list[list[Point]] = field(default_factory=list)
    labels: list[tuple[Point, str]] = field(default_factory=list)
    marks: list[Point] = field(default_factory=list)

    def dimension(self, start: Point, end: Point, text: str) -> None:
        """A level one, with a tick at each end."""
        self.lines += [[start, end], *([(x, y - 4), (x, y + 4)] for x, y in (start, end))]
        self.labels.append((((start[0] + end[0]) / 2, start[1] + 11), text))

    def leader(self, point: Point, at: Point, text: str, mark: bool = False) -> None:
        share = max(0.0, 1 - 12 / (hypot(at[0] - point[0], at[1] - point[1]) or 12))
        self.lines.append(
            [point, (point[0] + share * (at[0] - point[0]), point[1] + share * (at[1] - point[1]))]
        )
        self.labels.append((at, text))
        self.marks += [point] * mark


def sketches(cases: Sequence[Case], units: Units) -> list[Sketch]:
    """One for each different wall. Points carry the numbers of their locations."""
    walls: defaultdict[tuple[object, ...], list[tuple[str, Case]]] = defaultdict(list)
    for number, case in enumerate(cases, 1):
        if case.geometry and case.thickness:
            walls[case.geometry.shape, _size(case), case.thickness].append(
                (str(number) if len(cases) > 1 else "assessed", case)
            )
    return [_sketch(places, units) for places in list(walls.values())[:MOST_SKETCHES]]


def _size(case: Case) -> float:
    if isinstance(case.geometry, Shell):
        return case.geometry.outer_radius
    return case.geometry.length if isinstance(case.geometry, Tube) else 0.0


def _sketch(places: list[tuple[str, Case]], units: Units) -> Sketch:
    def size(length: float) -> str:
        return units.show(mm(length))

    wall = places[0][1].geometry
    if isinstance(wall, Shell):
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
    names = ", ".join(name for name, _ in places)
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
    shape = "head, at its knuckle" if shell.shape == "torispherical-head" else shell.shape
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
        sketch.labels.append(((x + 40 * cos(radians(angle)), y), words))
    return sketch


def as_svg(sketch: Sketch) -> str:
    def path(points: list[Point]) -> str:
        return "M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in points)

    parts = [
        f'<path d="{path(each)}Z" fill="#8a97a3" stroke="#44505a" stroke-width=".4"/>'
        for each in sketch.metal
    ]
    parts += [
        f'<path d="{path(each)}" fill="none" stroke="#555" stroke-width=".6"/>'
        for each in sketch.lines
    ]
    parts += [
        f'<circle cx="{x:.1f}" cy="{y:.1f}" r="3.2" fill="#d55e00"/>' for x, y in sketch.marks
    ]
    parts += [
        f'<text x="{x:.1f}" y="{y + 4:.1f}">{html.escape(text)}</text>'
        for (x, y), text in sketch.labels
    ]
    head = f'<svg viewBox="0 0 {WIDTH} {HEIGHT}" role="img" aria-label="{sketch.title}"'
    return f'{head} font-size="11" text-anchor="middle">{"".join(parts)}</svg>'


def as_png(sketch: Sketch, zoom: int) -> bytes:
    from PIL import Image, ImageDraw, ImageFont

    def zoomed(points: list[Point]) -> list[Point]:
        return [(zoom * x, zoom * y) for x, y in points]

    image, file = Image.new("RGB", (zoom * WIDTH, zoom * HEIGHT), "white"), io.BytesIO()
    pen, font = ImageDraw.Draw(image), ImageFont.load_default(11 * zoom)
    for each in sketch.metal:
        pen.polygon(zoomed(each), "#8a97a3", "#44505a")
    for each in sketch.lines:
        pen.line(zoomed(each), "#555555", 2)
    for x, y in sketch.marks:
        pen.ellipse(zoomed([(x - 3, y - 3), (x + 3, y + 3)]), "#d55e00")
    for place, text in sketch.labels:
        pen.text(zoomed([place])[0], text.replace("×", "x"), "black", font, "mm")
    image.save(file, "PNG", compress_level=1)
    return file.getvalue()
