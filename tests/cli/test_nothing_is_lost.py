"""No command destroys a file, misleads a script, or ends without a cause."""

import io
import json
import os
import random
import re
import shutil
import subprocess
import sys
import zipfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from openpyxl import Workbook

from fatigue_cli import FatigueError
from tests.history.logs import TIMES, read, table
from tests.support import ROOT, VESSEL, rows_of, stress_case

SAMPLES = ROOT / "sample_data"


def everything(folder="."):
    return {path: path.read_bytes() for path in Path(folder).rglob("*") if path.is_file()}


@pytest.mark.parametrize(
    ("log", "command"),
    [
        ("out/summary.csv", "batch a.yaml --out out"),
        ("out/0001-b/damage.csv", "batch b.yaml a.yaml --out out"),
        ("out/summary.csv", "batch b.yaml --fleet fleet.csv --out out"),
        ("out/damage.csv", "run a.yaml --out out"),
        ("log.csv", "check --junit a.yaml b.yaml"),
        ("log.csv", "check --junit log.csv a.yaml"),
        ("log.csv", "check --junit case.txt a.yaml"),
        ("out/report.html", "fit out/report.html --html --out out"),
    ],
)
def test_no_input_and_no_case_is_written_over(fatigue, write, log, command):
    write(log, (SAMPLES / "tests.csv").read_text() if "fit" in command else table())
    write("a.yaml", stress_case({"file": log}, expect={"samples": 9}))
    write("case.txt", write("b.yaml", stress_case([0, 1], expect={"samples": 2})).read_text())
    write("fleet.csv", f"name,history.file\nA,{log}\n")
    before, done = everything(), fatigue(*command.split())
    assert (done.code, "cannot be written" in done.err) == (2, True)
    assert everything() == before


@pytest.mark.parametrize("attributes", [True, False])
def test_a_folder_keeps_its_own_results(fatigue, monkeypatch, attributes):
    if not attributes:
        monkeypatch.delattr(os, "setxattr", raising=False)
    for name in ("v1", "v2"):
        fatigue("init", name)
        assert (fatigue("run", name).err, Path(name, "results/result.json").exists()) == ("", True)
    assert fatigue("run", "v1/case.yaml").err == ""
    assert fatigue("run", "v1/case.yaml", "--set", "name=B").err == ""
    done = fatigue("run", "v2/case.yaml", "--json")
    assert ("v1/case.yaml" in done.err, "[other-case]" in done.err, done.json["warnings"]) == (
        True,
        True,
        [],
    )


def test_a_shorter_batch_says_what_it_leaves(fatigue):
    fatigue("batch", VESSEL, "--vary", "notch.kf=1,1.1", "--cycles", "--jobs", 1)
    err = fatigue("batch", VESSEL, "--jobs", 1).err
    assert re.search(r"0001-\S+/cycles.csv, 0002-.*\[earlier-files\]", err)


@pytest.mark.parametrize(
    ("expect", "code"),
    [
        ("  verdict: >-\n    fail\n  samples: 2\n", 0),
        ("  name: |\n    other\n\n  samples: 3\n", 0),
        ("  warning_codes: [thin-wall]\n  samples: '>= 1'\n", 0),
        ("  samples: '>= 5'\n", 1),
        ("  samples: &same 3\n  skipped: *same\n", 2),
    ],
)
def test_update_leaves_a_case_that_means_what_it_should(fatigue, write, expect, code):
    head = "".join(f"{key}: {json.dumps(value)}\n" for key, value in stress_case([0, 1]).items())
    path = write("case.yaml", f"{head}expect:\n{expect}")
    assert fatigue("check", path, "--update").code == code
    assert path.read_text().endswith(expect) if code else fatigue("check", path).code == 0


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs a full device")
@pytest.mark.parametrize(
    "line",
    [
        "run missing.yaml 2>/dev/full",
        "run missing.yaml 2>&-",
        "run 2>/dev/full",
        "schema >/dev/full",
    ],
)
def test_a_stream_that_cannot_be_written_is_no_verdict(line):
    assert subprocess.run(f'"{sys.executable}" -m fatigue_cli {line}', shell=True).returncode == 2


