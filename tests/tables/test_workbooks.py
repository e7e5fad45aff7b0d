import zipfile
from datetime import datetime

import pytest
import xlwt
from openpyxl import Workbook
from openpyxl.chart import LineChart, Reference

from fatigue_cli import FatigueError
from fatigue_cli.tables.files import workbook_xml as archive
from tests.history.logs import SECONDS, TIMES, VALUES, cubes, read

HEADER = ["Time", "Stress (MPa)"]
ROWS = [[datetime.fromisoformat(time), value] for time, value in zip(TIMES, VALUES, strict=True)]


def workbook(name="log.xlsx", chart=False, **sheets):
    book = Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    if chart:
        line = LineChart()
        line.add_data(Reference(sheet, 2, 1, 2, 9))
        book.create_chartsheet("Chart", 0).add_chart(line)
    book.save(name)
    return name


def assert_right(result):
    assert (result.samples, result.damage) == (9, pytest.approx(cubes(VALUES)))
    assert result.duration_days * 86400 == pytest.approx(SECONDS)


@pytest.mark.parametrize("name", ["log.xlsx", "log.xlsm"])
def test_the_only_sheet_with_a_series_is_taken(name):
    notes = [["Plant", "North"], ["Design pressure", 45]]
    assert_right(read(workbook(name, True, Notes=notes, Log=[["Title"], [], HEADER, *ROWS])))


@pytest.mark.parametrize("mark", ".,")
def test_numbers_stored_as_text(mark):
    rows = [[t, str(v).replace(".", mark) if n % 2 else v] for n, (t, v) in enumerate(ROWS)]
    assert_right(read(workbook(Log=[HEADER, *rows])))


def test_very_small_and_large_numbers_keep_their_digits():
    name = workbook(Log=[["S (MPa)"], [1.25e-9], [3.75e-9]], Large=[["S (MPa)"], [0], [1.5e22]])
    assert read(name, sheet="Log").max_range == pytest.approx(2.5e-9, abs=1e-20)
    assert read(name, sheet="Large").max_range == 1.5e22


def test_typed_columns_are_accounted_for_like_text():
    result = read(workbook(Log=[HEADER, *ROWS]), valid_range=[0, 20])
    assert "row 6 ('-2.5')" in result.warnings[0].message
    name = workbook(Log=[HEADER, *ROWS[:8], [ROWS[8][0], "Bad"]])
    assert read(name).skipped == 1
    serial = [[45366 + (600 + 5 * n) / 1440, value] for n, value in enumerate(VALUES)]
    assert_right(read(workbook(Log=[["Date", HEADER[1]], *serial])))


def test_a_sheet_is_asked_for_when_several_could_be_meant():
    name = workbook(chart=True, North=[HEADER, *ROWS[:4]], South=[HEADER, *ROWS])
    with pytest.raises(FatigueError, match="`sheet`: 'North', 'South'"):
        read(name)
    with pytest.raises(FatigueError, match="is a chart"):
        read(name, sheet="Chart")
    assert_right(read(name, sheet="south"))


def test_a_formula_is_read_from_its_cached_value_or_named():
    name = workbook(Log=[HEADER, *ROWS[:8], [ROWS[8][0], "=3/4"]])
    with pytest.raises(FatigueError, match="B10 holds a formula with no cached value"):
        read(name)
    with zipfile.ZipFile(name) as old, zipfile.ZipFile("cached.xlsx", "w") as new:
        for member in old.namelist():
            content = old.read(member).replace(b"<v />", b"<v></v>").replace(b"<v/>", b"<v></v>")
            new.writestr(member, content.replace(b"<v></v>", b"<v>0.75</v>"))
    assert_right(read("cached.xlsx"))


def test_xls():
    book = xlwt.Workbook()
    sheet, dated = book.add_sheet("Log"), xlwt.easyxf(num_format_str="YYYY-MM-DD hh:mm")
    for index, (time, value) in enumerate([HEADER, *ROWS]):
        sheet.write(index, 0, time, dated)
        sheet.write(index, 1, value)
    book.save("log.xls")
    assert_right(read("log.xls"))


def test_ods():
    cell = '<table:table-cell office:value-type="{}" office:{}="{}"/>'
    rows = ["".join(cell.format("string", "string-value", name) for name in HEADER)]
    rows += [
        cell.format("date", "date-value", time.isoformat()) + cell.format("float", "value", value)
        for time, value in ROWS
    ]
    body = "".join(f"<table:table-row>{row}</table:table-row>" for row in rows)
    with zipfile.ZipFile("log.ods", "w") as file:
        file.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        file.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
        table = f'<table:table table:name="Log">{body}</table:table>'
        file.writestr("content.xml", f"<office:document-content>{table}</office:document-content>")
    assert_right(read("log.ods"))


def test_limits_and_locks(write, monkeypatch):
    book = Workbook()
    for row in range(1, 4001):
        book.active.cell(row, 1, row)
    for row in (1, 2, 3):
        book.active.cell(row, 16_384, row)
    book.save("far.xlsx")
    with pytest.raises(FatigueError, match="limit of 50,000,000 cells"):
        read("far.xlsx")
    locked = bytes.fromhex("d0cf11e0a1b11ae1") + bytes(600) + "EncryptedPackage".encode("utf-16-le")
    with pytest.raises(FatigueError, match="password"):
        read(write("locked.xlsx", locked))
    monkeypatch.setattr(archive, "MOST_UNPACKED", 1000)
    with pytest.raises(FatigueError, match="unpacks to more"):
        read(workbook(Log=[HEADER, *ROWS]))
