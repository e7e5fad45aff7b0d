"""The unit that a bare number has under each key, read off the case's own models."""

import re
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from fatigue_cli.case.keys import flatten
from fatigue_cli.case.model import Case
from fatigue_cli.case.sections.fields import Section, level, readers_of, scale, stress_ratio
from fatigue_cli.case.sections.growth_laws import PowerLaw
from fatigue_cli.case.sections.load.beside import Beside
from fatigue_cli.case.sections.load.events import Programme
from fatigue_cli.case.sections.load.further import ratio_or_tensor
from fatigue_cli.messages import FatigueError, Notice, quoted
from fatigue_cli.units import KSI, PSI, SPELLINGS, find_unit, split_quantity, unit_of

RATIO = "MPa/MPa"
US_UNITS = ("in", "ft", "psi", "ksi", "Msi", "psf")


def bare_unit(case: Case, key: str) -> str:
    """Empty for a plain number. The case's histories must state their units."""
    node: Any = case
    hints: list[Any] = []
    for part in key.split("."):
        if isinstance(node, Section):
            if isinstance(node, PowerLaw) and part == "threshold":
                return node.intensity_unit
            name = "detail" if part == "class" else part
            field = type(node).model_fields[name]
            hints, node = [*field.metadata, field.annotation], getattr(node, name)
        elif isinstance(node, tuple) and part == "0":  # the cycles of a curve's point
            return ""
        else:
            node = node[part] if isinstance(node, dict) else node[int(part)]
    readers = list(readers_of(hints))
    if scale in readers:
        return split_quantity(node)[1]
    if re.search(r"\.(times|start|end)\b", key):
        return "" if isinstance(node[0] if isinstance(node, list) else node, str) else "s"
    if level in readers or "values" in key.split("."):
        return _unit_of_levels(case, key)
    if re.search(r"loads\.\d+\.stress\b", key):
        return "MPa"
    kinds = [reader.keywords["kind"] for reader in readers if hasattr(reader, "keywords")]
    if kinds:
        return next(iter(SPELLINGS[kinds[0]])).split()[0]
    return RATIO if ratio_or_tensor in readers else ""


def _unit_of_levels(case: Case, key: str) -> str:
    """That of the innermost section around the key which states one."""
    names, sections = key.split("."), list[Any]()
    node: Any = case
    for part in names:
        if isinstance(node, Section):
            node = getattr(node, part)
        else:
            node = node[part] if isinstance(node, dict) else node[int(part)]
        sections.append(node)
    outer: Beside | Programme | None = case.history
    kind: type[Beside | Programme] = Programme
    usual = "MPa"
    if "loads" in names:
        name = names[names.index("loads") + 1]
        outer = next((load for load in case.loads or () if load.name == name), None)
        kind, usual = Beside, ""
    elif "thermal" in names:
        outer, kind, usual = case.thermal, Beside, "degC"
    stated = [each.unit for each in (outer, *sections) if isinstance(each, kind) and each.unit]
    return stated[-1] if stated else usual


def bare_among_inches(case: Case, written: Mapping[str, Any]) -> list[Notice]:
    """A warning of lengths and stresses without a unit, in a case that is written in US units."""
    unitless, american = [], False
    sections = {name: written.get(name) for name in ("material", "geometry", "notch", "analysis")}
    for key, value in flatten(sections):
        with suppress(FatigueError):  # not a number
            number, name = split_quantity(value)
            if (unit := find_unit(name)) and unit.name in US_UNITS:
                american = True
            elif number and not name:
                unitless.append(key)
    # A log in psi says little of its case, unless the wall would be absurdly thin in mm.
    logged = find_unit(case.history.unit or "")
    if logged and logged.factor in (PSI, KSI) and "geometry.thickness" in unitless:
        american |= (case.thickness or 0) < 3
    if not american:
        return []
    bare = []
    for key in unitless:
        with suppress(FatigueError, LookupError, TypeError):  # not the case's
            if bare_unit(case, key) in ("mm", "MPa"):
                bare.append(key)
    if not bare:
        return []
    message = (
        f"No unit is given for {', '.join(bare[:6])}, so SI units were taken, although the case "
        "is written in US units. Add the unit."
    )
    return [Notice("bare-number", message)]


def as_bare(quantity: object, unit: str, *, difference: bool = False) -> float:
    """A quantity as a bare number of `unit`. A difference of temperatures has no zero point."""
    number, name = split_quantity(quantity)
    if name == unit:
        return number
    if not name or unit == RATIO:
        return stress_ratio(quantity)
    own = find_unit(unit)
    if own is None:
        raise FatigueError(f"{quoted(quantity)} is not a plain number", "This key takes no unit.")
    given = unit_of(name, own.kind)
    return (
        number * given.factor / own.factor if difference else own.from_base(given.to_base(number))
    )


def spelled(number: float, unit: str) -> float | str:
    """A bare number of `unit` as a case would write it."""
    return (
        f"{number!r} {unit}"
        if unit in ("mm", "MPa", "s") or (unit and not find_unit(unit) and unit != RATIO)
        else number
    )
