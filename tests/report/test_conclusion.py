"""The first lines, the note and the workbook give one verdict, with each cause and each crack."""

import html
from pathlib import Path

import pytest
from python_calamine import CalamineWorkbook

from tests.support import ANALYSES, ROOT

CASES = ROOT / "tests/faults/cases"
VESSEL = {
    "material": {"base": "sa-516-70", "toughness": 100},
    "geometry": {"shape": "cylinder", "outer_diameter": "48 in", "thickness": "0.625 in"},
    "history": {"quantity": "pressure", "unit": "bar", "duration": "4 h", "values": [0, 40, 0]},
    "analysis": {"method": "asme-elastic"},
    "service": {
        "age": "10 years",
        "required_life": "5 years",
        "future": {"duration": "1 day", "values": [0, 45, 0]},
    },
    "locations": [
        {"name": "Toe", "history": {"scale": 1.2}, "notch": {"kf": 4}},
        {"name": "Pit", "geometry": {"thickness": "0.21 in"}},
        {
            "name": "Flaw",
            "analysis": ANALYSES["crack-growth"] | {"depth": "20 %", "measured": "end"},
        },
    ],
}


def test_every_report_names_each_fail_and_each_crack(fatigue, write):
    done = fatigue(
        "run", write("case.yaml", VESSEL), "--out", "out", "--html", "--xlsx", "--units", "us"
    )
    page = html.unescape(Path("out/report.html").read_text("utf-8"))
    rows = CalamineWorkbook.from_path("out/report.xlsx").get_sheet_by_name("Summary").to_python()
    finding = next(row[1] for row in rows if row[0] == "Finding")
    assert done.code == 1
    assert finding in page
    assert "meets" not in finding
    for text in (" ".join(done.out.split()), finding):
        assert "because the allowable damage is used up" in text
        assert "because the wall cannot hold the highest pressure of the future load" in text
        assert "0.125 in deep, 20 % of the wall" in text
        assert "nspect it again within" in text


@pytest.mark.parametrize(
    ("name", "said", "unsaid"),
    [
        ("crack-derated", "crack 5 mm deep, 52.6 % of the wall", "beyond the method"),
        ("crack-untimed", "would not last one repeat", "0 so far"),
        ("location-untimed", "needs a duration", "unbounded"),
    ],
)
def test_the_first_lines(fatigue, name, said, unsaid):
    first = " ".join(fatigue("run", CASES / f"{name}.yaml").out.partition("\n\n")[0].split())
    assert said in first
    assert unsaid not in first


@pytest.mark.parametrize(
    ("sections", "said", "unsaid"),
    [
        ({"service": {"prior_damage": 1.2}}, "used up", "repeats to failure"),
        ({"service": {"future": {"values": [0, 400], "duration": "1 h"}}}, "future", "repeats to"),
        ({"history": VESSEL["history"] | {"scale": 9}}, "the wall bursts", "beyond the method"),
    ],
)
def test_the_first_lines_promise_no_life_that_is_not_there(fatigue, write, sections, said, unsaid):
    case = {key: VESSEL[key] for key in ("material", "geometry", "history", "analysis")} | sections
    first = " ".join(fatigue("run", write("case.yaml", case)).out.partition("\n\n")[0].split())
    assert said in first
    assert unsaid not in first
