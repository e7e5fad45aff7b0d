"""One simulation, from a case's draft to its figures."""

import time
from collections.abc import Callable
from contextlib import AbstractContextManager
from dataclasses import dataclass, replace
from math import ceil, isclose

import numpy as np

from fatigue_cli.case.draft import Draft
from fatigue_cli.history.reuse.cache import HistoryCache
from fatigue_cli.history.reuse.merged import MergingCache
from fatigue_cli.history.scratch import scratch_folder
from fatigue_cli.messages import FatigueError
from fatigue_cli.methods.registry import method_class
from fatigue_cli.result.outcome import Assessment
from fatigue_cli.result.simulation import Simulation
from fatigue_cli.service.years import Failure
from fatigue_cli.stress.points.case_points import points_of
from fatigue_cli.studies.batches.cluster import cluster_workers
from fatigue_cli.studies.batches.tasks import Shared
from fatigue_cli.studies.batches.workers import Workers, local_workers
from fatigue_cli.studies.simulation.plan import (
    DrawnInput,
    drawn_inputs,
    read_settings,
    without_margin,
)
from fatigue_cli.studies.simulation.samples import (
    Model,
    Parcel,
    Sample,
    assess_parcel,
    assess_samples,
    assess_values,
    wear_of,
)
from fatigue_cli.studies.simulation.sobol import scrambled_points
from fatigue_cli.studies.simulation.summary import Draws, summary_of
from fatigue_cli.studies.single import assess_draft

# Long enough to be worth its messages, and short enough for progress and Ctrl-C.
PARCEL_SECONDS = 0.06
# Less work than this is done sooner than another process starts.
WORTH_A_WORKER_SECONDS = 0.7
MERGING_TOLERANCE = 1e-3


@dataclass(frozen=True)
class Sampling:
    """Only `samples` and `seed` bear on the result."""

    samples: int
    seed: int
    jobs: int | None = None
    scheduler: str | None = None


def run_simulation(
    given: Draft, sampling: Sampling, progress: Callable[[float], None]
) -> Simulation:
    with given.locating():
        settings = read_settings(given)
    draft = without_margin(given)
    with scratch_folder() as scratch:
        # A copy of the draft, which travels to the workers without its validated case.
        model = Model(replace(draft), (), Shared(scratch, len(draft.series()) > 1))
        nominal = assess_draft(draft, cache=model.cache())  # which counts the logs for everyone
        with given.locating():
            if nominal.life.failure is Failure.SHELL_BURSTS:  # the samples are of locations only
                cause = "the vessel's own shell bursts, and is none of them"
                raise FatigueError(cause, "Add the location `{name: Shell}`.", key="locations")
            draws = _draws(drawn_inputs(draft, nominal, settings.requests), sampling)
            if draws.inputs:
                targets = tuple(target for each in draws.inputs for target in each.targets)
                model = replace(model, targets=targets, merging=_may_merge(model, nominal))
                cache = model.cache()
                seconds = min(_tried(draft, each, cache) for each in draws.inputs)
        if draws.inputs:
            samples = _samples(model, draws, sampling, seconds, progress)
        else:
            samples = [Sample(tuple(map(wear_of, nominal.places or [nominal])))] * sampling.samples
    with given.locating():
        return summary_of(given, nominal, settings, draws, samples, merged=model.merging)


def _samples(
    model: Model, draws: Draws, sampling: Sampling, each: float, progress: Callable[[float], None]
) -> list[Sample]:
    """`each` is about how many seconds a sample takes."""
    size = ceil(PARCEL_SECONDS / each)
    parcels = [
        Parcel(model, first, draws.values[first : first + size])
        for first in range(0, sampling.samples, size)
    ]
    with _workers(sampling, each * sampling.samples) as workers:
        if sampling.scheduler:
            return assess_samples(parcels, workers, progress)
        # This process is busy with parcels of its own, so each worker has its next one at hand.
        ahead = Workers(2 * workers.lanes, lambda lane, job: workers.submit(lane // 2, job))
        return assess_samples(parcels, ahead, progress)


def _may_merge(model: Model, nominal: Assessment) -> bool:
    """Only for plain Miner sums of ranges, and only if the case itself comes out the same."""
    places = nominal.places or (nominal,)
    if not nominal.result.provenance["files"] or not all(map(_sums_ranges, places)):
        return False
    cache = MergingCache(model.shared.folder)
    cache.versions = model.versions
    merged = assess_values(replace(model.draft), {}, cache)
    if merged.fault or not cache.shortened:
        return False
    return all(
        isclose(near.total, exact.total, rel_tol=MERGING_TOLERANCE)
        and isclose(near.yearly, exact.yearly, rel_tol=MERGING_TOLERANCE)
        for near, exact in zip(merged.places, map(wear_of, places), strict=True)
    )


def _sums_ranges(place: Assessment) -> bool:
    """A crack, which has no age, feels the order of its cycles."""
    case = place.given
    method = method_class(case.analysis.method)(case, points_of(case)[0])
    return case.analysis.ages and not method.needs_means


def _tried(draft: Draft, drawn: DrawnInput, cache: HistoryCache) -> float:
    """The seconds that the case takes with an input's own value written in, as draws will be."""
    values = {each.key: each.number.written(each.number.value) for each in drawn.targets}
    start = time.perf_counter()
    fault = assess_values(draft, values, cache).fault
    if fault:
        fix = "Write its section out in the case under exactly these keys, or draw another key."
        raise FatigueError(f"cannot be drawn ({fault})", fix, key=drawn.request.written_at)
    return time.perf_counter() - start


def _draws(inputs: list[DrawnInput], sampling: Sampling) -> Draws:
    shares = scrambled_points(sampling.samples, len(inputs), sampling.seed)
    columns = [
        target.values(column)
        for each, column in zip(inputs, shares.T, strict=True)
        for target in each.targets
    ]
    values = np.array(columns).reshape(-1, sampling.samples).T
    return Draws(tuple(inputs), sampling.seed, shares, values)


def _workers(sampling: Sampling, seconds: float) -> AbstractContextManager[Workers]:
    if sampling.scheduler:
        return cluster_workers(sampling.scheduler, sampling.jobs, assess_parcel)
    jobs = sampling.jobs or (1 if seconds < WORTH_A_WORKER_SECONDS else None)
    return local_workers(jobs, assess_parcel, first_lane_here=True)
