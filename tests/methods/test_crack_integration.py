"""The crack's own quick integration, against plain ones."""

import subprocess
import sys
from math import pi

import numpy as np
import pytest

from fatigue_cli import FatigueError
from tests.referees.crack import grow_cycle_by_cycle, grow_finely, hydrogen_law, intensity
from tests.support import ANALYSES, CONFIGS, PARIS, assess

CRACK = ANALYSES["crack-growth"]


def in_seawater(k, _):
    k *= 1000**0.5
    return (k > 63) * min(2.1e-17 * k**5.1, 2.02e-11 * k**2.67) / 1000


LAWS = {
    "paris": (PARIS | {"threshold": 4}, lambda k, _: (k > 4) * 1.648e-11 * k**3),
    "elber": (
        {"type": "elber", "coefficient": 2.1e-10, "exponent": 2.5, "threshold": 4},
        lambda k, _: 2.1e-10 * max(k - 4, 0) ** 2.5,
    ),
    "bs7910": ({"type": "bs7910", "environment": "cathodic"}, in_seawater),
    "hydrogen": ({"type": "hydrogen", "hydrogen_pressure": 20}, hydrogen_law(20)),
}


def life_of(cycles, law, depth, half_length):
    rows = [{"min": r * s / (1 - r), "max": s / (1 - r), "count": n} for s, r, n in cycles]
    analysis = CRACK | {"law": law, "depth": depth, "half_length": half_length}
    return assess({"cycles": rows}, analysis, material={}).repeats_to_failure


@pytest.mark.parametrize("name", LAWS)
@pytest.mark.parametrize("rows", [1, 3, 8, 25])
def test_a_life_is_within_a_thousandth(name, rows):
    random = np.random.default_rng([rows, len(name)])
    ranges = [200, *random.uniform(10, 150, rows - 1)]
    cycles = [(size, random.uniform(0, 0.7), (200 / size) ** 4) for size in ranges]
    depth = random.uniform(0.5, 5)
    size = depth, depth * 10 ** random.uniform(-0.25, 1.2)
    law, rate = LAWS[name]
    assert life_of(cycles, law, *size) == pytest.approx(grow_finely(*size, 12, cycles, rate), 1e-3)


@pytest.mark.parametrize("short_by", [0.1, 0.05, 0.03, 0.02, 1e-2, 1e-3, 1e-4])
def test_a_vibration_that_is_about_to_pass_the_threshold(short_by):
    """Nearly all of the life goes on the first trace of growth."""
    vibration = 4 * (1 - short_by) / intensity(1, 1, 3, 12, pi / 2)
    cycles = [(100, 0, 1), (vibration, 0, 1e7)]
    law, rate = LAWS["paris"]
    assert life_of(cycles, law, 1, 3) == pytest.approx(grow_finely(1, 3, 12, cycles, rate), 1e-3)


@pytest.mark.parametrize(
    ("count", "tolerance"),
    [
        (60_000, 1e-3),
        (9000, 1e-3),
        (4000, 1e-3),
        # The manual's limit: 16 repeats are spread evenly, and the stop falls in the quiet stretch.
        (1500, 0.02),
    ],
)
def test_a_short_life_keeps_the_order_of_its_cycles(count, tolerance):
    ranges = [60] * count + [250] * (count // 10)
    blocks = [{"repeat": count, "values": [0, 60]}, {"repeat": count // 10, "values": [0, 250]}]
    expected, _, _ = grow_cycle_by_cycle(3, 9, 12, ranges, lambda k: in_seawater(k, 0))
    analysis = CRACK | {"law": LAWS["bs7910"][0], "depth": 3, "half_length": 9}
    result = assess({"blocks": blocks}, analysis, material={})
    assert result.repeats_to_failure == pytest.approx(expected, rel=tolerance)


@pytest.mark.filterwarnings("ignore::RuntimeWarning")
def test_a_rate_that_overflows_is_never_taken_for_no_growth():
    law = PARIS | {"coefficient": 1e-22, "exponent": 12}
    with pytest.raises(FatigueError, match="could not be integrated"):
        assess([0, 1e28, 0], CRACK | {"law": law}, material={})


def test_a_crack_imports_no_scipy():
    code = "import sys, fatigue_cli; fatigue_cli.run(sys.argv[1]); print('scipy' in sys.modules)"
    command = [sys.executable, "-c", code, CONFIGS / "pipeline-crack.yaml"]
    assert subprocess.check_output(command, text=True).strip() == "False"
