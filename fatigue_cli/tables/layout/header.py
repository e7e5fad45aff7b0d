"""Where a table's header ends and its data begin."""

import re
from collections import Counter, defaultdict
from dataclasses import dataclass

from fatigue_cli.messages import FatigueError, Notice, plural
from fatigue_cli.tables.cells.kinds import TIMES, VALUES, kind_of
from fatigue_cli.tables.cells.numbers import proven_decimal
from fatigue_cli.tables.cells.vocabulary import SUMMARY, TIME, UNIT_LABEL, is_comment, plain
from fatigue_cli.tables.layout.header_units import cell_unit
from fatigue_cli.tables.table import Row, Table, filled_width, padded

Kinds = list[str]


@dataclass(frozen=True)
class Layout:
    """Rows are counted from 0."""

    start: int
    width: int
    data: list[Row]  # the samples in the head, all of that width
    names_row: int | None
    names: Row
    aliases: list[Row]  # the header's other rows
    units: list[Row]
    preamble: list[Row]  # all that stands above the samples
    notices: tuple[Notice, ...] = ()

    @property
    def decimal(self) -> str | None:
        return proven_decimal(cell for row in self.data[:50] for cell in row)


def find_layout(table: Table, header_row: int | None) -> Layout:
    rows = table.head
    kinds = [[] if _is_remark(row) else [kind_of(c) for c in row] for row in rows]
    header_row = table.header_row or header_row
    described = None if header_row is not None else _described_block(rows, kinds)
    if described:  # names, units, and then rows that say more of each channel
        kinds[described[0] + 2 : described[1]] = [[]] * (described[1] - described[0] - 2)
        header_row = described[0] + 1
    first = described[1] if described else header_row or 0
    anchor = _anchor(rows[first:], kinds[first:])
    if anchor is None:
        fix = "Check the file, or set `delimiter`, `encoding` or `header_row`."
        raise FatigueError(
            f"has no numbers in its first {plural(len(rows), 'row')}", fix, where=table.name
        )
    samples = [i for i in range(first, len(rows)) if _is_sample(rows[i], kinds[i], anchor)]
    filled = max(len(kinds[i]) - kinds[i].count("empty") for i in samples[len(samples) // 2 :])
    # Where each tag has times of its own, the anchor's may start later than the others.
    while samples[0] > first and _is_timed_sample(kinds[samples[0] - 1], kinds[samples[0]]):
        samples.insert(0, samples[0] - 1)
    model = kinds[samples[len(samples) // 2]]
    headers = [i for i in set(range(len(rows))) - set(samples) if _wide(rows[i], kinds[i], filled)]
    headers = [i for i in headers if not _holds_data(rows[i], kinds[i], model, anchor[0])]
    notices: tuple[Notice, ...] = ()
    if header_row is None:
        samples, notices = _past_preamble(table, samples, sorted(headers), kinds)
    group = _header_group(rows, kinds, samples[0], set(headers))
    group = [described[0], described[0] + 1] if described else group
    width = Counter(len(rows[i]) for i in samples).most_common(1)[0][0]
    width = max(
        width,
        *(filled_width(rows[i]) for i in samples if "text" in kinds[i][width:] or i == samples[0]),
    )
    if header_row is None:
        names_row = _names_row(rows, kinds, group, anchor[0], width)
    else:
        names_row = header_row - 1 if header_row else None
    start = samples[0]
    while start > first and start - 1 not in group and _only_states(kinds[start - 1]):
        start -= 1
    if anchor[1] != TIMES:  # without times, `Off` in the first column must not cost a row
        while start > first and start - 1 not in group[:1] and _recurs(start - 1, rows, kinds):
            start -= 1
    others = [i for i in group if i < start and i != names_row and names_row is not None]
    labelled = [i for i in range(start) if rows[i] and UNIT_LABEL.search(plain(rows[i][0]))]
    units = {*labelled, *(i for i in others if i > (names_row or 0))} - {names_row}
    model = kinds[samples[len(samples) // 2]]
    names = [] if names_row is None else _aligned(rows[names_row], model)
    if names and "number" in model[len(names) :] and header_row is None:
        cells = filled_width(rows[samples[0]])
        raise FatigueError(
            f"the header has {len(names)} names but the rows have {cells} cells",
            "If commas are both delimiter and decimal mark, export with semicolons. Otherwise set "
            "`header_row`, and give `column` as a number.",
            where=table.place((names_row or 0) + 1),
        )
    width = max(width, filled_width(names))
    return Layout(
        start=start,
        width=width,
        data=[_to_width(rows[i], width) for i in samples],
        names_row=names_row,
        names=_to_width(names, width),
        aliases=[_to_width(_aligned(rows[i], model), width) for i in others],
        units=[_to_width(_aligned(rows[i], model), width) for i in sorted(units) if i is not None],
        preamble=rows[:start],
        notices=notices,
    )


def _is_remark(row: Row) -> bool:
    """`#2 pump`, before a value, is a label."""
    if not row or not is_comment(row[0]):
        return False
    kinds = [kind_of(cell) for cell in row[1:]]
    label = re.match(r"#\d", row[0]) and kind_of(row[0][1:]) not in TIMES
    placed = set(kinds) & set(TIMES) or kind_of(row[0][1:]) == "text"
    return not (label and placed and "number" in kinds)


def _holds_data(row: Row, kinds: Kinds, model: Kinds, anchor: int) -> bool:
    """Whether a row has a sample's numbers, although its time or its first cell is unusual."""
    numeric = [at for at, kind in enumerate(model) if kind == "number" and at != anchor]
    if len(kinds) <= anchor or not numeric or any(TIME.fullmatch(plain(cell)) for cell in row):
        return False
    cells = [row[at] for at in numeric if kinds[at : at + 1] == ["number"]]
    # Channels may be named 101 and 102, but hardly 1.5.
    measured = not all(map(str.isdecimal, cells)) and kinds.count("text") <= model.count("text") + 1
    return 2 * len(cells) > len(numeric) and (row[anchor][:1].isdigit() or measured)


def _recurs(index: int, rows: list[Row], kinds: list[Kinds]) -> bool:
    """Whether a row with a number has words that stand in a later such row too."""
    words = [at for at, kind in enumerate(kinds[index]) if kind == "text"]
    later = (rows[i] for i in range(index + 1, len(rows)) if kinds[i] == kinds[index])
    recurring = any(all(row[at] == rows[index][at] for at in words) for row in later)
    return "number" in kinds[index] and bool(words) and recurring


def _described_block(rows: list[Row], kinds: list[Kinds]) -> tuple[int, int] | None:
    """A row of names over a row of units and many more rows of words, and the row after those."""
    for names in range(min(len(rows) - 1, 200)):
        units, width = [cell for cell in rows[names + 1] if cell], filled_width(rows[names])
        stated = sum(bool(cell_unit(cell, any_kind=True)) for cell in units)
        if width < 2 or set(kinds[names]) - {"text", "empty"} or stated < max(2, len(units) / 2):
            continue
        below = range(names + 2, min(names + 100, len(rows)))
        worded = [i for i in below if kinds[i][:1] == ["text"] and "number" not in kinds[i]]
        runs = [i for count, i in enumerate(worded, 1) if 3 * count >= 2 * (i - names - 1) - 8]
        if (
            len(runs) >= 5
            and runs[0] < names + 8
            and any("number" in row for row in kinds[runs[-1] :])
        ):
            return names, runs[-1] + 1
    return None


def _anchor(rows: list[Row], kinds: list[Kinds]) -> tuple[int, tuple[str, ...]] | None:
    """The column that marks a row as a sample, and the kinds of cell that it then holds."""
    votes: defaultdict[tuple[int, tuple[str, ...]], float] = defaultdict(float)
    for index, row in enumerate(kinds):
        if "number" not in row and "state" not in row:
            continue
        times = [column for column, kind in enumerate(row) if kind in TIMES]
        # `Rate, 10` is more likely metadata than a sample, unless its label repeats.
        labelled = row[0] == "text" and rows[index][:1] != rows[index - 1][:1]
        weight = 0.15 if labelled else 1
        for column in times:
            votes[column, TIMES] += weight
        if "number" in row and (not times or row[0] == "number"):
            votes[row.index("number"), ("number",)] += 0.9 * weight if times else weight
    return max(votes, key=lambda anchor: votes[anchor]) if votes else None


def _is_sample(row: Row, kinds: Kinds, anchor: tuple[int, tuple[str, ...]]) -> bool:
    column, wanted = anchor
    numbering = ["", *map(str, range(len(row) - 1))]  # as pandas heads its columns
    if column >= len(kinds) or row == numbering:
        return False
    if kinds[column] in wanted:
        return True
    lost = kinds[column] in ("empty", "state") and wanted != TIMES
    return lost and "number" in kinds and "text" not in kinds


def _is_timed_sample(kinds: Kinds, model: Kinds) -> bool:
    fits = all(kind in ("empty", other) for kind, other in zip(kinds, model, strict=False))
    return fits and "number" in kinds and bool(set(kinds) & set(TIMES))


def _wide(row: Row, kinds: Kinds, filled: int) -> bool:
    """Whether a row that is no sample could be part of a header."""
    cells = [cell for cell in row if cell]
    if not cells or _only_states(kinds) or (SUMMARY.match(plain(row[0])) and filled == 1):
        return False
    return 2 * len(cells) > filled or not row[0] or any(map(cell_unit, cells))


def _only_states(kinds: Kinds) -> bool:
    return "state" in kinds and set(kinds) <= {"state", "empty"}


def _past_preamble(
    table: Table, samples: list[int], headers: list[int], kinds: list[Kinds]
) -> tuple[list[int], tuple[Notice, ...]]:
    """The samples, less a row or two of metadata that stand above the true header."""
    rows, start = table.head, samples[0]
    worded = [i for i in headers if kinds[i] and not set(kinds[i]) & set(VALUES)]
    for header in worded:
        above = [i for i in samples if start <= i < header]
        below = [i for i in samples if i > header]
        repeated = any(rows[i] == rows[header] for i in worded if i < start)
        if not above or len(below) <= len(above) or repeated:
            continue
        alike = [i for i in above if _same_kinds(kinds[i], kinds[below[0]])]
        named = [i for i in worded if i < start]
        remark = len(rows[header]) == 1 or not any(TIME.search(plain(c)) for c in rows[header])
        timed = any(TIME.search(plain(cell)) for i in named[-1:] for cell in rows[i])
        if len(alike) > 2 or (alike and named and remark and (timed or len(rows[header]) == 1)):
            break
        start = below[0]
        if alike and (remark or timed or not named):  # else they are settings, under their names
            message = (
                f"{table.place(alike[0] + 1)} looks like a sample, but stands above the header "
                "and was left out. If it is one, set `header_row`."
            )
            return below, (Notice("above-header", message),)
    return [i for i in samples if i >= start], ()


def _same_kinds(one: Kinds, other: Kinds) -> bool:
    """But for cells that either row leaves empty."""
    filled = [(a, b) for a, b in zip(one, other, strict=False) if "empty" not in (a, b)]
    return one == other or (
        len(one) == len(other) and len(filled) > 1 and all(a == b for a, b in filled)
    )


def _header_group(rows: list[Row], kinds: list[Kinds], start: int, headers: set[int]) -> list[int]:
    """The unbroken run of header rows above the data. Comments serve if there is no other."""
    group: list[int] = []
    for index in reversed(range(start)):
        section = re.fullmatch(r"\[[\w ]{3,}\]", " ".join(rows[index]).strip())
        if section and not cell_unit(rows[index][0], any_kind=True):
            break  # a section such as [Data], above which stand settings
        if index in headers and (kinds[index] or not group or not kinds[group[0]]):
            if kinds[index] and group and not kinds[group[0]]:
                group = []
            group.insert(0, index)
        elif group and any(rows[index]) and kinds[index] and not _only_states(kinds[index]):
            break
    if len(group) > 8:  # then the rows with numbers are surely not the names
        group = [index for index in group if "number" not in kinds[index]]
    return group[-8:]


def _names_row(
    rows: list[Row], kinds: list[Kinds], group: list[int], anchor: int, width: int
) -> int | None:
    def merit(index: int) -> tuple[float, int]:
        cells = [cell for cell in rows[index] if cell]
        # S, N and T are names more often than units.
        units = sum(len(c) > 1 and bool(cell_unit(c, any_kind=True)) for c in cells) / len(cells)
        units += 0.1 * sum(len(c) == 1 and c.islower() and bool(cell_unit(c)) for c in cells)
        timed = any(TIME.search(plain(cell)) for cell in rows[index][anchor : anchor + 2])
        score = (timed and len(cells) > 1) + len(set(cells)) / max(width, len(cells))
        score -= 2 * units + bool(set(kinds[index]) & set(VALUES)) + (len(cells) > width + 1)
        score -= bool(UNIT_LABEL.search(plain(rows[index][0]))) + 3 * (len(rows[index]) < width - 1)
        return round(score, 6), index

    commented = [i for i in group if not kinds[i] and len(_aligned(rows[i], [])) != width]
    return max((i for i in group if i not in commented), key=merit, default=None)


def _aligned(header: Row, model: Kinds) -> Row:
    """A header without a comment mark, and with one name for a date and its time made two."""
    if header and f"{header[0]} ".startswith(("#", "//", "% ")):
        bare = header[0].lstrip("#/% ")
        header = [bare, *header[1:]] if bare or len(header) == len(model) else header[1:]
    if len(header) == len(model) - 1 and model[:2] == ["date", "clock"]:
        return [header[0], *header]
    return header


def _to_width(row: Row, width: int) -> Row:
    return padded(row[:width], width)
