import pytest

from fatigue_cli import FatigueError, run
from tests.support import assess

# One cycle in 4 s does a thousandth of the allowable damage, so the life is 4000 s.
HISTORY = {"values": [0, 0.1, 0], "duration": "4 s"}


@pytest.mark.parametrize("key", ["age", "required_life"])
@pytest.mark.parametrize("bare", [20, "20", 100_000])
def test_years_without_their_unit_are_not_taken_as_seconds(key, bare):
    with pytest.raises(FatigueError, match=rf"service\.{key}.*no unit.*years"):
        assess(HISTORY, service={key: bare})


@pytest.mark.parametrize(
    ("required", "verdict"), [("1 h", "pass"), ("2 h", "fail"), ("20 years", "fail")]
)
def test_the_stored_case_keeps_its_required_life(required, verdict):
    result = assess(HISTORY, service={"required_life": required, "age": "1 min"})
    assert result.total_damage == pytest.approx(0.015)
    assert result.verdict == run(result.provenance["case"]).verdict == verdict
