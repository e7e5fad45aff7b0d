"""The outcome of one assessment."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, field, fields
from functools import cached_property
from math import isfinite
from typing import Any

from fatigue_cli.case.model import Case
from fatigue_cli.case.problems import validated
from fatigue_cli.messages import Fact, Notice
from fatigue_cli.methods.shared.figures import Heading
from fatigue_cli.methods.shared.interface import Cycle, Findings
from fatigue_cli.methods.shared.tally import RangeClass

SCHEMA = 1


@dataclass(frozen=True)
class Workings:
    """What a report shows beside the result's own keys."""

    facts: tuple[Fact, ...]
    findings: Findings
    classes: list[RangeClass]
    headings: tuple[Heading, ...]
    worst: list[Cycle]
    steps: list[Fact]  # the worst cycle, worked through
    dated: bool
    listed: bool


@dataclass(frozen=True, kw_only=True)
class Result:
    """The keys of `result.json` as attributes. Stresses are in MPa and lengths in mm."""

    schema: int = SCHEMA
    name: str
    method: str
    verdict: str
    damage: float | None
    repeats_to_failure: float | None
    duration_days: float | None
    remaining_life_years: float | None
    samples: int
    skipped: int
    cycles: float
    max_range: float
    details: dict[str, Any]
    warnings: tuple[Notice, ...]
    provenance: dict[str, Any] = field(repr=False)

    def to_dict(self) -> dict[str, Any]:
        """What `fatigue run --json` prints."""
        data = {item.name: getattr(self, item.name) for item in fields(self)}
        return dict(plain_data({**data, "warnings": list(map(asdict, self.warnings))}))


def has_time_base(duration_days: float | None, provenance: Mapping[str, Any]) -> bool:
    """If so, a remaining life of None is unbounded, and not unknown."""
    return duration_days is not None or "future" in provenance["case"]["service"]


@dataclass(frozen=True)
class Assessment:
    result: Result
    workings: Workings

    @cached_property
    def case(self) -> Case:
        """The case with all that the run settled, such as a unit that its file stated."""
        return validated(Case, self.result.provenance["case"])


def plain_data(data: Any) -> Any:
    """A copy that strict JSON can hold: Python's own numbers, and None for NaN and infinity."""
    if isinstance(data, Mapping):
        return {key: plain_data(value) for key, value in data.items()}
    if isinstance(data, list | tuple):
        return [plain_data(value) for value in data]
    if isinstance(data, float):
        return float(data) if isfinite(data) else None
    return data
