from math import sqrt

import pytest

from tests.support import POWER, assess, codes

MATERIAL = {"ultimate_strength": 500, "yield_strength": 400, "fatigue_strength_coefficient": 800}


def equivalent(values, rule, **keys):
    damage = assess(values, {"curve": POWER, "mean_stress": rule, **keys}, material=MATERIAL).damage
    return 200 * (damage * 1e7) ** 0.2


# An amplitude of 100 about a mean of 200; and about a mean of -50.
@pytest.mark.parametrize(
    ("rule", "keys", "tensile", "compressive"),
    [
        ("goodman", {}, 100 / 0.6, 100),
        ("gerber", {}, 100 / 0.84, 100),
        ("soderberg", {}, 200, 100),
        ("elliptic", {}, 100 / sqrt(0.75), 100),
        ("morrow", {}, 100 / 0.75, 100),
        ("swt", {}, sqrt(30_000), sqrt(5000)),
        ("walker", {"walker_exponent": 0.7}, 300**0.3 * 100**0.7, 50**0.3 * 100**0.7),
        ("none", {}, 100, 100),
    ],
)
def test_mean_stress_rules(rule, keys, tensile, compressive):
    assert equivalent([100, 300, 100], rule, **keys) == pytest.approx(tensile)
    assert equivalent([-150, 50, -150], rule, **keys) == pytest.approx(compressive)


def test_swt_sees_no_damage_without_tension():
    assert equivalent([-300, -10, -300], "swt") == 0


@pytest.mark.parametrize(
    ("notch", "ultimate", "kf"),
    [
        ({"kt": 3}, 500, 3),
        ({"kt": 3, "radius": 1}, 500, 1 + 2 / 1.259),
        ({"kt": 3, "radius": 0.1}, 2000, 1 + 2 / 1.25),
        ({"weld_quality": 3}, 500, 1.7),
        ({"weld_quality": 3, "weld_surface": "machined"}, 500, 1.5),
    ],
)
def test_the_notch_factor(notch, ultimate, kf):
    result = assess([0, 1, 0], notch=notch, material={"ultimate_strength": ultimate})
    assert result.damage == pytest.approx(kf**3)


def test_a_mean_at_the_strength_is_a_static_failure():
    result = assess([490, 510, 490], {"curve": POWER}, material=MATERIAL)
    assert (result.verdict, result.damage, result.repeats_to_failure) == ("fail", None, None)
    assert codes(result) == ["static-failure", "above-yield"]


def test_a_flat_history_does_no_damage_and_says_so():
    result = assess({"values": [5, 5, 5], "duration": "1 day"})
    assert (result.damage, result.remaining_life_years, codes(result)) == (
        0,
        None,
        ["flat-history"],
    )


@pytest.mark.parametrize(
    ("service", "verdict", "years"),
    [
        ({}, "pass", 14),
        ({"allowable_damage": 0.5, "prior_damage": 0.25}, "pass", 2),
        ({"prior_damage": 0.9}, "fail", 0),
        ({"future": {"values": [0, 0.25], "duration": "6 months"}}, "pass", 28),
    ],
)
def test_remaining_life(service, verdict, years):
    result = assess({"values": [0, 0.5, 0], "duration": "2 years"}, service=service)
    assert (result.verdict, result.remaining_life_years) == (verdict, pytest.approx(years))


def test_the_spectrum_severity_indicator():
    history = {
        "quantity": "pressure",
        "unit": "psi",
        "duration": "2 years",
        "cycles": [{"min": 0, "max": 1300, "count": 50}],
    }
    pipe = {"shape": "cylinder", "outer_diameter": "20 in", "thickness": "0.5 in"}
    assert assess(history, geometry=pipe).details["ssi"] == pytest.approx(25 * 2**3)
