"""What a load turned out to hold once it was read, and what is doubtful in that."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from fatigue_cli.case.sections.load.history import History
from fatigue_cli.history.source import Reading
from fatigue_cli.history.timeline import show_span
from fatigue_cli.loading.events import balance_notices, gap_notices, require_time_for
from fatigue_cli.loading.load import Load, Timeline
from fatigue_cli.loading.rows import Seen, Survey
from fatigue_cli.messages import Fact, Measure, Notice, UnitName, fact, quoted
from fatigue_cli.units import find_unit, split_quantity

VACUUM = -0.02  # MPa
LONGER = 1.5  # a `duration` over the span of the times
OTHER_SPAN = 0.1  # the share by which the times of two series may differ unremarked


@dataclass(frozen=True)
class Account:
    """`lowest` and `highest` are of the history's own quantity, in MPa or as a strain."""

    samples: int
    skipped: int
    duration: float | None
    dated: bool
    dates: tuple[float, float] | None  # the earliest and the latest of any series of a dated log
    lowest: float
    highest: float
    hottest: float | None  # the fluid, in °C
    coldest: float | None
    facts: tuple[Fact, ...]
    notices: tuple[Notice, ...]
    files: tuple[tuple[str, str], ...]  # name and SHA-256
    details: Mapping[str, Any]  # for the result
    thermal_range: float = 0.0  # MPa, at a heated point, as the load repeats


def account_of(load: Load, surveys: Sequence[Survey]) -> Account:
    """`surveys` has one for each timeline."""
    read = list(zip(load.timelines, surveys, strict=True))
    happening = [read[number] for number in load.happening]
    first = surveys[0].main.reading
    duration = load.history.duration
    notices = [notice for each in read for notice in named(each[0], _notices(*each))]
    if load.has_events:
        require_time_for(load, surveys)
        notices += [*balance_notices(load, surveys), *gap_notices(load, surveys)]
    elif duration is None:
        duration = first.duration
    fluids = [survey.fluid for _, survey in happening if survey.fluid]
    readings = [seen.reading for survey in surveys for seen in survey.series]
    dates = [date for reading in readings for date in reading.dates or ()]
    return Account(
        samples=sum(survey.main.reading.samples for survey in surveys),
        skipped=sum(survey.main.reading.skipped for survey in surveys),
        duration=duration,
        dated=first.dated and not load.has_events,
        dates=(min(dates), max(dates)) if first.dates and not load.has_events else None,
        lowest=min(survey.main.lowest * timeline.main.size for timeline, survey in happening),
        highest=max(survey.main.highest * timeline.main.size for timeline, survey in happening),
        hottest=max((each.highest for each in fluids), default=None),
        coldest=min((each.lowest for each in fluids), default=None),
        facts=tuple(_event_facts(load, read) if load.has_events else _facts(*read[0], duration)),
        notices=tuple(notices),
        files=tuple(file for reading in readings for file in reading.files),
        details=first.details,
    )


def named(timeline: Timeline, notices: Iterable[Notice]) -> Iterable[Notice]:
    if not timeline.part.name:
        return notices
    return (Notice(n.code, f"Event {quoted(timeline.part.name)}: {n.message}") for n in notices)


def _facts(timeline: Timeline, survey: Survey, duration: float | None) -> Iterator[Fact]:
    history, main, reading = timeline.history, timeline.main, survey.main.reading
    yield from reading.facts
    rows = f"{reading.samples} rows" if timeline.is_table else f"{reading.samples}"
    words = [f"{rows}, {history.quantity or 'stress'} in "]
    words.append(UnitName(main.source.unit or main.unit_name))
    if duration:
        words.append(f", over {show_span(duration)}")
    if reading.skipped:
        words.append(f", {reading.skipped} skipped")
    yield fact("Samples", *words)
    if history.scale != 1 or main.offset:
        yield fact("Scaled", "value × ", main.scale, " + ", Measure(main.offset, main.unit_name))
    for series, seen in zip(timeline.further, survey.further, strict=True):
        levels = (seen.lowest, " to ", seen.highest, " ", UnitName(series.unit_name))
        origin = _column_of(seen.reading) or "the case"
        yield fact("Load", f"{series.name}: ", *levels, f", from {origin}")
    if survey.fluid:
        low, high = Measure(survey.fluid.lowest, "°C"), Measure(survey.fluid.highest, "°C")
        origin = _column_of(survey.fluid.reading) or "thermal.values"
        yield fact("Fluid", low, " to ", high, f", from {origin}")


