"""Counts such as 120.000, whose point may be a decimal mark or may part thousands."""

from dataclasses import replace

from fatigue_cli.messages import Notice, quoted
from fatigue_cli.tables.cells.numbers import is_typed, proven_decimal, to_number
from fatigue_cli.tables.layout.plan import Plan


def with_grouped_counts(plan: Plan) -> Plan:
    """Thousands give the shorter life, so they are taken unless the file speaks against them."""
    counts = dict(zip(plan.request.columns or [""], plan.values, strict=True)).get("count")
    if not counts or plan.decimal:
        return plan
    cells = [cell for row in plan.layout.data for cell in row]
    pointed = [c for c in counts.cells if "." in c and to_number(c, ",") and not is_typed(c)]
    if not pointed or proven_decimal(cells):
        return plan
    if plan.table.delimiter == ",":  # then the point is decimal, unless no format would write so
        whole = any(cell.isdecimal() and int(cell) for cell in counts.cells)
        grouped = whole and any(cell.endswith("0") for cell in pointed)
    else:  # unless every number is written to three places
        grouped = any(cell.isdecimal() for column in plan.values for cell in column.cells)
    if not grouped:
        return plan
    message = (
        f"{plan.table.name}: the count {quoted(pointed[0])} was taken as "
        f"{pointed[0].replace('.', '')}, which gives the shorter life. Set `decimal` to ',' if "
        "that is right, or to '.' if the point is a decimal mark."
    )
    return replace(plan, decimal=",", notices=(*plan.notices, Notice("assumed-decimal", message)))
