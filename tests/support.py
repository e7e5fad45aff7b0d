"""Short ways to write the cases that tests need."""

import csv
from pathlib import Path

import numpy as np
from scipy.spatial.transform import Rotation

from fatigue_cli import run

ROOT = Path(__file__).parent.parent
CONFIGS, REFERENCE = ROOT / "configs", ROOT / "configs" / "reference"
VESSEL = REFERENCE / "vessel-goodman.yaml"
COMPONENTS = ("xx", "yy", "zz", "xy", "yz", "xz")
# With this curve, the damage is the sum of count × range³.
CUBES = {"mean_stress": "none", "curve": {"type": "power", "slope": 3, "range": 1, "cycles": 1}}
POWER = {"type": "power", "slope": 5, "amplitude": 200, "cycles": 1e7}
PARIS = {"type": "paris", "coefficient": 1.648e-11, "exponent": 3}
ANALYSES = {
    "stress-life": {"curve": POWER},
    "asme-elastic": {"method": "asme-elastic", "steel": "carbon", "range_limit": 500},
    "asme-structural": {"method": "asme-structural", "environment_factor": 1},
    "en-13445": {"method": "en-13445", "steel": "carbon", "class": 71},
    "strain-life": {"method": "strain-life"},
    "crack-growth": {"method": "crack-growth", "depth": 1, "half_length": 3, "law": PARIS},
    "sines": {"method": "sines", "curve": POWER},
    "findley": {"method": "findley", "torsion_ratio": 1.5, "curve": POWER},
}


def stress_case(history, analysis=CUBES, **sections):
    """`history` is a list of stresses in MPa, an array of tensors, or the keys of the section."""
    if isinstance(history, np.ndarray) and history.ndim == 2:
        history = {"values": dict(zip(COMPONENTS, history.T.tolist(), strict=True))}
    elif not isinstance(history, dict):
        history = {"values": np.asarray(history).tolist()}
    return {
        "material": {"base": "api-5l-b"},
        "geometry": {"shape": "plate", "thickness": 12},
        "history": {"quantity": "stress", "unit": "MPa", **history},
        "analysis": analysis,
        **sections,
    }


def assess(history, analysis=CUBES, **sections):
    return run(stress_case(history, analysis, **sections))


def codes(result):
    return [warning.code for warning in result.warnings]


def other_codes(result):
    """On the curve of CUBES, most lives are under one cycle, which is warned of."""
    return [code for code in codes(result) if code != "outside-curve"]


def rotated(tensors, seed):
    turn = Rotation.random(random_state=seed).as_matrix()
    matrices = turn @ tensors[:, [[0, 3, 5], [3, 1, 4], [5, 4, 2]]] @ turn.T
    return matrices[:, [0, 1, 2, 0, 1, 0], [0, 1, 2, 1, 2, 2]]


def rows_of(path):
    with Path(path).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))
