"""Whether the steel's values and the method hold at the temperature that the wall reaches."""

from collections.abc import Iterator

from fatigue_cli.case.sections.material import Material
from fatigue_cli.messages import Notice

WARMEST_UNSTATED = 100.0  # °C, by which a carbon steel has lost a tenth of its yield strength
MUCH_HOTTER = 50.0  # K, of the fluid over the steel


def heat_notices(material: Material, fluid: float | None, method_limit: float) -> Iterator[Notice]:
    """`fluid` is its highest temperature. All are in °C."""
    known = [each for each in (fluid, material.temperature) if each is not None]
    if not known:
        return
    hottest, limits = max(known), {"the method": method_limit}
    if material.entry:
        typed = set(material.entry.data) - set(material.taken)
        limits["the material's table"] = material.entry.hottest(typed)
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
    elif material.temperature is not None and hottest > material.temperature + MUCH_HOTTER:
        message = (
            f"The fluid reaches {hottest:.4g} °C, and the steel's values are those at "
            f"{material.temperature:.4g} °C, where it is stronger. Raise `material.temperature`."
        )
        yield Notice("outside-validity", message)
