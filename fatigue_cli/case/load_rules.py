"""The rules that hold between a case's history, its heat, its further loads and its wall."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, get_args

from fatigue_cli.case.sections.analysis import NormalStress
from fatigue_cli.case.sections.geometry import Factor, Plate, Shell
from fatigue_cli.case.sections.load.channels import COMPONENTS
from fatigue_cli.case.sections.load.further import FurtherLoad, require_distinct
from fatigue_cli.case.sections.load.history import Part
from fatigue_cli.case.sections.model_geometry import ModelShape
from fatigue_cli.messages import FatigueError, quoted, suggest

if TYPE_CHECKING:
    from fatigue_cli.case.model import Case


def parts_of(case: "Case") -> Iterator[Part]:
    yield from case.history.parts("history")
    if case.service.future:
        yield from case.service.future.parts("service.future")


def check_heat(case: "Case") -> None:
    geometry, parts = case.geometry, list(parts_of(case))
    if case.thermal is None:
        for part in parts:
            if part.thermal:
                cause = f"is missing, and the temperatures of {part.label} need it"
                raise FatigueError(cause, "Add it, with a `film_coefficient`.", key="thermal")
        if isinstance(geometry, Plate) and geometry.surface:
            cause = "applies to a plate only with `thermal`"
            raise FatigueError(cause, "Remove it.", key="geometry.surface")
        return
    if not case.analysis.takes_heat:
        fix = (
            "Use stress-life, strain-life, asme-elastic or en-13445; in a location, "
            "`thermal: null` leaves it out."
        )
        raise FatigueError(f"is not covered by {case.analysis.method}", fix, key="thermal")
    if not isinstance(geometry, Shell | Plate | Factor):
        fix = "Give geometry.shape: cylinder, sphere, a head, plate or factor."
        raise FatigueError("needs a wall to heat", fix, key="thermal")
    if geometry.shape == "torispherical-head" and not case.has_head_model:
        fix = "Give the head's `crown_radius` and `knuckle_radius`."
        raise FatigueError("needs a wall to heat", fix, key="thermal")
    if geometry.thickness is None:
        cause = "is missing, and `thermal` needs a wall to heat"
        raise FatigueError(cause, "Add it.", key="geometry.thickness")
    for history in (part.history for part in parts):
        one_series = not history.channels and history.quantity in ("pressure", "stress")
        if not one_series or history.quantity != case.history.quantity:
            cause = (
                "needs one series of pressure or stress, with a time base, in the history and "
                "its future"
            )
            fix = "Give a file with times, or `times` beside `values`."
            raise FatigueError(cause, fix, key="thermal")
    if not case.thermal.has_source and not case.history.events:
        raise FatigueError(
            "needs one of column, values", "Add the one that applies.", key="thermal"
        )
    if case.thermal.values and all(history.events for history in case.histories):
        fix = "Give each event its own `thermal`."
        raise FatigueError("would be ignored beside `events`", fix, key="thermal.values")


def check_loads(case: "Case") -> None:
    names = [load.name for load in case.loads or ()]
    require_distinct(names, "loads", "load")
    for part in parts_of(case):
        for name in part.loads:
            if name not in names:
                fix = suggest(name, names) if names else "Add it to `loads`, with its `stress`."
                raise FatigueError("is no load of the case", fix, key=f"{part.key}.loads.{name}")
        history = part.history
        if names and (history.quantity not in ("pressure", "stress") or "min" in history.channels):
            cause = f"need a pressure or a stress that runs in time, and {part.label} is none"
            fix = "Give it as a log, as `values` or as `events`; in a location, `loads: null`."
            raise FatigueError(cause, fix, key="loads")
    for index, load in enumerate(case.loads or ()):
        _check_its_stress(case, load, f"loads.{index}")
        if not load.has_source and not case.history.events:
            fix = "Add the one that applies."
            raise FatigueError("needs one of column, values", fix, key=f"loads.{index}")
        if load.values and case.history.events:
            fix = f"Give them in each event, as in loads: {{{quoted(load.name)}: [0, 12]}}."
            raise FatigueError("would be ignored beside `events`", fix, key=f"loads.{index}.values")


def _check_its_stress(case: "Case", load: FurtherLoad, key: str) -> None:
    if not isinstance(case.geometry, ModelShape):
        if load.step is not None or load.size is not None:
            fix = "Give the load's `stress` in place of `step` and `size`."
            raise FatigueError("has a step, and the geometry is no model", fix, key=key)
        if load.stress is None:
            fix = "Give the stress for one unit of the load, as in {axial: 1.4}."
            raise FatigueError("is missing", fix, key=f"{key}.stress")
        return
    fix = "Give the `step` of the model that holds this load, and its `size` in that step."
    if load.stress is not None:
        raise FatigueError("does not apply to a model", fix, key=f"{key}.stress")
    if load.step is None:
        raise FatigueError("is missing", fix, key=f"{key}.step")
    if load.size is None:
        raise FatigueError("is missing", fix, key=f"{key}.size")


def check_named_stress(case: "Case") -> None:
    rule = case.analysis.equivalent_stress
    if rule in get_args(NormalStress) and rule not in _normal_stresses(case):
        fix = "Name hoop or axial for a shell under pressure, or a component of a tensor."
        raise FatigueError(f"this load has no {rule} stress", fix, key="analysis.equivalent_stress")


def _normal_stresses(case: "Case") -> tuple[str, ...]:
    history, geometry = case.history, case.geometry
    if isinstance(geometry, ModelShape):
        return "xx", "yy", "zz"
    if case.loads or (isinstance(geometry, Factor) and geometry.is_tensor):
        return get_args(NormalStress)
    if history.quantity == "pressure" and isinstance(geometry, Shell):
        return "hoop", "axial"
    if history.rosette:
        return "xx", "yy"
    given = (name for part in history.parts("history") for name in part.history.channels or ["xx"])
    return tuple(name for name in given if name in COMPONENTS) or ("xx",)
