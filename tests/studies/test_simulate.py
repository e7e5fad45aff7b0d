"""`fatigue simulate`, against closed forms."""

from math import exp, log, log1p, sqrt
from pathlib import Path
from statistics import NormalDist

import numpy as np
import pytest

from fatigue_cli import run
from fatigue_cli.studies.simulation import sobol
from fatigue_cli.studies.simulation.failure import interval
from tests.support import ANALYSES, rows_of, stress_case

PHI, SCORE = NormalDist().cdf, NormalDist().inv_cdf
CURVE = {"mean_stress": "none", "curve": {"type": "power", "slope": 3, "range": 100, "cycles": 1e6}}
LIFE = {"deviation": 0.2, "below_mean": 2}
S, V, W = 0.2 * log(10), sqrt(log1p(0.3**2)), sqrt(log1p(0.2**2))
PIPE = {"shape": "cylinder", "outer_diameter": 609.6, "thickness": 9.5}
SCALE = {"history.scale": {"lognormal": "20 %"}}


def design(scatter, damage=0.5, analysis=CURVE, **sections):
    """A new vessel whose damage in the 20 years required is `damage`."""
    history = {"duration": "1 year", "cycles": [{"min": 0, "max": 100, "count": damage * 5e4}]}
    service = {"age": 0, "required_life": "20 years"}
    return stress_case(history, analysis, scatter=scatter, **{"service": service, **sections})


def crack(scatter, **sections):
    law = {"type": "paris", "coefficient": 5.21e-13, "exponent": 3, "units": "mm"}
    cycles = [{"min": 0, "max": 40, "count": 13000}]
    return {
        "material": {"base": "api-5l-x52", "toughness": 60},
        "geometry": {**PIPE, "surface": "outer"},
        "history": {
            "quantity": "pressure",
            "unit": "bar",
            "duration": "10 years",
            "cycles": cycles,
        },
        "analysis": {"method": "crack-growth", "depth": 2, "length": 50, "law": law},
        "scatter": scatter,
        **sections,
    }


@pytest.fixture
def simulate(fatigue, write):
    def command(case, *options, samples=64):
        path = write("case.yaml", case)
        return fatigue(
            "simulate", path, "--samples", samples, "--jobs", 1, "--out", "out", *options
        )

    return command


def warned(done):
    return [each["code"] for each in done.json["warnings"]]


def test_lognormal_factors_meet_their_closed_form(fatigue, write):
    case = write("case.yaml", design({"life": LIFE, "miner": "30 %", "inputs": SCALE}))
    done = fatigue("simulate", case, "--json", "--jobs", 1)
    found, variance = done.json, S**2 + V**2 + 9 * W**2
    exact = PHI(-(log(2) + 2 * S) / sqrt(variance))
    assert (done.code, done.err, found["samples"]) == (0, "", 4096)
    assert found["probability_of_failure"] == pytest.approx(exact, rel=0.01)
    assert 0.85 * exact < found["interval"][0] < exact < found["interval"][1] < 1.15 * exact
    years = {f"p{p}": 40 * exp(2 * S + SCORE(p / 100) * sqrt(variance)) for p in (1, 5, 50, 95)}
    assert found["years"] == pytest.approx(years, rel=0.01)
    shares = {"history.scale": 9 * W**2, "life": S**2, "miner": V**2}
    assert found["shares"] == pytest.approx({k: v / variance for k, v in shares.items()}, rel=0.01)


def test_a_curves_scatter_alone_is_exact(simulate):
    found = simulate(design({"life": LIFE}, damage=1), "--json").json
    assert [found["probability_of_failure"], *found["interval"]] == pytest.approx([PHI(-2)] * 3)


