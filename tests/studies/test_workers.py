"""Real processes, and a real scheduler on loopback."""

import os
import signal
import socket
import subprocess
import sys
import time
from concurrent.futures import Future
from pathlib import Path

import pytest

from fatigue_cli.report.run_folder import Outputs
from fatigue_cli.studies.batches import cluster, workers
from fatigue_cli.studies.batches.summary import run_batch
from fatigue_cli.studies.batches.tasks import Vessel, plan_tasks
from tests.support import VESSEL, rows_of, stress_case

LOOPBACK = {
    "host": "127.0.0.1",
    "dashboard_address": "127.0.0.1:0",
    "worker_dashboard_address": "127.0.0.1:0",
}


class Fatal:
    """Ends the process that unpickles it."""

    def __reduce__(self):
        return os._exit, (1,)


def test_a_dead_worker_costs_only_its_own_row():
    tasks = plan_tasks(
        [Vessel(VESSEL)], {}, {"notch.kf": [1, Fatal(), 1.1]}, Path("out"), Outputs()
    )
    with workers.local_workers(1) as started:
        rows = [row for _, row in workers.run_tasks(tasks, started)]
    assert [row["verdict"] for row in rows] == ["pass", "error", "pass"]
    assert "worker died" in rows[1]["error"]


@pytest.mark.skipif(os.name != "posix", reason="needs process groups")
@pytest.mark.parametrize("name", ["SIGINT", "SIGHUP"])
def test_ctrl_c_or_a_hang_up_keeps_the_finished_rows(name):
    stop = signal.Signals[name]
    sweep = "history.scale=" + ",".join(str(1 + n / 1e5) for n in range(5000))
    command = [
        sys.executable,
        "-m",
        "fatigue_cli",
        "batch",
        VESSEL,
        "--vary",
        sweep,
        "--out",
        "out",
    ]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    # A shell starts a background job with SIGINT ignored, and children inherit that.
    pipes["preexec_fn"] = lambda: signal.signal(stop, signal.SIG_DFL)
    with subprocess.Popen(command, **pipes, text=True, start_new_session=True) as batch:
        while len(list(Path("out").glob("0*/result.json"))) < 20 and batch.poll() is None:
            time.sleep(0.02)
        while not Path("out/summary.csv").exists() and batch.poll() is None:
            os.killpg(batch.pid, stop)  # an impatient user's, until the summary is there
            time.sleep(0.02)
        _, errors = batch.communicate(timeout=60)
    rows = rows_of("out/summary.csv")
    assert batch.returncode in (130, -stop), errors
    assert "Traceback" not in errors.partition("Interrupted:")[0]
    assert len(rows) == 5000
    assert {(row["verdict"], "interrupted" in row["error"]) for row in rows} == {
        ("pass", False),
        ("error", True),
    }
    assert not list(Path("out").rglob(".unfinished*"))


def test_a_signal_stops_the_workers_on_any_system():
    """Windows' own is Ctrl-Break."""
    stop = getattr(signal, "SIGBREAK", signal.SIGTERM)
    tasks = plan_tasks([Vessel(VESSEL)] * 3, {}, {}, Path("out"), Outputs())

    def progress(share):
        if share:
            signal.raise_signal(stop)

    before = signal.signal(stop, signal.default_int_handler)
    try:
        run_batch(tasks, workers.local_workers(1), progress, [], whole=False)
    finally:
        signal.signal(stop, before)
    assert [row["verdict"] for row in rows_of("out/summary.csv")] == ["pass", "error", "error"]
    assert not list(Path("out").rglob(".unfinished*"))


def test_a_cluster_gives_the_same_summary(fatigue, write):
    from distributed import LocalCluster

    write("log.csv", "S (MPa)\n0\n0.5\n0\n")
    command = (
        "batch",
        write("case.yaml", stress_case({"file": "log.csv"})),
        "missing.yaml",
        "--vary",
        "notch.kf=1,1.5,3",
    )
    scatter = "scatter.inputs.history.scale.normal=30 %"
    simulate = ("simulate", "case.yaml", "--set", scatter, "--samples", 32)
    fatigue(*command, "--out", "local")
    fatigue(*simulate, "--out", "local")
    with LocalCluster(n_workers=2, threads_per_worker=2, **LOOPBACK) as dask:
        done = fatigue(*command, "--out", "cluster", "--scheduler", dask.scheduler_address)
        fatigue(*simulate, "--out", "cluster", "--scheduler", dask.scheduler_address)
    assert done.code == 2
    assert [row["verdict"] for row in rows_of("cluster/summary.csv")] == [
        "pass",
        "pass",
        "fail",
        *["error"] * 3,
    ]
    for name in ("summary.csv", "samples.csv"):
        assert Path("cluster", name).read_bytes() == Path("local", name).read_bytes()


