"""Heat that a curve does not feel is said, so that a hot wall never passes as a cold one."""

from collections.abc import Iterator

from fatigue_cli.case.sections.curves import EstimatedCurve
from fatigue_cli.case.sections.material import Material
from fatigue_cli.curves.estimated import HOTTEST_ESTIMATE, temperature_factor
from fatigue_cli.messages import Notice
from fatigue_cli.stress.history import StressHistory

# °C. Our own caution: the weld curves were measured near room temperature.
WARMEST_UNCORRECTED = 100.0


def hot_temperature(material: Material, stress: StressHistory) -> float | None:
    """The hotter of the steel and the fluid, in °C, if that is past what a cold curve covers."""
    given = (material.temperature, stress.account().hottest)
    hot = [each for each in given if each is not None and each > WARMEST_UNCORRECTED + 1e-9]
    return max(hot, default=None)


def hot_weld_notices(celsius: float) -> Iterator[Notice]:
    message = (
        f"The temperature reaches {celsius:.4g} °C, and this weld curve is not corrected for heat "
        f"above {WARMEST_UNCORRECTED:g} °C. Check that `notch.kf` holds your code's factor "
        "for that temperature, or use `method: en-13445`, which has one."
    )
    yield Notice("outside-validity", message)


def hot_estimate_notices(
    spec: EstimatedCurve, material: Material, celsius: float
) -> Iterator[Notice]:
    """The estimate feels heat through its own factor kθ, or through a strength that falls."""
    if _strength_follows_heat(material):
        return
    needed = temperature_factor(min(celsius, HOTTEST_ESTIMATE))
    taken = temperature_factor(spec.temperature)
    if needed > 0.99 * min(taken, 1.0):
        return
    fix = "Set `analysis.curve.temperature`"
    if material.temperature is not None:
        fix += " in place of `material.temperature`, unless the strength is already the hot one"
    message = (
        f"At {celsius:.4g} °C the estimated curve would be lowered by kθ = {needed:.3g}, and it "
        f"was taken with {taken:.3g}. {fix}."
    )
    yield Notice("outside-validity", message)


def _strength_follows_heat(material: Material) -> bool:
    if material.entry is None or material.temperature is None:
        return False
    return "ultimate_strength" in material.taken and bool(material.entry.table("ultimate_strength"))
