"""Numbers and units as people read them."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from math import isinf, isnan

from fatigue_cli.messages import Fact, Measure
from fatigue_cli.units import unit_of

US_UNITS = {
    "MPa": ("ksi", "stress"),
    "mm": ("in", "length"),
    "MPa√m": ("ksi√in", "stress intensity"),
    "N": ("lbf", "force"),
    "N.mm": ("lbf.in", "moment"),
    "kg/m3": ("lb/in3", "density"),
    "°C": ("°F", "temperature"),
}
SYMBOLS = {"degC": "°C", "MPa.m0.5": "MPa√m"}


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


@dataclass(frozen=True)
class Units:
    """The system that a report is shown in: `si` or `us`."""

    system: str = "si"

    def name(self, unit: str) -> str:
        unit = SYMBOLS.get(unit, unit)
        return US_UNITS[unit][0] if self.system == "us" and unit in US_UNITS else unit

    def value(self, value: float, unit: str) -> float:
        unit = SYMBOLS.get(unit, unit)
        return value if self.name(unit) == unit else unit_of(*US_UNITS[unit]).from_base(value)

    def scale(self, unit: str) -> float:
        return self.value(1.0, unit)

    def titled(self, title: str, unit: str) -> str:
        return f"{title}, {self.name(unit)}" if unit else title

    def show(self, part: str | float | Measure, digits: int = 4) -> str:
        if isinstance(part, Measure):
            number = figure(self.value(part.value, part.unit), digits)
            return f"{number} {self.name(part.unit)}".strip()
        return part if isinstance(part, str) else figure(part, digits)

    def lines(self, facts: Iterable[Fact], digits: int = 4) -> list[tuple[str, str]]:
        """Each fact's label and text."""
        return [
            (fact.label, "".join(self.show(part, digits) for part in fact.parts)) for fact in facts
        ]
