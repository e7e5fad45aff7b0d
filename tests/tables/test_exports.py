"""What historians and loggers export. The files in `tests/faults/files` are synthetic."""

import random
from datetime import datetime, timedelta

import pyarrow as pa
import pyarrow.parquet
import pytest

from fatigue_cli import FatigueError, run
from tests.history.logs import SECONDS, TIMES, VALUES, cubes, read, table
from tests.support import ANALYSES, CUBES, ROOT, VESSEL, assess, codes, rows_of

FILES = ROOT / "tests/faults/files"
HOUR = 3600


def on_bar(name, **keys):
    """The damage is Σ count × range³ in bar."""
    history = {"quantity": "pressure", "unit": "bar", "file": str(FILES / name), **keys}
    history = {key: value for key, value in history.items() if value is not None}
    geometry = (
        {"shape": "factor", "stress_per_pressure": 10}
        if history["quantity"] == "pressure"
        else None
    )
    material = {"elastic_modulus": 200_000}
    return run({"history": history, "geometry": geometry, "material": material, "analysis": CUBES})


@pytest.mark.parametrize(
    ("name", "keys", "expected"),
    [
        ("zone-names.csv", {}, {"damage": 2845.125, "seconds": 48 * HOUR}),
        ("hobo.csv", {"column": 3, "unit": "kPa"}, {"max_range": 1.9}),
        ("unit-above.csv", {"column": "LEVEL", "unit": None}, {"max_range": 1.9}),
        ("unit-unknown.csv", {"unit": None}, {"max_range": 190 * 0.0980665}),
        ("unit-unknown.csv", {"scale": 0.0981}, {"max_range": 190 * 0.0981}),
        ("long-wincc.csv", {"column": "PT_1"}, {"damage": 3.5}),
        ("long-sorted.csv", {"column": "PT-1"}, {"damage": 3420, "skipped": 1}),
        ("long-sorted.csv", {"column": "PT-1", "quality_column": "none"}, {"samples": 4}),
        ("wincc-rt-off.csv", {"column": "VarValue"}, {"damage": 3.5, "samples": 10}),
        ("wincc-rt-off.csv", {}, {"damage": 3.5, "samples": 10}),
        ("pairs.csv", {"column": "PT-1"}, {"seconds": 660}),
        ("pairs-ragged.csv", {"column": "PT-1"}, {"damage": 14389.5, "seconds": 11 * HOUR}),
        ("recorder.csv", {"columns": {"min": 2, "max": 3}}, {"code": "interval-extremes"}),
        ("recorder.csv", {"columns": {"lowest": 2, "highest": 3}}, {"damage": 3548}),
        ("broken-first-row.csv", {}, {"damage": 109000}),
        ("negative-times.csv", {}, {"damage": 280000, "seconds": 4}),
        ("local-errors.csv", {"column": 1}, {"skipped": 3}),
        ("error-cells.xlsx", {}, {"skipped": 2}),
        ("cut-last-line.csv", {}, {"code": "cut-last-line"}),
        ("percent.xlsx", {"quantity": "strain", "unit": None}, {"max_range": 0.007 * 200_000}),
        ("elapsed.xlsx", {}, {"seconds": 49.75 * HOUR}),
        ("epoch-stamp.csv", {"column": 2}, {"seconds": 48 * HOUR}),
        ("catman.asc", {"column": 2}, {"seconds": 5.5}),
        ("spanish-times.csv", {}, {"damage": 13529, "seconds": 29 * HOUR}),
        ("spaced-dates.csv", {}, {"damage": 2845.125, "seconds": 48 * HOUR}),
        ("historian-state.xlsx", {}, {"damage": 2845.125, "skipped": 1}),
        ("units-in-cells.csv", {"column": "PT-7"}, {"damage": 5633.7005}),
        ("units-in-cells.csv", {"column": "PT-7", "unit": "mbar"}, {"damage": 5633.7005}),
        ("solinst.lev", {"column": 3, "unit": "kPa"}, {"damage": 14389.5e-6}),
        ("merged-dates.xlsx", {}, {"damage": 203052, "seconds": 4.75 * 24 * HOUR}),
        ("hidden-sheet.xlsx", {}, {"damage": 4339}),
        ("far-cell.xlsx", {"column": "Pressure"}, {"damage": 172935.5625, "samples": 14}),
        ("far-format.xlsx", {"column": "Pressure"}, {"damage": 172935.5625}),
        (
            "impossible-date.xlsx",
            {},
            {"damage": 5.5 * 40**3},
        ),  # twelve rows of 0 and 40 bar in turn
        ("cycles-range.csv", {"columns": {"range": 1, "count": 2}}, {"damage": 1000024}),
        ("force.csv", {"quantity": "stress", "unit": None, "scale": "5 MPa/kN"}, {"max_range": 95}),
        (
            "force.csv",
            {"quantity": "stress", "unit": "ksi", "scale": "5e-3 MPa/N"},
            {"max_range": 95},
        ),
        ("force.csv", {"quantity": "stress", "unit": "MPa", "scale": 5}, {"max_range": 95}),
        ("cp1250.csv", {"column": "Ciśnienie"}, {"damage": 14389.5, "seconds": 11}),
    ],
)
def test_an_export_is_read(name, keys, expected):
    result = on_bar(name, **keys)
    found = result.to_dict() | {"seconds": 86400 * (result.duration_days or 0)}
    for key, value in expected.items():
        assert value in codes(result) if key == "code" else found[key] == pytest.approx(value), key
    assert run(result.provenance["case"]).damage == pytest.approx(result.damage)


