"""A point in time as a case writes it: an ISO date, a time of day, or an elapsed time."""

import re
from datetime import UTC, datetime
from typing import Annotated

from pydantic import BeforeValidator, WithJsonSchema

from fatigue_cli.messages import FatigueError, quoted
from fatigue_cli.units import to_base


def moment(given: object) -> tuple[float, bool]:
    """Seconds, and whether they count from 1970. A date without an offset is taken as it reads."""
    text = str(given).strip()
    if found := re.fullmatch(r"(\d+):(\d\d)(?::(\d\d(?:\.\d+)?))?", text):
        return 3600 * int(found[1]) + 60 * int(found[2]) + float(found[3] or 0), False
    try:
        if not re.match(r"\d{4}-\d\d-", text):
            return to_base(given, "time"), False
        date = datetime.fromisoformat(text)
        return date.replace(tzinfo=date.tzinfo or UTC).timestamp(), True
    except (ValueError, OverflowError):
        fix = "Write it as in 2025-03-17, 2025-03-17 08:30, or for elapsed time 90 min."
        raise FatigueError(f"{quoted(given)} is not a time", fix) from None


def _kept(given: object) -> float | str:
    seconds, dated = moment(given)
    return str(given) if dated else seconds


Moment = Annotated[
    float | str, BeforeValidator(_kept), WithJsonSchema({"type": ["string", "number"]})
]
