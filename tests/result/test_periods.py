"""periods.csv: which month, or day, of a dated log did the damage."""

from collections import Counter
from datetime import datetime, timedelta
from math import fsum
from pathlib import Path

import numpy as np
import pytest

from tests.support import ANALYSES, CONFIGS, rows_of, stress_case


def periods(fatigue, write, points, **sections):
    history = {"times": list(points), "values": list(points.values())}
    done = fatigue("run", write("case.yaml", stress_case(history, **sections)), "--out", "out")
    assert done.code < 2, done.err
    return [tuple(row.values()) for row in rows_of("out/periods.csv")]


def test_months_by_hand(fatigue, write):
    """The damage of a cycle is the cube of its range. Idle months have their rows too."""
    points = {"2023-12-20": 0, "2024-01-05": 0, "2024-01-10": 10, "2024-01-31 23:00": 4}
    points |= {"2024-02-01": 6, "2024-03-02": 0, "2024-04-10 08:00": 0}
    rows = [(*row[:2], *map(float, row[2:])) for row in periods(fatigue, write, points)]
    assert [row[:2] for row in rows] == [
        ("2023-12-20", "2024-01-01"),
        ("2024-01-01", "2024-02-01"),
        ("2024-02-01", "2024-03-01"),
        ("2024-03-01", "2024-04-01"),
        ("2024-04-01", "2024-04-11"),
    ]
    expected = [(0, 0, 0), (1, 504, 504), (0.5, 4, 508), (0.5, 500, 1008), (0, 0, 1008)]
    assert np.array([row[2:] for row in rows]) == pytest.approx(np.array(expected))


@pytest.mark.parametrize(("end", "rows"), [("2023-02-28", 58), ("2023-03-01", 2)])
def test_days_under_two_months(fatigue, write, end, rows):
    found = periods(fatigue, write, {"2023-01-01": 0, "2023-01-09": 10, end: 0})
    assert (len(found), found[-1][1:3]) == (rows, (end, "0.5"))


def test_a_damage_beyond_the_method_is_left_empty(fatigue, write):
    points = {f"2024-01-0{day}": value for day, value in enumerate([0, 90, 0, 9000, 9000], 1)}
    rows = periods(fatigue, write, points, analysis=ANALYSES["stress-life"])
    assert [(bool(row[3]), bool(row[4])) for row in rows][-2:] == [(True, True), (False, False)]


@pytest.mark.parametrize("method", ANALYSES)
def test_they_hold_the_cycles_of_every_method(fatigue, write, method):
    values = np.random.default_rng(5).uniform(0, 250, 300).round()
    times = [datetime(2024, 1, 1) + timedelta(hours=9 * row) for row in range(len(values))]
    write("log.csv", "Time,S\n" + "".join(map("{},{}\n".format, times, values)))
    case = stress_case({"file": "log.csv"}, ANALYSES[method], filter={"gate": 20})
    result = fatigue("run", write("case.yaml", case), "--cycles", "--json", "--out", "out").json
    months = Counter()
    for cycle in rows_of("out/cycles.csv"):
        times = sorted([cycle["start_time"], cycle["end_time"]])
        ends = times[1:] if float(cycle["count"]) == 0.5 else times
        for end in ends:
            months[end[:7]] += float(cycle["damage"]) / len(ends)
    rows = rows_of("out/periods.csv")
    assert {row["from"][:7]: float(row["damage"]) for row in rows} == pytest.approx(dict(months))
    assert fsum(float(row["damage"]) for row in rows) == result["damage"] > 0
    assert sum(float(row["cycles"]) for row in rows) == result["cycles"]


def test_each_location_has_its_own_and_a_later_run_names_them(fatigue):
    result = fatigue("run", CONFIGS / "steam-drum.yaml", "--json", "--out", "out").json
    files = [Path("out/periods.csv"), *sorted(Path("out/locations").glob("*/periods.csv"))]
    for file, each in zip(files, [result, *result["locations"]], strict=True):
        assert float(rows_of(file)[-1]["cumulative"]) == each["damage"]
    assert "periods.csv" in fatigue("run", CONFIGS / "air-receiver.yaml", "--out", "out").err


@pytest.mark.parametrize("name", ["cross-bore", "rosette", "inspection"])
def test_they_add_up_for_tensors_models_and_cracks(fatigue, name):
    case = CONFIGS / f"{name}.yaml"
    result = fatigue("run", case, "--json", "--out", "out").json
    rows = rows_of("out/periods.csv")
    assert fsum(float(row["damage"]) for row in rows) == pytest.approx(result["damage"], rel=1e-12)
    assert sum(float(row["cycles"]) for row in rows) == result["cycles"]


def test_a_burst_wall_has_no_damage_in_any_period(fatigue):
    case = CONFIGS / "reactor.yaml"
    done = fatigue(
        "run", case, "--set", "geometry.thickness=3.5", "--html", "--json", "--out", "out"
    )
    assert done.json["damage"] is None
    assert {row["damage"] + row["cumulative"] for row in rows_of("out/periods.csv")} == {""}


def test_the_note_names_the_worst_month(fatigue, write):
    history = {"times": ["2024-01-01", "2024-01-09", "2024-03-05", "2024-03-06", "2024-04-02"]}
    case = write("case.yaml", stress_case(history | {"values": [0, 10, -2, 30, 30]}))
    fatigue("run", case, "--html", "--out", "out")
    # Half cycles of 10, and then of 12 and 32: (12³ + 32³) / (10³ + 12³ + 32³).
    assert "March 2024 did the most: 97.2 %" in Path("out/report.html").read_text("utf-8")


def shares_out_of_phase(fatigue, write, method, days):
    angles = np.pi / 2 * np.arange(days)
    sizes = np.random.default_rng(2).normal(300, 0.6, days)
    times = [datetime(2024, 1, 1) + timedelta(days=day) for day in range(days)]
    lines = map("{},{:.2f},{:.2f}\n".format, times, sizes * np.sin(angles), 90 * np.cos(angles))
    write("log.csv", "Time,SX,SXY\n" + "".join(lines))
    case = stress_case({"file": "log.csv", "columns": {"xx": "SX", "xy": "SXY"}}, ANALYSES[method])
    result = fatigue("run", write("case.yaml", case), "--json", "--out", "out").json
    return [float(row["damage"]) / result["damage"] for row in rows_of("out/periods.csv")]


def test_even_use_is_even_over_the_months_by_max_min(fatigue, write):
    """It pairs a peak with a valley of any month."""
    shares = shares_out_of_phase(fatigue, write, "asme-elastic", 364)
    assert sum(shares) == pytest.approx(1)
    assert shares == pytest.approx([1 / 12] * 12, rel=0.2)


def test_they_add_up_on_a_critical_plane(fatigue, write):
    assert sum(shares_out_of_phase(fatigue, write, "findley", 9)) == pytest.approx(1)
