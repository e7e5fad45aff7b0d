"""Whether a plain wall grows a little with each thermal cycle, by Bree's diagram."""

from collections.abc import Iterator
from math import inf

from fatigue_cli.case.sections.material import Material
from fatigue_cli.messages import Notice
from fatigue_cli.stress.history import StressHistory


def bree_limit(membrane: float, yielding: float) -> float:
    """The largest range of thermal stress at which a wall with this membrane stress is stable."""
    x = membrane / yielding
    if x == 0:
        return inf
    if x < 0.5:
        return yielding / x
    return max(0.0, 4 * (1 - x) * yielding)


def ratcheting_notices(material: Material, stress: StressHistory) -> Iterator[Notice]:
    """The diagram is for stresses through a wall, so a peak stress is not judged by it."""
    if stress.point.heat is None or stress.point.peak or material.yield_strength is None:
        return
    thermal, membrane = stress.account().thermal_range, _membrane_stress(stress)
    limit = bree_limit(membrane, material.yield_strength)
    if thermal > limit + 1e-9:
        message = (
            f"The thermal stress range of {thermal:.4g} MPa passes Bree's limit, which is "
            f"{limit:.4g} MPa at a membrane stress of {membrane:.4g} MPa. The wall may grow with "
            "each cycle, which no fatigue life allows for. Make your code's ratcheting check, or "
            "slow the transient in `thermal`."
        )
        yield Notice("ratcheting", message)


def _membrane_stress(stress: StressHistory) -> float:
    """At the highest load. A stress that is given, or a factor's, is taken to be all membrane."""
    account = stress.account()
    load = max(abs(account.lowest), abs(account.highest))
    if not stress.load.is_pressure:
        return load
    return load * max(
        (each.per_pressure for each in stress.point.membranes), default=abs(stress.gain)
    )
