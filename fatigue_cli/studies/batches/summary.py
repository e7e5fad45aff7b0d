"""Sees a batch through, and writes the files that sum it up."""

import shutil
import signal
import threading
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager, suppress
from functools import partial
from itertools import chain
from pathlib import Path
from typing import Any

from fatigue_cli.messages import Notice, plural
from fatigue_cli.report.data.staging import ASIDE, protect, staged
from fatigue_cli.report.run_folder import earlier_files, left_over, write_batch
from fatigue_cli.result.urgency import allowable_of
from fatigue_cli.studies.batches import claims
from fatigue_cli.studies.batches.idle_keys import IdleKeys
from fatigue_cli.studies.batches.tasks import (
    STALE,
    Record,
    Task,
    failed,
    inputs_of_tasks,
    numbered_folders,
)
from fatigue_cli.studies.batches.versions import FileVersions
from fatigue_cli.studies.batches.workers import FROM_THE_TERMINAL, Workers, run_tasks

MOST_ERRORS_TOLD = 20
INTERRUPTED = "not run, because the batch was interrupted. Run it again."


def run_batch(
    tasks: Sequence[Task],
    workers: AbstractContextManager[Workers],
    progress: Callable[[float], None],
    inputs: Sequence[Path],
    *,
    whole: bool,
) -> tuple[list[Record], list[str], bool]:
    """The rows in input order, lines for standard error, and whether Ctrl-C cut the batch short.

    Unless `whole`, a row keeps of its case only the allowable damage, which ranks it.
    """
    out, outputs, finished = tasks[0].out, tasks[0].outputs, dict[int, Record]()
    targets = [out / name for name in ("summary.csv", *outputs.notes)]
    before = {folder.name: _written(folder) for folder in numbered_folders(out)}
    for folder in numbered_folders(out):
        targets += (
            outputs.targets(folder) if int(folder.name.partition("-")[0]) <= len(tasks) else []
        )
    protect(targets, chain(inputs, inputs_of_tasks(tasks)))
    versions, idle = FileVersions(), IdleKeys()
    with _one_interrupt() as hold, staged(out) as aside, claims.claimed(out) as claim:
        shared = claims.meet_others(claim)
        with suppress(KeyboardInterrupt), workers as started:
            progress(0)
            for task, record in run_tasks(tasks, started):
                versions.add(task, record)
                idle.add(task, record)
                if record["provenance"] and not whole:
                    service = {"allowable_damage": allowable_of(record)}
                    record |= {"provenance": {"case": {"service": service}}, "locations": []}
                finished[task.number] = record
                progress(len(finished) / len(tasks))
            hold()
        alone = _clear_unfinished(out, claim)
        versions.warn()
        idle.warn()
        stale = [name for record in finished.values() for name in record.pop(STALE, ())]
        records = [finished.get(task.number) or failed(task, INTERRUPTED) for task in tasks]
        write_batch(aside, records, outputs)
        own = {record["folder"] for record in records}
        unlisted = {f.name: _written(f) for f in numbered_folders(out) if f.name not in own}
        late = [name for name, when in unlisted.items() if before.get(name) != when]
        stale += [*left_over(out, aside), *unlisted.keys() - late]
        shared = shared or not alone or claims.was_met(claim)
    old = [] if shared else earlier_files(out, sorted(stale))
    if shared:
        message = f"Another batch wrote to {out} meanwhile, so its files may be of either."
        old.append(Notice("other-case", f"{message} Give each batch its own --out."))
    lines = [*_warnings(records), *(f"Warning: {each.message} [{each.code}]" for each in old)]
    lines += _errors([finished[number] for number in sorted(finished)])
    if stopped := len(finished) < len(tasks):
        lines.append(
            f"Interrupted: {len(finished)} of {len(tasks)} runs finished. {out / 'summary.csv'} "
            "lists the others as errors."
        )
        if late and not shared:
            named = late[0] + (f" and {len(late) - 1} more" if len(late) > 1 else "")
            lines[-1] += f" Among those is what was written as it stopped: {named}."
    return records, lines, stopped


def _written(folder: Path) -> int:
    """When its result was written, or 0."""
    with suppress(OSError):
        return (folder / "result.json").stat().st_mtime_ns
    return 0


def _clear_unfinished(out: Path, claim: Path) -> bool:
    """Removes what stopped workers had begun to write. False if it may be a running batch's."""
    # Listed first, so that none is of a batch that starts after the claims are looked at.
    asides = [each for folder in numbered_folders(out) for each in folder.glob(f"{ASIDE}*")]
    others = claims.other_claims(claim)
    if any(map(claims.is_held, others)):
        return False
    for aside in asides:
        shutil.rmtree(aside, ignore_errors=True)
        with suppress(OSError):  # unless it holds earlier results
            aside.parent.rmdir()
    for other in others:
        claims.clear(other)
    return True


@contextmanager
def _one_interrupt() -> Iterator[Callable[[], None]]:
    """After the first Ctrl-C, or the call that this gives, nothing stops the summary."""
    signals = [
        each
        for each in (*FROM_THE_TERMINAL, signal.SIGTERM)
        if signal.getsignal(each) is signal.default_int_handler
    ]
    if threading.current_thread() is not threading.main_thread():
        signals = []

    def handle(handler: Any) -> None:
        for each in signals:
            signal.signal(each, handler)

    def interrupt(*_: object) -> None:
        handle(signal.SIG_IGN)
        raise KeyboardInterrupt

    handle(interrupt)
    try:
        yield partial(handle, signal.SIG_IGN)
    finally:
        handle(signal.default_int_handler)


def _warnings(records: list[Record]) -> Iterator[str]:
    """One line for each kind, since a sweep repeats its warnings in every row."""
    found = [(record["name"], each) for record in records for each in record["warnings"]]
    counts = Counter(each["code"] for _, each in found)
    for name, warning in found:
        if count := counts.pop(warning["code"], 0):
            others = f" (and {count - 1} more)" if count > 1 else ""
            yield f"Warning: {name}{others}: {warning['message']} [{warning['code']}]"


def _errors(records: list[Record]) -> list[str]:
    errors = list(dict.fromkeys(f"Error: {each['error']}" for each in records if each["error"]))
    if len(errors) > MOST_ERRORS_TOLD:
        more = plural(len(errors) - MOST_ERRORS_TOLD, "more error")
        errors[MOST_ERRORS_TOLD:] = [f"See summary.csv for {more}."]
    return errors
