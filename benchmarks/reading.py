"""Whole runs of `fatigue run`: against a script, against themselves, and with a note."""

import json
import sys
from itertools import pairwise
from math import isclose
from pathlib import Path

from benchmarks.measure import Ratio, costs, faster, heavier, longer

SCRIPT = [sys.executable, Path(__file__).with_name("peer_script.py")]


def side_by_side(data, path):
    # A virtual machine can be slow to hand out fresh memory, of which the script needs far more.
    # The second of two runs in a row is spared that.
    _, script, _, ours = costs(*[[*SCRIPT, path]] * 2, *[data.run(path)] * 2)
    damage = json.loads((data.folder / "out" / "result.json").read_text())["damage"]
    assert isclose(damage, float(script.output), rel_tol=1e-9)
    return script, ours


def against_script(data):
    clean, work = data.log(data.rows), f"`fatigue run`, CSV of {data.rows:,} rows"
    script, ours = side_by_side(data, clean)
    yield faster(f"{work}; pandas and pyLife", script.seconds, ours.seconds, 1.1)
    yield heavier("The same", ours, script, 0.333)
    script, ours = side_by_side(data, data.workbook(data.rows // 100))
    work = f"XLSX of {data.rows // 100:,} rows; that script with openpyxl"
    yield faster(work, script.seconds, ours.seconds, 4)
    ours, pandas = costs(
        data.run(data.log(1000)), [sys.executable, "-c", "import pandas"], turns=21
    )
    yield longer("CSV of 1,000 rows; `import pandas`", ours.seconds, pandas.seconds, 1.2)
    dialects = {"european": "Semicolons and decimal commas", "bad": "A few `Bad` cells"}
    base, *others = costs(data.run(clean), *(data.run(data.log(data.rows, d)) for d in dialects))
    for name, cost in zip(dialects.values(), others, strict=True):
        yield longer(f"{name}; the clean file", cost.seconds, base.seconds, 2)


def formats(data):
    text, parquet = costs(data.run(data.log(data.rows)), data.run(data.parquet(data.rows)))
    yield longer(f"Parquet of {data.rows:,} rows; the same CSV", parquet.seconds, text.seconds, 0.8)
    command = data.run(data.log(data.rows // 100), "--cycles")
    plain, book = costs(command, [*command, "--xlsx"])
    work = f"`--cycles --xlsx` on {data.rows // 100:,} rows; `--cycles`"
    yield longer(work, book.seconds, plain.seconds, 5)


def scaling(data):
    sizes = (data.rows // 10, data.rows, data.rows * 10)
    for options in ((), ("--cycles",)):
        found = costs(*(data.run(data.log(size), *options) for size in sizes), turns=1)
        for size, (small, large) in zip(sizes[1:], pairwise(found), strict=True):
            work = f"{size:,} rows{' with `--cycles`' * len(options)}; a tenth of them"
            yield longer(work, large.seconds, small.seconds, 11)
            yield heavier("The same", large, small, 1.5)


def note(data):
    log, small = data.log(data.rows), data.log(data.rows // 10)
    library = [sys.executable, "-c", "import matplotlib.pyplot"]
    commands = data.run(log), library, data.run(small, "--html"), data.run(log, "--html")
    plain, imported, tenth, noted = costs(*commands)
    work = f"`--html` on {data.rows:,} rows, less Matplotlib's import; no note"
    yield longer(work, noted.seconds - imported.seconds, plain.seconds, 2)
    yield heavier("The same; a tenth of the rows", noted, tenth, 1.5)
    size = (data.folder / "out" / "report.html").stat().st_size / 1e6
    yield Ratio("The note's size; its limit", size, 2, "MB", "× the size", most=1)
