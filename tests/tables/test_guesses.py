"""Files on which a guess once cost damage. Those in `tests/faults/files` are synthetic."""

from datetime import datetime, timedelta
from pathlib import Path

import pyarrow as pa
import pyarrow.parquet
import pytest
from openpyxl import Workbook

from fatigue_cli import FatigueError
from fatigue_cli.tables.files import byte_stream
from fatigue_cli.tables.layout import tag_choice
from fatigue_cli.tables.stream import even_chunks
from tests.history.logs import TIMES, VALUES, cubes, read, table
from tests.support import ANALYSES, ROOT, assess, other_codes

FILES = ROOT / "tests/faults/files"


@pytest.fixture
def counted(fatigue):
    """Σ count × range³ in the file's own unit, the warnings' codes, and what was said."""

    def count(name, *options):
        done = fatigue("count", FILES / name, "--json", *options)
        assert done.code == 0, done.err
        total = done.json["cycles"] * done.json["equivalent_range"] ** 3
        codes = [warning["code"] for warning in done.json["warnings"]]
        return pytest.approx(total, rel=1e-5), codes, done.err

    return count


@pytest.mark.parametrize(
    "name",
    [
        *("plain.csv", "steam-quality.csv", "flow-q.csv", "site-name.csv", "over-range.csv"),
        *("lead-pump.csv", "status-letter.csv", "unused-column.parquet"),
    ],
)
def test_a_column_that_has_nothing_to_do_with_the_load(name):
    result = read(FILES / name, column="Stress", unit="MPa")
    assert (result.samples, result.damage) == (24, pytest.approx(16863.7, rel=1e-5))
    assert other_codes(result) == []


@pytest.mark.parametrize(
    ("name", "options", "total"),
    [
        ("amplitude-table.csv", "--columns amplitude=1,count=2", 2.74349e11),
        ("class-labels.csv", "--columns range=1,count=2", 1.7141e7),
        ("from-to.csv", "--columns from=1,to=2", 740_000),
        ("status-zero-good.csv", "--good-quality 0", 9646.89),
        ("status-zero-good.csv", "--good-quality 0,192 --quality-column 3", 9646.89),
        ("lead-pump.csv", "--tag none", 16863.7),
        ("lead-pump.csv", "", 16863.7),
    ],
)
def test_the_right_sum(counted, name, options, total):
    assert counted(name, *options.split())[0] == total


@pytest.mark.parametrize(("name", "minutes"), [("minutes-seconds.csv", 20), ("hour-lost.csv", 201)])
def test_the_right_duration(name, minutes):
    result = read(FILES / name)
    assert (result.duration_days * 1440, other_codes(result)) == (pytest.approx(minutes), [])


@pytest.mark.parametrize(
    ("name", "keys", "words"),
    [
        ("time-form-changes.csv", {}, "line 32.*'Time' change their form.*30 rows"),
        ("split-number.csv", {"column": 2}, "line 6.*1,125.5"),
        ("amplitude-table.csv", {"columns": {"range": 1, "count": 2}}, "holds amplitudes"),
        ("class-labels.csv", {}, "table of cycles"),
        ("from-to.csv", {"column": "to"}, "table of cycles"),
        ("from-to.csv", {"columns": {"min": 1, "max": 2}, "unit": "MPa"}, "roles from and to"),
    ],
)
def test_a_refusal_names_its_cause(name, keys, words):
    with pytest.raises(FatigueError, match=words):
        read(FILES / name, **keys)


