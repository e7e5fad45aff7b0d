"""Spreads the blocks of a stream over the cores, and keeps their order.

Threads are enough, since NumPy, Arrow and hashlib let go of the interpreter's lock.
"""

import os
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from typing import TypeVar

Item = TypeVar("Item")
Done = TypeVar("Done")
LONG_ROWS = 20_000  # fewer are done sooner than they are handed to a thread
# For each stage of a stream, and a long file has three. Each thread holds a block in memory.
MOST_THREADS = 4


def cores() -> int:
    """Those that this process may use."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def in_order(
    work: Callable[[Item], Done], items: Iterable[Item], is_long: Callable[[Item], bool]
) -> Iterator[Done]:
    """What `map` gives, and the same first error, with a few long items worked on ahead.

    Most streams have no long item, and never start a thread.
    """
    stream = iter(items)
    pending: deque[Future[Done]] = deque()
    pool: ThreadPoolExecutor | None = None
    try:
        while True:
            try:
                item = next(stream)
            except StopIteration:
                break
            except Exception:
                yield from _results(pending)  # an earlier item's error comes first
                raise
            if not (pending or is_long(item)):
                yield work(item)
                continue
            threads = min(cores(), MOST_THREADS)
            pool = pool or ThreadPoolExecutor(threads)
            pending.append(pool.submit(work, item))
            if len(pending) > threads:
                yield pending.popleft().result()
        yield from _results(pending)
    finally:
        if pool:
            pool.shutdown(wait=False, cancel_futures=True)


def _results(pending: deque[Future[Done]]) -> Iterator[Done]:
    while pending:
        yield pending.popleft().result()
