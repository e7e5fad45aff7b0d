import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from fatigue_cli import FatigueError
from fatigue_cli.methods.crack_growth.surface_crack import boundary_factors, intensities
from tests.referees.crack import grow_cycle_by_cycle, grow_in_hydrogen
from tests.support import ANALYSES, CONFIGS, PARIS, assess, codes, rows_of, stress_case

CRACK = ANALYSES["crack-growth"]
ELBER = {"type": "elber", "coefficient": 2.1e-10, "exponent": 2.5, "threshold": 6.7}


def paris(k):
    return 1.648e-11 * k**3


@pytest.mark.parametrize(
    ("aspect", "u", "surface", "deepest"),
    [(0.2, 0.2, 0.5871, 1.1784), (1, 0.6, 1.3472, 1.0989), (2, 0.4, 0.8156, 0.5113)],
)
def test_newman_and_raju(aspect, u, surface, deepest):
    assert boundary_factors(aspect, u) == pytest.approx((deepest, surface), abs=6e-5)


@given(st.floats(0.01, 8))
def test_k_is_continuous_at_a_semicircle(depth):
    below, above = (intensities((depth, depth * (1 + e)), 10) for e in (-1e-9, 1e-9))
    # At a = c the two published fits differ by this much in M1 + M2 u² + M3 u⁴, which is over 1.
    u = depth / 10
    assert below == pytest.approx(above, rel=u**2 / 600 + 0.00394 * u**4 + 1e-7)


@pytest.mark.parametrize(
    ("changes", "law", "toughness", "stop"),
    [
        ({}, paris, None, "wall-limit"),
        ({"depth": 3, "half_length": 1.6}, paris, None, "wall-limit"),
        ({}, paris, 40, "fracture"),
        ({"law": PARIS | {"threshold": 14}}, lambda k: paris(k) * (k > 14), None, "wall-limit"),
        ({"law": ELBER}, lambda k: 2.1e-10 * max(k - 6.7, 0) ** 2.5, None, "wall-limit"),
    ],
)
def test_a_life_agrees_with_counting_cycle_by_cycle(changes, law, toughness, stop):
    analysis = CRACK | changes
    start = analysis["depth"], analysis["half_length"], 12, [350, 200]
    repeats, _, _ = grow_cycle_by_cycle(*start, law, toughness or float("inf"))
    material = {"toughness": toughness} if toughness else {}
    result = assess([0, 350, 0, 200, 0], analysis, material=material)
    assert (result.repeats_to_failure, result.details["stop"]) == (
        pytest.approx(repeats, rel=2e-3),
        stop,
    )


def test_a_life_of_a_billion_cycles_scales_from_a_short_one():
    repeats, _, _ = grow_cycle_by_cycle(1, 3, 12, [400], paris)
    assert assess([0, 8, 0], CRACK).repeats_to_failure == pytest.approx(50**3 * repeats, rel=2e-3)


def test_the_size_after_the_history_and_the_table_of_growth(fatigue, write):
    history = {
        "blocks": [{"repeat": 5000, "values": [0, 300]}, {"values": [0]}],
        "duration": "2 years",
    }
    case = stress_case(history, CRACK, material={})  # no strengths, so no collapse
    result = fatigue("run", write("crack.yaml", case), "--json").json
    _, *size = grow_cycle_by_cycle(1, 3, 12, [300], paris, most=5000)
    assert [
        result["details"][key] for key in ("final_depth", "final_half_length")
    ] == pytest.approx(size, rel=1e-3)
    first, *_, last = rows_of("results/crack/growth.csv")
    years = 2 * grow_cycle_by_cycle(1, 3, 12, [300], paris)[0] / 5000
    assert (float(first["depth"]), float(last["depth"])) == pytest.approx((1, 9.6))
    assert float(last["years"]) == pytest.approx(years, rel=5e-3)
    assert result["remaining_life_years"] == pytest.approx(years - 2, rel=5e-3)


def test_a_crack_below_the_threshold_does_not_grow():
    result = assess([0, 20, 0], CRACK | {"law": ELBER})
    assert (result.details["stop"], result.damage, result.repeats_to_failure) == (
        "no-growth",
        0,
        None,
    )


def test_a_crack_that_is_critical_already():
    result = assess([0, 300, 0], CRACK, material={"toughness": 10})
    assert (result.verdict, result.damage, codes(result)) == ("fail", None, ["static-failure"])


def test_a_long_crack_in_a_shell_is_warned_of():
    pipe = {"shape": "cylinder", "outer_diameter": 100, "thickness": 4}
    history = {"quantity": "pressure", "values": [0, 10, 0]}
    assert "long-crack" in codes(assess(history, CRACK | {"half_length": 20}, geometry=pipe))


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"depth": 5, "half_length": 2}, "range of shapes"),
        ({"law": PARIS | {"coefficient": 5.21e-13}}, r"N/mm\^1.5.*1.648e-11"),
    ],
)
def test_refusals(changes, words):
    with pytest.raises(FatigueError, match=words):
        assess([0, 100], CRACK | changes)


