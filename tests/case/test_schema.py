import pytest
import yaml
from jsonschema import Draft202012Validator

from fatigue_cli.case.schema import case_schema
from tests.support import CONFIGS, stress_case

VALIDATOR = Draft202012Validator(case_schema())


def test_the_command_prints_a_valid_schema(fatigue):
    schema = fatigue("schema").json
    Draft202012Validator.check_schema(schema)
    assert schema["required"] == ["history", "analysis"]


@pytest.mark.parametrize("path", sorted(CONFIGS.rglob("*.yaml")), ids=lambda path: path.stem)
def test_every_example_is_valid(path):
    assert not list(VALIDATOR.iter_errors(yaml.safe_load(path.read_text(encoding="utf-8"))))


@pytest.mark.parametrize(
    "sections",
    [
        {"notches": {}},
        {"notch": {"kf": 0.5}},
        {"notch": {"kf": "high"}},
        {"geometry": {"shape": "cube", "thickness": 1}},
        {"geometry": {"shape": "plate", "thickness": "thin"}},
        {"analysis": {"method": "findley"}},
    ],
)
def test_mistakes_are_not(sections):
    assert VALIDATOR.is_valid(stress_case([0, 1]))
    assert not VALIDATOR.is_valid(stress_case([0, 1]) | sections)


def test_every_key_is_described():
    def keys(node):
        if isinstance(node, dict):
            yield from node.get("properties", {}).items()
        for child in node.values() if isinstance(node, dict) else node:
            yield from keys(child) if isinstance(child, dict | list) else ()

    found = list(keys(case_schema()))
    assert len(found) > 200
    assert [key for key, entry in found if len(entry.get("description", "")) < 12] == []
    wall = dict(found)["corrosion_allowance"]
    assert wall["description"].endswith("A bare number is in mm. Default: 0.")
