"""What the report says of the files that were read."""

from fatigue_cli.history.timeline import Timeline, show_time
from fatigue_cli.messages import Fact, FatigueError, Notice, fact, plural
from fatigue_cli.tables.layout.plan import Plan
from fatigue_cli.tables.stream.samples import Omissions


def describe(plans: list[Plan], comma: bool, timeline: Timeline | None) -> tuple[Fact, ...]:
    first = plans[0]
    header = first.layout.names_row
    traits = [
        first.table.dialect,
        "decimal comma" if comma else "",
        "no header" if header is None else f"header row {header + 1}",
        "newest first, so reversed" if any(plan.direction() < 0 for plan in plans) else "",
    ]
    others = f" to {plans[-1].table.name}, {len(plans)} files" if len(plans) > 1 else ""
    columns = ", ".join(column.label for column in first.values)
    if first.clock:
        columns += f"; time from {' and '.join(column.label for column in first.clock.columns)}"
    facts = [
        fact("File", f"{first.table.name}{others} ({', '.join(filter(None, traits))})"),
        fact("Column", columns),
    ]
    if timeline:
        ends = (show_time(time, True) for time in (timeline.earliest, timeline.latest))
        facts.append(fact("Span", " to ".join(ends)))
    return tuple(facts)


def omission_notices(omissions: Omissions, samples: int) -> list[Notice]:
    untimed = omissions.untimed
    if untimed.count > max(20, samples / 10):
        cause = f"{untimed.count} rows, from this one on, hold a number but no time"
        raise FatigueError(cause, "Fill in the times, or set `time_column`.", where=untimed.first)
    reasons = (
        (omissions.missing, "skipped-samples", "Skipped {} with no number"),
        (omissions.invalid, "outside-valid-range", "Skipped {} outside `valid_range`"),
        (untimed, "not-a-sample", "Left out {} labelled as a summary or without a time"),
    )
    return [
        Notice(code, f"{words.format(plural(rows.count, 'row'))}, the first at {rows.first}.")
        for rows, code, words in reasons
        if rows.count
    ]