@pytest.mark.parametrize(
    ("name", "keys", "words"),
    [
        ("hobo.csv", {"column": 3}, "file says kPa"),
        ("hobo.csv", {"column": 3, "scale": 1.1}, "file says kPa"),
        ("unit-above.csv", {"column": "LEVEL"}, "file says kPa"),
        ("unit-unknown.csv", {}, "file says mWS"),
        ("long-wincc.csv", {"column": "VarValue"}, "2 tags: PT_1, TT_1"),
        ("long-sorted.csv", {}, "2 tags: PT-1, PT-2"),
        ("long-sorted.csv", {"column": "PT-3"}, "no tag or column 'PT-3'.*PT-1, PT-2"),
        ("error-cells.xlsx", {"missing": "error"}, "row 4"),
        ("uncalculated.xlsx", {"column": "P"}, "save it again"),
        ("swapped-dates.xlsx", {}, "day and month swapped"),
        ("logger.json", {"column": 2}, "is JSON"),
        ("force.csv", {"scale": "5 bar/mA"}, "values in mA, but they are in kN"),
    ],
)
def test_an_export_is_refused_with_its_cause(name, keys, words):
    with pytest.raises(FatigueError, match=words):
        on_bar(name, **keys)


def assert_right(result, seconds=SECONDS, skipped=0):
    assert (result.damage, result.skipped) == (pytest.approx(cubes(VALUES)), skipped)
    assert result.duration_days * 86400 == pytest.approx(seconds)


@pytest.mark.parametrize("order", ["by time", "by tag", "newest first", "own times"])
@pytest.mark.parametrize("header", ["Tag;Time;Value;Unit", "Punkt;Czas;Odczyt;Jedn", ""])
def test_a_long_table_by_its_shape(write, order, header):
    other = [f"{time[:-2]}30" if order == "own times" else time for time in TIMES]
    rows = [("Kocioł", t, v, "MPa") for t, v in zip(TIMES, VALUES, strict=True)]
    rows += [("Woda", t, 80 + n, "°C") for n, t in enumerate(other)]
    rows = rows[9:] + rows[:9] if order == "by tag" else sorted(rows, key=lambda row: row[1])
    lines = [";".join(map(str, row)) for row in rows[:: -1 if order == "newest first" else 1]]
    path = write("log.csv", "\n".join([header] * bool(header) + lines) + "\n")
    assert_right(read(path, column="kocioł"))
    with pytest.raises(FatigueError, match="2 tags"):
        read(path, unit="MPa")


