"""One or more files as one history."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.case.history import FileOptions
from fatigue_cli.counting.chunk import Chunk
from fatigue_cli.history.account import describe, omission_notices
from fatigue_cli.history.outliers import Outliers
from fatigue_cli.history.paths import find_files
from fatigue_cli.history.sampling import Sampling
from fatigue_cli.history.source import Reading
from fatigue_cli.history.spool import Spool
from fatigue_cli.history.stray_times import StrayTimes
from fatigue_cli.history.timeline import Timeline, Unwinder, clocks_went_back, show_time
from fatigue_cli.messages import FatigueError, Notice, quoted
from fatigue_cli.tables.layout.plan import Plan, plan_file, settle_dates
from fatigue_cli.tables.stream.read_ahead import read_ahead
from fatigue_cli.tables.stream.samples import Omissions, SampleReader, Samples
from fatigue_cli.units import Unit, find_unit, in_unit, same_unit, split_quantity


class FileHistory:
    """`unit` is the case's, if it gives one. `needs_span` is false if no duration is wanted."""

    def __init__(
        self, options: FileOptions, folder: Path, unit: str | None, needs_span: bool
    ) -> None:
        self._options, self._needs_span = options, needs_span
        self.channels = tuple(options.columns or ())
        self._listed = "min" in self.channels
        files, globbed = find_files(options.paths, folder)
        _require_distinct(files)
        plans = [plan_file(path, name, options.request, not self._listed) for path, name in files]
        plans, self._doubt = settle_dates(plans, options.day_first)
        if self._doubt and needs_span:
            raise FatigueError(
                f"{quoted(self._doubt)} could have the day or the month first",
                "Set `day_first` to true or false, or give the history's `duration`.",
                where=plans[0].table.name,
            )
        self._files = list(zip(plans, (name for _, name in files), strict=True))
        kinds = {plan.clock and (plan.clock.dated, plan.clock.known_unit) for plan in plans}
        self._on_calendar = kinds == {(True, True)}
        self._timed = self._on_calendar or kinds == {(False, True)}
        self.dated = self._on_calendar and self._doubt is None
        if globbed and self._on_calendar:
            self._files.sort(key=lambda file: _head_start(file[0]))
        self.unit = self._common_unit(plans) or unit
        self._reading = Reading(0)

    def reading(self) -> Reading:
        return self._reading

    def chunks(self) -> Iterator[Chunk]:
        return read_ahead(self._chunks())

    def _chunks(self) -> Iterator[Chunk]:
        omissions, timeline, count = Omissions(), Timeline(), 0
        watched = not (self._options.valid_range or self._listed)
        outliers = [Outliers() for _ in self.channels or "1"] if watched else []
        strays, sampling = (
            StrayTimes(),
            [Sampling() for _ in self.channels or "1"] * (not self._listed),
        )
        limits, decimals, previous = self._limits(), set(), ""
        for index, (plan, _) in enumerate(self._files):
            reader = SampleReader(plan, self._options.request, limits, omissions)
            shift, before = None, count
            for samples in strays.mended(_oldest_first(reader, plan), self.dated, plan.table.place):
                place = partial(_place, plan, samples)
                times = samples.times if self._timed else None
                if times is not None:
                    if shift is None:
                        shift = self._join(plan, times, timeline, previous)
                    times = times + shift if shift else times
                    timeline.follow(times, place)
                for channel, watcher in enumerate(outliers):
                    watcher.follow(samples.values[:, channel], place)
                for channel, follower in enumerate(sampling):
                    follower.follow(samples.values[:, channel], times, place)
                values = self._shaped(samples, plan)
                done = (index + plan.table.progress()) / len(self._files)
                yield Chunk(values, count, None if self._doubt else times, progress=done)
                count += len(values)
            if count == before:
                cause = f"column {plan.values[0].label} holds no usable number"
                fix = "Check `column`, `valid_range` and `decimal`."
                raise FatigueError(cause, fix, where=plan.table.name)
            decimals |= {numbers.decimal for numbers in reader.numbers}
            previous = plan.table.name
        self._reading = self._account(count, omissions, timeline, outliers, "," in decimals)
        doubts = {n.code: n for each in sampling for n in each.notices(timeline.span)}
        notices = (*self._reading.notices, *strays.notices(), *doubts.values())
        self._reading = replace(self._reading, notices=notices)

    def _account(
        self,
        count: int,
        omissions: Omissions,
        timeline: Timeline,
        outliers: list[Outliers],
        comma: bool,
    ) -> Reading:
        plans = [plan for plan, _ in self._files]
        span = timeline.span if self._timed and not self._doubt else None
        notices = [notice for plan in plans for notice in plan.notices]
        notices += omission_notices(omissions, count) + timeline.notices()
        notices += [notice for watcher in outliers for notice in watcher.notices()]
        if self._needs_span and not self._timed and any(plan.clock for plan in plans):
            message = (
                "The time column states no unit, or differs in kind between files, so there is no "
                "time base. Write the unit in the header, as in 'Time (s)', or give `duration`."
            )
            notices.append(Notice("no-time-base", message))
        return Reading(
            samples=count,
            skipped=omissions.missing.count + omissions.invalid.count,
            duration=span,
            dated=self.dated,
            facts=describe(plans, comma, timeline if span and self.dated else None),
            notices=tuple(notices),
            files=tuple((name, plan.table.digest()) for plan, name in self._files),
        )

    def _join(self, plan: Plan, times: Floats, timeline: Timeline, previous: str) -> float:
        """What to add to a file's times so that they go on from those before."""
        start = float(times[0])
        if timeline.last is None:
            return 0.0 if self.dated else -start
        if not self._on_calendar:
            return float(timeline.last - start)
        start += 0.0 if self.dated else -_head_start(self._files[0][0])
        end = start + float(times.max() - times[0])
        overlaps = start < timeline.latest and end > timeline.earliest
        if overlaps and not clocks_went_back(start - timeline.last, times[0]):
            raise FatigueError(
                f"starts at {show_time(times[0], True)}, and so overlaps {previous} in time",
                "The shared time would count twice: cut it from one of the files.",
                where=plan.table.name,
            )
        return start - float(times[0])

    def _shaped(self, samples: Samples, plan: Plan) -> Floats:
        values = samples.values
        if not self._listed:
            return values if self.channels else values[:, 0]
        if values.shape[1] == 2:
            values = np.column_stack((values, np.ones(len(values))))
        for wrong, cause in (
            (values[:, 0] > values[:, 1], "min is above max"),
            (values[:, 2] < 0, "the count is negative"),
        ):
            if wrong.any():
                where = _place(plan, samples, int(wrong.argmax()))
                raise FatigueError(cause, "Check the row, and `columns`.", where=where)
        return values

    def _common_unit(self, plans: list[Plan]) -> str | None:
        stated = [
            (text, unit, f"column {column.label} of {plan.table.name}")
            for plan in plans
            for column, text in list(zip(plan.values, plan.units, strict=True))[
                : 2 if self._listed else None
            ]
            if text and (unit := find_unit(text))
        ]
        for text, unit, where in stated[1:]:
            if not same_unit(unit, stated[0][1]) or unit.absolute != stated[0][1].absolute:
                cause = f"{stated[0][2]} is in {stated[0][0]}, but {where} is in {text}"
                raise FatigueError(cause, "Export them in one unit.")
        return stated[0][0] if stated else None

    def _limits(self) -> list[tuple[float, float] | None]:
        limits = None
        if self._options.valid_range:
            unit = find_unit(self.unit or "")
            low, high = (
                level_in(level, unit, "valid_range") for level in self._options.valid_range
            )
            if low >= high:
                raise FatigueError("is empty", "Write it as [lowest, highest].", key="valid_range")
            limits = (low, high)
        return [None if role == "count" else limits for role in self.channels or "1"]


