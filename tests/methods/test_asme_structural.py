import pytest

from fatigue_cli import FatigueError
from tests.support import assess

WELD = {"method": "asme-structural", "environment_factor": 1}
ELASTIC = {"yield_strength": 262, "elastic_modulus": 2e5}
ELASTIC |= {"cyclic_coefficient": 1e6, "cyclic_exponent": 0.128}


def life(history, wall=20, analysis=WELD, **sections):
    plate = {"shape": "plate", "thickness": wall}
    return assess(
        history, analysis, material=ELASTIC, geometry=plate, **sections
    ).repeats_to_failure


def test_the_worked_number_by_a_ratio_or_by_a_seam():
    assert life([0, 100, 0], analysis=WELD | {"bending_ratio": 0.5}) == pytest.approx(
        1.4365e5, 1e-4
    )
    assert life([0, 100, 0], notch={"misalignment": 10 / 3}) == pytest.approx(1.4365e5, 1e-4)


def test_thickness_mean_and_environment():
    base = life([0, 100, 0], 16)
    assert life([0, 100, 0], 5) == life([50, 150, 50], 16) == pytest.approx(base)
    assert life([0, 100, 0], 32) == pytest.approx(base * 2 ** (-1.6 / 7.2 / 0.3195))
    assert life([100, 200, 100], 16) == pytest.approx(base * 0.5 ** (1 / 3.6 / 0.3195))
    assert life([0, 100, 0], 16, WELD | {"environment_factor": 4}) == pytest.approx(base / 4)


def test_the_environment_is_never_assumed():
    with pytest.raises(FatigueError, match="environment_factor"):
        life([0, 100], analysis={"method": "asme-structural"})
