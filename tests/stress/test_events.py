"""Events with counts, joined in the worst order that they allow."""

import json
from collections import Counter
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fatigue_cli import FatigueError, run
from tests.referees.events import event_cycles
from tests.stress.test_heat import STEEL, heated
from tests.support import ANALYSES, CONFIGS, CUBES, assess, codes, rows_of, stress_case

START = {"name": "Start", "count": 200, "values": [0, -80, 300, 0]}
TRIP = {"name": "Trip", "count": 50, "values": [300, 450, 250, 300]}
LISTS = st.lists(
    st.tuples(st.integers(0, 6), st.lists(st.integers(-6, 6), min_size=1, max_size=7)),
    min_size=1,
    max_size=4,
)


def events(*listed, **keys):
    return {"duration": "30 years", "events": list(listed), **keys}


def test_the_worked_example(fatigue, write):
    done = fatigue(
        "run",
        write("case.yaml", stress_case(events(START, TRIP))),
        "--cycles",
        "--json",
        "--out",
        "out",
    )
    cycles = Counter()
    for row in rows_of("out/cycles.csv"):
        cycles[float(row["range"]), float(row["mean"])] += float(row["count"])
    assert cycles == {(530, 185): 50, (380, 110): 150, (50, 275): 50}
    shared = 50 * 530**3 / 2
    assert done.json["details"]["events"] == [
        {"name": "Start", "count": 200, "damage": pytest.approx(shared + 150 * 380**3)},
        {"name": "Trip", "count": 50, "damage": pytest.approx(shared + 50 * 50**3)},
    ]
    assert done.json["yearly_damage"] == pytest.approx(done.json["damage"] / 30)


@settings(max_examples=150)
@given(LISTS)
def test_any_list_agrees_with_slices_counted_one_by_one(listed):
    named = [{"name": n, "count": count, "values": v} for n, (count, v) in enumerate(listed)]
    goodman = CUBES | {"mean_stress": "goodman"}
    plain = sum(
        count * ((high - low) / (1 - max(low + high, 0) / 2 / 423)) ** 3
        for (low, high), count in event_cycles(listed).items()
    )
    result = assess(events(*named), goodman)
    assert result.damage == pytest.approx(plain)
    assert sum(each["damage"] for each in result.details["events"]) == pytest.approx(plain)


@pytest.mark.parametrize("method", ANALYSES)
def test_events_are_their_table_of_cycles_in_the_past_and_the_future(method):
    rows = [(-80, 450, 50), (-80, 300, 150), (250, 300, 50)]
    table = {"cycles": [{"min": a, "max": b, "count": n} for a, b, n in rows]}
    table |= {"duration": "30 years", "scale": 0.5}
    listed = events(TRIP, START, scale=0.5)
    expected, found = (assess(history, ANALYSES[method]) for history in (table, listed))
    assert found.damage == pytest.approx(expected.damage, rel=1e-6)
    assert found.damage > 0
    expected, found = (
        assess([0, 10, 0], ANALYSES[method], service={"future": each}) for each in (table, listed)
    )
    assert found.remaining_life_years == pytest.approx(expected.remaining_life_years, rel=1e-6)


@pytest.mark.parametrize("method", ANALYSES)
def test_one_turning_event_does_what_its_steady_repeat_does(method):
    values = {"xx": [0, 260, 20, 0], "xy": [0, 10, 30, 0]}
    once = assess(
        {"values": values, "duration": "1 year"}, ANALYSES[method] | {"residue": "repeat"}
    )
    many = assess(events({"name": "A", "count": 30, "values": values}), ANALYSES[method])
    assert many.yearly_damage == pytest.approx(once.yearly_damage, rel=0.02)
    assert once.yearly_damage > 0


def test_a_billion_events_are_counted_exactly():
    ripple = {"name": "Ripple", "count": 1e9, "values": [300, 299, 300]}
    assert assess(events(START, ripple)).damage == pytest.approx(200 * 380**3 + 1e9, rel=1e-12)


