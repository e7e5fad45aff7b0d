"""The account of the rows that are no samples."""

from dataclasses import dataclass, field, replace

from fatigue_cli.messages import Notice
from fatigue_cli.tables.layout.columns import Column
from fatigue_cli.tables.layout.quality_choice import SHOWN_MARKS, unclear


@dataclass
class Omitted:
    """Rows left out for one reason: how many, the first of them, and what decided it."""

    count: int = 0
    first: str = ""
    places: dict[str, int] = field(default_factory=dict)  # of its columns, by their labels

    @property
    def columns(self) -> list[str]:
        return sorted(self.places, key=lambda label: self.places[label])

    def add(self, later: "Omitted") -> None:
        self.count += later.count
        self.first = self.first or later.first
        self.places |= later.places


@dataclass(frozen=True)
class UnknownMarks:
    """Of a column that may mark quality."""

    table: str
    column: Column
    marks: frozenset[str]

    def joined(self, later: "UnknownMarks") -> "UnknownMarks":
        """Only the first file is named, and so only its marks."""
        marks = self.marks | later.marks if later.table == self.table else self.marks
        return replace(self, marks=frozenset(sorted(marks)[:SHOWN_MARKS]))

    def notice(self) -> Notice:
        return unclear(self.table, self.column, self.marks)


@dataclass
class Omissions:
    missing: Omitted = field(default_factory=Omitted)
    invalid: Omitted = field(default_factory=Omitted)
    untimed: Omitted = field(default_factory=Omitted)
    bad: Omitted = field(default_factory=Omitted)
    cut: list[str] = field(default_factory=list)  # last numbers that may be cut short
    changes: list[Notice] = field(default_factory=list)  # of a file's layout, further down
    unclear: dict[str, UnknownMarks] = field(default_factory=dict)  # by the column of quality

    def add(self, later: "Omissions") -> None:
        self.missing.add(later.missing)
        self.invalid.add(later.invalid)
        self.untimed.add(later.untimed)
        self.bad.add(later.bad)
        self.cut += later.cut
        for label, marks in later.unclear.items():
            self.unclear[label] = self.unclear.get(label, marks).joined(marks)