@pytest.mark.parametrize(
    ("distribution", "exact"),
    [  # The damage is 1 at a scale of 1.1.
        ({"normal": "10 %"}, PHI(-1)),
        ({"normal": 0.1}, PHI(-1)),
        ({"lognormal": 0.2}, PHI(-log(1.1) / W)),
        ({"uniform": [0.8, 1.2]}, 0.25),
    ],
)
def test_each_distribution_on_an_exact_curve(simulate, distribution, exact):
    done = simulate(design({"inputs": {"history.scale": distribution}}, 1.1**-3), "--json")
    assert done.json["probability_of_failure"] == pytest.approx(exact, abs=1 / 64)


def test_without_a_required_life_it_is_today_and_the_margin_is_not_used(simulate):
    case = design({"life": LIFE}, 1, service={"age": "20 years", "allowable_damage": 0.1})
    assert simulate(case, "--json").json["probability_of_failure"] == pytest.approx(PHI(-2))


def test_no_failure_gives_a_bound_that_a_smaller_allowance_does_not_pass(simulate):
    scatter = {"inputs": {"history.scale": {"normal": "1 %"}}, "allowed_probability": "1 %"}
    done, bound = simulate(design(scatter), "--json"), 1 - 0.05 ** (1 / 64)
    assert done.json["probability_of_failure"] == pytest.approx(bound)
    assert done.json["interval"] == pytest.approx([0, bound])
    assert (done.code, done.json["is_bound"], warned(done)) == (1, True, ["few-samples"])
    assert "under 0.0457" in simulate(design(scatter), samples=64).out


@pytest.mark.parametrize(("allowed", "code"), [(0.022, 1), ("2.3 %", 0)])
def test_the_exit_code_follows_the_allowed_probability(simulate, allowed, code):
    assert simulate(design({"life": LIFE, "allowed_probability": allowed}, 1)).code == code


def test_locations_have_their_own_curves_scatter(simulate):
    places = [{"name": "A"}, {"name": "B"}, {"name": "C", "scatter": {"life": {"deviation": 0.1}}}]
    found = simulate(design({"life": LIFE}, 1, locations=places), "--json").json
    assert found["probability_of_failure"] == pytest.approx(1 - PHI(2) ** 2 * 0.5)


def test_locations_share_a_draw_about_their_own_values(simulate):
    places = [{"name": "A"}, {"name": "B", "notch": {"kf": 1.3}}]
    scatter = {"inputs": {"notch.kf": {"lognormal": "3 %"}}}
    case = design(scatter, 1.3**-3, notch={"kf": 1.2}, locations=places)
    assert simulate(case, "--json").json["probability_of_failure"] == 0.5
    for row in rows_of("out/samples.csv"):
        assert float(row["locations.1.notch.kf"]) / float(row["notch.kf"]) == pytest.approx(13 / 12)
        assert row["governing"] == "B"


def test_corrosion_reaches_a_factor_that_inherits_it(simulate):
    boss = {"name": "Boss", "geometry": {"shape": "factor", "stress_per_pressure": 60}}
    case = crack(
        {"inputs": {"geometry.corrosion_allowance": {"uniform": [0, 4]}}},
        geometry={**PIPE, "corrosion_allowance": 2},
        locations=[{"name": "Shell"}, boss],
    )
    assert simulate(case, samples=8).code == 0
    for row in rows_of("out/samples.csv"):
        case["geometry"]["corrosion_allowance"] = float(row["geometry.corrosion_allowance"])
        assert row["governing"] == "Boss"
        assert float(row["remaining_life_years"]) == pytest.approx(run(case).remaining_life_years)


@pytest.mark.parametrize(
    ("own", "inputs", "words"),
    [
        ({"kt": 3}, {"notch.kf": {"lognormal": "10 %"}}, "Give notch.kt a distribution too"),
        ({"kf": 3}, {"notch.kf": {"uniform": [1, 2]}}, "as in locations.1.notch.kf"),
    ],
)
def test_an_input_passes_over_no_location(simulate, own, inputs, words):
    places = [{"name": "A"}, {"name": "B", "notch": own}]
    done = simulate(design({"inputs": inputs}, notch={"kf": 1.2}, locations=places), samples=8)
    assert done.code == 2
    assert words in " ".join(done.err.split())
    more = {f"locations.1.notch.{key}": {"normal": 0.1} for key in own}
    case = design({"inputs": inputs | more}, notch={"kf": 1.2}, locations=places)
    assert simulate(case, samples=8).code == 0


