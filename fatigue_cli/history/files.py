"""One or more files as one history."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from math import inf
from pathlib import Path

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.case.sections.load.file_options import FileOptions
from fatigue_cli.case.sections.moments import moment
from fatigue_cli.counting.chunk import Chunk
from fatigue_cli.history.account import Ledger, describe, option_notices
from fatigue_cli.history.doubts.grouped_counts import with_grouped_counts
from fatigue_cli.history.doubts.other_columns import twin_tags
from fatigue_cli.history.file_units import (
    common_unit,
    gains,
    stated_label,
    unit_notices,
    with_units,
)
from fatigue_cli.history.joining.file_order import overlap_out_of_order, start_of, with_own_orders
from fatigue_cli.history.joining.overlaps import Overlaps
from fatigue_cli.history.joining.pieces import Piece, joined
from fatigue_cli.history.joining.same_series import doubts_of_series
from fatigue_cli.history.joining.shared_proof import with_shared_decimal, with_shared_quality
from fatigue_cli.history.partitions import files_of_tag
from fatigue_cli.history.paths import find_files, require_distinct
from fatigue_cli.history.roles import recorder_notices, require_roles, shaped
from fatigue_cli.history.source import Reading
from fatigue_cli.history.spool import Spool
from fatigue_cli.history.timeline import Unwinder
from fatigue_cli.messages import FatigueError, Notice, quoted
from fatigue_cli.tables.files.formats import open_tables
from fatigue_cli.tables.layout.further_files import TableOpener, plans_of
from fatigue_cli.tables.layout.plan import Plan, in_first_zone, plan_file, settle_dates
from fatigue_cli.tables.stream.block import Samples
from fatigue_cli.tables.stream.read_ahead import read_ahead
from fatigue_cli.tables.stream.samples import SampleReader
from fatigue_cli.tables.table import Table
from fatigue_cli.units import DAY, find_unit, level_in

FEW_FILES = 3
MOST_LINES = 1e11  # more than any file has, so that line numbers rise from file to file


class FileHistory:
    """`expected` is the case's unit, if it gives one. `needs_span` asks for a duration."""

    def __init__(
        self,
        options: FileOptions,
        folder: Path,
        expected: str | None,
        needs_span: bool,
        opener: TableOpener = open_tables,
    ) -> None:
        self._options, self._needs_span, self._expected = options, needs_span, expected
        self.channels, self._roles = options.file_channels, tuple(options.columns or ())
        self._listed, self._request = "min" in self.channels, options.request
        files, globbed = find_files(options.paths, folder)
        require_distinct(files)
        files = files_of_tag(files, self._request)
        windowed = options.start is not None or options.end is not None
        plans = plans_of(files, opener, self._request, self._examined)
        self._notices = doubts_of_series(plans)
        plans = with_shared_quality(with_shared_decimal(plans))
        plans, self._doubt = settle_dates(in_first_zone(plans), options.day_first)
        if self._doubt and (needs_span or windowed):
            raise FatigueError(
                f"{quoted(self._doubt)} could have the day or the month first",
                "Set `day_first` to true or false, or give the history's `duration`.",
                where=plans[0].table.name,
            )
        kinds = {plan.clock and (plan.clock.dated, plan.clock.known_unit) for plan in plans}
        self._on_calendar = kinds == {(True, True)}
        self._timed = self._on_calendar or kinds == {(False, True)}
        self.dated = self._on_calendar and self._doubt is None
        if self.dated:
            plans = with_own_orders(plans, stated=options.day_first is not None)
        self._files = list(zip(plans, (name for _, name in files), strict=True))
        if self._on_calendar and len(plans) > 1 and (globbed or overlap_out_of_order(plans)):
            self._files.sort(key=lambda file: start_of(file[0]))
        self._window = self._settle_window() if windowed else None
        self.unit = common_unit(plans, self._roles)
        self._reading = Reading(0)

    @property
    def first_plan(self) -> Plan:
        return self._files[0][0]

    def reading(self) -> Reading:
        return self._reading

    def chunks(self) -> Iterator[Chunk]:
        return read_ahead(self._chunks())

    def _examined(self, tables: Sequence[Table], name: str) -> Plan:
        plan = plan_file(tables, name, self._request, not self._listed)
        plan = with_units(plan, self._expected, self._options.letter_units)
        require_roles(plan, self._roles)
        return with_grouped_counts(plan)

    def _chunks(self) -> Iterator[Chunk]:
        ledger, count = Ledger(self._options, self._roles), 0
        overlaps = Overlaps() if self._on_calendar and len(self._files) > 1 else None
        for piece in joined(self._pieces(ledger, overlaps)):
            values = shaped(piece.values, self._roles, piece.place)
            ledger.follow(piece.values, piece.times, piece.place)
            times, lines = None if self._doubt else piece.times, piece.lines
            if len(values) > len(piece.values):  # two extremes for each row
                times = None if times is None else np.repeat(times, 2)
                lines = None if lines is None else np.repeat(lines, 2)
            yield Chunk(
                values, count, times, progress=piece.progress, origin=piece.origin, lines=lines
            )
            count += len(values)
        if not (count or self._window):
            plan = self.first_plan
            cause = f"column {plan.values[0].label} holds no usable number"
            keys = "`column`, `quality_column`, `good_quality`" if plan.qualities else "`column`"
            raise FatigueError(
                cause, f"Check {keys}, `valid_range` and `decimal`.", where=plan.table.name
            )
        if not count:
            fix = "Check them against the file's times. Times with an offset are compared in UTC."
            raise FatigueError("and `end` leave no sample", fix, key="start")
        self._reading = self._account(count, ledger, overlaps.merged if overlaps else 0)

    def _pieces(self, ledger: Ledger, overlaps: Overlaps | None) -> Iterator[Piece]:
        """The samples of all files, on one clock."""
        last: float | None = None
        origin = 0.0
        for index, (plan, _) in enumerate(self._files):
            shift = None
            for samples in self._samples(plan, ledger, overlaps):
                times, lines = samples.times if self._timed else None, None
                if times is not None:
                    shift = self._shift(plan, times, last or 0.0) if shift is None else shift
                    times = times + shift if shift else times
                    origin, last = -shift if last is None else origin, times[-1]
                if times is None or self._doubt:
                    lines = index * MOST_LINES + plan.direction() * samples.lines.astype(np.float64)
                done = (index + plan.table.progress()) / len(self._files)
                place = partial(_place, plan, samples)
                yield Piece(samples.values, times, lines, place, done, origin)

    def _samples(self, plan: Plan, ledger: Ledger, overlaps: Overlaps | None) -> Iterator[Samples]:
        request = self._request
        gain = gains(plan, self.unit or self._expected)
        limits = [
            pair and (pair[0] / by, pair[1] / by)
            for pair, by in zip(self._limits(), gain, strict=True)
        ]
        reader = SampleReader(plan, request, limits, ledger.omissions, self._window)
        if overlaps:
            overlaps.next_file(plan.table.name)
        for samples in ledger.strays.mended(
            _oldest_first(reader, plan), self.dated, plan.table.place
        ):
            samples = replace(samples, values=samples.values * gain) if gain.max() > 1 else samples
            samples = overlaps.new_rows(samples, plan) if overlaps else samples
            if len(samples.lines):
                yield samples
        ledger.comma |= any(numbers.decimal == "," for numbers in reader.numbers)

    def _account(self, count: int, ledger: Ledger, merged: int) -> Reading:
        plans = [plan for plan, _ in self._files]
        span = ledger.timeline.span if self._timed and not self._doubt else None
        notices = [*self._notices, *_of_first_files(plans)]
        notices += [*ledger.notices(count), *unit_notices(plans, self._expected)]
        notices += [*recorder_notices(plans[0], self._roles), *twin_tags(plans)]
        notices += option_notices(plans[0], self._options, self._needs_span)
        unread = next((plan.unread_times for plan in plans if plan.unread_times), None)
        if self._needs_span and unread and not span and count > 1:
            message = (
                f"Column {unread.label} seems to hold times, but gives no time base: its unit or "
                "its spelling is unknown, or differs between files. Write the unit in the header, "
                "as in 'Time (s)', export ISO dates, or give `duration`."
            )
            notices.append(Notice("no-time-base", message))
        tag = plans[0].tag
        timeline = ledger.timeline if span and self.dated else None
        return Reading(
            samples=count,
            skipped=ledger.skipped,
            duration=span,
            dated=self.dated,
            dates=(timeline.earliest, timeline.latest) if timeline else None,
            facts=describe(plans, ledger.comma, timeline, merged, None if span else unread),
            notices=tuple(notices),
            files=tuple((name, plan.table.digest()) for plan, name in self._files),
            unit_label=stated_label(plans[0]),
            series=(plans[0].table.name, plans[0].values[0].index, tag and tag.path),
        )

    def _shift(self, plan: Plan, times: Floats, last: float) -> float:
        """What to add to a file's times so that they go on from those before."""
        if self._on_calendar:
            return 0.0 if self.dated else -start_of(self._files[0][0])
        # From the file's first time, so that all its columns keep in step whatever each one skips.
        start = float(times[0]) if self._window or plan.direction() < 0 else start_of(plan)
        start = start if 0 <= times[0] - start < DAY / 2 else float(times[0])
        return last - start

    def _settle_window(self) -> tuple[float, float]:
        ends = []
        for key, endless in (("start", -inf), ("end", inf)):
            given = getattr(self._options, key)
            seconds, dated = (endless, self.dated) if given is None else moment(given)
            if not self._timed or dated != self.dated:
                held = "dates" if self.dated else "elapsed times" if self._timed else "no time base"
                fix = "Write it as the file does, or remove it."
                raise FatigueError(f"does not fit the file, which has {held}", fix, key=key)
            ends.append(seconds)
        if ends[0] > ends[1]:
            raise FatigueError("is after `end`", "Swap them.", key="start")
        return ends[0], ends[1]

    def _limits(self) -> list[tuple[float, float] | None]:
        limits = None
        if self._options.valid_range:
            unit = find_unit(self.unit or self._expected or "")
            low, high = (
                level_in(level, unit, "valid_range") for level in self._options.valid_range
            )
            if low >= high:
                raise FatigueError("is empty", "Write it as [lowest, highest].", key="valid_range")
            limits = (low, high)
        no_levels = ("count", "range", "amplitude")
        return [None if role in no_levels else limits for role in self._roles or "1"]


def _of_first_files(plans: list[Plan]) -> Iterator[Notice]:
    """A doubt that a thousand files raise is told of a few."""
    told = Counter[str]()
    for notice in (notice for plan in plans for notice in plan.notices):
        told[notice.code] += 1
        if notice.code != "unclear-quality" or told[notice.code] <= FEW_FILES:
            yield notice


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


def _place(plan: Plan, samples: Samples, row: int) -> str:
    return plan.table.place(samples.lines[row])
