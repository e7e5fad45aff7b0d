"""The rules for a location's steel, shape, notch and method, in the order of docs/vessel.md.

Each takes the vessel and the location as written, and gives the vessel's keys that are left out.
"""

import posixpath
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import get_args

from fatigue_cli.case.keys import assign
from fatigue_cli.case.library import find_entry
from fatigue_cli.case.overlay.merging import Written, gives, laid_over, section, under
from fatigue_cli.case.sections.analysis import NormalStress, analysis_model
from fatigue_cli.case.sections.curves import WELD_TYPES
from fatigue_cli.case.sections.fields import fold, plain_number
from fatigue_cli.case.sections.geometry import Geometry
from fatigue_cli.messages import FatigueError, keyed
from fatigue_cli.units import to_base

# Ways to say one thing: a location's own displaces the vessel's.
SYNONYMS = (
    ("material", ("ultimate_strength", "hardness")),
    ("geometry", ("outer_diameter", "inner_diameter")),
    ("geometry.nozzle", ("outer_diameter", "inner_diameter")),
    ("analysis", ("half_length", "length")),
    ("analysis.curve", ("amplitude", "range")),
)
ALTERNATIVES = (*SYNONYMS, ("geometry", ("node", "through")), ("analysis", ("class", "roughness")))
OF_ANY_SHAPE = ("outer_diameter", "inner_diameter", "thickness", "corrosion_allowance", "surface")
STRENGTHS = ("ultimate_strength", "hardness", "yield_strength")
KF_SOURCES = ("kf", "kt", "weld_quality")
KF_KEYS = (*KF_SOURCES, "radius", "weld_surface")
SEAM_KEYS = ("misalignment", "peaking")
NOZZLE_HEAT = 2.0  # αt of a small nozzle, which is about its highest
ON_CURVE_OR_LAW = ("analysis.curve", "analysis.law")
HAVE_ENVIRONMENT = ("dnv-c203", "bs7910", "bs7910-simple")


def alternatives(vessel: Written, place: Written) -> Iterator[str]:
    for name, keys in ALTERNATIVES:
        if gives(section(place, name), keys):
            yield from under(name, keys)


def own_steel(vessel: Written, place: Written) -> Iterator[str]:
    """Another `base` brings its own material, but for the temperature, and its kind of steel."""
    if base_of(place) in (None, base_of(vessel)):
        return
    shared = section(vessel, "material")
    if gives(shared, ("base", *STRENGTHS)):  # else it is no steel, but keys for every location's
        yield from under("material", set(shared) - {"temperature"})
    yield from under("analysis", ("steel", "range_limit"))


def another_shape(vessel: Written, place: Written) -> Iterator[str]:
    """It keeps the size of the wall, and no nozzle or other detail of the vessel's shape."""
    if not _names_another(vessel, place, "geometry", "shape"):
        return
    shape = fold(section(place, "geometry")["shape"])
    kept = set(OF_ANY_SHAPE) & _keys_of_shape(shape)
    if "shape" not in section(vessel, "geometry"):  # so its details are for any shape that has them
        kept = _keys_of_shape(shape)
    kept.add("corrosion_allowance")  # which `with_corroded_wall` applies, if the shape has none
    if shape in ("cylinder", "sphere"):
        kept.add("wall")
    if shape == "plate" and not place.get("thermal", vessel.get("thermal")):
        kept.remove("surface")
    yield from under("geometry", set(section(vessel, "geometry")) - kept)


def onto_a_head(vessel: Written, place: Written) -> Iterator[str]:
    """The direction and the surface that are worst in a plain wall are not those of a knuckle."""
    shared, own = section(vessel, "geometry"), section(place, "geometry")
    if _names_another(vessel, place, "geometry", "shape"):
        is_new = _is_modelled(own)
    else:
        is_new = _is_modelled(laid_over(shared, own)) and not _is_modelled(shared)
    if is_new:
        yield "geometry.surface"
        if fold(section(vessel, "analysis").get("equivalent_stress")) in get_args(NormalStress):
            yield "analysis.equivalent_stress"


def another_model(vessel: Written, place: Written) -> Iterator[str]:
    """The nodes of one finite-element model are not those of another."""
    own_file = section(place, "geometry").get("file")
    if own_file is not None and own_file != section(vessel, "geometry").get("file"):
        yield from under("geometry", ("node", "exclude", "through"))


def own_notch(vessel: Written, place: Written) -> Iterator[str]:
    """Kf and a seam's shape are separate, so giving one keeps the other."""
    if place.get("notch") == {}:
        yield "notch"
    if gives(section(place, "notch"), KF_SOURCES):
        yield from under("notch", KF_KEYS)


def onto_a_weld_curve(vessel: Written, place: Written) -> Iterator[str]:
    """A weld curve holds the notch already. A Kf that was given for one stays."""
    shared = section(vessel, "analysis")
    if _on_smooth_curve(shared) and _on_weld_curve(section(place, "analysis")):
        yield from under("notch", KF_KEYS)


