"""The lines beside the verdict, on the screen and at the head of the note."""

from collections.abc import Iterator
from math import isclose

from fatigue_cli.history.timeline import show_span
from fatigue_cli.methods.registry import method_class
from fatigue_cli.report.display_units import Units, figure, rounded
from fatigue_cli.report.wording import (
    CrackNow,
    cause_of,
    crack_of,
    digits_beside,
    required_years,
    shorter_lived,
    show_years,
)
from fatigue_cli.result.outcome import Assessment, Result
from fatigue_cli.result.urgency import has_time_base
from fatigue_cli.service.years import Failure, Outlook


def headline(assessment: Assessment, units: Units) -> Iterator[str]:
    result, governing = assessment.result, assessment.governing
    if result.locations:
        failing = sum(each.verdict == "fail" for each in result.locations)
        count = f"; {failing} of {len(result.locations)} locations fail" if failing else ""
        if assessment.life.failure is Failure.SHELL_BURSTS:
            yield f"the vessel fails because {cause_of(assessment)}"
            yield f"of its locations, {result.governing} governs{count}"
        else:
            yield f"{result.governing} governs{count}"
    yield damage_line(governing, units)
    life = f"remaining life {remaining_life(assessment)}"
    if result.damage is None or _repeats_mislead(assessment):
        yield life
    else:
        yield f"{repeats_to_failure(result)} repeats to failure; {life}"
    for place in assessment.by_urgency:
        name = f"{place.result.name} " if result.locations else ""
        if place.life.failure:
            yield f"{name}fails because {cause_of(place)}"
        if crack := crack_of(place):
            inspection = _inspection(place, crack)
            if place is not governing:
                inspection = f"crack {crack.size(units)}; {inspection}"
            yield f"{place.result.name}: {inspection}" if result.locations else inspection


def _repeats_mislead(assessment: Assessment) -> bool:
    """They count from new, and know of nothing but the history."""
    service, life = assessment.given.service, assessment.life
    ends_otherwise = life.outlook is Outlook.NONE_LEFT and life.failure is not Failure.DAMAGE_SPENT
    return bool(service.age or service.prior_damage or ends_otherwise)


def damage_line(place: Assessment, units: Units) -> str:
    crack, damage = crack_of(place), place.result.damage
    if not crack:
        return _damage_used(place)
    found = f"crack {crack.size(units)}"
    if damage is None:
        return found
    if place.life.total:
        return f"{found}; {_damage_used(place)}"
    return f"{found}; damage {figure(damage, 3)} for each repeat"


def _damage_used(place: Assessment) -> str:
    life, service, damage = place.life, place.given.service, place.result.damage
    name = method_class(place.result.method).damage_name
    if life.failure is Failure.BURSTS:
        return "the wall bursts, so there is no damage figure"
    if damage is None or life.total is None:
        return "the load is beyond the method, so there is no damage figure"
    digits = digits_beside(life.total, life.allowable)
    once, total = figure(damage, digits), figure(life.total, digits)
    if service.age:
        used = f"{total} in {show_span(service.age)} of service"
    elif not isclose(life.total, damage + service.prior_damage):
        used = f"{total} so far and {once} for each repeat"
    elif service.prior_damage:
        used = f"{once} + {figure(service.prior_damage, digits)} prior"
    else:
        used = once
    return f"{name} {used}, of {figure(life.allowable, 7)} allowed"


def repeats_to_failure(result: Result) -> str:
    return "unbounded" if result.damage == 0 else rounded(result.repeats_to_failure)


def remaining_life(assessment: Assessment) -> str:
    """Of the whole vessel, which is unknown if that of any damaged place is."""
    life, required = assessment.life, required_years(assessment)
    if shorter := shorter_lived(assessment):
        return f"{show_years(shorter.life.remaining_years or 0.0)}, at {shorter.result.name}"
    if life.outlook is Outlook.NONE_LEFT:
        left = "none"
    elif not has_time_base(vars(assessment.result)):
        return "needs a duration at every location" if assessment.places else "needs a duration"
    elif life.outlook is Outlook.UNBOUNDED:
        left = "unbounded"
    else:
        left = show_years(life.remaining_years or 0.0, required)
    return f"{left}, of {figure(required, 8)} years required" if required else left


def _inspection(place: Assessment, crack: CrackNow) -> str:
    if place.life.outlook is Outlook.NONE_LEFT:
        return "it cannot wait for another inspection"
    if place.life.outlook is Outlook.UNBOUNDED:
        return "it does not grow, so its life sets no next inspection"
    if crack.inspection is None:
        return "its next inspection needs a duration"
    return f"inspect it again within {show_years(crack.inspection)}"
