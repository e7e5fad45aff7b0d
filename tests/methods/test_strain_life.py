import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from fatigue_cli import FatigueError
from fatigue_cli.methods.strain_life.hysteresis import Hysteresis, NotchResponse
from tests.referees import notch as plain
from tests.support import assess, codes

STRAIN_LIFE = {"method": "strain-life"}
levels = st.integers(-150, 150)
histories = st.lists(levels, min_size=2, max_size=25)


def response(kt=3.0, rule="neuber", elastic=False):
    return NotchResponse(plain.E, plain.K, plain.N, kt, rule, elastic)


def follow(history, cut=0):
    notch = Hysteresis(response())
    parts = [notch.follow(np.array(part, float)) for part in (history[:cut], history[cut:]) if part]
    return np.concatenate(parts, axis=1).T


@given(histories, st.integers(0, 25))
def test_memory_is_that_of_sliders_in_series(history, cut):
    expected = plain.local_stresses(history, 3)
    np.testing.assert_allclose(follow(history, cut)[:, 0], expected, atol=1e-6)


@given(histories, levels, levels)
def test_loops_close(history, one, other):
    path = follow([*history, one, other, one, other, one, other])
    np.testing.assert_allclose(path[-2:], path[-4:-2], atol=1e-9)


@given(histories, st.floats(0.05, 0.95), st.floats(0.05, 0.95))
def test_a_small_cycle_leaves_the_outer_loop_unchanged(history, reach, back):
    *before, start, end = history
    turn = start + reach * (end - start)
    inserted = [*before, start, turn, turn - back * (turn - start), end]
    np.testing.assert_allclose(follow(inserted)[-1], follow(history)[-1], atol=1e-8)


@given(st.floats(1e-3, 900), st.sampled_from(["neuber", "glinka", "ye"]))
def test_without_a_notch_the_stress_is_the_nominal_one(stress, rule):
    assert response(1, rule).stress(np.array([stress]))[0] == pytest.approx(stress)


@given(st.floats(1, 600), st.floats(1, 6))
def test_ye_lies_between_glinka_and_neuber(stress, kt):
    rules = (response(kt, rule, elastic=True) for rule in ("glinka", "ye", "neuber"))
    glinka, ye, neuber = (rule.stress(np.array([stress]))[0] for rule in rules)
    assert glinka <= ye * (1 + 1e-12)
    assert ye <= neuber * (1 + 1e-12)


@pytest.mark.parametrize("seed", range(5))
def test_the_damage_of_a_repeating_history(seed):
    history = np.random.default_rng(seed).integers(-100, 180, 20).tolist()
    steady = plain.swt_damage(history * 3, 3) - plain.swt_damage(history * 2, 3)
    result = assess(history, STRAIN_LIFE | {"residue": "repeat"}, notch={"kt": 3})
    assert result.damage == pytest.approx(steady, rel=1e-6)


def test_each_model_solves_its_own_equation():
    highest = plain.neuber(200, 3)[0]
    half, amplitude = plain.neuber(100, 3)
    mean, plastic = highest - half, amplitude - half / plain.E
    result = assess([0, 200], STRAIN_LIFE | {"residue": "repeat"}, notch={"kt": 3})
    r = {model: 2 / damage for model, damage in result.details["damage_by_model"].items()}
    e, sf, b, ef, c = plain.E, plain.SF, plain.B, plain.EF, plain.C
    sides = {
        "coffin-manson": lambda r: (amplitude, sf / e * r**b + ef * r**c),
        "morrow": lambda r: (amplitude, (sf - mean) / e * r**b + ef * r**c),
        "morrow-plastic": lambda r: (
            amplitude,
            (sf - mean) / e * r**b + ef * (1 - mean / sf) ** (c / b) * r**c,
        ),
        "swt": lambda r: (highest * amplitude, sf**2 / e * r ** (2 * b) + sf * ef * r ** (b + c)),
        "energy": lambda r: (half * plastic, sf * ef * r ** (b + c)),
    }
    for model, equation in sides.items():
        left, right = equation(r[model])
        assert left == pytest.approx(right, rel=1e-8), model


def test_the_future_remembers_an_overload():
    service = {"future": {"values": [0, 150], "duration": "1 day"}}
    result = assess([0, 280, 0], STRAIN_LIFE, notch={"kt": 3}, service=service)
    highest = plain.local_stresses([280, 0, 150], 3)[-1]
    days = plain.swt_life(highest, plain.neuber(75, 3)[1]) * (1 - result.damage)
    assert result.remaining_life_years == pytest.approx(days / 365.25, rel=1e-6)


def test_a_mean_beyond_the_coefficient_is_a_static_failure():
    result = assess([990, 1000, 990], STRAIN_LIFE, notch={"kt": 3})
    assert (result.damage, codes(result)) == (None, ["static-failure"])


@pytest.mark.parametrize(
    ("material", "words"),
    [
        ({"base": "sae-1020"}, "cyclic_coefficient: is missing, and strain-life needs it"),
        ({"base": "api-5l-b", "fatigue_ductility_exponent": 0.55}, "fatigue_ductility_exponent"),
    ],
)
def test_refusals(material, words):
    with pytest.raises(FatigueError, match=words):
        assess([0, 1], STRAIN_LIFE, material=material)
