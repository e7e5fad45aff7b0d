"""One simulation, from a case's draft to its figures."""

import tempfile
import time
from collections.abc import Callable
from contextlib import AbstractContextManager
from dataclasses import dataclass, replace
from math import ceil
from pathlib import Path

import numpy as np

from fatigue_cli.case.draft import Draft
from fatigue_cli.history.reuse.cache import HistoryCache
from fatigue_cli.messages import FatigueError
from fatigue_cli.result.simulation import Simulation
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
PARCEL_SECONDS = 0.1
# Less work than this is done sooner than another process starts.
WORTH_A_WORKER_SECONDS = 0.7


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
    with tempfile.TemporaryDirectory(prefix="fatigue-", ignore_cleanup_errors=True) as scratch:
        shared = Shared(Path(scratch), len(draft.series()) > 1)
        cache = HistoryCache(shared.folder, several_series=shared.several_series)
        nominal = assess_draft(draft, cache=cache)  # which leaves its logs counted for the workers
        with given.locating():
            inputs = drawn_inputs(draft, nominal, settings.requests)
            seconds = min((_tried(draft, each, cache) for each in inputs), default=0.0)
        draws = _draws(inputs, sampling)
        if inputs:
            targets = tuple(target for each in inputs for target in each.targets)
            model = Model(replace(draft), targets, shared)  # a copy, without its validated case
            size = ceil(PARCEL_SECONDS / max(seconds, 1e-4))
            parcels = [
                Parcel(model, first, draws.values[first : first + size])
                for first in range(0, sampling.samples, size)
            ]
            with _workers(sampling, seconds * sampling.samples) as workers:
                samples = assess_samples(parcels, workers, progress)
        else:
            samples = [Sample(tuple(map(wear_of, nominal.places or [nominal])))] * sampling.samples
    with given.locating():
        return summary_of(given, nominal, settings, draws, samples)


def _tried(draft: Draft, drawn: DrawnInput, cache: HistoryCache) -> float:
    """The seconds that the case takes with an input's own value written in, as draws will be."""
    values = {each.key: each.number.written(each.number.value) for each in drawn.targets}
    start = time.perf_counter()
    fault = assess_values(draft, values, cache).fault
    if fault:
        raise FatigueError(
            f"cannot be drawn ({fault})", "Draw another key.", key=drawn.request.written_at
        )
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
