"""A case as its user wrote it, which can be changed key by key and then validated."""

import os
import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import chain
from pathlib import Path
from typing import Any

from fatigue_cli.case.bare_units import bare_among_inches
from fatigue_cli.case.keys import assign, flatten
from fatigue_cli.case.model import Case
from fatigue_cli.case.overlay.doubts import doubts, within_own_strengths
from fatigue_cli.case.overlay.load_keys import SOURCES
from fatigue_cli.case.overlay.places import check_locations, located
from fatigue_cli.case.overlay.wall import with_corroded_wall
from fatigue_cli.case.problems import validated
from fatigue_cli.case.sections.load.file_options import FileOptions
from fatigue_cli.case.yaml_tree import parse_value, parse_yaml, read_text
from fatigue_cli.messages import FatigueError, Notice, key_of, placed, quoted, within

TIMELINES = ("history", "history.events.*", "service.future", "service.future.events.*")
# Every section that may name a file of values.
SERIES = (
    *TIMELINES,
    *(f"{timeline}.{beside}" for timeline in TIMELINES for beside in ("thermal", "loads.*")),
    *("thermal", "loads.*"),
)


@dataclass(frozen=True)
class Draft:
    data: Mapping[str, Any]
    path: Path | None = None
    lines: Mapping[str, int] = field(default_factory=dict)
    notices: tuple[Notice, ...] = ()
    changed: tuple[str, ...] = ()
    unchanged: Mapping[str, Any] | None = None  # the data before the first change
    start: Path = Path()  # the folder that `path` was typed in
    location: str = ""  # its name, if this is the case of one location
    vessel_lines: Mapping[str, int] = field(default_factory=dict)  # of the keys that it inherits
    borrows_future: bool = False  # a location with its own load, but only the vessel's future
    borrowed_durations: tuple[str, ...] = ()  # a location's keys that its file's times may replace
    vessel: Mapping[str, Any] = field(default_factory=dict)  # of a location, as written
    place: Mapping[str, Any] = field(default_factory=dict)  # its own entry there

    @property
    def folder(self) -> Path:
        return self.start / self.path.parent if self.path else self.start

    @property
    def name(self) -> str:
        return str(self.data.get("name") or (self.path.stem if self.path else "case"))

    def with_values(self, values: Mapping[str, Any]) -> "Draft":
        data = self.data
        with self.locating():
            for key, value in values.items():
                data = assign(data, key, value)
        changed = (*self.changed, *values)
        return replace(self, data=data, changed=changed, unchanged=self.unchanged or self.data)

    def with_history(self, source: Mapping[str, Any]) -> "Draft":
        """The same case on another `file`, or on other `values`."""
        dropped = [*SOURCES, "damping", "times"]
        if "file" not in source:
            dropped += FileOptions.model_fields
        changes = {f"history.{key}": None for key in dropped}
        return self.with_values(changes | {f"history.{k}": v for k, v in source.items()})

    def _written(self, *keys: str) -> Iterator[Any]:
        """What the case and its locations give for these keys, even if the case is not valid."""
        for section in (self.data, *_found(self.data, ["locations", "*"])):
            for key in keys:
                for found in _found(section, key.split(".")):
                    yield from filter(None, found if isinstance(found, list) else [found])

    def history_files(self) -> Iterator[str]:
        """Each path or glob, as written."""
        return map(str, self._written(*(f"{series}.file" for series in SERIES)))

    def named_files(self) -> Iterator[str]:
        return chain(
            self.history_files(), map(str, self._written("material.base", "geometry.file"))
        )

    def series(self) -> set[str]:
        """The columns and tags that are read from the history's file."""
        own = ("history.column", "history.columns", "history.tag")
        return set(map(str, self._written(*own, "loads.*.column", "loads.*.tag")))

    @cached_property
    def locations(self) -> list["Draft"]:
        """A case for each location, whose keys keep the lines that they were written on."""
        if self.data.get("locations") is None:
            return []
        with self.locating():
            places = check_locations(self.data["locations"])
        lines: dict[str, dict[str, int]] = defaultdict(dict)
        for key, line in self.lines.items():
            if found := re.fullmatch(r"locations\.(\d+)\.(.+)", key):
                lines[found[1]][found[2]] = line
        return [self._location(n, place, lines[str(n)]) for n, place in enumerate(places)]

    def _location(self, number: int, place: Mapping[str, Any], lines: Mapping[str, int]) -> "Draft":
        own = {key for key, _ in flatten(place)}
        changed = [
            key.removeprefix(f"locations.{number}.") for key in self.changed if key not in own
        ]
        data, borrows_future, borrowed_durations = located(self.data, place)
        return replace(
            self,
            data=data,
            lines=lines,
            vessel_lines=self.lines,
            changed=tuple(changed),
            location=str(place["name"]),
            borrows_future=borrows_future,
            borrowed_durations=borrowed_durations,
            vessel=self.data,
            place=place,
        )

    @cached_property
    def case(self) -> Case:
        with self.locating():
            # A section whose keys are all commented out is no section.
            data: Mapping[str, Any] = {
                k: v for k, v in self.data.items() if v is not None or k not in Case.model_fields
            }
            if self.location:  # as late as this, so that a study can still move the allowance
                data = with_corroded_wall(data)
            case = validated(Case, {"name": self.name, **data}, self.folder)
            notices = [*self.notices, *bare_among_inches(case, self.data)]
            if lowered := within_own_strengths(self.place, data, case):
                data, notice = lowered
                case = validated(Case, {"name": self.name, **data}, self.folder)
                notices.append(notice)
        if self.location:
            notices += doubts(self.vessel, self.place, case)
        case._folder, case._notices = self.folder, tuple(notices)
        return case

    @contextmanager
    def locating(self) -> Iterator[None]:
        """Gives errors that have no place the file and line of their key."""
        try:
            yield
        except FatigueError as error:
            error = placed(error, self._place(key_of(error)))
            for part in self._named_parts(key_of(error)):
                error = within(error, part)
            raise error from None

    def _named_parts(self, key: str) -> Iterator[str]:
        """The location, and the event or load, that a key gives only by its number."""
        if self.location:
            yield f"location {quoted(self.location)}"
        if item := re.match(r"(?:[\w.]+\.(event)s|(load)s)\.\d+", key):
            for name in _found(self.data, [*item[0].split("."), "name"]):
                yield f"{item[1] or item[2]} {quoted(name)}"

    def _place(self, key: str) -> str:
        place = str(self.path or "the case")
        if key and any(f"{key}.".startswith(f"{changed}.") for changed in self.changed):
            return f"{place} (as changed)"
        while key:
            if line := self.lines.get(key) or self.vessel_lines.get(key):
                return f"{place}, line {line}"
            key = key.rpartition(".")[0]
        return place


