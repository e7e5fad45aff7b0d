"""Whether the vessel's future describes a location."""

from collections.abc import Mapping
from typing import Any

from fatigue_cli.case.overlay.load_keys import (
    IN_A_FILE,
    OF_THE_WALL,
    SERIES,
    SOURCES,
    quantity_of,
    scale_of,
    size_of,
)
from fatigue_cli.case.overlay.merging import Written, gives, section
from fatigue_cli.case.sections.fields import fold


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


def future_applies(case: Written) -> bool:
    """A future of another quantity needs a shape that can take it, and cannot be heated."""
    quantity = quantity_of(section(case, "service.future"))
    if quantity in (None, quantity_of(section(case, "history"))):
        return True
    shape = fold(section(case, "geometry").get("shape"))
    if quantity == "forcing":
        return shape == "tube"
    if quantity == "pressure" and shape in (None, "plate", "tube"):
        return False
    return not case.get("thermal")


def _scaled_in_step(vessel: Written, case: Written) -> bool:
    """A future's `scale` may be meant as a rise over the location's history, which it is not."""
    own, shared = (scale_of(section(each, "history")) for each in (case, vessel))
    own_future, shared_future = (scale_of(section(e, "service.future")) for e in (case, vessel))
    return own <= shared or own_future * shared >= own * min(1.0, shared_future) * (1 - 1e-9)


def _spelled_alike(history: Written) -> Written:
    """`scale: 1`, or barg for bar, is no other load."""
    return {"scale": 1, "offset": 0, **_load_part(history), "unit": size_of(history.get("unit"))}


def _load_part(written: Any) -> Any:
    if isinstance(written, list):
        return list(map(_load_part, written))
    if isinstance(written, Mapping):
        return {key: value for key, value in written.items() if key not in OF_THE_WALL}
    return written
