"""What changes below the head of a file is read rightly, warned of, or refused."""

import random
from datetime import datetime, timedelta

import pytest

from fatigue_cli import FatigueError
from fatigue_cli.tables.files import byte_stream
from tests.history.logs import cubes, read
from tests.support import other_codes

ROWS, LATE = 1500, 1200
VALUES = [(index * 37 % 101) / 2 + 0.25 for index in range(ROWS)]
TIMES = [datetime(2025, 1, 1) + timedelta(minutes=index) for index in range(ROWS)]


@pytest.fixture
def log(write):
    def written(header, row, between="", later=None, late=LATE, footer=""):
        lines = [
            (row if at < late else later or row).format(t=TIMES[at], v=VALUES[at], i=at)
            for at in range(ROWS)
        ]
        lines[late:late] = [between] * bool(between)
        return write("log.csv", "\n".join([header, *lines, footer]))

    return written


def said(result):
    about_rows = ("changed-layout", "not-a-sample", "skipped-samples", "several-tags")
    return [code for code in other_codes(result) if code in about_rows]


def assert_whole(result, codes=()):
    assert (result.samples, result.damage) == (ROWS, pytest.approx(cubes(VALUES)))
    assert said(result) == list(codes)


@pytest.mark.parametrize("seed", range(10))
def test_rows_with_another_delimiter_are_read(log, seed):
    pick = random.Random(seed)
    one, other = pick.sample(",;\t|", 2)
    names, cells = pick.choice(
        [
            ("Time Stress", "{t} {v}"),
            ("No Time Stress", "{i} {t} {v}"),
            ("Tag Time Stress", "PT-1 {t} {v}"),
        ]
    )
    header, row = (text.replace(" ", one) for text in (names, cells))
    between = names.replace(" ", other) * pick.randint(0, 1)
    path = log(header, row, between, cells.replace(" ", other), pick.randint(1001, ROWS - 1))
    assert_whole(read(path, column="Stress", unit="MPa"))


@pytest.mark.parametrize("later", ["{t} {v}", "{t};{v};7;ok"])
def test_rows_that_cannot_be_parted_are_counted(log, later):
    result = read(log("Time,Stress (MPa)", "{t},{v}", later=later, late=ROWS - 9))
    assert any("Left out 9 rows" in warning.message for warning in result.warnings)
    with pytest.raises(FatigueError, match=r"line 1202.*: 300 rows"):
        read(log("Time,Stress (MPa)", "{t},{v}", later=later))


@pytest.mark.parametrize("footer", ["End of export", "Rows;1500", "2025-01-02 closed by 7"])
@pytest.mark.parametrize(("header", "row"), [("Time,Stress", "{t},{v}"), ("No,Stress", "{i},{v}")])
def test_a_stray_footer_is_no_sample(log, header, row, footer):
    result = read(log(header, row, footer=footer + "\n"), column="Stress", unit="MPa")
    assert result.samples == ROWS and ("No" in header or not said(result))


@pytest.mark.parametrize("block", [byte_stream.BLOCK, 4000])
@pytest.mark.parametrize(
    ("header", "between", "words"),
    [
        ("# Time,Stress (MPa),T", "# Time,Stress (ksi),T", "line 1202: the unit .* changes to ksi"),
        ("Time,Stress (MPa),T", "# note\n\n// Time,Stress (ksi),T", "line 1204: the unit"),
        ("# Time,Stress,T", "# Time,T,Stress", "line 1202: the columns change"),
        ("Time,Stress,T\n,MPa,degC", "# ,ksi,degC", "changes to ksi"),
        (
            "Stress\nUNIT: MPa\nTime,Stress,T",
            "Stress\nUNIT: ksi\nTime,Stress,T",
            "line 1205: .* changes to ksi",
        ),
        ("# Stress\n# UNIT: MPa\nTime,Stress,T", "# Stress\n# UNIT: ksi", "changes to ksi"),
    ],
)
def test_a_later_header_is_believed(log, monkeypatch, header, between, words, block):
    monkeypatch.setattr(byte_stream, "BLOCK", block)
    with pytest.raises(FatigueError, match=words):
        read(log(header, "{t},{v},20.5", between), column="Stress", unit="MPa")


@pytest.mark.parametrize(
    ("header", "between", "codes"),
    [
        ("# Time,Stress (MPa),T", "# Time,Stress (MPa),T", []),
        ("# Time,Stress (MPa),T", "# Time,Stress [N/mm2],T", []),
        ("Time,Stress (MPa),T", "# recalibrated, new gauge, range in ksi", []),
        ("Stress\nUNIT: MPa\nT\nUNIT: degC\nTime,Stress,T", "Stress\nUNIT: MPa\nT\nUNIT: degF", []),
        ("# Time,Stress (MPa),T", "# Time,Spannung (MPa),T", ["changed-layout"]),
        ("Time,Stress (MPa),T", "Unit: ksi", ["changed-layout"]),
    ],
)
def test_a_remark_that_proves_no_change_stops_nothing(log, header, between, codes):
    assert_whole(read(log(header, "{t},{v},20.5", between), column="Stress", unit="MPa"), codes)


def test_a_decimal_comma_in_a_short_row_is_no_delimiter(write):
    path = write("log.csv", "Stress;T\n1,5;20\n12,5\n3,5;20\n9,5;20\n")
    assert read(path, column=1, unit="MPa").damage == pytest.approx(cubes([1.5, 12.5, 3.5, 9.5]))


def test_a_header_below_the_last_sample_changes_nothing(log):
    assert_whole(read(log("Time,Stress (MPa)", "{t},{v}", footer="# Time,Stress (ksi)\n")))


def test_rows_that_lack_a_cell_are_warned_of_unless_it_is_an_occasional_one(log):
    header = "Time,Flow,Stress (MPa),T"
    result = read(log(header, "{t},3,{v},20", later="{t},{v},20"), column="Stress")
    assert any("line 1202: has 3 cells" in warning.message for warning in result.warnings)
    assert_whole(read(log(header, "{t},3,{v},ok", later="{t},3,{v}"), column="Stress"))


@pytest.mark.parametrize("respelt", ["pt-101", "PT101", "PT_101"])
def test_a_respelt_tag_keeps_its_rows(log, respelt):
    path = log("Tag,Time,Value", "PT-101,{t},{v}", later=respelt + ",{t},{v}")
    assert_whole(read(path, column="PT-101", unit="MPa"), ["several-tags"])


@pytest.mark.parametrize(("other", "codes"), [("pt-101", ["several-tags"]), ("SP.PT-101", [])])
def test_a_like_tag_at_the_same_times_is_another_signal(log, other, codes):
    path = log("Tag,Time,Value", "PT-101,{t},{v}\n" + other + ",{t},900")
    assert_whole(read(path, column="PT-101", unit="MPa"), codes)


def test_a_tag_that_goes_on_under_another_path_is_told(log):
    path = log("Tag,Time,Value", "PT-101,{t},{v}", later="North.PT-101,{t},{v}")
    result = read(path, column="PT-101", unit="MPa")
    assert (result.samples, said(result)) == (LATE, ["several-tags"])


def test_a_column_of_units_that_starts_empty_is_believed(log):
    path = log("Time,Stress,T,Unit", "{t},{v},20,", f"{TIMES[LATE]},1,20,MPa", "{t},{v},20,ksi")
    with pytest.raises(FatigueError, match="changes from MPa to ksi"):
        read(path, column="Stress", unit="MPa")
