"""Expected against computed results, as a table and as JUnit XML."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from fatigue_cli.messages import plural, printable
from fatigue_cli.report.content import Table
from fatigue_cli.report.records import as_text
from fatigue_cli.report.screen import Screen
from fatigue_cli.report.wording import figure
from fatigue_cli.result import plain_data


@dataclass(frozen=True)
class Comparison:
    key: str
    expected: Any
    computed: Any
    tolerance: float

    @property
    def agrees(self) -> bool:
        return _agree(self.expected, self.computed, self.tolerance)


@dataclass(frozen=True)
class Checked:
    path: Path
    comparisons: tuple[Comparison, ...]
    error: str = ""
    updated: bool = False

    @property
    def mismatches(self) -> list[Comparison]:
        return [each for each in self.comparisons if not (each.agrees or self.updated)]

    @property
    def verdict(self) -> str:
        return "error" if self.error else "fail" if self.mismatches else "pass"

    def to_dict(self) -> dict[str, Any]:
        return {
            "case": self.path.as_posix(),
            "verdict": self.verdict,
            "comparisons": plain_data(
                [{**asdict(c), "agrees": c.agrees} for c in self.comparisons]
            ),
            "updated": self.updated,
            "error": self.error or None,
        }


def _agree(expected: Any, computed: Any, tolerance: float) -> bool:
    if isinstance(expected, list) and isinstance(computed, list):
        pairs = zip(expected, computed, strict=False)
        return len(expected) == len(computed) and all(_agree(*pair, tolerance) for pair in pairs)
    if {type(expected), type(computed)} <= {int, float}:
        return bool(abs(computed - expected) <= tolerance * abs(expected) < float("inf"))
    return type(expected) is type(computed) and bool(expected == computed)


def _shown(value: Any) -> str:
    return figure(value, 8) if isinstance(value, float) else as_text(value)


def show_checks(checks: Sequence[Checked]) -> None:
    rows: list[tuple[str, ...]] = []
    alike = len({check.path.name for check in checks}) < len(checks)
    for check in checks:
        rows.append(
            (str(check.path) if alike else check.path.name, "", "", "error" if check.error else "")
        )
        for each in check.comparisons:
            verdict = "ok" if each.agrees else "updated" if check.updated else "fail"
            rows.append((f"  {each.key}", _shown(each.expected), _shown(each.computed), verdict))
    screen, verdicts = Screen(), [check.verdict for check in checks]
    screen.table(Table(("Case and result", "Expected", "Computed", ""), rows, worded=(0, 3)))
    counts = ", ".join(
        f"{verdicts.count(v)} {v}" for v in ("pass", "fail", "error") if v in verdicts
    )
    screen.line()
    screen.line(f"{plural(len(checks), 'case')}: {counts}", "bold")


def junit_xml(checks: Sequence[Checked]) -> bytes:
    """One test for each case."""
    counts = {
        "tests": str(len(checks)),
        "failures": str(sum(bool(check.mismatches) for check in checks)),
        "errors": str(sum(bool(check.error) for check in checks)),
    }
    root = ElementTree.Element("testsuites", counts)
    suite = ElementTree.SubElement(root, "testsuite", counts, name="fatigue check")
    for check in checks:
        name = printable(check.path.as_posix())
        test = ElementTree.SubElement(suite, "testcase", classname="fatigue", name=name)
        message = check.error or "; ".join(
            f"{each.key}: expected {_shown(each.expected)}, computed {_shown(each.computed)}"
            for each in check.mismatches
        )
        if message:
            kind = "error" if check.error else "failure"
            ElementTree.SubElement(test, kind, message=printable(message)).text = printable(message)
    ElementTree.indent(root)
    return bytes(ElementTree.tostring(root, "utf-8", xml_declaration=True))
