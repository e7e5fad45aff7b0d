"""Strength comes before fatigue: whether the wall holds the highest pressure at all."""

from typing import NamedTuple

from fatigue_cli.case.sections.material import Material
from fatigue_cli.messages import Fact, Measure, Notice, fact, mpa
from fatigue_cli.stress.history import StressHistory


class Strength(NamedTuple):
    """It is `checked` against both strengths, or not in full."""

    fact: Fact
    checked: bool = False
    bursts: bool = False
    notices: tuple[Notice, ...] = ()


def check_strength(material: Material, stress: StressHistory) -> Strength:
    if not (stress.load.is_pressure and stress.point.membranes):
        return Strength(fact("Strength", "not checked: that needs a shell under pressure"))
    account, ultimate, yielding = stress.account(), material.ultimate, material.yield_strength
    weakest = max(stress.point.membranes, key=lambda each: each.per_pressure)
    membrane = weakest.per_pressure * max(abs(account.lowest), abs(account.highest))
    where = f" in the {weakest.part}" if len(stress.point.membranes) > 1 else ""
    alone = "" if stress.load.has_one_channel else ", from the pressure alone"
    stated = fact(
        "Strength", "membrane stress ", mpa(membrane), where, alone, *_limits(yielding, ultimate)
    )
    checked = bool(ultimate and yielding)
    found = f"The membrane stress{where} reaches {membrane:.4g} MPa at the highest pressure"
    if ultimate and membrane >= ultimate:
        message = (
            f"{found}, and the tensile strength is {ultimate:.4g} MPa: the wall fails at once."
        )
        return Strength(stated, checked, bursts=True, notices=(Notice("static-failure", message),))
    if yielding and membrane > yielding:
        message = (
            f"{found}, above the yield strength of {yielding:.4g} MPa, so the whole wall yields. "
            f"Check the pressure, its unit and `{weakest.key}`."
        )
        return Strength(stated, checked, notices=(Notice("general-yield", message),))
    return Strength(stated, checked)


def _limits(yielding: float | None, ultimate: float | None) -> list[str | Measure]:
    if not (yielding or ultimate):
        return ["; not checked, for want of the material's strengths"]
    parts: list[str | Measure] = []
    for name, limit in (("Sy", yielding), ("Su", ultimate)):
        parts += [f"; {name} ", mpa(limit)] if limit else [f"; {name} not checked"]
    return parts
