"""A crack in its wall, as it was measured and as it is when its life ends."""

from math import cos, pi, sin

from fatigue_cli.case.sections.analysis import CrackGrowth
from fatigue_cli.case.sections.geometry import Shell
from fatigue_cli.messages import mm
from fatigue_cli.report.display_units import Units
from fatigue_cli.report.note.drawing import WIDTH, Point, Sketch
from fatigue_cli.report.wording import CrackNow
from fatigue_cli.result.outcome import Assessment

# In points: the room for the longest front, the metal's width, and its least and greatest depth.
ROOM_WIDE, METAL_WIDE, THINNEST, THICKEST = 250, 290, 60, 130
CENTRE, MIDDLE = WIDTH / 2 - 35, 130


def crack_sketch(place: Assessment, crack: CrackNow, number: str, units: Units) -> Sketch:
    def size(length: float) -> str:
        return units.show(mm(length))

    case, (growth,) = place.given, place.workings.findings.listings
    assert isinstance(case.analysis, CrackGrowth)
    depth, half_length = case.analysis.size
    last = dict(zip((each.key for each in growth.headings), growth.rows[-1], strict=True))
    last_depth, last_half_length = last["depth"], last["half_length"]
    along = min(ROOM_WIDE / (2 * max(half_length, last_half_length)), THICKEST / crack.wall)
    down = max(along, THINNEST / crack.wall)
    top, bottom = MIDDLE - down * crack.wall / 2, MIDDLE + down * crack.wall / 2
    left, right = CENTRE - METAL_WIDE / 2, CENTRE + METAL_WIDE / 2

    def front(deep: float, half: float) -> list[Point]:
        angles = [pi * step / 48 for step in range(49)]
        return [(CENTRE + along * half * cos(a), top + down * deep * sin(a)) for a in angles]

    caption = "To scale." if down == along else f"Depths are stretched {down / along:.2g} times."
    sketch = Sketch("Section through the crack" + (f" at {number}" if number else ""))
    sketch.metal.append([(left, top), (right, top), (right, bottom), (left, bottom)])
    sketch.cracks.append(front(depth, half_length))
    side = f", in the {case.geometry.surface} surface" if isinstance(case.geometry, Shell) else ""
    sketch.caption = f"{caption} Orange is the crack as measured{side}."
    half = along * half_length
    sketch.lines += [[(x, top - 4), (x, top - 18)] for x in (CENTRE - half, CENTRE + half)]
    sketch.lines.append([(CENTRE - half, top - 12), (CENTRE + half, top - 12)])
    sketch.labels.append(((CENTRE, top - 28), f"{size(2 * half_length)} long, {size(depth)} deep"))
    sketch.lines += [[(right + 4, y), (right + 16, y)] for y in (top, bottom)]
    sketch.lines.append([(right + 10, top), (right + 10, bottom)])
    sketch.labels += [
        ((right + 54, MIDDLE - 7), "net wall"),
        ((right + 54, MIDDLE + 7), size(crack.wall)),
    ]
    if place.result.details["critical_depth"] is not None and last_depth > depth:
        sketch.fronts.append(front(last_depth, last_half_length))
        words = f"at the end: {size(2 * last_half_length)} long, {size(last_depth)} deep"
        sketch.leader((CENTRE, top + down * last_depth), (CENTRE, bottom + 28), words)
        sketch.caption += " The line is its front when its life ends."
    return sketch
