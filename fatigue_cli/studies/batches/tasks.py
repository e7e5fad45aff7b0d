"""Many assessments: what each one is, how a worker runs it, and the files of them all."""

import re
import threading
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import product
from math import prod
from pathlib import Path
from typing import Any

from fatigue_cli.case.draft import Draft, read_draft, split_setting
from fatigue_cli.case.yaml_tree import parse_value
from fatigue_cli.history.reuse.cache import HistoryCache
from fatigue_cli.messages import FatigueError, quoted, reason
from fatigue_cli.report.data.records import SCALARS
from fatigue_cli.report.run_folder import Outputs, slug
from fatigue_cli.result.outcome import SCHEMA
from fatigue_cli.studies.single import assess_to_folder, inputs_of

MOST_RUNS = 100_000
STALE = "stale"  # a key of a worker's row that the batch takes out again
Record = dict[str, Any]
# A cluster's worker may run tasks in several threads, and a cache serves only one.
_worker = threading.local()


@dataclass(frozen=True)
class Vessel:
    """A case file, with the changes of a fleet table's row if there is one."""

    path: Path
    changes: Mapping[str, Any] = field(default_factory=dict)
    row: str = ""  # its place in the table
    fault: str = ""  # why the row could not be read


@dataclass(frozen=True)
class Shared:
    """Where the tasks that read the same files keep what they have parsed and counted."""

    folder: Path
    several_series: bool


@dataclass(frozen=True)
class Task:
    """`start` is the working folder, which a cluster's workers do not share."""

    number: int
    vessel: Vessel
    settings: Mapping[str, Any]
    varied: Mapping[str, Any]
    start: Path
    out: Path
    outputs: Outputs
    shared: Shared | None = None

    @property
    def changes(self) -> dict[str, Any]:
        return {**self.vessel.changes, **self.settings, **self.varied}

    def draft(self) -> Draft:
        if self.vessel.fault:
            raise FatigueError(self.vessel.fault)
        draft, changes = _template(self), self.changes
        if changes.get("history.file"):
            draft = draft.with_history({"file": changes["history.file"]})
        return draft.with_values(changes)


def parse_sweep(options: Sequence[str]) -> dict[str, list[Any]]:
    sweep: dict[str, list[Any]] = {}
    for key, listed in (split_setting(option, "--vary") for option in options):
        texts = [text.strip() for text in _split_outside_brackets(listed)]
        if key in sweep or not all(texts):
            cause = f"{key} is varied twice" if key in sweep else f"{quoted(listed)} has a gap"
            raise FatigueError(cause, f"Write --vary {key}=A,B,C once.", where="--vary")
        sweep[key] = [parse_value(text, key) for text in texts]
    return sweep


def _split_outside_brackets(text: str) -> list[str]:
    parts, depth = [""], 0
    for piece in re.findall(r"\"[^\"]*\"|.", text):
        depth += (piece in ("[", "{")) - (piece in ("]", "}"))
        if piece == "," and not depth:
            parts.append("")
        else:
            parts[-1] += piece
    return parts


def plan_tasks(
    vessels: Sequence[Vessel],
    settings: Mapping[str, Any],
    sweep: Mapping[str, list[Any]],
    out: Path,
    outputs: Outputs,
) -> list[Task]:
    runs = len(vessels) * prod(map(len, sweep.values()))
    if runs > MOST_RUNS:
        cause = f"{runs:,} combinations are more than the limit of {MOST_RUNS:,} runs"
        raise FatigueError(cause, "Vary fewer values, or use `fatigue solve`.", where="--vary")
    combinations = [dict(zip(sweep, values, strict=True)) for values in product(*sweep.values())]
    start = Path.cwd()
    return [
        Task(number, vessel, settings, varied, start, out, outputs)
        for number, (vessel, varied) in enumerate(product(vessels, combinations), 1)
    ]


def run_task(task: Task) -> Record:
    """A row of the batch: a result's keys, and `varied`, `case`, `folder` and `error`."""
    if not task.shared or task.shared != getattr(_worker, "shared", None):
        _worker.shared = shared = task.shared
        _worker.cache = shared and HistoryCache(shared.folder, several_series=shared.several_series)
    if _worker.cache:
        _worker.cache.versions.clear()  # each row is of the files as they are now
    try:
        draft = task.draft()
        folder = f"{task.number:04d}-{slug(draft.name)}"
        target = task.start / task.out / folder
        assessment, stale = assess_to_folder(draft, target, task.outputs, cache=_worker.cache)
    except Exception as error:
        return failed(task, reason(error))
    found = {"folder": folder, "error": None, STALE: [f"{folder}/{name}" for name in stale]}
    return assessment.result.to_dict() | _origin(task) | found


def inputs_of_tasks(tasks: Iterable[Task]) -> Iterator[Path]:
    """Even of a row that cannot be run, whose history must outlive the batch all the same."""
    seen = set()
    for task in tasks:
        yield task.start / task.vessel.path
        with suppress(FatigueError):
            template = _template(task)
            for draft in (template, template.with_values(task.changes)):
                if (named := (draft.path, *draft.named_files())) not in seen:
                    seen.add(named)
                    yield from inputs_of(draft)


def failed(task: Task, why: str) -> Record:
    try:
        name = str(task.changes.get("name") or _template(task).name)
    except FatigueError:
        name = task.vessel.path.stem
    return {
        **{"schema": SCHEMA, "name": name, "verdict": "error", "damage": None},
        **dict.fromkeys((*SCALARS, "yearly_damage", "total_damage")),
        **{"details": {}, "warnings": [], "provenance": None},
        **_origin(task),
        **{"folder": None, "error": f"{task.vessel.row}: {why}" if task.vessel.row else why},
    }


def numbered_folders(out: Path) -> list[Path]:
    return sorted(
        path
        for path in out.glob("[0-9][0-9][0-9][0-9]*-*")
        if re.match(r"\d+-", path.name) and path.is_dir()
    )


def _origin(task: Task) -> Record:
    return {"varied": dict(task.varied), "case": task.vessel.path.as_posix()}


def _template(task: Task) -> Draft:
    path = task.start / task.vessel.path
    return _read(task.vessel.path, task.start, path.exists() and path.stat().st_mtime_ns)


@lru_cache(maxsize=4)
def _read(path: Path, start: Path, modified: int) -> Draft:
    return read_draft(path, start)
