"""Settles a history's unit and scale, from what the case and its file each say."""

from math import isclose, log
from typing import NamedTuple

from fatigue_cli.case.sections.fields import split_scale
from fatigue_cli.case.sections.load.history import History
from fatigue_cli.messages import FatigueError, Notice
from fatigue_cli.units import find_unit, same_unit, unit_of


class Scaling(NamedTuple):
    """A value times `factor` is in the unit of that `name`."""

    name: str
    factor: float
    notices: tuple[Notice, ...] = ()


def settle_scaling(history: History, stated: str | None, inherited: str | None) -> Scaling:
    """`stated` is the file's unit, and `inherited` the one to take if nothing gives one."""
    factor, gives, takes = split_scale(history.scale)
    if gives:
        return _with_units(history, factor, gives, takes, stated)
    name = history.unit or stated or inherited
    if name is None:
        where = "the file does not state one" if history.file else "bare values have none"
        raise FatigueError(f"is missing, and {where}", "Add it, as in 'unit: bar'.", key="unit")
    own, given = find_unit(stated or ""), find_unit(name)
    if own is None or (given and given.kind == history.kind and same_unit(own, given)):
        return Scaling(stated if own and stated else name, factor)
    if history.unit and given and factor not in (0, 1) and own.kind != "temperature":
        # Under a bare scale, `unit` is that of the scaled values.
        conversion = own.factor / given.factor
        if own.kind != given.kind or isclose(abs(factor), conversion, rel_tol=0.05):
            return Scaling(name, factor)
        if abs(log(abs(factor) / conversion)) < abs(log(abs(factor))):
            message = (
                f"The file is in {stated}, and `scale` was taken to turn that into {name}, for "
                f"which {conversion:.5g} would do. Write it with units, as in "
                f"'{factor:g} {name}/{stated}'."
            )
            return Scaling(name, factor, (Notice("assumed-unit", message),))
    wanted = f"is {history.unit}" if history.unit else f"must be one of {history.quantity}"
    fix = "Check `column`, and make the two agree."
    if own.kind not in (history.kind, "temperature"):
        fix = f"Check `column`, or convert it, as in 'scale: 2.5 {history.unit or 'MPa'}/{stated}'."
    raise FatigueError(f"{wanted}, but the file says {stated}", fix, key="unit")


def _with_units(
    history: History, factor: float, gives: str, takes: str, stated: str | None
) -> Scaling:
    result, taken, given = (
        unit_of(gives, history.kind),
        find_unit(takes),
        find_unit(history.unit or ""),
    )
    before = given and taken and given.kind == taken.kind and not same_unit(given, result)
    if before and stated is None:
        stated = history.unit
    elif given and not before and given.kind != result.kind:
        raise FatigueError(
            f"is {history.unit}, but `scale` is in {gives}/{takes}", "Remove it.", key="unit"
        )
    own = find_unit(stated or "")
    if own and not (taken and own.kind == taken.kind):
        cause = f"is for values in {takes}, but they are in {stated}"
        raise FatigueError(cause, "Check `column`, and make the two agree.", key="scale")
    factor *= own.factor / taken.factor if own and taken else 1.0
    if given and not before:
        return Scaling(history.unit or gives, factor * result.factor / given.factor)
    return Scaling(gives, factor)
