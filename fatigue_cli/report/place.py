"""What a note needs of one case or location, besides its assessment."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from fatigue_cli.report.plots.thinned_history import ThinnedHistory


@dataclass(frozen=True)
class Place:
    """`given` holds what the user wrote, under dotted keys; the others are defaults."""

    folder: Path
    given: Mapping[str, Any]
    thinned: ThinnedHistory