def test_an_event_s_log_has_its_own_unit_and_the_case_s_columns(write):
    write("trip.csv", "Time (min),P (psi),T (degC),M (kN.m)\n0,1450.3774,200,0\n1,0,60,20\n")
    corners = {"times": [0, 60], "values": [100, 0], "thermal": {"values": [200, 60]}}
    back = {"name": "Start", "count": 9, "times": [0, 3600], "values": [0, 100]}
    back |= {"thermal": {"values": [60, 200]}, "loads": {"Pipe": [20, 0]}}

    def case(trip):
        return heated(
            history=events({"name": "Trip", "count": 9, **trip}, back, unit="bar")
            | {"quantity": "pressure"},
            thermal={"column": "T", "unit": "degC", "film_coefficient": 3000},
            loads=[{"name": "Pipe", "column": "M", "unit": "kN.m", "stress": {"axial": 2}}],
        )

    listed = run(case(corners | {"loads": {"Pipe": [0, 20]}}))
    logged = run(case({"file": "trip.csv", "column": "P", "unit": "psi"}))
    assert logged.damage == pytest.approx(listed.damage, rel=1e-6)
    assert [each["path"] for each in logged.provenance["files"]] == ["trip.csv"]
    assert run(logged.provenance["case"]).damage == logged.damage


def test_an_event_that_never_happens_bursts_nothing():
    def case(count):
        test = {"name": "Test", "count": count, "values": [0, 900, 0]}
        history = events({"name": "Run", "count": 9, "values": [0, 10, 0]}, test)
        return heated(history=history | {"quantity": "pressure", "unit": "MPa"}) | {"thermal": None}

    assert (run(case(0)).verdict, run(case(1)).verdict) == ("pass", "fail")


@pytest.mark.parametrize(("stops", "warned"), [(0, True), (120, True), (199, False)])
def test_starts_without_stops_are_doubted(stops, warned):
    start = {"name": "Start", "count": 200, "values": [0, 100]}
    stop = {"name": "Stop", "count": stops, "values": [100, 0]}
    assert ("open-history" in codes(assess(events(start, stop)))) == warned


@pytest.mark.parametrize(("level", "warned"), [(301, True), (300, False)])
def test_events_that_never_meet_are_doubted(level, warned):
    result = assess(events(START, TRIP | {"values": [level, 450, level]}))
    assert ("open-history" in codes(result)) == warned


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"name": "start"}, "event 'start'.*is repeated"),
        ({"count": -1}, "event 'Trip'.*count.*out of range"),
        ({"times": [0, 1]}, "event 'Trip'.*has 2 items, but `values` has 4"),
        ({"times": [0, 1, 2, "1 year"]}, "duration: is 30 years.*'Trip' takes 50 years"),
        ({"loads": {"Pipe": [0, 1]}}, "event 'Trip'.*Pipe: is no load"),
        ({"thermal": {"values": [0, 1]}}, "thermal: is missing.*event 'Trip'"),
        ({"column": "P"}, "event 'Trip'.*applies only to a file"),
        ({"scale": 3}, "event 'Trip'.*unclear whether both apply"),
        ({"scale": 1}, "event 'Trip'.*unclear whether both apply"),
        ({"cycles": []}, "event 'Trip'.*runs in time"),
    ],
)
def test_a_bad_event_is_named(change, words):
    with pytest.raises(FatigueError, match=words):
        assess(events(START, TRIP | change, scale=2))


def test_an_event_without_temperatures_is_refused():
    history = events(START | {"times": [0, 1, 2, 3]}, quantity="pressure", unit="bar")
    with pytest.raises(FatigueError, match=r"event 'Start'.*thermal: is missing"):
        run(heated(history=history, thermal={"film_coefficient": 3000}, material=STEEL))


def test_the_report_ranks_the_events_and_the_note_plots_each(fatigue):
    done = fatigue("run", CONFIGS / "design-transients.yaml", "--html", "--xlsx", "--out", "out")
    found = json.loads(Path("out/result.json").read_text())["details"]["events"]
    names = [each["name"] for each in sorted(found, key=lambda each: -each["damage"])]
    table, note = done.out.rpartition("\nEvent ")[2], Path("out/report.html").read_text("utf-8")
    assert sorted(names, key=table.index) == names
    assert all(f'aria-label="Event: {name}"' in note for name in names)
