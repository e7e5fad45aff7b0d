"""Dotted keys, such as `geometry.thickness` or `history.blocks.0.repeat`."""

from collections.abc import Iterator, Mapping
from typing import Any

from fatigue_cli.messages import FatigueError, quoted, suggest


def flatten(data: Any, prefix: str = "") -> Iterator[tuple[str, Any]]:
    """Every plain value in nested mappings and lists, under its dotted key."""
    if isinstance(data, Mapping | list):
        for key, value in data.items() if isinstance(data, Mapping) else enumerate(data):
            yield from flatten(value, f"{prefix}{key}.")
    else:
        yield prefix[:-1], data


def lookup(data: Any, key: str) -> Any:
    found = data
    for part in key.split("."):
        if isinstance(found, Mapping) and part in found:
            found = found[part]
        elif isinstance(found, list) and part.isdecimal() and int(part) < len(found):
            found = found[int(part)]
        else:
            known = [name for name, _ in flatten(data) if name.count(".") <= key.count(".")]
            raise FatigueError(f"there is no {quoted(key)}", suggest(key, known))
    return found


def assign(data: Any, key: str, value: Any) -> Any:
    """A copy of `data` with a value set, or removed if it is None. `data` is left as it was."""

    def put(node: Any, parts: list[str]) -> Any:
        part, rest = parts[0], parts[1:]
        if isinstance(node, list):
            if not part.isdecimal() or int(part) >= len(node):
                fix = f"Its items are numbered 0 to {len(node) - 1}."
                raise FatigueError(f"the list has no item {quoted(part)}", fix, key=key)
            items = list(node)
            items[int(part)] = put(node[int(part)], rest) if rest else value
            return [item for item in items if item is not None]
        if node is not None and not isinstance(node, Mapping):
            raise FatigueError(f"{quoted(node)} has no keys under it", "Shorten the key.", key=key)
        section = dict(node or {})
        for end in range(2, len(parts) + 1):  # a key that is dotted itself, as in `scatter.inputs`
            if ".".join(parts[:end]) in section:
                part, rest = ".".join(parts[:end]), parts[end:]
        if rest and (value is not None or part in section):
            section[part] = put(section.get(part), rest)
        elif value is None:
            section.pop(part, None)
        else:
            section[part] = value
        return section

    # The keys of these two sections are dotted themselves.
    whole = key.startswith(("uncertainty.", "expect."))
    return put(data, key.split(".", 1 if whole else -1))
