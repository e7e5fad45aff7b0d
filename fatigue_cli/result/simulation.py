"""The outcome of a simulation."""

from collections.abc import Callable, Mapping
from dataclasses import asdict, dataclass
from typing import Any

from fatigue_cli.messages import Measure, Notice
from fatigue_cli.result.outcome import SCHEMA, Assessment, plain_data

PERCENTILES = (1, 5, 50, 95)


@dataclass(frozen=True)
class Estimate:
    """With no failure among the samples, `probability` is an upper bound."""

    probability: float
    interval: tuple[float, float]
    allowed: float | None
    is_bound: bool = False

    @property
    def verdict(self) -> str | None:
        if self.allowed is None:
            return None
        return "fail" if self.probability > self.allowed else "pass"


@dataclass(frozen=True)
class Source:
    """Something that scatters, with a line of words for each distribution that it has."""

    name: str
    share: float
    lines: tuple[tuple[str | float | Measure, ...], ...]


@dataclass(frozen=True)
class Simulation:
    nominal: Assessment  # of the case's own values, up to a damage of 1
    estimate: Estimate
    samples: int
    seed: int
    class_width: float  # as a share of the range, if a long log's cycles were merged; else 0
    at_once: int  # the samples that fail whatever their curve
    required_years: float | None  # 0 for today; None if it differs between places or samples
    years: Mapping[int, float] | None  # from today, by percent failed; None without a time base
    probability_after: Callable[[float], float]  # so many years from today
    sources: tuple[Source, ...]
    exact_curves: tuple[str, ...]  # the places that have no `life`
    warnings: tuple[Notice, ...]
    provenance: Mapping[str, Any]  # with the case as it was written
    columns: Mapping[str, list[object]]  # of samples.csv

    def to_dict(self) -> dict[str, Any]:
        """What `fatigue simulate --json` prints."""
        estimate, years = self.estimate, self.years or {}
        record = {
            "schema": SCHEMA,
            "name": self.nominal.result.name,
            "verdict": estimate.verdict,
            "probability_of_failure": estimate.probability,
            "is_bound": estimate.is_bound,
            "interval": estimate.interval,
            "allowed_probability": estimate.allowed,
            "samples": self.samples,
            "seed": self.seed,
            "class_width": self.class_width,
            "years": {f"p{percent}": years.get(percent) for percent in PERCENTILES},
            "shares": {source.name: source.share for source in self.sources},
            "warnings": [asdict(notice) for notice in self.warnings],
            "provenance": self.provenance,
        }
        return dict(plain_data(record))
