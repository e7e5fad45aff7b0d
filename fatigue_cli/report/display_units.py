"""Numbers and units as people read them."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from math import isinf, isnan

from fatigue_cli.messages import Fact, Measure, Notice, UnitName
from fatigue_cli.units import KSI, NUMBER, unit_of

US_UNITS = {
    "MPa": ("ksi", "stress"),
    "mm": ("in", "length"),
    "MPa√m": ("ksi√in", "stress intensity"),
    "N": ("lbf", "force"),
    "N.mm": ("lbf.in", "moment"),
    "kg/m3": ("lb/in3", "density"),
    "°C": ("°F", "temperature"),
    "N/mm^1.5": ("ksi√in", "stress intensity"),
    "1/K": ("1/°F", "expansion"),
    "W/mK": ("Btu/(h.ft.°F)", "conductivity"),
    "W/m2K": ("Btu/(h.ft2.°F)", "film coefficient"),
    "mm2/s": ("in2/s", "diffusivity"),
}
# Quantities in a sentence. What stands in quotes is a user's own text.
IN_TEXT = re.compile(rf"(?<!\w)'[^']*'(?!\w)|(?<![\w.])({NUMBER}) (MPa√m|MPa|mm|°C)(?![\w/])")
SYMBOLS = {"degC": "°C", "MPa.m0.5": "MPa√m", "MPa/MPa": ""}


def figure(number: float | None, digits: int = 4) -> str:
    """At least so many significant digits, with an exponent only where it is shorter."""
    if number is None or isnan(number):
        return "n/a"
    if isinf(number):
        return "infinite"
    if 10**digits - 0.5 <= abs(number) < 1e7:
        return f"{number:.0f}"
    text = f"{number:.{digits - 1}e}" if 0 < abs(number) < 1e-3 else f"{number + 0.0:.{digits}g}"
    return re.sub(r"(?:\.0*|(\.\d*?)0*)?e\+?(-?)0*", r"\1e\2", text)


def rounded(number: float | None) -> str:
    """A damage or a life, which no fatigue method knows to more than three digits."""
    return figure(number if number is None else float(f"{number:.3g}"), 3)


@dataclass(frozen=True)
class Units:
    """The system that a report is shown in: `si` or `us`."""

    system: str = "si"

    def name(self, unit: str) -> str:
        unit = SYMBOLS.get(unit, unit)
        return US_UNITS[unit][0] if self.system == "us" and unit in US_UNITS else unit

    def value(self, value: float, unit: str) -> float:
        unit = SYMBOLS.get(unit, unit)
        if self.name(unit) == unit:
            return value
        name, kind = US_UNITS[unit]
        return unit_of(name, kind).from_base(unit_of(unit, kind).to_base(value))

    def text(self, text: str) -> str:
        """A sentence of ours, with its quantities in this system."""

        def converted(found: re.Match[str]) -> str:
            return self.show(Measure(float(found[1]), found[2])) if found[1] else found[0]

        return IN_TEXT.sub(converted, text) if self.system == "us" else text

    def notices(self, notices: Iterable[Notice]) -> list[Notice]:
        return [Notice(each.code, self.text(each.message)) for each in notices]

    @property
    def class_unit(self) -> float:
        return KSI if self.system == "us" else 1.0

    def scale(self, unit: str) -> float:
        return self.value(1.0, unit)

    def titled(self, title: str, unit: str) -> str:
        return f"{title}, {self.name(unit)}" if unit else title

    def show(self, part: str | float | Measure, digits: int = 4) -> str:
        if isinstance(part, Measure):
            number = figure(self.value(part.value, part.unit), digits)
            return f"{number} {self.name(part.unit)}".strip()
        if isinstance(part, UnitName) and self.system == "us" and re.search("MPa|mm", part):
            return "SI units"
        return part if isinstance(part, str) else figure(part, digits)

    def lines(self, facts: Iterable[Fact], digits: int = 4) -> list[tuple[str, str]]:
        """Each fact's label and text."""
        return [
            (fact.label, "".join(self.show(part, digits) for part in fact.parts)) for fact in facts
        ]