def test_a_second_tag_far_below_the_head(write):
    rows = [
        f"{tag},{n},{n % 7 + lift}"
        for tag, lift in (("north", 0), ("south", 50))
        for n in range(3000)
    ]
    path = write("log.csv", "\n".join(["Stelle,t (s),Messung", *rows]))
    with pytest.raises(FatigueError, match="north, south"):
        read(path, unit="MPa", column="Messung")
    assert read(path, unit="MPa", column="south").samples == 3000


@pytest.mark.parametrize("labels", [["fill", "hold", "drain"] * 3, ["B-101"] * 4 + ["B-102"] * 5])
def test_phases_are_no_tags(write, labels):
    rows = [f"{t},{label},{v}" for t, label, v in zip(TIMES, labels, VALUES, strict=True)]
    assert_right(read(write("log.csv", "\n".join(["Time,Vaihe,S (MPa)", *rows, ""]))))


def with_bad_rows(header, good, *bad):
    lines = table(f"Time,S (MPa),{header}", f"{{t}},{{v}},{good}").splitlines()
    extra = [f"2024-03-15 10:12:0{index},-500,{marks}" for index, marks in enumerate(bad)]
    return "\n".join([*lines[:4], *extra, *lines[4:], ""])


@pytest.mark.parametrize(
    ("name", "good", "bad"),
    [
        ("Quality", "Good", "Comm Failure"),
        ("Qualität", "Gut", "Schlecht"),
        ("Q", 192, 0),
        ("OPC", 192, 24),
        ("Calidad", 216, 68),
        ("StatusCode", 0, 2147483648),
        ("Status", "Good", "Bad_NoCommunication"),
        ("Valid", "TRUE", "FALSE"),
        ("StatusCode", "0x00000000", "0x808C0000"),
        ("Questionable", "False", "True"),
        ("Invalid", 0, 1),
        ("Good", "True", "False"),
        ("Confidence", 100, 0),
        ("Kalite", "İyi", "Kötü"),
        ("품질", "양호", "불량"),
    ],
)
def test_bad_quality_is_skipped(write, fatigue, name, good, bad):
    path = write("log.csv", with_bad_rows(name, good, bad))
    assert_right(read(path), skipped=1)
    assert f"quality from '{name}'" in fatigue("count", path).err
    assert read(path, quality_column="none").max_range == 514.5


def test_each_tag_has_its_own_quality_and_an_alarm_is_real(write):
    header = "Time,A (MPa),A Quality,B (MPa),B Quality,Status"
    path = write(
        "log.csv", table(header, "{t},0,Bad,{v},Good,OK").replace("14.5,Good,OK", "14.5,Good,Alarm")
    )
    assert_right(read(path, column="B"))
    unclear = table("Time,S (MPa),Quality", "{t},{v},1").replace("14.5,1", "14.5,0")
    assert "unclear-quality" in codes(read(write("log.csv", unclear), column="S"))


@pytest.mark.parametrize(
    "spelling",
    [
        "{:%Y-%m-%d %H:%M:%S} +0100 CET",
        "{:%Y-%m-%dT%H:%M:%S}+01:00[Europe/Berlin]",
        "{:%Y-%m-%d %H:%M:%S} Europe/Berlin",
        "{0:%Y. %m. %d.} {ko} {0:%I:%M:%S}",
        "{0:%Y/%m/%d} {zh}{0:%I:%M}",
        "{0:%Y}年{0:%m}月{0:%d}日 {0:%H:%M}",
        "{:%d. %m. %Y %H:%M} Uhr",
        "{:%d de marzo de %Y %H:%M}",
        "{:%Y%m%d%H%M%S}",
    ],
)
def test_spellings_of_time(write, spelling):
    moments = [datetime(2024, 3, 15, 9) + timedelta(hours=3 * n) for n in range(9)]
    halves = [
        {"ko": ["오전", "오후"][m.hour > 11], "zh": ["上午", "下午"][m.hour > 11]} for m in moments
    ]
    times = [spelling.format(m, **half) for m, half in zip(moments, halves, strict=True)]
    assert_right(read(write("log.csv", table("When,S (MPa)", times=times))), 86400)


