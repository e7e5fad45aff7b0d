"""Gathers a simulation's samples into its figures and its warnings."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from math import inf

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.case.draft import Draft
from fatigue_cli.case.sections.scatter import Scatter
from fatigue_cli.counting.merging import WIDTH
from fatigue_cli.messages import FatigueError, Measure, Notice, plural
from fatigue_cli.result.outcome import Assessment
from fatigue_cli.result.simulation import PERCENTILES, Estimate, Simulation, Source
from fatigue_cli.studies.simulation.distributions import normal_scores
from fatigue_cli.studies.simulation.failure import (
    Population,
    Resistance,
    extrapolated,
    interval,
    is_tail_unseen,
    unseen,
    variance_shares,
)
from fatigue_cli.studies.simulation.plan import DrawnInput, Settings
from fatigue_cli.studies.simulation.samples import Sample

# What these warn of is counted as a failure.
COUNTED = ("static-failure", "future-beyond-method")
# A sample's warning is passed on once the samples with it weigh this much in the result.
WORTH_TELLING = 0.1


@dataclass(frozen=True)
class Draws:
    """A row for each sample. `shares` has a column for each input, and `values` for each target."""

    inputs: tuple[DrawnInput, ...]
    seed: int
    shares: Floats
    values: Floats


def summary_of(
    given: Draft,
    nominal: Assessment,
    settings: Settings,
    draws: Draws,
    samples: Sequence[Sample],
    *,
    merged: bool,
) -> Simulation:
    if all(sample.fault for sample in samples):
        cause = f"no draw gives a case that can be assessed. In the first, {samples[0].fault}"
        raise FatigueError(cause, "Check each distribution and its unit.", key="scatter.inputs")
    places = nominal.places or (nominal,)
    population = Population.of(samples, [Resistance.of(each) for each in settings.curves])
    chances = population.chances(population.required_years)
    sampled = _estimate(chances, settings.vessel.allowed_probability, drawn=bool(draws.inputs))
    estimate = _with_tail(sampled, chances, population) if draws.inputs else sampled
    # A place with damage and no time base may be the first to fail, and nobody can say when.
    timed = [place.life.yearly is not None for place in places]
    years = None
    if any(timed) and all(t or p.result.damage == 0 for t, p in zip(timed, places, strict=True)):
        years = {percent: population.years_at(percent / 100) for percent in PERCENTILES}
    notices = [
        *nominal.result.warnings,
        *_draw_notices(samples, draws),
        *_sample_notices(samples, chances, nominal),
        *_curve_notices(places, settings),
        *_estimate_notices(estimate, sampled, len(samples)),
        *_today_notices(population, estimate),
    ]
    return Simulation(
        nominal=nominal,
        estimate=estimate,
        samples=len(samples),
        seed=draws.seed,
        class_width=WIDTH if merged else 0.0,
        at_once=int(np.isinf(population.total).any(axis=1).sum()),
        required_years=_required_years(population, samples),
        years=years,
        probability_after=population.probability,
        sources=tuple(_sources(population, years, draws, settings, nominal)),
        exact_curves=tuple(
            place.result.name
            for place, curve in zip(places, settings.curves, strict=True)
            if not curve.life
        ),
        warnings=tuple(notices),
        provenance=nominal.result.provenance | {"case": {**given.data, "name": given.name}},
        columns=_columns(population, chances, draws, samples, nominal),
    )


def _estimate(chances: Floats, allowed: float | None, *, drawn: bool) -> Estimate:
    probability = float(chances.mean())
    if not probability:
        bound = unseen(len(chances))
        return Estimate(bound, (0.0, bound), allowed, is_bound=True)
    if not drawn:  # then nothing was sampled, and the integral is exact
        return Estimate(probability, (probability, probability), allowed)
    return Estimate(probability, interval(chances), allowed)


def _with_tail(estimate: Estimate, chances: Floats, population: Population) -> Estimate:
    """The mean of samples that all stop short of the failing draws may be far too low."""
    if estimate.is_bound or not is_tail_unseen(chances):
        return estimate
    beyond = min(extrapolated(population), unseen(len(chances)))
    return replace(estimate, probability=max(estimate.probability, beyond))


def _required_years(population: Population, samples: Sequence[Sample]) -> float | None:
    """None if it differs between places or samples."""
    required = population.required_years[[not sample.fault for sample in samples]]
    return None if np.ptp(required) else float(required[0, 0])


def _sources(
    population: Population,
    years: dict[int, float] | None,
    draws: Draws,
    settings: Settings,
    nominal: Assessment,
) -> Iterator[Source]:
    when: float | Floats = population.required_years
    if years and not population.required_years.any() and years[50] < inf:
        when = years[50]  # by today, a new vessel or a measured crack has no damage to share out
    scores = np.array([normal_scores(column) for column in draws.shares.T]).T
    inputs, life, miner = variance_shares(population, when, scores)
    for each, share in zip(draws.inputs, inputs, strict=True):
        lines = [
            (*target.distribution.words(target.number.unit), _at(target.places, nominal))
            for target in each.targets
        ]
        yield Source(each.request.name, share, tuple(lines))
    names = [place.result.name for place in nominal.places or (nominal,)]
    for name, share, words in (("life", life, _life_words), ("miner", miner, _miner_words)):
        holders: dict[tuple[str | float | Measure, ...], list[str]] = {}
        for place, curve in zip(names, settings.curves, strict=True):
            if said := words(curve):
                holders.setdefault(said, []).append(place)
        if holders:
            lines = [(*said, _at(places, nominal)) for said, places in holders.items()]
            yield Source(name, share, tuple(lines))


def _life_words(curve: Scatter) -> tuple[str | float | Measure, ...]:
    if not curve.life:
        return ()
    scatter = ("log10 N normal, deviation ", curve.life.deviation)
    if not curve.life.below_mean:
        return *scatter, ", about the curve"
    return *scatter, "; the curve lies ", curve.life.below_mean, " deviations below the mean"


def _miner_words(curve: Scatter) -> tuple[str | float | Measure, ...]:
    if not curve.miner:
        return ()
    return "lognormal, median 1, variation ", Measure(100 * curve.miner, "%")


def _at(places: Sequence[str], nominal: Assessment) -> str:
    return f", at {', '.join(places)}" if len(places) < len(nominal.places) else ""


def _columns(
    population: Population,
    chances: Floats,
    draws: Draws,
    samples: Sequence[Sample],
    nominal: Assessment,
) -> dict[str, list[object]]:
    """The damage and the years are those of the place that wears out first, on the case's curve."""
    with np.errstate(divide="ignore", invalid="ignore"):
        years = np.where(population.total < 1, (1 - population.total) / population.yearly, 0.0)
    first = np.lexsort((-population.total, years))[:, 0]
    rows = np.arange(len(samples))
    total, yearly = population.total[rows, first], population.yearly[rows, first]
    timed = np.array([p.life.yearly is not None for p in nominal.places or (nominal,)])[first]
    keys = [target.key for each in draws.inputs for target in each.targets]
    columns: dict[str, list[object]] = {
        "sample": list(range(1, len(samples) + 1)),
        **dict(zip(keys, draws.values.T.tolist(), strict=True)),
        "total_damage": total.tolist(),
        "yearly_damage": np.where(timed & np.isfinite(total), yearly, np.nan).tolist(),
        "remaining_life_years": np.where(timed, years[rows, first], np.nan).tolist(),
        "probability_of_failure": chances.tolist(),
    }
    if nominal.places:
        columns["governing"] = [
            None if sample.fault else nominal.places[place].result.name
            for sample, place in zip(samples, first, strict=True)
        ]
    columns["warnings"] = [" ".join(each.code for each in sample.warnings) for sample in samples]
    columns["error"] = [sample.fault for sample in samples]
    return columns


