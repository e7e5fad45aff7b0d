"""A series that is read beside the history's own, such as the fluid's temperature."""

from typing import Annotated, ClassVar, Self

from pydantic import Field, model_validator

from fatigue_cli.case.sections.fields import Level, Section, Text
from fatigue_cli.case.sections.load.file_options import Column, FileOptions, Paths
from fatigue_cli.messages import FatigueError


class Beside(Section):
    """A column or tag of the history's file or of its own; or `values`, as the history's are."""

    # Whether it may leave its source to the events of the history.
    may_lack_source: ClassVar[bool] = False
    column: Column | None = None
    values: Annotated[list[Level], Field(min_length=1)] | None = None
    unit: Text | None = None
    valid_range: Annotated[list[Level], Field(min_length=2, max_length=2)] | None = None
    tag: Text | None = None
    time_column: Column | None = None
    file: Paths | None = None

    @property
    def is_logged(self) -> bool:
        return self.column is not None or self.tag is not None or self.file is not None

    @property
    def has_source(self) -> bool:
        return self.is_logged or self.values is not None

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        if self.values is not None:
            self.one_of("column", "values")
            self.refuse("valid_range tag time_column file", "applies only to a column")
        elif not (self.is_logged or self.may_lack_source):
            raise FatigueError("needs one of column, values", "Add the one that applies.")
        return self


class BesideOptions(FileOptions):
    """How to read such a series. `history_time` is the column that the history's times are in."""

    is_side_series: ClassVar[bool] = True
    needs_times: ClassVar[bool] = False  # even where the history has a `duration`
    history_time: Column | None = None

    @property
    def shared_time_column(self) -> int | str | None:
        return self.history_time
