"""The damage so far, the years that are left, and the verdict, as docs/vessel.md states them."""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum, auto
from math import inf

from fatigue_cli.case.model import Case, Service
from fatigue_cli.history.timeline import show_span
from fatigue_cli.messages import FatigueError, Notice
from fatigue_cli.service.exposure import Exposure
from fatigue_cli.units import YEAR


class Failure(Enum):
    """Why a place fails. Of several causes, the first is the one that is told."""

    BURSTS = auto()
    BEYOND_METHOD = auto()
    DAMAGE_SPENT = auto()
    FUTURE_BURSTS = auto()
    FUTURE_BEYOND_METHOD = auto()
    NOT_ONE_REPEAT = auto()  # of a load to come that has no time base
    SHORT_LIFE = auto()
    SHELL_BURSTS = auto()  # of a whole vessel, none of whose locations is that shell


class Outlook(Enum):
    """What can be said of the years to come."""

    NONE_LEFT = auto()
    LIMITED = auto()
    UNBOUNDED = auto()
    UNKNOWN = auto()  # for want of a time base


@dataclass(frozen=True)
class ServiceLife:
    allowable: float
    total: float | None  # None if the history is beyond the method
    yearly: float | None  # None without a time base, and infinite beyond the method
    remaining_years: float | None  # None without a time base, and infinite without damage
    failure: Failure | None

    @property
    def verdict(self) -> str:
        return "fail" if self.failure else "pass"

    @property
    def outlook(self) -> Outlook:
        if self.failure not in (None, Failure.SHORT_LIFE):
            return Outlook.NONE_LEFT
        if self.remaining_years is None:
            return Outlook.UNKNOWN
        return Outlook.UNBOUNDED if self.remaining_years == inf else Outlook.LIMITED


def allowable_damage(case: Case) -> float:
    return min(case.service.allowable_damage, case.analysis.most_damage)


def service_life(past: Exposure, future: Exposure | None) -> ServiceLife:
    service, to_come = past.method.case.service, future or past
    if future and future.yearly is None:
        fix = "Say how long one repeat of the future load takes."
        raise FatigueError("is missing", fix, key="service.future.duration")
    if service.required_life and to_come.yearly is None:
        raise _needs_time_base("required_life")
    allowable = allowable_damage(past.method.case)
    total = _total_damage(past, future, service)
    left = None if total is None else allowable - total
    years = _remaining_years(left, to_come.yearly)
    failure = _failure(past, to_come, left, years, service)
    return ServiceLife(allowable, total, to_come.yearly, years, failure)


def _total_damage(past: Exposure, future: Exposure | None, service: Service) -> float | None:
    unlogged = _unlogged_damage(past, service.age)
    if past.strength.bursts:
        return None
    if future and not past.method.history_counts:  # it is neither spent nor still to come
        return service.prior_damage
    if past.beyond_method:
        return None
    if service.age == 0 or not past.method.history_counts:  # it is only a forecast
        return service.prior_damage
    return service.prior_damage + past.damage.once + unlogged


def _unlogged_damage(past: Exposure, age: float | None) -> float:
    """Of the rest of the vessel's age, taken to have been spent like the history."""
    if age is None:
        return 0.0
    if past.duration is None or past.yearly is None:
        raise _needs_time_base("age")
    if 0 < age < past.duration * (1 - 1e-9):
        cause = f"{show_span(age)} is shorter than the history, {show_span(past.duration)}"
        fix = "Give the whole time in service, as in '12 years', or 0 for a new vessel."
        raise FatigueError(cause, fix, key="service.age")
    if age <= past.duration:
        return 0.0
    return past.yearly * (age - past.duration) / YEAR


def _remaining_years(left: float | None, yearly: float | None) -> float | None:
    if yearly is None:
        return None
    if left is None or left <= 0:
        return 0.0
    return left / yearly if yearly else inf


def _failure(
    past: Exposure, to_come: Exposure, left: float | None, years: float | None, service: Service
) -> Failure | None:
    """`left` is what remains of the allowable damage, and None beyond the method."""
    if past.strength.bursts:
        return Failure.BURSTS
    if left is None or left == -inf:
        return Failure.BEYOND_METHOD
    if left < 0 or (left == 0 and years is not None):
        return Failure.DAMAGE_SPENT
    if to_come.strength.bursts:
        return Failure.FUTURE_BURSTS
    if to_come.repeat_beyond_method:
        return Failure.BEYOND_METHOD if to_come is past else Failure.FUTURE_BEYOND_METHOD
    if years is None:
        if not past.method.history_counts and to_come.damage.steady > left:
            return Failure.NOT_ONE_REPEAT
        return None
    if service.required_life and years * YEAR < service.required_life:
        return Failure.SHORT_LIFE
    return None


def _needs_time_base(key: str) -> FatigueError:
    fix = "Give `history.duration`, or a history with times."
    return FatigueError("needs a time base", fix, key=f"service.{key}")


def future_notices(past: Exposure, future: Exposure, life: ServiceLife) -> Iterator[Notice]:
    """The future load's own warnings, less those that the history has already given."""
    causes = []
    for notice in future.notices:
        if notice.code == "static-failure":
            causes.append(notice.message)
        elif notice not in past.notices:
            yield Notice(notice.code, f"Future load: {notice.message}")
    # A crack that the history has taken to its stop leaves the future nothing to act on.
    ended = life.total is None or life.total >= past.method.case.analysis.most_damage
    if future.repeat_beyond_method and not ended:
        message = "The future load is beyond the method, so no life remains under it."
        yield Notice("future-beyond-method", " ".join((message, *causes[:1])))


def forecast_notices(
    past: Exposure, future: Exposure | None, life: ServiceLife
) -> Iterator[Notice]:
    """For a pass that does not cover a load which the case itself says is to come."""
    service, to_come = past.method.case.service, future or past
    if life.failure or life.total is None or life.remaining_years is None:
        return
    is_forecast = future is not None or service.age == 0 or not past.method.history_counts
    span = to_come.duration or 0.0
    if is_forecast and not service.required_life and life.remaining_years * YEAR < span:
        message = (
            f"The load to come lasts {show_span(span)}, and the life ends after "
            f"{show_span(life.remaining_years * YEAR)} of it. This passes only because no life is "
            "required: give `service.required_life`."
        )
        yield Notice("short-life", message)
    if future and service.age == 0 and past.yearly and past.duration:
        lasts = YEAR * (life.allowable - life.total) / past.yearly
        if lasts < min(service.required_life or past.duration, life.remaining_years * YEAR):
            message = (
                "At `age: 0` the history is only a forecast, and `service.future` takes its place. "
                f"Under the history the life would be {show_span(lasts)}. Remove `future`, or put "
                "all of the load to come in it."
            )
            yield Notice("short-life", message)
