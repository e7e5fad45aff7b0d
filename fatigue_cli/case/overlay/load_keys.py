"""The keys of a load, and what a history says as it was written."""

from contextlib import suppress

from fatigue_cli.case.overlay.merging import Written, entries, gives
from fatigue_cli.case.sections.fields import fold, split_scale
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


def quantity_of(history: Written) -> object:
    return "forcing" if gives(history, ["forcing"]) else fold(history.get("quantity"))


def loads_of(written: Written) -> dict[str, Written]:
    return {str(load.get("name")): load for load in entries(written, "loads")}


def is_logged(history: Written) -> bool:
    return any(gives(part, ["file"]) for part in (history, *entries(history, "events")))


def lists_in_place_of_log(shared: Written, own: Written) -> bool:
    return is_logged(shared) and gives(own, SOURCES) and not is_logged(own)


def scale_of(history: Written) -> float:
    """Its size, without sign or units."""
    with suppress(FatigueError):  # the history explains its own faults
        return abs(split_scale(history.get("scale", 1))[0])
    return 1.0


def scale_unit(history: Written) -> str | None:
    """The bar of `10 bar/mA`."""
    with suppress(FatigueError):  # the history explains its own faults
        return split_scale(history.get("scale", 1))[1] or None
    return None


def size_of(unit: object) -> object:
    """The same for bar and barg."""
    known = find_unit(str(unit))
    return (known.kind, known.factor) if known else fold(unit)


def is_bare(level: object) -> bool:
    with suppress(FatigueError):
        return level is not None and not split_quantity(level)[1]
    return False
