"""Runs a batch's tasks or a simulation's samples on standard executors, by default local ones."""

import gc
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
    Executor,
    Future,
    ProcessPoolExecutor,
    ThreadPoolExecutor,
    wait,
)
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from typing import Any, Protocol, TypeVar

from fatigue_cli.history.scratch import scratch_folder
from fatigue_cli.messages import Disruption
from fatigue_cli.studies.batches.sharing import Queue
from fatigue_cli.studies.batches.tasks import Record, Task, failed, run_task
from fatigue_cli.threads import cores

# How long a cluster may be without workers before the rows that wait for one are given up.
DESERTED_SECONDS = 20
CLUSTER_GONE = "the cluster is gone, does not answer, or has no workers. Start it again."
# Ctrl-C; a terminal that closes; and on Windows, Ctrl-Break.
FROM_THE_TERMINAL = [
    each for each in signal.Signals if each.name in ("SIGINT", "SIGHUP", "SIGBREAK")
]
Job = TypeVar("Job")
Work = Callable[[Any], Any]  # what a worker does with each job


@dataclass(frozen=True)
class Workers:
    """Each lane runs one job at a time."""

    lanes: int
    submit: Callable[[int, Any], Future[Any]]
    present: Callable[[], bool] = lambda: True
    prepare: Callable[[int], object] = lambda _: None  # a lane that will soon have work


@dataclass(frozen=True)
class Lost:
    """Stands for the outcome of a job that its worker never finished."""

    why: str


class Jobs(Protocol[Job]):
    def take(self) -> Job | None:
        """The next job that may start."""

    def ended(self, job: Job, /) -> None: ...

    def left(self) -> list[Job]: ...


def run_tasks(tasks: Sequence[Task], workers: Workers) -> Iterator[tuple[Task, Record]]:
    """Each task with its row, as it finishes."""
    with scratch_folder() as scratch:
        for lane in range(min(workers.lanes, len(tasks))):
            workers.prepare(lane)
        for task, row in run_queue(Queue(tasks, scratch), workers):
            yield task, failed(task, row.why) if isinstance(row, Lost) else row


def run_queue(queue: Jobs[Job], workers: Workers) -> Iterator[tuple[Job, Any]]:
    """Each job with its outcome, or with `Lost`, as it finishes."""
    free, seen = list(reversed(range(workers.lanes))), time.monotonic()
    running: dict[Future[Any], tuple[int, Job]] = {}
    while True:
        while free and (job := queue.take()):
            lane = free.pop()
            running[workers.submit(lane, job)] = lane, job
        if not running:
            return
        done = wait(running, timeout=1, return_when=FIRST_COMPLETED).done
        if done or workers.present():
            seen = time.monotonic()
        elif time.monotonic() - seen > DESERTED_SECONDS:
            for job in (*(job for _, job in running.values()), *queue.left()):
                yield job, Lost(CLUSTER_GONE)
            return
        for future in done:
            lane, job = running.pop(future)
            free.append(lane)
            queue.ended(job)
            if future.cancelled() or future.exception():
                yield job, Lost(_why_lost(future))
            else:
                yield job, future.result()


def _why_lost(future: Future[Any]) -> str:
    error = None if future.cancelled() else future.exception()
    kind, words = type(error).__name__, f"{error} {error and error.__cause__}"
    if isinstance(error, Disruption):
        return str(error)
    if isinstance(error, BrokenExecutor) or kind == "KilledWorker":
        return f"its worker died ({kind}). If memory ran out, use fewer --jobs."
    if isinstance(error, ImportError | AttributeError) or re.search("deseriali|No module", words):
        return "the cluster cannot load fatigue_cli. Install this version on all its machines."
    if error is None or isinstance(error, OSError | CancelledError) or "Cancel" in kind:
        return CLUSTER_GONE
    return f"its worker stopped with {kind} ({error})."


@contextmanager
def local_workers(
    jobs: int | None, work: Work = run_task, *, first_lane_here: bool = False
) -> Iterator[Workers]:
    """A pool of one process for each lane: a pool that loses a process fails all its tasks.

    A lane in this process needs no start-up, but cannot be killed, so it is for short jobs.
    """
    pools: dict[int, Executor] = {0: ThreadPoolExecutor(1)} if first_lane_here else {}

    # Workers are killed in the end, and cannot remove their own temporary files.
    stack = ExitStack()
    scratch = stack.enter_context(scratch_folder())

    def submit(lane: int, *call: Any) -> Future[Any]:
        if lane not in pools:
            context = multiprocessing.get_context("spawn")
            with _interrupts_held():  # the first pool starts a process that tracks its locks
                pools[lane] = ProcessPoolExecutor(1, context, _start_worker, (str(scratch),))
        try:
            with _interrupts_held():
                return pools[lane].submit(*call)
        except BrokenExecutor:
            pools.pop(lane).shutdown()
            return submit(lane, *call)

    others = multiprocessing.active_children()
    try:
        yield Workers(
            jobs or cores(),
            lambda lane, job: submit(lane, work, job),
            prepare=lambda lane: submit(lane, dict),
        )
    finally:
        for process in set(multiprocessing.active_children()) - set(others):
            process.kill()
        for pool in pools.values():
            pool.shutdown(cancel_futures=True)
        stack.close()


@contextmanager
def _interrupts_held() -> Iterator[None]:
    """A process that starts meanwhile inherits this, so a terminal stops only the batch."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, FROM_THE_TERMINAL)
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _start_worker(scratch: str) -> None:
    def end_with_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    gc.set_threshold(200_000)  # as in the command itself: a job makes little cyclic garbage
    tempfile.tempdir = scratch
    for each in FROM_THE_TERMINAL:
        signal.signal(each, signal.SIG_IGN)
    threading.Thread(target=end_with_parent, daemon=True).start()
