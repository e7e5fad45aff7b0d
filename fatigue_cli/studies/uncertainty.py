"""First-order propagation of the inputs' uncertainty to the damage and the years."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import cache
from math import copysign, exp, hypot, isclose
from typing import Any, NamedTuple

from fatigue_cli.case.draft import Draft
from fatigue_cli.messages import FatigueError, Notice, fact, keyed
from fatigue_cli.result.outcome import Assessment, Result
from fatigue_cli.studies.numeric_input import NumericInput, numeric_input

STEP = 1e-4  # of the input's value
JUMP = 1.5  # the damage at an end of the ±, over what its growth rate foretells
# The results that get a ±, each with the key of its shares in `details.uncertainty`.
SHARES = {"damage": "shares", "total_damage": "total_shares", "remaining_life_years": "life_shares"}
# What the history and the load to come do. Totals and years are plain sums and quotients of these.
STEEP = ("damage", "yearly_damage")

# One result for a change of one input. It is None beyond the method, and raises past a key's bound.
Response = Callable[[float], float | None]


class Effect(NamedTuple):
    """What the ± of one input makes of each result, and whether a damage jumps within it."""

    terms: Mapping[str, float]
    jumps: bool


def with_uncertainty(
    assessment: Assessment, draft: Draft, result_of: Callable[[Draft], Result]
) -> Assessment:
    result, effects = assessment.result, {}
    for key, given in (draft.case.uncertainty or {}).items():
        try:
            number = numeric_input(draft, assessment, key)
            changed = _changing(draft, key, number, result_of)
            effects[key] = _effect(result, changed, number.value, number.spread(given))
        except FatigueError as error:
            raise keyed(error, f"uncertainty.{key}") from None
    found: dict[str, Any] = {}
    for name, shares in SHARES.items():
        found[name], found[shares] = None, {}
        if getattr(result, name) is not None:
            terms = {key: effect.terms[name] for key, effect in effects.items()}
            found[name] = size = hypot(*terms.values())
            found[shares] = {
                key: (term / size) ** 2 if size else 0.0 for key, term in terms.items()
            }
    result = replace(
        result,
        details=result.details | {"uncertainty": found},
        warnings=(*result.warnings, *_notices(result, effects)),
    )
    return _with_statement(replace(assessment, result=result))


def _changing(
    draft: Draft, key: str, number: NumericInput, result_of: Callable[[Draft], Result]
) -> Callable[[float], Result]:
    """The case's result for a change of one key. Each change is assessed once."""

    @cache
    def changed(change: float) -> Result:
        return result_of(draft.with_values({key: number.written(number.value + change)}))

    return changed


def _effect(
    result: Result, changed: Callable[[float], Result], value: float, spread: float
) -> Effect:
    step = STEP * (abs(value) or spread or 1.0)
    names = [name for name in (*SHARES, "yearly_damage") if getattr(result, name) is not None]
    terms, jumps = {}, False
    for name in names:

        def response(change: float, name: str = name) -> float | None:
            moved: float | None = getattr(changed(change), name)
            return moved

        nominal = getattr(result, name)
        slope, at_a_jump = _slope(response, nominal, step)
        if slope is None and name == names[0]:
            fix = "Only a number that can change by a little has an uncertainty."
            raise FatigueError("cannot be varied", fix)
        terms[name] = (slope or 0.0) * spread
        if name in STEEP:
            jumps |= at_a_jump or _jumps_within(response, nominal, spread, slope or 0.0)
    return Effect(terms, jumps)


def _slope(response: Response, nominal: float, step: float) -> tuple[float | None, bool]:
    """The central slope; at a kink, the steeper side; at a jump, the other side, and True."""

    def one_side(change: float) -> float | None:
        try:
            moved = response(change)
        except FatigueError:  # past a bound of the key; the other side serves
            return None
        return None if moved is None else (moved - nominal) / change

    sides = {change: slope for change in (step, -step) if (slope := one_side(change)) is not None}
    if len(sides) == 2 and isclose(*sides.values(), rel_tol=0.1):
        return sum(sides.values()) / 2, False
    # Across a jump the slope grows as the step shrinks.
    smooth = [s for change, s in sides.items() if abs(one_side(change / 10) or 0) <= 5 * abs(s)]
    return max(smooth, key=abs, default=None), len(smooth) < len(sides)


def _jumps_within(response: Response, damage: float, spread: float, slope: float) -> bool:
    """Whether an end of the ± lies across a threshold, which no slope can show."""
    if not spread:
        return False
    foreseen = damage * exp(min(abs(slope * spread) / damage, 50)) if damage else 0.0
    for change in [copysign(spread, slope)] if slope else [spread, -spread]:
        try:
            end = response(change)
        except FatigueError:
            continue
        if end is None or end > JUMP * foreseen:
            return True
    return False


def _notices(result: Result, effects: Mapping[str, Effect]) -> Iterator[Notice]:
    for key, effect in effects.items():
        if effect.jumps:
            message = (
                f"The damage jumps within the ± of {key}, and its uncertainty leaves that out. Run "
                "the bounds with `batch --vary`."
            )
            yield Notice("uncertainty-jump", message)
    for name in STEEP:
        damage = getattr(result, name)
        if damage is not None and hypot(*(e.terms[name] for e in effects.values())) > damage / 2:
            message = (
                "The uncertainty is over half the damage, so a first-order figure understates the "
                "upper side. Run the bounds with `batch --vary`, or use `fatigue simulate`."
            )
            yield Notice("uncertainty-large", message)
            return


def _with_statement(assessment: Assessment) -> Assessment:
    """The ± in the report's facts, and in the note's conclusion."""
    result, workings = assessment.result, assessment.workings
    found = result.details["uncertainty"]
    parts: list[str | float] = []
    if result.damage is not None:
        parts += ["damage ", result.damage, " ± ", found["damage"], "; "]
    if result.total_damage and (
        result.total_damage != result.damage or found["total_damage"] != found["damage"]
    ):
        parts += ["total damage ", result.total_damage, " ± ", found["total_damage"], "; "]
    if result.remaining_life_years:
        years = (result.remaining_life_years, " ± ", found["remaining_life_years"])
        parts += ["remaining life ", *years, " years", "; "]
    if not parts:
        return assessment
    parts.pop()
    sentence = fact("", "With the inputs' ±, to first order: ", *parts, ".")
    findings = workings.findings
    return replace(
        assessment,
        workings=replace(
            workings,
            facts=(*workings.facts, fact("Uncertainty", *parts, ", to first order")),
            findings=replace(findings, conclusions=(*findings.conclusions, sentence)),
        ),
    )