def test_limits_give_their_real_cause(write):
    with pytest.raises(FatigueError, match="cell longer than"):
        read(
            write(
                "log.csv",
                table("Time,S (MPa),Note", "{t},{v},") + f"{TIMES[-1]},1,{'x' * 200_000}\nend\n",
            )
        )
    cell = '<table:table-cell office:value-type="float" office:value="1"'
    cell += ' table:number-columns-repeated="16000"/>'
    with zipfile.ZipFile("big.ods", "w") as file:
        file.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        file.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
        row = f'<table:table-row table:number-rows-repeated="1000000">{cell}</table:table-row>'
        sheet = f'<table:table table:name="A">{row}</table:table>'
        file.writestr("content.xml", f"<office:document-content>{sheet}</office:document-content>")
    with pytest.raises(FatigueError, match="limit"):
        read("big.ods")


def test_an_impossible_date_in_the_log_is_named(capfd):
    book = Workbook()
    for row in (["Time", "S (MPa)"], [-9.9e37, 1], [20250401, 2], [45000, 1]):
        book.active.append(row)
        book.active.cell(book.active.max_row, 1).number_format = "yyyy-mm-dd"
    book.save("log.xlsx")
    with pytest.raises(FatigueError, match="no calendar holds"):
        read("log.xlsx")
    assert capfd.readouterr().err == ""


SCRAPS = [
    b"",
    b"\0",
    b'"',
    b"\n",
    b",",
    b"#",
    b"-",
    b"1e999",
    b"\xff\xfe",
    b": ",
    b"[",
    b"9" * 30,
    b"null",
    b"0",
    b"%",
]


def damaged(content, pick):
    if content.startswith(b"PK") and pick.random() < 0.8:  # inside the archive, past its checksums
        archive, copy = zipfile.ZipFile(io.BytesIO(content)), io.BytesIO()
        hit = pick.choice([*archive.namelist(), *["xl/worksheets/sheet1.xml"] * 12])
        with zipfile.ZipFile(copy, "w") as file:
            for name in archive.namelist():
                file.writestr(
                    name, damaged(archive.read(name), pick) if name == hit else archive.read(name)
                )
        return copy.getvalue()
    for _ in range(pick.randint(1, 3)):
        digits = [found.span() for found in re.finditer(rb"[\d.]+", content[:3000])]
        at = pick.randrange(min(len(content), pick.choice([300, 10**6])) + 1)
        start, end = pick.choice(
            [
                (at, at),
                (at, at + pick.randint(1, 40)),
                (at, 10**7),
                *pick.sample(digits, min(3, len(digits))),
            ]
        )
        content = content[:start] + pick.choice(SCRAPS) + content[end:]
    return content


@pytest.mark.parametrize("seed", range(int(os.environ.get("DAMAGED_COPIES", 120))))
def test_a_damaged_sample_gives_a_result_or_a_cause(fatigue, write, monkeypatch, seed):
    monkeypatch.setattr(
        "fatigue_cli.studies.batches.workers.ProcessPoolExecutor", lambda *_: ThreadPoolExecutor(1)
    )
    pick = random.Random(seed)
    for name in ("configs", "sample_data"):
        shutil.copytree(ROOT / name, name)
    quick = [
        path
        for path in sorted(Path("configs").rglob("*.yaml"))
        if not re.search("findley|tube", path.name)
    ]
    case = pick.choice(quick)
    solve = "--for history.scale --target damage=1e-3 --between 0.1 2"
    victim, commands = pick.choice(
        [
            *[
                (
                    case,
                    [
                        f"run {case} --out out",
                        f"batch {case} --out out",
                        f"check {case} --update",
                        f"solve {case} {solve}",
                    ],
                )
            ]
            * 3,
            (
                "sample_data/plant-log.csv",
                [
                    "run configs/reactor.yaml --cycles --out out",
                    "count sample_data/plant-log.csv --column 2",
                ],
            ),
            ("sample_data/plant-log.xlsx", ["run configs/asme.yaml --out out"]),
            ("sample_data/rosette.csv", ["run configs/rosette.yaml --out out"]),
            ("sample_data/tests.csv", ["fit sample_data/tests.csv"]),
            (
                "configs/fleet.csv",
                ["batch configs/reactor.yaml --fleet configs/fleet.csv --out out"],
            ),
        ]
    )
    write(victim, damaged(Path(victim).read_bytes(), pick))
    for command in commands:
        assert fatigue("run", ROOT / "configs/design-spectrum.yaml", "--out", "out").code == 0
        before, done = everything("out"), fatigue(*command.split())
        assert done.code in (0, 1) or (done.code == 2 and "Error: " in done.err)
        assert not re.search(r"unexpected \w+ \(|Traceback", done.out + done.err), done.err
        assert everything("out") == before or done.code < 2 or rows_of("out/summary.csv")[0]["case"]
