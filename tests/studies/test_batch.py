from pathlib import Path

import pytest
from openpyxl import Workbook

from tests.history.logs import VALUES, cubes, table
from tests.support import CONFIGS, VESSEL, rows_of, stress_case

SUMMARY = "results/batch/summary.csv"


def test_a_sweep_is_the_same_for_any_number_of_jobs(fatigue):
    sweep = "--vary", "notch.kf=1,1.5", "--vary", "analysis.mean_stress=goodman,gerber"
    assert fatigue("batch", VESSEL, *sweep, "--jobs", 1).code == 1
    alone, rows = Path(SUMMARY).read_bytes(), rows_of(SUMMARY)
    fatigue("batch", VESSEL, *sweep, "--jobs", 3)
    assert Path(SUMMARY).read_bytes() == alone
    assert [(row["notch.kf"], row["analysis.mean_stress"]) for row in rows] == [
        (kf, rule) for kf in ("1", "1.5") for rule in ("goodman", "gerber")
    ]
    assert float(rows[0]["damage"]) == pytest.approx(8.6863423e-4)


def test_a_bad_case_costs_only_its_own_row_and_names_stay_inside(fatigue, write):
    for stem, name, size in (("a", "../../x", 0.5), ("c", "../../X", 0.9), ("d", "CON", 0.7)):
        write(f"cases/{stem}.yaml", stress_case([0, size, 0], name=name))
    write("cases/b.yaml", "history: [")
    done, rows = fatigue("batch", "cases"), rows_of(SUMMARY)
    assert (done.code, [row["verdict"] for row in rows]) == (2, ["pass", "error", "pass", "pass"])
    assert "b.yaml" in rows[1]["error"]
    assert "b.yaml" in done.err
    assert done.out.index("../../X") < done.out.index("CON") < done.out.index("../../x")
    results = [path.parent.as_posix() for path in sorted(Path().rglob("result.json"))]
    assert results == [f"results/batch/{name}" for name in ("0001-x", "0003-X", "0004-CON")]


def test_a_stale_file_is_warned_of_by_its_code(fatigue, write):
    write("results/batch/report.html", "of an earlier batch")
    assert "[earlier-files]" in fatigue("batch", VESSEL).err


def test_lives_rank_a_fleet_whose_logs_differ_in_length(fatigue, write):
    write("slow.yaml", stress_case({"values": [0, 0.5, 0], "duration": "9 years"}))
    write("fast.yaml", stress_case({"values": [0, 0.2, 0], "duration": "1 day"}))
    out = fatigue("batch", "slow.yaml", "fast.yaml", "--jobs", 1).out
    assert out.index("fast") < out.index("slow")


FLEET = [
    ["name", "history.file", "notch.kf", "Remarks"],
    ["007", "logs/a.csv", 1.5, "rewelded"],
    ["B", None, None, None],
    ["Total", None, 1.5, None],
]


@pytest.mark.parametrize("kind", ["commas", "semicolons", "workbook"])
def test_a_fleet_table(fatigue, write, kind):
    write("site/logs/a.csv", table())
    template = write("cases/template.yaml", stress_case([0, 0.5, 0]))
    lines = [";".join(str(cell or "") for cell in row) for row in FLEET]
    if kind == "workbook":
        book, path = Workbook(), "site/fleet.xlsx"
        for row in (["Site North"], *FLEET):
            book.active.append(row)
        book.save(path)
    elif kind == "commas":
        path = write("site/fleet.csv", "\n".join(lines).replace(";", ","))
    else:
        text = "\r\n".join(["Site North", "", *lines]).replace("1.5", "1,5")
        path = write("site/fleet.csv", text.encode("utf-16"))
    rows = fatigue("batch", template, "--fleet", path, "--json", "--jobs", 1).json
    assert [row["name"] for row in rows] == ["007", "B"]
    assert [row["damage"] for row in rows] == pytest.approx([1.5**3 * cubes(VALUES), 0.125])


def test_a_mistyped_column_of_a_fleet_is_not_passed_over(fatigue, write):
    done = fatigue("batch", VESSEL, "--fleet", write("fleet.csv", "name,geometri.thickness\nA,3\n"))
    assert done.code == 2
    assert "Did you mean 'geometry'" in done.err


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ([f"--vary=k{n}=1,2,3,4,5,6,7" for n in range(7)], "limit of 100,000"),
        (["--vary", "notch.kf=1,,2"], "gap"),
        (["--fleet", CONFIGS / "../sample_data/tests.csv"], "no header row"),
        (["--sheet", "A"], "--fleet"),
    ],
)
def test_refused_before_it_starts(fatigue, options, words):
    done = fatigue("batch", VESSEL, *options)
    assert (done.code, Path("results").exists()) == (2, False)
    assert words in done.err
