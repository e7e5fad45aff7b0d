"""Validation failures in an engineer's words."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError

from fatigue_cli.messages import FatigueError, is_placed, keyed, quoted, suggest

Model = TypeVar("Model", bound=BaseModel)

BOUNDS = {
    "greater_than": ("gt", "above"),
    "greater_than_equal": ("ge", "at least"),
    "less_than": ("lt", "below"),
    "less_than_equal": ("le", "at most"),
}
SECTION_TYPES = ("model_type", "model_attributes_type", "dict_type")


def validated(model: type[Model], data: Mapping[str, Any], folder: Path = Path()) -> Model:
    try:
        return model.model_validate(data, context={"folder": folder})
    except ValidationError as failure:
        problem = failure.errors()[0]
        error = _explain(problem)
        raise error if is_placed(error) else keyed(error, _key(problem, data)) from None


def _key(problem: Mapping[str, Any], data: Any) -> str:
    """The problem's path, less the option names that pydantic puts in it."""
    parts = []
    for index, part in enumerate(problem["loc"], 1):
        if (isinstance(data, Mapping) and part in data) or (
            isinstance(data, list) and isinstance(part, int) and part < len(data)
        ):
            data = data[part]
        elif index < len(problem["loc"]) or problem["type"] != "missing":
            continue
        parts.append(str(part))
    return ".".join(parts)


def _explain(problem: Mapping[str, Any]) -> FatigueError:
    kind, given, context = problem["type"], problem["input"], problem.get("ctx", {})
    if isinstance(context.get("error"), FatigueError):
        error: FatigueError = context["error"]
        return error
    tag = context.get("discriminator", "").strip("'")
    if kind == "missing":
        return FatigueError("is missing", "Add it.")
    if kind == "union_tag_not_found":
        near = [key for key in given if f"'{tag}'" in suggest(key, [tag])]
        return FatigueError(
            "is missing", f"Is '{near[0]}' a slip for it?" if near else "Add it.", key=tag
        )
    if kind in ("union_tag_invalid", "literal_error"):
        listed = context.get("expected_tags") or context["expected"]
        options = [a or b for a, b in re.findall(r"'([^']*)'|(\d+)", listed)]
        given = context.get("tag", given)
        return FatigueError(f"{quoted(given)} is not an option", suggest(given, options), key=tag)
    if kind in BOUNDS:
        name, words = BOUNDS[kind]
        bound = "negative" if (name, context[name]) == ("lt", 0) else f"{words} {context[name]:g}"
        bound = "positive" if bound == "above 0" else bound
        return FatigueError(f"{quoted(given)} is out of range", f"It must be {bound}.")
    if kind in SECTION_TYPES:
        return FatigueError(f"{quoted(given)} is not a section", "Write `key: value` pairs here.")
    return FatigueError(f"{quoted(given)} does not fit", f"{problem['msg']}.")
