"""A method's own plots and tables, as data in MPa and mm that any report can set."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from numpy.typing import ArrayLike

from fatigue_cli.arrays import Floats


class Heading(NamedTuple):
    """A column of a table."""

    key: str
    title: str
    unit: str = ""


class Listing(NamedTuple):
    """Written whole to `name`.csv and to a sheet. A report prints only the rows in `digest`."""

    name: str
    title: str
    headings: tuple[Heading, ...]
    rows: Floats
    digest: Floats


class Scale(NamedTuple):
    """One axis of a chart."""

    title: str
    unit: str = ""
    limits: tuple[float | None, float | None] = (None, None)
    ticks: Sequence[float] = ()


class Stroke(NamedTuple):
    """A `line` takes the next colour, a `guide` is thin and grey, and a `ring` marks points."""

    x: ArrayLike
    y: ArrayLike
    label: str = ""
    look: Literal["line", "guide", "ring"] = "line"


class Shading(NamedTuple):
    """Values on an even grid that fills the limits of the chart."""

    values: Floats
    scale: Scale


class Chart(NamedTuple):
    title: str
    caption: str
    across: Scale
    up: Scale
    strokes: Sequence[Stroke]
    shading: Shading | None = None
    wide: bool = False
    to_scale: bool = False
    leading: bool = False  # the one to show of a location that has room for no more
