"""The probability of failure from the samples' damage, as docs/probability.md states it."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import erfc, inf, log, sqrt
from statistics import NormalDist
from typing import Self

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.case.sections.scatter import Scatter
from fatigue_cli.studies.simulation.distributions import log_deviation
from fatigue_cli.studies.simulation.samples import Sample, Wear

Z_95 = 1.959964
# Years between which a life is sought: under a minute, and far past any use.
SOONEST, LATEST = 1e-6, 1e18


@dataclass(frozen=True)
class Resistance:
    """The damage at which one place fails. Its logarithm is normal, about `margin`."""

    margin: float
    life_variance: float
    miner_variance: float

    @classmethod
    def of(cls, scatter: Scatter) -> Self:
        deviation = log(10) * scatter.life.deviation if scatter.life else 0.0
        margin = scatter.life.below_mean * deviation if scatter.life else 0.0
        return cls(margin, deviation**2, log_deviation(scatter.miner or 0.0) ** 2)

    def chance(self, damage: Floats) -> Floats:
        """That it lies at or below each damage."""
        deviation = sqrt(self.life_variance + self.miner_variance)
        if not deviation:
            return (damage >= 1).astype(float)
        from scipy.special import ndtr

        with np.errstate(divide="ignore"):
            return np.asarray(ndtr((np.log(damage) - self.margin) / deviation))


@dataclass(frozen=True)
class Population:
    """Each array has a row for each sample, and a column for each place."""

    total: Floats
    yearly: Floats
    required_years: Floats
    at_stake: Floats
    resistances: tuple[Resistance, ...]

    @classmethod
    def of(cls, samples: Sequence[Sample], resistances: Sequence[Resistance]) -> Self:
        impossible = (Wear(inf, 0.0, 0.0),) * len(resistances)
        rows = [sample.places or impossible for sample in samples]
        return cls(
            np.array([[place.total for place in row] for row in rows]),
            np.array([[place.yearly for place in row] for row in rows]),
            np.array([[place.required_years for place in row] for row in rows]),
            np.array([[place.at_stake for place in row] for row in rows]),
            tuple(resistances),
        )

    def damage(self, years: float | Floats) -> Floats:
        """It is 1 at the end of the case's own life, whatever is at stake."""
        return self.at_stake + (1 - self.at_stake) * (self.total + self.yearly * years)

    def chances(self, years: float | Floats) -> Floats:
        """That each sample has failed, at any of its places, so many years from today."""
        failed = np.zeros(len(self.total))
        for resistance, damage in zip(self.resistances, self.damage(years).T, strict=True):
            failed += (1 - failed) * resistance.chance(damage)
        return failed

    def probability(self, years: float) -> float:
        return float(self.chances(years).mean())

    def years_at(self, probability: float) -> float:
        """From today until the probability reaches a value; infinite if it never does."""
        if self.probability(0.0) >= probability:
            return 0.0
        if self.probability(LATEST) < probability:
            return inf
        early, late = SOONEST, LATEST
        while late > early * (1 + 1e-9):
            middle = sqrt(early * late)
            if self.probability(middle) < probability:
                early = middle
            else:
                late = middle
        return early


def is_tail_unseen(chances: Floats) -> bool:
    """Whether no sample is likely to fail, and one of them holds most of the probability."""
    return bool(chances.sum() / 2 < chances.max() < 0.5)


def extrapolated(population: Population) -> float:
    """The probability if ln D were normal, through its median and two deviations above that."""
    probability = 0.0
    damages = population.damage(population.required_years).T
    for resistance, damage in zip(population.resistances, damages, strict=True):
        median, high = np.quantile(damage, [0.5, NormalDist().cdf(2)])
        if median > 0:
            variance = (log(high / median) / 2) ** 2
            variance += resistance.life_variance + resistance.miner_variance
            if variance:
                probability += erfc((resistance.margin - log(median)) / sqrt(2 * variance)) / 2
    return probability


def unseen(samples: int) -> float:
    """The largest probability that so many samples could all have missed, at 95 % confidence."""
    return float(1 - 0.05 ** (1 / samples))


def interval(chances: Floats) -> tuple[float, float]:
    """Wilson's 95 % interval for the mean, on as many passes and fails as would scatter as much.

    The samples are taken as independent. Sobol points do better than that, so it errs wide.
    """
    count, mean, variance = len(chances), float(chances.mean()), float(chances.var())
    if mean == 1:
        return 1 - unseen(count), 1.0
    low = high = mean
    if variance:
        weight = Z_95**2 * variance / (count * mean * (1 - mean))
        centre = (mean + weight / 2) / (1 + weight)
        half = sqrt(weight * mean * (1 - mean) + weight**2 / 4) / (1 + weight)
        low, high = max(centre - half, 0.0), min(centre + half, 1.0)
    # A draw too rare to have been met may fail at once, however safe all the others are.
    return low, max(high, unseen(count))


def variance_shares(
    population: Population, years: float | Floats, scores: Floats
) -> tuple[list[float], float, float]:
    """The shares of each input, of the curve and of Miner's sum in the variance of ln(D/D_failure).

    `scores` has a column of standard normal scores for each input.
    """
    resistances = population.resistances
    with np.errstate(divide="ignore"):
        usage = np.log(population.damage(years)) - [each.margin for each in resistances]
    governing, worst = usage.argmax(axis=1), usage.max(axis=1)
    # A failure at once counts as a little worse than any other, and no damage as a little better.
    finite = worst[np.isfinite(worst)]
    worst = np.clip(worst, finite.min(initial=0) - 1, finite.max(initial=0) + 1)
    explained = _explained(worst, scores)
    inputs = worst.var() * explained / explained.sum() if np.ptp(worst) else 0 * explained
    life = float(np.array([each.life_variance for each in resistances])[governing].mean())
    miner = float(np.array([each.miner_variance for each in resistances])[governing].mean())
    whole = float(inputs.sum() + life + miner) or 1.0
    return (inputs / whole).tolist(), life / whole, miner / whole


def _explained(values: Floats, scores: Floats) -> Floats:
    """The variance of each input's term, when the values are fitted by a cubic in each input."""
    if not scores.size:
        return np.zeros(0)
    terms = scores[:, :, None] ** np.arange(1, 4)
    terms -= terms.mean(axis=0)
    weights = np.linalg.lstsq(terms.reshape(len(values), -1), values - values.mean(), rcond=None)[0]
    return np.asarray((terms * weights.reshape(-1, 3)).sum(axis=2).var(axis=0))