def test_one_credit_for_two_kinds_of_curve_is_doubted(simulate):
    places = [
        {"name": "A"},
        {"name": "B", "analysis": {"curve": {"type": "pd-5500", "class": "D"}}},
    ]
    assert "outside-validity" in warned(
        simulate(design({"life": LIFE}, locations=places), "--json")
    )


def test_a_tail_that_no_sample_reaches_is_extrapolated(simulate):
    scatter = {"inputs": SCALE, "miner": "2 %", "allowed_probability": 1e-5}
    done = simulate(design(scatter, damage=0.12), "--json", samples=256)
    exact = PHI(log(0.12) / sqrt(9 * W**2 + log1p(0.02**2)))
    assert done.json["probability_of_failure"] == pytest.approx(exact, rel=0.5)
    assert (done.code, set(warned(done))) == (1, {"few-samples"})


def test_a_verdict_on_a_new_vessel_today_is_doubted(simulate):
    case = design({"life": LIFE, "allowed_probability": 0.01}, service={"age": 0})
    assert "no-effect" in warned(simulate(case, "--json"))


def test_a_crack_without_a_time_base_must_last_one_repeat_at_any_rate(simulate):
    case = crack({"life": {"deviation": 0.2}})
    case["history"] = {"quantity": "pressure", "cycles": [{"min": 0, "max": 4, "count": 3e4}]}
    case["history"]["unit"], case["analysis"]["measured"] = "MPa", "end"
    exact = PHI(log(run(case).damage) / S)
    assert 0.01 < exact < 0.5
    assert simulate(case, "--json").json["probability_of_failure"] == pytest.approx(exact)


def test_a_cracks_life_scatters_as_its_rate_would_before_a_higher_peak(simulate):
    future = {"duration": "1 year", "cycles": [{"min": 0, "max": 80, "count": 2}]}
    case = crack(
        {"life": {"deviation": 0.2}}, service={"required_life": "1 year", "future": future}
    )
    found = simulate(case, "--json").json["probability_of_failure"]
    # The growth rate that is exceeded with that probability must just make the case fail.
    for margin, verdict in ((0.99, "pass"), (1.01, "fail")):
        case["analysis"]["law"]["coefficient"] = margin * 5.21e-13 * exp(-S * SCORE(found))
        assert run(case).verdict == verdict


def test_a_locations_own_input_is_drawn_apart(simulate):
    places = [{"name": "A"}, {"name": "B", "scatter": {"inputs": SCALE}}]
    found = simulate(design({"inputs": SCALE}, 1, locations=places), "--json").json
    assert found["probability_of_failure"] == 0.75
    assert list(found["shares"]) == ["history.scale", "locations.1.history.scale"]


@pytest.mark.parametrize("method", ANALYSES)
def test_a_sample_is_the_run_of_its_values(simulate, method):
    case = design({"inputs": {"history.scale": {"uniform": [1.5, 2]}}}, analysis=ANALYSES[method])
    del case["service"]["age"]
    case["material"] |= {"fatigue_strength_coefficient": 900, "fatigue_strength_exponent": -0.1}
    case["material"] |= {"fatigue_ductility_coefficient": 0.3, "fatigue_ductility_exponent": -0.5}
    assert simulate(case, samples=8).code == 0
    row = rows_of("out/samples.csv")[5]
    case["history"]["scale"] = float(row["history.scale"])
    assert float(row["remaining_life_years"]) == pytest.approx(run(case).remaining_life_years)


