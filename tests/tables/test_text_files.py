import gzip

import pytest

from fatigue_cli import FatigueError
from fatigue_cli.tables.files import byte_stream as stream
from fatigue_cli.tables.stream import even_chunks
from tests.history.logs import SECONDS, TIMES, VALUES, cubes, read, table
from tests.support import other_codes

CLEAN = table()
LINES = CLEAN.splitlines(keepends=True)
TIMED = {
    "clean": CLEAN,
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "utf-16": table("Time\tStress (MPa)", "{t}\t{v}", end="\r\n").encode("utf-16"),
    "utf-16 without a mark": CLEAN.encode("utf-16-le"),
    "windows code page": table("Data,Tensão (N/mm²)").encode("cp1252"),
    "semicolons, decimal commas": table("Zeit;Spannung [MPa]", "{t};{c}"),
    "pipes": table("Time | Stress (MPa)", "{t} | {v}"),
    "runs of spaces": table("Time                 Stress_MPa", "{t}   {v:>8}"),
    "tabs, and spaces in the times": table("No\tTime\tStress\n\t\tMPa", "{i}\t{t}\t{v}"),
    "wide brackets": table("Time,応力（MPa）"),
    "header behind a percent sign": table("% Time Stress_MPa", "{t} {v}"),
    "sep line": "sep=;\n" + table("Time;Stress (MPa)", "{t};{v}"),
    "old Mac line ends": table(end="\r"),
    "no last line end": CLEAN.rstrip(),
    "quotes": table('"Time","Stress (MPa)"', '"{t}","{c}"'),
    "padding": table(" Time , Stress (MPa) ", " {t} ,  {v} "),
    "trailing separators": table("Time,Stress (MPa),", "{t},{v},"),
    "gzip": gzip.compress(CLEAN.encode()),
    "exponents and plus signs": table(row="{t},{v:+.4E}"),
    "unicode minus": CLEAN.replace(",-", ",−"),
    "metadata": "Plant log\nSerial,12345\nRate,0.2,Hz\n\n" + CLEAN,
    "units row": table("Time,Stress\n,MPa"),
    "logger header": table(
        '"TOA5","CR1000","77"\n"TIMESTAMP","RECORD","S"\n"TS","RN","MPa"\n"","","Avg"',
        '"{t}",{i},{v}',
    ),
    "comments and empty rows": "".join([*LINES[:4], "# calibrated\n", "\n", ",\n", *LINES[4:]]),
    "joined exports": "".join([*LINES[:5], LINES[0], *LINES[5:]]),
    "summary rows": CLEAN + "\nMaximum,9000\nAverage,6.1\n",
    "index column": table("No,Time,Stress (MPa)", "{i},{t},{v}"),
    "text column": table("Time,Stress (MPa),Status", "{t},{v},Good"),
    "remarks in quotes": table("Time,Stress (MPa),Note", '{t},{v},"16 °C, 46 µm; 3 | 4 5 6"'),
    "value before time": table("Stress (MPa),Time", "{v},{t}"),
    "newest first": table(values=VALUES[::-1], times=TIMES[::-1]),
    "unit in each cell": table("Time,Stress", "{t},{v} MPa"),
}


@pytest.mark.parametrize("block", [None, 64])
@pytest.mark.parametrize("name", TIMED)
def test_a_dialect_reads_as_the_clean_file(write, monkeypatch, name, block):
    monkeypatch.setattr(stream, "BLOCK", block or stream.BLOCK)
    monkeypatch.setattr(even_chunks, "CHUNK_ROWS", 2 if block else 1 << 17)
    result = read(write("log.csv", TIMED[name]))
    assert (result.samples, result.skipped, result.damage) == (9, 0, pytest.approx(cubes(VALUES)))
    assert result.duration_days * 86400 == pytest.approx(SECONDS)


@pytest.mark.parametrize(
    "content",
    [
        table("", "{v}"),
        table("Stress", "{c}"),
        table("", "  {v:+}"),
        table("", "{i},{v}"),
        table("Point,Stress", "P{i},{v}") + "Max,9000\n",
    ],
)
def test_files_without_times(write, content):
    result = read(write("log.txt", content), unit="MPa")
    assert (result.samples, result.damage) == (9, pytest.approx(cubes(VALUES)))


@pytest.mark.parametrize(
    "cells",
    [
        ("1,200.5", "987.25"),
        ("1.200,5", "987,25"),
        ("1 200,5", "987,25"),
        ("1'200.5", "987.25"),
        ("1\u00a0200,5", "987,25"),
    ],
)
def test_thousands_separators(write, cells):
    path = write("log.csv", table("Time;S (MPa)", "{t};{v}", cells, TIMES[:2]))
    assert read(path).max_range == 213.25