@pytest.mark.parametrize("block", [None, 1000])
@pytest.mark.parametrize(
    ("name", "codes", "words"),
    [
        ("short-gaps.csv", ["time-gap"], "41%"),
        ("dropout-run.csv", ["spike"], "6 rows"),
        ("clock-restarts.csv", ["time-backwards"], "`duration`"),
        ("status-zero-good.csv", ["unclear-quality", "spike"], "PT-220::status"),
        ("logged-on-change.csv", [], ""),
        ("last-digit-noise.csv", [], ""),
    ],
)
def test_doubts_both_ways(counted, monkeypatch, name, codes, words, block):
    monkeypatch.setattr(byte_stream, "BLOCK", block or byte_stream.BLOCK)
    monkeypatch.setattr(even_chunks, "CHUNK_ROWS", block // 25 if block else 1 << 17)
    _, found, said = counted(name)
    assert found == codes and words in said


def hourly(write, values, hours=None):
    times = [datetime(2025, 5, 1) + timedelta(hours=at) for at in hours or range(len(values))]
    codes = other_codes(read(write("log.csv", table(values=values, times=times))))
    return [code for code in codes if code != "open-history"]  # which is not about the file


def test_what_is_a_dropout_and_what_is_the_load(write):
    steady = [80 + 0.1 * abs(index % 20 - 10) for index in range(200)]
    for code, value in (("sentinel", -3276.8), ("sentinel", 655.35), ("spike", 250.0)):
        assert hourly(write, [*steady, *[value] * 7, *steady]) == [code]
    assert hourly(write, [*steady, *range(80, 0, -8), *range(0, 80, 8), *steady]) == []
    assert hourly(write, [*steady, *[0] * 100, *steady]) == []
    assert hourly(write, ([80] * 40 + [0] * 4) * 5) == []


def test_a_slower_rate_is_no_gap_and_an_outage_of_a_steady_log_is_one(write):
    wave = [abs(index % 20 - 10) for index in range(200)]
    assert hourly(write, wave, [*range(120), *range(120, 360, 3)]) == []
    assert hourly(write, [5] * 190 + wave[5:15], [*range(99), *range(300, 401)]) == ["time-gap"]


def test_a_named_column_of_unknown_codes_keeps_every_row():
    result = read(FILES / "status-zero-good.csv", quality_column=3, unit="MPa")
    assert result.skipped == 0 and "unclear-quality" in other_codes(result)


@pytest.mark.parametrize(
    ("header", "good", "other", "outcome"),
    [
        *[(name, "Good", "Bad", "dropped") for name in ("PT-1.Quality", "PT1Quality", "Q")],
        ("Data quality", 192, 24, "dropped"),
        ("Quality", "Good", "Over range", "kept"),
        ("Alarm", "OK", "Bad", "kept"),
        ("Status", "Running", "Stopped", "kept"),
        ("Quality", "Good", "Excellent", "warned"),
        ("Quality", 100, 98, "warned"),
        ("Coal quality", "Good", "Bad", "warned"),
        ("Kokybė", "Good", "Bad", "warned"),
        ("Status", "OK", "Fault", "warned"),
    ],
)
@pytest.mark.parametrize("rows", [9, 1200])
def test_header_and_values_must_agree(write, header, good, other, outcome, rows):
    lines = [f"{index},{index % 7},{good}" for index in range(rows)]
    path = write(
        "log.csv", "\n".join([f"t (s),PT-1 (MPa),{header}", *lines, f"{rows},3,{other}\n"])
    )
    result = read(path, column="PT-1")
    found = (result.skipped, "unclear-quality" in other_codes(result))
    assert found == (outcome == "dropped", outcome == "warned")


@pytest.mark.parametrize("good", [[0], 0, "0x00", [False, 0.0]])
def test_good_quality_in_a_case(good):
    result = read(FILES / "status-zero-good.csv", good_quality=good, unit="MPa")
    assert (result.damage, result.skipped) == (pytest.approx(9646.89, rel=1e-5), 5)


def test_good_quality_without_a_column_is_said(write):
    assert other_codes(read(write("log.csv", table()), good_quality=[0])) == ["unclear-quality"]


def test_hours_or_minutes_are_said_unless_something_settles_them(write):
    def doubts(times, **keys):
        result = read(write("log.csv", table(times=times)), **keys)
        return round(result.duration_days * 86400), other_codes(result)

    assert doubts([f"10:{5 * n:02}" for n in range(9)]) == (2400, ["assumed-unit"])
    assert doubts([f"10:{5 * n:02}" for n in range(9)], duration="40 s") == (40, [])
    assert doubts([f"{(20 + n) % 24}:00" for n in range(9)]) == (8 * 3600, [])
    assert doubts([f"{(55 + n) % 60}:00" for n in range(9)]) == (8 * 60, [])


@pytest.mark.parametrize("header", ["Unit", "Engineering units", "EU", "P unit"])
def test_a_column_of_units_is_still_believed(write, header):
    assert read(
        write("log.csv", table(f"Time,P,{header}", "{t},{v},bar"))
    ).max_range == pytest.approx(1.7)


def test_a_label_after_an_empty_cell_is_no_comment(write):
    path = write("log.txt", table("Note\tPump\tTime\tS (MPa)", "\t#1 pump\t{t}\t{v}"))
    assert read(path, column="S").damage == pytest.approx(cubes(VALUES))


def test_a_last_column_that_some_rows_leave_off_is_no_split_number(write):
    lines = [f"{t},{40 + n}" + (f",{200 + n}" if n % 2 else "") for n, t in enumerate(TIMES)]
    assert (
        read(write("log.csv", "\n".join(["Time,S (MPa),Flow", *lines, ""])), column=2).samples == 9
    )


def test_classes_and_amplitudes_with_means(write):
    path = str(
        write("cycles.csv", "Amplitude (MPa),Mean (MPa),n\n0-50,10-20,700\n50-90,-10-0,30\n")
    )
    analysis, rows = ANALYSES["stress-life"], [(-30, 70, 700), (-90, 90, 30)]
    typed = [dict(zip(("min", "max", "count"), row, strict=True)) for row in rows]
    listed = assess({"file": path, "columns": {"amplitude": 1, "mean": 2, "count": 3}}, analysis)
    assert listed.damage == pytest.approx(assess({"cycles": typed}, analysis).damage)
    with pytest.raises(FatigueError, match="has no mean"):
        assess({"file": path, "columns": {"amplitude": 1, "count": 3}}, analysis)


@pytest.mark.parametrize("label", [">20", "20+", "over 20"])
def test_an_open_class_is_never_skipped(write, label):
    path = write("cycles.csv", f"Range (MPa),n\n0-10,900\n10-20,80\n{label},5\n")
    with pytest.raises(FatigueError, match=r"line 4.*no upper edge"):
        read(path, columns={"range": 1, "count": 2})


def test_too_many_tags_are_refused_and_none_settles_it(write, monkeypatch):
    monkeypatch.setattr(tag_choice, "MOST_TAGS", 5)
    lines = [f"T{tag},{time},{tag}" for time in TIMES for tag in range(6)]
    path = write("log.csv", "\n".join(["Tag,Time,Value (MPa)", *lines, ""]))
    with pytest.raises(FatigueError, match="limit of 5 tags"):
        read(path, column="Value")
    assert read(path, column="Value", tag="none").samples == 54


@pytest.mark.parametrize("file", ["set", "set/*/*/*.parquet"])
def test_partitions_by_tag_are_tags(file):
    times = [datetime.fromisoformat(time) for time in TIMES]
    for tag, values in (("PT%201", VALUES), ("TT-2", [900.0] * 9)):
        for hour, part in ((1, slice(4)), (2, slice(4, None))):
            folder = Path(f"set/tag={tag}/hour={hour}")
            folder.mkdir(parents=True)
            rows = pa.table({"ts": times[part], "value": values[part]})
            pyarrow.parquet.write_table(rows, folder / "part-0.parquet")
    for keys in ({"column": "PT 1"}, {"tag": "PT 1", "column": "value"}):
        assert read(file, unit="MPa", **keys).damage == pytest.approx(cubes(VALUES))
    for keys in ({}, {"column": "value"}, {"column": "PT-3"}):
        with pytest.raises(FatigueError, match="2 tags: PT 1, TT-2"):
            read(file, unit="MPa", **keys)


@pytest.mark.parametrize(
    ("start", "kind"),
    [
        (b"TDSm\x0e\0\0\0", "TDMS"),
        (b"\x89HDF\r\n\x1a\n", "HDF5"),
        (b"MATLAB 5.0 MAT-file, Platform: GLNXA64", "MAT"),
        (b"MDF     4.10    ", "MDF"),
    ],
)
def test_a_foreign_format_is_named(write, start, kind):
    with pytest.raises(FatigueError, match=f"{kind} file.*Export"):
        read(write("log.dat", start + bytes(200)))


def test_a_value_far_below_a_sheet_s_table_is_accounted_for():
    book = Workbook()
    for row in [("Time", "S (MPa)"), *zip(TIMES, VALUES, strict=True)]:
        book.active.append(row)
    book.active["B200000"], book.active["XFD3"] = 77, "x"
    book.save("far.xlsx")
    result = read("far.xlsx")
    assert result.damage == pytest.approx(cubes(VALUES))
    assert "row 200000" in result.warnings[0].message


def test_fit_never_ignores_a_column_that_may_mark_runouts(fatigue, write):
    path = FILES / "runout-marks.csv"
    fit = fatigue("fit", path, "--json").json
    assert (fit["runouts"], fit["slope"]) == (2, pytest.approx(-7.671, abs=1e-3))
    foreign = path.read_text().replace("Status", "Tulos").replace(",F", ",murtui")
    said = fatigue("fit", write("tests.csv", foreign.replace(",S", ",ehjä"))).err
    assert "'Tulos' may mark runouts" in said
    assert "runouts" not in fatigue("fit", write("tests.csv", foreign.replace(",S", ",murtui"))).err
