"""Local stress and strain at a notch: Ramberg-Osgood, Masing branches and material memory."""

from dataclasses import dataclass
from math import log

import numpy as np

from fatigue_cli.arrays import Floats, Integers
from fatigue_cli.methods.shared.power_sum import solve_power_sum


@dataclass(frozen=True)
class NotchResponse:
    modulus: float
    coefficient: float
    exponent: float
    kt: float
    rule: str
    elastic_nominal: bool

    @property
    def share(self) -> float:
        """f, the weight of the plastic term in the rule's energy."""
        n = self.exponent
        return {"neuber": 1.0, "glinka": 2 / (1 + n), "ye": (2 - n) / (1 + n)}[self.rule]

    def plastic_strain(self, stress: Floats) -> Floats:
        return np.asarray((stress / self.coefficient) ** (1 / self.exponent))

    def stress(self, nominal: Floats) -> Floats:
        """The notch stress on the cyclic curve, for nominal stresses of zero or more."""
        elastic, power = -log(self.modulus), 1 + 1 / self.exponent
        plastic = log(self.share) - log(self.coefficient) / self.exponent
        loaded = nominal > 0
        size = np.log(nominal[loaded])
        energy = elastic + 2 * size
        if not self.elastic_nominal:
            energy = np.logaddexp(energy, plastic + power * size)
        energy += 2 * log(self.kt)
        stress = np.zeros(len(nominal))
        stress[loaded] = np.exp(solve_power_sum(elastic, 2, plastic, power, energy))
        return stress


@dataclass(frozen=True)
class GaugeResponse(NotchResponse):
    """The stress at a measured total strain, which is given as E ε."""

    def stress(self, nominal: Floats) -> Floats:
        power, loaded = 1 / self.exponent, nominal > 0
        elastic, plastic = -log(self.modulus), -power * log(self.coefficient)
        strain, stress = np.log(nominal[loaded]) + elastic, np.zeros(len(nominal))
        stress[loaded] = np.exp(solve_power_sum(elastic, 1, plastic, power, strain))
        return stress


class Hysteresis:
    """Follows the notch from unloaded, remembering the reversals whose loops are still open."""

    def __init__(self, response: NotchResponse) -> None:
        self._response = response
        self._open = np.empty((0, 3))  # nominal stress, local stress, plastic strain

    def follow(self, nominal: Floats) -> tuple[Floats, Floats]:
        """Local stress and plastic strain at each of the next points of the history."""
        known = len(self._open)
        levels = np.concatenate((self._open[:, 0], nominal))
        origin, still_open = branch_origins(levels.tolist(), known)
        on_branch = origin >= 0
        change = nominal - np.where(on_branch, levels[origin], 0)
        doubling = np.where(on_branch, 2.0, 1.0)  # Masing
        stress = self._response.stress(np.abs(change) / doubling)
        steps = np.column_stack((stress, self._response.plastic_strain(stress)))
        steps *= np.copysign(doubling, change)[:, None]
        origin = np.concatenate((np.full(known, -1), origin))
        local = _sum_along_chains(np.concatenate((self._open[:, 1:], steps)), origin)
        self._open = np.column_stack((levels[still_open], local[still_open]))
        return local[known:, 0], local[known:, 1]


def branch_origins(levels: list[float], known: int) -> tuple[Integers, list[int]]:
    """For each level after the `known` open ones, the point that its branch starts from.

    That is -1 on the cyclic curve. Also returns the points that are left open.
    """
    stack, origins = list(range(known)), []
    top = levels[known - 1] if known else 0.0
    rising = top > (levels[known - 2] if known > 1 else 0.0)
    for index in range(known, len(levels)):
        level = levels[index]
        if level == top:
            origins.append(stack[-1] if stack else -1)
            continue
        if stack and (level > top) == rising:
            stack.pop()  # the load went on, so that point was no reversal
        rising, top = level > top, level
        while len(stack) > 1 and (
            level >= levels[stack[-2]] if rising else level <= levels[stack[-2]]
        ):
            del stack[-2:]  # a loop closes
        if len(stack) == 1 and abs(level) >= abs(levels[stack[0]]):
            stack.pop()  # past the largest load so far
        origins.append(stack[-1] if stack else -1)
        stack.append(index)
    return np.array(origins, dtype=np.int64), stack


def _sum_along_chains(steps: Floats, origin: Integers) -> Floats:
    """Each point's step plus those of all its origins, doubling the reach in each round."""
    linked = np.flatnonzero(origin >= 0)
    while len(linked):
        steps[linked] += steps[origin[linked]]
        origin[linked] = origin[origin[linked]]
        linked = linked[origin[linked] >= 0]
    return steps
