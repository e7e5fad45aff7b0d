"""YAML text as plain data, with the place of every key.

The tree is built from the parser's events, so that a repeated key is an error, nesting and aliases
have limits, and scalars follow YAML 1.2: `1e6` is a number, while `010`, `1:30` and `no` are not
octal, sexagesimal and false.
"""

import os
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import yaml

from fatigue_cli.messages import FatigueError, Notice, quoted
from fatigue_cli.tables.files.encodings import detect_encoding
from fatigue_cli.units import NUMBER

MOST_BYTES = 20_000_000
MOST_LEVELS = 40
TOO_DEEP = f"the nesting is deeper than the limit of {MOST_LEVELS} levels"
MOST_ALIASED_VALUES = 100_000
WORDS = {"true": True, "false": False, "null": None, "~": None, "": None}
# Under these keys 1.10 and 007 are names.
TEXT_KEYS = ("name", "sheet", "file", "tag", "number", "revision")
COMMA_FIX = "Write a decimal point, not a decimal comma, and no thousands separators."
_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)


@dataclass
class Tree:
    data: Any = None
    lines: dict[str, int] = field(default_factory=dict)
    spans: dict[str, tuple[int, int]] = field(default_factory=dict)  # of `expect`'s values
    notices: list[Notice] = field(default_factory=list)


def read_text(path: Path, start: Path = Path()) -> tuple[str, str]:
    """A YAML file's text, line ends untouched, and its encoding."""
    try:
        with (start / path).open("rb") as file:
            content = file.read(MOST_BYTES + 1)
    except (OSError, ValueError) as error:
        cause = f"cannot be read ({getattr(error, 'strerror', error)})"
        cause = ("is a folder, not a case file") if os.path.isdir(start / path) else cause  # noqa: PTH112
        raise FatigueError(cause, "Check the path.", where=str(path)) from None
    if len(content) > MOST_BYTES:
        cause = f"is larger than the limit of {MOST_BYTES // 10**6} MB for a case file"
        raise FatigueError(cause, "Put the history in a file of its own.", where=str(path))
    encoding = detect_encoding(content, str(path))
    return content.decode(encoding, "replace"), encoding


def parse_yaml(text: str, name: str) -> Tree:
    # Text copied from a web page has no-break spaces where YAML needs plain ones.
    text = text.replace("\xa0", " ")
    try:
        return _Builder(text, name).build()
    except yaml.YAMLError as error:
        raise _syntax_error(error, text, name) from None


def parse_value(text: str, key: str) -> Any:
    """The value in `--set KEY=VALUE`, or in a cell of a fleet table."""
    if key.endswith("name") or (key.endswith(TEXT_KEYS) and not text.startswith(("[", "null"))):
        return text
    return text if text in (",", "|", "%") else parse_yaml(text, key).data


def _syntax_error(error: yaml.YAMLError, text: str, name: str) -> FatigueError:
    mark = getattr(error, "problem_mark", None)
    if mark is None:
        return FatigueError("holds control characters", "Save it as plain text.", where=name)
    lines = text.splitlines()
    line = lines[mark.line] if mark.line < len(lines) else ""
    where = f"{name}, line {mark.line + 1}"
    if "\t" in line[: mark.column + 1]:
        return FatigueError("a tab is not allowed here", "Indent with spaces.", where=where)
    if "nesting" in str(error):  # the parser has a limit of its own, and may look ahead to it
        return FatigueError(TOO_DEEP, "Flatten it.", where=where)
    if line.startswith("```"):
        return FatigueError("a Markdown code fence is not YAML", "Delete this line.", where=where)
    return FatigueError(
        f"not valid YAML ({getattr(error, 'problem', error)})",
        "Check the indentation and brackets, and quote text that holds ':', '#' or '['.",
        where=where,
    )


def _scalar(event: Any, key: str) -> Any:
    text: str = event.value
    if event.style or (event.tag or "").endswith("str"):
        return text
    if text.lower() in WORDS:
        return WORDS[text.lower()]
    if key in TEXT_KEYS:
        return text
    if re.fullmatch(r"[-+]?\d{1,30}", text):
        return int(text)
    if re.fullmatch(r"\d{1,3}(_\d{3}){1,9}", text):
        return int(text)
    return float(text) if re.fullmatch(NUMBER, text) else text


