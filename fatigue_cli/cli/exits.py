"""The exit codes that scripts rely on."""

from collections.abc import Iterable

PASSES, FAILS, NOT_COMPUTED, INTERRUPTED = 0, 1, 2, 130


def exit_code(verdicts: Iterable[str], *, warned: bool = False) -> int:
    """`warned` says that there was a warning, under --strict."""
    codes = {"pass": PASSES, "fail": FAILS, "error": NOT_COMPUTED}
    return max(*(codes[verdict] for verdict in verdicts), FAILS if warned else PASSES)
