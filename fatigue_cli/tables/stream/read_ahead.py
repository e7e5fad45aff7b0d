"""Runs one stage of a stream in a thread, so that reading, parsing and counting overlap."""

from collections.abc import Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from itertools import islice
from typing import TypeVar

Item = TypeVar("Item")
DEPTH = 2


def read_ahead(items: Iterable[Item]) -> Iterator[Item]:
    """The same items, each made while those before it are in use."""
    stream = iter(items)
    # Most files are one block, and never need the thread.
    first = list(islice(stream, 2))
    if len(first) < 2:
        yield from first
        return
    thread = ThreadPoolExecutor(1)
    try:
        pending = [thread.submit(next, stream, None) for _ in range(DEPTH)]
        while first:
            yield first.pop(0)
        while (item := pending.pop(0).result()) is not None:
            pending.append(thread.submit(next, stream, None))
            yield item
    finally:
        thread.shutdown(cancel_futures=True)
