"""Heads, nozzles at their poles and large branches, as a case gives them."""

import subprocess
import sys

import pytest

from fatigue_cli import FatigueError, run
from fatigue_cli.stress.heads.refinement import head_stress
from tests.support import ANALYSES, CUBES, REFERENCE, codes, other_codes

SIZE = {"inner_diameter": 1000, "thickness": 10}
DISHED = {"shape": "torispherical-head", **SIZE, "crown_radius": 1020, "knuckle_radius": 102}
ELLIPSOIDAL = {"shape": "ellipsoidal-head", **SIZE}
NOZZLE = {"nozzle": {"inner_diameter": 100, "thickness": 12}}
# Tresca's stress in the knuckle of DISHED, inside and outside, from a separate model.
KNUCKLE, OUTSIDE = 198.1, 111.97
HEAT = {"values": [20, 200, 200, 20], "unit": "degC", "film_coefficient": 3000}
RAMPS = {"values": [0, 1, 1, 0], "times": [0, 60, 600, 660]}


def case(geometry, analysis=CUBES, history=None, **sections):
    return {
        "material": {"base": "sa-516-70" if "thermal" in sections else "api-5l-b"},
        "geometry": geometry,
        "history": {"quantity": "pressure", "unit": "MPa", **(history or {"values": [0, 1, 0]})},
        "analysis": analysis,
        **sections,
    }


def branch(slenderness, opening, walls, **more):
    """In a shell with a wall of 10 mm."""
    nozzle = {"outer_diameter": 10 * (slenderness * opening + walls), "thickness": 10 * walls}
    shell = {"shape": "cylinder", "outer_diameter": 10 * (slenderness + 1), "thickness": 10}
    return case(shell | {"nozzle": nozzle | more})


@pytest.mark.parametrize("method", ANALYSES)
def test_every_method_feels_the_knuckle(method):
    """Von Mises's stress there is 0.9 of Tresca's, and the hoop stress only a quarter."""
    result = run(case(DISHED, ANALYSES[method]))
    assert 0.89 * KNUCKLE < result.max_range < 1.01 * KNUCKLE
    assert "empirical-head" not in codes(result)


def test_a_head_without_radii_says_how_far_off_it_is():
    result = run(case({"shape": "torispherical-head", **SIZE}))
    assert result.max_range == pytest.approx(1.032 * 50 + 1)
    (message,) = [each.message for each in result.warnings if each.code == "empirical-head"]
    assert all(words in message for words in ("1.6 to 5.2", "crown_radius", "knuckle_radius"))


def test_a_compressed_knuckle_does_not_hide_the_stretched_crown():
    """Outside, the largest stress is a compression, which Smith, Watson and Topper let off."""
    outside = DISHED | {"surface": "outer"}
    assert run(case(outside)).max_range == pytest.approx(OUTSIDE, rel=0.005)
    assert run(case(outside, CUBES | {"mean_stress": "swt"})).damage > 50**3


def test_corrosion_is_a_wider_and_thinner_head():
    corroded = DISHED | NOZZLE | {"corrosion_allowance": 2}
    same = DISHED | {
        "inner_diameter": 1004,
        "thickness": 8,
        "crown_radius": 1022,
        "knuckle_radius": 104,
        "nozzle": {"inner_diameter": 104, "thickness": 10},
    }
    assert run(case(corroded)).max_range == pytest.approx(run(case(same)).max_range)


@pytest.mark.parametrize("head", [DISHED, ELLIPSOIDAL])
def test_a_small_nozzle_at_the_pole_is_one_in_the_crown_s_sphere(head):
    sphere = {"shape": "sphere", "inner_diameter": 2020, "thickness": 10}
    expected = run(case(sphere | NOZZLE)).max_range
    assert run(case(head | NOZZLE)).max_range == pytest.approx(expected, rel=0.06)


