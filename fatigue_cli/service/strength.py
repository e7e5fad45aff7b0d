"""Strength comes before fatigue: whether the wall holds the highest pressure at all."""

from dataclasses import dataclass

from fatigue_cli.messages import Fact, Notice, fact, mpa
from fatigue_cli.stress.load import Load
from fatigue_cli.stress.shell import membrane_per_pressure


@dataclass(frozen=True)
class Strength:
    bursts: bool
    fact: Fact
    notices: tuple[Notice, ...] = ()


def check_strength(load: Load) -> Strength:
    material = load.case.material
    ultimate, yielding = material.ultimate, material.yield_strength
    if not load.shell:
        return Strength(False, fact("Strength", "not checked: that needs a shell under pressure"))
    membrane = membrane_per_pressure(load.shell) * max(map(abs, load.pressures))
    limits = [
        part
        for name, limit in (("Sy", yielding), ("Su", ultimate))
        for part in ((f"; {name} ", mpa(limit)) if limit else (f"; {name} not checked",))
    ]
    if not (ultimate or yielding):
        limits = ["; not checked, for want of the material's strengths"]
    stated = fact("Strength", "membrane stress ", mpa(membrane), *limits)
    found = f"The membrane stress reaches {membrane:.4g} MPa at the highest pressure"
    if ultimate and membrane >= ultimate:
        message = (
            f"{found}, and the tensile strength is {ultimate:.4g} MPa: the wall fails at once."
        )
        return Strength(True, stated, (Notice("static-failure", message),))
    if yielding and membrane > yielding:
        message = (
            f"{found}, above the yield strength of {yielding:.4g} MPa, so the whole wall yields. "
            "Check the pressure, its unit and `geometry.thickness`."
        )
        return Strength(False, stated, (Notice("general-yield", message),))
    return Strength(False, stated)
