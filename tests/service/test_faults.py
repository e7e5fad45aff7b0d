"""Inputs that once gave a wrong PASS, and their kinds in other methods, shapes and numbers."""

import numpy as np
import pytest

from fatigue_cli import FatigueError, run
from tests.history.logs import read, table
from tests.support import ANALYSES, CONFIGS, PARIS, ROOT, assess, codes, rotated, stress_case

CASES = sorted((ROOT / "tests/faults/cases").glob("*.yaml"))
PIPE = {"shape": "cylinder", "outer_diameter": 600, "thickness": 10}
WELD = {"curve": {"type": "dnv-c203", "class": "F"}}


def pressed(values, analysis=WELD, geometry=PIPE, **sections):
    history = {"quantity": "pressure", "values": values, "duration": "1 day"}
    return assess(history, analysis, geometry=geometry, **sections)


@pytest.mark.parametrize("path", CASES, ids=lambda path: path.stem)
def test_a_known_fault(fatigue, path):
    done = fatigue("check", path)
    assert done.code == 0, done.out + done.err


@pytest.mark.parametrize(("shape", "ratio"), [("cylinder", 29.5), ("sphere", 14.75)])
@pytest.mark.parametrize("method", ANALYSES)
def test_strength_comes_first(method, shape, ratio):
    case = {"analysis": ANALYSES[method], "geometry": PIPE | {"shape": shape}}
    burst, yielding = 423.1 / ratio, 294.1 / ratio
    result = pressed([burst, burst], **case)
    assert (result.verdict, result.damage, result.remaining_life_years) == ("fail", None, 0)
    assert "static-failure" in codes(result)
    assert "general-yield" in codes(pressed([0, yielding, 0], **case))
    assert "general-yield" not in codes(pressed([0, 0.999 * yielding, 0], **case))
    future = {"values": [burst], "duration": "1 day"}
    result = pressed([0, 1, 0], **case, service={"future": future})
    assert (result.remaining_life_years, codes(result)[-1]) == (0, "future-beyond-method")


def test_a_strength_that_was_not_checked_is_said(fatigue):
    assert "not checked, for want of" in fatigue("run", CONFIGS / "weld.yaml").out


def test_a_threshold_in_the_wrong_unit_is_refused():
    with pytest.raises(FatigueError, match=r"threshold.*N/mm\^1.5"):
        pressed([0, 1], ANALYSES["crack-growth"] | {"law": PARIS | {"threshold": 63}})


@pytest.mark.parametrize(("rule", "size"), [("hoop", 29), ("axial", 14.5)])
def test_a_named_stress_of_a_shell(rule, size):
    assert pressed([0, 1], WELD | {"equivalent_stress": rule}).max_range == pytest.approx(size)
    with pytest.raises(FatigueError, match=f"no {rule} stress"):
        assess([0, 1], WELD | {"equivalent_stress": rule})


def test_a_hidden_vibration_is_found_in_any_axes():
    tensors = np.zeros((4001, 6))
    tensors[1:, 0], tensors[1:, 1] = 260, np.tile([140, 120], 2000)
    for seed in range(3):
        assert "non-proportional" in codes(assess(rotated(tensors, seed), WELD))
    assert codes(assess(np.outer([0, 1, 0.2, 1, 0], [100, 60, 30, 5, 0, 0]), WELD)) == []


def test_a_gate_keeps_noise_from_max_min_pairing():
    square = np.zeros((4, 6))
    square[[1, 2], 0], square[[2, 3], 3] = 300, 150
    clean = np.repeat(np.tile(square, (10, 1)), 30, axis=0)
    noisy = clean + np.random.default_rng(1).normal(0, 0.3, clean.shape)
    exact, found = (
        assess(t, ANALYSES["asme-elastic"], filter={"gate": 20}) for t in (clean, noisy)
    )
    assert (exact.cycles, found.cycles) == (20, 20)
    assert found.damage == pytest.approx(exact.damage, rel=0.05)
    assert found.details["removed_cycles"] > 100


@pytest.mark.parametrize("row", [0, 1, 20, 38, 39, (7, 8, 9)])
@pytest.mark.parametrize("year", [1970, 2099])
def test_a_stray_time_anywhere(write, row, year):
    times = [f"2025-03-{1 + n // 4:02} {n % 4 * 6:02}:00" for n in range(40)]
    for each in np.atleast_1d(row):
        times[each] = f"{year}{times[each][4:]}"
    values = np.round(50 + 40 * np.sin(np.arange(40) / 2), 1)
    result = read(write("log.csv", table(values=values, times=times)))
    assert (result.samples, result.duration_days) == (40, 9.5 if row in (0, 39) else 9.75)
    assert [code for code in codes(result) if "time" in code] == ["stray-time"]


def test_strict_makes_a_warning_fail(fatigue):
    for name, code in (("weld-twice", 1), ("clean-log", 0)):
        for command in ("run", "batch", "check"):
            arguments = [command, ROOT / f"tests/faults/cases/{name}.yaml"]
            out = ["--out", name + command] * (command != "check")
            assert (fatigue(*arguments, *out).code, fatigue(*arguments, *out, "--strict").code) == (
                0,
                code,
            )


def test_an_empty_list_of_codes_means_none(fatigue, write):
    case = stress_case([0, 100], WELD)
    assert codes(run(case)) == ["open-history"]
    for listed, code in (([], 1), (["open-history"], 0), (["thin-wall"], 1), ("none", 2)):
        path = write("case.yaml", case | {"expect": {"warning_codes": listed}})
        assert fatigue("check", path).code == code
