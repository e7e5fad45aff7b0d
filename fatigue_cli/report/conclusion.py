"""What a result comes to, in plain sentences, for the note and the workbook."""

from collections.abc import Iterator

from fatigue_cli.history.timeline import show_span
from fatigue_cli.messages import plural
from fatigue_cli.report.display_units import Units, figure
from fatigue_cli.report.wording import (
    cause_of,
    crack_of,
    required_years,
    share_used,
    shorter_lived,
    show_years,
)
from fatigue_cli.result.outcome import Assessment
from fatigue_cli.result.urgency import years_compare
from fatigue_cli.service.years import Failure, Outlook


def conclusion(assessment: Assessment, units: Units) -> Iterator[str]:
    result = assessment.result
    if not assessment.places:
        if assessment.life.failure:
            yield f"{result.name} fails this fatigue assessment, because {cause_of(assessment)}."
        else:
            yield f"{result.name} passes this fatigue assessment."
        yield from (*_life(assessment), *_findings(assessment, units))
        return
    verdict = "passes" if result.verdict == "pass" else "fails"
    yield f"{result.name} {verdict} this fatigue assessment."
    shell_bursts = assessment.life.failure is Failure.SHELL_BURSTS
    if shell_bursts:
        yield f"No life remains, because {cause_of(assessment)}."
    for place in assessment.by_urgency:
        if place.life.failure:
            yield f"It fails at {place.result.name}, because {cause_of(place)}."
    yield f"Of {plural(len(assessment.places), 'location')} assessed, {result.governing} governs."
    if not shell_bursts:
        yield from _life(assessment.governing, " there")
    if shorter := shorter_lived(assessment):
        years = show_years(shorter.life.remaining_years or 0.0)
        yield f"The whole has only {years}: those of {shorter.result.name}, which passes."
    untimed = [each.name for each in result.locations if not years_compare([vars(each)])]
    if untimed and assessment.life.outlook is not Outlook.UNKNOWN:
        yield f"The whole has no life in years, for want of a time base at {', '.join(untimed)}."
    # Of every place, since one that does not govern may still be due for inspection first.
    for place in assessment.by_urgency:
        if found := " ".join(_findings(place, units)):
            yield f"{place.result.name}: {found}"


def _life(place: Assessment, where: str = "") -> Iterator[str]:
    life, required = place.life, required_years(place)
    if not crack_of(place):  # whose depth says more than the share of its life since it was found
        yield from _damage_used(place)
    load = "the future load" if place.given.service.future else "the same load"
    if life.outlook is Outlook.NONE_LEFT:
        yield "No life remains."
    elif life.outlook is Outlook.UNKNOWN:
        yield "The history has no time base, so the life in years is not known."
    elif life.outlook is Outlook.UNBOUNDED:
        yield f"The method finds no damage under {load}, so it sets no limit to the life."
    else:
        yield f"Under {load}, {show_years(life.remaining_years or 0.0, required)} remain."
    if required:
        outcome = "falls short of" if life.failure else "meets"
        yield f"That {outcome} the {figure(required, 8)} years required{where}."


def _damage_used(place: Assessment) -> Iterator[str]:
    life, age, damage = place.life, place.given.service.age, place.result.damage
    if life.total is None or damage is None:
        yield "There is no damage figure; the warnings say why."
        return
    used = share_used(life.total / life.allowable)
    if age is None:
        yield f"At the end of this history, {used} of the allowable damage is used."
    elif age > 0:
        yield f"After {show_span(age)} in service, {used} of the allowable damage is used."
    else:
        forecast = share_used(damage / life.allowable)
        yield f"The history is only a forecast, and would use {forecast} of the allowable damage."
        if place.given.service.future:
            yield "The future load takes its place, so none of that is counted."
        elif (
            not life.failure and not required_years(place) and life.total + damage > life.allowable
        ):
            yield "The life ends before it does, but no life is required of it."
        if life.total:
            yield f"Prior damage has used {used}."


def _findings(place: Assessment, units: Units) -> Iterator[str]:
    """A crack's depth, and what the method and the studies have to add."""
    crack = crack_of(place)
    if crack:
        yield f"The crack is now {crack.size(units)}."
    yield from (text for _, text in units.lines(place.workings.findings.conclusions, 3))
    if crack and place.life.outlook is Outlook.NONE_LEFT:
        yield "It cannot wait for another inspection."
    if crack and place.life.outlook is Outlook.UNKNOWN:
        yield "Its next inspection cannot be set without a time base."