def test_a_comma_that_could_be_either_is_asked_about(write):
    path = write("log.csv", table("Time;S (MPa)", "{t};{v}", ["1,234", "2,468"], TIMES[:2]))
    with pytest.raises(FatigueError, match=r"'1,234' could have a decimal mark.*`decimal`"):
        read(path)
    assert read(path, decimal=",").max_range == pytest.approx(1.234)
    assert read(path, decimal=".").max_range == 1234


def test_bare_decimal_commas_could_be_two_columns(write):
    path = write("log.txt", table("", "{c}"))
    with pytest.raises(FatigueError, match="one number, set `decimal`"):
        read(path, unit="MPa")
    assert read(path, unit="MPa", decimal=",").damage == pytest.approx(cubes(VALUES))


def test_several_series_are_listed_and_matched_loosely(write):
    path = write("log.csv", table("Time,Tensão Máx (MPa),Temp (°C)", "{t},{v},2{i}"))
    with pytest.raises(FatigueError, match=r"Tensão Máx.*-2.5 to 14.5 MPa.*Temp.*`column`"):
        read(path)
    for column in ("tensao  max", "TENSÃO_MÁX (MPa)", 2):
        assert read(path, column=column).max_range == 17
    with pytest.raises(FatigueError, match="°C"):
        read(path, column="Temp", unit="MPa")


@pytest.mark.parametrize(
    ("header", "mpa"), [("P [psi]", 6.894757e-3), ("p_kPa", 1e-3), ("Pressure (bar g)", 0.1)]
)
def test_the_unit_comes_from_the_header_and_must_agree(write, header, mpa):
    path = write("log.csv", table(f"Time,{header}"))
    assert read(path).max_range == pytest.approx(17 * mpa)
    with pytest.raises(FatigueError, match="is MPa, but the file says"):
        read(path, unit="MPa")


@pytest.mark.parametrize("state", ["", "NaN", "#N/A", "Bad", "I/O Timeout", "inf", "-"])
def test_a_bad_sample_is_skipped_and_named(write, state):
    path = write("log.csv", table(values=[10, 12, state, 11, 13], times=TIMES[:5]))
    result = read(path)
    assert (result.samples, result.skipped, result.max_range) == (4, 1, 3)
    assert "line 4" in result.warnings[0].message
    with pytest.raises(FatigueError, match="line 4"):
        read(path, missing="error")


@pytest.mark.parametrize(("dropout", "code"), [(-9999, "sentinel"), (470.2, "spike")])
def test_a_dropout_is_flagged_until_it_is_dropped(write, dropout, code):
    path = write("log.csv", table(values=[*VALUES[:6], dropout, *VALUES[7:]]))
    assert code in other_codes(read(path))
    result = read(path, valid_range=[-10, 100])
    assert (result.max_range, result.skipped, other_codes(result)) == (
        17,
        1,
        ["outside-valid-range"],
    )


LONG = "t_s,S (MPa)\n" + "".join(f"{i},{i % 7}.5\n" for i in range(1500))


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("", "is empty"),
        ("Time,Stress\n", "no numbers"),
        (bytes(range(256)) * 20, "binary"),
        (gzip.compress(LONG.encode())[:-30], "truncated"),
        (b"PK\x03\x04" + bytes(100), "truncated"),
        ("1," * 700_000, "limit"),
        ("1," * 20_000 + "\n", "limit"),
        (LONG + "1500,3,5\n", "line 1502"),
        (LONG + "1500,3.5.1\n", "line 1502"),
        (LONG + '1500,"3.5\n1501,4.5\n', "line 1502"),
        (LONG + "\nt_s,Level\n0,900\n", "line 1503.*Level"),
        (LONG + "t_s,S (ksi)\n1500,3.5\n", "line 1502.*ksi"),
    ],
    ids=lambda value: value if len(value) < 20 and isinstance(value, str) else "",
)
def test_what_cannot_be_read_is_named(write, content, words):
    with pytest.raises(FatigueError, match=words):
        read(write("log.csv", content))


def test_a_row_with_one_bad_channel_is_skipped_whole(write):
    path = write("fe.csv", "SX,SXY\n0,0\n900,Bad\n30,20\n0,0\n")
    result = read(path, unit="MPa", columns={"xx": "sx", "xy": "sxy"})
    assert (result.samples, result.skipped, result.max_range) == (3, 1, pytest.approx(50))


def test_a_table_of_cycles(write):
    path = write("cycles.csv", "Low (MPa),High (MPa),N\n0,10,5\n2,4,100\n")
    result = read(path, columns={"min": "low", "max": "high", "count": "n"})
    assert (result.cycles, result.damage) == (105, pytest.approx(5800))