@pytest.mark.parametrize("mark", ",;\t")
def test_an_unknown_time_is_said_and_never_counted(write, mark):
    times = [f"15 maaliskuuta 2024 klo 10:{5 * n:02} +{n}00 X" for n in range(9)]
    result = read(
        write("log.csv", table(f"Aika{mark}S", f"{{t}}{mark}{{v}}", times=times)), unit="MPa"
    )
    assert (result.damage, "no-time-base" in codes(result)) == (pytest.approx(cubes(VALUES)), True)


@pytest.mark.parametrize(
    "row", ["#2024-03-15 09:00:00,77", "# 2024-03-15 09:00:00,77", ",77", "start,77"]
)
@pytest.mark.parametrize("line", [1, 4])
def test_no_row_with_a_value_vanishes(write, row, line):
    lines = table().splitlines()
    result = read(write("log.csv", "\n".join([*lines[:line], row, *lines[line:], ""])))
    assert_right(result)
    assert f"line {line + 1}" in result.warnings[0].message


@pytest.mark.parametrize("negative", ["(2.5)", "2.5-"])
def test_accountants_negatives(write, negative):
    assert_right(read(write("log.csv", table().replace("-2.5", negative))))


@pytest.mark.parametrize(
    ("word", "warned"),
    [("avg", False), ("inlet", False), ("PV", False), ("mLC", True), ("counts", True)],
)
def test_a_word_in_brackets_is_no_unit(write, word, warned):
    result = read(write("log.csv", table(f"Time,S ({word})")), unit="MPa")
    assert ("assumed-unit" in codes(result)) == warned


def test_milliamps_need_a_scale(write):
    path = write("log.csv", table("Time,PT-1 (mA)"))
    with pytest.raises(FatigueError, match="file says mA"):
        read(path, unit="MPa")
    assert (
        read(path, unit="MPa", scale=2).max_range == read(path, scale="20 bar/mA").max_range == 34
    )


def test_many_rows_between_names_and_numbers(write):
    between = [f"Setting {n}: on\tSetting {n}: off" for n in range(30)]
    between[2:2] = ["03.17.25 08:00:00\t03.17.25 08:00:00", "10\t10", "20\t20", "0\t0"]
    rows = [f"{n / 2}\t{value}" for n, value in enumerate(VALUES)]
    text = "\n".join(
        ["Rig", "CHANNELS: 2", "", "Time 1\tS CH=2", "s\tMPa", *between, "", *rows, ""]
    )
    assert_right(read(write("log.asc", text)), 4)


@pytest.mark.parametrize("seed", range(12))
def test_overlapping_exports_equal_the_whole(write, seed):
    pick = random.Random(seed)
    cuts = [
        (0, pick.randint(4, 9)),
        (pick.randint(1, 3), pick.randint(6, 9)),
        (pick.randint(3, 6), 9),
    ]
    files = [
        str(write(f"{n}.csv", table(values=VALUES[a:b], times=TIMES[a:b])))
        for n, (a, b) in enumerate(cuts)
    ]
    pick.shuffle(files)
    for named in (files, "*.csv"):
        assert_right(result := read(named))
        assert result.samples == 9


def test_a_window_includes_both_ends(write):
    path = write("log.csv", table(values=["Bad", *VALUES[1:]]))
    result = read(path, start="2024-03-15 10:05", end="2024-03-15T10:30:00", missing="error")
    assert (result.samples, result.damage) == (6, pytest.approx(cubes(VALUES[1:7])))
    for keys, words in (({"start": "2030-01-01"}, "no sample"), ({"end": "5 s"}, "has dates")):
        with pytest.raises(FatigueError, match=words):
            read(path, **keys)


