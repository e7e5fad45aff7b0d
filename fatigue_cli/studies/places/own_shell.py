"""The strength of a vessel's own shell, where no location is that shell."""

from collections.abc import Callable
from dataclasses import replace
from typing import get_args

from fatigue_cli.case.draft import Draft
from fatigue_cli.case.overlay.merging import section
from fatigue_cli.case.sections.fields import fold
from fatigue_cli.case.sections.geometry import Shell
from fatigue_cli.messages import FatigueError, Notice
from fatigue_cli.result.outcome import Assessment
from fatigue_cli.result.urgency import has_time_base
from fatigue_cli.service.years import Failure

SHELLS = get_args(Shell.model_fields["shape"].annotation)
# Only the strength is wanted, so this is a curve that needs nothing and that no load is beyond.
ANY_CURVE = {
    "mean_stress": "none",
    "curve": {"type": "power", "slope": 3, "range": 1e4, "cycles": 1e9},
}
BARE = {
    "name": "Shell",
    "analysis": ANY_CURVE,
    "service": dict.fromkeys(("age", "required_life", "prior_damage", "allowable_damage")),
    **dict.fromkeys(("notch", "thermal", "loads")),
}
PRESSURES = {
    Failure.BURSTS: "the highest pressure",
    Failure.FUTURE_BURSTS: "the highest pressure of the future load",
}
FIX = "No location is that shell: add `{name: Shell}` to see its figures."


def with_own_shell(
    vessel: Assessment, draft: Draft, assess: Callable[[Draft], Assessment]
) -> Assessment:
    """The vessel, failed or warned of if that shell bursts or yields."""
    if _shape(draft) not in SHELLS or any(_is_the_shell(each, draft) for each in draft.locations):
        return vessel
    try:
        shell = assess(draft.with_values({"analysis": None, "locations": [BARE]}).locations[0])
    except FatigueError:  # the vessel's sections are whole only with a location's
        return vessel
    if shell.life.failure and shell.life.failure in PRESSURES:
        message = f"The vessel's own shell cannot hold {PRESSURES[shell.life.failure]}. {FIX}"
        vessel = vessel.warned([Notice("static-failure", message)])
        return _failed(vessel) if _is_real(draft) else vessel
    if any(notice.code == "general-yield" for notice in shell.result.warnings):
        message = f"The whole wall of the vessel's own shell yields. {FIX}"
        return vessel.warned([Notice("general-yield", message)])
    return vessel


def _is_the_shell(place: Draft, vessel: Draft) -> bool:
    own, shared = section(place.data, "geometry"), section(vessel.data, "geometry")
    if any(own.get(key) != shared[key] for key in set(shared) - {"surface"}):
        return False
    return all(place.data.get(name) == vessel.data.get(name) for name in ("material", "history"))


def _is_real(vessel: Draft) -> bool:
    """Not if every location has a history of its own, or any restates a shell of that shape.

    The vessel's sections may then be only a pattern for them.
    """
    if any(_restates_shell(each, vessel) for each in vessel.locations):
        return False
    return any(each.data.get("history") == vessel.data["history"] for each in vessel.locations)


def _restates_shell(place: Draft, vessel: Draft) -> bool:
    """A nozzle that only stands in the vessel's shell does not, whatever its own steel."""
    only_a_nozzle = set(section(place.place, "geometry")) == {"nozzle"}
    return _shape(place) == _shape(vessel) and not only_a_nozzle


def _failed(vessel: Assessment) -> Assessment:
    years = 0.0 if has_time_base(vars(vessel.result)) else None
    return replace(
        vessel,
        result=replace(vessel.result, verdict="fail", remaining_life_years=years),
        life=replace(vessel.life, remaining_years=years, failure=Failure.SHELL_BURSTS),
    )


def _shape(draft: Draft) -> object:
    return fold(section(draft.data, "geometry").get("shape"))