def test_a_lost_scheduler_costs_only_the_unfinished_rows(monkeypatch):
    from distributed import LocalCluster

    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 2)
    monkeypatch.setattr(workers, "DESERTED_SECONDS", 1)
    tasks = plan_tasks([Vessel(VESSEL)] * 3, {}, {}, Path("out"), Outputs())
    with (
        LocalCluster(n_workers=1, **LOOPBACK) as dask,
        cluster.cluster_workers(dask.scheduler_address, 1) as started,
    ):
        rows = workers.run_tasks(tasks, started)
        assert next(rows)[1]["verdict"] == "pass"
        dask.close()
        assert [row["verdict"] for _, row in rows] == ["error", "error"]


def test_a_task_that_a_live_cluster_refuses_is_not_waited_for(monkeypatch):
    from distributed import Client, LocalCluster

    def refuse(*_, **__):
        raise OSError

    tasks = plan_tasks([Vessel(VESSEL)], {}, {}, Path("out"), Outputs())
    with (
        LocalCluster(n_workers=1, **LOOPBACK) as dask,
        cluster.cluster_workers(dask.scheduler_address, 1) as started,
    ):
        monkeypatch.setattr(Client, "submit", refuse)
        assert started.submit(0, tasks[0]).result(timeout=5) == workers.Lost(workers.CLUSTER_GONE)


def test_an_unreachable_scheduler_is_named(fatigue, monkeypatch):
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 0.5)
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{closed.getsockname()[1]}"
        done = fatigue("batch", VESSEL, "--scheduler", address)
    assert done.code == 2
    assert f"no Dask scheduler answered at {address}" in done.err


def test_a_scheduler_that_is_silent_from_the_start_is_given_up():
    hasty = "from fatigue_cli.studies.batches import cluster; from fatigue_cli.cli.app import main"
    hasty += "; cluster.CONNECT_SECONDS = 0.5; main()"
    with socket.create_server(("127.0.0.1", 0)) as silent:
        address = f"tcp://127.0.0.1:{silent.getsockname()[1]}"
        command = [sys.executable, "-c", hasty, "batch", VESSEL, "--scheduler", address]
        done = subprocess.run(command, capture_output=True, text=True, timeout=60)
    assert done.returncode == 2
    assert done.stderr.startswith(f"Error: --scheduler: no Dask scheduler answered at {address}")
    assert len(done.stderr.splitlines()) == 1


@pytest.mark.skipif(os.name != "posix", reason="needs SIGSTOP")
def test_a_scheduler_that_stops_answering_does_not_hang_the_batch(write):
    with socket.socket() as free:
        free.bind(("127.0.0.1", 0))
        port = str(free.getsockname()[1])
    serve = [sys.executable, "-m", "distributed.cli.dask_scheduler", "--host", "127.0.0.1"]
    serve += ["--port", port, "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    hasty = "from fatigue_cli.studies.batches import workers, cluster"
    hasty += "; from fatigue_cli.cli.app import main"
    hasty += "; workers.DESERTED_SECONDS, cluster.CONNECT_SECONDS = 3, 30; main()"
    command = [
        sys.executable,
        "-c",
        hasty,
        "batch",
        VESSEL,
        "--scheduler",
        f"tcp://127.0.0.1:{port}",
    ]
    with subprocess.Popen(serve, stderr=subprocess.PIPE, text=True) as scheduler:
        try:
            with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as batch:
                assert any("Receive client connection" in line for line in scheduler.stderr)
                time.sleep(1)
                scheduler.send_signal(signal.SIGSTOP)
                try:
                    _, errors = batch.communicate(timeout=40)
                finally:
                    batch.kill()
        finally:
            scheduler.kill()
    assert (batch.returncode, "does not answer" in errors, "memory" in errors) == (2, True, False)


@pytest.mark.parametrize(
    ("error", "words"),
    [(ModuleNotFoundError("No module named 'fatigue_cli'"), "Install"), (OSError(), "is gone")],
)
def test_a_lost_task_gives_its_real_cause(error, words):
    lost = Future()
    lost.set_exception(error)
    tasks = plan_tasks([Vessel(VESSEL)], {}, {}, Path("out"), Outputs())
    [(_, row)] = workers.run_tasks(tasks, workers.Workers(1, lambda *_: lost))
    assert (words in row["error"], "memory" in row["error"]) == (True, False)