def _draw_notices(samples: Sequence[Sample], draws: Draws) -> Iterator[Notice]:
    impossible = [number for number, sample in enumerate(samples) if sample.fault]
    if impossible:
        message = (
            f"{len(impossible)} of the {len(samples)} samples drew an impossible case, and each "
            f"counts as a failure. In sample {impossible[0] + 1}, {samples[impossible[0]].fault}. "
            "Unless that is a real failure, keep the key in range by `lognormal` or `uniform`."
        )
        yield Notice("impossible-draw", message)
    first = samples[0].places
    wears = any(0 < place.total + place.yearly < inf for place in first)
    if draws.inputs and wears and all(sample.places == first for sample in samples):
        names = ", ".join(each.request.name for each in draws.inputs)
        message = f"No draw of {names} moves the damage. Check `scatter.inputs`."
        yield Notice("no-effect", message)


def _sample_notices(
    samples: Sequence[Sample], chances: Floats, nominal: Assessment
) -> Iterator[Notice]:
    """The warnings that the case itself does not give, of many samples or of those that fail."""
    told = {*COUNTED, *(notice.code for notice in nominal.result.warnings)}
    holders: dict[str, dict[int, Notice]] = {}
    for number, sample in enumerate(samples):
        for notice in sample.warnings:
            if notice.code not in told:
                holders.setdefault(notice.code, {})[number] = notice
    for code, found in holders.items():
        weight = chances[list(found)].sum() / chances.sum() if chances.any() else 0.0
        if max(weight, len(found) / len(samples)) >= WORTH_TELLING:
            first = min(found)
            held = f", with {weight:.0%} of the probability" if weight else ""
            where = f"In {plural(len(found), 'sample')}{held}, as in sample {first + 1}"
            yield Notice(code, f"{where}: {found[first].message}")


