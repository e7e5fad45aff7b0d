"""A history's layout is found once. A file that differs must be read as if it had been examined."""

from datetime import datetime, timedelta
from math import inf

import numpy as np
import pytest

from fatigue_cli import FatigueError
from fatigue_cli.history import files
from fatigue_cli.history.joining import pieces
from fatigue_cli.tables.layout import further_files
from tests.history.logs import cubes, read

ROWS, DAYS, CHANGED = 24, range(13, 18), 16
ISO, DMY = "%Y-%m-%d %H:%M:%S", "%d/%m/%Y %H:%M"


def values_of(day):
    return (np.random.default_rng(day).integers(0, 400, ROWS) + 0.25).tolist()


ALL = [value for day in DAYS for value in values_of(day)]


def export(day, header="Time;Stress (MPa)", row="{t};{v}", form=ISO, backwards=False, end="\n"):
    """In `row`: t is the time, v the value, c that with a comma, s and ms Unix's, q a grade."""
    rows = []
    for hour, value in enumerate(values_of(day)):
        time = datetime(2024, 3, day) + timedelta(hours=hour)
        unix = int((time - datetime(1970, 1, 1)).total_seconds())
        cells = {"t": time.strftime(form), "v": value, "c": str(value).replace(".", ",")}
        rows.append(row.format(**cells, s=unix, ms=1000 * unix, q=0 if hour == 5 else 192))
    return end.join([header.format(day=day), *(rows[::-1] if backwards else rows)]) + end


@pytest.fixture
def folder(tmp_path):
    def written(usual, changed):
        for day in DAYS:  # named against the order of time
            text = export(day, **(usual | changed if day == CHANGED else usual))
            (tmp_path / f"{100 - day}.csv").write_bytes(text.encode())
        return str(tmp_path / "*.csv")

    return written


@pytest.fixture
def examined(monkeypatch):
    names, plan_file = [], files.plan_file
    monkeypatch.setattr(files, "plan_file", lambda *a: names.append(a[1]) or plan_file(*a))
    return names


def outcome(pattern, **options):
    try:
        result = read(pattern, unit="MPa", **options)
    except FatigueError as error:
        return str(error)
    return result.to_dict() | {"provenance": result.to_dict()["provenance"]["files"]}


LONG = {"header": "Time;Tag;Value", "row": "{t};PT-1;{v}\n{t};PT-2;7.5"}
GRADED = {"header": "Time;Stress (MPa);Quality", "row": "{t};{v};192"}
ALIKE = {
    "plain": {},
    "Windows line ends": {"end": "\r\n"},
    "day first": {"form": DMY},
    "decimal commas": {"row": "{t};{c}"},
    "quoted": {"row": '"{t}";"{v}"'},
    "newest first": {"backwards": True},
    "dated title": {"header": "Exported 2024-03-{day} 23:59\nTime;Stress (MPa)"},
    "graded": GRADED,
    "tagged": LONG,
}


@pytest.mark.parametrize("room", [0, further_files.KEPT_BYTES])
@pytest.mark.parametrize("usual", ALIKE.values(), ids=ALIKE)
def test_like_files_are_examined_once(folder, examined, monkeypatch, usual, room):
    monkeypatch.setattr(further_files, "KEPT_BYTES", room)
    options = {"column": "PT-1"} if usual is LONG else {}
    found = outcome(folder(usual, {}), **options)
    assert len(examined) == 1
    assert found["damage"] == pytest.approx(cubes(ALL))
    monkeypatch.setattr(further_files, "FEWEST_ROWS", inf)
    assert found == outcome(folder(usual, {}), **options)


SAME_HISTORY = {
    "column order": ({}, {"header": "Stress (MPa);Time", "row": "{v};{t}"}),
    "a further column": ({}, {"header": "Time;Note;Stress (MPa)", "row": "{t};x;{v}"}),
    "a title": ({}, {"header": "Plant 4\nTime;Stress (MPa)"}),
    "delimiter": ({}, {"header": "Time,Stress (MPa)", "row": "{t},{v}"}),
    "decimal comma": ({}, {"row": "{t};{c}"}),
    "decimal point": ({"row": "{t};{c}"}, {"row": "{t};{v}"}),
    "form of time": ({}, {"form": DMY}),
    "unit of Unix time": ({"row": "{s};{v}"}, {"row": "{ms};{v}"}),
    "direction": ({}, {"backwards": True}),
}


@pytest.mark.parametrize(("usual", "changed"), SAME_HISTORY.values(), ids=SAME_HISTORY)
def test_a_file_written_otherwise_is_read_rightly(folder, usual, changed):
    result = read(folder(usual, changed), unit="MPa")
    assert (result.damage, result.samples) == (pytest.approx(cubes(ALL)), len(ALL))
    assert "time-backwards" not in [warning.code for warning in result.warnings]


UNITS = {"header": "Time;Stress;Unit", "row": "{t};{v};MPa"}
REFUSED = {
    "unit": ({}, {"header": "Time;Stress (ksi)"}, "is in ksi"),
    "row of units": ({"header": "Time;S\n;MPa"}, {"header": "Time;S\n;ksi"}, "is in ksi"),
    "unit column": (UNITS, {"row": "{t};{v};ksi"}, "is in ksi"),
    "column order under the same header": ({}, {"row": "{v};{t}"}, "has no column of numbers"),
    "date order": ({"form": DMY}, {"form": "%m/%d/%Y %H:%M"}, "is not a time"),
    "a second tag": (LONG | {"row": "{t};PT-1;{v}"}, LONG, "holds 2 tags"),
    "a second series": (
        {"header": "Time;A;B", "row": "{t};{v};"},
        {"row": "{t};{v};3"},
        "2 columns could be",
    ),
}


@pytest.mark.parametrize(("usual", "changed", "words"), REFUSED.values(), ids=REFUSED)
def test_a_change_of_meaning_is_refused(folder, usual, changed, words):
    with pytest.raises(FatigueError, match=words) as refusal:
        read(folder(usual, changed), unit="MPa")
    assert f"{100 - CHANGED}.csv" in str(refusal.value)


def test_a_new_grade_is_weighed_as_in_a_file_alone(folder):
    usual = GRADED | {"row": "{t};{v};0"}  # which proves no scheme
    result = read(folder(usual, {"row": "{t};{v};{q}"}))
    assert result.samples == len(ALL) - 1


def test_joined_files_keep_their_places(folder, tmp_path, monkeypatch):
    pattern, path = folder({}, {}), tmp_path / f"{100 - CHANGED}.csv"
    path.write_text(path.read_text().replace(f";{values_of(CHANGED)[7]}\n", ";9000.25\n"))
    (spike,) = [each for each in read(pattern).warnings if each.code == "spike"]
    assert f"{path.name}, line 9" in spike.message
    monkeypatch.setattr(pieces, "ENOUGH", 1)
    assert spike in read(pattern).warnings
