"""Heat as a history repeats, and temperatures that have a source of their own."""

import numpy as np
import pytest

from fatigue_cli import FatigueError, run
from tests.referees.heat import mean_less_surface
from tests.stress.test_heat import METHODS, PER_KELVIN, STEEL, heated, logged, wide
from tests.support import CUBES, codes

YEAR = 365.25 * 86400
# A short period, so that the wall never settles: seconds, MPa and °C.
TIMES = np.array([0, 200, 300, 310, 400])
PRESSURES, FLUID = [0, 12, 12, 11, 0], [20, 220, 220, 60, 20]


def started_at(seconds):
    times = np.unique([*(TIMES[:-1] - seconds) % 400, 0, 400])
    return times, *(np.interp((times + seconds) % 400, TIMES, each) for each in (PRESSURES, FLUID))


@pytest.mark.parametrize("method", METHODS)
def test_the_years_do_not_depend_on_where_a_period_starts(method):
    first, *others = (run(heated(*started_at(s), method)).yearly_damage for s in (0, 120, 305, 310))
    assert first > 0
    assert others == pytest.approx([first] * 3, rel=2e-3)


@pytest.mark.parametrize("last", [20, 70])
def test_a_steady_repeat_is_the_last_of_many_by_finite_differences(last):
    """An end that is not the start is joined at 16 K/s, the steepest rate, in no added time."""
    fluid, period = [*FLUID[:-1], last], 400 + (last - 20) / 16
    times = np.concatenate([TIMES + period * n for n in range(6)] + [[period * 6]])
    plain = mean_less_surface("cylinder", 200, 60, 12, 3 / 45, times, [*fluid * 6, 20])[:, 0]
    steady = PER_KELVIN * plain[-len(plain) // 6 :]
    result = run(heated(TIMES, [0] * 5, fluid, analysis=CUBES))
    assert result.yearly_damage == pytest.approx(np.ptp(steady) ** 3 * YEAR / 400, rel=0.01)
    assert any("way back" in each.message for each in result.warnings) == (last == 70)


@pytest.mark.parametrize(("rows", "warned"), [(1, True), (12, False)])
def test_a_quench_that_falls_between_two_rows_is_doubted(write, rows, warned):
    fluid = np.concatenate((np.linspace(40, 90, 30), np.linspace(90, 40, rows + 1), [40] * 5))
    text = wide(times=600 * np.arange(len(fluid)), pressures=0 * fluid + 5, fluid=fluid)
    assert ("coarse-sampling" in codes(run(logged(write, text)))) == warned


@pytest.mark.parametrize(("steel", "warned"), [(169, True), (171, False)])
def test_a_steel_far_colder_than_its_fluid_is_doubted(steel, warned):
    material = STEEL | {"base": "sa-516-70", "temperature": steel}
    result = run(heated(TIMES, PRESSURES, FLUID, "asme-elastic", material=material))
    assert ("outside-validity" in codes(result)) == warned


PAIRS = list(zip(TIMES.tolist(), PRESSURES, FLUID, strict=True))
LAYOUTS = {
    "its own time column": (
        "Time (s),P,Time (s),T (degC)\n"
        + "".join(f"{100 * n},5,{t},{f}\n" for n, (t, _, f) in enumerate(PAIRS)),
        {"column": "P", "time_column": 1},
        {"column": "T"},
    ),
    "the history's time column": (
        "Run time (s),Clock (s),P,T (degC)\n"
        + "".join(f"{9 * t},{t},5,{f}\n" for t, _, f in PAIRS),
        {"column": "P", "time_column": "Clock"},
        {"column": "T"},
    ),
    "a named time column": (
        "Time (s),Other (s),P,T (degC)\n"
        + "".join(f"{100 * n},{t},5,{f}\n" for n, (t, _, f) in enumerate(PAIRS)),
        {"column": "P", "time_column": 1},
        {"column": "T", "time_column": 2},
    ),
    **{
        name: (
            "Tag,Time (s),Value\n" + "".join(f"PT,{t},5\nTT,{t},{f}\n" for t, _, f in PAIRS),
            {"tag": "PT", "column": "Value"},
            {"unit": "degC", **thermal},
        )
        for name, thermal in {
            "a tag as column": {"column": "TT"},
            "a tag of its own": {"tag": "TT", "column": "Value"},
        }.items()
    },
    "the vessel's tag": (
        "Tag,Time (s),P,T (degC)\n" + "".join(f"V1,{t},5,{f}\nV2,{t},1,9\n" for t, _, f in PAIRS),
        {"tag": "V1", "column": "P"},
        {"column": "T"},
    ),
    "a file of its own": ("Time (s);P\n0;5\n400;5\n", {"delimiter": ";"}, {"file": "fluid.csv"}),
}


def with_sources(write, text, history, thermal):
    write("fluid.csv", "Time (s),T (degC)\n" + "".join(f"{t},{f}\n" for t, _, f in PAIRS))
    history = {
        "quantity": "pressure",
        "unit": "MPa",
        "file": str(write("log.csv", text)),
        **history,
    }
    return heated(history=history, thermal={"film_coefficient": 3000, **thermal})


@pytest.mark.parametrize("layout", LAYOUTS)
def test_the_temperature_keeps_its_own_times_and_tag(write, layout):
    result = run(with_sources(write, *LAYOUTS[layout]))
    assert result.damage == pytest.approx(run(heated(TIMES, [5] * 5, FLUID)).damage, rel=1e-4)
    assert len(result.provenance["files"]) == (2 if "file" in layout else 1)


def test_the_pressure_is_never_read_as_the_temperature(write):
    text, history, _ = LAYOUTS["a tag as column"]
    with pytest.raises(FatigueError, match="thermal: reads the same series"):
        run(with_sources(write, text, history, {"column": "Value", "unit": "degC"}))


@pytest.mark.parametrize(
    ("days", "cause"), [(("2025-04-01", "2025-04-02"), "no time in common"), ((0, 9), "both have")]
)
def test_temperatures_of_another_time_are_refused(write, days, cause):
    write("other.csv", "Time (s),T (degC)\n{},20\n{},90\n".format(*days))
    text = "Time,P\n2025-03-01,1\n2025-03-02,5\n"
    with pytest.raises(FatigueError, match=cause):
        run(with_sources(write, text, {}, {"file": "other.csv"}))
