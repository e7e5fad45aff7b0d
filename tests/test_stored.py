"""Cases and results that were stored with an earlier format still open, and still mean the same."""

import json

import pytest

from fatigue_cli import Result, run
from fatigue_cli.case.keys import flatten
from tests.support import ROOT, rows_of

FOLDERS = sorted(path.parent for path in (ROOT / "tests/stored").glob("*/*/case.yaml"))
# docs/upgrading.md says why these were corrected.
CORRECTED = {"version-1": ("remaining_life_years", "warnings")}


@pytest.mark.parametrize("folder", FOLDERS, ids=lambda folder: folder.name)
def test_a_stored_case_and_its_result(fatigue, monkeypatch, tmp_path, folder):
    stored = json.loads((folder / "result.json").read_text())
    assert Result(**stored).damage == stored["damage"]
    now = dict(flatten(fatigue("run", folder / "case.yaml", "--json", "--out", tmp_path).json))
    kept = {
        key: value
        for key, value in flatten(stored)
        if not key.startswith(CORRECTED.get(folder.parent.name, ()))
        and not key.endswith(".version")
    }
    for key, value in kept.items():
        assert now[key] == (pytest.approx(value, rel=1e-6) if type(value) is float else value), key
    columns = list(rows_of(folder / "summary.csv")[0])
    assert list(rows_of(tmp_path / "summary.csv")[0])[: len(columns)] == columns
    monkeypatch.chdir(folder)
    assert run(stored["provenance"]["case"]).damage == pytest.approx(stored["damage"], rel=1e-6)
