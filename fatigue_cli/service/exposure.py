"""What one load does to the wall. The history and the future load get the same checks."""

from dataclasses import dataclass
from functools import cached_property
from math import inf, isfinite, nan

from fatigue_cli.messages import Notice
from fatigue_cli.methods.shared.interface import Damage, Method
from fatigue_cli.methods.shared.tally import Tally
from fatigue_cli.service.strength import Strength, heat_notices
from fatigue_cli.stress.load import Load
from fatigue_cli.stress.load_account import load_notices
from fatigue_cli.units import YEAR


@dataclass(frozen=True)
class Exposure:
    """`damage` is NaN where the load is beyond the method, or bursts the wall."""

    method: Method
    load: Load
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
        return self.load.duration

    def per_year(self, amount: float) -> float | None:
        return amount * YEAR / self.load.duration if self.load.duration else None

    @property
    def yearly(self) -> float | None:
        """From a steady repeat. Infinite beyond the method, and None without a time base."""
        return self.per_year(inf if self.repeat_beyond_method else self.damage.steady)

    @cached_property
    def notices(self) -> list[Notice]:
        return [
            *self.strength.notices,
            *heat_notices(self.load, self.method.hottest),
            *load_notices(self.load),
            *self.method.notices(self.load),
            *self.tally.notices(self.damage),
        ]
