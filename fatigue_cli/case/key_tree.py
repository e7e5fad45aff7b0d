"""Every dotted key that a case may hold, read off its models."""

import json
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from pathlib import Path
from typing import Any, Literal, get_args, get_origin

from pydantic.fields import FieldInfo

from fatigue_cli.case.model import Case
from fatigue_cli.case.sections.fields import Section, level, readers_of
from fatigue_cli.case.yaml_tree import parse_yaml, read_text
from fatigue_cli.units import SPELLINGS


def _leaves(hint: Any) -> Iterator[Any]:
    if get_origin(hint) is Literal or not get_args(hint):
        yield hint
    else:
        for inner in get_args(hint):
            yield from _leaves(inner)


def sections_under(field: FieldInfo) -> list[type[Section]]:
    return [
        each
        for each in _leaves(field.annotation)
        if isinstance(each, type) and issubclass(each, Section)
    ]


def fields_at(key: str) -> list[FieldInfo]:
    """One for each kind of section that has the key."""
    sections: list[type[Section]] = [Case]
    found: list[FieldInfo] = []
    for part in (part for part in key.split(".") if not part.isdecimal()):
        found = [
            f
            for each in sections
            for name, f in each.model_fields.items()
            if part == (f.alias or name)
        ]
        sections = [section for field in found for section in sections_under(field)]
    return found


def choices_of(fields: Iterable[FieldInfo]) -> list[Any]:
    literals = (
        leaf
        for field in fields
        for leaf in _leaves(field.annotation)
        if get_origin(leaf) is Literal
    )
    return list(dict.fromkeys(choice for literal in literals for choice in get_args(literal)))


def walk(
    section: type[Section] = Case, prefix: str = ""
) -> Iterator[tuple[str, type[Section], FieldInfo]]:
    """Each dotted key, with the model that holds it. A key comes once for each such model."""
    for name, field in section.model_fields.items():
        key = prefix + (field.alias or name)
        yield key, section, field
        for inner in sections_under(field):
            if inner is not section:  # blocks hold blocks
                yield from walk(inner, f"{key}.")


@cache
def _descriptions() -> dict[str, str]:
    path = Path(__file__).with_name("descriptions.yaml")
    return dict(parse_yaml(read_text(path)[0], path.name).data)


def _entry(key: str) -> list[str]:
    parts = [part for part in key.split(".") if not part.isdecimal()]
    found = _descriptions().get(".".join(parts[-2:])) or _descriptions().get(parts[-1], parts[-1])
    return found.split(" | ")


def label_of(key: str) -> str:
    return _entry(key)[0]


def description_of(key: str, fields: Sequence[FieldInfo] = ()) -> str:
    """What a key is, the unit of a bare number, and its default."""
    sentences = [_entry(key)[1]]
    readers = [
        reader for field in fields for reader in readers_of([*field.metadata, field.annotation])
    ]
    kinds = [reader.keywords["kind"] for reader in readers if hasattr(reader, "keywords")]
    if kinds and "bare number" not in sentences[0]:
        sentences.append(f"A bare number is in {next(iter(SPELLINGS[kinds[0]])).split()[0]}")
    elif "A bare number" not in sentences[0] and (level in readers or key.endswith(".values")):
        sentences.append("A bare number is in the `unit` of the values")
    defaults = {
        json.dumps(f.default).strip('"').removesuffix(".0")
        for f in fields
        if f.default is not None and not f.is_required() and not f.default_factory
    }
    if "y default, " not in sentences[0] and "By default" not in sentences[0]:
        required = bool(fields) and all(field.is_required() for field in fields)
        sentences.append(
            f"Default: {', '.join(sorted(defaults))}"
            if defaults
            else "Required"
            if required
            else "No default"
        )
    return ". ".join((label_of(key), *sentences)) + "."