def onto_a_nozzle(vessel: Written, place: Written) -> Iterator[str]:
    """A nozzle is no seam, and is assessed at its bore, and has a thermal factor of its own."""
    if section(place, "geometry.nozzle") and not section(vessel, "geometry.nozzle"):
        yield from under("notch", SEAM_KEYS)
        yield "geometry.surface"
        with suppress(FatigueError, KeyError):  # the section explains its own faults
            if plain_number(section(vessel, "thermal")["factor"]) < NOZZLE_HEAT:
                yield "thermal.factor"


def without_a_wall(vessel: Written, place: Written) -> Iterator[str]:
    """A gauge with a notch of its own and no geometry has no seam to bend."""
    if "geometry" in place and place["geometry"] is None and section(place, "notch"):
        yield from under("notch", SEAM_KEYS)


def another_method(vessel: Written, place: Written) -> Iterator[str]:
    """Another method, or another type of curve or law, takes none of the old one's keys."""
    if _names_another(vessel, place, "analysis", "method", default="stress-life"):
        yield "analysis"
    for name in ON_CURVE_OR_LAW:
        if _names_another(vessel, place, name, "type"):
            yield name
    if _names_another(vessel, place, "analysis", "mean_stress"):
        yield "analysis.walker_exponent"


def a_crack(vessel: Written, place: Written) -> Iterator[str]:
    """A crack has no age: it is as it was measured."""
    method = laid_over(section(vessel, "analysis"), section(place, "analysis")).get("method")
    with suppress(KeyError, TypeError):  # the analysis explains its own faults
        if not analysis_model(method).ages:
            yield "service.age"


def with_environment(vessel: Written, place: Written, case: Written) -> Written:
    """The fluid is the same under another curve or law, so each that can takes the vessel's."""
    stated = (section(vessel, name).get("environment") for name in ON_CURVE_OR_LAW)
    environment = next(filter(None, stated), None)
    if environment is None:
        return case
    for name in ON_CURVE_OR_LAW:
        can_take = fold(section(case, name).get("type")) in HAVE_ENVIRONMENT
        if can_take and "environment" not in section(place, name):
            case = assign(case, f"{name}.environment", environment)
    return case


def with_corroded_wall(case: Written) -> Written:
    """A shape that has no corrosion allowance of its own gets the wall that is left."""
    geometry = section(case, "geometry")
    known = _keys_of_shape(fold(geometry.get("shape")))
    if not known or "corrosion_allowance" in known or "corrosion_allowance" not in geometry:
        return case
    corroded: Written = assign(case, "geometry.corrosion_allowance", None)
    if "thickness" not in geometry:
        return corroded
    wall, allowance = _length(geometry, "thickness"), _length(geometry, "corrosion_allowance")
    if allowance < 0 or 0 < wall <= allowance:
        cause = f"{allowance:g} mm cannot come off a wall of {wall:g} mm"
        fix = "Make it smaller than the thickness, or give this location 0."
        raise FatigueError(cause, fix, key="geometry.corrosion_allowance")
    if allowance:
        corroded = assign(corroded, "geometry.thickness", f"{wall - allowance!r} mm")
    return corroded


def _length(geometry: Written, key: str) -> float:
    try:
        return to_base(geometry[key], "length")
    except FatigueError as error:
        raise keyed(error, f"geometry.{key}") from None


def _names_another(
    vessel: Written, place: Written, name: str, key: str, default: str | None = None
) -> bool:
    own = section(place, name).get(key)
    return own is not None and fold(own) != fold(section(vessel, name).get(key, default))


def base_of(written: Written) -> str | None:
    """The same for every spelling of one library name, or of one path."""
    base = section(written, "material").get("base")
    if base is None:
        return None
    if not str(base).lower().endswith((".yaml", ".yml")):
        with suppress(FatigueError):  # the material explains its own faults
            return find_entry(base, Path()).path.stem
    return posixpath.normpath(str(base).replace("\\", "/"))


def _is_modelled(geometry: Written) -> bool:
    """As `Shell.is_modelled`, of a section that is not yet validated."""
    shape = fold(geometry.get("shape"))
    if shape == "sphere":
        return gives(geometry, ["nozzle"])
    return shape == "ellipsoidal-head" or gives(geometry, ["crown_radius"])


def _on_weld_curve(analysis: Written) -> bool:
    return fold(section(analysis, "curve").get("type")) in WELD_TYPES or gives(analysis, ["class"])


def _on_smooth_curve(analysis: Written) -> bool:
    """Not if it leaves the choice of a curve to the locations."""
    if fold(analysis.get("method")) in (None, "stress-life", "sines", "findley", "en-13445"):
        has_curve = gives(section(analysis, "curve"), ["type"]) or gives(analysis, ["roughness"])
        return has_curve and not _on_weld_curve(analysis)
    return True


def _keys_of_shape(shape: object) -> set[str]:
    """Empty for a name that is no shape's."""
    any_shape = get_args(Geometry)[0]
    for model in get_args(any_shape):
        if shape in get_args(model.model_fields["shape"].annotation):
            return set(model.model_fields)
    return set()
