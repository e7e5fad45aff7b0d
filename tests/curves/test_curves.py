import numpy as np
import pytest
from pydantic import TypeAdapter

from fatigue_cli import FatigueError
from fatigue_cli.case.sections.curves import CurveSpec
from fatigue_cli.case.sections.material import Material
from fatigue_cli.curves.asme import asme_curve
from fatigue_cli.curves.build import build_curve
from fatigue_cli.curves.welds import DNV_C203, EN_1993, PD_5500

ESTIMATED = {"type": "estimated", "finish": "cold-rolled"}
LIMIT = 4.45 * 515**-0.265 * 515 / 2
KNEED = {"type": "power", "slope": 3, "amplitude": 100, "cycles": 1e6, "knee_cycles": 1e6}
TABLE = {"type": "table", "basis": "range", "points": [[1e3, 1600], [1e5, 400], [1e7, 200]]}
WELDS = [
    *(
        {"type": "dnv-c203", "class": name, "environment": place}
        for name in DNV_C203
        for place in ("air", "cathodic", "free-corrosion")
    ),
    *({"type": "en-1993", "class": name} for name in EN_1993),
    *({"type": "pd-5500", "class": name} for name in PD_5500),
]


def curve(spec, wall=4):
    material = Material.model_validate({"ultimate_strength": 515})
    return build_curve(TypeAdapter(CurveSpec).validate_python(spec), material, wall)


@pytest.mark.parametrize(
    ("spec", "wall", "amplitude", "life", "within"),
    [
        (ESTIMATED, 4, 391.4, 1e3, 1e-6),
        (ESTIMATED, 4, LIMIT, 1e6, 1e-9),
        (ESTIMATED, 10, 0.9 * LIMIT, 1e6, 1e-9),
        (ESTIMATED | {"temperature": 400}, 4, 391.4 * 0.92112, 1e3, 1e-6),
        ({"type": "basquin", "coefficient": 1000, "exponent": -0.1}, 4, 500, 512, 1e-9),
        (KNEED, 4, 200, 125e3, 1e-9),
        (KNEED, 4, 50, 32e6, 1e-9),
        (KNEED | {"below_knee": "extend"}, 4, 50, 8e6, 1e-9),
        (KNEED | {"below_knee": "cutoff"}, 4, 50, np.inf, 0),
        ({"type": "semilog", "intercept": 6, "slope": -0.01, "basis": "range"}, 4, 100, 1e4, 1e-9),
        (TABLE, 4, 400, 1e4, 1e-9),
        # The fatigue limits that the codes print: DNV's D curve at 1e7, and category 71 at 5e6.
        ({"type": "dnv-c203", "class": "D"}, 25, 52.63 / 2, 1e7, 2e-3),
        ({"type": "dnv-c203", "class": "d"}, 50, 50, 10**12.164 / (100 * 2**0.2) ** 3, 1e-9),
        ({"type": "en-1993", "class": 71}, 20, 0.737 * 71 / 2, 5e6, 2e-3),
        ({"type": "en-1993", "class": 71}, 20, 0.40 * 71 / 2, np.inf, 0),
        ({"type": "en-1993", "class": 80, "partial_factor": 1.25}, 20, 32, 2e6, 1e-9),
        ({"type": "pd-5500", "class": "F"}, 20, 50, 6.33e5, 1e-9),
    ],
)
def test_a_point_on_the_curve(spec, wall, amplitude, life, within):
    assert curve(spec, wall).life(np.array([float(amplitude)]))[0] == pytest.approx(
        life, rel=within
    )


def steps(life, amplitudes):
    """The fall in log10 N between neighbours, over the part of the curve that does damage."""
    lives = life(amplitudes)
    return -np.diff(np.log10(lives[np.isfinite(lives)]))


@pytest.mark.parametrize("spec", [ESTIMATED, KNEED, TABLE, *WELDS], ids=str)
def test_a_curve_falls_steadily_and_meets_itself(spec):
    falls = steps(curve(spec).life, np.geomspace(1, 790, 4000))
    assert falls.min() > 0
    assert falls.max() < 0.02


@pytest.mark.parametrize(
    ("edition", "ultimate"),
    [(2017, 400), (2017, 700), (2017, 850), (2017, None), (2015, 400), (2015, None)],
)
def test_an_asme_curve_falls_steadily_and_meets_itself(edition, ultimate):
    fitted = asme_curve(edition, 195_000, ultimate)
    falls = steps(fitted.life, np.geomspace(30, fitted.highest * 0.999999, 500_000))
    rises = -falls[falls <= 0]
    if (edition, ultimate) == (2015, 400):  # its two branches meet with a step of 9 %
        assert np.abs(falls).max() == pytest.approx(np.log10(1.09), abs=0.005)
        assert len(rises) <= 1
    else:
        assert rises.max(initial=0) < 0.005
        assert falls.max() < 0.005
    beyond = fitted.life(np.array([1.0, fitted.highest * 1.03]))
    assert beyond[0] == np.inf
    assert np.isnan(beyond[1])


@pytest.mark.parametrize(
    ("ultimate", "lives"),
    [
        (552, [579.56, 4463.3, 37_699, 2.646e5]),
        (793, [483.3, 4578.6, 1.3376e5, 3.3041e8]),
        (None, [1332.8, 12_158, 1.8932e5, 4.5277e6]),
    ],
)
def test_the_2017_curves_at_100_50_25_and_15_ksi(ultimate, lives):
    found = asme_curve(2017, 28_300, ultimate).life(np.array([100.0, 50, 25, 15]))
    assert found == pytest.approx(lives, rel=2e-4)


def test_an_unknown_class_lists_the_known():
    with pytest.raises(FatigueError, match="C, D, E, F, F2, G, W"):
        curve({"type": "pd-5500", "class": "F1"})
