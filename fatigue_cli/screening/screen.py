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
from fatigue_cli.stress.tensors import (
    NORMALS,
    WHOLE,
    equivalent,
    extreme_principals,
    length,
    own_sign,
)

# On a ceiling's stresses: a node's own cycles are not quite those of the direction nearest to it.
MARGIN = 1.02
# More, for a method with pairs of its own, if one cycle does all the damage; many even it out.
OTHER_PAIRS = 0.25
# Of the gate, in a ceiling: a condensed cycle below it may stand for some above it.
OPEN_GATE = 0.7
NODES_AT_ONCE = 20_000
CYCLES_AT_ONCE = 50_000


@dataclass(frozen=True)
class Screened:
    """By node. The columns of `estimate` and `ceiling` are the damage once and of a steady repeat.

    Damage is infinite beyond the method. `ungated` is that of a repeat without the gate. `peak` is
    the stress farthest from zero, and `highest` has an estimate and a ceiling of the highest one.
    """

    estimate: Floats
    ceiling: Floats
    highest: Floats
    max_range: Floats
    peak: Floats
    ungated: Floats


@dataclass(frozen=True)
class Screen:
    """One load, ready to be applied to any node. `gate` is in MPa of pressure.

    `outline` has the channels at the instants that lie farthest out.
    """

    method: Method
    rule: str
    gate: float
    spectra: list[Spectrum]
    outline: Floats

    def of(self, units: Floats, done: Callable[[float], None]) -> Screened:
        """`units` is by node, channel and component. `done` is told the share that is."""
        count = len(units)
        found = Screened(*np.zeros((3, count, 2)), *np.zeros((3, count)))
        for start in range(0, count, NODES_AT_ONCE):
            block = units[start : start + NODES_AT_ONCE]
            sums, nearest = self._sums(block)
            levels = sums @ self.outline.T
            rows = np.arange(len(block))
            found.peak[start + rows] = levels[rows, np.abs(levels).argmax(axis=1)]
            found.highest[start + rows] = self._highest(block, levels.max(axis=1))
            for number in np.unique(nearest):
                spectrum, own = self.spectra[number], np.flatnonzero(nearest == number)
                for part in np.array_split(own, len(own) * len(spectrum) // CYCLES_AT_ONCE + 1):
                    if len(part) and len(spectrum):
                        swings = _swings(spectrum, block[part], sums[part], levels[part])
                        self._fill(found, start + part, spectrum, swings)
            done((start + len(block)) / count)
        return found

    def _highest(self, units: Floats, along: Floats) -> Floats:
        """`along` is in the direction of each node's cycles. A steady stress may lie across it."""
        if units.shape[1] == 1:
            return np.column_stack((along, along))
        likely = most = along
        if self.method.heeds_peak and self.rule not in NORMALS:
            for loads in self.outline:
                tensors = loads @ units
                size, (first, _) = equivalent(tensors, self.rule), extreme_principals(tensors)
                likely = np.maximum(likely, size * own_sign(tensors))
                most = np.maximum(most, np.where(first > 0, size, 0))
        return np.column_stack((likely, MARGIN * np.maximum(likely, most)))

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
        largest = self.outline[length(self.outline @ units @ WHOLE).argmax(axis=1)]
        wanted = own_sign(np.einsum("nk,nkc->nc", largest, units))
        opposed = (sums * largest).sum(axis=1) * wanted < 0
        return np.where(opposed[:, None], -sums, sums), nearest

    def _fill(self, found: Screened, rows: Integers, spectrum: Spectrum, swings: Swings) -> None:
        found.max_range[rows] = (swings.high - swings.low).max(axis=1)
        each, gates = self._each(swings), self._gates(swings)
        found.estimate[rows] = _summed(spectrum, swings, each, gates)
        if self.gate:
            found.ungated[rows] = _summed(spectrum, swings, each, 0 * gates)[:, 1]
        if swings.has_one_load:  # all nodes share one count, so nothing is in doubt
            found.ceiling[rows] = found.estimate[rows]
        else:
            widest = self._widest(swings, self._margin(spectrum))
            most = _summed(spectrum, widest, self._each(widest), OPEN_GATE * gates)
            found.ceiling[rows] = np.maximum(most, found.estimate[rows])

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

    def _each(self, swings: Swings) -> Floats:
        """The damage of one of each cycle."""
        with np.errstate(all="ignore"):
            return 1 / self.method.rough_life(swings).reshape(swings.low.shape)

    def _gates(self, swings: Swings) -> Floats:
        """The gate is the same pressure at every node, and so another stress."""
        if not self.gate:
            return np.zeros(len(swings.units))
        return self.gate * np.abs(equivalent(swings.units[:, 0], self.rule))


def _summed(spectrum: Spectrum, swings: Swings, each: Floats, gates: Floats) -> Floats:
    ranges = swings.high - swings.low
    counts = ranges > 0
    if gates.any():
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
