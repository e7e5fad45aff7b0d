"""The outcome of one assessment."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict, dataclass, field, fields, replace
from functools import cached_property
from math import isfinite
from typing import Any

from fatigue_cli.case.model import Case
from fatigue_cli.case.problems import validated
from fatigue_cli.figures import Heading
from fatigue_cli.messages import Fact, Notice
from fatigue_cli.methods.shared.interface import Cycle, Findings
from fatigue_cli.methods.shared.tally import RangeClass
from fatigue_cli.result.events import EventDamage
from fatigue_cli.result.node_map import NodeMap
from fatigue_cli.result.periods import Periods
from fatigue_cli.result.urgency import most_urgent_first
from fatigue_cli.service.years import ServiceLife
from fatigue_cli.stress.point import Elsewhere

SCHEMA = 1


@dataclass(frozen=True)
class Workings:
    """What a report shows beside the result's own keys."""

    facts: tuple[Fact, ...]
    findings: Findings
    classes: Mapping[float, list[RangeClass]]  # by the MPa in the unit of their edges
    headings: tuple[Heading, ...]
    worst: list[Cycle]
    steps: list[Fact]  # the worst cycle, worked through
    dated: bool
    listed: bool
    history_counts: bool  # towards the total damage, unlike that before a crack was measured
    events: Sequence[EventDamage]
    future_events: Sequence[EventDamage]
    per_pressure: float  # Tresca's stress under a pressure of one, which tells the place
    elsewhere: tuple[Elsewhere, ...]
    unused_properties: frozenset[str]  # keys of `material`
    periods: Periods | None  # of a dated log, if a watcher asked for them
    nodes: NodeMap | None = None  # of a finite-element model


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
    yearly_damage: float | None = None
    total_damage: float | None = None
    governing: str | None = None
    locations: tuple["Result", ...] = field(default=(), repr=False)

    def to_dict(self) -> dict[str, Any]:
        """What `fatigue run --json` prints."""
        data = {item.name: getattr(self, item.name) for item in fields(self)}
        data["locations"] = [each.to_dict() for each in self.locations]
        if not self.locations:
            del data["governing"], data["locations"]
        return dict(plain_data({**data, "warnings": list(map(asdict, self.warnings))}))


@dataclass(frozen=True)
class Assessment:
    """For a vessel, `places` has each location's, and all but `result` is the governing one's."""

    result: Result
    workings: Workings
    given: Case
    life: ServiceLife
    places: tuple["Assessment", ...] = ()

    def warned(self, notices: Iterable[Notice]) -> "Assessment":
        """The same, with these warnings after its own."""
        warnings = (*self.result.warnings, *notices)
        return replace(self, result=replace(self.result, warnings=warnings))

    @property
    def governing(self) -> "Assessment":
        return next(
            (each for each in self.places if each.result.name == self.result.governing), self
        )

    @cached_property
    def by_urgency(self) -> list["Assessment"]:
        """Each place, the governing one first; a case without locations is its own only place."""
        places = self.places or (self,)
        return [places[number] for number in most_urgent_first([vars(p.result) for p in places])]

    @cached_property
    def case(self) -> Case:
        """The case with all that the run settled, such as a unit that its file stated."""
        return validated(Case, self.governing.result.provenance["case"], self.given.folder)


def plain_data(data: Any) -> Any:
    """A copy that strict JSON can hold: Python's own numbers, and None for NaN and infinity."""
    if isinstance(data, Mapping):
        return {key: plain_data(value) for key, value in data.items()}
    if isinstance(data, list | tuple):
        return [plain_data(value) for value in data]
    if isinstance(data, float):
        return float(data) if isfinite(data) else None
    if hasattr(data, "tolist"):
        return plain_data(data.tolist())
    return data if isinstance(data, str | int | None) else str(data)
