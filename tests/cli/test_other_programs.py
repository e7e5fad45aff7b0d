"""Results beside Excel, on a shared drive, and into a pipe or a console of any kind."""

import errno
import io
import os
import subprocess
import sys
from pathlib import Path

import pytest

from fatigue_cli.report import run_folder
from fatigue_cli.report.terminal.stdio import encodable
from fatigue_cli.report.terminal.stdio import write as write_out
from tests.support import ROOT, VESSEL, stress_case

OTHER = ("--set", "notch.kf=1.1")


def everything(folder):
    return {path: path.is_file() and path.read_bytes() for path in Path(folder).rglob("*")}


def refusing(monkeypatch, method, refused):
    original = getattr(Path, method)

    def call(path, *rest, **named):
        if refused(path):
            raise PermissionError(errno.EACCES, "Access is denied")
        return original(path, *rest, **named)

    monkeypatch.setattr(Path, method, call)


@pytest.fixture
def open_in_excel(monkeypatch):
    """On Windows the file is really held. Other systems are made to refuse as Windows does."""
    held = []

    def hold(name):
        held.append(Path(name).open("rb"))  # noqa: SIM115
        if os.name != "nt":
            refusing(monkeypatch, "rename", lambda path: path == Path(name))

    yield hold
    for file in held:
        file.close()


@pytest.mark.parametrize("command", [("run",), ("batch", "--jobs", 1)])
def test_an_open_file_is_named_before_any_work(fatigue, open_in_excel, command):
    fatigue(*command, VESSEL, "--out", "out")
    before = everything("out")
    open_in_excel("out/summary.csv")
    done = fatigue(*command, VESSEL, "--out", "out", *OTHER)
    assert done.code == 2
    assert f"{Path('out/summary.csv')}: is open in another program" in done.err
    assert everything("out") == before


def test_a_file_that_is_opened_during_the_run_changes_nothing(fatigue, open_in_excel, monkeypatch):
    fatigue("run", VESSEL, "--out", "out")
    before, finish = everything("out"), run_folder.RunFiles.finish

    def finishing(*given):
        open_in_excel("out/summary.csv")
        finish(*given)

    monkeypatch.setattr(run_folder.RunFiles, "finish", finishing)
    assert "summary.csv: is open" in fatigue("run", VESSEL, "--out", "out", *OTHER).err
    assert everything("out") == before


@pytest.mark.skipif(os.name != "nt", reason="other systems replace a read-only file")
def test_a_read_only_file_is_named(fatigue, monkeypatch):
    fatigue("run", VESSEL, "--out", "out")
    monkeypatch.setattr(os, "access", lambda path, _: Path(path).name != "damage.csv")
    assert "damage.csv: is read-only" in fatigue("run", VESSEL, "--out", "out").err


@pytest.mark.parametrize("links", [True, False])
def test_files_are_replaced_all_or_none(fatigue, monkeypatch, links):
    def no_link(*_):
        raise OSError(errno.EPERM, "Operation not permitted")

    fatigue("run", VESSEL, "--out", "out")
    before = everything("out")
    if not links:
        monkeypatch.setattr(os, "link", no_link)
    refusing(monkeypatch, "replace", lambda path: path.parts[2:] == ("summary.csv",))
    assert fatigue("run", VESSEL, "--out", "out", "--cycles", *OTHER).code == 2
    assert everything("out") == before


def test_results_are_made_with_the_folder_s_usual_rights(fatigue, monkeypatch):
    """On Windows, the mode 0o700 gives a folder and all that is made in it to the owner alone."""
    modes, mkdir = set(), os.mkdir
    monkeypatch.setattr(os, "mkdir", lambda path, mode=0o777: modes.add(mode) or mkdir(path, mode))
    assert (fatigue("run", VESSEL, "--out", "out").code, modes) == (0, {0o777})


def test_a_folder_that_may_not_be_written_is_tried_once(fatigue, monkeypatch):
    Path("out").mkdir()
    tried = []
    refusing(monkeypatch, "mkdir", lambda path: path.parent.name == "out" and not tried.append(1))
    done = fatigue("run", VESSEL, "--out", "out")
    assert (done.code, "out: cannot be written" in done.err, len(tried)) == (2, True, 1)


def test_systems_that_share_a_folder_know_each_other_s_case(fatigue, write, monkeypatch):
    def run(folder, *, on_windows):
        with monkeypatch.context() as patch:
            for name in ("setxattr", "getxattr") if on_windows else ():
                patch.delattr(os, name, raising=False)
            return fatigue("run", write(f"{folder}/case.yaml", stress_case([0, 0.1, 0]))).err

    assert run("a", on_windows=True) == ""
    assert Path("results/case/.case").read_text() == "../../a/case.yaml"
    assert "results of a/case.yaml" in run("b", on_windows=False)
    assert "results of b/case.yaml" in run("a", on_windows=True)


@pytest.mark.parametrize(
    ("arguments", "code"), [(["run", VESSEL, "--set", "notch.kf=3"], 1), (["run", "--help"], 0)]
)
def test_a_closed_pipe_changes_no_exit_code(arguments, code):
    reading, writing = os.pipe()
    os.close(reading)
    command = [sys.executable, "-m", "fatigue_cli", *arguments]
    done = subprocess.run(command, stdout=writing, stderr=subprocess.PIPE)
    os.close(writing)
    assert (done.returncode, b"Error" in done.stderr) == (code, False)


def test_a_disk_s_error_is_not_taken_for_a_closed_pipe():
    class Failing(io.TextIOWrapper):
        def write(self, _):
            raise OSError(errno.EINVAL, "Invalid argument")

    with Failing(Path("out.txt").open("wb")) as stream, pytest.raises(OSError, match="Invalid"):
        write_out("PASS", stream)


@pytest.mark.parametrize("encoding", ["ascii", "cp1252", "cp850"])
def test_every_greek_letter_of_ours_is_spelled(encoding):
    stream = io.TextIOWrapper(io.BytesIO(), encoding)
    source = "".join(path.read_text("utf-8") for path in ROOT.glob("fatigue_cli/**/*.py"))
    greek = "".join(letter for letter in set(source) if "Α" <= letter <= "ω")
    assert "?" not in encodable(greek, stream)
    assert encodable("ν 0.3, Δσ, ζ", stream) == "nu 0.3, ds, zeta"
