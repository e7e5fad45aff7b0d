import hashlib
import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

import fatigue_cli
from fatigue_cli.cli.app import COMMANDS
from fatigue_cli.report import run_folder as files
from tests.history.logs import VALUES, cubes, table
from tests.support import ANALYSES, CONFIGS, POWER, VESSEL, rows_of, stress_case


def process(*arguments, text="", **environment):
    command = [sys.executable, "-m", "fatigue_cli", *map(str, arguments)]
    return subprocess.run(
        command, input=text.encode(), capture_output=True, env=os.environ | environment
    )


def contents(folder):
    return {path.name: path.read_bytes() for path in Path(folder).iterdir()}


def test_the_report_fits_a_screen_and_says_what_matters(fatigue):
    done = fatigue("run", CONFIGS / "reactor.yaml")
    lines = done.out.splitlines()
    assert (done.code, done.err) == (0, "")
    assert len(lines) < 45
    assert max(map(len, lines)) <= 80
    for words in ("PASS", "remaining life", "PT-101", "header row 2", "goodman", "█", "2025-04-20"):
        assert words in done.out


def test_the_files_agree_with_each_other(fatigue):
    done = fatigue("run", CONFIGS / "reactor.yaml", "--json", "--cycles", "--out", "out")
    result = done.json
    assert Path("out/result.json").read_text() == done.out
    assert float(rows_of("out/summary.csv")[0]["damage"]) == result["damage"]
    for name, count in (("damage", "cycles"), ("cycles", "count")):
        rows = rows_of(f"out/{name}.csv")
        assert sum(float(row["damage"]) for row in rows) == pytest.approx(
            result["damage"], rel=1e-12
        )
        assert sum(float(row[count]) for row in rows) == result["cycles"]
    log = (CONFIGS / "../sample_data/plant-log.csv").read_bytes()
    assert result["provenance"]["files"][0]["sha256"] == hashlib.sha256(log).hexdigest()
    assert fatigue_cli.run(CONFIGS / "reactor.yaml").to_dict() == result


def test_the_public_names_stay(fatigue):
    assert fatigue_cli.__all__ == ["Cycles", "FatigueError", "Result", "count_cycles", "run"]
    assert list(fatigue("run", VESSEL, "--json").json) == [
        *("schema", "name", "method", "verdict", "damage", "repeats_to_failure", "duration_days"),
        *("remaining_life_years", "samples", "skipped", "cycles", "max_range", "details"),
        *("warnings", "provenance", "yearly_damage", "total_damage"),
    ]


def test_a_failure_exits_with_1_and_warns_on_standard_error(fatigue):
    done = fatigue("run", VESSEL, "--set", "notch.kf=3", "--json")
    assert (done.code, done.json["verdict"], done.json["damage"]) == (1, "fail", None)
    assert "[static-failure]" in done.err
    assert rows_of("results/vessel-goodman/summary.csv")[0]["damage"] == ""


def test_a_history_replaces_the_case_s_own(fatigue, write):
    case, expected = write("cases/case.yaml", stress_case([0, 1])), pytest.approx(cubes(VALUES))
    assert fatigue("run", case, write("log.csv", table()), "--json").json["damage"] == expected
    assert (
        json.loads(process("run", case, "-", "--json", text=table()).stdout)["damage"] == expected
    )
    assert fatigue_cli.run(case, VALUES).damage == expected


@pytest.mark.parametrize("fault", [KeyboardInterrupt, MemoryError, OSError(28, "No space left")])
def test_a_run_that_stops_leaves_earlier_results_whole(fatigue, monkeypatch, fault):
    fatigue("run", VESSEL, "--cycles", "--out", "out")
    before = contents("out")

    def stop(*_):
        raise fault

    monkeypatch.setattr(files, "write_csv", stop)
    done = fatigue("run", VESSEL, "--cycles", "--out", "out", "--set", "notch.kf=1.1")
    assert done.code == (130 if fault is KeyboardInterrupt else 2)
    assert contents("out") == before


def test_output_never_replaces_an_input_or_hides_a_stale_file(fatigue, write):
    write("cycles.csv", table())
    case = write("case.yaml", stress_case({"file": "cycles.csv"}))
    assert "is an input" in fatigue("run", case, "--cycles", "--out", ".").err
    assert Path("cycles.csv").read_text() == table()
    assert "cannot be written" in fatigue("run", case, "--out", "cycles.csv/out").err
    fatigue("run", case, "--cycles")
    assert "still holds cycles.csv" in fatigue("run", case).err


@pytest.mark.parametrize("name", ["=1+1", "[red]x[/red]", "@SUM(A1)", ":smile:"])
def test_a_name_stays_text(fatigue, write, name):
    assert name in fatigue("run", write("case.yaml", stress_case([0, 1], name=name))).out
    assert rows_of("results/case/summary.csv")[0]["name"] == (
        "'" + name if name[0] in "=@" else name
    )


def test_a_plain_console_gets_plain_text(write):
    case = write("case.yaml", stress_case([0, 200, 0], ANALYSES["strain-life"], name="圧 é\x1b[2J"))
    done = process("run", case, PYTHONIOENCODING="cp1252", NO_COLOR="1", FORCE_COLOR="1")
    assert (done.returncode, done.stderr) == (0, b"")
    assert b"\x1b" not in done.stdout
    assert "? é" in done.stdout.decode("cp1252")


def test_us_units_are_for_the_report_only(fatigue, write):
    case = write("case.yaml", stress_case([0, "10 ksi", 0], {"curve": POWER}))
    assert "largest range 10 ksi" in fatigue("run", case, "--units", "us").out
    assert float(rows_of("results/case/summary.csv")[0]["max_range"]) == pytest.approx(68.94757)


@pytest.mark.parametrize("options", [(), ("--cycles",)])
def test_a_small_run_imports_no_heavy_library(options):
    done = process("run", CONFIGS / "reactor.yaml", *options, PYTHONPROFILEIMPORTTIME="1")
    imported = {line.split("|")[-1].strip() for line in done.stderr.decode().splitlines()}
    assert "numpy" in imported
    assert not imported & {"pandas", "scipy", "matplotlib"}


@pytest.mark.parametrize("command", COMMANDS)
def test_help_has_an_example(fatigue, command):
    assert f"  fatigue {command} " in fatigue(command, "--help").out.partition("Example")[2]


def test_version(fatigue):
    assert fatigue("--version").out == f"fatigue {fatigue_cli.__version__}\n"


@pytest.mark.parametrize("method", ANALYSES)
def test_init_writes_a_case_that_runs_and_never_overwrites(fatigue, method):
    assert fatigue("init", "new", "--method", method).code == 0
    done, before = fatigue("run", "new/case.yaml", "--json"), contents("new")
    assert (done.code, done.json["method"], done.json["warnings"]) == (0, method, [])
    assert b"$schema=case.schema.json" in before["case.yaml"]
    assert fatigue("init", "new").code == 2
    assert contents("new") == before