def level_in(level: float | str, unit: Unit | None, key: str) -> float:
    """A level in a history's unit, which `fatigue count` may not know."""
    if unit is not None:
        return in_unit(level, unit, key)
    number, name = split_quantity(level)
    if name:
        raise FatigueError("has a unit, but the history has none", "Give `unit` too.", key=key)
    return number


def _oldest_first(reader: SampleReader, plan: Plan) -> Iterator[Samples]:
    blocks = iter(reader)
    if plan.direction() < 0:
        spool = Spool[Samples]()
        for block in blocks:
            times = None if block.times is None else block.times[::-1].copy()
            spool.add(Samples(block.values[::-1].copy(), times, block.lines[::-1].copy()))
        blocks = spool.replay(backwards=True)
    unwind = Unwinder(plan.clock.period) if plan.clock and plan.clock.period else None
    for block in blocks:
        yield (
            replace(block, times=unwind(block.times))
            if unwind and block.times is not None
            else block
        )


def _head_start(plan: Plan) -> float:
    return float(plan.clock.head(plan.decimal).min(initial=np.inf)) if plan.clock else 0.0


def _place(plan: Plan, samples: Samples, row: int) -> str:
    return plan.table.place(samples.lines[row])


def _require_distinct(files: list[tuple[Path, str]]) -> None:
    seen = set()
    for path, name in files:
        if path.resolve() in seen:
            fix = "List it once; for a load that repeats, see `repeats_to_failure`."
            raise FatigueError("is listed twice, so it overlaps itself", fix, where=name)
        seen.add(path.resolve())