@pytest.mark.parametrize("method", ["stress-life", "asme-elastic"])
@pytest.mark.parametrize("geometry", [DISHED, DISHED | {"surface": "outer"}, DISHED | NOZZLE])
def test_a_little_heat_changes_little(geometry, method):
    analysis = CUBES if method == "stress-life" else ANALYSES[method]
    cold = run(case(geometry, analysis, RAMPS))
    warm = run(case(geometry, analysis, RAMPS, thermal=HEAT | {"values": [20, 20.1, 20.1, 20]}))
    assert warm.max_range == pytest.approx(cold.max_range, rel=0.005)


def test_heat_in_a_head_is_that_of_a_plain_wall():
    def thermal(geometry):
        return run(case(geometry, history=RAMPS, thermal=HEAT)).details["min_thermal_stress"]

    plain = thermal({"shape": "cylinder", **SIZE})
    assert thermal(DISHED) == pytest.approx(plain, rel=0.002)
    # EN 12952-3's αt at z = 112/2050 and a film of 3000 W/m²K, by hand.
    assert thermal(DISHED | NOZZLE) == pytest.approx(1.7317 * plain, rel=0.002)


def test_a_neck_that_carries_more_than_its_corner_is_warned_of():
    ball = {"shape": "sphere", "inner_diameter": 1000, "thickness": 20}
    thin, stout = (ball | {"nozzle": {"inner_diameter": 200, "thickness": t}} for t in (12, 40))
    assert other_codes(run(case(thin))) == ["outside-validity"]
    assert other_codes(run(case(thin, notch={"kf": 2}))) == ["outside-validity"]
    assert other_codes(run(case(stout))) == []
    neck = {"name": "Neck", "geometry": {"shape": "factor", "stress_per_pressure": 46}}
    assert other_codes(run(case(thin, locations=[{"name": "Corner"}, neck]))) == []


def test_a_nozzle_never_hides_its_head_s_knuckle():
    drained = case(DISHED | {"nozzle": {"inner_diameter": 50, "thickness": 12}})
    assert any("The head itself" in each.message for each in run(drained).warnings)
    both = [{"name": "Drain"}, {"name": "Knuckle", "geometry": {"nozzle": None}}]
    result = run(drained | {"locations": both})
    assert (result.governing, other_codes(result)) == ("Knuckle", [])


@pytest.mark.parametrize(("rule", "warned"), [("hoop", True), ("axial", False)])
def test_a_named_stress_that_misses_the_knuckle_is_warned_of(rule, warned):
    result = run(case(DISHED, CUBES | {"equivalent_stress": rule}))
    assert ("outside-validity" in codes(result)) == warned


def test_the_crown_holds_the_pressure():
    """At 1 MPa a crown of twice the diameter carries (2000 + 5)/20, and its cylinder 50.5."""
    flat = case(DISHED | {"crown_radius": 2000})
    assert "static-failure" in codes(run(flat | {"material": {"ultimate_strength": 100}}))
    assert "static-failure" not in codes(run(flat | {"material": {"ultimate_strength": 101}}))


def test_a_study_solves_each_geometry_once():
    head_stress.cache_clear()
    places = [
        {"name": "Inside"},
        {"name": "Outside", "geometry": {"surface": "outer"}},
        {"name": "Seam", "analysis": {"equivalent_stress": "axial"}, "notch": {"kf": 2}},
        {"name": "Shell", "geometry": {"shape": "cylinder"}},
    ]
    result = run(case(DISHED, locations=places, uncertainty={"history.scale": "5 %"}))
    assert head_stress.cache_info().misses == 1
    assert result.locations[3].max_range == 51


def test_other_cases_do_not_load_the_solver():
    path = REFERENCE / "head-large-branch.yaml"
    script = f"import sys, fatigue_cli; fatigue_cli.run({str(path)!r}); print(*sys.modules)"
    assert "skfem" not in subprocess.check_output([sys.executable, "-c", script], text=True).split()


