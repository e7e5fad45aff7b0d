"""A study parses a file once and counts a signal once, and gives what single runs give."""

import tempfile
from concurrent.futures import Future
from pathlib import Path

import numpy as np
import pytest

from fatigue_cli import run
from fatigue_cli.case.keys import flatten
from fatigue_cli.history.reuse import recorded
from fatigue_cli.report.run_folder import Outputs
from fatigue_cli.studies.batches import sharing, tasks
from fatigue_cli.studies.batches.workers import Workers, run_tasks
from fatigue_cli.tables.files import byte_stream
from fatigue_cli.tables.files.delimited import TextTable
from fatigue_cli.tables.stream import even_chunks
from tests.support import ANALYSES, stress_case

SIGNALS = np.random.default_rng(0).uniform(-20, 120, (300, 3)).round(1)
WIDE = "Time (s),A1,B1,C1\n" + "".join(f"{t},{a},{b},{c}\n" for t, (a, b, c) in enumerate(SIGNALS))
LONG = "Time (s),Tag,Value\n" + "".join(
    f"{t},{tag}1,{value}\n"
    for t, row in enumerate(SIGNALS)
    for tag, value in zip("ABC", row, strict=True)
)


def as_new_process(_, task):
    vars(tasks._worker).clear()
    done = Future()
    done.set_result(tasks.run_task(task))
    return done


def planned(path, sweep):
    return tasks.plan_tasks([tasks.Vessel(path)], {}, sweep, Path("out"), Outputs())


def counting_calls(monkeypatch, owner, name):
    calls, original = [], getattr(owner, name)
    monkeypatch.setattr(owner, name, lambda *given: calls.append(1) or original(*given))
    return calls


@pytest.mark.parametrize(
    "text", [WIDE.replace("\n7,", "\n6.5,Bad,1,\n7,"), LONG], ids=["wide", "long"]
)
@pytest.mark.parametrize("method", ANALYSES)
def test_a_sweep_gives_what_single_runs_give(write, monkeypatch, text, method):
    monkeypatch.setattr(byte_stream, "BLOCK", 2000)
    monkeypatch.setattr(even_chunks, "CHUNK_ROWS", 70)
    history = {"file": str(write("log.csv", text)), "offset": 30}
    path = write("case.yaml", stress_case(history, ANALYSES[method], filter={"gate": 9}))
    sweep = {
        "history.column": ["A1", "C1"],
        "history.scale": [1.5, -0.7],
        "analysis.residue": ["half", "repeat"],
    }
    parsed = counting_calls(monkeypatch, TextTable, "rows")
    counted = counting_calls(monkeypatch, recorded, "rainflow")
    rows = list(run_tasks(planned(path, sweep), Workers(1, as_new_process)))
    assert (len(rows), len(parsed), len(counted) <= 2) == (8, 1, True)
    for task, row in rows:
        shared, alone = dict(flatten(row)), run(task.draft().data).to_dict()
        for key, value in flatten(alone):
            assert shared[key] == (
                pytest.approx(value, rel=1e-9) if type(value) is float else value
            ), key


def test_tasks_wait_for_the_first_reading_of_a_large_file(write, monkeypatch, tmp_path):
    monkeypatch.setattr(sharing, "WORTH_A_WAIT", 100)
    files = [str(write(f"{name}.csv", WIDE)) for name in "ab"]
    sweep = {"notch.kf": [1, 2, 3], "history.file": files}
    scratch = Path(tempfile.mkdtemp(dir=tmp_path))
    queue = sharing.Queue(planned(write("case.yaml", stress_case([0])), sweep), scratch)
    first, second = iter(queue.take, None)
    assert (first.number, second.number) == (1, 2)
    queue.ended(first)
    rest = list(iter(queue.take, None))
    assert [task.number for task in rest] == [3, 5]
    for task in rest:
        queue.ended(task)
    assert list(scratch.iterdir()) == [second.shared.folder]


def test_a_batch_leaves_no_temporary_file(fatigue, write, monkeypatch, tmp_path):
    monkeypatch.setattr(tempfile, "tempdir", tempfile.mkdtemp(dir=tmp_path))
    case = write("case.yaml", stress_case({"file": str(write("log.csv", WIDE)), "column": "B1"}))
    rows = fatigue("batch", case, "--vary", "notch.kf=1,2,3", "--json", "--jobs", 2).json
    assert [row["damage"] / run(case).damage for row in rows] == pytest.approx([1, 8, 27])
    assert not list(Path(tempfile.tempdir).iterdir())
