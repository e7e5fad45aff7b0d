"""Finds the source of a case's history, and of its future load, and settles their units."""

from collections.abc import Callable
from functools import partial

from fatigue_cli.case.model import Case
from fatigue_cli.case.sections.fields import split_scale
from fatigue_cli.case.sections.geometry import Tube
from fatigue_cli.case.sections.load.forcing import Damping
from fatigue_cli.case.sections.load.history import History
from fatigue_cli.history.inline import InlineHistory
from fatigue_cli.history.source import FileReader, Source
from fatigue_cli.messages import FatigueError
from fatigue_cli.stress.heat.fluid import open_fluid
from fatigue_cli.stress.heat.heated import Direction, HeatedHistory, directions_of
from fatigue_cli.stress.load import Load, in_history
from fatigue_cli.stress.scaling import Scaling, settle_scaling
from fatigue_cli.stress.vibration import Vibration
from fatigue_cli.units import in_unit, unit_of

Loads = tuple[Load, Load | None]
Opened = tuple[History, Source, Scaling, str]


def open_points(case: Case, read_files: FileReader, padded: bool) -> list[Callable[[], Loads]]:
    """For each point of the wall that may be the worst, a way to its history and future load."""
    if case.thermal:
        opened = [_heated(case, each, read_files) for each in _open(case, read_files, padded, 1)]
        return [partial(_loads, case, opened, direction) for direction in directions_of(case)]
    histories = (case.history, case.service.future or case.history)
    bent = any(each.forcing and each.forcing.bending for each in histories)
    return [
        partial(_loads, case, _open(case, read_files, padded, fibre))
        for fibre in (1, -1)[: 1 + bent]
    ]


def _open(case: Case, read_files: FileReader, padded: bool, fibre: int) -> list[Opened]:
    opened: list[Opened] = []
    for history, key in ((case.history, "history"), (case.service.future, "service.future")):
        if history:
            alike = opened and history.quantity == case.history.quantity
            try:
                found = _source(
                    case, history, read_files, padded, opened[0][2].name if alike else None, fibre
                )
            except FatigueError as error:
                raise in_history(error, key) from None
            opened.append((history, *found, key))
    return opened


def _heated(case: Case, opened: Opened, read_files: FileReader) -> Opened:
    history, source, scaling, key = opened
    per_value = scaling.factor * unit_of(scaling.name, history.kind).factor
    return (
        history,
        HeatedHistory(case, source, *open_fluid(case, history, read_files), per_value),
        scaling,
        key,
    )


def _loads(case: Case, opened: list[Opened], direction: Direction | None = None) -> Loads:
    loads = []
    for each in opened:
        try:
            loads.append(Load(case, *each, direction))
        except FatigueError as error:
            raise in_history(error, each[-1]) from None
    for load in loads:
        load.gate = in_unit(case.filter.gate, loads[0].unit, "filter.gate") * abs(loads[0].per_unit)
    return loads[0], loads[1] if len(loads) > 1 else None


def _source(
    case: Case,
    history: History,
    read_files: FileReader,
    padded: bool,
    inherited: str | None,
    fibre: int,
) -> tuple[Source, Scaling]:
    """`inherited` is the unit to take if neither the history nor its file states one."""
    if history.forcing and isinstance(case.geometry, Tube):
        damping, duration = history.damping or Damping(), history.duration or 0.0
        tube = Vibration(case.geometry, case.material, history.forcing, damping, duration, fibre)
        return tube, Scaling(tube.unit, float(history.scale))
    takes = split_scale(history.scale)[2]
    if not history.file:
        scaling = settle_scaling(history, None, inherited)
        return InlineHistory(history, takes or scaling.name, padded), scaling
    expected = None if takes else history.unit or inherited
    source = read_files(history, case.folder, expected, history.duration is None)
    return source, settle_scaling(history, source.unit, inherited)
