import html
import os
import re
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest
from openpyxl import load_workbook

from fatigue_cli.counting.chunk import Chunk
from fatigue_cli.report.note import workbook
from fatigue_cli.report.plots.thinned_history import MOST_POINTS, Trace
from tests.history.logs import table
from tests.support import ANALYSES, CONFIGS, ROOT, VESSEL, stress_case

SKETCH = {"crack-growth": "Section through the crack"}
SHARED = [
    "History",
    "Accumulated damage",
    "Damage by range class",
    "Rainflow matrix",
]
OWN = {
    "strain-life": ["Spectrum", "Hysteresis loops"],
    "asme-structural": ["Spectrum"],
    "crack-growth": ["Spectrum", "Crack size", "Failure assessment diagram", "Crack shape"],
    "findley": [
        "Spectrum over the S-N curve",
        "Findley parameter over planes",
        "Path on the critical plane",
    ],
}
HOSTILE = "=1+1<script>alert(1)</script>$\\frac$"


def page(folder="out"):
    return Path(folder, "report.html").read_text(encoding="utf-8")


def sketch(method):
    return SKETCH.get(method, "Section through the wall")


def plots(text):
    return re.findall(r'<svg [^>]*aria-label="([^"]*)"', text)


@pytest.mark.parametrize("method", ANALYSES)
def test_each_method_s_note(fatigue, write, method):
    case = write("case.yaml", stress_case([0, 250, 40, 180, -60, 250, 0], ANALYSES[method]))
    assert (
        fatigue("run", case, "--html", "--xlsx", "--cycles", "--units", "us", "--out", "out").code
        == 0
    )
    text = page()
    own = OWN.get(method, ["Spectrum over the S-N curve"])
    assert plots(text) == [sketch(method), *SHARED, *own]
    assert "Nominal stress, ksi" in text
    assert re.search(r"service.allowable_damage</td>.*>1</td>.*>default</td>", text)
    assert not re.search(r"https?:|<script|<link", text)


@pytest.mark.parametrize(
    "history",
    [
        [5],
        [5, 5],
        [0, 1],
        [0, 9000, 0],
        [-90, -10, -90],
        {"cycles": [{"min": 0, "max": 90, "count": 1e9}]},
    ],
    ids=["one", "flat", "half", "beyond", "compressive", "listed"],
)
@pytest.mark.parametrize("method", ["stress-life", "crack-growth"])
def test_a_note_of_an_odd_history(fatigue, write, method, history):
    done = fatigue(
        "run",
        write("case.yaml", stress_case(history, ANALYSES[method])),
        "--html",
        "--xlsx",
        "--out",
        "out",
    )
    assert done.code < 2, done.err
    first, second, *_ = plots(page())
    assert first == sketch(method)
    assert second.startswith("Spectrum" if "cycles" in history else "History")


def test_users_text_stays_text(fatigue, write):
    write("log.csv", table(f"Time,{HOSTILE}"))
    case = write("case.yaml", stress_case({"file": "log.csv", "column": HOSTILE}, name=HOSTILE))
    sweep = f"material.name={HOSTILE},$x^$"
    fatigue("batch", case, "--vary", sweep, "--html", "--xlsx", "--out", "out", "--jobs", 1)
    link = re.findall(r'href="([^"]*)/report.html"', page())[0]
    for folder in ("out", f"out/{link}"):
        assert "<script" not in page(folder)
        assert HOSTILE in html.unescape(page(folder))
        cells = [
            cell
            for sheet in load_workbook(f"{folder}/report.xlsx")
            for row in sheet
            for cell in row
        ]
        assert {cell.data_type for cell in cells if cell.value == HOSTILE} == {"s"}
    assert plots(page()) == ["Damage against material.name"]
    assert ">$x^$</text>" in page()


def test_the_note_of_a_fit(fatigue):
    fatigue("fit", ROOT / "sample_data/tests.csv", "--html", "--out", "out")
    for label in ("Failures", "Runouts", "Median", "95 % band", "Design curve"):
        assert f">{label}</text>" in page()


def test_the_workbook_holds_numbers_and_says_when_it_is_cut(fatigue, monkeypatch):
    monkeypatch.setattr(workbook, "EXCEL_ROWS", 50)
    result = fatigue(
        "run", CONFIGS / "reactor.yaml", "--xlsx", "--cycles", "--json", "--out", "out"
    ).json
    book = load_workbook("out/report.xlsx")
    summary = {key: value for key, value, *_ in book["Summary"].values}
    assert book.sheetnames == ["Summary", "Inputs", "Damage", "Cycles", "Periods"]
    assert {sheet.freeze_panes for sheet in book} == {"A2"}
    assert summary["damage"] == pytest.approx(result["damage"])
    assert sum(cell.value for cell in book["Damage"]["D"][1:]) == pytest.approx(result["damage"])
    assert ("geometry.thickness", 14, "mm", "given") in book["Inputs"].values
    assert book["Cycles"].max_row == 50
    assert "first 49" in summary["note"]


