"""Expected against computed results, as a table."""

from collections.abc import Sequence

from fatigue_cli.messages import plural
from fatigue_cli.report.comparisons import Checked, shown
from fatigue_cli.report.result_tables import Table
from fatigue_cli.report.terminal.screen import Screen


def show_checks(checks: Sequence[Checked]) -> None:
    rows: list[tuple[str, ...]] = []
    alike = len({check.path.name for check in checks}) < len(checks)
    for check in checks:
        rows.append(
            (str(check.path) if alike else check.path.name, "", "", "error" if check.error else "")
        )
        for each in check.comparisons:
            verdict = "ok" if each.agrees else "fail" if each in check.mismatches else "updated"
            rows.append((f"  {each.key}", shown(each.expected), shown(each.computed), verdict))
    screen, verdicts = Screen(), [check.verdict for check in checks]
    screen.table(Table(("Case and result", "Expected", "Computed", ""), rows, worded=(0, 3)))
    counts = ", ".join(
        f"{verdicts.count(v)} {v}" for v in ("pass", "fail", "error") if v in verdicts
    )
    screen.line()
    screen.line(f"{plural(len(checks), 'case')}: {counts}", "bold")
