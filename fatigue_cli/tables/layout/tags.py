"""Long tables, in which a column says whose sample each row is."""

import re
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from math import nan

import numpy as np

from fatigue_cli.arrays import Array, Floats
from fatigue_cli.tables.cells.arrow import distinct
from fatigue_cli.tables.cells.numbers import TYPED
from fatigue_cli.tables.cells.vocabulary import PHASE, TAG, is_comment, plain, squeezed
from fatigue_cli.tables.layout.columns import Column
from fatigue_cli.tables.layout.header import Layout
from fatigue_cli.tables.layout.header_units import split_name
from fatigue_cli.tables.table import Rows, Table

MARKER = re.compile(r"\$.*\$")  # such as WinCC's $RT_OFF$
MOST_TAGS, MOST_LISTED = 20_000, 40
JOINT = "|"


@dataclass(frozen=True)
class Tag:
    """The rows that hold `name` in `column`, `within` those of another column's tag if any.

    An empty cell repeats the one above. `twins` are other tags that the same name finds: those
    that are only `respelt` are read with it.
    """

    column: Column
    name: str
    within: "Tag | None" = None
    respelt: tuple[str, ...] = ()
    twins: tuple[str, ...] = ()

    @property
    def parts(self) -> tuple["Tag", ...]:
        return (*(self.within.parts if self.within else ()), self)

    @property
    def path(self) -> str:
        return JOINT.join(part.name for part in self.parts)

    @property
    def unit(self) -> str | None:
        """As in `Pressure (bar)`, whichever part states it."""
        return split_name(self.name)[1] or (self.within.unit if self.within else None)

    def picked(self, blocks: Iterable[Rows]) -> Iterator[Rows]:
        readers = [({part.name, *part.respelt}, _LabelReader(part.column)) for part in self.parts]
        for rows in blocks:
            wanted = np.ones(len(rows.lines), dtype=np.bool_)
            for names, reader in readers:
                labels, which = reader.read(rows)
                wanted &= np.array([label in names for label in labels])[which]
            if wanted.any():
                yield rows.only(wanted)


def apart_from(tag: Tag | None, columns: Sequence[Column]) -> list[Column]:
    """The columns that hold no part of the tag."""
    used = [part.column.index for part in tag.parts] if tag else []
    return [column for column in columns if column.index not in used]


def rows_of(
    table: Table, layout: Layout, tag: Tag | None, columns: Sequence[Column]
) -> Iterator[Rows]:
    labelling = [part.column for part in tag.parts] if tag else []
    wanted = sorted({column.index for column in (*columns, *labelling)})
    blocks = table.rows(layout.start, layout.width, wanted)
    return tag.picked(blocks) if tag else blocks


class _LabelReader:
    """Block by block: the different labels, and which of them each row has."""

    def __init__(self, column: Column) -> None:
        self._column, self._above = column, ""

    def read(self, rows: Rows) -> tuple[list[str], Array]:
        texts, which = distinct(rows.columns[self._column.index])
        labels = [text.strip().strip("\0").removesuffix(TYPED) for text in texts]
        if self._column.kind == "number":
            labels = [label.removesuffix(".0") for label in labels]
        empty = np.array([not label for label in labels])[which]
        if empty.any():
            source = np.maximum.accumulate(np.where(empty, -1, np.arange(len(which))))
            which = np.where(source < 0, len(labels), which[source])
            labels.append(self._above)
        self._above = labels[which[-1]]
        return labels, which


def may_be_tags(column: Column) -> bool:
    filled = [cell for cell in column.cells if cell]
    if TAG.fullmatch(column.words):
        return column.kind == "text" or (bool(filled) and all(map(str.isdecimal, filled)))
    return column.kind == "text" and len(filled) >= 0.9 * len(column.cells)


