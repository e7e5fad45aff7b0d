import csv

import numpy as np
import pytest

from tests.history.logs import table


def counted(done):
    return sorted(
        (float(r["range"]), float(r["count"])) for r in csv.DictReader(done.out.splitlines())
    )


def test_cycles_are_in_the_file_s_own_unit(fatigue, write):
    path = write("log.csv", table("Time,P (psi)", values=[-2, 1, -3, 5, -1, 3, -4, 4, -2]))
    done = fatigue("count", path)
    assert done.out.startswith("range,mean,count,")
    assert counted(done) == [(3, 0.5), (4, 0.5), (4, 1), (6, 0.5), (8, 0.5), (8, 0.5), (9, 0.5)]
    assert "9 in psi" in done.err
    assert counted(fatigue("count", path, "--residue", "repeat", "--gate", 5)) == [(7, 1), (9, 1)]


def test_it_takes_a_case_s_overrides(fatigue, write):
    path = write("log.txt", "a:b\n1:1,000\n2:3,500\n3:-9999\n7:1,000\n")
    options = ("--delimiter", ":", "--decimal", "comma", "--valid-range", "-1", "9")
    assert "Choose one with --column" in fatigue("count", path, *options).err
    assert counted(fatigue("count", path, *options, "--column", "b")) == [(2.5, 0.5), (2.5, 0.5)]


def test_an_error_leaves_no_half_a_table(fatigue, write):
    path = write("log.csv", "p\n" + "1\n2\n" * 1000 + "Bad\n")
    done = fatigue("count", path, "--missing", "error")
    assert (done.code, done.out) == (2, "")
    assert "line 2002" in done.err


ASTM = [-2, 1, -3, 5, -1, 3, -4, 4, -2]  # E1049's example: ranges 3, 4, 6, 8 and 9
RANGES, COUNTS = np.array([3, 4, 6, 8, 9]), np.array([0.5, 1.5, 0.5, 1, 0.5])


@pytest.mark.parametrize(("slope", "cycles"), [(3, None), (5, 1e7), (3.5, 1)])
def test_equivalent_cycles(fatigue, write, slope, cycles):
    asked = ("--slope", slope, "--equivalent-cycles", cycles) if cycles else ()
    found = fatigue("count", write("log.csv", table("Time,P", values=ASTM)), "--json", *asked).json
    total = COUNTS @ RANGES**slope
    assert (found["cycles"], found["max_range"]) == (4, 9)
    assert found["equivalent_range"] == pytest.approx((total / (cycles or 4)) ** (1 / slope))
    assert found["full_range_cycles"] == pytest.approx(total / 9**slope)


def test_a_steep_slope_does_not_overflow(fatigue, write):
    path = write("log.csv", "p (Pa)\n0\n1e7\n0\n")
    assert fatigue("count", path, "--json", "--slope", 90).json["equivalent_range"] == 1e7


def test_the_matrix(fatigue, write):
    done = fatigue("count", write("log.csv", table("Time,P", values=ASTM)), "--matrix", 2)
    assert done.out == "range/mean,-0.5,0.5\n2.25,1,1\n6.75,0,2\n"


def test_a_steady_signal_has_no_cycles(fatigue, write):
    path = write("log.csv", "p\n5\n5\n5\n")
    found = fatigue("count", path, "--json").json
    assert (found["cycles"], found["equivalent_range"], found["full_range_cycles"]) == (0, 0, 0)
    assert fatigue("count", path, "--matrix", 1).out.endswith(",0\n")
