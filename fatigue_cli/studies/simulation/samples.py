"""Takes drawn values through the pipeline, in parcels that workers can share."""

import threading
from collections import deque
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from math import inf

from fatigue_cli.arrays import Floats
from fatigue_cli.case.draft import Draft
from fatigue_cli.history.reuse.cache import HistoryCache, Versions
from fatigue_cli.history.reuse.merged import MergingCache
from fatigue_cli.history.source import FileReader
from fatigue_cli.messages import FatigueError, Notice, key_of
from fatigue_cli.result.outcome import Assessment
from fatigue_cli.service.years import Failure
from fatigue_cli.studies.batches.tasks import Shared
from fatigue_cli.studies.batches.workers import Lost, Workers, run_queue
from fatigue_cli.studies.simulation.plan import Target
from fatigue_cli.studies.single import assess_place
from fatigue_cli.units import YEAR

# These come with time, and so sooner or later on a better or worse curve. The rest come at once.
BY_WEAR = (None, Failure.SHORT_LIFE, Failure.DAMAGE_SPENT, Failure.NOT_ONE_REPEAT)
# A cluster's worker may run parcels in several threads, and a cache serves only one.
_worker = threading.local()


@dataclass(frozen=True)
class Wear:
    """One place in one sample. `total` is infinite if it fails at once, whatever its curve."""

    total: float
    yearly: float  # zero without a time base
    required_years: float
    at_stake: float = 0.0  # as in `Findings`


@dataclass(frozen=True)
class Sample:
    """An impossible draw has no `places`, and its `fault` says why."""

    places: tuple[Wear, ...]
    warnings: tuple[Notice, ...] = ()
    fault: str = ""


@dataclass(frozen=True)
class Model:
    """All that a worker needs to make a case of a row of values, and to assess it."""

    draft: Draft
    targets: tuple[Target, ...]
    shared: Shared
    merging: bool = False  # whether a long log's cycles are merged by range
    versions: Versions = field(default_factory=dict)  # so that all workers hold to the same logs

    def cache(self) -> HistoryCache:
        kind = MergingCache if self.merging else HistoryCache
        cache = kind(self.shared.folder, several_series=self.shared.several_series)
        cache.versions = self.versions
        return cache


@dataclass(frozen=True, eq=False)
class Parcel:
    """`values` has a row for each sample, from number `first`, and a column for each target."""

    model: Model
    first: int
    values: Floats


def wear_of(place: Assessment) -> Wear:
    life, required = place.life, (place.given.service.required_life or 0.0) / YEAR
    if life.failure not in BY_WEAR or life.total is None or life.yearly == inf:
        return Wear(inf, 0.0, required)
    if life.yearly is None:  # a crack that was measured since must last one more repeat
        once = place.given.service.prior_damage + (place.result.damage or 0.0)
        return Wear(max(life.total, once), 0.0, required)
    return Wear(life.total, life.yearly, required, place.workings.findings.at_stake)


def assess_values(draft: Draft, values: Mapping[str, object], reader: FileReader) -> Sample:
    try:
        drawn = draft.with_values(values)
        places = [assess_place(place, reader) for place in drawn.locations or [drawn]]
    except FatigueError as error:
        cause = error.args[0]  # its fix is for one who typed the value
        return Sample((), fault=f"{key_of(error)}: {cause}" if key_of(error) else cause)
    warnings = {notice.code: notice for place in places for notice in place.result.warnings}
    return Sample(tuple(map(wear_of, places)), tuple(warnings.values()))


def assess_parcel(parcel: Parcel) -> list[Sample]:
    model = parcel.model
    if model.shared != getattr(_worker, "shared", None):
        _worker.shared, _worker.cache = model.shared, model.cache()
    return [
        assess_values(model.draft, written(model.targets, row), _worker.cache)
        for row in parcel.values.tolist()
    ]


def written(targets: Sequence[Target], row: Sequence[float]) -> dict[str, object]:
    """A sample's values, as `--set` would take them."""
    return {each.key: each.number.written(value) for each, value in zip(targets, row, strict=True)}


class Parcels:
    """A queue in which nothing waits for anything else."""

    def __init__(self, parcels: Iterable[Parcel]) -> None:
        self._waiting = deque(parcels)

    def left(self) -> list[Parcel]:
        return list(self._waiting)

    def take(self) -> Parcel | None:
        return self._waiting.popleft() if self._waiting else None

    def ended(self, job: Parcel) -> None:
        """No other parcel depends on it."""


def assess_samples(
    parcels: Sequence[Parcel], workers: Workers, progress: Callable[[float], None]
) -> list[Sample]:
    """In the order of the parcels. A lost one stops the study, since no sample may be dropped."""
    found: dict[int, list[Sample]] = {}
    progress(0)
    for parcel, samples in run_queue(Parcels(parcels), workers):
        if isinstance(samples, Lost):
            last = parcel.first + len(parcel.values)
            raise FatigueError(f"samples {parcel.first + 1} to {last} were lost: {samples.why}")
        found[parcel.first] = samples
        progress(len(found) / len(parcels))
    return [sample for parcel in parcels for sample in found[parcel.first]]
