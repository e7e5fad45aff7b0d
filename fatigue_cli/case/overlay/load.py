"""The rules for a location's history, heat and future, in the order of docs/vessel.md.

Each takes the vessel and the location as written, and gives the vessel's keys that are left out.
"""

from collections.abc import Iterator
from contextlib import suppress

from fatigue_cli.case.overlay.load_keys import (
    CALIBRATION,
    COUNTED,
    HISTORIES,
    IN_A_FILE,
    LISTS,
    SOURCES,
    TEMPERATURE_LOG,
    UNITS_OF_BOTH,
    is_logged,
    lists_in_place_of_log,
    quantity_of,
    scale_of,
    scale_unit,
    size_of,
)
from fatigue_cli.case.overlay.merging import Written, gives, section, under
from fatigue_cli.case.sections.fields import fold
from fatigue_cli.case.sections.load.file_options import FileOptions
from fatigue_cli.messages import FatigueError
from fatigue_cli.units import split_quantity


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
        if lists_in_place_of_log(shared, own):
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
        quantity = quantity_of(section(place, name))
        if quantity is None and gives(section(place, name), SOURCES):
            quantity = quantity_of(section(place, "history"))
        shared = section(vessel, name)
        if quantity is None or quantity_of(shared) in (None, quantity):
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


def may_be_true_size(vessel: Written, place: Written, name: str) -> bool:
    """Whether the place's own values for a history or a future are unlike the vessel's."""
    shared, own = section(vessel, name), section(place, name)
    if not gives(own, (*LISTS, *IN_A_FILE)) or scale_unit(shared):
        return False
    if gives(own, ["unit"]):
        unit = shared.get("unit", section(vessel, "history").get("unit"))
        if size_of(own["unit"]) != size_of(unit):
            return True
    if is_logged(own) or not gives(own, LISTS):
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
