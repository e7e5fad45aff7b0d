"""Each event's share in the damage, and a chart of each."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.case.sections.load.channels import COMPONENTS
from fatigue_cli.counting.chunk import Chunk
from fatigue_cli.counting.envelope import peaks
from fatigue_cli.figures import Chart, Scale, Stroke
from fatigue_cli.history.timeline import span_unit
from fatigue_cli.service.exposure import Exposure
from fatigue_cli.stress.history import StressHistory

POINTS = 1000  # of each line, for each chunk


@dataclass(frozen=True)
class EventDamage:
    """`damage` is that of all its occurrences, and None beyond the method."""

    name: str
    count: float
    damage: float | None


def event_damages(exposure: Exposure | None) -> list[EventDamage]:
    if exposure is None or not exposure.stress.load.has_events:
        return []
    found = []
    for number, timeline in enumerate(exposure.stress.load.timelines):
        damage = float(exposure.tally.by_event.get(number, 0.0))
        known = np.isfinite(damage) and not exposure.strength.bursts
        found.append(
            EventDamage(timeline.part.name, timeline.part.count, damage if known else None)
        )
    return found


def event_charts(stress: StressHistory, title: str) -> Iterator[Chart]:
    if not stress.load.has_events:
        return
    for number, chunks in groupby(stress.chunks(), key=lambda chunk: chunk.event):
        part = stress.load.timelines[number or 0].part
        lines: dict[str, list[tuple[Floats, Floats]]] = {}
        for chunk in chunks:
            timed = chunk.times is not None
            for name, line in _lines(chunk):
                lines.setdefault(name, []).append(line)
        whole = {name: np.concatenate(pieces, axis=1) for name, pieces in lines.items()}
        if stress.point.heat:  # its last row only says that the wall has settled
            whole = {name: line[:, :-1] for name, line in whole.items()}
        places = np.concatenate([line[0] for line in whole.values()])
        unit, size = span_unit(float(np.ptp(places))) if timed else ("", 1.0)
        origin = places.min() if timed else 0.0
        shown = {name: line for name, line in whole.items() if line[1].any()} or whole
        yield Chart(
            f"{title}: {part.name}",
            f"It happens {part.count:.12g} times.",
            Scale(f"Time, {unit}" if timed else "Sample"),
            Scale("Stress", "MPa"),
            [Stroke((x - origin) / size, y, name) for name, (x, y) in shown.items()],
        )


def _lines(chunk: Chunk) -> Iterator[tuple[str, tuple[Floats, Floats]]]:
    size = len(chunk.values)
    places = (
        np.arange(size, dtype=np.float64) + chunk.first + 1 if chunk.times is None else chunk.times
    )
    series = {"total": chunk.values} if "thermal" in chunk.beside else {"": chunk.values}
    if chunk.values.ndim == 2:
        series = dict(zip(COMPONENTS, chunk.values.T, strict=True))
    if "thermal" in chunk.beside:
        series["thermal"] = chunk.beside["thermal"]
    for name, values in series.items():
        kept = peaks(values, max(1, 2 * size // POINTS))
        yield name, (np.asarray(places[kept]), values[kept])
