"""The rules for a location's history, heat and future, in the order of docs/vessel.md.

Each takes the vessel and the location as written, and gives the vessel's keys that are left out.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import partial
from typing import Any

from fatigue_cli.case.keys import assign
from fatigue_cli.case.overlay.merging import Written, entries, gives, section, under, without
from fatigue_cli.case.sections.fields import fold, split_scale
from fatigue_cli.case.sections.load.file_options import FileOptions
from fatigue_cli.messages import FatigueError
from fatigue_cli.units import find_unit, split_quantity

HISTORIES = ("history", "service.future")
SOURCES = ("file", "values", "blocks", "cycles", "events", "forcing")
LISTS = ("values", "blocks", "cycles", "events")
COUNTED = ("blocks", "cycles", "events")  # whose `duration` is often a whole design life
A_SERIES = ("column", "columns", "tag")
IN_A_FILE = ("file", "sheet", *A_SERIES)
CALIBRATION = ("scale", "offset")
# Pressures and stresses are both given in these. Nobody gives a stress in bar.
UNITS_OF_BOTH = ("mpa", "n/mm2", "n/mm²", "psi", "ksi")
TEMPERATURE_LOG = ("file", "column", "tag", "time_column", "valid_range")
SERIES = ("values", "file", "column", "tag")
# These say how the wall responds, and so hold under any load.
OF_THE_WALL = ("film_coefficient", "factor", "stress", "step", "size")


def another_source(vessel: Written, place: Written) -> Iterator[str]:
    """Listed values take nothing of a log, its calibration included. Another log does."""
    for name in HISTORIES:
        shared, own = section(vessel, name), section(place, name)
        if gives(own, SOURCES):
            yield from under(name, ("file", "values", "blocks", "cycles", "events"))
            if "values" not in own:
                yield f"{name}.times"
            if "forcing" not in own:
                yield from under(name, ("forcing", "damping"))
        if _lists_in_place_of_log(shared, own):
            yield from under(name, (*FileOptions.model_fields, *CALIBRATION))
        if gives(own, ("column", "columns")):
            yield from under(name, ("column", "columns"))
        if gives(own, ["column"]):
            yield f"{name}.rosette"


def another_size(vessel: Written, place: Written) -> Iterator[str]:
    """Values that may be at their true size take nothing that lessens them."""
    for name in HISTORIES:
        if may_be_true_size(vessel, place, name):
            yield from under(name, lessening(section(vessel, name)))


def own_clock(vessel: Written, place: Written) -> Iterator[str]:
    """The `duration` of a list of counts, often a whole design life, is not that of a timeline."""
    for name in HISTORIES:
        shared, own = section(vessel, name), section(place, name)
        if gives(shared, COUNTED) and gives(own, ["times"]):
            yield f"{name}.duration"
        if gives(shared, ["events"]) and gives(own, ["file"]):
            yield f"{name}.duration"


def borrowed_durations(vessel: Written, place: Written, case: Written) -> Iterator[str]:
    """The like for a file, of which only a reading can tell whether it has times."""
    for name in HISTORIES:
        own = section(place, name)
        takes_duration = gives(section(case, name), ["duration"]) and "duration" not in own
        if takes_duration and gives(section(vessel, name), COUNTED) and gives(own, ["file"]):
            yield f"{name}.duration"


def another_quantity(vessel: Written, place: Written) -> Iterator[str]:
    """It takes nothing that was given in the vessel's quantity."""
    for name in HISTORIES:
        quantity = _quantity(section(place, name))
        if quantity is None and gives(section(place, name), SOURCES):
            quantity = _quantity(section(place, "history"))
        shared = section(vessel, name)
        if quantity is None or _quantity(shared) in (None, quantity):
            continue
        yield from under(name, ("quantity", *CALIBRATION, "valid_range", "rosette"))
        if quantity not in ("pressure", "stress") or fold(shared.get("unit")) not in UNITS_OF_BOTH:
            yield f"{name}.unit"
        if name == "history":
            yield "filter.gate"


def own_temperatures(vessel: Written, place: Written) -> Iterator[str]:
    """Listed temperatures displace logged ones, and the other way round."""
    for name in ("thermal", "service.future.thermal"):
        if gives(section(place, name), ["values"]):
            yield from under(name, TEMPERATURE_LOG)
        if gives(section(place, name), ("file", "column", "tag")):
            yield f"{name}.values"
        own, shared = (section(each, name).get("unit") for each in (place, vessel))
        if own and shared and fold(own) != fold(shared):
            yield f"{name}.valid_range"


def with_units_stated(vessel: Written, place: Written) -> Written:
    """The vessel, with the units that its bare numbers have there, where the place has others."""
    shared, own = section(vessel, "history"), section(place, "history")
    unit = _unit_after_scale(shared)
    if _lists_in_place_of_log(shared, own) and unit:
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
    if _quantity(future) in (None, _quantity(history)) and _scale_unit(future) is None:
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
        for name, load in _loads(vessel).items()
        if load.get("unit") and _loads(place).get(name, load).get("unit") != load["unit"]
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
        dropped += under("loads", set(_loads(vessel)) - set(_loads(place)))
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
        yield from under("loads", [n for n, load in _loads(place).items() if gives(load, SERIES)])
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


