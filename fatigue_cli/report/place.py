"""What a note needs of one case or location, besides its assessment."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

from fatigue_cli.report.plots.thinned_history import ThinnedHistory


class Place(NamedTuple):
    """`given` holds what the user wrote, under dotted keys; the others are defaults."""

    folder: Path
    given: Mapping[str, Any]
    thinned: ThinnedHistory
