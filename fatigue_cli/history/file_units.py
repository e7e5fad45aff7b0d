"""The unit that a history's files state."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

import numpy as np

from fatigue_cli.arrays import Floats
from fatigue_cli.history.doubts.cycle_headers import stated_multiple
from fatigue_cli.messages import FatigueError, Notice, quoted
from fatigue_cli.tables.layout.header_units import bracketed
from fatigue_cli.tables.layout.plan import Plan
from fatigue_cli.units import find_unit, same_unit


def with_units(plan: Plan, expected: str | None, letters: Collection[str]) -> Plan:
    """Numbers that each carry a unit are converted to the `expected` one, if some are in it."""
    wanted, units = find_unit(expected or ""), list(plan.units)
    for index, column in enumerate(plan.values):
        written = [find_unit(text) for text in column.cell_units]
        if (
            len(column.units) == 1
            and wanted
            and any(unit and same_unit(unit, wanted) for unit in written)
        ):
            units[index] = expected
        elif column.index in plan.table.percent_columns and not (units[index] or expected):
            units[index] = "%"
        elif not units[index]:
            units[index] = next((text for text in bracketed(column.name) if text in letters), None)
    return replace(plan, units=tuple(units))


def stated_label(plan: Plan) -> str | None:
    """What stands where the unit of the first series would, whether or not it is a known one."""
    return plan.units[0] or next(iter(bracketed(plan.values[0].name)), None)


def gains(plan: Plan, unit: str | None) -> Floats:
    """A cell that shows 0.4 % holds 0.004, and counts may be in thousands."""
    percent = find_unit(unit or "") == find_unit("%")
    roles, found = plan.request.columns or [""], np.ones(len(plan.values))
    for at, (role, column) in enumerate(zip(roles, plan.values, strict=True)):
        if role == "count":
            found[at] = stated_multiple(column)
        elif percent and column.index in plan.table.percent_columns:
            found[at] = 100
    return found


def common_unit(plans: Sequence[Plan], roles: tuple[str, ...]) -> str | None:
    stated = [
        (text, unit, f"column {column.label} of {plan.table.name}")
        for plan in plans
        for role, column, text in zip(roles or ("",), plan.values, plan.units, strict=True)
        if role != "count" and text and (unit := find_unit(text))
    ]
    for text, unit, where in stated[1:]:
        first = stated[0][1]
        if not same_unit(unit, first) or (unit.absolute, unit.zero) != (first.absolute, first.zero):
            cause = f"{stated[0][2]} is in {stated[0][0]}, but {where} is in {text}"
            raise FatigueError(cause, "Export them in one unit.")
    return stated[0][0] if stated else None


def unit_notices(plans: Sequence[Plan], expected: str | None) -> Iterator[Notice]:
    wanted = find_unit(expected or "")
    for plan in plans if wanted else ():
        for column, stated in zip(plan.values, plan.units, strict=True):
            text = column.unclear_unit or (stated if stated and not find_unit(stated) else None)
            known = find_unit(text or "")
            if (
                text
                and wanted
                and not (known and (known.kind != wanted.kind or same_unit(known, wanted)))
            ):
                message = (
                    f"{plan.table.name}: column {column.label} may be in {quoted(text)}, but was "
                    f"taken to be in {expected}. If that is wrong, change `unit`, or convert it "
                    "with `scale`."
                )
                yield Notice("assumed-unit", message)
                return
