"""What every result holds, whichever method made it."""

import json

import pytest

from fatigue_cli import run
from tests.support import ANALYSES, assess


@pytest.mark.parametrize("values", [[0, 150, 20, 180, 0], [50, 50], [0, 900, 0]])
@pytest.mark.parametrize("method", ANALYSES)
def test_a_result_is_strict_json_and_its_case_gives_it_again(method, values):
    result = assess({"values": values, "duration": "1 day"}, ANALYSES[method]).to_dict()
    stored = json.loads(json.dumps(result, allow_nan=False))
    assert run(stored["provenance"]["case"]).to_dict() == stored


def test_without_a_time_base_the_share_of_the_allowable_damage_governs():
    locations = [
        {"name": "Notched", "notch": {"kf": 2}},
        {"name": "Held low", "service": {"allowable_damage": 0.1}},
    ]
    result = assess([0, 0.2, 0], locations=locations)
    assert [each.damage for each in result.locations] == pytest.approx([0.4**3, 0.2**3])
    assert result.governing == "Held low"
