"""Strength comes before fatigue: whether the wall holds the highest pressure at all."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import inf

from fatigue_cli.messages import Fact, Notice, fact, mpa
from fatigue_cli.stress.load import Load
from fatigue_cli.stress.shell import membrane_per_pressure

WARMEST_UNSTATED = 100.0  # °C, by which a carbon steel has lost a tenth of its yield strength


@dataclass(frozen=True)
class Strength:
    bursts: bool
    fact: Fact
    notices: tuple[Notice, ...] = ()

    @property
    def unchecked(self) -> list[str]:
        lacking = any("not checked" in str(part) for part in self.fact.parts)
        return [
            "The wall's strength, which needs a shell under pressure and both strengths."
        ] * lacking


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


def heat_notices(load: Load, method_limit: float) -> Iterator[Notice]:
    material, fluid = load.case.material, load.source.reading().hottest
    limits = {"the method": method_limit}
    if material.entry:
        limits["the material's table"] = material.entry.hottest(
            set(material.entry.data) - set(material.taken)
        )
    hottest = max(each for each in (fluid, material.temperature, -inf) if each is not None)
    passed = [
        f"{name}, at {limit:g} °C" for name, limit in limits.items() if hottest > limit + 1e-9
    ]
    if passed:
        message = (
            f"The temperature reaches {hottest:.4g} °C, past the end of {' and of '.join(passed)}. "
            "Creep, and the loss of strength there, are not covered."
        )
        yield Notice("too-hot", message)
    elif material.taken and material.temperature is None and hottest > WARMEST_UNSTATED:
        message = (
            f"The fluid reaches {hottest:.4g} °C, and the values of `material.base` were taken at "
            "room temperature, where the steel is stronger. Set `material.temperature`."
        )
        yield Notice("outside-validity", message)
