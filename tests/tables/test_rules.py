"""The reader's three rules, each over generated files."""

import csv
import io
import random
import re
from dataclasses import dataclass
from datetime import datetime, timedelta

import pytest

from fatigue_cli import FatigueError
from tests.history.logs import cubes, read
from tests.support import other_codes

SEEDS = range(120)
START = datetime(2025, 3, 14, 21, 30)
# The headers of time and value, the delimiter and the decimal mark.
LANGUAGES = [
    ("Time", "Stress", ",", "."),
    ("Timestamp", "Steam pressure", "\t", "."),
    ("Zeit", "Druck", ";", ","),
    ("Aika", "PT-4711", ";", ","),
    ("时间", "压力", ",", "."),
]
NAMES = [
    *("Steam quality", "Dampfqualität", "Calidad del vapor", "蒸汽质量", "Water Quality", "Q"),
    *("Pump status", "Alarm", "Alarm status", "Site", "Duty pump", "Mode", "Operator", "Unit"),
    *("Flow unit", "Batch start", "Last calibration", "Run hours", "Cycle time", "Count", "Cycles"),
    *("Valid permit", "Bearing bad", "Range", "Min", "Amplitude", "Tila", "Käyttäjä", "Zawór"),
]
WORDS = [
    ["Bad Homburg"],
    ["Bad Tölz", "Goodwood"],
    ["OK", "Over range", "OK", "High"],
    ["Good", "Good", "Bad"],
    ["P-1", "P-2"],
    ["#1 pump", "#2 pump"],
    ["", "", "H", "", "L"],
    ["PA"],
    ["C"],
    ["A", "B", "C"],
    ["Min load", "Normal", "Max load"],
    ["On", "Off", "Fault", "Shutdown"],
    ["TRUE", "FALSE"],
    ["a, b; c", 'the 2" valve', ""],
    ["0-10", "10-20"],
    ["100", "98", "99"],
    ["100", "0"],
    ["180", "200", "150", "210"],
    ["0", "1"],
    ["", "7", "Off", "n/a"],
    ["00:05:30", "00:04:10", "00:07:00"],
    ["2024-11-02"],
    ["2025-03-01 06:00:00", "2025-02-27 14:00:00"],
    ["", "", "2025-03-01 06:00:00"],
]


@dataclass
class Log:
    columns: list[list[str]]  # each with its header
    delimiter: str
    name: str
    values: list[float]
    seconds: float | None

    def text(self):
        rows = zip(*self.columns, strict=True)
        csv.writer(text := io.StringIO(), delimiter=self.delimiter).writerows(rows)
        return text.getvalue()


def any_log(pick, forms=("stamp", "apart", "clock", "elapsed", "none")):
    time, name, delimiter, decimal = pick.choice(LANGUAGES)
    count, step = pick.randint(24, 60), pick.choice([10, 300, 600])
    values = [round(pick.uniform(5, 90), 2) for _ in range(count)]
    moments = [START + timedelta(seconds=step * index) for index in range(count)]
    times = {
        "stamp": [[time, *map(str, moments)]],
        "apart": [
            ["Date", *(f"{each:%d.%m.%Y}" for each in moments)],
            [time, *(f"{each:%H:%M:%S}" for each in moments)],
        ],
        "clock": [[time, *(f"{each:%H:%M:%S}" for each in moments)]],
        "elapsed": [[f"{time} (s)", *(str(step * index) for index in range(count))]],
        "none": [],
    }[pick.choice(forms)]
    header = name + pick.choice(["", " (MPa)"])
    load = [header, *(str(value).replace(".", decimal) for value in values)]
    return Log([*times, load], delimiter, name, values, step * (count - 1) if times else None)