@dataclass
class Labels:
    """What a whole column of labels looks like beside the times."""

    column: Column
    names: dict[str, None] = field(default_factory=dict)
    marked: bool = False
    rows: int = 0
    changes: int = 0
    restarts: int = 0  # changes at which time goes back
    shared: int = 0  # changes at which it stands still
    stalls: int = 0  # other rows at which it does

    def are_tags(self, value_named: bool, value_chosen: bool) -> bool:
        """Phases and states follow one another in time. Tags share their times, or take turns.

        The header may name the value as a load, and the user may have chosen its column.
        """
        words, names, overlaps = self.column.words, list(self.names), self.restarts + self.shared
        if TAG.fullmatch(words):
            serial = len(names) == self.rows <= MOST_TAGS and not overlaps  # a name for each row
            return len(names) > 1 and not serial
        if not self._recur:
            return False
        if self.run_side_by_side():
            return True
        if value_chosen and overlaps <= max(self.stalls, 1):  # time rises, so it is one signal
            return False
        if value_named and overlaps == 0 and self.changes < 0.45 * self.rows:  # as a duty pump does
            return False
        coded = all(re.search(r"[^\W\d].*\d|\w[./:_]\w", name) for name in names)
        return self._in_turn and not PHASE.search(words) and (coded or not value_named)

    @property
    def _recur(self) -> bool:
        return 1 < len(self.names) <= 0.75 * self.rows

    @property
    def _in_turn(self) -> bool:
        return self.changes >= 0.2 * self.rows

    def run_side_by_side(self) -> bool:
        """Whether time starts again, or stands still, where the label changes."""
        together = (
            self._in_turn
            and self.shared >= 0.3 * self.changes
            and 2 * self.stalls <= self.rows - self.changes
        )
        return self._recur and (self.restarts >= 0.5 * self.changes or together)


def scan_labels(
    blocks: Iterable[Rows], column: Column, times: Callable[[Rows], Floats] | None
) -> Labels:
    """Rows without a time, such as a repeated header or a footer, are passed over."""
    found, last, reader = Labels(column), ("", nan), _LabelReader(column)
    for rows in blocks:
        labels, which = reader.read(rows)
        if labels == [last[0]]:
            found.rows += len(which)
            final = rows.only(rows.lines == rows.lines[-1])
            last = last[0], float(times(final)[0]) if times else nan
            continue
        seconds = times(rows) if times else rows.lines.astype(np.float64)
        markers = np.array([bool(MARKER.fullmatch(label)) for label in labels])
        others = np.array(
            [not label or label == column.name or is_comment(label) for label in labels]
        )
        kept = np.isfinite(seconds) & ~(markers | others)[which]
        found.marked |= bool(markers.any())
        which, seconds = which[kept], seconds[kept]
        if not len(which):
            continue
        steps = np.diff(seconds, prepend=last[1])
        steps *= -1 if np.sum(steps < 0) > np.sum(steps > 0) else 1
        changed = np.append(
            bool(found.rows) and labels[which[0]] != last[0], which[1:] != which[:-1]
        )
        found.names |= dict.fromkeys(labels[index] for index in np.unique(which))
        found.rows += len(which)
        found.changes += int(changed.sum())
        found.restarts += int(np.sum(changed & (steps < 0)))
        found.shared += int(np.sum(changed & (steps == 0)))
        found.stalls += int(np.sum(~changed & (steps == 0)))
        last = labels[which[-1]], float(seconds[-1])
        if len(found.names) > 10 * MOST_TAGS:  # enough to tell tags from a label for each row
            break
    return found


def find_tag(wanted: str, labels: Labels) -> Tag | None:
    name = matching_name(wanted, labels.names)
    return None if name is None else Tag(labels.column, name)


def matching_name(wanted: str, names: Collection[str]) -> str | None:
    """By its name, whatever the case or spacing; or by the last parts of its path."""
    return next((found[0] for found in matches(wanted, names) if len(found) == 1), None)


def matches(wanted: str, names: Collection[str]) -> Iterator[list[str]]:
    """The closest first."""
    key, ending = squeezed(wanted), re.compile(rf"[\\/.:\]]{re.escape(wanted)}$", re.IGNORECASE)
    yield [name for name in names if name == wanted]
    near = [name for name in names if key and key in squeezed(name)]
    yield [name for name in near if key in (squeezed(name), squeezed(split_name(name)[0]))]
    yield list(filter(ending.search, names))


def spelling_of(name: str) -> list[str]:
    """The same for `PT-101` and `pt101`, but not for `PT-10.1`."""
    return re.findall(r"\d+|[^\W\d]+", plain(name))


def listed_tags(names: Sequence[str]) -> str:
    more = ", ..." if len(names) > MOST_LISTED else ""
    return f"{len(names)} tags: {', '.join(names[:MOST_LISTED])}{more}"
