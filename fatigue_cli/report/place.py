"""What a note needs of one case or location, besides its assessment."""

from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path

from fatigue_cli.report.plots.thinned_history import ThinnedHistory


@dataclass(frozen=True)
class Place:
    """`given` holds the dotted keys that the user wrote; the others are defaults."""

    folder: Path
    given: Collection[str]
    thinned: ThinnedHistory
