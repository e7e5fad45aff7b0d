"""Sorts what a note says of each location into what several share, and what is one's own."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Generic, TypeVar

Item = TypeVar("Item", bound=Hashable)


@dataclass(frozen=True)
class Sorted(Generic[Item]):
    """Each shared item comes with where it holds, as in 'at 1, 3–5'; empty for everywhere."""

    shared: list[tuple[Item, str]]
    own: list[list[Item]]


def sort_out(
    places: Sequence[Sequence[Item]], together: Callable[[Item], bool] = lambda _: False
) -> Sorted[Item]:
    """Items that belong `together` are listed with the shared ones, even if only one has them."""
    listed = [list(dict.fromkeys(items)) for items in places]
    holders: defaultdict[Item, list[int]] = defaultdict(list)
    for number, entries in enumerate(listed, 1):
        for entry in entries:
            holders[entry].append(number)
    shared = {
        entry
        for entry, numbers in holders.items()
        if len(numbers) > 1 or len(places) == 1 or together(entry)
    }
    order = _merged([[entry for entry in entries if entry in shared] for entries in listed])
    return Sorted(
        shared=[(entry, _where(holders[entry], len(places))) for entry in order],
        own=[[entry for entry in entries if entry not in shared] for entries in listed],
    )


def as_one(places: Sequence[Sequence[Item]]) -> list[tuple[Item, str]]:
    """Every item once, with where it holds."""
    return sort_out(places, together=lambda _: True).shared


def _merged(lists: Sequence[Sequence[Item]]) -> list[Item]:
    """Each new item goes just before the known one that follows it in its own list."""
    order: list[Item] = []
    known: set[Item] = set()
    for items in lists:
        waiting: list[Item] = []
        for item in items:
            if item not in known:
                waiting.append(item)
            elif waiting:
                at = order.index(item)
                order[at:at], waiting = waiting, []
        order += waiting
        known.update(items)
    return order


def _where(numbers: list[int], everywhere: int) -> str:
    if len(numbers) == everywhere:
        return ""
    parts = []
    for _, pairs in groupby(enumerate(numbers), key=lambda pair: pair[1] - pair[0]):
        run = [str(number) for _, number in pairs]
        parts += [f"{run[0]}–{run[-1]}"] if len(run) > 2 else run
    return f"at {', '.join(parts)}"
