"""Which row of a plate's table the wall took, and whether that row holds for it."""

from collections.abc import Iterator

from fatigue_cli.case.sections.material import Material
from fatigue_cli.case.wall_rows import Row, holds, row_for, rows_of
from fatigue_cli.messages import Fact, Notice, fact, mm


def _taken_from_rows(material: Material) -> dict[str, list[Row]]:
    if material.entry is None:
        return {}
    found = {key: rows_of(material.entry.data[key]) for key in material.taken}
    return {key: rows for key, rows in found.items() if rows}


def row_facts(material: Material) -> Iterator[Fact]:
    wall = material.entry.wall if material.entry else None
    for key, rows in _taken_from_rows(material).items():
        row = row_for(rows, wall)
        words = (f"{key.replace('_', ' ')} from the row for walls up to ", mm(row.up_to))
        if wall is None:
            yield fact("Plate", *words, ", the last, since no wall is given")
        elif not holds(row, wall):
            yield fact("Plate", *words, ", the last, although the wall is ", mm(wall))
        else:
            yield fact("Plate", *words)


def row_notices(material: Material) -> Iterator[Notice]:
    wall = material.entry.wall if material.entry else None
    for key, rows in _taken_from_rows(material).items():
        last = (
            f"the {key.replace('_', ' ')} of {material.name} was taken from its last row, for "
            f"walls up to {rows[-1].up_to:g} mm"
        )
        if wall is None and len(rows) > 1:
            message = f"The case gives no thickness, so {last}. Give `geometry.thickness`."
            yield Notice("outside-validity", message)
        elif wall is not None and not holds(rows[-1], wall):
            message = (
                f"The wall is {wall:g} mm thick, and {last}. Thicker plate is weaker: give its "
                f"`material.{key}`."
            )
            yield Notice("outside-validity", message)
