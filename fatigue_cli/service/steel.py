"""Whether the kind of steel that a method is told is that of the library's steel."""

from collections.abc import Iterator

from fatigue_cli.case.model import Case
from fatigue_cli.case.sections.analysis import AsmeElastic, En13445
from fatigue_cli.case.sections.fields import fold
from fatigue_cli.messages import Notice


def steel_notices(case: Case) -> Iterator[Notice]:
    analysis, entry = case.analysis, case.material.entry
    if not isinstance(analysis, AsmeElastic | En13445) or not entry or "steel" not in entry.data:
        return
    own = fold(entry.data["steel"])
    if (own == "austenitic") != (analysis.steel == "austenitic"):
        message = (
            f"{case.material.name} is {own} steel, but was assessed as {analysis.steel} steel. "
            "Remove `analysis.steel`."
        )
        yield Notice("outside-validity", message)