def _found(node: Any, parts: list[str]) -> Iterator[Any]:
    """Whatever stands under a key, in which `*` is any item."""
    if not parts:
        yield node
    elif isinstance(node, Mapping | list):
        for name, item in node.items() if isinstance(node, Mapping) else enumerate(node):
            if parts[0] in ("*", str(name)):
                yield from _found(item, parts[1:])


def read_draft(path: Path, start: Path = Path()) -> Draft:
    tree = parse_yaml(read_text(path, start)[0], str(path))
    if not isinstance(tree.data, dict):
        cause = "is empty" if tree.data is None else "is not a case file"
        fix = "A case has `history` and `analysis` sections; `fatigue init` writes one."
        raise FatigueError(cause, fix, where=str(path))
    return Draft(tree.data, path, tree.lines, tuple(tree.notices), start=start)


def split_setting(setting: str, option: str) -> tuple[str, str]:
    key, equals, value = (part.strip() for part in setting.partition("="))
    if not (equals and value and re.fullmatch(r"[\w-]+(\.[\w-]+)*", key)):
        fix = f"Write {option} KEY=VALUE, as in {option} notch.kf=2."
        raise FatigueError(f"{quoted(setting)} is not a key and a value", fix, where=option)
    return key, value


def parse_settings(settings: list[str] | None) -> dict[str, Any]:
    pairs = (split_setting(setting, "--set") for setting in settings or ())
    return {key: parse_value(value, key) for key, value in pairs}


def path_from(folder: Path, path: str | os.PathLike[str]) -> str:
    """A path from the working folder, as a case file in `folder` would write it."""
    if str(path) == "-" or Path(path).is_absolute():
        return str(path)
    try:
        parent = os.path.relpath(Path(path).parent.resolve(), folder.resolve())
    except ValueError:  # on another drive
        return str(Path(path).absolute())
    return Path(parent, Path(path).name).as_posix()
