"""Expected against computed results."""

import operator
import re
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from fatigue_cli.report.data.records import as_text
from fatigue_cli.report.display_units import figure
from fatigue_cli.result.outcome import plain_data
from fatigue_cli.units import NUMBER

CODES, STRICT = "warning_codes", "--strict"
BOUND = re.compile(rf"\s*(<=?|>=?|≤|≥)\s*({NUMBER})\s*")
RELATIONS = {"<": operator.lt, ">": operator.gt, "<=": operator.le, ">=": operator.ge}


@dataclass(frozen=True)
class Comparison:
    """`expected` is a value, a bound such as `>= 20`, or under `CODES` a list of warnings."""

    key: str
    expected: Any
    computed: Any
    tolerance: float

    @property
    def bound(self) -> re.Match[str] | None:
        return BOUND.fullmatch(self.expected) if isinstance(self.expected, str) else None

    @property
    def is_limit(self) -> bool:
        """A limit is a demand on the design, which no update may move."""
        return bool(self.bound) or self.key == STRICT

    @property
    def agrees(self) -> bool:
        if self.key.rpartition(".")[2] in (CODES, STRICT):
            return set(self.expected) <= set(self.computed) if self.expected else not self.computed
        if self.bound:
            relation = RELATIONS[self.bound[1].replace("≤", "<=").replace("≥", ">=")]
            return self.computed is not None and bool(relation(self.computed, float(self.bound[2])))
        return _agree(self.expected, self.computed, self.tolerance)


@dataclass(frozen=True)
class Checked:
    path: Path
    comparisons: tuple[Comparison, ...]
    error: str = ""
    updated: bool = False

    @property
    def mismatches(self) -> list[Comparison]:
        return [
            each
            for each in self.comparisons
            if not (each.agrees or (self.updated and not each.is_limit))
        ]

    @property
    def verdict(self) -> str:
        return "error" if self.error else "fail" if self.mismatches else "pass"

    def to_dict(self) -> dict[str, Any]:
        return {
            "case": self.path.as_posix(),
            "verdict": self.verdict,
            "comparisons": plain_data(
                [{**asdict(c), "agrees": c.agrees} for c in self.comparisons]
            ),
            "updated": self.updated,
            "error": self.error or None,
        }


def _agree(expected: Any, computed: Any, tolerance: float) -> bool:
    if isinstance(expected, list) and isinstance(computed, list):
        pairs = zip(expected, computed, strict=False)
        return len(expected) == len(computed) and all(_agree(*pair, tolerance) for pair in pairs)
    if {type(expected), type(computed)} <= {int, float}:
        return bool(abs(computed - expected) <= tolerance * abs(expected) < float("inf"))
    return type(expected) is type(computed) and bool(expected == computed)


def shown(value: Any) -> str:
    return figure(value, 8) if isinstance(value, float) else as_text(value)