class _Builder:
    def __init__(self, text: str, name: str) -> None:
        self.events: Iterator[Any] = yaml.parse(text, _LOADER)
        self.text, self.name, self.tree = text, name, Tree()
        self.anchors: dict[str, tuple[Any, int, int]] = {}
        self.values = self.aliased = self.deepest = self.closed = 0

    def build(self) -> Tree:
        documents = 0
        for event in self.events:
            if isinstance(event, yaml.DocumentStartEvent):
                data = self.node(next(self.events), ())
                if data is not None and documents:
                    raise self.error(event, "a second document starts", "Keep one case a file.")
                if data is not None:
                    self.tree.data, documents = data, 1
        return self.tree

    def error(self, event: Any, cause: str, fix: str, key: str = "") -> FatigueError:
        where = f"{self.name}, line {event.start_mark.line + 1}"
        return FatigueError(cause, fix, where=where, key=key)

    def node(self, event: Any, path: tuple[str, ...]) -> Any:
        if isinstance(event, yaml.AliasEvent):
            return self.alias(event, len(path))
        if event.tag and not re.fullmatch(r".*:(str|int|float|bool|null|seq|map)", event.tag):
            raise self.error(event, f"the tag {quoted(event.tag)} is not allowed", "Remove it.")
        before, deepest = self.values, self.deepest
        self.deepest = 0
        self.enter(event, len(path), 1)
        if isinstance(event, yaml.ScalarEvent):
            data = _scalar(event, path[-1] if path else "")
            if path[:1] == ("expect",) and event.start_mark and event.end_mark:
                self.tree.spans[".".join(path[1:])] = (event.start_mark.index, event.end_mark.index)
        elif isinstance(event, yaml.SequenceStartEvent):
            data = self.sequence(path)
            if path[:1] == ("expect",) and event.flow_style and event.start_mark:
                self.tree.spans[".".join(path[1:])] = (event.start_mark.index, self.closed)
        else:
            data = self.mapping(path)
        if event.anchor:
            self.anchors[event.anchor] = (data, self.values - before, self.deepest - len(path))
        self.deepest = max(deepest, self.deepest)
        return data

    def enter(self, event: Any, level: int, values: int) -> None:
        self.values += values
        self.deepest = max(self.deepest, level)
        if level > MOST_LEVELS:
            raise self.error(event, TOO_DEEP, "Flatten it.")

    def alias(self, event: Any, level: int) -> Any:
        if event.anchor not in self.anchors:
            cause = f"the alias *{event.anchor} has no finished anchor before it"
            raise self.error(event, cause, "Define the anchor first, or quote the text.")
        data, values, levels = self.anchors[event.anchor]
        self.aliased += values
        if self.aliased > MOST_ALIASED_VALUES:
            cause = f"aliases expand past the limit of {MOST_ALIASED_VALUES:,} values"
            raise self.error(event, cause, "Use `repeat` in blocks, or a history file.")
        self.enter(event, level + levels, values)
        return data

    def sequence(self, path: tuple[str, ...]) -> list[Any]:
        items: list[Any] = []
        gaps, last = set(), None
        while not isinstance(event := next(self.events), yaml.SequenceEndEvent):
            key = (*path, str(len(items)))
            if not items or event.start_mark.line != self.tree.lines.get(".".join(path), 0) - 1:
                self.tree.lines[".".join(key)] = event.start_mark.line + 1
            items.append(self.node(event, key))
            if isinstance(event, yaml.ScalarEvent) and isinstance(last, yaml.ScalarEvent):
                gaps.add(self.gap(last, event, path))
            last = event
        self.closed = event.end_mark.index  # type: ignore[union-attr]
        if {1, 2} <= gaps:
            message = (
                f"{'.'.join(path)} has some commas with a space after them and some without. "
                "Every comma was read as parting two values; none as a decimal comma."
            )
            self.tree.notices.append(Notice("comma-in-list", message))
        return items

    def gap(self, last: Any, event: Any, path: tuple[str, ...]) -> int:
        width: int = event.start_mark.index - last.end_mark.index
        if width == 1 and re.fullmatch(r"0\d+", event.value):
            raise self.error(
                event, f"'{last.value},{event.value}' has a comma", COMMA_FIX, ".".join(path)
            )
        return width

    def mapping(self, path: tuple[str, ...]) -> dict[str, Any]:
        section: dict[str, Any] = {}
        merged: dict[str, Any] = {}
        while not isinstance(event := next(self.events), yaml.MappingEndEvent):
            if not isinstance(event, yaml.ScalarEvent):
                raise self.error(event, "a key must be plain text", "Check the brackets.")
            key = event.value.strip()
            dotted = ".".join((*path, key))
            if key in section:
                cause = f"repeated key, first on line {self.tree.lines[dotted]}"
                raise self.error(event, cause, "Keep one of the two.", dotted)
            self.tree.lines[dotted] = event.start_mark.line + 1  # type: ignore[union-attr]
            value = self.node(next(self.events), (*path, key))
            if value is None and section and key[:1].isdigit():
                raise self.error(
                    event, "a number has a comma", COMMA_FIX, ".".join((*path, list(section)[-1]))
                )
            sources = value if isinstance(value, list) else [value]
            if key == "<<" and all(isinstance(source, dict) for source in sources):
                merged = {k: v for source in reversed(sources) for k, v in source.items()}
            else:
                section[key] = value
        return merged | section