def process_column(pick, name, count, timed):
    # In a log without times, a column of times is rightly taken for them.
    words = pick.choice([each for each in WORDS if timed or not re.search(":|^2024", each[-1])])
    if name == "Q" and "Good" in words:  # its header and its values both say that it is a quality
        name = "Q2"
    held = pick.choice([1, 3, 12])
    cells = pick.choice(
        [
            [words[index // held % len(words)] for index in range(count)],
            [pick.choice(words) for _ in range(count)],
            [pick.choice(words) for _ in range(count)],
            [str(pick.randint(0, 999)) for _ in range(count)],
        ]
    )
    return [name, *cells]


@pytest.mark.parametrize("seed", SEEDS)
def test_a_column_that_was_not_asked_for_changes_nothing(write, seed):
    pick = random.Random(seed)
    log = any_log(pick)
    for name in pick.sample(NAMES, pick.randint(1, 3)):
        column = process_column(pick, name, len(log.values), bool(log.seconds))
        log.columns.insert(pick.randint(0, len(log.columns)), column)
    result = read(write("log.csv", log.text()), column=log.name, unit="MPa")
    assert (result.samples, result.skipped) == (len(log.values), 0)
    assert result.damage == pytest.approx(cubes(log.values))
    if log.seconds:
        assert result.duration_days * 86400 == pytest.approx(log.seconds)


def counted_in_warnings(result):
    said = (re.match(r"(?:Skipped|Left out) (\d+) rows? (.*)", w.message) for w in result.warnings)
    return [(int(found[1]), found[2]) for found in said if found]


@pytest.mark.parametrize("seed", SEEDS[:60])
def test_every_row_is_accounted_for(write, seed):
    pick = random.Random(seed)
    log = any_log(pick, forms=("stamp", "clock", "elapsed"))
    (times, loads), count = log.columns, len(log.values)
    grades, tags = ["Quality", *["Good"] * count], ["Tag", *["PT-1"] * count]
    long = pick.random() < 0.3
    # The first rows are the likeliest to be taken for a header.
    spoilt = {*pick.sample(range(1, 4), pick.randint(0, 3)), *pick.sample(range(1, count + 1), 5)}
    blamed, of_other_tags = set(), 0
    for row in spoilt:
        fault = pick.choice(["value", "time", "quality", *(["tag"] if long else [])])
        if fault == "tag":
            tags[row], of_other_tags = "TT-2", of_other_tags + 1
            continue
        column, cell = {
            "value": (loads, pick.choice(["", "NaN", "Bad", "#N/A"])),
            "time": (times, pick.choice(["", "start", "n/a"])),
            "quality": (grades, "Bad"),
        }[fault]
        column[row] = cell
        blamed.add(column[0])
    log.columns = [*([tags] if long else []), times, loads, grades]
    lines = log.text().splitlines()
    lines.insert(pick.randint(8, count), lines[0])
    path = write("log.csv", "\n".join([*lines, ""]))
    result = read(path, column=log.name, unit="MPa", tag="PT-1" if long else "none")
    kept = [value for row, value in enumerate(log.values, 1) if row not in spoilt]
    assert (result.samples, result.damage) == (len(kept), pytest.approx(cubes(kept)))
    warned = counted_in_warnings(result)
    assert result.samples + of_other_tags + sum(rows for rows, _ in warned) == count
    assert {re.search(r"column '([^']*)'", words)[1] for _, words in warned} == blamed


@pytest.mark.parametrize("seed", SEEDS[:20])
def test_a_row_of_data_never_becomes_the_header(write, seed):
    pick = random.Random(seed)
    log = any_log(pick, forms=("stamp", "clock"))
    unread = pick.randint(1, len(log.values) // 2 - 1)
    form = pick.choice(["{}.00", "day {}", "{} maaliskuuta", "T+{}"])
    log.columns[0][1 : unread + 1] = map(form.format, range(unread))
    try:
        result = read(write("log.csv", log.text()), column=2, unit="MPa")
    except FatigueError as error:
        assert f"column '{log.columns[0][0]}'" in str(error)
    else:
        assert [rows for rows, _ in counted_in_warnings(result)] == [unread]
        assert result.samples == len(log.values) - unread


@pytest.mark.parametrize("seed", SEEDS[:24])
def test_a_stated_form_of_time_is_believed(write, seed):
    pick = random.Random(seed)
    log = any_log(pick, forms=("clock",))
    form, part = pick.choice(
        [("mm:ss", 1), ("min:sec", 1), ("m:s", 1), ("MM:SS", 1), ("hh:mm", 60), ("h:min", 60)]
    )
    step, restart = pick.choice([5, 20, 170]), pick.choice([60 if part == 1 else 24, 10**6])
    counts = [step * index for index in range(len(log.values))]
    header = pick.choice(["{} ({})", "{} [{}]", "{} {}"]).format(log.columns[0][0], form)
    log.columns[0] = [header, *(f"{each // 60 % restart:02}:{each % 60:02}" for each in counts)]
    result = read(write("log.csv", log.text()), unit="MPa")
    assert result.duration_days * 86400 == pytest.approx(counts[-1] * part)
    assert "assumed-unit" not in other_codes(result)


@pytest.mark.parametrize("seed", SEEDS[:30])
def test_a_stated_table_of_cycles_is_believed(write, seed):
    pick = random.Random(seed)
    header, role = pick.choice(
        [
            *[(name, "range") for name in ("Stress range", "Schwingbreite", "Δσ", "Rango")],
            *[
                (name, "amplitude")
                for name in ("Amplitude", "Spannungsamplitude", "Sa", "応力振幅")
            ],
            ("Peak-to-peak amplitude", "range"),
            ("Half range", "amplitude"),
        ]
    )
    width = pick.choice([2.5, 10, 25])
    label = pick.choice(["{1:g}", "{0:g}-{1:g}", "{0:g} – {1:g}", "{0:g} bis {1:g}", "≤{1:g}"])
    rows = [(width * index, width * (index + 1), pick.randint(1, 9000)) for index in range(6)]
    pick.shuffle(rows)
    lines = [f"{label.format(low, high)};{count}" for low, high, count in rows]
    counts = pick.choice(["Cycles", "Anzahl", "n"])
    path = write("cycles.csv", "\n".join([f"{header} (MPa);{counts}", *lines, ""]))
    per_size = 2 if role == "amplitude" else 1
    expected = sum(count * (per_size * high) ** 3 for _, high, count in rows)
    assert read(path, columns={role: 1, "count": 2}).damage == pytest.approx(expected)
    other = "range" if role == "amplitude" else "amplitude"
    with pytest.raises(FatigueError, match=f"holds {role}s"):
        read(path, columns={other: 1, "count": 2})
    for column in (1, 2):
        with pytest.raises(FatigueError, match="table of cycles"):
            read(path, column=column, unit="MPa")


@pytest.mark.parametrize(
    ("summer", "winter"),
    [("CEST", "CET"), ("MESZ", "MEZ"), ("EDT", "EST"), ("BST", "GMT"), ("IDT", "IST")],
)
@pytest.mark.parametrize("autumn", [True, False])
def test_a_change_of_zone_is_a_stated_offset(write, summer, winter, autumn):
    rows = []
    for index in range(12):
        in_summer = (index < 6) == autumn
        moment = START + timedelta(minutes=20 * index + 60 * in_summer)
        rows.append(f"{moment} {summer if in_summer else winter},{index % 3}")
    write("a.csv", "\n".join(["Time,S (MPa)", *rows[:8], ""]))
    write("b.csv", "\n".join(["Time,S (MPa)", *rows[8:], ""]))
    result = read(["a.csv", "b.csv"])
    assert result.duration_days * 24 * 60 == pytest.approx(220)
    assert not {"time-backwards", "time-gap"} & set(other_codes(result))
    assert read("a.csv", start=rows[1][:19]).samples == 7
