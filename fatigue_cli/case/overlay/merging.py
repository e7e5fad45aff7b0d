"""Sections as they were written. None is validated yet, so a faulty one is passed on as it is."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from fatigue_cli.case.keys import assign

Written = Mapping[str, Any]


def section(data: Written, key: str) -> Written:
    """The section under a dotted key; empty if there is none."""
    found: Any = data
    for part in key.split("."):
        found = found.get(part) if isinstance(found, Mapping) else None
    return found if isinstance(found, Mapping) else {}


def entries(written: Written, key: str) -> list[Written]:
    """The sections in a list, such as `events`; none if it is no list."""
    found = written.get(key)
    if not isinstance(found, list | tuple):
        return []
    return [each for each in found if isinstance(each, Mapping)]


def gives(written: Written, keys: Iterable[str]) -> bool:
    """Whether any of the keys has a value."""
    return any(written.get(key) is not None for key in keys)


def under(name: str, keys: Iterable[str]) -> Iterator[str]:
    return (f"{name}.{key}" for key in keys)


def without(data: Written, keys: Iterable[str]) -> Written:
    """A copy that lacks these dotted keys."""
    for key in keys:
        parent, _, name = key.rpartition(".")
        if name in (section(data, parent) if parent else data):
            data = assign(data, key, None)
    return data


def laid_over(inherited: Any, own: Any) -> Any:
    """Key by key. A list is replaced whole, and a null takes its key away."""
    if not isinstance(own, Mapping):
        return own
    merged = dict(inherited) if isinstance(inherited, Mapping) else {}
    for key, value in own.items():
        if value is None:
            merged.pop(key, None)
        else:
            merged[key] = laid_over(merged.get(key), value)
    return merged