@pytest.mark.parametrize(
    ("key", "bounds", "cause"),
    [
        ("geometry.corrosion_allowance", [0, 16], "corrosion_allowance"),
        ("service.prior_damage", [-0.1, 0.3], "out of range"),
    ],
)
def test_an_impossible_draw_fails_and_is_told(simulate, key, bounds, cause):
    shell = {"shape": "cylinder", "outer_diameter": 500, "thickness": 12}
    done = simulate(design({"inputs": {key: {"uniform": bounds}}}, geometry=shell), "--json")
    assert done.json["probability_of_failure"] == 0.25
    assert warned(done) == ["impossible-draw"]
    assert "16 of the 64 samples" in done.err
    assert sum(cause in row["error"] for row in rows_of("out/samples.csv")) == 16


def test_a_burst_fails_however_good_the_curve(simulate):
    """A thin sphere of D/t = 100 has 24.5 times its pressure as its stress."""
    case = design({"inputs": {"history.scale": {"uniform": [0.5, 1.5]}}, "life": LIFE}, 1e-9)
    case["geometry"] = {"shape": "sphere", "inner_diameter": 980, "thickness": 10}
    case["history"] |= {"quantity": "pressure", "unit": "bar"}
    case["material"] = {"ultimate_strength": 245 * 1.25}
    found = simulate(case, "--json").json
    assert found["probability_of_failure"] == pytest.approx(0.25, abs=1.01 / 64)
    assert found["years"]["p5"] == 0


@pytest.mark.parametrize(("mean_stress", "width"), [("none", 0.005), ("goodman", 0)])
def test_a_long_logs_cycles_are_merged_only_where_means_do_not_count(
    simulate, write, mean_stress, width
):
    noise = 100 + 20 * np.random.default_rng(0).standard_normal(40_000)
    write("log.csv", "S (MPa)\n" + "\n".join(map(str, noise)))
    analysis = {"mean_stress": mean_stress, "curve": {"type": "en-1993", "class": 71}}
    case = stress_case(
        {"file": "log.csv", "duration": "1 day"}, analysis, scatter={"inputs": SCALE}
    )
    assert simulate(case, "--json", samples=8).json["class_width"] == width
    for row in rows_of("out/samples.csv")[:3]:
        case["history"]["scale"] = float(row["history.scale"])
        exact = run(case)
        found = float(row["total_damage"]), float(row["yearly_damage"])
        assert found == pytest.approx((exact.damage, exact.yearly_damage), rel=1e-3)  # as reported


def test_an_input_that_moves_nothing_is_warned_of(simulate):
    scatter = {"inputs": {"material.elastic_modulus": {"normal": "5 %"}}}
    assert warned(simulate(design(scatter), "--json", samples=8)) == ["no-effect"]


@pytest.mark.parametrize(
    ("scatter", "words"),
    [
        ({}, "scatter: is missing"),
        ({"allowed_probability": 0.1}, "nothing that scatters"),
        ({"inputs": {"history.scal": {"normal": 1}}}, "Did you mean 'history.scale'"),
        ({"inputs": {"history.scale": {"normal": -1}}}, "history.scale.normal: '-1.0' is negative"),
        ({"inputs": {"history.scale": {"lognormal": "-5 %"}}}, "must be at least 0"),
        ({"inputs": {"history.scale": {"lognormal": 20}}}, "Write '20 %'"),
        ({"inputs": {"history.scale": {"uniform": [2, 1]}}}, "first bound is above"),
        ({"inputs": {"history.scale": {"weibull": 2}}}, "{normal: deviation}"),
        ({"inputs": {"history.scale": {"normal": 1, "lognormal": 1}}}, "has both"),
        ({"inputs": {"geometry.thickness": {"normal": "1 bar"}}}, "not of length"),
        ({"inputs": {"geometry.shape": {"normal": 1}}}, "inputs.geometry.shape: 'plate' is not"),
        ({"inputs": {"history.offset": {"lognormal": 0.1}}}, "is zero in the case"),
        ({"inputs": {"service.allowable_damage": {"normal": 0.1}}}, "is a margin"),
        ({"inputs": {"geometry.thickness": {"uniform": [-2, -1]}}}, "no draw gives a case"),
        ({"inputs": {"service.required_life": {"uniform": [20, 30]}}}, "as in '20 years'"),
        ({"inputs": {"service.age": {"normal": 5}}}, "taken as seconds"),
        ({"life": {"deviation": -0.2}}, "scatter.life.deviation"),
    ],
)
def test_bad_scatter_is_a_clear_error(simulate, scatter, words):
    done = simulate(design(scatter), samples=8)
    assert (done.code, done.out) == (2, "")
    assert words in done.err
    assert "case.yaml, line" in done.err


