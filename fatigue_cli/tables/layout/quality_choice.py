"""Which of a table's columns grade the samples of a series."""

from collections.abc import Collection

from fatigue_cli.messages import Notice, quoted
from fatigue_cli.tables.cells.arrow import distinct
from fatigue_cli.tables.cells.numbers import TYPED
from fatigue_cli.tables.layout.columns import Column, find_column
from fatigue_cli.tables.layout.quality import (
    Quality,
    may_be_quality,
    own_qualities,
    read_as,
    says_doubt,
    seems_to_judge,
)
from fatigue_cli.tables.layout.series import Series
from fatigue_cli.tables.layout.tags import rows_of
from fatigue_cli.tables.table import Table


def choose_qualities(
    table: Table, series: Series, asked: int | str | None
) -> tuple[tuple[Quality, ...], list[Notice]]:
    if isinstance(asked, str) and asked.casefold() == "none":
        return (), []
    if asked is not None:
        groups = [[find_column(asked, series.columns, table.name)]]
    else:
        marks = [c for c in series.columns if c not in series.values and may_be_quality(c)]
        groups = [own_qualities(value, series.columns, marks) for value in series.values]
    qualities: dict[int, Quality] = {}
    notices: list[Notice] = []
    for group in {tuple(c.index for c in group): group for group in groups}.values():
        # Of several columns that grade a sample one is enough, but each may raise a doubt.
        graded, unclear = False, []
        for column in group:
            if graded and not says_doubt(column):
                continue
            quality, texts = _read_quality(table, series, column, asked is not None)
            if quality:
                qualities[column.index] = quality
                graded |= quality.scheme != "doubt"
            elif len(texts) > 1 and (asked is not None or seems_to_judge(column)):
                unclear.append(_unclear(table.name, column, texts))
        notices += [] if graded else unclear[:1]
    return tuple(qualities.values()), notices


def _read_quality(
    table: Table, series: Series, column: Column, chosen: bool
) -> tuple[Quality | None, set[str]]:
    """How a column marks quality, and the different cells that show it."""
    texts = set(column.cells)
    if quality := read_as(column, texts - {""}, False):
        return quality, texts
    # The head may lie wholly in a blackout, or hold one code.
    for rows in rows_of(table, series.layout, series.tag, [column]):
        texts |= {text.strip() for text in distinct(rows.columns[column.index])[0][:1000]}
    texts = {text.removesuffix(TYPED).removesuffix(".0") for text in texts} - {column.name}
    # An empty cell is a grade of its own only where it is the usual one.
    if 2 * column.cells.count("") <= len(column.cells):
        texts.discard("")
    return read_as(column, texts - {""}, chosen), texts


def _unclear(where: str, column: Column, texts: Collection[str]) -> Notice:
    message = (
        f"{where}: column {column.label} seems to mark quality, but it is not clear which of "
        f"{', '.join(map(quoted, sorted(texts)[:4]))} is good, so every row was kept. Export only "
        "the good ones, or set `quality_column` to none."
    )
    return Notice("unclear-quality", message)
