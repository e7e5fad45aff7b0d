"""The damage so far, the years that are left, and the verdict."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import inf, nan

from fatigue_cli.history.timeline import show_span
from fatigue_cli.messages import FatigueError, Notice
from fatigue_cli.service.exposure import Exposure
from fatigue_cli.units import YEAR


@dataclass(frozen=True)
class ServiceLife:
    """`total` is NaN beyond the method. Without a time base, so are `yearly` and the years."""

    total: float
    yearly: float
    remaining_years: float
    verdict: str


def service_life(past: Exposure, future: Exposure | None) -> ServiceLife:
    service, yearly = past.load.case.service, (future or past).yearly
    if future and yearly is None:
        fix = "Say how long one repeat of the future load takes."
        raise FatigueError("is missing", fix, key="service.future.duration")
    if service.required_life and yearly is None:
        raise _needs_time_base("required_life")
    logged = past.damage.once * past.method.history_counts  # and still NaN beyond the method
    total = service.prior_damage + logged + _unlogged_damage(past)
    left = service.allowable_damage - total
    years = nan if yearly is None else 0.0 if not left > 0 else left / yearly if yearly else inf
    passes = left >= 0 and not years * YEAR < (service.required_life or 0)
    return ServiceLife(
        total, nan if yearly is None else yearly, years, "pass" if passes else "fail"
    )


def _unlogged_damage(past: Exposure) -> float:
    """Of the rest of the vessel's age, taken to have been spent like the history."""
    age, duration = past.load.case.service.age, past.load.duration
    if age is None:
        return 0.0
    if duration is None or past.yearly is None:
        raise _needs_time_base("age")
    if age < duration * (1 - 1e-9):
        cause = f"{show_span(age)} is shorter than the history, {show_span(duration)}"
        fix = "Give the whole time in service, with its unit, as in '12 years'."
        raise FatigueError(cause, fix, key="service.age")
    return past.yearly * (age - duration) / YEAR if age > duration else 0.0


def _needs_time_base(key: str) -> FatigueError:
    fix = "Give `history.duration`, or a history with times."
    return FatigueError("needs a time base", fix, key=f"service.{key}")


def future_notices(past: Exposure, future: Exposure) -> Iterator[Notice]:
    """The future load's own warnings, less those that the history has already given."""
    known, causes = past.notices, []
    for notice in future.notices:
        if notice.code == "static-failure":
            causes.append(notice.message)
        elif notice not in known:
            yield Notice(notice.code, f"Future load: {notice.message}")
    if (
        future.yearly == inf
        and past.damage.once * past.method.history_counts < past.load.case.service.allowable_damage
    ):
        message = "The future load is beyond the method, so no life remains under it."
        yield Notice("future-beyond-method", " ".join((message, *causes[:1])))