def borrows_future(vessel: Written, place: Written, case: Written) -> bool:
    """Whether the place's `case` differs from the vessel in a load, and its future does not."""
    if not section(vessel, "service.future") or not section(case, "service.future"):
        return False
    future = section(place, "service.future")
    has_values = gives(future, (*SOURCES, *IN_A_FILE))
    restated = {
        "thermal": gives(section(future, "thermal"), SERIES),
        "loads": gives(future, ["loads"]),
    }
    for name in ("thermal", "loads"):
        if restated[name] or _load_part(case.get(name)) == _load_part(vessel.get(name)):
            continue
        if not has_values or gives(section(case, "service.future"), [name]):
            return True
    if has_values or "history" not in place:
        return False
    own, shared = (_spelled_alike(section(each, "history")) for each in (case, vessel))
    differing = {key for key in {*own, *shared} if own.get(key) != shared.get(key)}
    return bool(differing - set(future)) or not _scaled_in_step(vessel, case)


def _scaled_in_step(vessel: Written, case: Written) -> bool:
    """A future's `scale` may be meant as a rise over the location's history, which it is not."""
    own, shared = (scale_of(section(each, "history")) for each in (case, vessel))
    own_future, shared_future = (scale_of(section(e, "service.future")) for e in (case, vessel))
    return own <= shared or own_future * shared >= own * min(1.0, shared_future) * (1 - 1e-9)


def future_applies(case: Written) -> bool:
    """A future of another quantity needs a shape that can take it, and cannot be heated."""
    quantity = _quantity(section(case, "service.future"))
    if quantity in (None, _quantity(section(case, "history"))):
        return True
    shape = fold(section(case, "geometry").get("shape"))
    if quantity == "forcing":
        return shape == "tube"
    if quantity == "pressure" and shape in (None, "plate", "tube"):
        return False
    return not case.get("thermal")


def may_be_true_size(vessel: Written, place: Written, name: str) -> bool:
    """Whether the place's own values for a history or a future are unlike the vessel's."""
    shared, own = section(vessel, name), section(place, name)
    if not gives(own, (*LISTS, *IN_A_FILE)) or _scale_unit(shared):
        return False
    if gives(own, ["unit"]):
        unit = shared.get("unit", section(vessel, "history").get("unit"))
        if size_of(own["unit"]) != size_of(unit):
            return True
    if _is_logged(own) or not gives(own, LISTS):
        return False
    # A future's `scale` is most often a share of the very list that it stands beside.
    return name != "history" or not gives(shared, [key for key in LISTS if gives(own, [key])])


def lessening(history: Written) -> Iterator[str]:
    """Those of its `scale` and `offset` that make its values smaller."""
    if scale_of(history) < 1:
        yield "scale"
    with suppress(FatigueError):  # the history explains its own faults
        if split_quantity(history.get("offset", 0))[0] < 0:
            yield "offset"


def size_of(unit: object) -> object:
    """The same for bar and barg."""
    known = find_unit(str(unit))
    return (known.kind, known.factor) if known else fold(unit)


def scale_of(history: Written) -> float:
    """Its size, without sign or units."""
    with suppress(FatigueError):  # the history explains its own faults
        return abs(split_scale(history.get("scale", 1))[0])
    return 1.0


def _spelled_alike(history: Written) -> Written:
    """`scale: 1`, or barg for bar, is no other load."""
    return {"scale": 1, "offset": 0, **_load_part(history), "unit": size_of(history.get("unit"))}


def _load_part(written: Any) -> Any:
    if isinstance(written, list):
        return list(map(_load_part, written))
    if isinstance(written, Mapping):
        return {key: value for key, value in written.items() if key not in OF_THE_WALL}
    return written


def _loads(written: Written) -> dict[str, Written]:
    return {str(load.get("name")): load for load in entries(written, "loads")}


def _lists_in_place_of_log(shared: Written, own: Written) -> bool:
    return _is_logged(shared) and gives(own, SOURCES) and not _is_logged(own)


def _is_logged(history: Written) -> bool:
    return any(gives(part, ["file"]) for part in (history, *entries(history, "events")))


def _quantity(history: Written) -> object:
    return "forcing" if gives(history, ["forcing"]) else fold(history.get("quantity"))


def _scale_unit(history: Written) -> str | None:
    """The bar of `10 bar/mA`."""
    with suppress(FatigueError):  # the history explains its own faults
        return split_scale(history.get("scale", 1))[1] or None
    return None


def _unit_after_scale(history: Written) -> str | None:
    """Beside a scale with units, `unit` may be that of the values before it, such as mA."""
    stated, scaled = history.get("unit"), _scale_unit(history)
    if scaled is None:
        return None if stated is None else str(stated)
    known, result = find_unit(str(stated or "")), find_unit(scaled)
    taken = find_unit(split_scale(history["scale"])[2])
    if known and result and known.kind == result.kind and not (taken and taken.kind == known.kind):
        return str(stated)
    return scaled


def is_bare(level: object) -> bool:
    with suppress(FatigueError):
        return level is not None and not split_quantity(level)[1]
    return False
