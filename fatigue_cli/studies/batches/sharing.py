"""Orders a batch's tasks so that those with the same history files parse them once between them."""

import shutil
from collections import deque
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cache
from pathlib import Path

from fatigue_cli.history.paths import matching_files
from fatigue_cli.messages import FatigueError
from fatigue_cli.studies.batches.tasks import Shared, Task

# Files smaller than this are read again sooner than waited for.
WORTH_A_WAIT = 1 << 20


@dataclass(eq=False)
class Group:
    """Tasks with the same files. If those are `large`, the rest wait until the first has ended."""

    large: bool
    waiting: deque[Task] = field(default_factory=deque)
    series: set[str] = field(default_factory=set)
    shared: Shared | None = None
    running: int = 0


class Queue:
    """Each group has a folder in `scratch` while any of its tasks runs or waits."""

    def __init__(self, tasks: Sequence[Task], scratch: Path) -> None:
        self._scratch, self._group_of = scratch, dict[int, Group]()
        groups: dict[object, Group] = {}
        sizes = cache(_sizes)
        for task in tasks:
            files, series = dict[Path, int](), set[str]()
            with suppress(FatigueError):
                draft = task.draft()
                series = draft.series()
                for pattern in draft.history_files():
                    files |= sizes(pattern, draft.folder)
            key = frozenset(files) or task.number
            group = groups.setdefault(key, Group(sum(files.values()) > WORTH_A_WAIT))
            group.waiting.append(task)
            group.series |= series
            self._group_of[task.number] = group
        self._groups = deque(groups.values())

    def left(self) -> list[Task]:
        return [task for group in self._groups for task in group.waiting]

    def take(self) -> Task | None:
        """The next task that may start."""
        group = next((each for each in self._groups if not (each.large and each.running)), None)
        if group is None:
            return None
        task = group.waiting.popleft()
        if group.waiting and not group.shared:
            group.shared = Shared(self._scratch / str(task.number), len(group.series) > 1)
            with suppress(OSError):  # on a full disk, each task reads for itself
                group.shared.folder.mkdir()
        if not group.waiting:
            self._groups.remove(group)
        group.running += 1
        return replace(task, shared=group.shared)

    def ended(self, task: Task) -> None:
        group = self._group_of[task.number]
        group.running, group.large = group.running - 1, False
        if group.shared and not (group.running or group.waiting):
            shutil.rmtree(group.shared.folder, ignore_errors=True)


def _sizes(pattern: str, folder: Path) -> dict[Path, int]:
    found = {}
    for path in matching_files(pattern, folder):
        with suppress(OSError, ValueError):
            found[path.resolve()] = path.stat().st_size
    return found
