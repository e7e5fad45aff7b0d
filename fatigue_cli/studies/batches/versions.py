"""Finds the files that changed while a batch ran, by the SHA-256 that each row has of them."""

from collections import defaultdict
from functools import cache
from pathlib import Path

from fatigue_cli.messages import Notice, quoted
from fatigue_cli.studies.batches.tasks import Record, Task


class FileVersions:
    def __init__(self) -> None:
        self._digests: dict[Path, set[str]] = defaultdict(set)
        self._readers: dict[Path, list[Record]] = defaultdict(list)
        self._resolved = cache(Path.resolve)

    def add(self, task: Task, row: Record) -> None:
        folder = (task.start / task.vessel.path).parent
        for file in row["provenance"]["files"] if row["provenance"] else ():
            path = self._resolved(folder / file["path"])
            self._digests[path].add(file["sha256"])
            self._readers[path].append(row)

    def warn(self) -> None:
        """In every row that read such a file, since none can be compared with all the others."""
        for path, digests in self._digests.items():
            if len(digests) > 1:
                notice = Notice(
                    "file-changed",
                    f"{quoted(path.name)} changed during the batch, so the rows are of "
                    f"{len(digests)} versions of it. Run the batch on a copy.",
                )
                for row in self._readers[path]:
                    row["warnings"].append(vars(notice))