def test_cycles_of_one_range_keep_their_stress_ratios_in_hydrogen():
    lows = np.random.default_rng(1).uniform(0, 200, 400).round(1).tolist()
    cycles = [(low, low + (120 if index % 2 else low / 4 + 80)) for index, low in enumerate(lows)]
    history = {"cycles": [{"min": low, "max": high, "count": 0.01} for low, high in cycles]}
    result = assess(
        history, CRACK | {"law": {"type": "hydrogen", "hydrogen_pressure": 20}}, material={}
    )
    expected = 100 * grow_in_hydrogen(1, 3, 12, cycles, 20)
    assert result.repeats_to_failure == pytest.approx(expected, rel=0.01)


@pytest.mark.parametrize(
    ("environment", "lines", "threshold"),
    [
        ("air", [(2.1e-17, 5.1), (1.29e-12, 2.88)], 63),
        ("cathodic", [(2.1e-17, 5.1), (2.02e-11, 2.67)], 63),
        ("free-corrosion", [(1.72e-13, 3.42), (7.48e-7, 1.11)], 0),
    ],
)
def test_the_laws_of_bs_7910(environment, lines, threshold):
    def law(k):
        k *= 1000**0.5
        return (k > threshold) * min(size * k**power for size, power in lines) / 1000

    analysis = CRACK | {"law": {"type": "bs7910", "environment": environment}}
    assert assess([0, 200, 0], analysis, material={}).repeats_to_failure == pytest.approx(
        grow_cycle_by_cycle(1, 3, 12, [200], law)[0], rel=2e-3
    )


@pytest.mark.parametrize(
    ("units", "coefficient"),
    [("mm", 1.648e-8 / 1000**1.5), ("us", 1.648e-11 / 0.0254 * 1.098843**3)],
)
def test_paris_s_constants_in_other_units(units, coefficient):
    law = PARIS | {"units": units, "coefficient": coefficient}
    expected = assess([0, 200, 0], CRACK).damage
    assert assess([0, 200, 0], CRACK | {"law": law}).damage == pytest.approx(expected, rel=1e-5)


def test_the_ligament_collapses_at_the_flow_stress():
    result = assess([0, 300, 0], CRACK, material={"base": "api-5l-b", "toughness": 1e4})
    _, depth, half_length = grow_cycle_by_cycle(
        1, 3, 12, [300], paris, most=result.repeats_to_failure
    )
    assert (result.details["stop"], result.details["critical_depth"]) == (
        "collapse",
        pytest.approx(depth, rel=2e-3),
    )
    assert 300 / (1 - depth / 12 / (1 + 12 / half_length)) == pytest.approx((294 + 423) / 2, 1e-3)


def test_the_inspector_s_terms():
    plain = {"method": "crack-growth", "law": PARIS}
    history = {"blocks": [{"repeat": 1000, "values": [0, 200]}], "duration": "2 years"}
    before = assess(history, plain | {"depth": 3, "half_length": 10})
    after = assess(history, plain | {"depth": "25 %", "length": 20, "measured": "end"})
    assert after.remaining_life_years == pytest.approx(before.remaining_life_years + 2, rel=1e-4)
    assert after.details["inspection_interval_years"] == after.remaining_life_years / 2


@pytest.mark.parametrize("depth", ["85 %", 12, 15])
@pytest.mark.parametrize("measured", ["start", "end"])
def test_a_crack_past_its_limit_fails(depth, measured):
    analysis = CRACK | {"depth": depth, "half_length": 20, "measured": measured}
    result = assess({"values": [5, 5], "duration": "1 day"}, analysis)
    assert (result.verdict, result.remaining_life_years) == ("fail", 0)


def test_an_inspection_s_list_is_ranked_by_life(fatigue):
    done = fatigue("batch", CONFIGS / "inspection.yaml", "--fleet", CONFIGS / "cracks.csv")
    rows = sorted(
        rows_of("results/batch/summary.csv"), key=lambda row: float(row["remaining_life_years"])
    )
    places = [done.out.index(f"{row['name']} ") for row in rows]
    assert (len(rows), places) == (20, sorted(places))


@pytest.mark.parametrize(("toughness", "doubted"), [(3000, True), ("3000 N/mm^1.5", False)])
def test_a_toughness_in_the_other_metric_unit_is_doubted(toughness, doubted):
    result = assess({"values": [0, 100, 0]}, CRACK, material={"toughness": toughness})
    assert ("no-toughness" in codes(result)) == doubted