def test_solve_finds_the_wall_of_a_head(fatigue):
    words = ("--for", "geometry.thickness", "--target", f"max_range={KNUCKLE}", "--between", 7, 15)
    done = fatigue("solve", REFERENCE / "head-knuckle.yaml", *words, "--json")
    assert done.json["value"] == pytest.approx(10, rel=0.001)


@pytest.mark.parametrize(
    ("sizes", "ratio", "warned"),
    [((100, 0.4, 0.8), 1.51, False), ((50, 0.2, 0.4), 1, False), ((300, 0.5, 1), 2.8, True)],
)
def test_a_large_branch_takes_the_higher_stress(sizes, ratio, warned):
    raised, standard = run(branch(*sizes)), run(branch(*sizes, factor="en-12952"))
    assert raised.max_range == pytest.approx(ratio * standard.max_range)
    assert ("outside-validity" in other_codes(raised)) == warned


@pytest.mark.parametrize(
    ("geometry", "words"),
    [
        (DISHED | {"knuckle_radius": 600}, "knuckle_radius: 600 mm is wider than the head"),
        (DISHED | {"crown_radius": 400}, "crown_radius: 400 mm is tighter than the shell"),
        (DISHED | {"nozzle": {"outer_diameter": 900, "thickness": 9}}, "reaches the knuckle"),
        (ELLIPSOIDAL | {"nozzle": {"outer_diameter": 820, "thickness": 9}}, "knuckle starts"),
        ({"shape": "torispherical-head", **SIZE, "crown_radius": 900}, "knuckle_radius: is miss"),
        ({"shape": "torispherical-head", **SIZE, **NOZZLE}, "crown_radius: is missing"),
        (ELLIPSOIDAL | {"crown_radius": 900}, "crown_radius: applies only"),
        (DISHED | {"axis_ratio": 2}, "axis_ratio: applies only"),
        (ELLIPSOIDAL | {"axis_ratio": 0.5}, "axis_ratio"),
        (DISHED | {"nozzle": NOZZLE["nozzle"] | {"factor": "en-12952"}}, "only to a nozzle in a"),
    ],
)
def test_bad_sizes_are_refused(geometry, words):
    with pytest.raises(FatigueError, match=words):
        run(case(geometry))


def test_the_note_draws_a_head_that_does_not_govern(fatigue, write, tmp_path):
    places = [{"name": "Head"}, {"name": "Bore", "geometry": NOZZLE, "notch": {"kf": 3}}]
    path = write("head.yaml", case(DISHED, locations=places))
    fatigue("run", path, "--html", "--xlsx", "--out", "out")
    (page,) = (each.read_text("utf-8") for each in tmp_path.rglob("*.html"))
    assert "1: 198 p" in page
    assert "crown radius 1020 mm, knuckle 102 mm" in page
    assert "Distance from the corner of the bore" in page


@pytest.mark.parametrize(("direction", "added"), [("axial", 30), ("hoop", -30)])
def test_a_load_adds_to_the_knuckle_s_own_stress(direction, added):
    """Tresca's stress there is the meridional less the hoop stress."""
    pipe = {"name": "Pipe", "values": [0, 10, 0], "stress": {direction: 3}}
    result = run(case(DISHED, loads=[pipe]))
    assert result.max_range == pytest.approx(KNUCKLE + added, rel=0.001)


@pytest.mark.parametrize("geometry", [DISHED, DISHED | {"surface": "outer"}, DISHED | NOZZLE])
def test_events_on_a_head_are_their_cycles(geometry):
    events = [
        {"name": "Start", "count": 20, "values": [0, 1, 0]},
        {"name": "Purge", "count": 300, "values": [0, 0.5, 0]},
    ]
    once = run(case(geometry)).max_range
    result = run(case(geometry, history={"events": events}))
    assert result.damage == pytest.approx(20 * once**3 + 300 * (once / 2) ** 3)
