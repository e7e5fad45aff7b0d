"""Opens the further loads of a history, of its future or of one event."""

from math import isclose

from fatigue_cli.case.model import Case
from fatigue_cli.case.sections.load.further import FurtherLoad, LoadColumn, LoadSource
from fatigue_cli.case.sections.load.history import Part
from fatigue_cli.history.source import FileReader, Source
from fatigue_cli.loading.beside import listed_beside, logged_beside
from fatigue_cli.loading.load import Series, load_channel
from fatigue_cli.messages import FatigueError, is_placed, keyed, quoted
from fatigue_cli.units import find_unit, level_in, same_unit


def open_further(case: Case, part: Part, reader: FileReader) -> tuple[Series, ...]:
    opened = []
    for index, load in enumerate(case.loads or ()):
        own = part.loads.get(load.name)
        key = f"{part.key}.loads.{load.name}" if own else f"loads.{index}"
        if own is None and not _reaches(load, part):
            cause = f"lacks the load {quoted(load.name)}"
            fix = "Give its values or its column under that name; zeros if it does not act."
            raise FatigueError(cause, fix, key=f"{part.key}.loads")
        try:
            opened.append(_series(case, part, load, own or load, key, reader))
        except FatigueError as error:
            raise error if is_placed(error) else keyed(error, key) from None
    return tuple(opened)


def _reaches(load: FurtherLoad, part: Part) -> bool:
    """Its own values or file are those of the history. A column may be in any other log too."""
    if part.key == "history":
        return True
    return load.is_logged and load.file is None and part.history.file is not None


def _series(
    case: Case, part: Part, load: FurtherLoad, asked: LoadSource, key: str, reader: FileReader
) -> Series:
    unit = asked.unit or load.unit
    scale = next(each for each in (asked.scale, load.scale, 1.0) if each is not None)
    offset = next(each for each in (asked.offset, load.offset, 0.0) if each is not None)
    source: Source
    if asked.values is None:
        limits = asked.valid_range or load.valid_range
        source = logged_beside(part.history, asked, LoadColumn, reader, case.folder, unit, limits)
        require_unit(unit, source.unit, scale, "unit")
    else:
        if load.is_logged and asked.scale is None and abs(scale) < 1:
            cause = f"is missing, and the {scale:g} of the logged load may not hold for a list"
            raise FatigueError(cause, "State it, even if it is 1.", key="scale")
        source = listed_beside(part.history, asked.values, unit or "")
    name = unit or source.unit or ""
    return Series(
        source,
        (load_channel(load.name),),
        name,
        size=_size(name, load.unit),
        scale=scale,
        offset=level_in(offset, find_unit(name), "offset"),
        name=load.name,
        key=key,
    )


def require_unit(asked: str | None, stated: str | None, scale: float, key: str) -> None:
    """A `scale` may turn the file's unit into the load's."""
    if not (asked and stated) or agree(asked, stated):
        return
    given, found = find_unit(asked), find_unit(stated)
    if given and found and given.kind == found.kind:
        if isclose(abs(scale), found.factor / given.factor, rel_tol=0.05) and not found.zero:
            return
    elif scale != 1:
        return
    fix = "Check `column`, and make the two agree, or convert it with `scale`."
    raise FatigueError(f"is {asked}, but the file says {stated}", fix, key=key)


def agree(one: str, other: str) -> bool:
    """Any label may be a load's unit. Those that are known may be spelled in any way."""
    first, second = find_unit(one), find_unit(other)
    if first and second:
        return same_unit(first, second) and first.zero == second.zero
    return "".join(one.split()).casefold() == "".join(other.split()).casefold()


def _size(name: str, of_the_stress: str | None) -> float:
    """One of a source's own unit, in the unit that the load's stress is given for."""
    if not of_the_stress or agree(name, of_the_stress):
        return 1.0
    own, wanted = find_unit(name), find_unit(of_the_stress)
    if own and wanted and own.kind == wanted.kind and own.kind != "temperature":
        return own.factor / wanted.factor
    cause = f"is {name}, but the load's `stress` is for one {of_the_stress}"
    raise FatigueError(cause, "Give both in one unit.", key="unit")


def require_one_unit(series: list[Series], load: FurtherLoad) -> None:
    """Of one load in several files, whose units one `stress` or one `scale` must fit."""
    named = [each for each in series if each.unit_name and not load.unit]
    for each in named[1:]:
        if not agree(each.unit_name, named[0].unit_name):
            cause = f"is in {named[0].unit_name} in one place, and in {each.unit_name} in another"
            raise FatigueError(cause, "Give the load the `unit` of its `stress`.", key=each.key)
    scaled = [each for each in series if each.scale == load.scale != 1]
    units = [each.source.unit for each in scaled if each.source.unit]
    for unit in units[1:]:
        if not agree(unit, units[0]):
            cause = f"is in {units[0]} in one place and in {unit} in another, under one `scale`"
            fix = "Give each its own, in the `loads` of the future or of the event."
            raise FatigueError(cause, fix, key=series[0].key)