def _curve_notices(places: Sequence[Assessment], settings: Settings) -> Iterator[Notice]:
    """The credit for lying below the mean belongs to one kind of curve, and to no other."""
    life = settings.vessel.life
    methods = {
        _kind_of_curve(place)
        for place, inherits in zip(places, settings.inherits_life, strict=True)
        if inherits
    }
    if life and life.below_mean and len(methods) > 1:
        message = (
            f"One `scatter.life` was taken for {' and '.join(sorted(methods))}, whose curves do "
            "not lie equally far below their means. Give each location its own."
        )
        yield Notice("outside-validity", message)


def _kind_of_curve(place: Assessment) -> str:
    analysis = place.result.provenance["case"]["analysis"]
    if "curve" in analysis:
        return f"{place.result.method} ({analysis['curve']['type']})"
    if "roughness" in analysis:
        return f"{place.result.method} (unwelded)"
    return place.result.method


def _today_notices(population: Population, estimate: Estimate) -> Iterator[Notice]:
    unspent = not population.damage(population.required_years).any()
    if estimate.allowed is not None and unspent and population.yearly.any():
        message = (
            "`allowed_probability` is judged today, when no damage has been done yet. Give "
            "`service.required_life`."
        )
        yield Notice("no-effect", message)


def _estimate_notices(estimate: Estimate, sampled: Estimate, count: int) -> Iterator[Notice]:
    low, high = estimate.interval
    if estimate.probability > 2 * sampled.probability:
        message = (
            f"None of the {count} samples comes near to failing. Their mean is "
            f"{sampled.probability:.3g}, and the probability is extrapolated. Raise --samples."
        )
        yield Notice("few-samples", message)
    if estimate.allowed is not None and low <= estimate.allowed < high:
        message = (
            f"{count} samples cannot tell on which side of `allowed_probability` the probability "
            f"lies: it is between {low:.3g} and {high:.3g}. Raise --samples."
        )
        yield Notice("few-samples", message)
