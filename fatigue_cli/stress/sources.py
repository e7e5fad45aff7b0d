"""Finds the source of a case's history, and of its future load, and settles their units."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from fatigue_cli.case.fields import split_scale
from fatigue_cli.case.geometry import Tube
from fatigue_cli.case.history import Damping, FileOptions, History
from fatigue_cli.case.model import Case
from fatigue_cli.history.inline import InlineHistory
from fatigue_cli.history.source import Source
from fatigue_cli.messages import FatigueError
from fatigue_cli.stress.load import Load, in_history
from fatigue_cli.stress.scaling import Scaling, settle_scaling
from fatigue_cli.stress.vibration import Vibration
from fatigue_cli.units import in_unit

FileReader = Callable[[FileOptions, Path, str | None, bool], Source]


Loads = tuple[Load, Load | None]


def open_points(case: Case, read_files: FileReader, padded: bool) -> list[Callable[[], Loads]]:
    """For each point of the wall that may be the worst, a way to its history and future load."""
    histories = (case.history, case.service.future or case.history)
    bent = any(each.forcing and each.forcing.bending for each in histories)
    return [partial(_loads, case, read_files, padded, fibre) for fibre in (1, -1)[: 1 + bent]]


def _loads(case: Case, read_files: FileReader, padded: bool, fibre: int) -> Loads:
    def opened(history: History, key: str, inherited: str | None) -> Load:
        try:
            return Load(
                case, history, *_source(case, history, read_files, padded, inherited, fibre), key
            )
        except FatigueError as error:
            raise in_history(error, key) from None

    load = opened(case.history, "history", None)
    load.gate = in_unit(case.filter.gate, load.unit, "filter.gate") * abs(load.per_unit)
    if case.service.future is None:
        return load, None
    alike = case.service.future.quantity == case.history.quantity
    future = opened(case.service.future, "service.future", load.scaling.name if alike else None)
    future.gate = load.gate
    return load, future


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
