"""What the report says of the files that were read."""

from collections.abc import Callable

from fatigue_cli.arrays import Floats
from fatigue_cli.case.sections.load.channels import TABLE_COLUMNS
from fatigue_cli.case.sections.load.file_options import FileOptions
from fatigue_cli.history.doubts.gaps import Gaps
from fatigue_cli.history.doubts.outliers import Outliers
from fatigue_cli.history.doubts.sampling import Sampling
from fatigue_cli.history.stray_times import StrayTimes
from fatigue_cli.history.timeline import Timeline, show_time
from fatigue_cli.messages import Fact, FatigueError, Notice, fact, plural, quoted
from fatigue_cli.tables.layout.columns import Column
from fatigue_cli.tables.layout.plan import Plan
from fatigue_cli.tables.stream.omissions import Omissions


class Ledger:
    """Keeps account of one reading: what was left out, and what is doubtful in the rest."""

    def __init__(self, options: FileOptions, roles: tuple[str, ...]) -> None:
        self.omissions, self.timeline, self.strays = Omissions(), Timeline(), StrayTimes()
        self._gaps = Gaps()
        self.comma, channels = False, range(len(roles) or 1)
        sampled, listed = not set(roles) & set(TABLE_COLUMNS), "min" in options.file_channels
        self._outliers = [
            Outliers(sampled) for _ in channels if not (options.valid_range or listed)
        ]
        self._sampling = [Sampling() for _ in channels if sampled]

    @property
    def skipped(self) -> int:
        return sum(
            rows.count
            for rows in (self.omissions.missing, self.omissions.invalid, self.omissions.bad)
        )

    def follow(self, values: Floats, times: Floats | None, place: Callable[[int], str]) -> None:
        if times is not None:
            self.timeline.follow(times, place)
            self._gaps.follow(times, values, place)
        for channel, outliers in enumerate(self._outliers):
            outliers.follow(values[:, channel], times, place)
        for channel, sampling in enumerate(self._sampling):
            sampling.follow(values[:, channel], times, place)

    def notices(self, samples: int) -> list[Notice]:
        doubts = {n.code: n for each in self._sampling for n in each.notices(self.timeline.span)}
        return [
            *_omission_notices(self.omissions, samples),
            *self.omissions.changes[:1],
            *(marks.notice() for marks in self.omissions.unclear.values()),
            *self._gaps.notices(self.timeline.span),
            *self.timeline.notices(),
            *(notice for each in self._outliers for notice in each.notices()),
            *self.strays.notices(),
            *doubts.values(),
        ]


def describe(
    plans: list[Plan], comma: bool, timeline: Timeline | None, merged: int, unread: Column | None
) -> tuple[Fact, ...]:
    first = plans[0]
    header = first.layout.names_row
    traits = [
        first.table.dialect,
        "decimal comma" if comma else "",
        "no header" if header is None else f"header row {header + 1}",
        "newest first, so reversed" if any(plan.direction() < 0 for plan in plans) else "",
        f"{plural(merged, 'overlapping row')} counted once" if merged else "",
    ]
    others = f" to {plans[-1].table.name}, {len(plans)} files" if len(plans) > 1 else ""
    columns = ", ".join(column.label for column in first.values)
    if first.tag:
        tags = ", ".join(f"{quoted(each.name)} in {each.column.label}" for each in first.tag.parts)
        columns = f"tag {tags}; value from {columns}"
    if any(edge is not None for edge in first.edges):
        columns += "; each class at its worse edge"
    if first.qualities:
        columns += f"; quality from {', '.join(each.column.label for each in first.qualities)}"
    if unread:
        columns += f"; no time base from {unread.label}"
    elif first.clock:
        columns += f"; time from {' and '.join(column.label for column in first.clock.columns)}"
        if first.clock.doubt:
            columns += f", which {first.clock.doubt.partition('. ')[0]}"
    facts = [
        fact("File", f"{first.table.name}{others} ({', '.join(filter(None, traits))})"),
        fact("Column", columns),
    ]
    if timeline:
        ends = (show_time(time, True) for time in (timeline.earliest, timeline.latest))
        facts.append(fact("Span", " to ".join(ends)))
    return tuple(facts)


def option_notices(plan: Plan, options: FileOptions, needs_span: bool) -> list[Notice]:
    notices = []
    graded = any(quality.scheme == "listed" for quality in plan.qualities)
    if options.good_quality and not graded and not options.is_side_series:
        message = (
            f"{plan.table.name}: no column is known to grade {plan.values[0].label}, so "
            "`good_quality` dropped no row. Name the column with `quality_column`."
        )
        notices.append(Notice("unclear-quality", message))
    if needs_span and plan.clock and plan.clock.doubt and not options.is_side_series:
        message = f"Column {plan.clock.columns[-1].label} {plan.clock.doubt}, or give `duration`."
        notices.append(Notice("assumed-unit", message))
    return notices


def _omission_notices(omissions: Omissions, samples: int) -> list[Notice]:
    untimed = omissions.untimed
    if untimed.count > max(20, samples / 10):
        cause = f"{untimed.count} rows, from this one on, hold a number but no time"
        cause += f" in {' and '.join(untimed.columns)}"
        raise FatigueError(cause, "Fill in the times, or set `time_column`.", where=untimed.first)
    reasons = (
        (omissions.missing, "skipped-samples", "Skipped {} with no number in {}"),
        (omissions.bad, "skipped-samples", "Skipped {} of bad quality by {}"),
        (omissions.invalid, "outside-valid-range", "Skipped {} outside `valid_range` in {}"),
        (untimed, "not-a-sample", "Left out {} with a summary's label, a # or no time in {}"),
    )
    cut = (
        "The file ends at {} with no line end, in a number shorter than those above. If the export "
        "was cut off there, delete that line."
    )
    notices = [Notice("cut-last-line", cut.format(place)) for place in omissions.cut]
    for rows, code, words in reasons:
        if rows.count:
            what = words.format(plural(rows.count, "row"), f"column {' or '.join(rows.columns)}")
            notices.append(Notice(code, f"{what}, the first at {rows.first}."))
    return notices
