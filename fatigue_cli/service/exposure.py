"""What one load does to the wall. The history and the future load get the same checks."""

from dataclasses import dataclass
from functools import cached_property
from math import inf, isfinite, nan

from fatigue_cli.loading.account import scale_notices
from fatigue_cli.messages import Notice
from fatigue_cli.methods.shared.interface import Damage, Method
from fatigue_cli.methods.shared.tally import Tally
from fatigue_cli.service.plate_rows import row_notices
from fatigue_cli.service.ratcheting import ratcheting_notices
from fatigue_cli.service.steel import steel_notices
from fatigue_cli.service.strength import Strength
from fatigue_cli.service.temperature import heat_notices
from fatigue_cli.stress.account import stress_notices
from fatigue_cli.stress.history import StressHistory
from fatigue_cli.units import YEAR


@dataclass(frozen=True)
class Exposure:
    """`damage` is NaN where the load is beyond the method, or bursts the wall."""

    method: Method
    stress: StressHistory
    tally: Tally
    strength: Strength

    @cached_property
    def damage(self) -> Damage:
        return Damage(nan, nan) if self.strength.bursts else self.method.total(self.tally.sums)

    @property
    def beyond_method(self) -> bool:
        return not isfinite(self.damage.once)

    @property
    def repeat_beyond_method(self) -> bool:
        return not isfinite(self.damage.steady)

    @property
    def duration(self) -> float | None:
        return self.stress.account().duration

    def per_year(self, amount: float) -> float | None:
        return amount * YEAR / self.duration if self.duration else None

    @property
    def yearly(self) -> float | None:
        """From a steady repeat. Infinite beyond the method, and None without a time base."""
        return self.per_year(inf if self.repeat_beyond_method else self.damage.steady)

    @cached_property
    def notices(self) -> list[Notice]:
        case, stress, account = self.method.case, self.stress, self.stress.account()
        found = [
            *self.strength.notices,
            *heat_notices(case.material, account.hottest, self.method.hottest),
            *steel_notices(case),
            *row_notices(case.material),
            *ratcheting_notices(case.material, stress),
            *stress_notices(stress),
            *account.notices,
        ]
        if stress.load.history is not case.history:
            found += scale_notices(case.history, stress.load.history)
        return [*found, *self.method.notices(stress), *self.tally.notices(self.damage)]