def test_thinning_loses_no_peak():
    values, trace = np.random.default_rng(3).normal(size=500_000), Trace()
    spikes = np.arange(777, len(values), 9973)
    values[spikes] = 10 * (-1.0) ** np.arange(len(spikes))
    for first in range(0, len(values), 30_001):
        chunk = Chunk(values[first : first + 30_001], first)
        trace.add(chunk, chunk.values)
    assert len(trace.x) <= MOST_POINTS + 10
    assert trace.x[abs(trace.y) == 10].tolist() == (spikes + 1).tolist()


MEASURE = """<script>
const inside = (box, outer) => box.left > outer.left - 1 && box.right < outer.right + 1
  && box.top > outer.top - 1 && box.bottom < outer.bottom + 1;
const drawn = [...document.querySelectorAll("svg")].filter(svg => {
  const frame = svg.getBoundingClientRect();
  const labels = [...svg.querySelectorAll("text")].map(text => text.getBoundingClientRect());
  return frame.height > 100 && labels.length > 5 && labels.every(box => inside(box, frame));
});
const wide = document.documentElement.scrollWidth > innerWidth;
document.title = `${document.getElementById("verdict").innerText} ${drawn.length} ${wide}`;
</script>"""


def test_a_browser_shows_the_verdict_and_whole_plots(fatigue, write, tmp_path):
    browser = next(
        filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None
    )
    if browser is None:
        pytest.skip("no Chromium on the PATH")
    fatigue("run", VESSEL, "--html", "--out", "out")
    # The note forbids scripts, so the copy that measures itself goes without that rule.
    copy = write("measured.html", re.sub(r"<meta http-equiv[^>]*>", "", page()) + MEASURE)
    flags = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"]
    flags += ["--disable-background-networking", "--disable-component-update"]
    flags += [f"--user-data-dir={tmp_path / 'profile'}", "--window-size=900,1200", "--dump-dom"]
    flags += ["--no-sandbox"] * (os.name == "posix" and os.geteuid() == 0)
    shown = subprocess.run(
        [browser, *flags, copy.resolve().as_uri()], capture_output=True, timeout=120
    )
    assert re.findall(rb"<title>(.*)</title>", shown.stdout) == [b"PASS 5 false"]


def cells_of(folder="out"):
    book = load_workbook(f"{folder}/report.xlsx")
    return [cell for sheet in book for row in sheet.values for cell in row if cell is not None]


@pytest.mark.parametrize("path", sorted(CONFIGS.glob("*.yaml")), ids=lambda path: path.stem)
def test_a_note_in_us_units_has_no_mpa_or_mm(fatigue, path):
    done = fatigue("run", path, "--html", "--xlsx", "--units", "us", "--out", "out")
    shown = html.unescape(re.sub(r"(?s)<style.*?</style>|<[^>]*>", " ", page()))
    for text in (done.out, done.err, shown, " ".join(map(str, cells_of()))):
        ours = re.sub(r"SX?Y? \(MPa\)", "", text)  # one log's own column names
        assert re.findall(r".{0,30}\b(?:MPa|mm)\b.{0,30}", ours) == []
    for heading in ("Conclusion", "Limits", "References"):
        assert heading in shown
        assert heading in cells_of()


def test_the_title_block_holds_users_text_as_text(fatigue, write):
    document = {"number": '"}</style><script>', "revision": "B", "prepared_by": HOSTILE}
    case = write("case.yaml", stress_case([0, 100, 0], document=document))
    fatigue("run", case, "--html", "--xlsx", "--out", "out")
    assert "<script" not in page()
    assert page().count("</style>") == page().count("<style")
    for text in document.values():
        assert text in html.unescape(page())
        assert text in cells_of()


def test_a_crack_s_conclusion_says_when_to_inspect(fatigue):
    done = fatigue("run", CONFIGS / "inspection.yaml", "--html", "--json", "--out", "out")
    first = page().partition("<h2>Geometry")[0]
    assert "at a depth of 7.6 mm" in first  # 80 % of the 9.5 mm wall
    assert f"again within {done.json['remaining_life_years'] / 2:.3g} years" in first


def test_an_empty_list_is_no_input(fatigue, write):
    case = write("case.yaml", stress_case([0, 100, 0], loads=[]))
    done = fatigue("run", case, "--html", "--out", "out")
    assert done.code < 2, done.err
    assert "Further loads" not in page()
