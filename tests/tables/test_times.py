from datetime import datetime, timedelta

import numpy as np
import pytest

from fatigue_cli import FatigueError
from fatigue_cli.tables.cells.arrow import cells_of
from fatigue_cli.tables.cells.times import read_times
from tests.history.logs import TIMES, VALUES, cubes, read, table
from tests.support import other_codes

# Three hours apart, across midnight.
MOMENTS = [datetime(2024, 3, 15, 9, 30) + timedelta(hours=3 * n) for n in range(9)]


def seconds(write, times, header="Time,Stress (MPa)", **options):
    result = read(write("log.csv", table(header, times=times)), **options)
    assert result.damage == pytest.approx(cubes(VALUES))
    return result.duration_days and pytest.approx(
        result.duration_days * 86400, rel=1e-5
    ), other_codes(result)


@pytest.mark.parametrize(
    "spelling",
    [
        "%Y-%m-%dT%H:%M:%SZ",
        "%Y-%m-%dT%H:%M:%S.%f+02:00",
        "%Y/%m/%d %H:%M",
        "%d/%m/%Y %H:%M:%S",
        "%d.%m.%y %H:%M",
        "%m/%d/%Y %I:%M:%S %p",
        "%d-%b-%Y %H:%M:%S",
        '"%B %d, %Y %I:%M %p"',
        "%a %b %d %H:%M:%S %Y",
        "%H:%M:%S",
    ],
)
def test_spellings(write, spelling):
    assert seconds(write, [f"{moment:{spelling}}" for moment in MOMENTS]) == (86400, [])


@pytest.mark.parametrize(
    ("header", "times"),
    [
        ("Date,Time", [f"{moment:%d/%m/%Y,%H:%M}" for moment in MOMENTS]),
        ("Date", [45366.25 + n / 8 for n in range(9)]),
        ("Timestamp", [1_710_000_000 + 10_800 * n for n in range(9)]),
        ("Time (h)", range(0, 25, 3)),
        ("elapsed_min", range(0, 1441, 180)),
    ],
)
def test_other_kinds_of_time(write, header, times):
    assert seconds(write, list(times), f"{header},Stress (MPa)") == (86400, [])


@pytest.mark.parametrize(
    "odd", ["", "2024-02-29 23:59:7x", "2024-02-30 23:59:00", "Maximum of the rows"]
)
def test_a_log_of_whole_seconds(odd):
    moments = [datetime(2024, 2, 29, 23, 57) + timedelta(seconds=n + n // 50) for n in range(400)]
    texts = [str(moment) for moment in moments] + [odd] * bool(odd)
    expected = [(moment - datetime(1970, 1, 1)).total_seconds() for moment in moments]
    found = read_times(cells_of(["skipped", *texts])[1:], "dmy")
    np.testing.assert_array_equal(found, expected + [np.nan] * bool(odd))


def test_elapsed_time_without_a_unit_is_no_time_base(write):
    assert seconds(write, range(9)) == (None, ["no-time-base"])


def test_day_or_month_first_is_asked_unless_a_duration_is_given(write):
    times = [f"0{day}/02/2023" for day in range(1, 10)]
    with pytest.raises(FatigueError, match="day_first"):
        seconds(write, times)
    assert seconds(write, times, day_first=True)[0] == 8 * 86400
    assert seconds(write, times, day_first=False)[0] == 243 * 86400
    assert seconds(write, times, duration="1 h")[0] == 3600


def test_gaps_and_backward_steps_are_warned_of(write):
    assert seconds(write, [*TIMES[:8], "2024-03-20 10:00:00"])[1] == ["time-gap"]
    assert seconds(write, [*TIMES[:4], TIMES[2], *TIMES[5:]])[1] == ["time-backwards"]


def test_the_hour_that_daylight_saving_repeats_is_no_error(write):
    clock = ["01:40", "02:00", "02:20", "02:40", "02:00", "02:20", "02:40", "03:00", "03:20"]
    assert seconds(write, [f"2024-10-27 {time}" for time in clock])[1] == []


def test_cycles_close_across_files_in_order_of_time(write):
    write("b.csv", table(values=VALUES[:4], times=TIMES[:4]))
    write("a.csv", table(values=VALUES[4:], times=TIMES[4:]))
    for files in (["b.csv", "a.csv"], "*.csv"):
        result = read(files)
        assert result.damage == pytest.approx(cubes(VALUES))
        assert [file["path"] for file in result.provenance["files"]] == ["b.csv", "a.csv"]


def test_files_that_overlap_or_disagree_are_named(write):
    write("a.csv", table(values=VALUES[:6], times=TIMES[:6]))
    write("b.csv", table(values=[VALUES[3], 99, *VALUES[5:]], times=TIMES[3:]))
    write("c.csv", table("Time,Stress (ksi)", values=VALUES[6:], times=TIMES[6:]))
    with pytest.raises(FatigueError, match=r"b.csv.*overlaps a.csv.*2024-03-15 10:20"):
        read(["a.csv", "b.csv"])
    with pytest.raises(FatigueError, match=r"a.csv is in MPa.*c.csv is in ksi"):
        read(["a.csv", "c.csv"])


@pytest.mark.parametrize("sign", [1, -1])
def test_rows_in_another_files_gap_are_dropped_only_if_they_hold_no_cycle(write, sign):
    write("a.csv", table(values=[5, 0, sign * 50, 5], times=[*TIMES[:2], *TIMES[7:]]))
    write("b.csv", table(values=[sign * v for v in (5, 20, 19.9, 30, 45)], times=TIMES[2:7]))
    assert read("?.csv").samples == 4
    write("b.csv", table(values=[sign * v for v in (5, 40, 10, 30, 45)], times=TIMES[2:7]))
    with pytest.raises(FatigueError, match=r"b.csv, line 4: .* cycles between .*10:05.*10:35"):
        read("?.csv")
