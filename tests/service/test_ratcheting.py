"""A steady ramp gives a plate the closed-form thermal stress E α v t² / (3 a (1 − ν))."""

import pytest

from fatigue_cli import run
from tests.support import ANALYSES, CONFIGS, codes

STEEL = {"base": "api-5l-b", "yield_strength": 20, "elastic_modulus": 2e5, "poisson_ratio": 0.3}
STEEL |= {"expansion": 1.2e-5, "conductivity": 45, "diffusivity": 12}
WALL, SECONDS = 30, 600
PER_KELVIN = 2e5 * 1.2e-5 * WALL**2 / (3 * 12 * 0.7 * SECONDS)


def ramped(membrane, thermal, method="stress-life"):
    history = {"quantity": "stress", "unit": "MPa", "times": [0, SECONDS], "values": [membrane] * 2}
    fluid = {"values": [20, 20 + thermal / PER_KELVIN], "unit": "degC", "film_coefficient": 1e6}
    return {
        "material": STEEL,
        "geometry": {"shape": "plate", "thickness": WALL},
        "history": history,
        "thermal": fluid,
        "analysis": ANALYSES[method],
    }


@pytest.mark.parametrize("method", ["stress-life", "strain-life", "asme-elastic", "en-13445"])
@pytest.mark.parametrize(("membrane", "limit"), [(8, 50), (10, 40), (18, 8), (-18, 8)])
def test_the_warning_comes_at_bree_s_limit(method, membrane, limit):
    assert "ratcheting" not in codes(run(ramped(membrane, 0.99 * limit, method)))
    assert "ratcheting" in codes(run(ramped(membrane, 1.01 * limit, method)))


def test_a_wall_without_a_load_or_without_a_change_of_heat_does_not_ratchet():
    assert "ratcheting" not in codes(run(ramped(0, 100)))
    assert "ratcheting" not in codes(run(ramped(24, 0)))


def test_the_load_to_come_is_judged_too():
    case, harsh = ramped(18, 2), ramped(18, 12)
    case["service"] = {
        "future": harsh["history"] | {"thermal": {"values": harsh["thermal"]["values"]}}
    }
    assert "ratcheting" in codes(run(case))


def test_a_nozzle_s_peak_stress_is_not_judged(fatigue):
    nozzle = "geometry.nozzle={outer_diameter: 200, thickness: 30}"
    case = CONFIGS / "reference/ratchet.yaml"
    assert "Bree" in fatigue("run", case).err
    assert "Bree" not in fatigue("run", case, "--set", nozzle).err


def test_a_factor_is_judged_as_the_plate_is():
    def on_factor(thermal):
        case = ramped(9, thermal)
        case["history"]["quantity"] = "pressure"
        return case | {"geometry": {"shape": "factor", "stress_per_pressure": 2, "thickness": WALL}}

    assert "ratcheting" not in codes(run(on_factor(7.9)))
    assert "ratcheting" in codes(run(on_factor(8.1)))


def test_a_quench_at_the_very_end_counts_as_it_does_in_the_middle():
    def day(times, fluid):
        case = ramped(18, 0)
        case["history"] |= {"times": times, "values": [18] * len(times)}
        case["thermal"] |= {"values": fluid, "film_coefficient": 3000}
        return codes(run(case))

    assert "ratcheting" in day([0, 9000, 9000.1, 9500], [20, 40, 20, 20])
    assert "ratcheting" in day([0, 9000, 9000.1], [20, 40, 20])
