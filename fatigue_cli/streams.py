"""A stream that returns what was learnt by going through it."""

from collections.abc import Generator, Iterator
from typing import Generic, TypeVar

Item = TypeVar("Item")
Learnt = TypeVar("Learnt")


class Stream(Generic[Item, Learnt]):
    """Lets a `for` loop run over a generator without losing the value that it returns."""

    def __init__(self, items: Generator[Item, None, Learnt]) -> None:
        self._returned: list[Learnt] = []
        self._items = self._keeping(items)

    def _keeping(self, items: Generator[Item, None, Learnt]) -> Iterator[Item]:
        self._returned.append((yield from items))

    def __iter__(self) -> Iterator[Item]:
        return self._items

    def result(self) -> Learnt:
        """Runs through whatever is left, so it is never asked for too early."""
        for _ in self._items:
            pass
        return self._returned[0]
