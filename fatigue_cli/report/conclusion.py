"""What a result comes to, in a headline and in plain sentences."""

from math import isclose

from fatigue_cli.history.timeline import show_span
from fatigue_cli.messages import plural
from fatigue_cli.methods.registry import method_class
from fatigue_cli.report.display_units import figure, rounded
from fatigue_cli.result.outcome import Assessment, Result
from fatigue_cli.units import YEAR


def share_used(share: float | None) -> str:
    """Never rounded onto 100 % from either side."""
    if share is None:
        return "n/a"
    return (
        f"{figure(100 * share, 3 if abs(share - 1) > 0.01 else 7)} %"
        if share > 1e-4 or not share
        else "under 0.01 %"
    )


def show_years(years: float, required: float | None = None) -> str:
    """With enough digits to tell it from the life that is required."""
    digits = next(
        (d for d in (3, 5, 8) if required is None or figure(years, d) != figure(required, d)), 3
    )
    if years >= 1e6:
        return "over a million years"
    short = f" ({show_span(years * YEAR)})" if 0 < years < 0.5 else ""
    return f"{figure(float(f'{years:.{digits}g}'), digits)} years{short}"


def damage_line(assessment: Assessment) -> str:
    result, service = assessment.result, assessment.given.service
    if result.damage is None or result.total_damage is None:
        return "the load is beyond the method, so there is no damage figure"
    digits = 3 if abs(result.total_damage / service.allowable_damage - 1) > 0.01 else 7
    name, allowed = method_class(result.method).damage_name, figure(service.allowable_damage, 7)
    damage, total = figure(result.damage, digits), figure(result.total_damage, digits)
    if service.age:
        return f"{name} {total} in {show_span(service.age)} of service, of {allowed} allowed"
    if not isclose(result.total_damage, result.damage + service.prior_damage):
        return f"{name} {total} so far and {damage} for each repeat, of {allowed} allowed"
    prior = f" + {figure(service.prior_damage, digits)} prior" if service.prior_damage else ""
    return f"{name} {damage}{prior}, of {allowed} allowed"


def repeats_to_failure(result: Result) -> str:
    return "unbounded" if result.damage == 0 else rounded(result.repeats_to_failure)


def remaining_life(assessment: Assessment) -> str:
    result, required = assessment.result, assessment.given.service.required_life
    years, wanted = result.remaining_life_years, required and required / YEAR
    if years is None:
        timed = result.yearly_damage is not None
        left = "unbounded" if timed else "none" if result.verdict == "fail" else "needs a duration"
    else:
        left = show_years(years, wanted) if years else "none"
    return f"{left}, of {figure(wanted, 8)} years required" if wanted else left


def headline(assessment: Assessment) -> list[str]:
    """The lines beside the verdict."""
    result, governing = assessment.result, assessment.governing
    lines = [damage_line(governing), f"remaining life {remaining_life(governing)}"]
    if result.damage is None:
        lines[1] = "see the warnings"
    elif not assessment.given.service.age:
        lines[1] = f"{repeats_to_failure(result)} repeats to failure; {lines[1]}"
    failing = sum(each.verdict == "fail" for each in result.locations)
    where = f"{result.governing} governs" + (
        f"; {failing} of {len(result.locations)} locations fail" if failing else ""
    )
    return [where, *lines] if result.locations else lines


def conclusion(assessment: Assessment) -> list[str]:
    result, service = assessment.result, assessment.given.service
    passes, years = result.verdict == "pass", result.remaining_life_years
    sentences = [f"{result.name} {'passes' if passes else 'fails'} this fatigue assessment."]
    if result.locations:
        failing = [each.name for each in result.locations if each.verdict == "fail"]
        sentences.append(
            f"Of {plural(len(result.locations), 'location')} assessed, {result.governing} governs."
        )
        sentences += [f"It fails at {', '.join(failing)}."] * bool(failing)
    if result.total_damage is None:
        return [
            *sentences,
            "The load is beyond the method, so no life remains; the warnings say why.",
        ]
    when = (
        f"After {show_span(service.age)} in service"
        if service.age
        else "At the end of this history"
    )
    sentences.append(
        f"{when}, {share_used(result.total_damage / service.allowable_damage)} of the allowable "
        "damage is used."
    )
    load = "the future load" if service.future else "the same load"
    wanted = service.required_life and service.required_life / YEAR
    if years == 0:
        sentences.append(f"No life remains under {load}.")
    elif years is not None:
        sentences.append(f"Under {load}, {show_years(years, wanted)} remain.")
    elif result.yearly_damage is not None:
        sentences.append(
            f"The method finds no damage under {load}, so it sets no limit to the life."
        )
    else:
        sentences.append("The history has no time base, so the life in years is not known.")
    if wanted:
        met = years is None or years >= wanted
        sentences.append(
            f"That {'meets' if met else 'falls short of'} the {figure(wanted, 8)} years required."
        )
    return sentences
