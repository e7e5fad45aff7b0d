"""Finds the sources of a case's history and of its future, and settles their units."""

from fatigue_cli.case.model import Case
from fatigue_cli.case.sections.fields import split_scale
from fatigue_cli.case.sections.geometry import Tube
from fatigue_cli.case.sections.load.forcing import Damping
from fatigue_cli.case.sections.load.history import History, Part
from fatigue_cli.history.inline import InlineHistory
from fatigue_cli.history.source import FileReader, Source
from fatigue_cli.loading.fluid import open_fluid
from fatigue_cli.loading.further import open_further, require_one_unit
from fatigue_cli.loading.load import Load, Series, Timeline, channels_of, in_history
from fatigue_cli.loading.scaling import Scaling, settle_scaling
from fatigue_cli.loading.vibration import Vibration
from fatigue_cli.messages import FatigueError
from fatigue_cli.units import in_unit, unit_of


def open_loads(case: Case, reader: FileReader, padded: bool) -> tuple[Load, Load | None]:
    """The past and the future. No file is read further than its head."""

    def opened(history: History, key: str, residue: str, unit: str | None) -> Load:
        timelines = [_timeline(case, part, reader, padded, unit) for part in history.parts(key)]
        return Load(key, history, tuple(timelines), residue)

    past, future = opened(case.history, "history", case.analysis.residue, None), None
    if history := case.service.future:
        unit = past.unit_name if history.quantity == case.history.quantity else None
        future = opened(history, "service.future", "repeat", unit)
    timelines = [*past.timelines, *(future.timelines if future else ())]
    for index, load in enumerate(case.loads or ()):
        require_one_unit([each.further[index] for each in timelines], load)
    return past, future


def _timeline(
    case: Case, part: Part, reader: FileReader, padded: bool, inherited: str | None
) -> Timeline:
    """`inherited` is the unit to take if neither the history nor its file states one."""
    history = part.history
    try:
        source, scaling = _source(case, history, reader, padded, inherited)
        unit = unit_of(scaling.name, history.kind)
        offset = in_unit(history.offset, unit, "offset")
    except FatigueError as error:
        raise in_history(error, part.key) from None
    main = Series(
        source,
        channels_of(history),
        scaling.name,
        size=unit.factor,
        scale=scaling.factor,
        offset=offset,
        key=part.key,
        notices=scaling.notices,
    )
    fluid = open_fluid(case, part, reader) if case.thermal else None
    return Timeline(part, unit, main, open_further(case, part, reader), fluid)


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