def test_a_setting_reaches_an_inputs_dotted_key(simulate):
    setting = "scatter.inputs.history.scale={uniform: [1, 3]}"
    done = simulate(design({"inputs": SCALE}, 1 / 8), "--json", "--set", setting)
    assert done.json["probability_of_failure"] == 0.5


def test_run_ignores_scatter():
    case = design({"life": LIFE, "inputs": SCALE})
    assert run(case) == run({key: value for key, value in case.items() if key != "scatter"})


def test_the_seed_decides_and_the_jobs_do_not(simulate):
    def files(*options):
        simulate(design({"inputs": SCALE, "life": LIFE}), *options, samples=200)
        return [Path("out", name).read_bytes() for name in ("simulation.json", "samples.csv")]

    assert files("--seed", 7) == files("--seed", 7, "--jobs", 2) != files("--seed", 8)


def test_the_page_has_its_plots_and_spares_a_runs_note(fatigue, simulate):
    case = design({"inputs": SCALE, "life": LIFE}, name="<b>V-1</b>")
    assert simulate(case, "--html").code == 0
    page = Path("out/report.html").read_text()
    assert page.count("<svg") == 2
    assert "Required life" in page
    assert "<b>V-1" not in page
    assert "earlier-files" in simulate(case).err
    Path("out/report.html").write_text("A calculation note")
    assert simulate(case, "--html").code == 2


def test_wilsons_interval():
    """Newcombe (1998), Statistics in Medicine 17, 857: 81 of 263, and 15 of 148."""
    for failed, count, bounds in ((81, 263, (0.2553, 0.3662)), (15, 148, (0.0624, 0.1605))):
        assert interval(np.arange(count) < failed) == pytest.approx(bounds, abs=1e-4)


def test_the_points_are_sobols_and_scrambling_keeps_them_even():
    from scipy.stats import qmc

    ours = np.array([sobol.sequence(each, 1024) for each in sobol.direction_numbers()]).T
    theirs = qmc.Sobol(ours.shape[1], scramble=False, bits=sobol.BITS).random(1024)
    assert sorted(map(tuple, ours / 2**sobol.BITS)) == sorted(map(tuple, theirs))
    points = sobol.scrambled_points(256, 25, seed=3)
    assert ((points > 0) & (points < 1)).all()
    assert (np.histogram2d(*points.T[:2], bins=16, range=[(0, 1)] * 2)[0] == 1).all()
    for column in points.T[:20]:
        assert sorted((256 * column).astype(int)) == list(range(256))


def test_a_shell_that_bursts_must_be_a_location(simulate):
    history = {"quantity": "pressure", "unit": "MPa", "values": [0, 90, 0], "duration": "1 year"}
    lug = {"name": "Lug", "geometry": {"shape": "factor", "stress_per_pressure": 1}}
    case = design({"inputs": SCALE}, geometry=PIPE, locations=[lug]) | {"history": history}
    done = simulate(case, samples=8)
    assert done.code == 2
    assert "own shell bursts" in done.err
