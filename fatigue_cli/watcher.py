"""How files, plots and the progress bar see a run go by."""

from fatigue_cli.counting.chunk import Chunk
from fatigue_cli.counting.rainflow import Batch
from fatigue_cli.methods.shared.interface import Rating
from fatigue_cli.stress.history import StressHistory


class Watcher:
    """Is shown the history and its cycles as they stream past, for files and plots."""

    records = True  # so it must see only the point that governs
    follows_stress = False  # which costs a study a pass over a history that it has counted
    wants_diary = False  # the damage of each day, which the reruns of a study need not sum
    class_unit = 1.0  # the MPa in a unit of stress in which it wants round classes of range

    def begin(self, stress: StressHistory) -> None:
        """Before the first chunk."""

    def stress(self, chunk: Chunk) -> None:
        """Nominal stress: one series, six components, or the rows of a cycle table."""

    def cycles(self, cycles: Batch, rating: Rating) -> None:
        """Cycles that passed the filter."""

    def nodes(self, share: float) -> None:
        """How far the search of a model's nodes has come."""
