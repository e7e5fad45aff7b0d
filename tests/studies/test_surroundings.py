"""A study while the disk fills, a log is written to, or another batch runs."""

import errno
import os
import pickle
import tempfile
from contextlib import nullcontext
from pathlib import Path

import pytest

from fatigue_cli import FatigueError, run
from fatigue_cli.history import spool
from fatigue_cli.report.run_folder import Outputs
from fatigue_cli.studies import single
from fatigue_cli.studies.batches import claims
from fatigue_cli.studies.batches.summary import run_batch
from fatigue_cli.studies.batches.tasks import Vessel, plan_tasks
from fatigue_cli.studies.batches.workers import Workers
from fatigue_cli.studies.simulation import study
from tests.studies.test_sharing import as_new_process
from tests.support import ANALYSES, VESSEL, rows_of, stress_case

LOG = "A1,B1\n0,0\n0.5,0.2\n0,0\n"
LONGER = LOG + "0.5,0.2\n0,0\n"
SCATTER = {"inputs": {"history.scale": {"normal": "10 %"}}}


def logged(write, **sections):
    write("log.csv", LOG)
    return write("case.yaml", stress_case({"file": "log.csv", "column": "A1"}, **sections))


def batch(case, sweep, progress=lambda _: None):
    tasks = plan_tasks([Vessel(case)], {}, sweep, Path("out"), Outputs())
    return run_batch(tasks, nullcontext(Workers(1, as_new_process)), progress, [], whole=False)[:2]


def no_room(*_, **__):
    raise OSError(errno.ENOSPC, "No space left on device")


@pytest.mark.parametrize("full_at", ["dump", "dumps"])
def test_a_batch_goes_on_without_its_cache(write, monkeypatch, full_at):
    monkeypatch.setattr(pickle, full_at, no_room)
    rows, lines = batch(logged(write), {"history.scale": [1, 1.5], "history.column": ["A1", "B1"]})
    assert [row["damage"] for row in rows] == pytest.approx([0.5**3, 0.2**3, 0.75**3, 0.3**3])
    assert lines == []


def test_work_that_needs_the_temporary_folder_names_it(fatigue, write, monkeypatch):
    monkeypatch.setattr(spool, "FEW", 0)  # as if the history were long
    case = write("case.yaml", stress_case([0, 90, 0], ANALYSES["strain-life"]))
    monkeypatch.setattr(pickle, "dump", no_room)
    words = f"{tempfile.gettempdir()}: the temporary folder cannot be written (No space left"
    assert fatigue("run", case).err.startswith(f"Error: {words}")
    with pytest.raises(FatigueError, match="set TMPDIR"):
        run(case)


def test_a_full_disk_is_no_failed_sample(fatigue, write, monkeypatch):
    monkeypatch.setattr(spool, "FEW", 0)

    def filling(*given):
        monkeypatch.setattr(pickle, "dump", no_room)
        return original(*given)

    original = study._samples
    monkeypatch.setattr(study, "_samples", filling)
    case = write("case.yaml", stress_case([0, 90, 0], ANALYSES["strain-life"], scatter=SCATTER))
    done = fatigue("simulate", case, "--samples", 32, "--jobs", 1)
    assert (done.code, "the temporary folder" in done.err) == (2, True)


def test_a_batch_says_that_its_rows_are_of_two_versions(write):
    def growing(share):
        if share == 0.5:
            write("log.csv", LONGER)

    rows, lines = batch(logged(write), {"name": ["before", "after"]}, growing)
    assert [row["damage"] for row in rows] == pytest.approx([0.125, 0.25])
    assert [row["warnings"] for row in rows_of("out/summary.csv")] == ["file-changed"] * 2
    assert ["'log.csv' changed during the batch" in line for line in lines] == [True]


def test_one_result_never_mixes_two_versions(write, monkeypatch):
    def growing(*given):
        found = original(*given)
        write("log.csv", LONGER)
        return found

    original = single.assess_place
    monkeypatch.setattr(single, "assess_place", growing)
    same = run(logged(write, locations=[{"name": "A"}, {"name": "B"}]))
    assert [place.damage for place in same.locations] == pytest.approx([0.125, 0.125])
    other = [{"name": "A"}, {"name": "B", "history": {"column": "B1"}}]
    with pytest.raises(FatigueError, match=r"'log\.csv' changed while"):
        run(logged(write, locations=other))


def test_every_sample_is_of_the_first_version(fatigue, write, monkeypatch):
    def growing(*given):
        write("log.csv", LONGER)
        return original(*given)

    command = ("simulate", logged(write, scatter=SCATTER), "--samples", 32, "--jobs", 1)
    fatigue(*command, "--out", "still")
    original = study._samples
    monkeypatch.setattr(study, "_samples", growing)
    fatigue(*command, "--out", "growing")
    assert rows_of("growing/samples.csv") == rows_of("still/samples.csv")


def test_a_batch_leaves_another_s_unfinished_files_until_that_has_ended(write):
    unfinished = write("out/0007-other/.unfinished-1/result.json", "{}")
    with claims.claimed(Path("out")):
        _, lines = batch(VESSEL, {})
        assert unfinished.exists()
        assert "Another batch wrote to out" in lines[-1]
    write(f"out/{claims.CLAIM}killed", "")
    assert batch(VESSEL, {})[1] == []
    assert not list(Path("out").rglob(".unfinished*"))


def test_a_short_batch_inside_a_long_one_is_told_of_by_both():
    told = []

    def visit(share):
        if share == 1:
            told.append(batch(VESSEL, {})[1])

    told.append(batch(VESSEL, {"history.scale": [1, 0.9]}, visit)[1])
    assert [["[other-case]" in line for line in lines] for lines in told] == [[True], [True]]
    assert not list(Path("out").rglob(".unfinished*"))


def test_a_run_that_ends_as_the_batch_stops_is_of_no_earlier_run(write):
    def stop(share):
        if share:
            write("out/0002-late/result.json", "{}")
            raise KeyboardInterrupt

    write("out/0009-old/result.json", "{}")
    _, (earlier, stopped) = batch(VESSEL, {"history.scale": [1, 0.9]}, stop)
    assert "still holds 0009-old of an earlier run" in earlier
    assert stopped.endswith("as it stopped: 0002-late.")


@pytest.mark.parametrize(
    "pattern",
    ["plant [A]/*.csv", "plant [A]/log[1-2].csv", "{here}/plant [A]/log?.csv", "plant [A]\\*.csv"],
)
def test_brackets_in_a_folder_s_name_are_no_pattern(write, pattern):
    write("plant A/log1.csv", "S\n0\n0.9\n0\n")
    for name in ("log1", "log2"):
        write(f"plant [A]/{name}.csv", "S\n0\n0.5\n0\n")
    files = pattern.format(here=os.getcwd())  # noqa: PTH109
    assert run(stress_case({"file": files})).damage == pytest.approx(0.25)


def test_brackets_are_a_pattern_where_no_name_has_them(fatigue, write):
    write("unit1/cases [old]/a.yaml", stress_case([0, 0.5, 0]))
    write("unit2/log.csv", "S\n0\n0.5\n0\n")
    assert run(stress_case({"file": "unit[12]/*.csv"})).damage == pytest.approx(0.125)
    assert len(fatigue("batch", "*/cases [old]/*.yaml", "--json", "--jobs", 1).json) == 1


def test_a_name_with_brackets_comes_before_the_pattern(write):
    write("PT[1] a.csv", LOG)
    write("PT1 a.csv", LONGER)
    assert run(stress_case({"file": "PT[1]*.csv", "column": "A1"})).samples == 3
