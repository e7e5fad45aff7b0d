"""Quick figures for every node: an estimate, and a ceiling that its assessment should not pass."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from fatigue_cli.arrays import Floats, Integers
from fatigue_cli.counting.racetrack import clears_gate
from fatigue_cli.methods.shared.interface import Method
from fatigue_cli.methods.shared.swings import Swings
from fatigue_cli.screening.directions import gradients_of, worst_sums
from fatigue_cli.screening.spectrum import Spectrum
from fatigue_cli.stress.tensors import NORMALS, WHOLE, equivalent, length, own_sign

# On a ceiling's stresses: a node's own cycles are not quite those of the direction nearest to it.
MARGIN = 1.02
# More, for a method with pairs of its own, if one cycle does all the damage; many even it out.
OTHER_PAIRS = 0.25
NODES_AT_ONCE = 20_000
CYCLES_AT_ONCE = 50_000


@dataclass(frozen=True)
class Screened:
    """By node. The columns of `estimate` and `ceiling` are the damage once and of a steady repeat.

    `peak` is the stress that is farthest from zero. Damage is infinite beyond the method.
    """

    estimate: Floats
    ceiling: Floats
    max_range: Floats
    peak: Floats


@dataclass(frozen=True)
class Screen:
    """One load, ready to be applied to any node. `gate` is in MPa of pressure."""

    method: Method
    rule: str
    gate: float
    spectra: list[Spectrum]

    def of(self, units: Floats, done: Callable[[float], None]) -> Screened:
        """`units` is by node, channel and component. `done` is told the share that is."""
        count = len(units)
        found = Screened(np.zeros((count, 2)), np.zeros((count, 2)), *np.zeros((2, count)))
        for start in range(0, count, NODES_AT_ONCE):
            block = units[start : start + NODES_AT_ONCE]
            sums, nearest = self._sums(block)
            levels = sums @ self._extremes().T
            rows = np.arange(len(block))
            found.peak[start + rows] = levels[rows, np.abs(levels).argmax(axis=1)]
            for number in np.unique(nearest):
                spectrum, own = self.spectra[number], np.flatnonzero(nearest == number)
                for part in np.array_split(own, len(own) * len(spectrum) // CYCLES_AT_ONCE + 1):
                    if len(part) and len(spectrum):
                        swings = _swings(spectrum, block[part], sums[part], levels[part])
                        self._fill(found, start + part, spectrum, swings)
            done((start + len(block)) / count)
        return found

    def _extremes(self) -> Floats:
        """The loads at the ends of each direction's largest cycle, which outline the history."""
        ends = [np.zeros_like(self.spectra[0].direction)]
        cycling = [each for each in self.spectra if len(each)]
        for each in cycling:
            ends.append(each.start[(each.start @ each.direction).argmin()])
            ends.append(each.end[(each.end @ each.direction).argmax()])
        return np.array(ends[1:] or ends)

    def _sums(self, units: Floats) -> tuple[Floats, Integers]:
        """Each node's stress for one unit of each channel, and the spectrum that it takes."""
        if units.shape[1] == 1:
            sums = equivalent(units, self.rule)
            if self.rule not in NORMALS:
                sums = sums * own_sign(units)
            return sums, np.zeros(len(units), dtype=np.int64)
        sums, nearest = worst_sums(units, gradients_of(self.spectra), self.rule)
        if self.rule in NORMALS:
            return sums, nearest
        extremes = self._extremes()
        largest = extremes[length(extremes @ units @ WHOLE).argmax(axis=1)]
        wanted = own_sign(np.einsum("nk,nkc->nc", largest, units))
        opposed = (sums * largest).sum(axis=1) * wanted < 0
        return np.where(opposed[:, None], -sums, sums), nearest

    def _fill(self, found: Screened, rows: Integers, spectrum: Spectrum, swings: Swings) -> None:
        found.max_range[rows] = (swings.high - swings.low).max(axis=1)
        found.estimate[rows] = self._damage(spectrum, swings)
        if swings.has_one_load:  # all nodes share one count, so nothing is in doubt
            found.ceiling[rows] = found.estimate[rows]
        else:
            margin = self._margin(spectrum)
            widest = self._damage(spectrum, self._widest(swings, margin), margin)
            found.ceiling[rows] = np.maximum(widest, found.estimate[rows])

    def _margin(self, spectrum: Spectrum) -> float:
        cubes = spectrum.once * spectrum.ranges**3
        if not (self.method.pairs_tensors and cubes.any()):
            return MARGIN
        return float(MARGIN + OTHER_PAIRS * np.sqrt(cubes.max() / cubes.sum()))

    def _widest(self, swings: Swings, margin: float) -> Swings:
        """No direction gives a cycle a wider range or a higher mean than its tensors' own sizes."""
        start, end = swings.tensors
        shape = swings.low.shape
        half = margin * np.abs(equivalent(end - start, self.rule)).reshape(shape) / 2
        mean = margin * equivalent((start + end) / 2, self.rule).reshape(shape)
        low, high = mean - half, mean + half
        return replace(
            swings,
            low=low,
            high=high,
            lowest=low.min(axis=1),
            highest=high.max(axis=1),
            units=margin * swings.units,
        )

    def _damage(self, spectrum: Spectrum, swings: Swings, margin: float = 1.0) -> Floats:
        with np.errstate(all="ignore"):
            each = 1 / self.method.rough_life(swings).reshape(swings.low.shape)
        ranges = swings.high - swings.low
        counts = ranges > 0
        if self.gate:  # which is the same pressure at every node, and so another stress
            gates = self.gate * np.abs(equivalent(swings.units[:, 0], self.rule)) / margin
            counts &= clears_gate(ranges / gates.clip(min=1e-100)[:, None], 1.0)
        each = np.where(counts, each, 0)
        weights = np.column_stack((spectrum.once, spectrum.steady))
        beyond = ~np.isfinite(each)
        if not beyond.any():
            return each @ weights
        return np.where(beyond @ weights > 0, np.inf, np.where(beyond, 0, each) @ weights)


def _swings(spectrum: Spectrum, units: Floats, sums: Floats, extremes: Floats) -> Swings:
    start, end = sums @ spectrum.start.T, sums @ spectrum.end.T
    return Swings(
        low=np.minimum(start, end),
        high=np.maximum(start, end),
        lowest=extremes.min(axis=1),
        highest=extremes.max(axis=1),
        units=units,
        levels=(spectrum.start, spectrum.end),
        counts=spectrum.once,
    )
