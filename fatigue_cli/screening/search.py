"""Assesses nodes in full until no other can be worse, and corrects the estimates by them.

Each figure (the history's damage, the damage used so far, the yearly damage) is searched on its
own, since another node may govern each. So are the years, which come of the last two.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import pairwise
from math import inf

import numpy as np

from fatigue_cli.arrays import Floats, Integers, Mask
from fatigue_cli.screening.screen import Screened

TIE = 1e-3  # a node that is worse by no more than this need not be found
ALIKE = 0.01  # nodes whose screened figures all agree so well mirror each other
ROUNDED = 1e-5  # the share to which a file gives a stress
NONE = 1e-25  # a damage that counts as none
TRACE = 1e-40  # times range³, it keeps nodes without damage in the order of their stress
NEAR = 0.1  # of the worst: the nodes whose estimates' errors are allowed for
MAPPED = 0.005  # of the worst: estimates are corrected down to this
AGREED = 0.01  # between two nodes whose errors agree so well, no third is needed
MOST_RUNGS = 10
MOST_SCATTER = 1.25


@dataclass
class Search:
    """`estimates` and `ceilings` are by node and figure, and `assess` gives one node's figures.

    `allowed` is the damage that a node may use.
    """

    estimates: Floats
    ceilings: Floats
    past: Screened
    future: Screened
    allowed: float
    assess: Callable[[int], Floats]
    has_one_load: bool
    found: dict[int, Floats] = field(default_factory=dict)

    @property
    def max_range(self) -> Floats:
        return self.past.max_range

    @property
    def worst_ungated(self) -> list[int]:
        """The rows that the past and the future would damage most, but for the gate."""
        loads = (self.past, self.future)
        return [int(each.ungated.argmax()) for each in loads if each.ungated.any()]

    def run(self, done: Callable[[float], None]) -> None:
        # A node may be beyond the method by its peak alone, with little range or none.
        peaks = (each.highest[:, 0].argmax() for each in (self.past, self.future))
        for row in (*self._hinted(self.estimates).argmax(axis=0), *peaks, *self.worst_ungated):
            self._figures(int(row))
        for side in self._sides():
            self._climb(side)
        ceilings = self._hinted(self.ceilings)
        open_rows = np.ones(len(ceilings), dtype=bool)
        open_rows[list(self.found)] = False
        alike: set[int] = set()
        while True:
            rows = np.flatnonzero(open_rows)
            threats = self._threats(ceilings[rows])
            rows, threats = rows[threats > 1 + TIE], threats[threats > 1 + TIE]
            for row in set(self.found) - alike:
                open_rows[rows[self._alike(row, rows)]] = False
                alike.add(row)
            threats = np.where(open_rows[rows], threats, 0)
            if not threats.any():
                return
            done(len(self.found) / (len(self.found) + np.count_nonzero(threats)))
            row = int(rows[threats.argmax()])
            self._figures(row)
            open_rows[row] = False

    def corrected(self) -> Floats:
        """Every node's figures: as assessed, or its estimates as those around it were in error."""
        figures = self.estimates.copy()
        for side in self._sides():
            for column in range(figures.shape[1]):
                figures[side, column] = self._corrected(side, column)
        exact = np.array(list(self.found.values()))
        np.minimum(figures, exact.max(axis=0), out=figures)
        figures[list(self.found)] = exact
        return figures

    def _corrected(self, side: Mask, column: int) -> Floats:
        own = self.estimates[side, column]
        pairs = [
            (self.estimates[row, column], self.found[row][column])
            for row in self.found
            if side[row]
        ]
        known = sorted(pair for pair in pairs if NONE < pair[0] < inf and pair[1] < inf)
        if not known:
            return own
        estimates, exact = np.array(known).T
        errors = exact / estimates
        if not self.has_one_load:  # one node's error may be its own, as from a tie of directions
            errors = np.array(
                [np.median(errors[max(at - 2, 0) : at + 3]) for at in range(len(errors))]
            )
        factors = np.interp(np.log(own.clip(min=NONE)), np.log(estimates), errors)
        return np.where(np.isinf(own), inf, np.where(np.isinf(own), 0, own) * factors)

    def _figures(self, row: int) -> Floats:
        if row not in self.found:
            self.found[row] = self.assess(row)
        return self.found[row]

    def _hinted(self, figures: Floats) -> Floats:
        """Finite, and in the order of the ranges where the figures tell no nodes apart."""
        hint = self.max_range[:, None] ** 3
        return np.where(np.isinf(figures), 1e100 * (1 + hint), figures + TRACE * hint)

    def _sides(self) -> list[Mask]:
        """A rough rating errs in one way in tension, and in another in compression."""
        return [side for side in (self.past.peak >= 0, self.past.peak < 0) if side.any()]

    def _climb(self, side: Mask) -> None:
        """Assesses nodes from the top of the map down, wherever the estimates' error changes."""
        estimates = np.where(np.isfinite(self.estimates[:, 0]), self.estimates[:, 0], 0)
        rows = np.flatnonzero(side & (estimates > max(MAPPED * estimates.max(), NONE)))
        if not len(rows):
            return
        logs = np.log(estimates[rows])
        rungs = {int(logs.argmax()), int(logs.argmin())}

        def error(rung: int) -> float:
            return float(self._figures(int(rows[rung]))[0] / estimates[rows[rung]])

        while len(rungs) < MOST_RUNGS:
            gaps = [
                (logs[high] - logs[low], logs[low])
                for low, high in pairwise(sorted(rungs, key=logs.__getitem__))
                if not np.isclose(error(low), error(high), rtol=AGREED, atol=0)
            ]
            middles = (
                int(np.abs(logs - (low + gap / 2)).argmin()) for gap, low in sorted(gaps)[::-1]
            )
            new = next((rung for rung in middles if rung not in rungs), None)
            if new is None:
                break
            rungs.add(new)
        for rung in rungs:
            error(rung)

    def _threats(self, ceilings: Floats) -> Floats:
        """Each ceiling, with the allowance for its error, over the worst figure so far."""
        worst = np.max(list(self.found.values()), axis=0)
        threats = np.zeros(len(ceilings))
        for column in np.flatnonzero(np.isfinite(worst)):
            factor = self._allowance(int(column)) / max(worst[column], NONE)
            with np.errstate(over="ignore"):
                threats = np.maximum(threats, ceilings[:, column] * factor)
        return np.maximum(threats, self._threats_to_years(ceilings))

    def _threats_to_years(self, ceilings: Floats) -> Floats:
        """The fewest years so far, over the fewest that each ceiling allows."""
        _, used, yearly = np.array(list(self.found.values())).T
        if used.max() >= self.allowed or not NONE < yearly.max() < inf:
            return np.zeros(len(ceilings))
        fastest = (yearly / (self.allowed - used)).max()
        with np.errstate(over="ignore"):
            left = (self.allowed - ceilings[:, 1] * self._allowance(1)).clip(min=NONE)
            return np.asarray(ceilings[:, 2] * self._allowance(2) / left / fastest)

    def _allowance(self, column: int) -> float:
        """The most that an estimate near the top has been low, and as much again as they differ."""
        rows = list(self.found)
        exact = np.array([self.found[row][column] for row in rows])
        estimates = self.estimates[rows, column] + TRACE * self.max_range[rows] ** 3
        near = (exact > 0) & (exact >= NEAR * exact.max()) & np.isfinite(estimates)
        if not near.any():
            return 1.0
        errors = exact[near] / estimates[near].clip(min=1e-100)
        if self.has_one_load:
            return float(errors.max() * min(errors.max() / errors.min(), MOST_SCATTER))
        # The ceilings have their own margin, which estimates that were high must not take away.
        return max(float(errors.max()), 1.0)

    def _alike(self, row: int, rows: Integers) -> Mask:
        """Those of the `rows` that mirror an assessed node, as around a ring, and are no higher."""
        alike: Mask = (self.estimates[rows] <= self.estimates[row] * (1 + TIE)).all(axis=1)
        sizes = [size for each in (self.past, self.future) for size in (each.max_range, each.peak)]
        # At the method's edge, a trifle more may be too much.
        if np.isinf(self.ceilings[row]).any():
            for size in sizes:
                alike &= np.abs(size[rows]) <= abs(size[row]) * (1 + ROUNDED)
        for figure in (*self.estimates.T, *self.ceilings.T, *sizes):
            alike &= np.isclose(figure[rows], figure[row], rtol=ALIKE, atol=0)
        return alike
