"""A sketch as plain shapes, and its way into a page or a workbook."""

import html
import io
from dataclasses import dataclass, field
from math import hypot

WIDTH, HEIGHT = 420, 270
BLUE, PALE_BLUE, ORANGE = "#0072b2", "#9cc8e2", "#e69f00"
Point = tuple[float, float]


@dataclass
class Sketch:
    """In points from the top left. A mark is an assessed point, its label and the label's place."""

    title: str
    caption: str = "To scale. A dot is an assessed point."
    metal: list[list[Point]] = field(default_factory=list)
    lines: list[list[Point]] = field(default_factory=list)
    curves: list[list[Point]] = field(default_factory=list)  # of a stress
    hatching: list[list[Point]] = field(default_factory=list)  # under them
    cracks: list[list[Point]] = field(default_factory=list)
    fronts: list[list[Point]] = field(default_factory=list)  # of a crack, later on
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
        if mark:
            self.marks.append(point)


def _areas(sketch: Sketch) -> list[tuple[list[list[Point]], str]]:
    return [(sketch.metal, "#8a97a3"), (sketch.cracks, ORANGE)]


def _strokes(sketch: Sketch) -> list[tuple[list[list[Point]], str, float]]:
    """Each kind of line, with its colour and width."""
    return [
        (sketch.hatching, PALE_BLUE, 0.5),
        (sketch.curves, BLUE, 1.1),
        (sketch.fronts, "#000000", 1.1),
        (sketch.lines, "#555555", 0.6),
    ]


def as_svg(sketch: Sketch) -> str:
    def path(points: list[Point]) -> str:
        return "M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in points)

    parts = [
        f'<path d="{path(each)}Z" fill="{colour}" stroke="#44505a" stroke-width=".4"/>'
        for areas, colour in _areas(sketch)
        for each in areas
    ]
    parts += [
        f'<path d="{path(each)}" fill="none" stroke="{colour}" stroke-width="{width}"/>'
        for lines, colour, width in _strokes(sketch)
        for each in lines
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
    for areas, colour in _areas(sketch):
        for each in areas:
            pen.polygon(zoomed(each), colour, "#44505a")
    for lines, colour, width in _strokes(sketch):
        for each in lines:
            pen.line(zoomed(each), colour, max(2, round(zoom * width)))
    for x, y in sketch.marks:
        pen.ellipse(zoomed([(x - 3, y - 3), (x + 3, y + 3)]), "#d55e00")
    for place, text in sketch.labels:
        pen.text(zoomed([place])[0], text.replace("×", "x"), "black", font, "mm")
    image.save(file, "PNG", compress_level=1)
    return file.getvalue()
