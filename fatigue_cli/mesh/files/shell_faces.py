"""Which faces of a shell a file says that it holds. Bending is whole only with both."""

import re
from collections.abc import Iterable
from functools import lru_cache

from fatigue_cli.messages import FatigueError

TOP, BOTTOM, MIDDLE = "top", "bottom", "mid-surface"
WORDS = {
    TOP: "top|spos|upper|outer",
    BOTTOM: "bot|bottom|sneg|lower|inner",
    MIDDLE: "mid|middle|membrane",
}
OF_SOLIDS_TOO = ("upper", "lower", "inner", "outer")  # as in `Stress_outer_pressure`
_STARTS = r"(?:(?<![a-w])|(?=[A-Z])|(?<=tress))"  # in SXtop and StressTop, but not in stop
_WORD = "|".join((*WORDS.values(), r"(?:sp|section point)[\W_]?\d+"))
_ENDS = r"(?:[\W_]*(?:surface|face|plane|side))?(?![a-z])"
FACE = re.compile(rf"[\W_]*{_STARTS}(?i:({_WORD}){_ENDS})")
FRACTION = re.compile(r"fraction = (-?\d*\.?\d+)")
ANSYS = re.compile(r"RESULTS (?:ARE )?(?:AT|FOR) ((?:TOP|BOTTOM|MIDDLE|/)+)(?!\w)")
IN_A_TITLE = re.compile(r"\b(?:(top|bottom|mid|middle)[ -]?(?:surface|face|plane)|(spos|sneg))\b")


def split_face(name: str, is_solid: bool = False) -> tuple[str, str]:
    """`SX` and `bottom`, from `SX_bot`. A numbered face is as `section point 5`."""
    found = FACE.search(name)
    word = found[1].lower() if found else ""
    if not found or (is_solid and word in OF_SOLIDS_TOO):
        return name, ""
    rest = (name[: found.start()] + name[found.end() :]).strip("_ ")
    named = (face for face, words in WORDS.items() if re.fullmatch(words, word))
    return rest, next(named, "section point " + re.sub(r"\D", "", word))


@lru_cache(maxsize=256)
def faces_in(label: str) -> tuple[str, ...]:
    """Of a cell, or a solver's line above the rows. `Top head` is a place, and so is no face."""
    if found := ANSYS.search(label):
        return tuple(split_face(word)[1] for word in re.findall(r"\w+", found[1]))
    if found := FRACTION.search(label):
        height = float(found[1])
        return (TOP if height > 0 else BOTTOM if height < 0 else MIDDLE,)
    if words := re.findall(r"\b(?:SPOS|SNEG)\b", label):
        return tuple(split_face(word)[1] for word in words)
    if label in ("Z1", "Z2"):  # Nastran's
        return (BOTTOM if label == "Z1" else TOP,)
    rest, face = split_face(label)
    return (face,) if face and not re.search(r"\w", rest) else ()


def faces_in_title(line: str) -> set[str]:
    if not re.search(r"stress|result|position|shell", line, re.I):
        return set()
    faces = {split_face(one or other)[1] for one, other in IN_A_TITLE.findall(line.lower())}
    return {TOP, BOTTOM} if re.search(r"top\W+(and\W+)?bottom", line, re.I) else faces


def lone_face(faces: Iterable[str]) -> str:
    """The only one that is there, if another is needed."""
    named = set(faces) - {""}
    outer = named - {MIDDLE} or named
    return outer.pop() if len(outer) == 1 else ""


def require_bending(face: str) -> None:
    if face == MIDDLE:
        cause = "has the stress at a shell's mid-surface only, which holds no bending"
        raise FatigueError(cause, "List its top and its bottom.")
