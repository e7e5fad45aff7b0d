from math import exp, sqrt
from pathlib import Path

import pytest

from fatigue_cli import FatigueError, run
from fatigue_cli.tables.files.delimited import TextTable
from tests.support import CONFIGS, CUBES, POWER, codes, rows_of

RECEIVER = CONFIGS / "air-receiver.yaml"
NOZZLE = {"nozzle": {"outer_diameter": 200, "thickness": 8}}
SEAM = {"method": "stress-life", "curve": {"type": "dnv-c203", "class": "F"}}


def vessel(*locations, **sections):
    return {
        "material": {"base": "sa-516-70"},
        "geometry": {"shape": "cylinder", "outer_diameter": 1212, "thickness": 12},
        "history": {"quantity": "pressure", "unit": "bar", "values": [0, 10, 0], "duration": "1 h"},
        "analysis": {"method": "asme-elastic"},
        **({"locations": list(locations)} if locations else {}),
        **sections,
    }


def test_each_location_is_the_case_that_it_stands_for():
    result = run(
        vessel(
            {"name": "Shell"},
            {"name": "Seam", "notch": {"misalignment": 1}, "analysis": SEAM},
            {"name": "Thin", "geometry": {"thickness": 6}},
            notch={"kf": 2},
        )
    )
    alone = [
        run(vessel(notch={"kf": 2})),
        run(vessel(notch={"misalignment": 1}, analysis=SEAM)),
        run(vessel(notch={"kf": 2}, geometry=vessel()["geometry"] | {"thickness": 6})),
    ]
    assert [each.damage for each in result.locations] == [each.damage for each in alone]
    assert (result.governing, result.damage) == ("Thin", max(each.damage for each in alone))


def test_a_failing_location_governs_before_one_with_less_life():
    strict = {"name": "Strict", "service": {"required_life": "1e9 years"}, "notch": {"kf": 3}}
    result = run(vessel({"name": "Worst", "notch": {"kf": 4}}, strict))
    assert (result.verdict, result.governing) == ("fail", "Strict")


def test_a_burst_location_governs_and_its_warning_names_it():
    result = run(vessel({"name": "Shell"}, {"name": "Pit", "geometry": {"thickness": 1}}))
    assert (result.verdict, result.governing, result.damage) == ("fail", "Pit", None)
    assert "Pit" in result.warnings[codes(result).index("static-failure")].message


def test_a_seam_bends_and_a_girth_seam_sees_half_the_stress():
    hoop, bent, girth = (
        run(vessel(analysis=SEAM | {"equivalent_stress": rule}, notch=notch))
        for rule, notch in (
            ("hoop", {}),
            ("hoop", {"misalignment": 1, "peaking": 1.5}),
            ("axial", {}),
        )
    )
    assert bent.max_range == hoop.max_range == pytest.approx(2 * girth.max_range)
    assert bent.damage == pytest.approx(hoop.damage * (1 + (3 + 9) / 12) ** 3)


def test_a_nozzle_by_the_formula_of_en_12952():
    x, zeta = 8 / 12, 192 / 1200 * sqrt(1200 / 24)
    alpha = 2.2 + exp(-1.14 * x**2 - 0.89 * x + 1.43) * zeta ** (0.326 * x**2 - 0.59 * x + 1.08)
    result = run(vessel({"name": "N1", "geometry": NOZZLE}))
    assert result.max_range == pytest.approx(alpha * 1200 / 24 + 1)


def test_the_history_is_read_once(write, monkeypatch):
    log, reads, rows = write("log.csv", "P (bar),Q (bar)\n0,0\n9,4\n0,0\n"), [], TextTable.rows
    monkeypatch.setattr(TextTable, "rows", lambda *given: reads.append(1) or rows(*given))
    places = [{"name": name, "history": {"column": name[0]}} for name in ("P1", "P2", "Q1")]
    result = run(vessel(*places, history={"quantity": "pressure", "file": str(log)}))
    first, _, last = (each.max_range for each in result.locations)
    assert (len(reads), first / last) == (1, pytest.approx(9 / 4))


