"""What stands beside a series neither changes it nor is passed over. All files are synthetic."""

import math
import random
from datetime import datetime, timedelta

import pytest

from fatigue_cli import FatigueError
from fatigue_cli.tables.layout import tag_choice, tags
from tests.history.logs import VALUES, cubes, read, table
from tests.support import ROOT, other_codes

START = datetime(2025, 5, 14, 8)
WAVE = [round(20 + 15 * math.sin(index * math.pi / 10), 2) for index in range(60)]


@pytest.fixture
def log(write):
    def written(header, rows):
        lines = [",".join(map(str, row)) for row in rows]
        return write("log.csv", "\n".join([header, *lines, ""]))

    return written


def minute(count):
    return START + timedelta(minutes=count)


@pytest.mark.parametrize("seed", range(12))
def test_the_date_of_something_else_is_no_clock(log, seed):
    pick = random.Random(seed)
    name = pick.choice(["Calibration due", "Production date", "Seuraava tarkastus"])
    form = pick.choice(["{:%Y-%m-%d}", "{:%d.%m.%Y}", "{:%Y-%m-%d} 00:00:00"])
    change, days = pick.randint(1, 59), pick.choice([1, 7, 365])
    dates = [form.format(START + timedelta(days * (at >= change))) for at in range(60)]
    clocks = {
        "Elapsed (s)": range(0, 3600, 60),
        "Time": [f"{minute(at):%H:%M:%S}" for at in range(60)],
    }
    for header, times in clocks.items():
        path = log(f"{header},S (MPa),{name}", zip(times, WAVE, dates, strict=True))
        assert read(path, column="S").duration_days * 1440 == pytest.approx(59)


def test_a_date_that_turns_with_the_clock_is_its_date_under_any_name(log):
    moments = [minute(at + 1440 * 3 * (at >= 30) - 30 * (at >= 30)) for at in range(60)]
    rows = [(f"{at:%Y-%m-%d}", f"{at:%H:%M:%S}", v) for at, v in zip(moments, WAVE, strict=True)]
    result = read(log("Päivä,Kello,S (MPa)", rows))
    assert result.duration_days * 1440 == pytest.approx(3 * 1440 + 29)


def test_a_temperature_headed_t_is_no_time():
    path = ROOT / "configs/reference/loads-pipe.csv"
    assert "no-time-base" not in other_codes(read(path, column="P"))


@pytest.mark.parametrize(
    ("header", "seconds"),
    [
        *[(name, 80) for name in ("Время (мм:сс)", "Time_mm_ss", "Time:mm:ss", "时间(分:秒)")],
        *[(name, 80) for name in ("Time (min/sec)", "Durée (mn:s)")],
        *[(name, 4800) for name in ("Time_hh_mm", "Tijd (uu:mm)", "Время (чч:мм)")],
    ],
)
def test_a_form_of_time_in_other_spellings(log, header, seconds):
    times = [f"{at // 6:02}:{at % 6}0" for at in range(9)]
    result = read(log(f"{header},S (MPa)", zip(times, VALUES, strict=True)))
    assert result.duration_days * 86400 == pytest.approx(seconds)
    assert "assumed-unit" not in other_codes(result)


@pytest.mark.parametrize(
    ("header", "usual", "rare", "keys", "skipped"),
    [
        ("Quality", 192, 500, {}, 1),
        ("Quality", "Good", "Last Known Value", {}, 1),
        ("Calidad del dato", "Buena", "Mala", {}, 1),
        ("Calidad del vapor", "Buena", "Mala", {}, 0),
        ("Q", 192, 500, {}, 0),
        ("Quality", "True", "False", {}, 1),
        ("Quality flag", "False", "True", {}, 0),
        ("Status", 0, "HIGH", {"good_quality": [0]}, 0),
        ("Item", "Resin A", "Resin B", {}, 0),
    ],
)
def test_which_marks_drop_a_row(log, header, usual, rare, keys, skipped):
    rows = [(minute(at), value, rare if at == 30 else usual) for at, value in enumerate(WAVE)]
    result = read(log(f"Time,S (MPa),{header}", rows), column="S", **keys)
    assert (result.samples, result.skipped) == (60 - skipped, skipped)


def test_labels_that_take_turns_beside_a_bare_value(log):
    rows = [(minute(at), ("TT-1", "PT-1")[at % 2], value) for at, value in enumerate(WAVE)]
    path, keys = log("Time,Capteur,Value", rows), {"column": "Value", "unit": "MPa"}
    assert "several-tags" in other_codes(read(path, **keys))
    assert "several-tags" not in other_codes(read(path, tag="none", **keys))
    assert read(path, tag="PT-1", **keys).damage == pytest.approx(cubes(WAVE[1::2]))
    with pytest.raises(FatigueError, match="2 tags"):
        read(log("Time,Tag number,Value", rows), **keys)


