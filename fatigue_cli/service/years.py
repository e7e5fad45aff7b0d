"""The years that are left, and the verdict."""

from dataclasses import dataclass
from math import inf, isfinite, nan

from fatigue_cli.history.timeline import show_span
from fatigue_cli.messages import Fact, FatigueError, Notice, fact
from fatigue_cli.methods.shared.interface import Method
from fatigue_cli.stress.load import Load
from fatigue_cli.units import YEAR


@dataclass(frozen=True)
class ServiceLife:
    """`damage` is NaN beyond the method, and `remaining_years` NaN without a time base."""

    damage: float
    remaining_years: float
    verdict: str
    facts: tuple[Fact, ...]
    notices: tuple[Notice, ...]


def per_year(amount: float, load: Load) -> float | None:
    return amount * YEAR / load.duration if load.duration else None


def service_life(method: Method, damage: float, load: Load, future: Load | None) -> ServiceLife:
    service, facts, notices = method.case.service, [], []
    yearly = _future_yearly(method, future) if future else per_year(damage, load)
    left = service.allowable_damage - service.prior_damage - damage
    if future and yearly is not None:
        period = f" a year, from a load that repeats every {show_span(future.duration or 0)}"
        facts.append(fact("Future", "damage ", yearly, period))
    if future and yearly == inf and left > 0:
        message = "The future load is beyond the method, so no life remains under it."
        notices.append(Notice("future-beyond-method", message))
    verdict = "pass" if service.prior_damage + damage <= service.allowable_damage else "fail"
    return ServiceLife(damage, _remaining(left, yearly), verdict, tuple(facts), tuple(notices))


def _future_yearly(method: Method, future: Load) -> float:
    yearly = per_year(method.future_damage(future), future)
    if yearly is None:
        fix = "Say how long one repeat of the future load takes."
        raise FatigueError("is missing", fix, key="service.future.duration")
    return yearly if isfinite(yearly) else inf


def _remaining(left: float, yearly: float | None) -> float:
    if yearly is None:
        return nan
    if not left > 0:
        return 0.0
    return left / yearly if yearly else inf