@pytest.mark.parametrize("kind", [pa.timestamp("ns"), pa.timestamp("ms", "Europe/Berlin")])
def test_parquet(kind):
    times = pa.array([datetime.fromisoformat(time) for time in [*TIMES, TIMES[-1]]], kind)
    pyarrow.parquet.write_table(
        pa.table({"t": times, "S (MPa)": [*VALUES, None]}), "log.parquet", 4
    )
    assert_right(read("log.parquet"), skipped=1)
    long = {
        "tag": pa.array(["A", "B"] * 9).dictionary_encode(),
        "ts": times.take([n // 2 for n in range(18)]),
    }
    long |= {"value": [v for value in VALUES for v in (0.0, value)], "quality": [192] * 18}
    pyarrow.parquet.write_table(pa.table(long), "long.parquet")
    assert_right(read("long.parquet", column="B", unit="MPa"))


def test_counted_cycles_can_be_read_back(write, fatigue):
    path = write("cycles.csv", fatigue("count", write("log.csv", table())).out)
    roles = {name: name for name in ("range", "mean", "count")}
    analysis = ANALYSES["stress-life"]
    listed = assess({"file": str(path), "columns": roles}, analysis)
    assert listed.damage == pytest.approx(assess(VALUES, analysis).damage)
    with pytest.raises(FatigueError, match="has no mean"):
        assess({"file": str(path), "columns": {"range": 1, "count": 3}}, analysis)
    with pytest.raises(FatigueError, match="table of cycles, not a history"):
        assess({"file": str(path), "column": "range"}, analysis)


@pytest.mark.parametrize(
    "header", ["range,count", "Stress range (MPa),No. of cycles", "Δσ [MPa],n", "Faixa,Ciclos"]
)
def test_ranges_with_counts_are_never_taken_as_a_history(write, header):
    path = str(write("cycles.csv", f"{header}\n20,9000\n40,3000\n90,10\n"))
    with pytest.raises(FatigueError, match=r"table of cycles.*range and count"):
        assess({"file": path, "column": 1})
    listed = assess({"file": path, "columns": {"range": 1, "count": 2}})
    assert listed.damage == pytest.approx(9000 * 20**3 + 3000 * 40**3 + 10 * 90**3)


@pytest.mark.parametrize("name", ["Delta P", "Amplitude"])
def test_a_signal_beside_a_counter_is_a_history(write, name):
    log = table(f"Time,{name} (MPa),Count", "{t},{v},60")
    assert_right(read(write("log.csv", log), column=2))


@pytest.mark.parametrize(
    ("name", "verdicts"),
    [
        ("fleet-error.csv", ["pass", "error"]),
        ("fleet-error.xlsx", ["fail", "error"]),
        ("fleet-formula.xlsx", ["error"]),
    ],
)
def test_an_error_cell_makes_a_fleet_s_row_an_error(fatigue, name, verdicts):
    fatigue("batch", VESSEL, "--fleet", FILES / name, "--out", "out", "--jobs", 1)
    assert [row["verdict"] for row in rows_of("out/summary.csv")] == verdicts


def test_fit_reads_the_unit_of_life_and_tells_the_zones_apart(fatigue, write):
    kilo = FILES / "fit-kilocycles.csv"
    assert fatigue("fit", kilo, "--json").json["intercept"] == pytest.approx(30.029, abs=1e-3)
    halves = write("halves.csv", kilo.read_text().replace("kilocycles", "Reversals (x1000)"))
    assert fatigue("fit", halves, "--json").json["intercept"] == pytest.approx(
        30.029 - 0.301, abs=1e-3
    )
    assert "[mixed-zones]" in fatigue("fit", FILES / "fit-staircase.csv").err
    finite = fatigue("fit", FILES / "fit-staircase.csv", "--finite-life", "--json").json
    assert finite["slope"] == pytest.approx(-5.172, abs=1e-3)


@pytest.mark.parametrize(
    ("page", "name", "good", "bad"),
    [
        ("cp1251", "Качество", "Хорошее", "Плохое"),
        ("gbk", "质量", "好", "坏"),
        ("cp932", "品質", "正常", "異常"),
        ("cp949", "품질", "양호", "불량"),
    ],
)
def test_quality_is_read_in_the_code_page_of_its_words(write, page, name, good, bad):
    assert_right(read(write("log.csv", with_bad_rows(name, good, bad).encode(page))), skipped=1)


@pytest.mark.parametrize(
    "marks",
    [
        ("Quality,QualityDetail,OPCQuality", "0,192,192", "1,24,24", "16,64,64"),
        ("Good,Questionable", "True,False", "False,False", "True,True"),
    ],
)
def test_several_columns_of_quality(write, marks):
    result = read(write("log.csv", with_bad_rows(*marks)))
    assert_right(result, skipped=2)
    assert "unclear-quality" not in codes(result)


def test_an_unknown_letter_in_an_empty_status_is_warned_of(write):
    assert "unclear-quality" in codes(read(write("log.csv", with_bad_rows("Status", "", "E"))))
    assert "unclear-quality" not in codes(read(write("log.csv", with_bad_rows("Status", ""))))


@pytest.mark.parametrize("year", [1, 1601])
def test_ticks_of_a_tenth_of_a_microsecond(write, year):
    first = int((datetime(2024, 3, 15) - datetime(year, 1, 1)).total_seconds())
    times = [(first + hour * HOUR) * 10**7 for hour in range(9)]
    assert_right(read(write("log.csv", table("Timestamp,S (MPa)", times=times))), 8 * HOUR)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    ("header", "time"),
    [
        ("Year,Month,Day,Hour", "2024,3,15,1{}"),
        ("When", "03/15/24 0{}h00m00s AM"),
        ("Date,Time", "20240315,1{}0000"),
    ],
)
def test_times_that_are_not_read_are_said(write, header, time):
    text = table(f"{header},S (MPa)", times=list(map(time.format, range(9))))
    assert "no-time-base" in codes(read(write("log.csv", text), column="S"))


def test_a_unit_in_another_script_is_never_passed_over(write):
    with pytest.raises(FatigueError, match="兆帕"):
        read(write("log.csv", table("Time,S (兆帕)")), unit="bar")
    assert "assumed-unit" in codes(read(write("log.csv", table("Time,S (ати)")), unit="bar"))


@pytest.mark.parametrize("by_time", [True, False])
def test_one_attribute_of_several_assets_is_never_mixed(write, by_time):
    rows = [
        (time, asset, name, value if (asset, name) == ("V-1", "Stress") else 900)
        for asset in ("V-1", "V-2")
        for name in ("Stress", "Level")
        for time, value in zip(TIMES, VALUES, strict=True)
    ]
    lines = [",".join(map(str, row)) for row in (sorted(rows) if by_time else rows)]
    path = write("log.csv", "\n".join(["Time,Asset,Attribute,Value", *lines, ""]))
    for half in ("Stress", "V-1"):
        with pytest.raises(FatigueError, match=r"holds 2 tags.*Name both.*\|"):
            read(path, column=half, unit="MPa")
    for both in ("V-1|Stress", "stress | v-1"):
        assert_right(read(path, column=both, unit="MPa"))


@pytest.mark.parametrize("tag", ["V-1 (north)|Stress", "Stress|V-1 (north)"])
def test_the_unit_of_an_attribute_holds_in_either_order(write, tag):
    lines = [
        f"{time},{asset},{name},{value}"
        for time, value in zip(TIMES, VALUES, strict=True)
        for asset in ("V-1 (north)", "V-2 (south)")
        for name in ("Stress (MPa)", "Level (mm)")
    ]
    path = write("log.csv", "\n".join(["Time,Asset,Attribute,Value", *lines, ""]))
    with pytest.raises(FatigueError, match="is bar, but the file says MPa"):
        read(path, column=tag, unit="bar")
    assert_right(read(path, column=tag))


def test_a_phase_or_a_description_does_not_divide_a_tag(write):
    lines = [
        f"{time},{tag},Of {tag},{'fill' if index < 4 else 'hold'},{value}"
        for index, (time, value) in enumerate(zip(TIMES, VALUES, strict=True))
        for tag in ("S-1", "S-2")
    ]
    path = write("log.csv", "\n".join(["Time,Tag,Description,Phase,Value", *lines, ""]))
    assert_right(read(path, column="S-1", unit="MPa"))
