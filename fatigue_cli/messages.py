"""What the calculation tells its user: errors, warnings and stated facts."""

import difflib
import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

# Control characters, marks that reorder text, and what is no character at all.
UNPRINTABLE = re.compile("[\0-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


class FatigueError(ValueError):
    """The input cannot be assessed. The message names the place, the cause and the fix."""

    def __init__(self, cause: str, fix: str = "", *, where: str = "", key: str = "") -> None:
        super().__init__(cause, fix)
        self._cause, self._fix, self._where, self._key = cause, fix, where, key

    def __str__(self) -> str:
        problem = ": ".join(part for part in (self._where, self._key, self._cause) if part)
        return f"{problem}. {self._fix}" if self._fix else problem


class Disruption(Exception):
    """The machine got in the way of a sound case. A study that expects some of its trials to raise
    `FatigueError` must not take this for one."""


def placed(error: FatigueError, where: str) -> FatigueError:
    """The same error with a place, unless it has one already."""
    return FatigueError(error._cause, error._fix, where=error._where or where, key=error._key)


def within(error: FatigueError, part: str) -> FatigueError:
    """The same error with a part of the case, such as a location, added to its place."""
    where = error._where if part in error._where else f"{error._where}, {part}"
    return FatigueError(error._cause, error._fix, where=where, key=error._key)


def keyed(error: FatigueError, key: str) -> FatigueError:
    """The same error under a case key, which goes in front of any key that it has."""
    full = ".".join(part for part in (key, error._key) if part)
    return FatigueError(error._cause, error._fix, where=error._where, key=full)


def reason(error: BaseException) -> str:
    """An error in words, even one that nobody foresaw."""
    if isinstance(error, FatigueError | Disruption):
        return str(error)
    if isinstance(error, MemoryError):
        return "there is not enough memory. Assess a shorter history, or use fewer --jobs."
    if isinstance(error, OSError) and error.strerror:
        return (
            f"{error.filename or 'output'}: {error.strerror}. Check the disk and its permissions."
        )
    return f"unexpected {type(error).__name__} ({error}). Please report it with the case."


def in_flags(text: str) -> str:
    """Advice about a case's keys, for a command that takes them as options."""
    keys = (
        "columns?|time_column|quality_column|tag|start|end|sheet|unit|missing|valid_range|delimiter"
        "|decimal|encoding|header_row|good_quality"
    )
    text = re.sub(r"`day_first`( to true or false[^.]*)?", "--day-first or --month-first", text)
    return re.sub(f"`({keys})`", lambda found: f"--{found[1].replace('_', '-')}", text)


def flagged(error: FatigueError) -> FatigueError:
    flag = error._key and f"--{error._key.partition('.')[0].replace('_', '-')}"
    return FatigueError(error._cause, in_flags(error._fix), where=error._where, key=flag)


def key_of(error: FatigueError) -> str:
    return error._key


def where_of(error: FatigueError) -> str:
    return error._where


def is_placed(error: FatigueError) -> bool:
    return bool(error._where)


@dataclass(frozen=True)
class Notice:
    """A warning: `code` is for scripts and `message` for people."""

    code: str
    message: str


@dataclass(frozen=True)
class Measure:
    """A number in a base unit, which a report may show in another."""

    value: float
    unit: str = ""


class UnitName(str):
    """The name of a unit in a fact, which a report in another system must not print as it is."""


def mpa(value: float) -> Measure:
    return Measure(float(value), "MPa")


def mm(value: float) -> Measure:
    return Measure(float(value), "mm")


@dataclass(frozen=True)
class Fact:
    """One labelled line of a report, as pieces of text and numbers."""

    label: str
    parts: tuple[str | float | Measure, ...]


def fact(label: str, *parts: str | float | Measure) -> Fact:
    return Fact(label, parts)


class Formula(NamedTuple):
    """Mathematics in plain text, with `_` and `^` before what is lowered and raised, and `//`
    between the parts of a fraction; braces group. `remark` is in words."""

    math: str
    remark: str = ""


def suggest(word: object, known: Iterable[object]) -> str:
    """A fix for a mistyped name: the nearest known one, and the choices."""
    names = [str(name) for name in known]
    folded = {name.casefold(): name for name in names}
    near = difflib.get_close_matches(str(word).casefold(), folded, n=1)
    choices = ", ".join(names[:40]) + (", ..." if len(names) > 40 else "")
    guess = f"Did you mean '{folded[near[0]]}'? " if near else ""
    return f"{guess}Choose from: {choices}."


def quoted(text: object) -> str:
    """A user's text, cut to a length that fits in a message."""
    text = str(text)
    return f"'{text}'" if len(text) <= 60 else f"'{text[:57]}...'"


def plural(count: float, noun: str) -> str:
    return f"{count:.15g} {noun}{'' if count == 1 else 's'}"


def printable(text: str) -> str:
    return UNPRINTABLE.sub(lambda found: " " if found[0].isspace() else "?", text)
