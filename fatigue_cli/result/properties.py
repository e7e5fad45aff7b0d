"""Which of a material's properties an assessment rests on, so that a report lists no others."""

from fatigue_cli.case.sections.geometry import Shell, Tube
from fatigue_cli.case.sections.material import Material
from fatigue_cli.messages import Fact, Measure, fact
from fatigue_cli.methods.shared.interface import Method
from fatigue_cli.stress.points import wall

SYMBOLS = {
    "ultimate_strength": ("Su", "MPa"),
    "yield_strength": ("Sy", "MPa"),
    "allowable_stress": ("S", "MPa"),
    "elastic_modulus": ("E", "MPa"),
    "shear_modulus": ("G", "MPa"),
    "poisson_ratio": ("ν", ""),
    "density": ("density", "kg/m3"),
    "cyclic_coefficient": ("K′", "MPa"),
    "cyclic_exponent": ("n′", ""),
    "fatigue_strength_coefficient": ("σf′", "MPa"),
    "fatigue_strength_exponent": ("b", ""),
    "fatigue_ductility_coefficient": ("εf′", ""),
    "fatigue_ductility_exponent": ("c", ""),
    "toughness": ("toughness", "MPa√m"),
    "expansion": ("expansion", "1/K"),
    "conductivity": ("conductivity", "W/mK"),
    "diffusivity": ("diffusivity", "mm2/s"),
}
# Stresses are held against these, whatever the method.
STRENGTHS = ("ultimate_strength", "yield_strength")


def unused_properties(method: Method) -> frozenset[str]:
    case, geometry = method.case, method.case.geometry
    used = {*STRENGTHS, *method.properties}
    if case.thermal:
        used.update(wall.PROPERTIES)
    if isinstance(geometry, Shell) and (geometry.is_modelled or geometry.nozzle):
        used.add("poisson_ratio")
    if isinstance(geometry, Tube):
        twist = "shear_modulus" if case.material.shear_modulus else "poisson_ratio"
        used.update(("elastic_modulus", "density", twist))
    for history in (case.history, case.service.future):
        if history and history.quantity == "strain":
            used.add("elastic_modulus")
        if history and history.rosette:
            used.add("poisson_ratio")
    return frozenset(SYMBOLS) - used


def material_facts(material: Material, unused: frozenset[str]) -> list[Fact]:
    """With each value that was taken from `base`, and used."""
    parts: list[str | Measure] = [material.name] if material.name else []
    if material.temperature is not None:
        parts += [" at " if parts else "at ", Measure(material.temperature, "°C")]
    shown = [key for key in material.taken if key not in unused]
    for index, key in enumerate(shown):
        symbol, unit = SYMBOLS.get(key, (key.replace("_", " "), ""))
        parts += [f"{',' if index else ':'} {symbol} ", Measure(material.need(key, "base"), unit)]
    if material.temperature is not None and not shown:
        parts.append(": the typed values are taken to hold there")
    return [fact("Material", *parts)] if parts else []