def test_a_tag_for_each_row_is_refused_past_the_limit(log, monkeypatch):
    for module in (tags, tag_choice):
        monkeypatch.setattr(module, "MOST_TAGS", 50)
    path = log("Time,Tag,Value", [(minute(at), f"T{at}", v) for at, v in enumerate(WAVE)])
    with pytest.raises(FatigueError, match="limit of 50 tags"):
        read(path, column="Value", unit="MPa")


def test_numbers_that_are_all_cut_by_their_comma(log):
    rows = [(minute(at), f"{1800 + 10 * value:,.1f}") for at, value in enumerate(WAVE)]
    with pytest.raises(FatigueError, match=r"comma in 2,000\.0"):
        read(log("Time,S (MPa),Remark", rows), column=2)
    rows = [(minute(at), f"{1500 + value if at else 14.7:,.1f}") for at, value in enumerate(WAVE)]
    with pytest.raises(FatigueError, match=r"line 3.*comma in 1,524\.6"):
        read(log("Time,S (MPa),Remark", rows), column=2)
    rows = [(minute(at), round(value), 150 + value) for at, value in enumerate(WAVE)]
    assert read(log("Time,S (MPa),Temp", rows), column=2).max_range == 30


@pytest.mark.parametrize(
    ("header", "failure", "runout", "known"),
    [
        ("Result", "cracked", "no crack", True),
        ("Ergebnis", "Bruch", "kein Bruch", True),
        ("Remark", "crack at toe", "uncracked", True),
        ("Broken", "✓", "✗", True),
        ("Remark", "cracked", "crack free", False),
        ("Note", "", "→", False),
        ("Remark", "toe {}", "stopped", False),
    ],
)
def test_fit_reads_or_names_a_column_of_runouts(fatigue, log, header, failure, runout, known):
    sizes = [340, 340, 300, 300, 260, 260, 230, 220, 210]
    lives = [61e3, 83e3, 14e4, 21e4, 52e4, 8e5, 21e5, 5012e3, 523e4]
    marks = [failure.format(at % 5) for at in range(7)] + [runout] * 2
    path = log(f"Stress amplitude (MPa),Cycles,{header}", zip(sizes, lives, marks, strict=True))
    done = fatigue("fit", path, "--json")
    assert (done.json["runouts"], "may mark runouts" in done.err) == (2 * known, not known)


def doubts(write, values, minutes=None):
    times = map(minute, minutes or range(len(values)))
    return set(other_codes(read(write("log.csv", table(values=values, times=times)))))


@pytest.mark.parametrize("outages", [[215], [55, 155, 255, 355]])
def test_an_outage_of_a_fixed_rate_is_a_gap_though_the_value_is_the_same(write, outages):
    batches = [max(0, round(40 * math.sin(at % 20 / 13 * math.pi), 1)) for at in range(400)]
    minutes = [at + 43_200 * sum(at >= row for row in outages) for at in range(400)]
    assert "time-gap" in doubts(write, batches, minutes)


def test_one_pause_does_not_show_that_a_log_records_on_change(write):
    assert "time-gap" in doubts(write, [*WAVE, WAVE[-1], *WAVE], [*range(60), *range(100, 161)])


def test_lost_rows_are_seen_through_jitter(write):
    pick = random.Random(1)
    kept = sorted(pick.sample(range(300), 180))
    minutes = [round(60 * at + pick.uniform(-7, 7)) / 60 for at in kept]
    assert "time-gap" in doubts(write, [WAVE[at % 20] for at in kept], minutes)


def test_a_real_stop_is_no_dropout(write):
    steady = [30 + 0.1 * (at % 5) for at in range(200)]

    def warned(low, stops, step=10):
        values = [*steady, *low] * stops + steady
        return "spike" in doubts(write, values, [step * at for at in range(len(values))])

    assert not warned([0] * 8, 3) and not warned([0.3, 0.1, 0, 0.1] * 2, 1)
    assert warned([0] * 8, 3, step=1) and warned([0] * 3, 3, step=60)
    assert warned([-0.3, -0.2] * 4, 2) and warned([0] * 8, 1)


def test_a_fast_wave_before_a_steady_spell_is_no_dropout(write):
    wave = [round(25 + 20 * math.sin(0.7 * at) + 3 * math.sin(0.13 * at), 2) for at in range(96)]
    assert "spike" not in doubts(write, wave + [20 + 0.1 * (at % 3) for at in range(864)])


def test_dropouts_that_come_often_or_go_both_ways_and_noise(write):
    pick = random.Random(1)
    steady = [round(pick.gauss(80, 0.1), 1) for _ in range(70)]
    assert "spike" in doubts(write, [*steady, 0, 0, 0] * 25 + steady)
    assert "spike" in doubts(write, [*steady, *[0] * 6, *steady, *[160] * 6, *steady])
    assert "coarse-sampling" not in doubts(
        write, [round(pick.gauss(150, 0.15), 1) for _ in range(2000)]
    )
