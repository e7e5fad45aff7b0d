"""No life left is never a pass, and every report gives the JSON's verdict and its cause."""

from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fatigue_cli.case.draft import Draft
from fatigue_cli.report.display_units import Units
from fatigue_cli.report.headline import headline
from fatigue_cli.report.note.outline import outline_of
from fatigue_cli.report.place import Place
from fatigue_cli.report.plots.thinned_history import ThinnedHistory
from fatigue_cli.studies.single import assess_draft
from tests.generated.cases import ANALYSES, examples, years
from tests.generated.locations import vessels
from tests.support import codes

YEAR = 365.25 * 86400


def causes(place):
    """Words that the cause of a fail may hold, from the result's own keys. None for a pass."""
    service = place.provenance["case"]["service"]
    if place.total_damage is None:
        return ("cannot hold the highest pressure", "is beyond the method", "critical as it is")
    if place.total_damage >= service["allowable_damage"]:
        return ("used up",)
    if "future-beyond-method" in codes(place):
        return ("future load",)
    if years(place) * YEAR < service.get("required_life", 0):
        return ("required",)
    return None


def outlasts_life(place):
    """Whether a new vessel's design spectrum does, with no life required in its place."""
    service = place.provenance["case"]["service"]
    is_all = service.get("age") == "0.0 s" and not {"required_life", "future"} & set(service)
    return is_all and years(place) * 365.25 < place.duration_days


def clause(text, start):
    return text.partition(start)[2].split("\n")[0].removesuffix(".")


@pytest.mark.parametrize("method", ANALYSES)
@examples(10)
@given(data=st.data())
def test_the_reports_agree_with_the_result(method, data):
    assessment = assess_draft(Draft(data.draw(vessels(method))))
    result = assessment.result
    places = result.locations or (result,)
    folders = [Place(Path(), {}, ThinnedHistory()) for _ in places]
    lines = "\n".join(headline(assessment, Units()))
    note = "\n".join(outline_of(assessment, folders, Units()).conclusion)
    failing = [place for place in places if causes(place)]
    assert result.verdict == ("fail" if failing else "pass")
    assert years(result) == min(map(years, places))
    assert f"{'fails' if failing else 'passes'} this fatigue assessment" in note
    assert lines.count("because") == note.count("because") == len(failing)
    for place in places:
        assert (place.verdict == "fail") == (place in failing)
        assert place.verdict == "fail" or place.remaining_life_years != 0
        assert place.verdict == "fail" or not outlasts_life(place) or "short-life" in codes(place)
    for place in failing:
        name = f"{place.name} " if result.locations else ""
        cause = clause(lines, f"{name}fails because ")
        assert any(words in cause for words in causes(place))
        assert cause == clause(note, f"{place.name}, because " if name else "because ")
    if failing:
        assert "meets" not in note
    cracks = sum(place.method == "crack-growth" for place in places)
    assert note.count("% of the wall.") == cracks
    assert lines.count("inspect") == cracks
