"""Tells a solution in which the metal has yielded. Its stresses do not scale with its load."""

import re

from fatigue_cli.messages import FatigueError, printable, quoted

# As CalculiX, Abaqus and ANSYS call a plastic or a creep strain, or in words.
NAMES = re.compile(
    r"^\W*((?-i:[PC]E(\d\d|[XYZ]{2})?)(?![a-z])|[pc]e(eq|mag)|(nl)?ep(pl|cr|eq))|"
    r"(?:plastic|creep).*strain|strain.*(?:plastic|creep)",
    re.I,
)
YIELDED = (
    "is not linear, so its stresses cannot be scaled to another load. "
    "Solve it with an elastic material"
)


def is_plastic_strain(name: str) -> bool:
    return bool(NAMES.search(name))


def yielded(name: str) -> FatigueError:
    cause, _, fix = YIELDED.partition(". ")
    return FatigueError(f"has the plastic strain {quoted(printable(name))}: it {cause}", f"{fix}.")
