"""The files of a folder are one series, and together give what their rows give in one file."""

import random
from datetime import datetime, timedelta

import pytest

from fatigue_cli import FatigueError
from tests.history.logs import cubes, read, table
from tests.support import other_codes

DAYS = range(8, 15)
ABOUT_FILES = {"changed-layout", "skipped-samples", "unclear-quality"}


def values_of(*days):
    return [random.Random(day * 24 + at).randint(1, 400) + 0.25 for day in days for at in range(24)]


def export(day, header="Time,Stress (MPa)", row="{t},{v}", form="%Y-%m-%d %H:%M:%S"):
    start = datetime(2025, 1, 1) + timedelta(days=day - 1)
    times = [(start + timedelta(hours=hour)).strftime(form) for hour in range(24)]
    return table(header, row, values_of(day), times) if row else f"{header}\n"


@pytest.fixture
def folder(write):
    def written(usual, changed, odd=(10,), days=DAYS):
        for day in days:
            write(f"{day:03}.csv", export(day, **(usual | changed if day in odd else usual)))
        return "0*.csv"

    return written


def said(result):
    return set(other_codes(result)) & ABOUT_FILES


def headed(header, row="{t},{v}"):
    return {"header": header, "row": row}


def tagged(tag):
    return headed("Tag,Time,Value", tag + ",{t},{v}")


@pytest.mark.parametrize(
    ("usual", "changed", "keys", "words"),
    [
        (headed("Time,A1,B1", "{t},{v},7"), {"header": "Time,B1,A1"}, {"column": 2}, "places"),
        (headed("Time,P,P set", "{t},{v},7"), {"header": "Time,P set,P"}, {"column": 2}, "places"),
        ({}, headed("Time,Temperature"), {}, "other series"),
        (tagged("PT-101"), tagged("PT-102"), {}, "'PT-102'"),
        (tagged("V-1.Pressure"), tagged("V-2.Pressure"), {"column": "Pressure"}, "'V-2.Pressure'"),
        (headed("Unit: MPa\nTime,Load"), headed("Unit: ksi\nTime,Load"), {}, "is in ksi"),
    ],
)
def test_another_series_is_refused(folder, usual, changed, keys, words):
    with pytest.raises(FatigueError, match=words) as refusal:
        read(folder(usual, changed), unit="MPa", **keys)
    assert "010.csv" in str(refusal.value)


@pytest.mark.parametrize(
    ("usual", "changed", "keys", "warned"),
    [
        ({}, headed("Zeit,Spannung (MPa)"), {}, False),
        ({}, headed(""), {}, False),
        (headed("Time,PT-101"), headed("Time,pt101"), {"column": 2}, False),
        (headed("Time,PT-101"), headed("Time,Value"), {}, False),
        (headed("Time,Pressure"), headed("Time,T-101"), {}, True),
        (headed("Time,Inlet pressure"), headed("Time,Outlet pressure"), {}, True),
        (tagged("PT-101"), tagged("North.pt101"), {}, False),
        (tagged("PT-101"), tagged("PT-102"), {"tag": "none"}, False),
        (tagged("S1.PT-101"), tagged("S2.PT-101"), {"column": "PT-101"}, True),
        ({"form": "%d/%m/%Y %H:%M"}, {"form": "%Y-%m-%d %H:%M"}, {}, False),
    ],
)
def test_another_spelling_is_joined(folder, usual, changed, keys, warned):
    result = read(folder(usual, changed), unit="MPa", **keys)
    assert result.damage == pytest.approx(cubes(values_of(*DAYS)))
    assert said(result) == ({"changed-layout"} if warned else set())


def graded(name, mark, value="{v}"):
    return headed(f"Time,Stress (MPa),{name}", f"{{t}},{value},{mark}")


@pytest.mark.parametrize("seed", range(14))
def test_an_outage_costs_only_its_own_rows(folder, seed):
    usual, changed, keys = [
        (graded("Quality", 192), graded("Quality", 0, value=7), {}),
        (graded("Quality", 192), graded("Quality", 0), {"good_quality": [192]}),
        (graded("Quality", 192), graded("Quality", 0), {"quality_column": 3}),
        (graded("Valid", 1), graded("Valid", 0), {}),
        (graded("Quality", "Good"), graded("Quality", "Bad"), {}),
        ({}, {"row": "{t},"}, {}),
        ({}, {"row": ""}, {}),
    ][seed % 7]
    odd = [DAYS[0] if seed < 7 else DAYS[-1], *random.Random(seed).sample(DAYS, 2)]
    result = read(folder(usual, changed, odd), **keys)
    kept = values_of(*(day for day in DAYS if day not in odd))
    assert (result.samples, result.damage) == (len(kept), pytest.approx(cubes(kept)))
    assert result.skipped == 24 * len(set(odd)) * bool(changed["row"])
    assert said(result) == {"skipped-samples"}


def test_a_zero_that_may_be_another_historians_good_keeps_its_cycles(folder):
    result = read(folder(graded("Quality", 192), graded("Quality", 0)))
    assert (result.samples, said(result)) == (24 * len(DAYS), {"unclear-quality"})


@pytest.mark.parametrize("outage", [graded("Quality", "Bad"), {"row": ""}])
def test_nothing_but_outages_is_refused(folder, outage):
    with pytest.raises(FatigueError, match=r"008\.csv: .* no (usable )?number"):
        read(folder(outage, {}))


@pytest.mark.parametrize("odd", [(10,), (8,), (9, 10)])
@pytest.mark.parametrize(
    ("usual", "other"),
    [("%d/%m/%Y", "%m/%d/%Y"), ("%m/%d/%Y", "%d/%m/%Y"), ("%d.%m.%y", "%y.%m.%d")],
)
def test_a_file_with_another_order_of_dates_takes_its_free_place(folder, usual, other, odd):
    days = range(8, 17)
    result = read(folder({"form": f"{usual} %H:%M"}, {"form": f"{other} %H:%M"}, odd, days))
    assert result.duration_days == pytest.approx(len(days) - 1 / 24)
    assert result.damage == pytest.approx(cubes(values_of(*days)))
    assert said(result) == {"changed-layout"}


def test_a_second_campaign_keeps_its_dates(folder):
    days = [*range(28, 34), 60, 61, 62]  # 02/03 could be the day after the first one
    result = read(folder({"form": "%d/%m/%Y %H:%M"}, {}, days=days))
    assert (result.duration_days, said(result)) == (pytest.approx(35 - 1 / 24), set())


@pytest.mark.parametrize(("first", "value"), [("2.950,5", 3125), ("2,5", 3.125)])
def test_a_point_parts_thousands_if_the_other_files_say_so(write, first, value):
    write("a.csv", f"Stress;No\n0,0;1\n{first};2\n0,0;3\n")
    write("b.csv", "Stress;No\n3.125;4\n1.000;5\n3.125;6\n")
    values = [0, float(first.replace(".", "").replace(",", ".")), 0, value, value / 3.125, value]
    assert read("?.csv", column=1, unit="MPa").damage == pytest.approx(cubes(values))
