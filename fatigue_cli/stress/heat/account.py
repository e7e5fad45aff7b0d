"""What the report says of the heat in a wall, and what is doubtful in it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from fatigue_cli.history.timeline import show_span
from fatigue_cli.loading.account import Account, named
from fatigue_cli.loading.load import Load
from fatigue_cli.loading.swings import Step
from fatigue_cli.messages import Measure, Notice, fact, mpa
from fatigue_cli.stress.heat.conduction import peak_of_ramp
from fatigue_cli.stress.heat.heated import Heated, steady_extremes
from fatigue_cli.stress.point import Heat

WIDEST_JOIN = 20.0  # K, between the end of a history and its start
# A step between two rows is in doubt if it gives this share of the largest thermal stress, and a
# sudden one would give this many times as much.
TELLING, MUCH_MORE = 0.5, 1.25


def with_heat(account: Account, load: Load, heat: Heat, passes: Sequence[Heated]) -> Account:
    """`passes` has one for each of the load's timelines."""
    happening = [passes[number] for number in load.happening]
    lowest, highest = min(h.lowest for h in happening), max(h.highest for h in happening)
    film = ("; film ", Measure(heat.film_coefficient, "W/m2K"), ", factor ", heat.factor)
    notices = [] if load.has_events else [*_join_notices(passes[0])]
    for timeline, heated in zip(load.timelines, passes, strict=True):
        if heated.survey.swings and heated.survey.swings.sudden:
            notices += named(timeline, _sampling_notices(heated, heated.survey.swings.sudden))
    least, most = lowest, highest
    if not (load.has_events or any(_join_notices(passes[0]))):  # a wide join is only a guess
        least, most = steady_extremes(passes[0])
        if load.residue == "repeat":
            lowest, highest = least, most
    return replace(
        account,
        thermal_range=most - least,
        facts=(*account.facts, fact("Thermal", mpa(lowest), " to ", mpa(highest), *film)),
        notices=(*account.notices, *notices),
        details={"min_thermal_stress": lowest, "max_thermal_stress": highest},
    )


def _join_notices(heated: Heated) -> Iterator[Notice]:
    first, last = (each.beside["fluid"].item() for each in heated.ends)
    if abs(first - last) > WIDEST_JOIN:
        message = (
            f"The fluid starts at {first:.4g} °C and ends at {last:.4g} °C. For the years, the "
            "end was joined to the next start at the steepest rate that the history shows. Add "
            "the way back to the history."
        )
        yield Notice("open-history", message)


def _sampling_notices(heated: Heated, step: Step) -> Iterator[Notice]:
    largest = max(heated.highest, -heated.lowest)
    as_logged, sudden = (
        np.abs(step.change) * peak_of_ramp(heated.modes, seconds) for seconds in (step.seconds, 0)
    )
    if as_logged > TELLING * largest and sudden > MUCH_MORE * largest:
        message = (
            f"The fluid changes by {abs(step.change):.3g} K between two rows that are "
            f"{show_span(step.seconds)} apart. That gives a thermal stress of {as_logged:.3g} MPa, "
            f"and a faster change would give up to {sudden:.3g} MPa. Log it more finely, or give "
            "its corners as `thermal.values`."
        )
        yield Notice("coarse-sampling", message)
