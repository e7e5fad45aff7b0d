"""Keys of the vessel that may or may not describe a location, so that it is told what it took.

Each rule takes the vessel and the location as written, and the case that they came to.
"""

from collections.abc import Iterator, Mapping

from fatigue_cli.case.keys import assign
from fatigue_cli.case.model import Case
from fatigue_cli.case.overlay import load
from fatigue_cli.case.overlay.load_keys import CALIBRATION, COUNTED, HISTORIES, LISTS, loads_of
from fatigue_cli.case.overlay.merging import Written, entries, gives, section
from fatigue_cli.case.overlay.wall import ON_CURVE_OR_LAW, STRENGTHS
from fatigue_cli.case.sections.analysis import AsmeElastic
from fatigue_cli.case.sections.fields import fold
from fatigue_cli.messages import Notice, quoted
from fatigue_cli.units import DAY

ROUNDED = 1.01  # the Code's tables round their allowable stresses
LONGEST_UNDOUBTED = 31 * DAY  # of one pass through a list of values


def doubts(vessel: Written, place: Written, case: Case) -> Iterator[Notice]:
    for rule in (_lessening, _long_duration, _lost_fluid, _hidden_scale):
        for message in rule(vessel, place, case):
            yield Notice("inherited-key", message)


def within_own_strengths(
    place: Written, data: Written, case: Case
) -> tuple[Written, Notice] | None:
    """The location's `data` with an allowable stress that its strengths can have, if need be."""
    own, analysis, material = section(place, "material"), case.analysis, case.material
    if not isinstance(analysis, AsmeElastic) or gives(section(place, "analysis"), ["range_limit"]):
        return None
    most = material.most_allowable(analysis.steel)
    if not (gives(own, STRENGTHS) and most and material.yield_strength):
        return None
    allowable = material.allowable_stress or most
    has_own = gives(own, ["allowable_stress"]) or (
        gives(own, ["base"]) and "allowable_stress" in material.taken
    )
    if analysis.range_limit:
        key = "analysis.range_limit"
        too_high = analysis.range_limit > ROUNDED * max(3 * most, 2 * material.yield_strength)
    else:
        key, too_high = "material.allowable_stress", allowable > ROUNDED * most and not has_own
    if not too_high:
        return None
    taken = allowable if has_own else min(allowable, most)
    data = assign(data, "analysis.range_limit", None)
    message = (
        f"The vessel's `{key}` is more than this location's own strengths allow, so an allowable "
        f"stress of {taken:.4g} MPa was taken. Give it its own `{key}`."
    )
    data = assign(data, "material.allowable_stress", f"{taken!r} MPa")
    return data, Notice("inherited-key", message)


def _lessening(vessel: Written, place: Written, case: Case) -> Iterator[str]:
    """No doubt is left by another quantity, a list in place of a log, or a like column."""
    settled = {*load.another_source(vessel, place), *load.another_quantity(vessel, place)}
    for name, _ in zip(HISTORIES, case.histories, strict=False):
        own = section(place, name)
        keys = [
            f"`{name}.{key}`"
            for key in load.lessening(section(vessel, name))
            if key not in own and f"{name}.{key}" not in settled
        ]
        if not keys:
            continue
        if load.may_be_true_size(vessel, place, name):
            taken = "are taken at their full size, without"
        elif gives(own, LISTS):
            taken = "are lessened by"
        else:
            continue
        yield (
            f"This location's own values {taken} the vessel's {' and '.join(keys)}. Give it its "
            "own, even if that changes nothing, as in `scale: 1`."
        )


def _long_duration(vessel: Written, place: Written, case: Case) -> Iterator[str]:
    for name, history in zip(HISTORIES, case.histories, strict=False):
        own = section(place, name)
        if "duration" in own or (history.duration or 0) <= LONGEST_UNDOUBTED:
            continue
        is_timeline = gives(own, ("values", "file")) and not gives(own, ["columns"])
        if is_timeline and gives(section(vessel, name), COUNTED):
            yield (
                "This location's own values have no times, and are taken to occur only once in "
                f"the vessel's `{name}.duration`, which was given for counts. Give it its own."
            )


def _lost_fluid(vessel: Written, place: Written, case: Case) -> Iterator[str]:
    """Another type of curve or law may have no way to say what attacks the wall."""
    for name in ON_CURVE_OR_LAW:
        shared = section(vessel, name)
        if fold(shared.get("environment")) == "free-corrosion":
            key, fluid = "environment", "free corrosion"
        elif gives(shared, ["hydrogen_pressure"]):
            key, fluid = "hydrogen_pressure", "hydrogen"
        else:
            continue
        # Its own may be a law in place of a curve, or the other way round.
        for own_name in ON_CURVE_OR_LAW:
            own = section(place, own_name)
            if own and key not in own and key not in section(case.as_data(), own_name):
                yield (
                    f"The vessel's `{name}` is for {fluid}, and this location's `{own_name}` is "
                    f"not. If that is meant, give it `{key}: null` there."
                )


def _hidden_scale(vessel: Written, place: Written, case: Case) -> Iterator[str]:
    """An event or a future that gives a load's `scale` or `offset` does not take the load's."""
    shared = loads_of(vessel)
    programmes = [section(vessel, name) for name in HISTORIES]
    programmes += [event for each in programmes for event in entries(each, "events")]
    for name, own in loads_of(place).items():
        sources = [section(each, "loads").get(name) for each in programmes]
        for key in CALIBRATION:
            differs = key in own and own[key] != shared.get(name, {}).get(key)
            if differs and any(isinstance(each, Mapping) and key in each for each in sources):
                yield (
                    f"This location's `{key}` of the load {quoted(name)} does not act in an event "
                    "or a future that gives its own. Change the load's `stress` instead."
                )
