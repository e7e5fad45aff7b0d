"""Which of a table's columns grade the samples of a series.

A column grades them only if its whole header says so, alone or with the series' own name, and its
values agree. Anything less keeps every row.
"""

from collections.abc import Collection, Sequence

from fatigue_cli.messages import Notice, quoted
from fatigue_cli.tables.cells.arrow import distinct
from fatigue_cli.tables.cells.kinds import TIMES
from fatigue_cli.tables.cells.numbers import TYPED
from fatigue_cli.tables.cells.vocabulary import ALARM, BAD, DOUBT, GOOD, GRADE, QUALITY, plain
from fatigue_cli.tables.layout.columns import Column, find_column, without_name
from fatigue_cli.tables.layout.quality import (
    Quality,
    code_of,
    mark_of,
    may_be_quality,
    read_as,
)
from fatigue_cli.tables.layout.series import Series
from fatigue_cli.tables.layout.tags import apart_from, rows_of
from fatigue_cli.tables.table import Request, Table, is_none

SHOWN_MARKS = 4  # in a warning
MOST_MARKS = 1000


def choose_qualities(
    table: Table, series: Series, options: Request
) -> tuple[tuple[Quality, ...], list[Notice]]:
    if is_none(options.quality_column):
        return (), []
    chosen = options.quality_column is not None
    suspects: list[Column] = []
    if options.quality_column is not None:
        headed = [find_column(options.quality_column, series.columns, table.name)]
    else:
        headed, suspects = _candidates(series)
    good = tuple(options.good_quality or ())
    qualities, doubts = [], []
    for column in headed:
        if good and (chosen or not DOUBT.search(column.words)):
            marks = set(map(mark_of, column.cells))
            if len(headed) == 1 or marks & set(map(mark_of, good)):
                qualities.append(Quality(column, "listed", listed=good))
                continue
        texts = set(column.cells)
        # The head may lie wholly in a blackout, or hold one code.
        texts = texts if read_as(column, texts - {""}) else _all_marks(table, series, column)
        if quality := read_as(column, texts - {""}, chosen):
            qualities.append(quality)
        elif len(texts) > 1 and (chosen or _may_grade(column, texts, headed=True)):
            doubts.append(unclear(table.name, column, texts))
    if any(quality.scheme != "doubt" for quality in qualities):  # one that is understood is enough
        return tuple(qualities), []
    for column in suspects:
        texts = _all_marks(table, series, column)
        if len(texts) > 1 and _may_grade(column, texts, headed=False):
            doubts.append(unclear(table.name, column, texts))
    return tuple(qualities), doubts[:1]


def _candidates(series: Series) -> tuple[list[Column], list[Column]]:
    """The columns whose whole header grades this series, and the others that might."""
    columns = [c for c in apart_from(series.tag, series.columns) if c not in series.values]
    columns = [c for c in columns if c.kind not in TIMES]
    signals = [c for c in series.columns if c.kind in ("number", "state") and not may_be_quality(c)]
    headed, suspects = [], []
    for column in columns:
        if column.units and not may_be_quality(column):
            continue
        twins = sum(other.name == column.name for other in columns) > 1
        if any(GRADE.fullmatch(without_name(column, value)) for value in series.values):
            if not twins or _follows(column, series.values, signals):
                headed.append(column)
        elif (
            may_be_quality(column)
            and not ALARM.search(column.words)
            and not any(GRADE.fullmatch(without_name(column, other)) for other in signals)
        ):
            suspects.append(column)
    named = [column for column in headed if not GRADE.fullmatch(without_name(column, None))]
    return named or headed, suspects


def _follows(column: Column, values: Sequence[Column], signals: Sequence[Column]) -> bool:
    """Where each series has a `Quality` of its own, it is the next one."""
    before = [each for each in (*signals, *values) if each.index < column.index]
    return bool(before) and max(before, key=lambda each: each.index) in values


def _all_marks(table: Table, series: Series, column: Column) -> set[str]:
    texts = set(column.cells)
    for rows in rows_of(table, series.layout, series.tag, [column]):
        texts |= {text.strip() for text in distinct(rows.columns[column.index])[0][:MOST_MARKS]}
        if len(texts) > MOST_MARKS:
            break
    texts = {text.removesuffix(TYPED).removesuffix(".0") for text in texts} - {column.name, "nan"}
    # An empty cell is a grade of its own only where it is the usual one.
    return texts if 2 * column.cells.count("") > len(column.cells) else texts - {""}


def _may_grade(column: Column, texts: Collection[str], headed: bool) -> bool:
    """Whether the doubt is real. A flow `Q`, a steam's quality or a pump's state raises none."""
    marks = {mark for mark in map(mark_of, texts) if mark and not ALARM.search(mark)}
    codes = [code_of(mark) for mark in marks]
    if headed and column.words != "q":
        worded = any(GOOD.match(mark) or BAD.match(mark) or len(mark) == 1 for mark in marks)
        judging = QUALITY.search(column.words) or worded or None not in codes
        return bool(judging) and not all(map(GOOD.match, marks))
    if QUALITY.search(column.words) and set(codes) <= {0, 1, 2, 3}:
        return True
    quality = read_as(column, set(texts) - {""})
    if quality:
        return not all(map(quality.is_good, texts))
    return any(map(GOOD.match, marks)) and any(BAD.match(plain(text)) for text in texts)


def unclear(where: str, column: Column, texts: Collection[str]) -> Notice:
    marks = ", ".join(map(quoted, sorted(texts)[:SHOWN_MARKS]))
    message = (
        f"{where}: column {column.label} may mark quality, with {marks}, but those rows were all "
        "kept. Name it with `quality_column` and its good marks with `good_quality`, or set "
        "`quality_column` to none."
    )
    return Notice("unclear-quality", message)
