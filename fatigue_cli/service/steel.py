"""Whether a material's `base` agrees with the kind of steel and the strengths beside it."""

from collections.abc import Iterator

from fatigue_cli.case.model import Case
from fatigue_cli.case.sections.analysis import AsmeElastic, En13445
from fatigue_cli.case.sections.fields import fold
from fatigue_cli.messages import Notice


def steel_notices(case: Case) -> Iterator[Notice]:
    yield from _another_kind(case)
    yield from _weaker_than_base(case)


def _weaker_than_base(case: Case) -> Iterator[Notice]:
    analysis, material = case.analysis, case.material
    if not isinstance(analysis, AsmeElastic) or analysis.range_limit:
        return
    allowable, most = material.allowable_stress, material.most_allowable(analysis.steel)
    if "allowable_stress" in material.taken and allowable and most and allowable > 1.02 * most:
        message = (
            f"The allowable stress from `material.base`, {allowable:.4g} MPa, is more than these "
            f"strengths allow, {most:.4g} MPa, so Ke may be too low. Give `allowable_stress` "
            "beside them."
        )
        yield Notice("outside-validity", message)


def _another_kind(case: Case) -> Iterator[Notice]:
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
