"""A temperature lowers a curve, or it is said that it did not."""

import pytest

from tests.support import ANALYSES, POWER, assess, codes

WELDS = [
    {"type": "dnv-c203", "class": "F"},
    {"type": "en-1993", "class": 71},
    {"type": "pd-5500", "class": "F"},
]
ESTIMATED = {"type": "estimated", "finish": "machined"}
TYPED = {
    "ultimate_strength": 483,
    "yield_strength": 262,
    "elastic_modulus": 209e3,
    "cyclic_coefficient": 757,
    "cyclic_exponent": 0.128,
}


def is_doubted(analysis, material, **sections):
    result = assess([0, 100, 0], analysis, material=material, **sections)
    return "outside-validity" in codes(result)


@pytest.mark.parametrize("curve", WELDS)
@pytest.mark.parametrize("method", ["stress-life", "sines", "findley"])
def test_a_weld_curve_is_doubted_above_100_degrees(method, curve):
    analysis = ANALYSES[method] | {"curve": curve}
    assert not is_doubted(analysis, TYPED | {"temperature": "212 degF"})
    assert is_doubted(analysis, TYPED | {"temperature": 101})


def test_a_hot_fluid_counts_as_a_hot_steel():
    steel = TYPED | {"expansion": 12e-6, "conductivity": 50, "diffusivity": 14}
    steel |= {"poisson_ratio": 0.3}
    for celsius, doubted in ((90, False), (200, True)):
        result = assess(
            {"values": [0, 100, 0], "times": ["0 h", "5 h", "10 h"]},
            {"curve": WELDS[0]},
            material=steel,
            thermal={"values": [20, celsius, 20], "unit": "degC", "film_coefficient": 1000},
        )
        assert ("outside-validity" in codes(result)) == doubted


@pytest.mark.parametrize(
    ("curve", "material", "doubted"),
    [
        (ESTIMATED, {"base": "sa-516-70", "temperature": 350}, True),  # one strength for all heat
        (ESTIMATED, {"base": "sa-516-70", "temperature": 200}, False),  # kθ is above 1 there
        (ESTIMATED, {"base": "sa-240-304", "temperature": 350}, False),
        (ESTIMATED | {"temperature": 350}, TYPED, False),
        (POWER, TYPED | {"temperature": 350}, False),  # it may be a hot curve
    ],
)
def test_other_curves_are_doubted_only_where_heat_is_known_to_cost(curve, material, doubted):
    assert is_doubted({"curve": curve}, material) == doubted


@pytest.mark.parametrize(("modulus", "doubted"), [(179e3, False), (209e3, True), (70e3, True)])
def test_the_master_curve_needs_a_hot_steels_modulus(modulus, doubted):
    material = TYPED | {"temperature": 350, "elastic_modulus": modulus}
    assert is_doubted(ANALYSES["asme-structural"], material) == doubted
