"""How far finite elements exceed EN 12952-3's stress at the corner of a branch in a cylinder.

The ratios are from CalculiX, for a flush branch without a fillet. D and d are the mean diameters
of shell and branch, and T and t their walls.
"""

from math import log

import numpy as np

SLENDERNESS = (10, 20, 50, 100, 200)  # D/T: a block for each
OPENINGS = (0.1, 0.2, 0.3, 0.4, 0.5)  # z = d/D: a row for each
WALLS = (0.4, 0.6, 0.8, 1.0, 1.5)  # t/T: a column for each
# Where a narrow branch was not modelled with so thick a wall, the value to its left is repeated.
RATIOS = np.array(
    [
        [  # D/T = 10
            [0.90, 0.90, 0.90, 0.90, 0.90],
            [0.89, 0.94, 0.99, 1.01, 1.01],
            [0.90, 0.98, 1.05, 1.09, 0.92],
            [0.93, 1.02, 1.11, 1.17, 0.97],
            [0.97, 1.06, 1.16, 1.24, 1.02],
        ],
        [  # D/T = 20
            [0.90, 0.96, 0.99, 1.00, 1.00],
            [0.87, 0.95, 1.03, 1.09, 0.93],
            [0.89, 0.96, 1.06, 1.14, 0.96],
            [0.95, 1.00, 1.10, 1.19, 1.00],
            [1.02, 1.06, 1.16, 1.26, 1.03],
        ],
        [  # D/T = 50
            [0.85, 0.94, 1.01, 1.06, 0.92],
            [0.85, 0.92, 1.00, 1.08, 0.93],
            [0.99, 1.01, 1.08, 1.17, 0.96],
            [1.10, 1.14, 1.21, 1.29, 1.01],
            [1.18, 1.27, 1.36, 1.46, 1.08],
        ],
        [  # D/T = 100
            [0.77, 0.86, 0.96, 1.03, 0.91],
            [0.88, 0.93, 1.03, 1.14, 0.95],
            [1.07, 1.16, 1.27, 1.35, 1.03],
            [1.21, 1.37, 1.51, 1.61, 1.14],
            [1.31, 1.55, 1.76, 1.91, 1.28],
        ],
        [  # D/T = 200
            [0.72, 0.81, 0.93, 1.02, 0.90],
            [0.93, 0.99, 1.11, 1.24, 1.02],
            [1.16, 1.30, 1.48, 1.65, 1.23],
            [1.32, 1.61, 1.92, 2.20, 1.46],
            [1.48, 1.92, 2.39, 2.80, 1.76],
        ],
    ]
)


def tabulated_ratio(slenderness: float, opening: float, walls: float) -> float:
    """Linear in log(D/T), z and t/T. Outside the table, it is the value at its edge."""
    by_opening = [[np.interp(walls, WALLS, row) for row in block] for block in RATIOS]
    by_slenderness = [np.interp(opening, OPENINGS, values) for values in by_opening]
    return float(np.interp(log(slenderness), np.log(SLENDERNESS), by_slenderness))


def is_beyond_table(slenderness: float, opening: float) -> bool:
    """Only at these two edges is the ratio still rising."""
    rounding = 1 + 1e-9
    return slenderness > SLENDERNESS[-1] * rounding or opening > OPENINGS[-1] * rounding
