"""A table of cycles loses no row, no count and no half of a range. All files are synthetic."""

import random

import pytest

from fatigue_cli import FatigueError
from tests.history.logs import VALUES, cubes, read

SIZES = {"range": 1, "count": 2}
THREE = 900 * 10**3 + 80 * 20**3 + 5 * 30**3


@pytest.fixture
def cycles(write):
    return lambda *lines: write("cycles.csv", "\n".join([*lines, ""]))


@pytest.mark.parametrize("seed", range(8))
def test_no_event_is_dropped_for_its_name(cycles, seed):
    pick = random.Random(seed)
    names = ["Max pressure trip", "Total shutdown", "Min to max flow", "Startup", "Range test"]
    pick.shuffle(names)
    events = [(name, pick.randint(3, 90), pick.randint(1, 900)) for name in names]
    lines = [",".join(map(str, event)) for event in events]
    path = cycles("Event,Range (MPa),Cycles", *lines)
    expected = sum(count * size**3 for _, size, count in events)
    assert read(path, columns={"range": 2, "count": 3}).damage == pytest.approx(expected)


def test_a_total_below_events_is_still_left_out(cycles):
    path = cycles("Event,Range (MPa),n", "Fill,10,900", "Trip,20,80", "Test,30,5", "Total,60,985")
    assert read(path, columns={"range": 2, "count": 3}).damage == pytest.approx(THREE)


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        ("Range (MPa),Cycles|30-20,5|20-10,80|10-0,900", THREE),
        ("Range (MPa),Cycles|10,900|20,80|30,5|More,0", THREE),
        ("Range (MPa),Cycles|10,900|20,80|30,5|Yhteensä,985", THREE),
        ("Range (MPa),Cycles (thousands)|10,900|20,80|30,5", 1e3 * THREE),
        ("Range (MPa),Cycles (x1000)|10,900|20,80|30,5", 1e3 * THREE),
        ("Range (MPa),Cycles ×10⁶|10,900|20,80|30,5", 1e6 * THREE),
        ("Range (MPa),Cycles in 1000 days|10,900|20,80|30,5", THREE),
        ("Range (MPa),V-103 cycles|10,900|20,80|30,5", THREE),
    ],
)
def test_classes_and_counts_are_believed(cycles, lines, expected):
    assert read(cycles(*lines.split("|")), columns=SIZES).damage == pytest.approx(expected)


@pytest.mark.parametrize(
    ("lines", "columns", "words"),
    [
        ("Range,Cycles|10,900|20,80|More,5", SIZES, "line 4.*'More' has no upper edge"),
        ("Range,Cycles|Overflow,5|10-20,80|0-10,900", SIZES, "line 2.*no upper edge"),
        ("Range,Cycles|10,900|20,80|30,5", {"range": 1}, "'Cycles' holds counts"),
        ("Range from,Range to|0,10|20,30", {"from": 1, "to": 2}, "edges of classes"),
        ("Alkaen,Asti|0,10|10,20|20,30", {"from": 1, "to": 2}, "edges of classes"),
        ("Case,Range|Max trip,50|Fill,9|Total,59", {"range": 2}, "named as a summary"),
        ("Case,Range|Low,5|Usual,9|Maximum,60", {"range": 2}, "named as a summary"),
        *[
            (f"{name},Cycles|10,900|20,80", SIZES, "holds amplitudes")
            for name in ("Stress ±", "Stress 0-pk", "StressAmp", "应力幅")
        ],
    ],
)
def test_what_would_cost_damage_is_refused(cycles, lines, columns, words):
    with pytest.raises(FatigueError, match=words):
        read(cycles(*lines.split("|")), columns=columns, unit="MPa")


@pytest.mark.parametrize("header", ["dP,Cycles", "Δp,Häufigkeit", "応力範囲,回数", "Vaihtelu,Kpl"])
def test_counts_are_known_by_their_spread_in_any_language(cycles, header):
    path = cycles(header, "120,200", "100,1500", "60,9000", "80,500", "20,90000")
    with pytest.raises(FatigueError, match=r"table of cycles.*`time_column` to none"):
        read(path, column=1, unit="MPa")
    history = read(path, column=1, unit="MPa", time_column="none")
    assert history.damage == pytest.approx(cubes([120, 100, 60, 80, 20]))


def test_a_matrix_is_no_history(cycles):
    path = cycles("Range/Mean,10,20,30", "10,900,800,10", "20,80,70,2", "30,5,4,1")
    with pytest.raises(FatigueError, match="table of cycles"):
        read(path, column=2, unit="MPa")


@pytest.mark.parametrize("values", [range(9), [value + 3 for value in VALUES]])
@pytest.mark.parametrize(
    ("name", "beside"), [("Pump cycles", range(0, 27, 3)), ("Alarm", [1, 1, 1, 1, 500, 1, 1, 1, 1])]
)
def test_a_history_beside_a_counter_or_a_code(cycles, values, name, beside):
    lines = [f"{value},{other}" for value, other in zip(values, beside, strict=True)]
    assert read(cycles(f"S (MPa),{name}", *lines), column=1).damage == pytest.approx(cubes(values))


@pytest.mark.parametrize(
    ("mark", "rows", "counts"),
    [
        (";", "40 120.000|20 350.000|50 12", [120_000, 350_000, 12]),
        ("\t", "40 12.000|20 3.500|50 1.200", [12_000, 3500, 1200]),
        (",", "40 120.000|20 350.000|50 12", [120_000, 350_000, 12]),
        (";", "40 120.000|20 0.500|50 12", [120, 0.5, 12]),
        (",", "40 12.000|20 3.500|50 1.000", [12, 3.5, 1]),
        (",", "40 12.125|20 3|50 1", [12.125, 3, 1]),
        (";", "40.000 12.000|20.000 3.500|50.000 1.000", [12, 3.5, 1]),
        (";", "40.0 12.000|20.0 3.500|50.0 1.000", [12, 3.5, 1]),
    ],
)
def test_a_point_in_a_count_parts_thousands_unless_the_file_says_no(write, mark, rows, counts):
    path = write("cycles.csv", f"Range Count|{rows}|".replace(" ", mark).replace("|", "\n"))
    keys = {"columns": {"range": 1, "count": 2}, "unit": "MPa"}
    result = read(path, **keys)
    assert result.damage == pytest.approx(counts[0] * 40**3 + counts[1] * 20**3 + counts[2] * 50**3)
    assert ("assumed-decimal" in [each.code for each in result.warnings]) == (counts[0] > 1000)
    assert read(path, decimal=".", **keys).damage < 1000 * 50**3
