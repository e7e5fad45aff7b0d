"""A progress bar on standard error, on a terminal only, and only once the wait is long."""

import sys
import time
from contextlib import ExitStack, suppress
from typing import TYPE_CHECKING

from fatigue_cli.counting.chunk import Chunk
from fatigue_cli.watcher import Watcher

if TYPE_CHECKING:
    from rich.progress import Progress


class ProgressBar(ExitStack, Watcher):
    records = False

    def __init__(self, label: str, patience: float = 0.5) -> None:
        super().__init__()
        self._label, self._due = label, time.monotonic() + patience
        self._bar: Progress | None = None
        self.follows_stress = sys.stderr.isatty()

    @staticmethod
    def _stop(bar: "Progress") -> None:
        with suppress(OSError):  # the terminal has closed
            bar.stop()

    def stress(self, chunk: Chunk) -> None:
        self.show(chunk.progress)

    def nodes(self, share: float) -> None:
        self._label = "Assessing nodes"
        self.show(share)

    def show(self, share: float) -> None:
        if (
            self._bar is None
            and share < 1
            and time.monotonic() >= self._due
            and sys.stderr.isatty()
        ):
            from rich.console import Console
            from rich.progress import Progress

            bar = Progress(console=Console(stderr=True), transient=True, redirect_stdout=False)
            bar.add_task(self._label, total=1)
            self._bar = bar
            self.callback(self._stop, bar)
            bar.start()
        if self._bar is not None:
            self._bar.update(self._bar.task_ids[0], completed=share, description=self._label)
