"""The account of the rows that are no samples."""

from dataclasses import dataclass, field

from fatigue_cli.messages import Notice


@dataclass
class Omitted:
    """Rows left out for one reason: how many, the first of them, and what decided it."""

    count: int = 0
    first: str = ""
    columns: dict[str, None] = field(default_factory=dict)  # their labels

    def add(self, later: "Omitted") -> None:
        self.count += later.count
        self.first = self.first or later.first
        self.columns |= later.columns


@dataclass
class Omissions:
    missing: Omitted = field(default_factory=Omitted)
    invalid: Omitted = field(default_factory=Omitted)
    untimed: Omitted = field(default_factory=Omitted)
    bad: Omitted = field(default_factory=Omitted)
    cut: list[str] = field(default_factory=list)  # last numbers that may be cut short
    unclear: dict[str, Notice] = field(default_factory=dict)  # by the column of quality

    def add(self, later: "Omissions") -> None:
        self.missing.add(later.missing)
        self.invalid.add(later.invalid)
        self.untimed.add(later.untimed)
        self.bad.add(later.bad)
        self.cut += later.cut
        for label, notice in later.unclear.items():
            self.unclear.setdefault(label, notice)
