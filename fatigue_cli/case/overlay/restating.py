"""The vessel's load, restated so that it means the same under a location's units and channels."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial

from fatigue_cli.case.keys import assign
from fatigue_cli.case.overlay.load_keys import (
    A_SERIES,
    HISTORIES,
    SERIES,
    SOURCES,
    is_bare,
    lists_in_place_of_log,
    loads_of,
    quantity_of,
    scale_unit,
)
from fatigue_cli.case.overlay.merging import Written, gives, section, under, without
from fatigue_cli.case.sections.fields import split_scale
from fatigue_cli.units import find_unit


def with_units_stated(vessel: Written, place: Written) -> Written:
    """The vessel, with the units that its bare numbers have there, where the place has others."""
    shared, own = section(vessel, "history"), section(place, "history")
    unit = _unit_after_scale(shared)
    if lists_in_place_of_log(shared, own) and unit:
        vessel = assign(vessel, "history.unit", unit)
    if unit and gives(own, ["unit"]) and own["unit"] != shared.get("unit"):
        for name, key in (("filter", "gate"), ("history", "offset")):
            if is_bare(level := section(vessel, name).get(key)):
                vessel = assign(vessel, f"{name}.{key}", f"{level} {unit}")
        vessel = without(vessel, ["history.valid_range"])
    return vessel


def with_future_stated(vessel: Written, place: Written) -> Written:
    """The vessel, whose future keeps the quantity and unit that it takes from its history."""
    future, history = section(vessel, "service.future"), section(vessel, "history")
    has_own_values = gives(section(place, "service.future"), (*SOURCES, *A_SERIES))
    if not future or "forcing" in future or has_own_values:
        return vessel
    if not gives(section(place, "history"), ("quantity", "unit", "scale", "forcing")):
        return vessel
    taken = {"quantity": history.get("quantity")}
    if quantity_of(future) in (None, quantity_of(history)) and scale_unit(future) is None:
        taken["unit"] = _unit_after_scale(history)
    future = {key: value for key, value in taken.items() if value} | dict(future)
    stated: Written = assign(vessel, "service.future", future)
    return stated


def with_degrees_stated(vessel: Written, place: Written) -> Written:
    """The vessel, whose temperatures to come keep their unit where the place has another."""
    degrees, future = section(vessel, "thermal").get("unit"), section(vessel, "service.future")
    if not (degrees and future and gives(section(place, "thermal"), ["unit"])):
        return vessel
    if gives(section(place, "service.future.thermal"), SERIES):
        return vessel

    def stated(programme: Written) -> Written:
        if not section(programme, "thermal"):
            return programme
        return {**programme, "thermal": {"unit": degrees, **programme["thermal"]}}

    with_unit: Written = assign(vessel, "service.future", _with_events(stated(future), stated))
    return with_unit


def with_load_units_stated(vessel: Written, place: Written) -> Written:
    """The vessel, whose events and future keep a load's unit where the place has another."""
    units = {
        name: load["unit"]
        for name, load in loads_of(vessel).items()
        if load.get("unit") and loads_of(place).get(name, load).get("unit") != load["unit"]
    }

    def stated(programme: Written) -> Written:
        sources = dict(section(programme, "loads"))
        for name, source in sources.items():
            if str(name) in units and isinstance(source, list | Mapping):
                own = {"values": source} if isinstance(source, list) else source
                sources[name] = {"unit": units[str(name)], **own}
        return {**programme, "loads": sources} if sources else programme

    for name in HISTORIES:
        if units and section(vessel, name):
            vessel = assign(vessel, name, _with_events(stated(section(vessel, name)), stated))
    return vessel


def with_channels_of(vessel: Written, place: Written) -> Written:
    """The vessel, whose events and future lack the heat and the loads that the place drops.

    Its events also give way to a series that the place names, which they would otherwise hide.
    """
    dropped = ["thermal"] if "thermal" in place and place["thermal"] is None else []
    if "loads" in place:
        dropped += under("loads", set(loads_of(vessel)) - set(loads_of(place)))
    for name in HISTORIES:
        if programme := section(vessel, name):
            in_events = partial(_less, keys=[*dropped, *_named_series(place, name)])
            vessel = assign(vessel, name, _with_events(_less(programme, dropped), in_events))
    return vessel


def _named_series(place: Written, name: str) -> Iterator[str]:
    """The keys by which an event of the history, or of the future, would name the same."""
    own = section(place, name)
    if gives(own, ("column", "columns")):
        yield from ("column", "columns")
    yield from (key for key in ("tag", "sheet") if gives(own, [key]))
    if gives(section(place if name == "history" else own, "thermal"), SERIES):
        yield "thermal"
    if name == "history":
        yield from under("loads", [n for n, load in loads_of(place).items() if gives(load, SERIES)])
    else:
        yield from under("loads", map(str, section(own, "loads")))


def _less(programme: Written, keys: Sequence[str]) -> Written:
    """A history, a future or an event without these keys. A load's name may hold a dot."""
    kept = {key: value for key, value in programme.items() if key not in keys}
    if given := section(kept, "loads"):
        kept["loads"] = {name: each for name, each in given.items() if f"loads.{name}" not in keys}
        if not kept["loads"]:
            del kept["loads"]
    return kept


def _with_events(programme: Written, change: Callable[[Written], Written]) -> Written:
    events = programme.get("events")
    if not isinstance(events, list):
        return programme
    changed = [change(event) if isinstance(event, Mapping) else event for event in events]
    return {**programme, "events": changed}


def _unit_after_scale(history: Written) -> str | None:
    """Beside a scale with units, `unit` may be that of the values before it, such as mA."""
    stated, scaled = history.get("unit"), scale_unit(history)
    if scaled is None:
        return None if stated is None else str(stated)
    known, result = find_unit(str(stated or "")), find_unit(scaled)
    taken = find_unit(split_scale(history["scale"])[2])
    if known and result and known.kind == result.kind and not (taken and taken.kind == known.kind):
        return str(stated)
    return scaled
