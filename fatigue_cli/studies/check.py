"""Compares a case's results with its `expect` section, and rewrites that section on request."""

import json
import re
from pathlib import Path
from typing import Any

from fatigue_cli.case.draft import read_draft, read_text
from fatigue_cli.case.fields import plain_number
from fatigue_cli.case.keys import flatten, lookup
from fatigue_cli.case.yaml_tree import parse_yaml
from fatigue_cli.messages import FatigueError, keyed, quoted, reason
from fatigue_cli.report.comparisons import Checked, Comparison
from fatigue_cli.report.data.staging import replace_file
from fatigue_cli.studies.single import assess_draft

TOLERANCE = 1e-6


def check_case(path: Path, update: bool) -> Checked:
    try:
        comparisons = _compare(path)
        changed = [each for each in comparisons if update and not each.agrees]
        if changed:
            _rewrite(path, changed)
    except Exception as error:
        return Checked(path, (), reason(error))
    return Checked(path, comparisons, updated=bool(changed))


def _compare(path: Path) -> tuple[Comparison, ...]:
    draft = read_draft(path)
    expected = dict(draft.case.expect or {})
    with draft.locating():
        tolerance = _tolerance(expected.pop("tolerance", TOLERANCE))
        if not expected:
            fix = "Add the results to compare, as in 'expect: {damage: 0.01}'."
            raise FatigueError("names no result, so there is nothing to check", fix, key="expect")
        result = assess_draft(draft).result.to_dict()
        plain = dict(flatten(result))
        return tuple(
            Comparison(key, value, _computed(result, plain, key, value), tolerance)
            for key, value in expected.items()
        )


def _tolerance(given: object) -> float:
    try:
        tolerance = plain_number(given)
    except FatigueError as error:
        raise keyed(error, "expect.tolerance") from None
    if not 0 <= tolerance < 1:
        fix = "It is relative: write 0.01 for 1 %."
        raise FatigueError(f"{tolerance:g} is out of range", fix, key="expect.tolerance")
    return tolerance


def _computed(result: dict[str, Any], plain: dict[str, Any], key: str, expected: Any) -> Any:
    try:
        # A key of the result may hold dots itself, as an uncertain input's share does.
        found = plain[key] if key in plain else lookup(result, key)
    except FatigueError as error:
        if key.startswith("warnings."):  # a warning that has gone is a mismatch
            return None
        raise keyed(error, f"expect.{key}") from None
    if isinstance(expected, str) and isinstance(found, int | float):
        fix = "Results are plain numbers, in MPa and mm."
        raise FatigueError(f"{quoted(expected)} is not a number", fix, key=f"expect.{key}")
    return found


def _rewrite(path: Path, changed: list[Comparison]) -> None:
    """Only the values change: comments, layout, line ends and encoding stay."""
    text, encoding = read_text(path)
    spans = parse_yaml(text, str(path)).spans
    for each in changed:
        if each.key not in spans:
            fix = "Write the value out under `expect`, one key for each item of a list."
            raise FatigueError("cannot be updated", fix, where=str(path), key=f"expect.{each.key}")
    for each in sorted(changed, key=lambda each: spans[each.key], reverse=True):
        start, end = spans[each.key]
        text = text[:start] + " " * (text[start - 1] == ":") + _as_yaml(each.computed) + text[end:]
    replace_file(path, text.encode(encoding))


def _as_yaml(value: Any) -> str:
    if value in ("pass", "fail"):
        return str(value)
    # YAML 1.1 takes an exponent for a number only after a decimal point.
    return re.sub(r"^(-?\d+)e", r"\1.0e", json.dumps(value))
