"""A Dask cluster as workers, through its standard executor."""

import logging
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Future
from contextlib import ExitStack, contextmanager, suppress
from functools import partial
from typing import Any, cast

from fatigue_cli.messages import FatigueError
from fatigue_cli.studies.batches.tasks import run_task
from fatigue_cli.studies.batches.workers import CLUSTER_GONE, Lost, Work, Workers

CONNECT_SECONDS = 5
ANSWER_SECONDS = 2
LANES = 500


@contextmanager
def cluster_workers(address: str, jobs: int | None, work: Work = run_task) -> Iterator[Workers]:
    """Once the scheduler is lost, every call on its client fails or hangs in a way of its own."""

    def submit(_: int, job: object) -> Future[Any]:
        with suppress(Exception):
            if client.status == "running":
                return cast(Future[Any], executor.submit(work, job))
        refused = Future[Any]()
        refused.set_result(Lost(CLUSTER_GONE))
        return refused

    def present() -> bool:
        return client.status == "running" and bool(_within(ANSWER_SECONDS, client.nthreads))

    def leave() -> None:
        with suppress(Exception):
            executor.shutdown(wait=False)

    with ExitStack() as stack:
        # Dask logs a traceback for each loss, which the rows report in a line.
        logging.disable(logging.CRITICAL)
        stack.callback(logging.disable, logging.NOTSET)
        client = _connect(address)
        stack.callback(_within, ANSWER_SECONDS + 1, partial(client.close, ANSWER_SECONDS))
        executor = client.get_executor(pure=False)
        stack.callback(_within, ANSWER_SECONDS, leave)
        yield Workers(jobs or LANES, submit, present)


def _within(seconds: float, call: Callable[[], Any]) -> Any:
    """What a call returns; None if it fails or takes too long, as with a suspended scheduler."""
    found = [None]

    def attempt() -> None:
        with suppress(Exception):
            found[0] = call()

    thread = threading.Thread(target=attempt, daemon=True)
    thread.start()
    thread.join(seconds)
    return found[0]


def _connect(address: str) -> Any:
    try:
        from distributed import Client
    except ImportError:
        fix = "Install the `cluster` extra, or: pip install 'dask[distributed]'."
        raise FatigueError("needs Dask", fix, where="--scheduler") from None
    # Dask's own timeout ends once the port accepts, though nothing may ever answer there.
    connect = partial(Client, address, timeout=CONNECT_SECONDS, set_as_default=False)
    client = _within(CONNECT_SECONDS, connect)
    if client is None:
        cause = f"no Dask scheduler answered at {address} within {CONNECT_SECONDS} s"
        fix = "Check the address, as in tcp://127.0.0.1:8786, and that `dask scheduler` runs."
        raise FatigueError(cause, fix, where="--scheduler")
    return client
