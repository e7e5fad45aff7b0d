import csv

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
