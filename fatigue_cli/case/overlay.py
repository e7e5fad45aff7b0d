"""A location's sections laid over those of its vessel."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from fatigue_cli.case.sections.analysis import analysis_model
from fatigue_cli.case.sections.fields import Section, fold
from fatigue_cli.case.sections.geometry import Factor, Plate, Shell, Tube
from fatigue_cli.case.sections.load.file_options import FileOptions
from fatigue_cli.messages import FatigueError, Notice, quoted

SOURCES = ("file", "values", "blocks", "cycles", "forcing", "damping", "times")
# Of each group a section takes one key, so a location's own displaces the vessel's.
ALTERNATIVES = (
    ("outer_diameter", "inner_diameter"),
    ("ultimate_strength", "hardness"),
    ("file", "values", "blocks", "cycles", "forcing"),
    ("column", "columns"),
    ("column", "values"),
    ("amplitude", "range"),
    ("half_length", "length"),
)
SHAPES: dict[object, type[Section]] = {"factor": Factor, "plate": Plate, "tube": Tube}
OF_THE_VESSEL = ("locations", "document")


def check_locations(places: Any) -> list[Mapping[str, Any]]:
    if not isinstance(places, list | tuple) or not places:
        fix = "Write a line such as '- {name: Shell}' for each place."
        raise FatigueError("is not a list of places", fix, key="locations")
    seen = set()
    for index, place in enumerate(places):
        key = f"locations.{index}"
        if (
            not isinstance(place, Mapping)
            or not isinstance(place.get("name"), str | int | float)
            or not str(place["name"]).strip()
        ):
            raise FatigueError("has no name", "Give each location a `name`.", key=key)
        name = str(place["name"])
        if name.strip().casefold() in seen:
            raise FatigueError(
                f"{quoted(name)} is repeated", "Give each location its own name.", key=f"{key}.name"
            )
        seen.add(name.strip().casefold())
        for section in set(place) & set(OF_THE_VESSEL):
            cause = f"belongs to the whole case, not to {quoted(name)}"
            raise FatigueError(cause, "Move it up.", key=f"{key}.{section}")
    return list(places)


def located(vessel: Mapping[str, Any], place: Mapping[str, Any]) -> dict[str, Any]:
    """The case of one location."""
    shared = {
        key: value
        for key, value in vessel.items()
        if key not in ("locations", "expect", "uncertainty")
    }
    data: dict[str, Any] = _laid_over(shared, place, "")
    with suppress(LookupError, TypeError):
        if not analysis_model(data["analysis"]["method"]).ages and "age" not in (
            place.get("service") or ()
        ):
            data["service"] = {
                key: value for key, value in dict(data["service"]).items() if key != "age"
            }
    return data | {"name": str(place["name"])}


def borrowed_future(vessel: Mapping[str, Any], place: Mapping[str, Any]) -> list[Notice]:
    """A warning if a location reads another load than the vessel's, and keeps its future."""
    with suppress(LookupError, TypeError, ValueError):  # no future, or a fault of its own
        shared, own = dict(vessel["history"]), dict(place["history"])
        keys = {*SOURCES, "column", "columns", "tag", "sheet"} & set(own)
        if (
            vessel["service"]["future"]
            and "future" not in place.get("service", {})
            and any(own[key] != shared.get(key) for key in keys)
        ):
            message = (
                "This location has a history of its own, but its years come from the vessel's "
                "`service.future`. Give it its own, or `future: null` to repeat its history."
            )
            return [Notice("future-scale", message)]
    return []


def _laid_over(under: Any, over: Any, key: str) -> Any:
    if not (isinstance(under, Mapping) and isinstance(over, Mapping)) or _replaces(
        under, over, key
    ):
        return over
    displaced = {other for group in ALTERNATIVES if set(group) & set(over) for other in group}
    if key in ("history", "future") and set(over) & set(SOURCES[1:5]):
        displaced = (
            (displaced | {*FileOptions.model_fields, "times"}) if "file" in under else displaced
        )
    elif key in ("history", "future"):
        displaced = displaced if "file" in over else displaced - {"values"}
        displaced |= {"times"} if "file" in over else set()
    if key == "geometry" and "shape" in over:
        displaced |= set(under) - set(SHAPES.get(fold(over["shape"]), Shell).model_fields)
    merged = {name: value for name, value in under.items() if name not in displaced - set(over)}
    merged |= {name: _laid_over(merged.get(name), value, name) for name, value in over.items()}
    return {name: value for name, value in merged.items() if value is not None or name not in over}


def _replaces(under: Mapping[str, Any], over: Mapping[str, Any], key: str) -> bool:
    """A notch is replaced whole, and so is whatever names another method or type."""
    if key in ("notch", "columns", "values"):
        return True
    tag, default = ("method", "stress-life") if key == "analysis" else ("type", None)
    return tag in over and fold(over[tag]) != fold(under.get(tag, default))
