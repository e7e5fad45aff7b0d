"""The keys that say how a table is read."""

import os
from collections.abc import Mapping
from dataclasses import fields
from typing import Annotated, Any, ClassVar, Literal

from pydantic import BeforeValidator, Field

from fatigue_cli.case.sections.fields import (
    FROM_ZERO,
    OPTION,
    WHOLE,
    Level,
    Section,
    Text,
    fold,
)
from fatigue_cli.case.sections.load.channels import (
    COMPONENTS,
    CYCLE_COLUMNS,
    EXTREMES,
    GAUGES,
    TABLE_COLUMNS,
    by_role,
)
from fatigue_cli.case.sections.moments import Moment
from fatigue_cli.messages import FatigueError, quoted
from fatigue_cli.tables.table import Request


def _column(given: Any) -> int | str:
    if isinstance(given, bool) or not isinstance(given, int | str | float) or given == 0:
        raise FatigueError(f"{quoted(given)} is not a column", "Give its name, or count from 1.")
    return given if isinstance(given, int) else str(given)


def _columns(given: Any) -> Any:
    known = COMPONENTS + GAUGES + TABLE_COLUMNS
    return by_role(given, known) if isinstance(given, Mapping) else given


def _paths(given: Any) -> list[str]:
    paths = list(given) if isinstance(given, list | tuple) else [given]
    if not paths or not all(isinstance(path, str | os.PathLike) and str(path) for path in paths):
        raise FatigueError(f"{quoted(given)} is not a path", "Give a path, a list or a glob.")
    return [str(path) for path in paths]


def _file(given: Any) -> str | list[str]:
    paths = _paths(given)
    return paths if len(paths) > 1 else paths[0]


def _marks(given: Any) -> list[Any]:
    """One mark, a list, or as on a command line several with commas between."""
    marks = given.strip("[]").split(",") if isinstance(given, str) else given
    marks = list(marks) if isinstance(marks, list | tuple) else [marks]
    if not marks or not all(str(mark).strip() for mark in marks):
        raise FatigueError("names no mark", "List the good codes or words, as in [0] or [Good].")
    return [str(mark).lower() if isinstance(mark, bool) else mark for mark in marks]


def _decimal(given: Any) -> Any:
    return {"point": ".", "dot": ".", "comma": ","}.get(str(fold(given)), given)


def _delimiter(given: Any) -> str:
    names = {"tab": "\t", "\\t": "\t", "space": " ", "comma": ",", "semicolon": ";", "pipe": "|"}
    mark = names.get(str(fold(given)), str(given))
    if len(mark) != 1 or not mark.isascii() or mark.isalnum() or mark in '"\r\n':
        fix = "Give one character in quotes, or tab, space, comma, semicolon or pipe."
        raise FatigueError(f"{quoted(given)} is not a delimiter", fix)
    return mark


Paths = Annotated[str | list[str], BeforeValidator(_file)]
Column = Annotated[int | str, BeforeValidator(_column)]


class FileOptions(Section):
    """How to read a table. Each key overrides what would be detected."""

    letter_units: ClassVar[tuple[str, ...]] = ()  # lone letters in brackets that are units here
    loads_only: ClassVar[bool] = False
    # For a series that is read beside the history's own, with the history's keys:
    is_side_series: ClassVar[bool] = False
    file: Paths | None = None
    column: Column | None = None
    columns: Annotated[dict[str, Column], BeforeValidator(_columns)] | None = None
    time_column: Column | None = None
    quality_column: Column | None = None
    good_quality: Annotated[list[Text], BeforeValidator(_marks)] | None = None
    tag: Text | None = None
    start: Moment | None = None
    end: Moment | None = None
    sheet: Text | None = None
    missing: Annotated[Literal["skip", "error"], OPTION] = "skip"
    valid_range: Annotated[list[Level], Field(min_length=2, max_length=2)] | None = None
    delimiter: Annotated[str, BeforeValidator(_delimiter)] | None = None
    decimal: Annotated[Literal[".", ","], BeforeValidator(_decimal)] | None = None
    encoding: Text | None = None
    header_row: Annotated[int, FROM_ZERO, WHOLE] | None = None
    day_first: bool | None = None

    @property
    def paths(self) -> list[str]:
        return _paths(self.file)

    @property
    def file_channels(self) -> tuple[str, ...]:
        """Those that the `columns` become: any table of cycles has a min, a max and a count."""
        roles = tuple(self.columns or ())
        return (
            () if roles == EXTREMES else CYCLE_COLUMNS if set(roles) & set(TABLE_COLUMNS) else roles
        )

    @property
    def lacks_means(self) -> bool:
        roles = set(self.columns or ())
        return bool(roles & {"range", "amplitude"}) and "mean" not in roles

    @property
    def shared_time_column(self) -> int | str | None:
        """For such a series: the history's time column, if it names one."""
        return None

    @property
    def request(self) -> Request:
        return Request(**{item.name: getattr(self, item.name) for item in fields(Request)})
