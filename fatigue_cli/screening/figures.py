"""From each node's screened past and future to the figures that decide its verdict."""

from dataclasses import dataclass

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.methods.shared.interface import Method
from fatigue_cli.screening.screen import Screened
from fatigue_cli.stress.history import Stresses, StressHistory
from fatigue_cli.units import YEAR


@dataclass(frozen=True)
class _Spent:
    """By node: the rough damage once and of a steady repeat, and the sum at which it fails."""

    damage: Floats
    reach: Floats


def estimates_and_ceilings(
    method: Method, probe: Stresses, past: Screened, future: Screened
) -> tuple[Floats, Floats]:
    """By node: the history's damage, the damage used so far, and the yearly damage."""
    service, duration = method.case.service, probe.past.account().duration
    age, period = service.age, (probe.future or probe.past).account().duration
    unlogged = age / duration - 1 if age and duration and age > duration else 0.0

    def spent(screened: Screened, stress: StressHistory) -> tuple[_Spent, _Spent]:
        likely, least = method.rough_reach(stress, screened.highest).T
        return _Spent(screened.estimate, likely), _Spent(screened.ceiling, least)

    histories = spent(past, probe.past)
    futures = spent(future, probe.future) if probe.future else histories
    share_left = 1 - _over(past.estimate[:, 0], histories[0].reach).clip(max=1)

    def figures(history: _Spent, to_come: _Spent) -> Floats:
        once, steady = (_over(each, history.reach) for each in history.damage.T)
        used = once + steady * unlogged if unlogged else once
        if age == 0 or not method.history_counts:
            used = np.zeros(len(once))
        repeat = _over(to_come.damage[:, 1], to_come.reach)
        if probe.future and method.history_counts and method.heeds_peak:
            # The damage goes on from where the history left it, to the end that this peak sets.
            left = to_come.reach - history.damage[:, 0]
            repeat = _over(to_come.damage[:, 1] * share_left, left)
        yearly = repeat * YEAR / period if period else np.zeros(len(once))
        return np.column_stack((once, used, yearly))

    return figures(histories[0], futures[0]), figures(histories[1], futures[1])


def _over(damage: Floats, reach: Floats) -> Floats:
    """Without any reach, a node fails under no damage at all."""
    with np.errstate(all="ignore"):
        return np.where(reach > 0, damage / reach, np.inf)
