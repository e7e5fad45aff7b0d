"""The thermal stress at each row of a log, and at the peaks that lie between the rows."""

import operator
import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor

import numpy as np

from fatigue_cli.arrays import Floats, Integers, Mask
from fatigue_cli.counting.chunk import Chunk
from fatigue_cli.stress.heat.conduction import WallModes, lags_after

ROWS = 8192  # at a time, so that their modes stay in the processor's cache
# As shares of the largest thermal stress so far: a turn that is passed over, and one that is
# found to full precision.
NEGLIGIBLE, NOTABLE = 1e-4, 1e-2
REFINEMENTS = 5  # of a notable turn's place, by the secant rule
OCTAVES = np.arange(-15.0, 6.0)  # where turns are looked for, in the slowest mode's time constant

TIME, FLUID, LOADS = 0, 1, slice(2, None)  # the series in an array of rows


class Transient:
    """Follows a wall through a timeline. The weights of `modes` give stress.

    Turns are found of the thermal stress, and of its sum with each row of `gains` times the
    loads. Without `lags`, the wall starts at the first temperature.
    """

    def __init__(self, modes: WallModes, gains: Floats, lags: Floats | None = None) -> None:
        self._modes, self._gains = modes, gains
        self._grid = np.append(0.0, 2**OCTAVES / modes.rates[0])
        self._decay = np.exp(-np.minimum(np.outer(modes.rates, self._grid), 600))
        self.lags = np.zeros(len(modes.rates)) if lags is None else lags
        self._last = np.empty((0, 0))
        self._lowest = self._highest = 0.0

    @property
    def time(self) -> float:
        """That of the last row so far."""
        return float(self._last[TIME, 0]) if self._last.size else -np.inf

    def follow(self, rows: Chunk) -> Chunk:
        """The next rows and the turns between them, with the thermal stress beside the fluid."""
        assert rows.times is not None
        every = np.vstack((rows.times, rows.beside["fluid"], rows.values.T))
        # Each piece starts from the lags that the one before left; its turns need nothing more.
        starts = range(0, len(rows.times), ROWS)
        searches = (self._advance(every[:, at : at + ROWS]) for at in starts)
        if len(starts) == 1:
            found = next(searches)()
        else:
            with ThreadPoolExecutor(min(os.cpu_count() or 1, 4)) as threads:
                found = np.concatenate(list(threads.map(operator.call, searches)), axis=1)
        loads, beside = found[LOADS][:-1], {"thermal": found[-1], "fluid": found[FLUID]}
        levels = loads[0] if rows.values.ndim == 1 else loads.T
        return Chunk(levels, times=found[TIME], progress=rows.progress, beside=beside)

    def _advance(self, rows: Floats) -> Callable[[], Floats]:
        """Moves the wall on, and gives the search for these rows and the turns between them."""
        rates, weights = self._modes.rates, self._modes.weights
        every = np.hstack((self._last if self._last.size else rows[:, :1], rows))
        changes = np.diff(every, axis=1)
        lags = np.vstack((self.lags, lags_after(self.lags, rates, changes[TIME], changes[FLUID])))
        stress = lags @ weights
        lowest = np.minimum.accumulate(np.minimum(stress, self._lowest))[1:]
        highest = np.maximum.accumulate(np.maximum(stress, self._highest))[1:]
        self.lags, self._last = lags[-1], rows[:, -1:]
        self._lowest, self._highest = lowest[-1], highest[-1]

        def with_turns() -> Floats:
            step, delay, peak = self._turns(lags, changes, stress, lowest, highest)
            between = every[:, step] + changes[:, step] * (delay / changes[TIME, step])
            return np.insert(
                np.vstack((rows, stress[1:])), step, np.vstack((between, peak)), axis=1
            )

        return with_turns

    def _turns(
        self, lags: Floats, changes: Floats, stress: Floats, lowest: Floats, highest: Floats
    ) -> tuple[Integers, Floats, Floats]:
        """For each turn in order: its step, its delay into that step, and the thermal stress."""
        rates, weights, steps = self._modes.rates, self._modes.weights, changes[TIME]
        speeds = np.divide(changes, steps, out=np.zeros(changes.shape), where=steps > 0)
        heating, loadings = speeds[FLUID], np.einsum("ij,jk->ik", self._gains, speeds[LOADS])
        # The weights add up to zero, so a change in the fluid's rate causes no kink.
        at_rows = -lags @ (weights * rates)
        size = min(int(np.searchsorted(self._grid, steps.max())) + 1, len(self._grid))
        decay = self._decay[:, :size] * weights[:, None]
        slopes = np.outer(decay.sum(axis=0), heating) - (decay.T * rates) @ lags[:-1].T
        delays = np.vstack((np.minimum(self._grid[:size, None], steps), steps))
        slopes = np.vstack((np.where(delays[:-1] < steps, slopes, at_rows[1:]), at_rows[1:]))
        scale, found = np.maximum(highest, -lowest), []
        for index, loading in enumerate((*loadings, np.zeros(len(steps)))):
            rising = slopes > -loading
            turning = rising.any(axis=0) & ~rising.all(axis=0)
            if index:  # where no load moves, every sum turns with the first
                turning &= (loading != 0) | (loadings[0] != 0)
            rows = np.flatnonzero(turning)
            total = slopes[:, rows] + loading[rows]
            widths = np.diff(delays[:, rows], axis=0)
            up, down = (np.maximum(np.maximum(s[1:], s[:-1]), 0) * widths for s in (total, -total))
            swing = np.minimum(up.sum(axis=0), down.sum(axis=0))  # at least the turn's size
            wanted = swing > NEGLIGIBLE * scale[rows] + 1e-9
            if index == len(self._gains):  # of the thermal stress alone, only its records matter
                both = np.array([stress[rows], stress[rows + 1]])
                wanted &= (both.max(axis=0) + swing > highest[rows]) | (
                    both.min(axis=0) - swing < lowest[rows]
                )
            column, row = np.nonzero((rising[1:, rows] != rising[:-1, rows]) & wanted)
            step, ends = rows[row], np.array([column, column + 1])
            bracket = delays[ends, step], total[ends, row]
            notable = swing[row] > NOTABLE * scale[step]
            found.append(
                (
                    step,
                    *self._roots(*bracket, lags[step], heating[step], loading[step], notable),
                )
            )
        step, delay, peak = map(np.concatenate, zip(*found, strict=True))
        order = np.lexsort((delay, step))
        return step[order], delay[order], peak[order]

    def _roots(
        self,
        delays: Floats,
        slopes: Floats,
        lags: Floats,
        heating: Floats,
        bias: Floats,
        notable: Mask,
    ) -> tuple[Floats, Floats]:
        """Where the slope, known at two delays, is zero; and the thermal stress there."""
        rates, weights, rows = self._modes.rates, self._modes.weights, np.flatnonzero(notable)

        def secant() -> Floats:
            return np.asarray(
                delays[0] + (delays[1] - delays[0]) * slopes[0] / (slopes[0] - slopes[1])
            )

        pulls = (heating[rows, None] - lags[rows] * rates) * weights
        for _ in range(REFINEMENTS if len(rows) else 0):
            trial = secant()[rows]
            slope = (
                np.einsum("ij,ij->i", pulls, np.exp(-np.minimum(np.outer(trial, rates), 600)))
                + bias[rows]
            )
            side = ((slope > 0) != (slopes[0, rows] > 0)).astype(np.int64)
            delays[side, rows], slopes[side, rows] = trial, slope
        delay = secant()
        gone = -np.expm1(-np.outer(delay, rates))
        return delay, lags @ weights + (gone * (heating[:, None] / rates - lags)) @ weights
