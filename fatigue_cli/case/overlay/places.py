"""The list of `locations`, and the case that each of them stands for."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from fatigue_cli.case.overlay import future, load, restating, wall
from fatigue_cli.case.overlay.merging import Written, laid_over, without
from fatigue_cli.messages import FatigueError, quoted

MOST_LOCATIONS = 10_000
OF_THE_VESSEL = ("locations", "document")
# These speak of the results of the case or location that they stand in, and are taken as written.
NOT_INHERITED = ("expect", "uncertainty", "scatter")
LEFT_OUT = (
    wall.alternatives,
    wall.own_steel,
    wall.another_shape,
    wall.onto_a_head,
    wall.another_model,
    wall.own_notch,
    wall.onto_a_weld_curve,
    wall.onto_a_nozzle,
    wall.without_a_wall,
    wall.another_method,
    wall.a_crack,
    load.another_source,
    load.another_size,
    load.own_clock,
    load.another_quantity,
    load.own_temperatures,
)


class Located(NamedTuple):
    """A place that `borrows_future` has a load of its own, and no future that was given for it."""

    data: Written
    borrows_future: bool
    borrowed_durations: tuple[str, ...]  # keys that give way to the times of its own file


def located(vessel: Written, place: Written) -> Located:
    inherited = without(vessel, ("locations", *NOT_INHERITED))
    inherited = restating.with_future_stated(inherited, place)
    inherited = restating.with_degrees_stated(inherited, place)
    inherited = restating.with_units_stated(inherited, place)
    inherited = restating.with_load_units_stated(inherited, place)
    inherited = restating.with_channels_of(inherited, place)
    inherited = without(inherited, [key for rule in LEFT_OUT for key in rule(inherited, place)])
    case = laid_over(inherited, place)
    case |= {key: place[key] for key in NOT_INHERITED if key in place}
    case["name"] = str(place["name"])
    case = wall.with_environment(vessel, place, case)
    borrows = future.borrows_future(vessel, place, case)
    if borrows and not future.future_applies(case):
        case = without(case, ["service.future"])
    return Located(case, borrows, tuple(load.borrowed_durations(vessel, place, case)))


def check_locations(places: Any) -> list[Mapping[str, Any]]:
    if not isinstance(places, list | tuple) or not places:
        fix = "Write a line such as '- {name: Shell}' for each place."
        raise FatigueError("is not a list of places", fix, key="locations")
    if len(places) > MOST_LOCATIONS:
        cause = f"{len(places):,} places are more than the limit of {MOST_LOCATIONS:,}"
        fix = "Give them as the rows of a table to `fatigue batch --fleet`."
        raise FatigueError(cause, fix, key="locations")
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
