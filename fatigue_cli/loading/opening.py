"""Finds the sources of a case's history and of its future, and settles their units."""

from fatigue_cli.case.model import Case
from fatigue_cli.case.sections.fields import split_scale
from fatigue_cli.case.sections.geometry import Tube
from fatigue_cli.case.sections.load.forcing import Damping
from fatigue_cli.case.sections.load.history import History
from fatigue_cli.history.inline import InlineHistory
from fatigue_cli.history.source import FileReader, Source
from fatigue_cli.loading.fluid import open_fluid
from fatigue_cli.loading.load import Load, Series, Timeline, channels_of, in_history
from fatigue_cli.loading.scaling import Scaling, settle_scaling
from fatigue_cli.loading.vibration import Vibration
from fatigue_cli.messages import FatigueError
from fatigue_cli.units import in_unit, unit_of


def open_loads(case: Case, reader: FileReader, padded: bool) -> tuple[Load, Load | None]:
    """The past and the future. No file is read further than its head."""
    timeline = _timeline(case, case.history, "history", reader, padded, None)
    past = Load("history", case.history, timeline, case.analysis.residue)
    future = case.service.future
    if future is None:
        return past, None
    inherited = timeline.main.unit_name if future.quantity == case.history.quantity else None
    timeline = _timeline(case, future, "service.future", reader, padded, inherited)
    return past, Load("service.future", future, timeline, "repeat")


def _timeline(
    case: Case, history: History, key: str, reader: FileReader, padded: bool, inherited: str | None
) -> Timeline:
    """`inherited` is the unit to take if neither the history nor its file states one."""
    try:
        source, scaling = _source(case, history, reader, padded, inherited)
        unit = unit_of(scaling.name, history.kind)
        offset = in_unit(history.offset, unit, "offset")
    except FatigueError as error:
        raise in_history(error, key) from None
    main = Series(
        source,
        channels_of(history),
        scaling.name,
        size=unit.factor,
        scale=scaling.factor,
        offset=offset,
        notices=scaling.notices,
    )
    fluid = open_fluid(case, history, key, reader) if case.thermal else None
    return Timeline(key, history, unit, main, fluid)


def _source(
    case: Case, history: History, reader: FileReader, padded: bool, inherited: str | None
) -> tuple[Source, Scaling]:
    if history.forcing and isinstance(case.geometry, Tube):
        damping, duration = history.damping or Damping(), history.duration or 0.0
        tube = Vibration(case.geometry, case.material, history.forcing, damping, duration)
        return tube, Scaling(tube.unit, float(history.scale))
    _, _, unscaled_unit = split_scale(history.scale)
    if not history.file:
        scaling = settle_scaling(history, None, inherited)
        return InlineHistory(history, unscaled_unit or scaling.name, padded), scaling
    expected = None if unscaled_unit else history.unit or inherited
    source = reader(history, case.folder, expected, history.duration is None)
    return source, settle_scaling(history, source.unit, inherited)
