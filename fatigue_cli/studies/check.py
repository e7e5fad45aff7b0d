"""Compares a case's results with its `expect` section, and rewrites that section on request."""

import json
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from math import inf
from pathlib import Path
from typing import Any

from fatigue_cli.case.draft import Draft, read_draft
from fatigue_cli.case.keys import flatten, lookup
from fatigue_cli.case.model import dotted
from fatigue_cli.case.sections.fields import plain_number
from fatigue_cli.case.yaml_tree import parse_yaml, read_text
from fatigue_cli.messages import FatigueError, keyed, quoted, reason
from fatigue_cli.report.comparisons import CODES, STRICT, Checked, Comparison
from fatigue_cli.report.data.staging import replace_file
from fatigue_cli.result.urgency import is_unbounded
from fatigue_cli.studies.single import assess_draft, inputs_of

TOLERANCE = 1e-6


def check_case(path: Path, update: bool, strict: bool) -> Checked:
    try:
        comparisons = _compare(path, strict)
        changed = [each for each in comparisons if update and not (each.agrees or each.is_limit)]
        if changed:
            _rewrite(path, changed)
    except Exception as error:
        return Checked(path, (), reason(error))
    return Checked(path, comparisons, updated=bool(changed))


def inputs_of_cases(paths: Iterable[Path]) -> Iterator[Path]:
    for path in paths:
        yield path
        with suppress(FatigueError):
            yield from inputs_of(read_draft(path))


def _compare(path: Path, strict: bool) -> tuple[Comparison, ...]:
    draft = read_draft(path)
    with draft.locating():
        expected = _expected(draft)
        tolerance = _tolerance(expected.pop("tolerance", TOLERANCE))
        if not expected:
            fix = "Add the results to compare, as in 'expect: {damage: 0.01}'."
            raise FatigueError("names no result, so there is nothing to check", fix, key="expect")
        result = assess_draft(draft).result.to_dict()
        for each in (result, *result.get("locations", ())):
            each[CODES] = list(dict.fromkeys(warning["code"] for warning in each["warnings"]))
        comparisons = [_comparison(result, *each, tolerance) for each in expected.items()]
        return (*comparisons, *[Comparison(STRICT, [], result[CODES], tolerance)] * strict)


def _expected(draft: Draft) -> dict[str, Any]:
    """With those of each location, under its number."""
    sections = {"": draft, **{f"locations.{n}.": place for n, place in enumerate(draft.locations)}}
    expected: dict[str, Any] = {}
    for prefix, each in sections.items():
        section = dotted(each.data.get("expect") or {})
        if not isinstance(section, dict):
            raise FatigueError(
                "is not a section", "Write `key: value` pairs here.", key=f"{prefix}expect"
            )
        expected |= {prefix + key: value for key, value in section.items()}
    return expected


def _tolerance(given: object) -> float:
    try:
        tolerance = plain_number(given)
    except FatigueError as error:
        raise keyed(error, "expect.tolerance") from None
    if not 0 <= tolerance < 1:
        fix = "It is relative: write 0.01 for 1 %."
        raise FatigueError(f"{tolerance:g} is out of range", fix, key="expect.tolerance")
    return tolerance


def _comparison(result: dict[str, Any], key: str, expected: Any, tolerance: float) -> Comparison:
    plain, where = dict(flatten(result)), f"expect.{key}"
    try:
        # A key of the result may hold dots itself, as an uncertain input's share does.
        found = plain[key] if key in plain else lookup(result, key)
    except FatigueError as error:
        if not key.startswith("warnings."):  # a warning that has gone is a mismatch
            raise keyed(error, where) from None
        found = None
    comparison = Comparison(key, expected, found, tolerance)
    if key.endswith(CODES):
        if not isinstance(expected, list) or not all(isinstance(code, str) for code in expected):
            fix = "Write it as in [thin-wall], or [] for no warning at all."
            raise FatigueError(f"{quoted(expected)} is not a list of codes", fix, key=where)
    elif comparison.bound:
        if found is not None and not isinstance(found, int | float):
            raise FatigueError("is no number, so it has no bound", "Give its value.", key=where)
        if found is None and is_unbounded(result, key):
            return replace(comparison, computed=inf)
    elif isinstance(expected, str) and isinstance(found, int | float):
        fix = 'Results are plain numbers, in MPa, mm and years; a bound is written as ">= 20".'
        raise FatigueError(f"{quoted(expected)} is not a number", fix, key=where)
    return comparison


def _rewrite(path: Path, changed: list[Comparison]) -> None:
    """Only the values change: comments, layout, line ends and encoding stay."""
    text, encoding = read_text(path)
    before = parse_yaml(text, str(path))
    fix = "Write each value out under `expect`, on its key's line. The file was left as it is."
    for each in changed:
        if each.key not in before.spans:
            raise FatigueError("cannot be updated", fix, where=str(path), key=f"expect.{each.key}")
    if "\ufffd" in text:
        raise FatigueError("holds bytes that are not text", "Save it as UTF-8.", where=str(path))
    for each in sorted(changed, key=lambda each: before.spans[each.key], reverse=True):
        start, end = before.spans[each.key]
        end = start + len(text[start:end].rstrip())  # a block scalar ends after its line break
        text = text[:start] + " " * (text[start - 1] == ":") + _as_yaml(each.computed) + text[end:]
    meant = dotted(before.data["expect"]) | {each.key: each.computed for each in changed}
    try:
        after = parse_yaml(text, str(path)).data
        sound = after | {"expect": dotted(after["expect"])} == before.data | {"expect": meant}
    except (FatigueError, LookupError, TypeError):
        sound = False
    if not sound:
        raise FatigueError("cannot be updated in place", fix, where=str(path), key="expect")
    replace_file(path, text.encode(encoding))


def _as_yaml(value: Any) -> str:
    if isinstance(value, list) and all(isinstance(item, str) for item in value):
        return f"[{', '.join(value)}]"  # warning codes
    if value in ("pass", "fail"):
        return str(value)
    # YAML 1.1 takes an exponent for a number only after a decimal point.
    return re.sub(r"^(-?\d+)e", r"\1.0e", json.dumps(value))