def test_the_files_of_a_vessel_whatever_its_locations_are_called(fatigue, write):
    names = ["../../up", "=1+1", "CON", "<b>\x1b[31m", "a/b", "a:b"]
    case = write("case.yaml", vessel(*({"name": name} for name in names)))
    done = fatigue("run", case, "--out", "out", "--cycles", "--html", "--xlsx")
    assert (done.code, "\x1b" in done.out) == (0, False)
    assert [len(rows_of(f"out/{name}.csv")) for name in ("summary", "locations")] == [1, 6]
    assert not rows_of("out/locations.csv")[1]["name"].startswith("=")
    assert len(list(Path("out/locations").glob("*/cycles.csv"))) == 6
    assert sorted(path.name for path in Path().iterdir()) == ["case.yaml", "out"]
    assert [path.as_posix() for path in Path().rglob("*.html")] == ["out/report.html"]
    assert "<b>\x1b" not in Path("out/report.html").read_text("utf-8")


def test_studies_of_a_vessel(fatigue, write):
    key, life = "geometry.thickness", "remaining_life_years"
    found = fatigue(
        "solve", RECEIVER, "--for", key, "--target", f"{life}=20", "--between", "9", "14", "--json"
    )
    wall = found.json["value"]
    assert fatigue("run", RECEIVER, "--set", f"{key}={wall}", "--json").json[life] == pytest.approx(
        20, rel=1e-3
    )
    sweep = f"{key}={wall - 0.1},{wall + 0.1}"
    rows = fatigue("batch", RECEIVER, "--vary", sweep, "--json", "--jobs", 1).json
    assert [row["verdict"] for row in rows] == ["fail", "pass"]


def test_uncertainty_reaches_the_governing_location():
    case = vessel({"name": "A"}, {"name": "B", "geometry": {"thickness": 10}})
    case |= {"analysis": {"curve": POWER, "mean_stress": "none"}, "notch": {"kf": 2}}
    result = run(case | {"uncertainty": {"notch.kf": "1 %"}})
    assert result.details["uncertainty"]["damage"] == pytest.approx(0.05 * result.damage, rel=1e-4)


@pytest.mark.parametrize(
    ("place", "words"),
    [
        ({"name": "shell"}, "'shell' is repeated"),
        ({"geometry": {"nozzle": {"outer_diameter": 1300, "thickness": 8}}}, "'N1'.*nozzle"),
        ({"geometry": NOZZLE | {"shape": "plate"}}, "'N1'.*factor"),
        ({"service": {"age": "1 min"}}, "'N1'.*age"),
        ({"material": {"temperature": "500 degC"}}, "'N1'.*temperature"),
        ({"notch": {"kff": 2}}, "'N1'.*kff"),
    ],
)
def test_an_error_names_its_location(place, words):
    with pytest.raises(FatigueError, match=words):
        run(vessel({"name": "Shell"}, {"name": "N1"} | place))


@pytest.mark.parametrize(
    ("service", "warned"),
    [({}, True), ({"future": None}, False), ({"future": {"scale": 3}}, False)],
)
def test_a_location_with_its_own_load_does_not_take_the_future_unremarked(service, warned):
    future = {"values": [0, 10, 0], "duration": "1 h"}
    jacket = {"name": "Jacket", "history": {"values": [0, 30, 0]}, "service": service}
    result = run(vessel({"name": "Shell"}, jacket, service={"future": future}))
    assert ["future-scale" in codes(each) for each in result.locations] == [False, warned]


def test_studies_reach_the_corrosion_of_another_shape(fatigue, write):
    """The seam's stress is 50 × (1 + 3 mm/wall) MPa, and the damage its cube."""
    knuckle = {"name": "Knuckle", "geometry": {"shape": "factor", "stress_per_pressure": 50}}
    case = vessel(knuckle, analysis=CUBES, notch={"misalignment": 1})
    case["geometry"]["corrosion_allowance"] = 2
    result = run(case | {"uncertainty": {"geometry.corrosion_allowance": 0.1}})
    assert result.damage == pytest.approx(65**3)
    assert result.details["uncertainty"]["damage"] == pytest.approx(3 * 65**2 * 0.15, rel=1e-4)
    target = ("--target", f"damage={60**3}", "--between", "10", "18", "--json")
    found = fatigue("solve", write("case.yaml", case), "--for", "geometry.thickness", *target)
    assert found.json["value"] == pytest.approx(17, rel=1e-4)


def test_a_future_that_its_own_history_outweighs_may_still_be_uncertain():
    future = {"values": [0, 10, 0], "duration": "1 h", "scale": 1}
    case = vessel({"name": "Jacket", "history": {"scale": 3}}, service={"future": future})
    result = run(case | {"uncertainty": {"service.future.scale": "5 %"}})
    alone = run(vessel(history=case["history"] | {"scale": 3}))
    assert result.remaining_life_years == alone.remaining_life_years


