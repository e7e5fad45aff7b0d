"""What must hold in every method, for the history and for a future load alike."""

import numpy as np
import pytest

from fatigue_cli import run
from tests.history.logs import table
from tests.support import ANALYSES, COMPONENTS, rotated

pytestmark = [
    pytest.mark.parametrize("method", ANALYSES),
    pytest.mark.parametrize("where", ["history", "future"]),
    pytest.mark.parametrize("seed", range(3)),
]


def pressures(seed):
    return np.random.default_rng(seed).uniform(0, 7, 12).round(2)


def result_of(method, where, load, kf=1.5, corrosion=0.5, unit="MPa", days=1):
    """`load` is pressures, or the keys of a history."""
    keys = load if isinstance(load, dict) else {"values": load.tolist()}
    history = {"quantity": "pressure", "unit": unit, "duration": f"{days} days", **keys}
    case = {
        "material": {"base": "api-5l-b", "toughness": 200},
        "geometry": {"shape": "cylinder", "outer_diameter": 600, "thickness": 12},
        "history": history,
        "notch": {"kf": kf},
        "analysis": ANALYSES[method],
    }
    case["geometry"]["corrosion_allowance"] = corrosion
    if where == "future":
        case["history"] = {"quantity": "pressure", "unit": "MPa", "values": [0, 0.5, 0]}
        case["service"] = {"future": history}
    return run(case)


def years(*arguments, **changes):
    found = result_of(*arguments, **changes).remaining_life_years
    return np.inf if found is None else found


def test_more_load_kf_or_corrosion_never_lengthens_the_life(method, where, seed):
    load = pressures(seed)
    for lives in (
        [years(method, where, load * scale) for scale in (0.3, 1, 1.4, 2, 3, 50)],
        [years(method, where, load, kf=kf) for kf in (1, 1.5, 3, 9)],
        [years(method, where, load, corrosion=loss) for loss in (0, 2, 6, 10.5)],
    ):
        assert lives == sorted(lives, reverse=True)
        assert lives[0] > lives[-1]


def test_two_repeats_give_the_years_of_one(method, where, seed):
    load = pressures(seed)
    once, twice = result_of(method, where, load), result_of(method, where, np.tile(load, 2), days=2)
    assert twice.yearly_damage == pytest.approx(once.yearly_damage, rel=1e-4)
    turned = result_of(method, where, np.roll(load, 5))
    assert turned.yearly_damage == pytest.approx(once.yearly_damage, rel=1e-4)


def test_a_tiny_change_stays_tiny(method, where, seed):
    random = np.random.default_rng(seed)
    direction = np.eye(6)[[3, 0, 3][seed]] + [0, 0, 0, 0, 0, 0.3 * (seed == 2)]
    tensors = np.outer(18 * pressures(seed), direction)  # short of a cracked wall's collapse
    found = [
        result_of(method, where, tensor_history(tensors + random.normal(0, size, tensors.shape)))
        for size in (0, 1e-4, 1e-4)
    ]
    assert [each.yearly_damage for each in found] == pytest.approx(
        [found[0].yearly_damage] * 3, rel=0.01
    )


def test_axes_units_and_files_change_nothing(method, where, seed, write):
    load = pressures(seed)
    expected = pytest.approx(years(method, where, load), rel=1e-6)
    assert years(method, where, load * 1e6 / 6894.757293168, unit="psi") == expected
    files = [
        str(write(f"{n}.csv", table("p", "{v}", part, part)))
        for n, part in enumerate(np.split(load, 3))
    ]
    assert years(method, where, {"file": files}) == expected
    tensors = np.outer(25 * load, [1, 0.3, 0, 0.4, 0, 0])
    plain, turned = (
        years(method, where, tensor_history(t)) for t in (tensors, rotated(tensors, seed))
    )
    assert turned == pytest.approx(plain, rel=5e-3)


def tensor_history(tensors):
    return {"quantity": "stress", "values": dict(zip(COMPONENTS, tensors.T.tolist(), strict=True))}
