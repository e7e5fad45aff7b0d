"""What ends a crack's life, and what is said of a crack outside the method's range."""

import pytest

from tests.support import ANALYSES, assess, codes

CRACK = ANALYSES["crack-growth"]
TOUGH = {"toughness": 100}


@pytest.mark.parametrize(
    ("notch", "given", "expected"),
    [
        ({"misalignment": 1}, {}, ["no-residual-stress"]),
        ({"peaking": 1}, {}, ["no-residual-stress"]),
        ({"weld_quality": 3}, {}, ["no-residual-stress"]),
        ({"misalignment": 1}, {"residual_stress": 0}, []),
        ({"kf": 1.5}, {}, []),
    ],
)
def test_a_weld_s_residual_stress_is_asked_for(notch, given, expected):
    assert codes(assess([0, 100, 0], CRACK | given, material=TOUGH, notch=notch)) == expected


@pytest.mark.parametrize(
    ("changes", "temperature", "expected"),
    [
        ({"law": {"type": "bs7910"}}, 100, []),
        ({"law": {"type": "bs7910"}}, 101, ["outside-validity"]),
        ({"law": {"type": "bs7910-simple"}}, 150, ["outside-validity"]),
        ({}, 150, []),  # the case's own law may be for that heat
        ({"equivalent_stress": "mises"}, 20, ["outside-validity"]),
    ],
)
def test_heat_and_von_mises_are_outside_the_method(changes, temperature, expected):
    material = TOUGH | {"temperature": temperature}
    assert codes(assess([0, 100, 0], CRACK | changes, material=material)) == expected
