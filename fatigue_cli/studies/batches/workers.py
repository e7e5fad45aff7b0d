"""Runs a batch's tasks on standard executors; by default, on local processes."""

import multiprocessing
import os
import re
import signal
import tempfile
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import (
    FIRST_COMPLETED,
    BrokenExecutor,
    CancelledError,
    Future,
    ProcessPoolExecutor,
    wait,
)
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from fatigue_cli.studies.batches.sharing import Queue
from fatigue_cli.studies.batches.tasks import Record, Task, failed, run_task

# How long a cluster may be without workers before the rows that wait for one are given up.
DESERTED_SECONDS = 20
CLUSTER_GONE = "the cluster is gone, does not answer, or has no workers. Start it again."


@dataclass(frozen=True)
class Workers:
    """Each lane runs one task at a time."""

    lanes: int
    submit: Callable[[int, Task], Future[Record]]
    present: Callable[[], bool] = lambda: True
    prepare: Callable[[int], object] = lambda _: None  # a lane that will soon have work


def run_tasks(tasks: Sequence[Task], workers: Workers) -> Iterator[tuple[Task, Record]]:
    """Each task with its row, as it finishes."""
    with tempfile.TemporaryDirectory(prefix="fatigue-", ignore_cleanup_errors=True) as scratch:
        for lane in range(min(workers.lanes, len(tasks))):
            workers.prepare(lane)
        yield from _run_queue(Queue(tasks, Path(scratch)), workers)


def _run_queue(queue: Queue, workers: Workers) -> Iterator[tuple[Task, Record]]:
    free, seen = list(reversed(range(workers.lanes))), time.monotonic()
    running: dict[Future[Record], tuple[int, Task]] = {}
    while True:
        while free and (task := queue.take()):
            lane = free.pop()
            running[workers.submit(lane, task)] = lane, task
        if not running:
            return
        done = wait(running, timeout=1, return_when=FIRST_COMPLETED).done
        if done or workers.present():
            seen = time.monotonic()
        elif time.monotonic() - seen > DESERTED_SECONDS:
            for task in (*(task for _, task in running.values()), *queue.left()):
                yield task, failed(task, CLUSTER_GONE)
            return
        for future in done:
            lane, task = running.pop(future)
            free.append(lane)
            queue.ended(task)
            if future.cancelled() or future.exception():
                yield task, failed(task, _why_lost(future))
            else:
                yield task, future.result()


def _why_lost(future: Future[Record]) -> str:
    error = None if future.cancelled() else future.exception()
    kind, words = type(error).__name__, f"{error} {error and error.__cause__}"
    if isinstance(error, BrokenExecutor) or kind == "KilledWorker":
        return f"its worker died ({kind}). If memory ran out, use fewer --jobs."
    if isinstance(error, ImportError | AttributeError) or re.search("deseriali|No module", words):
        return "the cluster cannot load fatigue_cli. Install this version on all its machines."
    if error is None or isinstance(error, OSError | CancelledError) or "Cancel" in kind:
        return CLUSTER_GONE
    return f"its worker stopped with {kind} ({error})."


@contextmanager
def local_workers(jobs: int | None) -> Iterator[Workers]:
    """A pool of one process for each lane: a pool that loses a process fails all its tasks."""
    pools: dict[int, ProcessPoolExecutor] = {}

    # Workers are killed in the end, and cannot remove their own temporary files.
    scratch = tempfile.TemporaryDirectory(prefix="fatigue-", ignore_cleanup_errors=True)

    def submit(lane: int, *call: Any) -> Future[Record]:
        if lane not in pools:
            context = multiprocessing.get_context("spawn")
            pools[lane] = ProcessPoolExecutor(1, context, _start_worker, (scratch.name,))
        try:
            with _interrupts_held():
                return pools[lane].submit(*call)
        except BrokenExecutor:
            pools.pop(lane).shutdown()
            return submit(lane, *call)

    others = multiprocessing.active_children()
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    try:
        yield Workers(
            jobs or cores or 1,
            lambda lane, task: submit(lane, run_task, task),
            prepare=lambda lane: submit(lane, dict),
        )
    finally:
        for process in set(multiprocessing.active_children()) - set(others):
            process.kill()
        for pool in pools.values():
            pool.shutdown(cancel_futures=True)
        scratch.cleanup()


@contextmanager
def _interrupts_held() -> Iterator[None]:
    """A process that starts meanwhile inherits this, so Ctrl-C reaches only the batch itself."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _start_worker(scratch: str) -> None:
    def end_with_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    tempfile.tempdir = scratch
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=end_with_parent, daemon=True).start()
