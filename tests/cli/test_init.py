from pathlib import Path

import pytest
import yaml

from tests.support import ROOT

TIMES = [f"2025-03-{day:02} 00:00" for day in range(1, 22)]
VALUES = [0, 5, 10, 5] * 5 + [0]


def log(header, *extra):
    rows = (",".join(map(str, (*row, *extra))) for row in zip(TIMES, VALUES, strict=True))
    return "\n".join((header, *rows, ""))


def history(folder):
    return yaml.safe_load(Path(folder, "case.yaml").read_text(encoding="utf-8"))["history"]


def test_a_case_for_the_user_s_own_log(fatigue, write):
    path = write("logs/mar [1].csv", log("Time,PT: #1 (psi),TT (degF)", 70))
    assert "over 20 days" in fatigue("init", "v/1", "--from", path).out
    assert history("v/1") == {
        "file": "../../logs/mar [1].csv",
        "column": "PT: #1 (psi)",
        "unit": "psi",
        "quantity": "pressure",
    }
    assert "2025-03-01 00:00:00 to 2025-03-21" in Path("v/1/case.yaml").read_text()
    result = fatigue("run", "v/1", "--json").json
    assert (result["duration_days"], result["cycles"]) == (20, 5)


@pytest.mark.parametrize(
    ("name", "quantity"),
    [
        ("Hoop stress (MPa)", "stress"),
        ("Outlet (MPa)", "pressure"),
        ("Stress test pressure (bar)", "pressure"),
        ("SG1 (microstrain)", "strain"),
    ],
)
def test_a_load_in_doubt_is_a_pressure(fatigue, write, name, quantity):
    fatigue("init", "--from", write("log.csv", log(f"Time,{name}")))
    assert history(".")["quantity"] == quantity


@pytest.mark.parametrize(("name", "key"), [("P", "unit"), ("P (mA)", "scale")])
def test_what_the_log_does_not_say_is_not_guessed(fatigue, write, name, key):
    done = fatigue("init", "--from", write("log.csv", log(f"Time,{name}")))
    assert f"history.{key}" in done.out
    assert fatigue("run", ".").code == 2


def test_two_pressures_are_refused_and_nothing_is_written(fatigue, write):
    done = fatigue("init", "v", "--from", write("log.csv", log("Time,A (bar),B (bar)", 3)))
    assert (done.code, "--column" in done.err, Path("v").exists()) == (2, True, False)


def test_the_options_that_read_the_log_go_into_the_case(fatigue):
    export = ROOT / "sample_data/historian.csv"
    asked = ("--column", "PT-101", "--unit", "bar", "--end", "2025-04-03", "--valid-range", -1, 99)
    assert fatigue("init", "--from", export, *asked).code == 0
    assert fatigue("run", ".", "--json").json["duration_days"] == 2