def test_the_number_of_locations_has_a_limit():
    places = [{"name": number} for number in range(10_001)]
    with pytest.raises(FatigueError, match="10,001 places are more than the limit of 10,000"):
        run({"locations": places})


def test_the_vessel_has_the_fewest_years_whichever_location_governs(fatigue, write):
    strict = {"name": "Strict", "service": {"required_life": "1e9 years"}, "notch": {"kf": 3}}
    case = write("case.yaml", vessel({"name": "Worst", "notch": {"kf": 4}}, strict))
    found = fatigue("run", case, "--json").json
    worst, governing = (each["remaining_life_years"] for each in found["locations"])
    assert found["remaining_life_years"] == worst < governing
    assert "years, at Worst" in fatigue("run", case).out


FACTOR = {"name": "Lug", "geometry": {"shape": "factor", "stress_per_pressure": 5}}
# The shell's membrane stress is 50 p, and its Su 485 MPa.
BURSTING = {"quantity": "pressure", "unit": "bar", "values": [0, 100, 0], "duration": "1 h"}


@pytest.mark.parametrize("load", [{"history": BURSTING}, {"service": {"future": BURSTING}}])
def test_a_shell_that_bursts_fails_its_vessel_though_it_is_no_location(fatigue, write, load):
    result = run(vessel(FACTOR, **load))
    assert (result.verdict, result.remaining_life_years) == ("fail", 0)
    assert (result.locations[0].verdict, codes(result)) == ("pass", ["static-failure"])
    done = fatigue("run", write("case.yaml", vessel(FACTOR, **load)))
    assert done.code == 1
    assert "its own shell cannot hold" in done.out


@pytest.mark.parametrize(
    "place",
    [FACTOR | {"history": {"scale": 0.1}}, {"name": "Pad", "geometry": {"thickness": 40}}],
)
def test_a_shell_that_may_be_only_a_pattern_is_warned_of(place):
    result = run(vessel(place, history=BURSTING))
    assert result.verdict == "pass"
    assert "static-failure" in codes(result)


def test_a_shell_that_holds_is_not_spoken_of():
    assert codes(run(vessel(FACTOR))) == []


def test_a_nozzle_of_a_stronger_steel_does_not_save_its_shell():
    nozzle = {"nozzle": {"outer_diameter": 168, "thickness": 30}}
    place = {"name": "N1", "geometry": nozzle, "material": {"base": "api-5l-x70"}}
    # 104 bar × 600 mm / 12 mm is 520 MPa, between the two steels' strengths.
    history = vessel()["history"] | {"values": [0, 104, 0], "duration": "1000 years"}
    result = run(vessel(place, history=history, analysis=SEAM))
    assert (result.locations[0].verdict, result.verdict) == ("pass", "fail")


def test_a_bare_gate_is_refused_between_two_units_of_a_file(write):
    write("log.csv", "A (kPa),B (bar)\n0,0\n900,9\n0,0\n")
    history = {"quantity": "pressure", "file": "log.csv", "column": "A"}
    places = {"name": "A"}, {"name": "B", "history": {"column": "B"}}
    with pytest.raises(FatigueError, match=r"filter\.gate: has no unit"):
        run(vessel(*places, history=history, filter={"gate": 50}))
    a, b = run(vessel(*places, history=history, filter={"gate": "50 kPa"})).locations
    assert a.max_range == pytest.approx(b.max_range)


def test_a_load_s_scale_that_an_event_hides_is_told():
    event = {
        "name": "S",
        "count": 9,
        "values": [0, 9],
        "loads": {"M": {"values": [0, 5], "scale": 2}},
    }
    load = {"name": "M", "unit": "kN.m", "stress": {"axial": 1.4}}
    history = {"quantity": "pressure", "unit": "bar", "events": [event]}
    for own, doubted in ((load, False), (load | {"scale": 3}, True)):
        result = run(vessel({"name": "A", "loads": [own]}, history=history, loads=[load]))
        assert ("inherited-key" in codes(result)) == doubted


def test_free_corrosion_that_a_crack_s_law_cannot_take_is_told():
    wet = {"curve": {"type": "dnv-c203", "class": "F", "environment": "free-corrosion"}}
    law = {"type": "paris", "coefficient": 1e-11, "exponent": 3}
    crack = {"method": "crack-growth", "depth": 2, "length": 20, "law": law}
    assert "inherited-key" in codes(run(vessel({"name": "A", "analysis": crack}, analysis=wet)))
