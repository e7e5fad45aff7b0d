import json
from pathlib import Path
from xml.etree import ElementTree

import pytest

from tests.support import REFERENCE, stress_case

CASE = """\
# One cycle of 20 MPa.\r
history: {quantity: stress, unit: MPa, values: [0, 20, 0]}\r
analysis: {mean_stress: none, curve: {type: power, slope: 3, range: 10, cycles: 64}}\r
expect:\r
  damage: 0.125  # 8/64\r
  verdict: pass\r
"""


@pytest.mark.parametrize("path", sorted(REFERENCE.glob("*.yaml")), ids=lambda path: path.stem)
def test_a_reference_case(fatigue, path):
    done = fatigue("check", path)
    assert done.code == 0, done.out + done.err


def test_a_mismatch_fails_and_an_error_is_worse(fatigue, write):
    write("cases/right.yaml", CASE)
    write("cases/wrong.yaml", CASE.replace("0.125", "0.126"))
    assert fatigue("check", "cases").code == 1
    write("cases/silent.yaml", CASE.partition("expect")[0])
    done = fatigue("check", "cases", "--junit", "out/junit.xml", "--json")
    assert (done.code, [each["verdict"] for each in done.json]) == (2, ["pass", "error", "fail"])
    suite = ElementTree.parse("out/junit.xml").find("testsuite")
    assert [suite.get(key) for key in ("tests", "failures", "errors")] == ["3", "1", "1"]
    assert "expected 0.126, computed 0.125" in suite.find("*/failure").text


def test_nothing_to_check_is_no_pass(fatigue, write):
    Path("empty").mkdir()
    assert fatigue("check", "empty").code == 2
    done = fatigue("check", write("case.yaml", CASE.replace("damage", "damag")))
    assert done.code == 2
    assert "Did you mean 'damage'" in done.err


def test_update_changes_the_values_and_nothing_else(fatigue, write):
    path = write("case.yaml", CASE.replace("0.125", "3").replace("pass", "fail"))
    assert fatigue("check", path, "--update").code == 0
    assert path.read_bytes() == CASE.encode()


@pytest.mark.parametrize(("bound", "code"), [(">= 7", 0), ("> 8", 1), ("<= 8", 0), ("< 7.5", 1)])
def test_a_bound_holds_a_design_and_is_never_updated(fatigue, write, bound, code):
    case = json.dumps(stress_case([0, 2, 0]))[1:-1]
    path = write("case.yaml", f'{{{case},\n"expect": {{"damage": "{bound}"}}}}\n')
    before = path.read_text()
    assert fatigue("check", path).code == fatigue("check", path, "--update").code == code
    assert path.read_text() == before
