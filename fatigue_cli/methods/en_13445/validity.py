"""Where a steel, a wall or a temperature is outside what clause 18's formulas are known for."""

from collections.abc import Iterator

from fatigue_cli.case.sections.material import Material
from fatigue_cli.loading.account import Account
from fatigue_cli.messages import Notice
from fatigue_cli.methods.en_13445.corrections import STRONGEST, THICKEST, temperature_factor
from fatigue_cli.methods.shared.hot_steel import WARMEST_UNCORRECTED

WEAKEST = 300.0  # MPa. Our own caution: no steel for pressure has a lower Rm.


def strength_notices(ultimate: float) -> Iterator[Notice]:
    if not WEAKEST <= ultimate <= STRONGEST:
        message = (
            f"EN 13445's formulas are for steels of {WEAKEST:g} MPa to {STRONGEST:g} MPa, and this "
            f"one has {ultimate:.4g} MPa. Check `material.ultimate_strength`."
        )
        yield Notice("outside-validity", message)


def wall_notices(thickness: float | None) -> Iterator[Notice]:
    if thickness is None:
        message = (
            f"No wall is given, so the thickness factor is the lowest, that of {THICKEST:g} mm. "
            "Give `geometry.thickness`."
        )
        yield Notice("outside-validity", message)


def fluid_notices(steel: str, material: Material, account: Account) -> Iterator[Notice]:
    """ft comes from `material.temperature`, which a hotter fluid contradicts."""
    if account.hottest is None or account.coldest is None:
        return
    if account.hottest <= WARMEST_UNCORRECTED + 1e-9:
        return
    if material.temperature is None and material.taken:
        return  # the library's cold values are warned of already, with the same fix
    weighted = 0.75 * account.hottest + 0.25 * account.coldest
    taken = temperature_factor(steel, material.temperature)
    needed = temperature_factor(steel, weighted)
    if material.temperature is None or needed < 0.99 * taken:
        message = (
            f"The fluid reaches {account.hottest:.4g} °C, and ft was taken as {taken:.3g}. Set "
            f"`material.temperature` to at least 0.75 Tmax + 0.25 Tmin, which is "
            f"{weighted:.4g} °C."
        )
        yield Notice("outside-validity", message)