def _event_facts(load: Load, read: Sequence[tuple[Timeline, Survey]]) -> Iterator[Fact]:
    """An event that the case lists needs no line. One that was logged tells what was read."""
    words = f"{len(read)} of {load.history.quantity}, {sum(load.counts):.12g} times in all"
    duration = f", over {show_span(load.history.duration)}" if load.history.duration else ""
    yield fact("Events", words, duration)
    for timeline, survey in read:
        if timeline.history.file:
            for line in _facts(timeline, survey, survey.main.reading.duration):
                yield fact(line.label, f"{timeline.part.name}: ", *line.parts)
    if fluids := [survey.fluid for _, survey in read if survey.fluid]:
        low, high = min(each.lowest for each in fluids), max(each.highest for each in fluids)
        yield fact("Fluid", Measure(low, "°C"), " to ", Measure(high, "°C"))


def _column_of(reading: Reading) -> str | None:
    return next((str(each.parts[0]) for each in reading.facts if each.label == "Column"), None)


def _notices(timeline: Timeline, survey: Survey) -> Iterator[Notice]:
    history, reading = timeline.history, survey.main.reading
    yield from timeline.main.notices
    for notice in reading.notices:
        # A scale says what the values are, whatever the file calls them.
        if notice.code != "assumed-unit" or history.scale == 1:
            yield notice
    for series, seen in zip(timeline.further, survey.further, strict=True):
        yield from _beside_notices(f"Load {quoted(series.name)}", seen, survey.main)
    if survey.fluid:
        yield from _beside_notices("Temperature", survey.fluid, survey.main)
    if history.quantity == "pressure":
        yield from _pressure_notices(timeline, survey.main)
    if history.duration and reading.duration and not timeline.part.name:
        span = reading.duration * reading.samples / max(reading.samples - 1, 1)
        if history.duration > LONGER * span:
            message = (
                f"`duration` is {show_span(history.duration)}, but the times span only "
                f"{show_span(reading.duration)}, and the life grows with it. If that is how long "
                "the vessel has served, give it as `service.age`."
            )
            yield Notice("duration-mismatch", message)


def _beside_notices(name: str, other: Seen, main: Seen) -> Iterator[Notice]:
    """Of a series that is read beside the history's own."""
    for notice in other.reading.notices:
        if notice not in main.reading.notices:
            yield Notice(notice.code, f"{name}: {notice.message}")
    if not (main.span and other.span):
        return
    apart = abs(other.span[0] - main.span[0]) + abs(other.span[1] - main.span[1])
    if apart > OTHER_SPAN * (main.reading.duration or 0):
        message = (
            f"{name}: for {show_span(apart)} only one of it and the history has rows, and the "
            "other was held at its end value. Pick the time that both cover with `start` and `end`."
        )
        yield Notice("time-gap", message)


def _pressure_notices(timeline: Timeline, seen: Seen) -> Iterator[Notice]:
    given = find_unit(timeline.history.unit or "")
    absolute = timeline.unit.absolute or (given is not None and given.absolute)
    if absolute and not timeline.main.offset:
        message = (
            "The pressure is absolute and was taken as gauge, which overstates the mean "
            "stress. Set `offset: -1 atm` to correct it."
        )
        yield Notice("absolute-pressure", message)
    lowest = seen.lowest * timeline.main.size
    if lowest < VACUUM:
        message = (
            f"The pressure falls to {lowest:.3g} MPa, and buckling under outside "
            "pressure is not checked. If that sample is not real, drop it with `valid_range`."
        )
        yield Notice("external-pressure", message)


def scale_notices(past: History, future: History) -> Iterator[Notice]:
    """For a future that leaves open whether it is scaled as the history is."""
    offset, _ = split_quantity(past.offset)
    if (past.scale != 1 or offset != 0) and not future.model_fields_set & {"scale", "offset"}:
        message = (
            "It does not take the history's `scale` and `offset`. State its own, even if that is "
            "`scale: 1`."
        )
        yield Notice("future-scale", message)
